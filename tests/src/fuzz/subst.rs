//! Templates. Each is read with braces and with angles.

use std::collections::BTreeMap;
use std::slice;

use chainl_subst::{ExpandOptions, Options, Template, ToSource, Value, parse_with};

use crate::{assert_diagnostics_render, assert_spans_nest, without_spans};

const OUTPUT_BUDGET: usize = 1 << 16;

/// Spans nest, diagnostics render, and a valid template prints to one with the same tree and the
/// same expansion, which keeps to its budget.
pub fn check(data: &[u8]) {
    for angles in [false, true] {
        let options = Options::default().with_angles(angles);
        let parsed = parse_with(data, &options);
        assert_diagnostics_render(parsed.diagnostics(), data);
        let Some(template) = parsed.tree() else {
            assert!(parsed.has_errors(), "only an error leaves no tree");
            continue;
        };
        assert_spans_nest(template, data.len());
        assert!(template.variables().iter().all(|read| data.get(read.span.range()).is_some()));
        let expansion = expand(template);
        if parsed.has_errors() {
            continue;
        }
        let again = parse_with(template.to_source(), &options).into_result();
        let again = again.unwrap_or_else(|error| panic!("{template}: {error:?}"));
        assert_eq!(without_spans(&again), without_spans(template), "{template}");
        assert_eq!(expand(&again), expansion, "{template}");
    }
}

/// The text, or the code of the error.
fn expand(template: &Template<'_>) -> Result<Vec<u8>, &'static str> {
    let variables = BTreeMap::from([
        ("a", Value::from("a.b \u{e9}*")),
        ("b", Value::from(&b"\xff&\\"[..])),
        ("n", "2".into()),
        ("r", "l[n]".into()),
        ("1", "".into()),
        ("l", Value::from_iter(["x", "", "n+1"])),
        ("m", Value::Associative([("k".into(), "v".into())].into())),
    ]);
    let options = ExpandOptions::default()
        .with_step_budget(1_000_000)
        .with_output_budget(OUTPUT_BUDGET)
        .with_commands(|text| Ok(text.to_vec()));
    match template.expand_with(&variables, &options) {
        Ok(expansion) => {
            assert!(expansion.as_bytes().len() <= OUTPUT_BUDGET);
            assert_diagnostics_render(expansion.warnings(), template.source());
            Ok(expansion.into_bytes())
        }
        Err(error) => {
            assert!(error.span().is_some(), "{error:?}");
            assert_diagnostics_render(slice::from_ref(&error), template.source());
            Err(error.code())
        }
    }
}
