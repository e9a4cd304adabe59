//! sed scripts. The first byte picks the settings.

use chainl_sed::{Dialect, Options, parse_with};

use super::runs::{assert_explained, assert_placed};
use crate::assert_spans_nest;
use crate::fuzz::assert_diagnostics_render;

/// Spans nest, diagnostics render, a sound script's runs lie in it, and explain agrees with them.
pub fn check(data: &[u8]) {
    let Some((selector, source)) = data.split_first() else { return };
    let (is_extended, is_posix) = (selector & 1 != 0, selector & 2 != 0);
    let dialect = if is_posix { Dialect::Posix } else { Dialect::Gnu };
    let options = Options::default().with_dialect(dialect).with_extended_regex(is_extended);
    let parsed = parse_with(source, &options);
    assert_diagnostics_render(parsed.diagnostics(), source);
    let Some(script) = parsed.tree() else { return assert!(parsed.has_errors()) };
    assert_spans_nest(script, source.len());
    let runs = script.runs();
    runs.iter().for_each(|run| assert_placed(run.span, &run.command, &run.gaps));
    if parsed.has_errors() {
        return;
    }
    assert!(!is_posix || runs.is_empty());
    let call = ["sed", if is_extended { "-E" } else { "" }, if is_posix { "--posix" } else { "" }];
    assert_explained(
        &call.join(" "),
        source,
        &Vec::from_iter(runs.into_iter().map(|run| run.command)),
        false,
    );
}
