//! Assignments and arrays.

use chainl::nom::combinator::{consumed, recognize};

use super::arithmetic::reading;
use super::parameter::name;
use super::prelude::*;
use super::word::{command_word, literal_part, scanned_word, word, word_in, word_of};

/// What stands where a command's name could.
#[derive(Clone, Copy, Debug)]
pub enum Leading<'a, C> {
    /// An assignment.
    Assignment(Assignment<'a, C>),
    /// Any other word.
    Word(Word<'a, C>),
}

/// `name [ "[" subscript "]" ] ("=" | "+=") value`, or else a word.
///
/// # Errors
/// As for [`word`].
#[inline(always)]
pub fn assignment_or_word<'a, H: Host<'a>>(
    input: Text<'a, H>,
) -> TextResult<'a, Leading<'a, H::Commands>, H> {
    under(leading(&Mode::ASSIGNED_SUBSCRIPT)).parse(input)
}

/// Like [`assignment_or_word`], but a blank or an operator also ends a subscript. bash reads a word
/// so once its command has had an assignment and then a redirection.
///
/// # Errors
/// As for [`word`].
pub fn late_assignment_or_word<'a, H: Host<'a>>(
    input: Text<'a, H>,
) -> TextResult<'a, Leading<'a, H::Commands>, H> {
    under(leading(&Mode::SUBSCRIPT_IN_WORD)).parse(input)
}

/// An argument of `declare` or its kin: a word, which may be `name=(elements)`.
///
/// # Errors
/// As for [`word`].
pub fn declaration_word<'a, H: Host<'a>>(
    input: Text<'a, H>,
) -> TextResult<'a, Word<'a, H::Commands>, H> {
    let (rest, read) = consumed(word).parse(input)?;
    array_after(rest, read)
}

/// The `word` that was read from `text`, with the array after it if it is the `name=` of
/// `name=(elements)`. It is for a grammar that tells `declare` from other commands only at a `(`.
///
/// # Errors
/// As for [`word`].
pub fn array_after<'a, H: Host<'a>>(
    input: Text<'a, H>,
    (text, word): (Text<'a, H>, Word<'a, H::Commands>),
) -> TextResult<'a, Word<'a, H::Commands>, H> {
    match next_byte(&input) == b'(' && scan::is_target(&text.under::<InWord>().joined()) {
        true => under(given(word.parts(), array_word)).parse(input),
        false => Ok((input, word)),
    }
}

/// `leading = assignment | word`. A subscript is read in `mode`.
#[inline(always)]
fn leading<'a, H: Host<'a>>(
    mode: &Mode,
) -> impl Production<Input<'a, H>, Leading<'a, H::Commands>> {
    dispatch!(may_assign {
        Ok(()) => given(mode, assignment),
        Err(length) => command_word(length).map(Leading::Word),
    })
}

/// `assignment = target (array_word | word)`
#[inline(never)]
fn assignment<'a, H: Host<'a>>(
    input: Input<'a, H>,
    mode: &Mode,
) -> Output<'a, H, Leading<'a, H::Commands>> {
    let (rest, Target { name, subscript, append, marks }) = match target(input, mode)? {
        (rest, Ok(target)) => (rest, target),
        (rest, Err(word)) => return Ok((rest, Leading::Word(word))),
    };
    match (subscript, append) {
        (Some(_), _) => note_misread_extension(input, marks, "an array subscript"),
        (None, true) => note_misread_extension(input, marks, "`+=`"),
        (None, false) => {}
    }
    let (rest, value) = dispatch!(next_mark {
        b'(' => given(&[][..], array_word),
        _ => alt((command_word(0), given(&Mode::COMMAND, word_in))),
    })
    .parse(rest)?;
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
            (_, None) => command_word(0).map(Err).parse(input),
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

/// `operator = "=" | "+="`. It tells whether the value is appended.
#[inline(always)]
fn operator<'a, H: Host<'a>>() -> impl Production<Input<'a, H>, bool> {
    alt((token("=").map(|_| false), token("+=").map(|_| true)))
}

/// `array_word = array { part }`, as the end of a word that starts with the parts `before`.
fn array_word<'a, H: Host<'a>>(
    input: Input<'a, H>,
    before: &[Part<'a, H::Commands>],
) -> WordResult<'a, H> {
    (splices, nested(array), given(&Mode::COMMAND, word_in))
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

/// `element = [ "[" subscript "]" operator ] word`
fn element<'a, H: Host<'a>>(input: Input<'a, H>) -> Output<'a, H, ArrayElement<'a, H::Commands>> {
    let mut keyed = |input| match target(input, &Mode::ELEMENT_SUBSCRIPT)? {
        (rest, Ok(Target { subscript, append, .. })) => {
            given(&Mode::COMMAND, word_in).map(|value| (subscript, append, value)).parse(rest)
        }
        (rest, Err(word)) => Ok((rest, (None, false, word))),
    };
    dispatch!(next_byte { b'[' => keyed, _ => command_word(0).map(|word| (None, false, word)) })
        .build(|(subscript, append, value), at| ArrayElement {
            span: at.span(),
            subscript,
            append,
            value,
        })
        .parse(input)
}
