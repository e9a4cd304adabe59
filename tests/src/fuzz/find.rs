//! find command lines. The first byte picks the dialect, and the rest is one argument a line.
//! An argument that starts with `$` is unknown, and one that starts with `@` may also split.

use chainl::{Argument, CommandLine};
use chainl_find::{Dialect, Keyword, Options, Outcome, parse_with};

use crate::fuzz::assert_diagnostics_render;
use crate::{assert_spans_nest, without_spans};

pub(super) fn with_unknowns(line: &CommandLine) -> Vec<Argument<'_>> {
    let arguments = line.arguments().iter().map(|argument| match argument.text() {
        text @ [b'$', ..] => Argument::unknown(text, argument.span()),
        text @ [b'@', ..] => Argument::splitting(text, argument.span()),
        _ => argument.clone(),
    });
    arguments.collect()
}

/// Spans nest, diagnostics render, `bsd` takes what both FreeBSD and macOS do, and a valid command
/// prints to arguments with the same tree.
pub fn check(data: &[u8]) {
    let Some((selector, words)) = data.split_first() else { return };
    let dialect = Dialect::ALL[usize::from(*selector) % Dialect::ALL.len()];
    let options = Options::default().with_dialect(dialect);
    let line = CommandLine::new(words.split(|&byte| byte == b'\n').filter(|_| !words.is_empty()));
    let arguments = with_unknowns(&line);
    let parsed = parse_with(&arguments, &options);
    assert_diagnostics_render(parsed.diagnostics(), line.source().as_bytes());
    if dialect == Dialect::Bsd && arguments.iter().all(Argument::is_known) {
        let refuses =
            |other| parse_with(&arguments, &Options::default().with_dialect(other)).has_errors();
        assert_eq!(parsed.has_errors(), refuses(Dialect::FreeBsd) || refuses(Dialect::MacOs));
    }
    let Some(command) = parsed.tree() else {
        assert!(parsed.errors().any(chainl::Diagnostic::is_limit), "only a limit leaves no tree");
        return;
    };
    assert_spans_nest(command, line.source().len());
    assert!(!command.expression.sexpr().to_string().contains(char::is_control));
    if parsed.has_errors() || !arguments.iter().all(Argument::is_known) {
        return;
    }
    if !command.primaries().any(|last| matches!(last.keyword, Keyword::Help | Keyword::Version)) {
        assert_ne!(command.evaluate(|_| true), Outcome::Undecided);
    }
    let printed = CommandLine::new(command.to_argv());
    let again = parse_with(printed.arguments(), &options);
    assert!(!again.has_errors(), "{}: {:?}", printed.source(), again.diagnostics());
    assert_eq!(without_spans(&again.tree()), without_spans(command), "{}", printed.source());
}
