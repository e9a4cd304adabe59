//! Arithmetic with units, with one chain for each level of precedence. Each chain folds its operands
//! into a value as it goes, so there is no tree.

use chainl::lexical::{Lexicon, Number, char_in, chars_while, rest_of_line};
use chainl::prelude::*;
use chainl::{Context, Parsed, Session};

use super::quantity::{Quantity, UNITS};

struct Sheet;

impl Context for Sheet {
    const LEXICON: Lexicon = Lexicon::new().with_spaces(b" \t\r").with_reserved(&["in"]);
}

type Input<'a> = Text<'a, Sheet>;
type Output<'a, O = Quantity> = TextResult<'a, O, Sheet>;

/// What to print for each line.
pub(crate) fn parse(source: &str) -> Parsed<Vec<String>> {
    Session::with_context(source.as_bytes(), Sheet).run(items(line, token("\n")).loose())
}

/// `line = "#" heading | conversion`
fn line(input: Input<'_>) -> Output<'_, String> {
    dispatch!(next_byte {
        b'#' => rest_of_line.map(|text: Input<'_>| text.to_str_lossy().into_owned()),
        _ => conversion.map(|result| result.to_string()),
    })
    .parse(input)
}

/// `conversion = sum [ "in" sum ]`
fn conversion(input: Input<'_>) -> Output<'_> {
    non_associative(sum, token("in"), |amount, operator, unit| {
        if_alike(input, operator, (amount, unit), amount.over(unit))
    })
    .parse(input)
}

/// `sum = product { ("+" | "-") product }`
fn sum(input: Input<'_>) -> Output<'_> {
    let sum = chain_left(product, operator(&[("+", false), ("-", true)]), |left, minus, right| {
        let result = left.plus(if minus.value { right.negated() } else { right });
        if_alike(input, minus.span, (left, right), result)
    });
    trace("sum", sum).parse(input)
}

/// `product = signed { ("*" | "/") signed }`
fn product(input: Input<'_>) -> Output<'_> {
    chain_left(signed, operator(&[("*", false), ("/", true)]), |left, divides, right| {
        if divides.value { left.over(right) } else { left.times(right) }
    })
    .parse(input)
}

/// `signed = [ "-" ] term`
fn signed(input: Input<'_>) -> Output<'_> {
    let negative = preceded(token("-"), commit(term)).map(Quantity::negated);
    label("a quantity", alt((negative, term))).parse(input)
}

/// `term = power { [ "·" ] power }`. It binds tighter than `/`, so `2 km / 15 min` is a speed.
fn term(input: Input<'_>) -> Output<'_> {
    chain_juxtaposed(power, operator(&[("·", ())]), |left, _, right| left.times(right)).parse(input)
}

/// `power = atom { ("^" | "^-") atom }`
fn power(input: Input<'_>) -> Output<'_> {
    chain_right(atom, operator(&[("^", 1.0), ("^-", -1.0)]), |base, sign, exponent| {
        let result = base.to_the(sign.value * exponent.value);
        if_alike(input, sign.span, (Quantity::number(1.0), exponent), result)
    })
    .parse(input)
}

/// `atom = (number | group | root | unit) [ "²" | "³" ]`
fn atom(input: Input<'_>) -> Output<'_> {
    let atom = alt((Number::new().float().map(Quantity::number), group, root, unit));
    let raised = char_in("²³").map(|digit| if digit == '²' { 2.0 } else { 3.0 });
    (trace("atom", label("a quantity", atom)), opt(label("an operator", raised)))
        .map(|(base, exponent)| exponent.map_or(base, |exponent| base.to_the(exponent)))
        .parse(input)
}

/// `group = "(" sum ")"`. After a fault in it, the rest of the line is still checked.
fn group(input: Input<'_>) -> Output<'_> {
    bracketed("(", recover_until(sum, keyword(&[")", "\n"])), ")")
        .map(|inner| inner.unwrap_or(Quantity::UNKNOWN))
        .parse(input)
}

/// `root = ("sqrt" | "cbrt") group`, with no space between them.
fn root(input: Input<'_>) -> Output<'_> {
    (symbol(&[("sqrt", 2.0), ("cbrt", 3.0)]), commit(preceded(no_trivia, group)))
        .map(|(degree, radicand)| radicand.to_the(1.0 / degree.value))
        .parse(input)
}

/// `unit = letter { letter }`
fn unit(input: Input<'_>) -> Output<'_> {
    preceded(not_ahead(token("in")), lookup("unit", chars_while(char::is_alphabetic), UNITS))
        .map(|unit| unit.value)
        .parse(input)
}

/// One of `table`. An error says "an operator", and does not list those of every level.
fn operator<'a, V: Copy>(table: &[(&'static str, V)]) -> impl Production<Input<'a>, Spanned<V>> {
    label("an operator", symbol(table))
}

/// The `result` of an `operator` that needs both quantities to have the same dimension.
fn if_alike(
    input: Input<'_>,
    operator: Span,
    (left, right): (Quantity, Quantity),
    result: Quantity,
) -> Quantity {
    if left.fits(right) {
        return result;
    }
    if !left.is_unknown() && !right.is_unknown() {
        let error = Diagnostic::error("calculator::dimension", "the units do not fit");
        input.report(
            error.with_label(operator, format!("expected a quantity like {left}, found {right}")),
        );
    }
    Quantity::UNKNOWN
}
