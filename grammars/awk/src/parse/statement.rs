//! Statements, and how they end.
//!
//! Each statement reads its terminator and the empty lines after it. So `else` is simply the next
//! token, and `if (a) { b }; else c` is refused as in gawk: the `;` is a second statement.

use chainl::prelude::*;

use super::control::{do_loop, for_loop, if_chain, switch, while_loop};
use super::simple::{jump, simple};
use super::tokens::{newlines, next_mark, separator, terminator};
use super::{Input, Output};
use crate::ast::{Statement, StatementKind as Kind};

/// Gives what `parser` read its span.
pub(super) fn node<'a>(
    parser: impl Production<Input<'a>, Kind>,
) -> impl Production<Input<'a>, Statement> {
    parser.build(|kind, at| Statement { span: at.span(), kind })
}

/// `statements = newlines { statement }`
pub(super) fn statements(input: Input<'_>) -> Output<'_, Vec<Statement>> {
    let invalid = |at: At<Input<'_>>| Statement { span: at.span(), kind: Kind::Invalid };
    preceded(newlines, series(statement, separator).or_else(invalid)).parse(input)
}

/// `statement = braces | if | while | do | for | switch | ";" newlines
/// | (jump | simple) terminator`
fn statement(input: Input<'_>) -> Output<'_, Statement> {
    dispatch!("a statement", next_mark {
        b"{" => braces,
        b"if" => if_chain,
        b"while" => while_loop,
        b"do" => do_loop,
        b"for" => for_loop,
        b"switch" => switch,
        b";" => terminated(node(token(";").map(|_| Kind::Empty)), newlines),
        _ => terminated(alt((jump, simple)), commit(terminator)),
    })
    .parse(input)
}

/// `braces = "{" statements "}" newlines`
pub(super) fn braces(input: Input<'_>) -> Output<'_, Statement> {
    let braces =
        block(token("{"), statements, "}").map(|(_, statements)| Kind::Block { statements });
    terminated(node(braces), newlines).parse(input)
}

/// `body = newlines statement`. Braces are a level of nesting by themselves.
pub(super) fn body(input: Input<'_>) -> Output<'_, Statement> {
    let body = dispatch!(next_byte { b'{' => braces, _ => nested(statement) });
    preceded(newlines, commit(body)).parse(input)
}
