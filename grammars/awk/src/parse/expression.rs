//! awk's operators, as one table.

use chainl::prelude::*;

use super::literal::typed_regex;
use super::operand::{array, operand, target};
use super::tokens::{Start, any_token, gnu_only, newlines, next_start};
use super::{Input, Output, join};
use crate::ast::Operator::{self, *};
use crate::ast::{Expression, UnaryOperator};
use crate::error;

// The levels, from the loosest to the tightest. `$`, `++` and `--` are tighter still, and belong to
// the operand: `a ++b` increments `a`, but `1 ++b` increments `b`.
const ANY: u8 = 0;
const CONDITIONAL: u8 = 1;
const OR: u8 = 2;
const AND: u8 = 3;
const IN: u8 = 4;
const MATCH: u8 = 5;
const COMPARISON: u8 = 6;
/// For its target only: `a && b = c || d` assigns `c || d` to `b`.
const ASSIGNMENT: u8 = 7;
pub(super) const PIPE: u8 = 8;
const CONCATENATION: u8 = 9;
pub(super) const SUM: u8 = 10;
const PRODUCT: u8 = 11;
pub(super) const SIGN: u8 = 12;
const POWER: u8 = 13;

const MATCHES: &[(&str, Operator)] = &[("~", Match), ("!~", NotMatch)];

/// `expression = operand { operator operand }`
pub(super) fn expression(input: Input<'_>) -> Output<'_, Expression> {
    expression_from(input, ANY)
}

/// An expression that ends before any operator that is looser than `level`.
#[rustfmt::skip]
pub(super) fn expression_from(input: Input<'_>, level: u8) -> Output<'_, Expression> {
    let or = terminated(symbol(&[("||", Or)]), newlines);
    let and = terminated(symbol(&[("&&", And)]), newlines);
    let sum = symbol(&[("+", Add), ("-", Subtract)]);
    let product = symbol(&[("*", Multiply), ("/", Divide), ("%", Remainder)]);
    let power = alt((symbol(&[("^", Power)]), gnu_only("`**`", symbol(&[("**", Power)]))));

    let table = operators(operand)
        .right(CONDITIONAL,          then_part,       join::conditional)
        .flat(OR,                    or,              join::chain)
        .flat(AND,                   and,             join::chain)
        .postfix(IN,                 in_array,        join::bounded(input, join::membership))
        .flat(MATCH,                 symbol(MATCHES), join::chain)
        .postfix(MATCH,              typed_match,     join::bounded(input, join::typed_match))
        .non_associative(COMPARISON, comparison,      join::pair)
        .lopsided((ASSIGNMENT, ANY), assignment,      join::assignment)
        .postfix(ASSIGNMENT,         typed_value,     join::bounded(input, join::typed_assignment))
        .postfix(PIPE,               piped_getline,   join::bounded(input, join::piped_getline))
        .juxtaposed(CONCATENATION,   operand_start,   join::concatenation)
        .flat(SUM,                   sum,             join::chain)
        .flat(PRODUCT,               product,         join::chain)
        .prefix(SIGN,                sign,            join::unary)
        .right(POWER,                power,           join::pair);
    label("an expression", table.starting_at(level)).parse(input)
}

/// `sign = "!" | "-" | "+"`. The jump keeps them out of messages: "an expression" says it all.
fn sign(input: Input<'_>) -> Output<'_, Spanned<UnaryOperator>> {
    use UnaryOperator::{Minus, Not, Plus};
    dispatch!(next_byte { b'!' | b'-' | b'+' => symbol(&[("!", Not), ("-", Minus), ("+", Plus)]) })
        .parse(input)
}

/// `then-part = "?" newlines expression ":" newlines`
fn then_part(input: Input<'_>) -> Output<'_, Expression> {
    let breaks = || gnu_only("a line break after `?` or `:`", newlines);
    let then = delimited(breaks(), expression, (token(":"), breaks()));
    preceded(token("?"), nested(commit(then))).parse(input)
}

/// `comparison = "<" | "<=" | "==" | "!=" | ">=" | ">"`
fn comparison(input: Input<'_>) -> Output<'_, Spanned<Operator>> {
    const OTHERS: &[(&str, Operator)] = &[
        ("<", Less),
        ("<=", LessOrEqual),
        ("==", Equal),
        ("!=", NotEqual),
        (">=", GreaterOrEqual),
    ];
    let greater = only_if(!input.context().is_in_print.get(), symbol(&[(">", Greater)]));
    alt((symbol(OTHERS), greater)).parse(input)
}

/// `assignment = "=" | "+=" | "-=" | "*=" | "/=" | "%=" | "^=" | "**="`
fn assignment(input: Input<'_>) -> Output<'_, Option<Operator>> {
    const POSIX: &[(&str, Option<Operator>)] = &[
        ("=", None),
        ("+=", Some(Add)),
        ("-=", Some(Subtract)),
        ("*=", Some(Multiply)),
        ("/=", Some(Divide)),
        ("%=", Some(Remainder)),
        ("^=", Some(Power)),
    ];
    let gnu = gnu_only("`**=`", symbol(&[("**=", Some(Power))]));
    alt((symbol(POSIX), gnu)).map(|operator| operator.value).parse(input)
}

/// `in-array = "in" array`
fn in_array(input: Input<'_>) -> Output<'_, Expression> {
    delimited(token("in"), commit(array), given("the `in` test", no_tighter_operator)).parse(input)
}

/// `typed-match = ("~" | "!~") typed-regex`. A typed regex is no operand, so that is all one
/// postfix operator. It wins over the plain `~` by being longer.
fn typed_match(input: Input<'_>) -> Output<'_, (Spanned<Operator>, Expression)> {
    let operator = (symbol(MATCHES), typed_regex);
    terminated(operator, given("the match", no_tighter_operator)).parse(input)
}

/// `typed-value = "=" typed-regex`
fn typed_value(input: Input<'_>) -> Output<'_, Expression> {
    delimited(token("="), typed_regex, given("the assignment", no_tighter_operator)).parse(input)
}

/// `piped-getline = ("|" | "|&") "getline" [ target ]`. It tells whether the pipe is `|&`.
fn piped_getline(input: Input<'_>) -> Output<'_, Spanned<(bool, Option<Expression>)>> {
    let pipe = alt((token("|").map(|_| false), gnu_only("`|&`", token("|&")).map(|_| true)));
    let operator = (pipe, preceded(commit(token("getline")), opt(target)));
    only_if(
        !input.context().is_in_print.get(),
        operator.build(|it, at| Spanned::new(it, at.span())),
    )
    .parse(input)
}

/// The first token of an operand. A `/`, `+` or `-` fits here too, but the table takes it for an
/// operator.
fn operand_start(input: Input<'_>) -> Output<'_, Input<'_>> {
    let is_operand = |start| !matches!(start, Start::Nothing | Start::Directive);
    dispatch!(next_start { start if is_operand(start) => any_token }).parse(input)
}

/// Reads nothing, and refuses arithmetic, a concatenation or a pipe after a loose postfix operator.
fn no_tighter_operator<'a>(input: Input<'a>, what: &'static str) -> Output<'a, ()> {
    let pipe = only_if(!input.context().is_in_print.get(), keyword(&["|", "|&"]));
    let tighter =
        alt((operand_start.map(drop), alt((keyword(&["*", "%", "^", "**"]), pipe)).map(drop)));
    not_ahead(tighter)
        .or_fail(|place| error::needs_parentheses(what, place.describe_token(), place.token_span()))
        .parse(input)
}
