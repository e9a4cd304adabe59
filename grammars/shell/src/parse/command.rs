//! The choice of a command, by its first token.

use chainl::prelude::*;

use super::case::case_clause;
use super::compound::{for_clause, group, if_clause, parenthesized, select_clause, while_clause};
use super::condition::conditional;
use super::function::{coprocess, keyword_function};
use super::redirect::redirected;
use super::simple::simple_command;
use super::state::{CommandResult, Input};
use super::tokens::{Reserved, reserved};
use crate::error;

/// `command = compound_command | function | coprocess | simple_command`
#[inline]
pub(super) fn command(start: Input<'_>) -> CommandResult<'_> {
    match reserved(start) {
        None if start.first() == Some(b'(') => compound_command(start),
        None => simple_command(start),
        Some((_, Reserved::Closer(_))) => start.expected("a command"),
        Some((rest, Reserved::Function)) => keyword_function(start, rest),
        Some((rest, Reserved::Coproc)) => coprocess(start, rest),
        Some((rest, Reserved::Bang)) => rest.fail(error::negation_in_pipeline(start.span_to(rest))),
        Some((rest, keyword)) => after_keyword(start, rest, keyword),
    }
}

/// `compound_command = (group | subshell | if | while | for | select | case | "((" ... | "[[" ...)
/// { redirect }`
pub(super) fn compound_command(start: Input<'_>) -> CommandResult<'_> {
    match reserved(start) {
        Some((rest, keyword)) => after_keyword(start, rest, keyword),
        None if start.first() == Some(b'(') => {
            redirected(start, nested(parenthesized).parse_complete(start)?)
        }
        None => start.mismatch(),
    }
}

fn after_keyword<'a>(start: Input<'a>, input: Input<'a>, keyword: Reserved) -> CommandResult<'a> {
    let clause = |start: Input<'a>| match keyword {
        Reserved::If => if_clause(start, input),
        Reserved::While => while_clause(start, input, false),
        Reserved::Until => while_clause(start, input, true),
        Reserved::For => for_clause(start, input),
        Reserved::Select => select_clause(start, input),
        Reserved::Case => case_clause(start, input),
        Reserved::Brace => group(start, input),
        Reserved::Brackets => conditional(start, input),
        Reserved::Function | Reserved::Coproc | Reserved::Bang | Reserved::Closer(_) => {
            start.mismatch()
        }
    };
    redirected(start, nested(clause).parse_complete(start)?)
}
