//! The choice of a command, by its first token.

use super::bats::{test, test_group};
use super::case::case_clause;
use super::compound::{arithmetic, group, if_clause, subshell};
use super::condition::conditional;
use super::function::{coprocess, keyword_function};
use super::loops::{for_clause, select_clause, while_clause};
use super::prelude::*;
use super::redirect::trailing_redirects;
use super::simple::simple_command;

/// `command = simple_command | function | coprocess | test | compound_command`
#[inline(always)]
pub(super) fn command<'a>() -> impl Production<Input<'a>, Command<'a>> {
    dispatch!(next_key {
        Key::Other => given(None, simple_command),
        Key::Function => keyword_function,
        Key::Coproc => coprocess,
        Key::Test => test,
        Key::Bang => token("!").try_build(|bang, _| Err(error::negation_in_pipeline(bang))),
        key if key.ends_list() => absent("a command"),
        key => given(key, compound_at),
    })
}

/// `compound_command = (group | subshell | if | loop | case | arithmetic | conditional) { redirect }`
pub(super) fn compound_command(input: Input<'_>) -> CommandResult<'_> {
    dispatch!(next_key { key => given(key, compound_at) }).parse(input)
}

/// The same, where the first token is known to be `key`.
#[inline(never)]
pub(super) fn compound_at<'a>(input: Input<'a>, key: Key) -> CommandResult<'a> {
    let clause = |input: Input<'a>| match key {
        Key::If => if_clause(input),
        Key::While => while_clause(input),
        Key::For => for_clause(input),
        Key::Select => select_clause(input),
        Key::Case => case_clause(input),
        Key::OpenBrace => group(input),
        Key::Test => test_group(input),
        Key::OpenBrackets => conditional(input),
        Key::OpenParenthesis => alt((arithmetic, subshell)).parse(input),
        _ => input.mismatch(),
    };
    let noted = clause.build(|block, at| {
        at.context().note(move |notes| notes.blocks.borrow_mut().push(block));
        block
    });
    (noted, trailing_redirects)
        .build(|(command, redirects), at| match redirects {
            [] => command,
            _ => Command::Redirected(at.node(Redirected { span: at.span(), command, redirects })),
        })
        .parse(input)
}

/// Reads nothing, and notes that `what` was expected.
#[inline(always)]
fn absent<'a>(what: &'static str) -> impl Production<Input<'a>, Command<'a>> {
    given(
        what,
        #[inline(always)]
        |input: Input<'a>, what| input.expected_here(what),
    )
}
