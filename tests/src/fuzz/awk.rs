//! awk programs. The first byte picks the dialect.

use chainl_awk::{Dialect, Options, parse_with};

use super::runs::{assert_explained, assert_placed};
use crate::assert_spans_nest;
use crate::fuzz::assert_diagnostics_render;

/// Spans nest, diagnostics render, mending changes no verdict, a sound program's runs lie in it, and
/// explain agrees with them.
pub fn check(data: &[u8]) {
    let Some((selector, source)) = data.split_first() else { return };
    let dialect = if selector & 1 == 0 { Dialect::Gnu } else { Dialect::Posix };
    let parsed = parse_with(source, &Options::default().with_dialect(dialect));
    let once = parse_with(source, &Options::default().with_dialect(dialect).with_mending(false));
    assert_eq!(once.has_errors(), parsed.has_errors());
    assert_diagnostics_render(parsed.diagnostics(), source);
    let Some(program) = parsed.tree() else { return assert!(parsed.has_errors()) };
    assert_spans_nest(program, source.len());
    let (runs, unread) = (program.runs(), program.unread());
    assert!(unread.iter().all(|span| span.range().end <= source.len()));
    if parsed.has_errors() {
        return;
    }
    runs.iter().for_each(|run| assert_placed(run.span, &run.command, &run.gaps));
    if dialect == Dialect::Gnu {
        let commands = Vec::from_iter(runs.into_iter().map(|run| run.command));
        assert_explained("gawk", source, &commands, !unread.is_empty());
    }
}
