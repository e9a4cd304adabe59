//! Assignments and arrays.

use chainl::nom::combinator::recognize;

use super::arithmetic::reading;
use super::parameter::name;
use super::prelude::*;
use super::word::{command_word, literal_part, scanned_word, word_of};
use crate::embed::Leading;

/// `leading = assignment | word`. A subscript is read in `mode`.
#[inline(always)]
pub(crate) fn leading<'a, H: Host<'a>>(
    mode: &Mode,
) -> impl Production<Input<'a, H>, Leading<'a, H::Commands>> {
    dispatch!(next_target {
        Some(Assigns::Plainly(length)) => plain_assignment(length),
        Some(Assigns::Perhaps) => given(mode, assignment),
        None => command_word.map(Leading::Word),
    })
}

/// `plain_assignment = name "=" value`, with a name of this `length`.
#[inline(always)]
fn plain_assignment<'a, H: Host<'a>>(
    length: usize,
) -> impl Production<Input<'a, H>, Leading<'a, H::Commands>> {
    (terminated(measured(length), measured(1)), value()).build(
        #[inline(always)]
        |(name, value), at| {
            let (span, name) = (at.span(), BStr::new(name.bytes()));
            Leading::Assignment(Assignment { span, name, subscript: None, append: false, value })
        },
    )
}

/// `assignment = target (array_word | value)`
#[inline(never)]
fn assignment<'a, H: Host<'a>>(
    input: Input<'a, H>,
    mode: &Mode,
) -> Output<'a, H, Leading<'a, H::Commands>> {
    let (rest, Target { name, subscript, append, marks }) = match target(input, mode)? {
        (rest, Ok(target)) => (rest, target),
        (rest, Err(word)) => return Ok((rest, Leading::Word(word))),
    };
    if let Some(feature) = subscript.map(|_| "an array subscript").or(append.then_some("`+=`")) {
        note_misread_extension(input, marks, feature);
    }
    let (rest, value) =
        dispatch!(next_mark { b'(' => given(&[][..], array_word), _ => value() }).parse(rest)?;
    let span = input.span_to(rest);
    Ok((rest, Leading::Assignment(Assignment { span, name, subscript, append, value })))
}

/// What is assigned to.
struct Target<'a, C> {
    /// It is empty for the element of an array.
    name: &'a BStr,
    subscript: Option<&'a Subscript<'a, C>>,
    append: bool,
    /// Where the subscript and the operator stand.
    marks: Span,
}

/// A target, or the word that the text turned out to be.
type TargetOrWord<'a, C> = Result<Target<'a, C>, Word<'a, C>>;

/// `target = [ name ] [ "[" subscript "]" ] operator`, or else a word.
///
/// As in bash, the brackets may hold blanks even if no operator follows them.
#[inline(always)]
fn target<'a, H: Host<'a>>(
    input: Input<'a, H>,
    mode: &Mode,
) -> Output<'a, H, TargetOrWord<'a, H::Commands>> {
    let (after_name, name) = opt(name()).map(Option::unwrap_or_default).parse(input)?;
    let assigned = |rest, subscript, append| {
        Ok((rest, Ok(Target { name, subscript, append, marks: after_name.span_to(rest) })))
    };
    if !opens_subscript(after_name) {
        return match opt(operator()).parse(after_name)? {
            (rest, Some(append)) => assigned(rest, None, append),
            (_, None) => command_word.map(Err).parse(input),
        };
    }
    let (end, (bracket, index)) = (adjacent("["), given(mode, reading)).parse(after_name)?;
    let (after, close) = match mode.is_command_word {
        true => recognize(opt(token("]"))).parse(end)?,
        false => recognize(closer(Spanned::new("[", bracket), "]")).parse(end)?,
    };
    if let (rest, Some(append)) = opt(operator()).parse(after)? {
        return assigned(rest, Some(index.subscript()?), append);
    }
    let head = [literal_part(input.up_to(index.text))];
    given(&PartScanner::new(&Mode::COMMAND).after_text(close.len()), scanned_word)
        .map(|tail| Err(word_of(&[&head, index.word.parts(), tail.parts()].concat(), input)))
        .parse(end)
}

/// `value = [ command_word ]`
#[inline(always)]
fn value<'a, H: Host<'a>>() -> impl Production<Input<'a, H>, Word<'a, H::Commands>> {
    alt((command_word, measured(0).map(|place| word_of(&[], place))))
}

/// `operator = "=" | "+="`. It tells whether the value is appended.
#[inline(always)]
fn operator<'a, H: Host<'a>>() -> impl Production<Input<'a, H>, bool> {
    alt((token("=").map(|_| false), token("+=").map(|_| true)))
}

/// `array_word = array { part }`, as the end of a word that starts with the parts `before`.
pub(crate) fn array_word<'a, H: Host<'a>>(
    input: Input<'a, H>,
    before: &[Part<'a, H::Commands>],
) -> WordResult<'a, H> {
    (splices, nested(array), value())
        .build(|((), array, tail), at| {
            let span = before.first().map_or(at.span(), |first| first.span().to(at.span()));
            Word::new(span, &[before, &[array], tail.parts()].concat(), input.context().arena())
        })
        .parse(input)
}

/// `array = "(" { element } ")"`
fn array<'a, H: Host<'a>>(input: Input<'a, H>) -> PartResult<'a, H> {
    note_extension(input, scan::character_at(input).span(), "an array", Severity::Error);
    let gap = || under(H::between_elements);
    let elements = gather(terminated(element, gap()), |elements| {
        &*input.context().arena().alloc_slice_copy(elements)
    });
    enclosed("(", preceded(gap(), elements), ")")
        .build(|(_, elements), at| Part::Array(Array { span: at.span(), elements }))
        .parse(input)
}

/// `element = "[" subscript "]" operator value | word`
fn element<'a, H: Host<'a>>(input: Input<'a, H>) -> Output<'a, H, ArrayElement<'a, H::Commands>> {
    let (rest, target) = dispatch!(next_byte {
        b'[' => given(&Mode::ELEMENT_SUBSCRIPT, target),
        _ => command_word.map(Err),
    })
    .parse(input)?;
    let (rest, (subscript, append, value)) = match target {
        Ok(key) => value().map(|value| (key.subscript, key.append, value)).parse(rest)?,
        Err(word) => (rest, (None, false, word)),
    };
    Ok((rest, ArrayElement { span: input.span_to(rest), subscript, append, value }))
}
