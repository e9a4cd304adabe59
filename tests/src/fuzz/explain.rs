//! Scripts, explained as they are and under a layer of quotes.

use bstr::ByteSlice;
use chainl::{Diagnostic, Span, Spanned};
use chainl_explain::{Dialect, Explanation, Options, Status, check_with, parse_with};
use chainl_shell::codes;

use crate::fuzz::assert_diagnostics_render;

/// Spans lie in the source and hold their text, an error leaves the list incomplete, a script is only
/// understood if its commands are, the outline loses no command, and quoting the script for `bash -c`
/// moves each span with its text.
pub fn check(data: &[u8]) {
    let options = Options::default().with_dialect(Dialect::Bash);
    assert_diagnostics_render(&check_with(data, &Options::default()), data);
    let parsed = parse_with(data, &options);
    let explanation = parsed.tree().expect("there is always an explanation");
    for error in parsed.errors().filter(|error| error.span().is_some()) {
        // These two also stand for the faults that they cause in a call, or in sed or awk.
        if matches!(error.code(), codes::CRLF | codes::TYPOGRAPHIC) && !is_refused_by_bash(data) {
            continue;
        }
        // sed and awk pass on the toolkit's codes, and their faults leave the list complete.
        let is_of_shell =
            ["shell::", "subst::", "find::"].iter().any(|it| error.code().starts_with(it));
        assert!(!(is_of_shell && explanation.is_complete()));
        assert!(error.code().starts_with("call::") || !explanation.is_understood());
    }
    let is_each_understood = explanation.commands().all(|it| it.status() == Status::Understood);
    assert!(is_each_understood || !explanation.is_understood());
    check_spans(explanation, data, parsed.has_errors());
    check_output(explanation);

    let (quoted, starts) = quote_for_bash(data);
    let outer = parse_with(&quoted, &options);
    let has_nul = data.contains(&0);
    if has_nul || outer.errors().chain(parsed.errors()).any(Diagnostic::is_limit) {
        return;
    }
    let outer = outer.tree().expect("there is always an explanation");
    let moved = |span: Span| Span::from(starts[span.start as usize]..starts[span.end as usize]);
    assert_eq!(listing(outer, |span| span)[1..], listing(explanation, moved));
    assert!(explanation.is_complete() || !outer.is_complete());
    assert!(explanation.is_understood() || !outer.is_understood());
}

fn is_refused_by_bash(script: &[u8]) -> bool {
    let options = chainl_shell::Options::default().with_dialect(Dialect::Bash);
    chainl_shell::parse_with(script, &options).has_errors()
}

/// The value and the place of each argument of each command.
fn listing<'e>(
    explanation: &'e Explanation<'_>,
    place: impl Fn(Span) -> Span,
) -> Vec<Vec<Spanned<Option<&'e [u8]>>>> {
    let arguments = explanation.commands().map(|command| {
        let written = command.arguments().iter().filter(|argument| !argument.span().is_empty());
        written.map(|argument| Spanned::new(argument.value(), place(argument.span()))).collect()
    });
    arguments.collect()
}

/// `bash -c -- "script"`, and where each byte of the script and its end stand in that.
fn quote_for_bash(script: &[u8]) -> (Vec<u8>, Vec<usize>) {
    let (mut quoted, mut starts) = (b"bash -c -- \"".to_vec(), Vec::new());
    for &byte in script {
        starts.push(quoted.len());
        quoted.extend(b"\"$`\\".contains(&byte).then_some(b'\\'));
        quoted.push(byte);
    }
    starts.push(quoted.len());
    quoted.push(b'"');
    (quoted, starts)
}

fn check_spans(explanation: &Explanation<'_>, source: &[u8], may_be_mended: bool) {
    let whole = Span::from(0..source.len());
    assert!(explanation.commands().is_sorted_by_key(|command| command.name_span().start));
    assert!(explanation.unresolved().iter().all(|open| whole.contains(open.span)));
    assert!(explanation.doubts().iter().all(|doubt| whole.contains(doubt.span)));
    assert!(explanation.evaluations().iter().all(|&span| whole.contains(span)));
    assert!(explanation.assignments().iter().all(|assignment| whole.contains(assignment.span)));
    for command in explanation.commands() {
        assert!(whole.contains(command.span()), "{command:?}");
        for argument in command.arguments() {
            assert!(command.span().contains(argument.span()), "{command:?}");
            // Only an escape or a mend can stand for a letter or a digit that is not written.
            let written = &source[argument.span().range()];
            if let Some(value) = argument.value()
                && !may_be_mended
                && !written.is_empty()
                && !written.contains(&b'\\')
            {
                let mut rest = written.iter();
                let mut letters = value.iter().filter(|byte| byte.is_ascii_alphanumeric());
                let is_there = letters.all(|letter| rest.any(|byte| byte == letter));
                assert!(is_there, "{argument:?} is not in {:?}", written.as_bstr());
            }
        }
    }
}

fn check_output(explanation: &Explanation<'_>) {
    let outline = explanation.outline().to_string();
    assert!(!outline.contains(|character: char| character.is_control() && character != '\n'));
    let is_placed = |line: &&str| line.trim_start().starts_with(|c: char| c.is_ascii_digit());
    assert!(outline.lines().filter(is_placed).count() > explanation.commands().len(), "{outline}");
    serde_json::to_vec(explanation).expect("an explanation serialises");
}
