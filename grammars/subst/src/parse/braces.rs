//! Brace expansion. A word is read for it only when someone asks.

use chainl::lexical::char_if;
use chainl::nom::character::complete::i64 as integer;
use chainl::nom::combinator::consumed;
use chainl::prelude::*;
use chainl::{Session, Verbatim};

use super::scan::{Braces, paired_braces};
use crate::ast::{BraceExpansion, BraceForm, Part, Word};
use crate::value::flat::Flat;

type Input<'a> = Text<'a, Verbatim>;
type Output<'a, O> = TextResult<'a, O, Verbatim>;

impl<C> Word<'_, C> {
    /// The brace expansions that bash would find in it, in source order. One that stands in another
    /// comes after that, so the list is flat at any depth. `source` is the text that was parsed.
    ///
    /// bash looks for them only in the words of a command, a loop, an array or a redirection.
    pub fn braces(&self, source: &[u8]) -> Vec<BraceExpansion> {
        let may_open = |part: &Part<'_, C>| match part {
            Part::Literal(literal) => literal.text.contains(&b'{'),
            other => matches!(other, Part::Extglob(_)),
        };
        let is_array = |part: &Part<'_, C>| matches!(part, Part::Array(_));
        if !self.parts().iter().any(may_open) || self.parts().iter().any(is_array) {
            return Vec::new();
        }
        let flat = Flat::new(self, source);
        let expansion = |Braces { inside, depth, items }| {
            let between = |range: std::ops::Range<usize>| {
                let marks = [range.start - 1, range.end].map(|at| flat.span(at..at + 1));
                (Span::new(marks[0].end, marks[1].start), marks[0].to(marks[1]))
            };
            let form = match items {
                Some(items) => {
                    BraceForm::List { items: items.into_iter().map(|it| between(it).0).collect() }
                }
                None if !flat.is_bare(&inside) => return None,
                None => {
                    let session = Session::with_context(&flat.text[inside.clone()], Verbatim);
                    session.run(alt((numbers, letters))).into_result().ok()?
                }
            };
            Some(BraceExpansion { span: between(inside).1, depth, form })
        };
        paired_braces(&flat.text, &flat.bare).into_iter().filter_map(expansion).collect()
    }
}

/// `numbers = integer ".." integer step`. A leading zero in either pads all to the longer one.
fn numbers(input: Input<'_>) -> Output<'_, BraceForm> {
    (consumed(integer), preceded(adjacent(".."), consumed(integer)), step)
        .map(|((left, first), (right, last), step): ((Input<'_>, _), (Input<'_>, _), _)| {
            let pads = |end: Input<'_>| matches!(end.bytes(), [b'0', _, ..] | [b'-', b'0', _, ..]);
            let width = if pads(left) || pads(right) { left.len().max(right.len()) } else { 0 };
            BraceForm::Numbers { first, last, step, width }
        })
        .parse(input)
}

/// `letters = letter ".." letter step`
fn letters(input: Input<'_>) -> Output<'_, BraceForm> {
    let letter = || char_if(|it| it.is_ascii_alphabetic());
    (letter(), preceded(adjacent(".."), letter()), step)
        .map(|(first, last, step)| BraceForm::Letters { first, last, step })
        .parse(input)
}

/// `step = [ ".." integer ]`
fn step(input: Input<'_>) -> Output<'_, u64> {
    opt(preceded(adjacent(".."), integer))
        .map(|step| step.map_or(1, |step: i64| step.unsigned_abs().max(1)))
        .parse(input)
}
