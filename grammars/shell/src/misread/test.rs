//! The arguments of `test` and `[`, as the grammar that they are.
//!
//! An argument that is only known at run time may be an operator, or several words. So where one
//! could make the expression sound, the rest is not judged.

use bstr::ByteSlice;
use chainl::nom::combinator::rest;
use chainl::prelude::*;
use chainl::{Argument, Limits, Session};

use super::glance::{first_byte, is_comparison, is_unary, literal};
use crate::ast::{BinaryTest, Part, Word};
use crate::error::misread;
use crate::layout::{Layout, span_of};
use crate::spelling::meant_test;

/// The first fault in the expression that `words` make.
pub(super) fn warning(words: &[Word<'_>], text: Layout<'_>, limits: Limits) -> Option<Diagnostic> {
    let tests = words.split(|word| matches!(literal(word), b"-a" | b"-o"));
    let is_operator = |word: &Word<'_>| is_comparison(literal(word)) || is_unary(literal(word));
    let lone = tests.filter(|test| test.len() <= 2 && !test.iter().any(is_operator));
    if let Some(glued) = lone.flatten().find_map(|word| glued_operator(word, text)) {
        return Some(glued);
    }
    let arguments: Vec<Argument<'_>> = words.iter().map(|word| argument_of(word, text)).collect();
    match arguments.as_slice() {
        // With three arguments, `test` takes the outer ones for text whatever they are.
        [_, joint, _] if matches!(known(joint), b"-a" | b"-o") => None,
        [not, _, joint, _] if known(not) == b"!" && matches!(known(joint), b"-a" | b"-o") => None,
        [] => None,
        all => {
            let whole = (expression, before(end, "`-a`, `-o` or the end"));
            let (_, faults) = Session::new(all).with_limits(limits).run(whole).into_parts();
            faults.into_iter().find(|fault| !fault.is_error())
        }
    }
}

fn argument_of<'t>(word: &Word<'t>, text: Layout<'t>) -> Argument<'t> {
    let (span, written) = (word.span(), text.at(word.span()));
    match (word.static_value(), word.parts()) {
        (Some(value), _) => Argument::new(value, span),
        (_, [Part::DoubleQuoted(_)]) if !written.contains(&b'@') => {
            Argument::unknown(written, span)
        }
        _ => Argument::splitting(written, span),
    }
}

/// `expression = term { ("-a" | "-o") term }`
fn expression(input: Args<'_>) -> ArgsResult<'_, ()> {
    let more = preceded(keyword(&["-a", "-o"]), term.or_fail(without_operand));
    terminated(term, repeatedly(more)).parse(input)
}

/// `term = word comparison word | "!" term | "(" expression ")" | unary word | word`
fn term<'a>(input: Args<'a>) -> ArgsResult<'a, ()> {
    let group = || (token("("), expression, before(token(")"), "`-a`, `-o` or `\\)`"));
    let values = [0, 1, 2].map(|index| input.arguments().get(index).map(known));
    match values {
        [_, Some(middle), Some(_)] if is_comparison(middle) => {
            (argument, argument, argument).map(drop).parse(input)
        }
        [Some(b"!"), Some(_), _] => nested(preceded(argument, term)).parse(input),
        [Some(b"("), Some(_), _] => nested(group()).map(drop).parse(input),
        [Some(first), Some(_), _] if is_unary(first) => (argument, argument).map(drop).parse(input),
        // Old shells let `-t` stand for `-t 1`.
        [Some(first), None, _] if is_unary(first) && first != b"-t" => {
            input.fail(misread::lone_test_operator(first, input.token_span()))
        }
        _ => argument.map(drop).parse(input),
    }
}

/// The value of `argument`, which is empty if it is unknown.
fn known<'t>(argument: &'t Argument<'_>) -> &'t [u8] {
    argument.value().unwrap_or_default()
}

/// The `closer` that is due after an expression. Errors call all that would fit `what`.
fn before<'a, O>(
    closer: impl Production<Args<'a>, O>,
    what: &'static str,
) -> impl Production<Args<'a>, ()> {
    // In a group, the closer may be among what is not judged.
    let unsure = dispatch!(may_be_sound { true => rest });
    alt((closer.map(drop), unsure.map(drop))).or_fail(move |place| after_term(place, what))
}

fn may_be_sound(input: &Args<'_>) -> bool {
    let (previous, next) = (input.previous(), input.first());
    let is_operator =
        |word: &[u8]| matches!(word, [b'-' | b'=' | b'<' | b'>' | b']', ..] | [b'!', _, ..]);
    let is_misspelt = |word: &[u8]| word.to_str().ok().and_then(meant_test).is_some();
    let may_start_term = |word: &[u8]| !is_operator(word) && !is_misspelt(word) || is_unary(word);
    let starts_term = input.position() < 2 || previous.is_some_and(Argument::may_split);
    match next.map(Argument::value) {
        Some(None) => true,
        Some(Some(next)) => {
            starts_term && previous.is_some_and(|it| !it.is_known()) && may_start_term(next)
        }
        None => input.previous().is_some_and(|last| last.may_split() || known(last) == b")"),
    }
}

fn without_operand(place: Args<'_>) -> Diagnostic {
    let operator = place.previous().map(|it| (it.text(), it.span())).unwrap_or_default();
    misread::test_operand("after", operator.0, operator.1)
}

/// The fault of the word at `place`, which follows a whole term.
fn after_term(place: Args<'_>, what: &str) -> Diagnostic {
    let previous = place.previous().map_or(&[][..], known);
    let (found, span) = (place.first().map_or(&[][..], known), place.token_span());
    let following = place.arguments().get(1..3).unwrap_or_default();
    match (found, following, found.to_str().ok().and_then(meant_test)) {
        (b"]", [joint, open], _) if known(open) == b"[" => {
            misread::joined_brackets(joint.text(), joint.span())
        }
        (b"and", ..) if place.len() > 1 => misread::wrong_test(found, span, "-a"),
        (b"or", ..) if place.len() > 1 => misread::wrong_test(found, span, "-o"),
        (b"=~", ..) => misread::regex_in_test(span),
        (.., Some(meant)) if place.len() > 1 => misread::wrong_test(found, span, meant),
        _ if is_comparison(found) && place.len() == 1 => {
            misread::test_operand("after", found, span)
        }
        _ if is_comparison(previous) && place.position() == 1 => {
            misread::test_operand("before", previous, place.previous().map_or(span, Argument::span))
        }
        _ => {
            let what = if place.position() == 1 { "an operator such as `=`" } else { what };
            let first =
                place.previous().filter(|_| place.position() == 1).and_then(Argument::value);
            let is_command =
                first.is_some_and(|name| name.first().is_some_and(u8::is_ascii_lowercase));
            misread::bad_test(what, &place.describe_token(), span, is_command)
        }
    }
}

/// A test without blanks, as in `$a=$b` and `-z"$a"`, which is one word and so always true.
pub(super) fn glued_operator(word: &Word<'_>, text: Layout<'_>) -> Option<Diagnostic> {
    let operator = word.parts().iter().find_map(|part| {
        let Part::Literal(literal) = part else { return None };
        if is_unary(literal.text) && literal.span.start == word.span().start {
            return Some(literal.span);
        }
        let start = literal.text.find("!=").or(literal.text.find_byte(b'='))?;
        let length =
            1 + literal.text[start + 1..].iter().take_while(|it| b"=~".contains(it)).count();
        Some(span_of(literal.span.start + start as u32, length))
    })?;
    let blank = |is_due: bool| if is_due { " " } else { "" };
    let (before, after) = (operator.start > word.span().start, operator.end < word.span().end);
    let spaced = [blank(before), text.text(operator)?, blank(after)].concat();
    (before || after).then(|| misread::glued_test_operator(operator, spaced))
}

/// `[[ a >=1 ]]`, which sorts `a` against `=1`.
pub(super) fn order(test: &BinaryTest<'_>, text: Layout<'_>) -> Option<Diagnostic> {
    let operator = span_of(test.right.span().start.checked_sub(1)?, 2);
    let meant = meant_test(text.text(operator)?).filter(|_| first_byte(&test.right) == b'=')?;
    Some(misread::wrong_test(text.at(operator), operator, &format!("{meant} ")))
}
