//! Arguments in propositional logic, with an operator table that has a row of nearly every kind.

use std::ops::{BitAnd, BitOr, BitXor};

use chainl::lexical::Lexicon;
use chainl::prelude::*;
use chainl::{Context, Parsed, Session};

/// A truth table. Six variables give 64 cases, and each bit tells whether one of them holds.
pub(crate) type Cases = u64;

const VARIABLES: &[(&str, Cases)] = &[
    ("a", 0xaaaa_aaaa_aaaa_aaaa),
    ("b", 0xcccc_cccc_cccc_cccc),
    ("c", 0xf0f0_f0f0_f0f0_f0f0),
    ("d", 0xff00_ff00_ff00_ff00),
    ("e", 0xffff_0000_ffff_0000),
    ("f", 0xffff_ffff_0000_0000),
];

type Connective = (Rank, fn(Cases, Cases) -> Cases);

struct Logic;

impl Context for Logic {
    const LEXICON: Lexicon =
        Lexicon::new().with_operators(&["<->", "->", "<-"]).with_reserved(&["therefore"]);
}

type Input<'a> = Text<'a, Logic>;
type Output<'a> = TextResult<'a, Cases, Logic>;

/// The cases in which the premises hold and the conclusion does not.
pub(crate) fn parse(source: &str) -> Parsed<Cases> {
    Session::with_context(source.as_bytes(), Logic).run(argument)
}

/// The variables that are true in the first of `cases`.
pub(crate) fn first_case(cases: Cases) -> Option<Vec<&'static str>> {
    let first = 1_u64.checked_shl(cases.trailing_zeros())?;
    Some(VARIABLES.iter().filter(|(_, holds)| holds & first != 0).map(|(name, _)| *name).collect())
}

/// `argument = { formula ";" } "therefore" formula`
fn argument(input: Input<'_>) -> Output<'_> {
    let premises = items(formula, token(";"))
        .terminated()
        .until(token("therefore"))
        .worded(other_notation)
        .gather(|premises, _| premises.iter().fold(Cases::MAX, Cases::bitand));
    (premises, preceded(token("therefore"), formula))
        .map(|(premises, conclusion)| premises & !conclusion)
        .parse(input)
}

/// `formula = operand { connective operand }`, where `"!"` before an operand or `"'"` after it negates it
fn formula(input: Input<'_>) -> Output<'_> {
    let connectives: [(_, Connective); 3] = [
        ("|", (Rank::left(4), Cases::bitor)),
        ("^", (Rank::left(5), Cases::bitxor)),
        ("&", (Rank::left(6), Cases::bitand)),
    ];
    let table = operators(operand)
        .non_associative(1, token("<->"), |left, _, right| !(left ^ right))
        .right(2, token("->"), |left, _, right| !left | right)
        .left(3, token("<-"), |left, _, right| left | !right)
        .infix(symbol(&connectives), |it| it.value.0, |left, it, right| it.value.1(left, right))
        .prefix(7, token("!"), |_, operand| !operand)
        .postfix(8, token("'"), |operand, _| !operand);
    label("a formula", table).parse(input)
}

/// `operand = variable | "(" formula ")"`
fn operand(input: Input<'_>) -> Output<'_> {
    let group = block(token("("), formula, ")").worded(open_group).map(|(_, inner)| inner);
    alt((label("a letter from `a` to `f`", symbol(VARIABLES)).map(|it| it.value), group))
        .parse(input)
}

/// People who know Boolean algebra write `+` and `*`.
fn other_notation(slip: Slip<Input<'_>>) -> Option<Diagnostic> {
    Some(match next_byte(&slip.place) {
        b'+' | b'*' => {
            slip.diagnostic.with_help("\"or\" is written `|`, and \"and\" is written `&`")
        }
        _ => slip.diagnostic,
    })
}

fn open_group(slip: Slip<Input<'_>>) -> Option<Diagnostic> {
    let error = Diagnostic::error("logic::open-group", "a group must end within its formula");
    Some(error.with_label(slip.opener?, "this has no `)`"))
}
