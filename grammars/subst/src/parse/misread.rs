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
