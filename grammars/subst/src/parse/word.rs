//! Words: literals, and the dispatch to every other part.

use std::cell::Cell;

use bstr::BStr;
use chainl::combinator::{gather, nested};
use chainl::nom::Parser;
use chainl::text::ByteSet;
use chainl::{Severity, Source, Text, TextResult};
use smallvec::SmallVec;

use super::command::{backquotes, process_substitution, starts_process};
use super::dollar::{dollar, starts_expansion};
use super::host::{Host, Syntax, note_extension};
use super::mode::{ENDS_COMMAND_WORD, Mode, PLAIN_IN_COMMAND, Quoting};
use super::quote::{apostrophes, double_quoted, escape, single_quoted};
use super::scan::{NAME, NAME_START, closing, continuation, not_closed, peek, strip};
use crate::ast::{
    Extglob, ExtglobOperator, Malformed, Parameter, Part, SingleQuoted, Variable, Word,
};

pub(super) type PartResult<'a, H> = TextResult<'a, Part<'a, <H as Host<'a>>::Commands>, H>;
pub(super) type WordResult<'a, H> = TextResult<'a, Word<'a, <H as Host<'a>>::Commands>, H>;

/// A word of a command: `part { part }`, up to a blank or an operator.
///
/// # Errors
/// Absent where no word starts. Broken where a quote or bracket is left open.
#[inline(always)]
pub fn word<'a, H: Host<'a>>(input: Text<'a, H>) -> WordResult<'a, H> {
    word_after(input, input)
}

/// A word of a command, whose bytes from `start` to `scanned` are known to be literal.
#[inline(always)]
pub(super) fn word_after<'a, H: Host<'a>>(
    start: Text<'a, H>,
    scanned: Text<'a, H>,
) -> WordResult<'a, H> {
    if matches!(scanned.first(), Some(b'"' | b'$' | b'\'')) {
        return mixed_word(start, scanned);
    }
    let rest = scanned.skip_while(&PLAIN_IN_COMMAND);
    match Mode::COMMAND.surely_ends(rest.first()) {
        true if rest.position() > start.position() => Ok((rest, literal_word(start.up_to(rest)))),
        true => start.mismatch(),
        false => mixed_word(start, rest),
    }
}

/// The start of an extglob may pass here, since a word that `(` follows is turned away.
static IN_PLAIN_WORD: ByteSet = ByteSet::except(b"\\'\"$` \t\n;&|<>()");
static IN_ONE_LINE_QUOTES: ByteSet = ByteSet::except(b"'\n");

/// `{ " " (literal | single_quoted) }`: hands `keep` each such word, as most arguments are, and gives
/// the input after the last. It is a quicker way to read what [`word`] reads.
#[inline(always)]
pub fn literal_words<'a, H: Host<'a>>(
    mut input: Text<'a, H>,
    mut keep: impl FnMut(Word<'a, H::Commands>),
) -> Text<'a, H> {
    let mut text = input.bytes();
    while let [b' ', start @ ..] = text {
        let word = input.advance(1);
        let (length, part) = match start {
            [b'\'', inside @ ..] => {
                let (quoted, after) = inside.split_at(IN_ONE_LINE_QUOTES.run(inside));
                let [b'\'', ..] = after else { break };
                let span = word.span_to(word.advance(quoted.len() + 2));
                (
                    quoted.len() + 2,
                    Part::SingleQuoted(SingleQuoted { span, text: BStr::new(quoted) }),
                )
            }
            [first, ..] if IN_PLAIN_WORD.contains(*first) && *first != b'#' => {
                let literal = &start[..IN_PLAIN_WORD.run(start)];
                (literal.len(), Part::literal(word.span_to(word.advance(literal.len())), literal))
            }
            _ => break,
        };
        text = &start[length..];
        if !Mode::COMMAND.surely_ends(text.first().copied()) {
            break;
        }
        keep(Word::one(part));
        input = word.advance(length);
    }
    input
}

#[inline(never)]
fn mixed_word<'a, H: Host<'a>>(start: Text<'a, H>, scanned: Text<'a, H>) -> WordResult<'a, H> {
    let (rest, word) = word_from(start, scanned, &Mode::COMMAND)?;
    if rest.position() > start.position() { Ok((rest, word)) } else { start.mismatch() }
}

/// The word after `=~`, in which `|` and balanced parentheses are text.
///
/// # Errors
/// As for [`word`].
pub fn regex_word<'a, H: Host<'a>>(input: Text<'a, H>) -> WordResult<'a, H> {
    let depth = Cell::new(0);
    let (rest, word) = read(input, input, &Mode::REGEX, &depth)?;
    match word.parts() {
        [] => input.mismatch(),
        _ if depth.get() > 0 => {
            let before_opener = memchr::memchr(b'(', input.bytes()).unwrap_or(0);
            not_closed(input.advance(before_opener), "(", rest, ")")
        }
        _ => Ok((rest, word)),
    }
}

/// All of `input` as the body of a here-document whose delimiter is not quoted.
///
/// # Errors
/// Broken where a bracket is left open.
pub fn here_document<'a, H: Host<'a>>(input: Text<'a, H>) -> WordResult<'a, H> {
    word_in(input, &Mode::HERE_DOCUMENT)
}

/// All of `text` as a word of one literal.
#[inline]
pub fn literal_word<'a, H: Host<'a>>(text: Text<'a, H>) -> Word<'a, H::Commands> {
    Word::literal(text.span(), text.bytes())
}

/// All of `text` as a word that could not be read.
pub fn malformed_word<'a, H: Host<'a>>(text: Text<'a, H>) -> Word<'a, H::Commands> {
    Word::new(text.span(), &[malformed_part(text)], text.context().arena())
}

pub(super) fn malformed_part<'a, H: Host<'a>>(text: Text<'a, H>) -> Part<'a, H::Commands> {
    let parts = text.context().arena().alloc([literal_part(text)]);
    Part::Malformed(Malformed { span: text.span(), parts })
}

#[inline]
pub(super) fn literal_part<'a, H: Host<'a>>(text: Text<'a, H>) -> Part<'a, H::Commands> {
    Part::literal(text.span(), text.bytes())
}

/// `{ part }` in a word of a command, such as the value of an assignment.
pub(super) fn word_in_command<'a, H: Host<'a>>(input: Text<'a, H>) -> WordResult<'a, H> {
    word_from(input, input, &Mode::COMMAND)
}

/// `{ part }`, so it may be empty.
pub(super) fn word_in<'a, H: Host<'a>>(input: Text<'a, H>, mode: &Mode) -> WordResult<'a, H> {
    word_from(input, input, mode)
}

/// A word whose bytes from `start` to `scanned` are known to be literal.
#[inline(always)]
pub(super) fn word_from<'a, H: Host<'a>>(
    start: Text<'a, H>,
    scanned: Text<'a, H>,
    mode: &Mode,
) -> WordResult<'a, H> {
    read(start, scanned, mode, &Cell::new(0))
}

#[inline(always)]
fn read<'a, H: Host<'a>>(
    start: Text<'a, H>,
    scanned: Text<'a, H>,
    mode: &Mode,
    depth: &Cell<u32>,
) -> WordResult<'a, H> {
    let arena = start.context().arena();
    match part_from(start, scanned, mode, depth) {
        Ok((rest, only)) if mode.surely_ends(rest.first()) => Ok((rest, Word::one(only))),
        Ok((rest, first)) => {
            let mut parts = Parts::new();
            parts.push(first);
            let (rest, ()) = more_parts(rest, mode, depth, &mut parts)?;
            Ok((rest, Word::new(start.span_to(rest), &parts, arena)))
        }
        Err(chainl::nom::Err::Error(_)) => Ok((start, Word::new(start.span_to(start), &[], arena))),
        Err(failure) => Err(failure),
    }
}

type Parts<'a, C> = SmallVec<[Part<'a, C>; 8]>;

fn more_parts<'a, H: Host<'a>>(
    mut input: Text<'a, H>,
    mode: &Mode,
    depth: &Cell<u32>,
    parts: &mut Parts<'a, H::Commands>,
) -> TextResult<'a, (), H> {
    loop {
        match part_from(input, input, mode, depth) {
            Ok((rest, part)) => {
                parts.push(part);
                input = rest;
            }
            Err(chainl::nom::Err::Error(_)) => return Ok((input, ())),
            Err(failure) => return Err(failure),
        }
    }
}

/// `{ part }`, as a list in the arena.
#[inline(always)]
pub(super) fn parts_in<'a, H: Host<'a>>(
    input: Text<'a, H>,
    mode: &Mode,
) -> TextResult<'a, &'a [Part<'a, H::Commands>], H> {
    let (depth, arena) = (Cell::new(0), input.context().arena());
    // Most quotes hold only a variable or only text.
    if let Some((rest, only)) = simple_part(input, mode)
        && mode.surely_ends(rest.first())
    {
        return Ok((rest, std::slice::from_ref(arena.alloc(only))));
    }
    gather(|input| part_from(input, input, mode, &depth), |parts| &*arena.alloc_slice_copy(parts))
        .parse_complete(input)
}

/// `$name`, or text that ends at a double quote or a variable.
#[inline(always)]
fn simple_part<'a, H: Host<'a>>(
    input: Text<'a, H>,
    mode: &Mode,
) -> Option<(Text<'a, H>, Part<'a, H::Commands>)> {
    match input.bytes() {
        [b'$', text @ ..] if NAME_START.contains(*text.first()?) => {
            let (name, after) = text.split_at(NAME.run(text));
            let rest = input.advance(1 + name.len());
            let variable =
                Variable { span: input.span_to(rest), parameter: Parameter::Name(BStr::new(name)) };
            (after.first() != Some(&b'\\')).then_some((rest, Part::Variable(variable)))
        }
        text @ [first, ..] if mode.quoting == Quoting::Double && mode.plain.contains(*first) => {
            let (literal, after) = text.split_at(mode.plain.run(text));
            let rest = input.advance(literal.len());
            matches!(after, [b'"', ..] | [b'$', b'a'..=b'z' | b'A'..=b'Z' | b'(', ..])
                .then(|| (rest, Part::literal(input.span_to(rest), literal)))
        }
        _ => None,
    }
}

/// `part = literal | escape | quotes | expansion | extglob`
#[inline(always)]
pub(super) fn part_from<'a, H: Host<'a>>(
    input: Text<'a, H>,
    scanned: Text<'a, H>,
    mode: &Mode,
    depth: &Cell<u32>,
) -> PartResult<'a, H> {
    // The commonest parts need no search for the end of a literal.
    match input.first() {
        _ if scanned.position() > input.position() => {}
        next if mode.surely_ends(next) => return input.mismatch(),
        Some(b'"') if mode.quoting != Quoting::HereDocument => return double_quoted(input),
        Some(b'\'') if mode.quoting == Quoting::Unquoted => return single_quoted(input),
        next => match simple_part(input, mode) {
            Some(part) => return Ok(part),
            None if next == Some(b'$') && starts_expansion(input, mode) => {
                return dollar(input, mode.at(depth.get()));
            }
            None => {}
        },
    }
    any_part(input, scanned, mode, depth)
}

#[inline(never)]
fn any_part<'a, H: Host<'a>>(
    input: Text<'a, H>,
    scanned: Text<'a, H>,
    mode: &Mode,
    depth: &Cell<u32>,
) -> PartResult<'a, H> {
    let rest = literal_end(scanned, mode, depth);
    if rest.position() > input.position() {
        return Ok((rest, literal_part(input.up_to(rest))));
    }
    match input.first() {
        Some(b'$') => dollar(input, mode.at(depth.get())),
        Some(b'"') if mode.quoting != Quoting::Double => double_quoted(input),
        Some(b'\'') => apostrophes(input),
        Some(b'\\') => escape(input),
        Some(b'`') => backquotes(input, mode.quoting),
        Some(b'<' | b'>') if starts_process(input, mode) => {
            process_substitution(input, mode.at(depth.get()))
        }
        Some(b'?' | b'*' | b'+' | b'@' | b'!') => extglob(input),
        _ => input.mismatch(),
    }
}

#[inline]
fn opens_group<'a, H: Host<'a>>(input: Text<'a, H>) -> bool {
    peek(input.advance(1)) == Some(b'(')
}

/// The end of the literal at `input`: where another part starts or the word ends.
#[inline]
fn literal_end<'a, H: Host<'a>>(
    mut input: Text<'a, H>,
    mode: &Mode,
    depth: &Cell<u32>,
) -> Text<'a, H> {
    loop {
        input = match mode.quoting {
            Quoting::HereDocument => input
                .advance(memchr::memchr3(b'\\', b'$', b'`', input.bytes()).unwrap_or(input.len())),
            _ => input.skip_while(mode.plain),
        };
        let Some(byte) = input.first() else { return input };
        let is_end = match byte {
            b'"' | b'`' => true,
            b'$' => starts_expansion(input, mode),
            b'\'' => mode.quoting == Quoting::Unquoted || input.context().syntax() != Syntax::Posix,
            b'\\' if input.byte(1).is_some_and(|next| mode.escapes(next)) => true,
            b'\\' if continuation(input).is_some() => true,
            b'\\' => {
                input = input.advance(1);
                false
            }
            b'?' | b'*' | b'+' | b'@' | b'!' if mode.has_extglobs => opens_group(input),
            b'<' | b'>' if starts_process(input, mode) => true,
            _ if mode.is_command_word && ENDS_COMMAND_WORD.contains(byte) => true,
            _ => is_stop(byte, mode, depth),
        };
        if is_end {
            return input;
        }
        input = input.advance(1);
    }
}

fn is_stop(byte: u8, mode: &Mode, depth: &Cell<u32>) -> bool {
    match mode.pair {
        _ if mode.closer == Some(byte) => return true,
        Some((open, _)) if byte == open => depth.set(depth.get() + 1),
        Some((_, close)) if byte == close && depth.get() > 0 => depth.set(depth.get() - 1),
        _ => return depth.get() == 0 && mode.stops.contains(&byte),
    }
    false
}

/// `extglob = ("?" | "*" | "+" | "@" | "!") "(" word { "|" word } ")"`
fn extglob<'a, H: Host<'a>>(start: Text<'a, H>) -> PartResult<'a, H> {
    let (open, operator) = match start.first() {
        Some(b'?') => ("?(", ExtglobOperator::Optional),
        Some(b'*') => ("*(", ExtglobOperator::ZeroOrMore),
        Some(b'+') => ("+(", ExtglobOperator::OneOrMore),
        Some(b'@') => ("@(", ExtglobOperator::One),
        _ => ("!(", ExtglobOperator::Not),
    };
    let mut patterns: SmallVec<[_; 4]> = SmallVec::new();
    let mut rest = start.advance(1);
    while let Some(inside) = strip(rest, if patterns.is_empty() { b'(' } else { b'|' }) {
        let (after, pattern) =
            nested(|input| word_in(input, &Mode::EXTGLOB)).parse_complete(inside)?;
        patterns.push(pattern);
        rest = after;
    }
    let (rest, ()) = closing(start, open, rest, ")")?;
    note_extension(start, start.advance(2), "an extended glob", Severity::Error);
    let arena = start.context().arena();
    let patterns = arena.alloc_slice_copy(&patterns);
    Ok((
        rest,
        Part::Extglob(arena.alloc(Extglob { span: start.span_to(rest), operator, patterns })),
    ))
}
