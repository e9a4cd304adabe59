//! Warnings about words that a shell loads, and reads otherwise than they were meant.

use super::prelude::*;

/// `$10` and `$name[0]`, after the `variable` that is only their start.
#[inline(always)]
pub(super) fn check_variable<'a, H: Host<'a>>(variable: At<Input<'a, H>>) {
    if matches!(variable.rest().first(), Some(b'[' | b'0'..=b'9')) {
        check_braces(variable);
    }
}

#[cold]
fn check_braces<'a, H: Host<'a>>(variable: At<Input<'a, H>>) {
    if let Some(rest) = scan::rest_of_parameter(variable.read().bytes(), variable.rest())
        && variable.context().syntax().is_script()
    {
        let (read, span) = (variable.read().bytes(), variable.span().to(rest.span()));
        variable.report(error::needs_braces(read, rest.bytes(), span));
    }
}

/// A backslash that quotes a blank where it was meant to continue the line.
#[cold]
pub(super) fn check_escaped_blank<'a, H: Host<'a>>(backslash: Input<'a, H>) {
    if let Some(padding) = scan::padding_after(backslash)
        && backslash.context().syntax().is_script()
    {
        backslash
            .report(error::broken_continuation(padding.span(), padding.bytes().contains(&b'#')));
    }
}

/// The apostrophe of "it's", which has opened or closed single `quotes`.
#[cold]
pub(super) fn check_apostrophe<'a, H: Host<'a>>(start: Input<'a, H>, quotes: At<Input<'a, H>>) {
    if let Some(apostrophe) = scan::contraction_in(start, quotes.read().len())
        && quotes.context().syntax().is_script()
    {
        quotes.report(error::apostrophe(apostrophe.span()));
    }
}

/// In a file with blocks, a `${name:-word` that has lost its closer ends at that of the block.
pub(super) fn check_lines<'a, H: Host<'a>>(
    whole: At<Input<'a, H>>,
    expansion: &ParameterExpansion<'a, H::Commands>,
) {
    let word_start = match expansion.operation {
        Some(Operation::Test(test)) => test.word.span().start,
        _ => expansion.span.start,
    };
    if let Some(line) = scan::first_of_lines(whole.read())
        && line.span().end > word_start
    {
        let end = expansion.span.end;
        whole.report(error::spans_lines(line.span(), Span::new(end - 1, end)));
    }
}
