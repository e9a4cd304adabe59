//! Assignments and arrays.

use bstr::{BStr, ByteSlice};
use chainl::combinator::{gather, nested};
use chainl::nom::Parser;
use chainl::{Severity, Source, Text, TextResult};

use super::arithmetic::Reading;
use super::host::{Host, Syntax, note_extension, note_misread_extension};
use super::mode::Mode;
use super::scan::{NAME, closing, joined, name, peek, strip, strip_all};
use super::subscript::subscript;
use super::word::{
    PartResult, WordResult, literal_part, literal_word, word, word_after, word_from,
    word_in_command as value,
};
use crate::ast::{Array, ArrayElement, Assignment, Part, Subscript, Word};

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
    let scanned = input.skip_while(&NAME);
    if matches!(scanned.first(), Some(b'=' | b'+' | b'[' | b'\\'))
        && let Ok((rest, name)) = name(input)
    {
        return assignment(input, name, rest, &Mode::ASSIGNED_SUBSCRIPT);
    }
    if scanned.position() > input.position() && matches!(scanned.first(), Some(b' ' | b'\n')) {
        return Ok((scanned, Leading::Word(literal_word(input.up_to(scanned)))));
    }
    word_after(input, scanned).map(|(rest, word)| (rest, Leading::Word(word)))
}

/// Like [`assignment_or_word`], but a blank or an operator also ends a subscript. So it is in bash
/// once an assignment and then a redirection have been read.
///
/// # Errors
/// As for [`word`].
pub fn late_assignment_or_word<'a, H: Host<'a>>(
    input: Text<'a, H>,
) -> TextResult<'a, Leading<'a, H::Commands>, H> {
    match name(input) {
        Ok((rest, name)) => assignment(input, name, rest, &Mode::SUBSCRIPT_IN_WORD),
        Err(_) => word(input).map(|(rest, word)| (rest, Leading::Word(word))),
    }
}

fn assignment<'a, H: Host<'a>>(
    start: Text<'a, H>,
    name: &'a BStr,
    input: Text<'a, H>,
    subscript: &Mode,
) -> TextResult<'a, Leading<'a, H::Commands>, H> {
    let (rest, (subscript, append)) = match target(start, input, subscript)? {
        (rest, Ok(target)) => (rest, target),
        (rest, Err(word)) => return Ok((rest, Leading::Word(word))),
    };
    match (subscript, append) {
        (Some(_), _) => note_misread_extension(input, rest, "an array subscript"),
        (None, true) => note_misread_extension(input, rest, "`+=`"),
        (None, false) => {}
    }
    let (rest, value) =
        if peek(rest) == Some(b'(') { with_array(rest, &[], rest)? } else { value(rest)? };
    Ok((
        rest,
        Leading::Assignment(Assignment {
            span: start.span_to(rest),
            name,
            subscript,
            append,
            value,
        }),
    ))
}

/// The subscript, and whether the operator is `+=`; or the word that this turned out to be.
type Target<'a, C> = Result<(Option<&'a Subscript<'a, C>>, bool), Word<'a, C>>;

/// `[ "[" subscript "]" ] ("=" | "+=")`. As in bash, the brackets hold blanks even if no `=` follows.
fn target<'a, H: Host<'a>>(
    start: Text<'a, H>,
    input: Text<'a, H>,
    mode: &Mode,
) -> TextResult<'a, Target<'a, H::Commands>, H> {
    let operator = |input| {
        strip(input, b'=')
            .map(|rest| (rest, false))
            .or_else(|| Some((strip_all(input, "+=")?, true)))
    };
    let Some(index) = strip(input, b'[').filter(|index| has_subscripts(*index)) else {
        return match operator(input) {
            Some((rest, append)) => Ok((rest, Ok((None, append)))),
            None => word(start).map(|(rest, word)| (rest, Err(word))),
        };
    };
    let (end, reading) = Reading::new(index, mode)?;
    let after = match strip(end, b']') {
        None if mode.is_command_word => end,
        _ => closing(joined(input), "[", end, "]")?.0,
    };
    if let Some((rest, append)) = operator(after) {
        return Ok((rest, Ok((Some(subscript(&reading)?.1), append))));
    }
    let (rest, tail) = word_from(end, after, &Mode::COMMAND)?;
    let parts = [&[literal_part(start.up_to(index))], reading.word.parts(), tail.parts()].concat();
    Ok((rest, Err(Word::new(start.span_to(rest), &parts, start.context().arena()))))
}

/// To a POSIX shell `a[` is plain text, so it is only worth naming where an assignment follows.
fn has_subscripts<'a, H: Host<'a>>(index: Text<'a, H>) -> bool {
    index.context().syntax() != Syntax::Posix || {
        let mut word =
            index.bytes().iter().take_while(|byte| !byte.is_ascii_whitespace()).take(256);
        word.any(|&byte| byte == b']') && matches!(word.next(), Some(b'=' | b'+'))
    }
}

/// An argument of `declare` or its kin: a word, which may be `name=(elements)`.
///
/// # Errors
/// As for [`word`].
pub fn declaration_word<'a, H: Host<'a>>(start: Text<'a, H>) -> WordResult<'a, H> {
    let (rest, word) = word(start)?;
    match rest.first() == Some(b'(') && is_target(start.up_to(rest)) {
        true => with_array(start, word.parts(), rest),
        false => Ok((rest, word)),
    }
}

/// Whether all of `text` is `name=`, `name+=` or `name[...]=`.
fn is_target<'a, H: Host<'a>>(text: Text<'a, H>) -> bool {
    name(text).is_ok_and(|(rest, _)| {
        matches!(
            &rest.bytes().replace("\\\n", "")[..],
            b"=" | b"+=" | [b'[', .., b']', b'='] | [b'[', .., b']', b'+', b'=']
        )
    })
}

/// The word of the parts `before`, the array at `input` and whatever touches its `)`.
fn with_array<'a, H: Host<'a>>(
    start: Text<'a, H>,
    before: &[Part<'a, H::Commands>],
    input: Text<'a, H>,
) -> WordResult<'a, H> {
    let (rest, (array, tail)) = (nested(array), value).parse_complete(joined(input))?;
    let parts = [before, &[array], tail.parts()].concat();
    Ok((rest, Word::new(start.span_to(rest), &parts, start.context().arena())))
}

/// `array = "(" { element } ")"`
fn array<'a, H: Host<'a>>(start: Text<'a, H>) -> PartResult<'a, H> {
    note_extension(start, start.advance(1), "an array", Severity::Error);
    let arena = start.context().arena();
    let elements = gather((element, H::between_elements).map(|(element, ())| element), |all| {
        &*arena.alloc_slice_copy(all)
    });
    let (rest, ((), elements)) =
        (H::between_elements, elements).parse_complete(start.advance(1))?;
    let (rest, ()) = closing(start, "(", rest, ")")?;
    Ok((rest, Part::Array(Array { span: start.span_to(rest), elements })))
}

/// `element = [ "[" subscript "]" ("=" | "+=") ] word`
fn element<'a, H: Host<'a>>(
    start: Text<'a, H>,
) -> TextResult<'a, ArrayElement<'a, H::Commands>, H> {
    let (rest, target) = match start.first() {
        Some(b'[') => target(start, start, &Mode::ELEMENT_SUBSCRIPT)?,
        _ => word(start).map(|(rest, word)| (rest, Err(word)))?,
    };
    let ((subscript, append), (rest, value)) = match target {
        Ok(target) => (target, value(rest)?),
        Err(word) => ((None, false), (rest, word)),
    };
    Ok((rest, ArrayElement { span: start.span_to(rest), subscript, append, value }))
}
