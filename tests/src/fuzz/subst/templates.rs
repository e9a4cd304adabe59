//! Templates, with braces and with angles.

use std::slice;

use chainl_subst::{
    Diagnostic, Dialect, ExpandOptions, Options, Template, ToSource, Value, fill, parse_with,
};

use super::{OUTPUT_BUDGET, expand_options, variables};
use crate::fuzz::assert_diagnostics_render;
use crate::{assert_spans_nest, without_spans};

pub(super) fn check(data: &[u8]) {
    // The length chooses, so that each input takes few runs.
    let angles = data.len() % 4 == 3;
    for dialect in [Dialect::Bash, Dialect::Plain, Dialect::Envsubst] {
        let options = Options::default().with_dialect(dialect).with_angles(angles);
        prints_back(data, &options);
        fills_alike(data, &options, &expand_options().with_nounset(data.len() % 3 == 1));
        fills_alike(
            data,
            &options.clone().with_only(["a", "l*"]),
            &expand_options().with_keep_unset(true),
        );
        stays_whole_with_nothing_chosen(data, dialect, options);
    }
    prints_back(data, &Options::default().with_angles(!angles));
    agrees_with_a_model_of_envsubst(data);
}

/// A valid template prints to one with the same tree and the same expansion.
fn prints_back(data: &[u8], options: &Options) {
    let parsed = parse_with(data, options);
    assert_diagnostics_render(parsed.diagnostics(), data);
    let Some(template) = parsed.tree() else {
        return assert!(parsed.has_errors(), "only an error leaves no tree");
    };
    assert_spans_nest(template, data.len());
    assert!(template.variables().iter().all(|read| data.get(read.span.range()).is_some()));
    let expansion = expand(template);
    if parsed.has_errors() {
        return;
    }
    let again = parse_with(template.to_source(), options).into_result();
    let again = again.unwrap_or_else(|error| panic!("{template}: {error:?}"));
    assert_eq!(without_spans(&again), without_spans(template), "{template}");
    assert_eq!(expand(&again), expansion, "{template}");
}

/// The text, or the code of the error.
fn expand(template: &Template<'_>) -> Result<Vec<u8>, &'static str> {
    match template.expand_with(&variables(), &expand_options()) {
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

/// The text, unless there is an error, and the diagnostics.
fn filled(
    data: &[u8],
    options: &Options,
    expand_options: &ExpandOptions<'_>,
) -> (Option<Vec<u8>>, Vec<Diagnostic>) {
    let mut text = Vec::new();
    let written = fill(data, options, &variables(), expand_options, &mut text);
    let (done, faults) = written.expect("a `Vec` takes any text").into_parts();
    assert_diagnostics_render(&faults, data);
    (done.map(|()| text), faults)
}

/// Filling in as it is read gives what parsing and then expanding does.
fn fills_alike(data: &[u8], options: &Options, expand_options: &ExpandOptions<'_>) {
    let parsed = parse_with(data, options);
    let sound = parsed.tree().filter(|_| !parsed.has_errors());
    let expanded = sound.map(|template| template.expand_checked(&variables(), expand_options));
    let (expansion, later) = expanded.map(|it| it.into_parts()).unwrap_or_default();
    let mut faults = [parsed.diagnostics(), &later].concat();
    faults.sort_by_key(|fault| fault.span().map(|span| span.start));
    let found = filled(data, options, expand_options);
    // The two count their steps differently, and cut a long list of faults at other places.
    if !faults.iter().chain(&found.1).any(|fault| fault.is_limit() || fault.is_summary()) {
        assert_eq!(found, (expansion.map(|it| it.into_bytes()), faults), "{options:?}");
    }
}

fn stays_whole_with_nothing_chosen(data: &[u8], dialect: Dialect, options: Options) {
    let has_escapes = match dialect {
        Dialect::Bash => data.contains(&b'\\'),
        Dialect::Plain => data.windows(2).any(|pair| pair == b"$$"),
        _ => false,
    };
    let (text, _) = filled(data, &options.with_only([""; 0]), &expand_options());
    assert!(has_escapes || text.is_none_or(|text| text == data), "{dialect:?}");
}

fn agrees_with_a_model_of_envsubst(data: &[u8]) {
    let (variables, mut wanted, mut rest) = (variables(), Vec::new(), data);
    while let [first, after @ ..] = rest {
        let (inside, closer) = after.strip_prefix(b"{").map_or((after, ""), |inside| (inside, "}"));
        let length = inside.iter().take_while(|it| it.is_ascii_alphanumeric() || **it == b'_');
        let (name, end) = inside.split_at(length.count());
        rest = match (first, name, end.strip_prefix(closer.as_bytes())) {
            (b'$', [start, ..], Some(end)) if !start.is_ascii_digit() => {
                let value = variables.get(&*String::from_utf8_lossy(name));
                wanted.extend(value.and_then(Value::as_scalar).unwrap_or_default());
                end
            }
            _ => {
                wanted.push(*first);
                after
            }
        };
    }
    let options = Options::default().with_dialect(Dialect::Envsubst);
    assert_eq!(filled(data, &options, &ExpandOptions::default()), (Some(wanted), Vec::new()));
}
