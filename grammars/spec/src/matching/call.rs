//! Splitting arguments into options, values and operands, as `getopt` does.

use std::ops::Range;

use bstr::ByteSlice;
use chainl::{Argument, Diagnostic, Span};

use super::Value;
use crate::automaton::Names;
use crate::error::{self, Typed};
use crate::name::is_long;
use crate::options::{Arity, Dialect};

/// What decides how arguments are split.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Reading {
    pub(super) dialect: Dialect,
    /// Whether the first operand ends the options.
    pub(super) options_first: bool,
}

/// One option of a call.
#[derive(Clone, Copy, Debug)]
pub(super) struct Given<'a> {
    pub(super) option: u32,
    pub(super) spelling: &'a str,
    pub(super) span: Span,
    pub(super) value: Option<Value<'a>>,
    /// The index of the argument that it stands in.
    pub(super) argument: usize,
    /// How many operands come before it.
    pub(super) run: usize,
}

impl<'a> Given<'a> {
    pub(super) fn typed(&self) -> Typed<'a> {
        Typed { text: self.spelling.as_bytes(), span: self.span }
    }
}

#[derive(Debug, Default)]
pub(super) struct Call<'a> {
    pub(super) arguments: &'a [Argument<'a>],
    pub(super) options: Vec<Given<'a>>,
    /// The indices of the arguments that are operands.
    pub(super) operands: Vec<usize>,
    /// The index of the `--` that ends the options, and how many operands come before it.
    pub(super) separator: Option<(usize, usize)>,
    /// Why the argument at `end` could not be read. It may yet follow a `--` of the spec.
    pub(super) fault: Option<Diagnostic>,
    /// How many arguments were read.
    pub(super) end: usize,
    reading: Reading,
}

impl<'a> Call<'a> {
    pub(super) fn of_operands(arguments: &'a [Argument<'a>]) -> Self {
        let end = arguments.len();
        Self { arguments, operands: (0..end).collect(), end, ..Self::default() }
    }

    pub(super) fn read(names: &'a Names, reading: Reading, arguments: &'a [Argument<'a>]) -> Self {
        let mut call = Self { arguments, reading, ..Self::default() };
        while let Some(argument) = arguments.get(call.end) {
            let complete = call.options.len();
            let has_ended =
                call.separator.is_some() || (reading.options_first && !call.operands.is_empty());
            let is_option = |text: &&[u8]| {
                !has_ended && (reading.dialect == Dialect::Mow || !is_negative_number(names, text))
            };
            let read = match visible_text(names, argument).filter(is_option) {
                Some(b"--") => {
                    call.separator = Some((call.end, call.operands.len()));
                    Ok(1)
                }
                Some([b'-', b'-', ..]) => call.long_option(names, argument),
                Some(text) if is_word_option(names, text) => call.long_option(names, argument),
                Some([b'-', _, ..]) => call.short_options(names, argument),
                _ => {
                    call.operands.push(call.end);
                    Ok(1)
                }
            };
            match read {
                Ok(count) => call.end += count,
                Err(fault) => {
                    call.options.truncate(complete);
                    call.fault = Some(fault);
                    break;
                }
            }
        }
        call
    }

    /// The operand with this number.
    pub(super) fn operand(&self, number: usize) -> Option<Typed<'a>> {
        let argument = &self.arguments[*self.operands.get(number)?];
        Some(Typed { text: argument.text(), span: argument.span() })
    }

    /// `--name`, `--name=value` or `--name value`. Gives the number of arguments read.
    fn long_option(
        &mut self,
        names: &'a Names,
        argument: &'a Argument<'a>,
    ) -> Result<usize, Diagnostic> {
        let text = name_in(argument.text());
        let typed = || Typed { text, span: argument.span_of(0..text.len()) };
        let option = match text.to_str().ok().and_then(|name| names.option(name)) {
            None if self.reading.dialect == Dialect::Docopt => completed(names, typed())?,
            exact => exact,
        };
        let Some(option) = option else {
            let nearest = nearest_long(names, text).map(|name| (name, typed().span));
            return Err(error::unknown_option(typed(), nearest));
        };
        self.push(names, option, argument, 0..text.len())
    }

    /// `-abc`, where the last may take a value: `-ov`, `-o=v` or `-o v`.
    fn short_options(
        &mut self,
        names: &'a Names,
        argument: &'a Argument<'a>,
    ) -> Result<usize, Diagnostic> {
        let mut spelling = String::from("-");
        for (start, end, letter) in argument.text().char_indices().skip(1) {
            spelling.truncate(1);
            spelling.push(letter);
            let place = if start == 1 { 0..end } else { start..end };
            let Some(option) = names.option(&spelling) else {
                return Err(unknown_short(names, argument, start..end));
            };
            let count = self.push(names, option, argument, place)?;
            if names.arity(option.0) != Arity::Flag {
                return Ok(count);
            }
        }
        Ok(1)
    }

    /// Adds the option whose name is at `place` in `argument`, with its value.
    fn push(
        &mut self,
        names: &'a Names,
        (option, spelling): (u32, &'a str),
        argument: &'a Argument<'a>,
        place: Range<usize>,
    ) -> Result<usize, Diagnostic> {
        let after = place.end;
        let span = argument.span_of(place);
        if !names.is_placed(option) {
            return Err(error::unplaced_option(Typed { text: spelling.as_bytes(), span }));
        }
        // To docopt, as to getopt, the value of `-o=x` is `=x`.
        let keeps_equals = self.reading.dialect == Dialect::Docopt && !is_long(spelling);
        let (value, count) = match (names.arity(option), &argument.text()[after..]) {
            (Arity::Flag, [b'=', ..]) => {
                let value = argument.span_of(after..argument.text().len());
                return Err(error::unexpected_value(spelling, value));
            }
            (Arity::Flag, _) | (Arity::Optional, []) => (None, 1),
            (Arity::Required, []) => match self.arguments.get(self.end + 1) {
                Some(next) => (Some(Value::new(spelling, next, 0)), 2),
                None => {
                    return Err(error::missing_value(Typed { text: spelling.as_bytes(), span }));
                }
            },
            (_, [b'=', ..]) if !keeps_equals => {
                (Some(Value::new(spelling, argument, after + 1)), 1)
            }
            _ => (Some(Value::new(spelling, argument, after)), 1),
        };
        let run = self.operands.len();
        self.options.push(Given { option, spelling, span, value, argument: self.end, run });
        Ok(count)
    }
}

/// The name in `--name` or `--name=value`.
fn name_in(text: &[u8]) -> &[u8] {
    &text[..text.find_byte(b'=').unwrap_or(text.len())]
}

/// Whether `text` names an option like `-force`.
fn is_word_option(names: &Names, text: &[u8]) -> bool {
    names.has_words
        && name_in(text).to_str().is_ok_and(|name| is_long(name) && names.option(name).is_some())
}

/// Whether `text` is a number like `-2` or `-0.5`, and cannot be read as options.
fn is_negative_number(names: &Names, text: &[u8]) -> bool {
    let [b'-', digits @ ..] = text else { return false };
    let option =
        |&digit: &u8| Some(names.arity(names.option(&format!("-{}", char::from(digit)))?.0));
    matches!(digits, [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..])
        && digits.to_str().is_ok_and(|digits| digits.parse::<f64>().is_ok())
        && !is_word_option(names, text)
        && digits.iter().map(option).find(|arity| *arity != Some(Arity::Flag)) == Some(None)
}

/// The long option that `typed` is the start of.
fn completed<'a>(names: &'a Names, typed: Typed<'_>) -> Result<Option<(u32, &'a str)>, Diagnostic> {
    let longer = names
        .spellings()
        .filter(|name| typed.text.len() > 2 && name.as_bytes().starts_with(typed.text));
    let found: Vec<(u32, &str)> = longer.filter_map(|name| names.option(name)).collect();
    match found.iter().all(|(option, _)| *option == found[0].0) {
        true => Ok(found.first().copied()),
        false => {
            let names: Vec<&str> = found.iter().map(|(_, name)| *name).collect();
            Err(error::ambiguous_option(typed, &names))
        }
    }
}

/// The text of an argument, if enough of it is known to tell what it is: all of it, or the options
/// before a value, as in `--level=$n` or `-vo$file`.
fn visible_text<'a>(names: &Names, argument: &'a Argument<'_>) -> Option<&'a [u8]> {
    let takes_value = |letter: char| {
        names.option(&format!("-{letter}")).is_some_and(|(id, _)| names.arity(id) != Arity::Flag)
    };
    let is_clear = argument.is_known()
        || match argument.known_prefix() {
            [b'-', b'-', long @ ..] => long.contains(&b'='),
            [b'-', letters @ ..] => letters.chars().any(takes_value),
            _ => false,
        };
    is_clear.then(|| argument.text())
}

/// The long option that `typed` abbreviates or misspells.
fn nearest_long<'a>(names: &'a Names, typed: &[u8]) -> Option<&'a str> {
    let word = typed.trim_start_with(|character| character == '-');
    let long =
        || names.spellings().filter(|name| is_long(name)).map(|name| name.trim_start_matches('-'));
    let abbreviated = long().find(|name| word.len() > 1 && name.as_bytes().starts_with(word));
    let word =
        abbreviated.or_else(|| chainl::suggest(word, long())).map_or(word, str::as_bytes).as_bstr();
    Some(names.option(&format!("--{word}")).or_else(|| names.option(&format!("-{word}")))?.1)
}

fn unknown_short(names: &Names, argument: &Argument<'_>, letter: Range<usize>) -> Diagnostic {
    let whole = name_in(argument.text());
    if let Some(name) = nearest_long(names, whole) {
        let span = argument.span_of(0..whole.len());
        return error::unknown_option(Typed { text: whole, span }, Some((name, span)));
    }
    let text = [b"-", &argument.text()[letter.clone()]].concat();
    let is_first = letter.start == 1;
    let span = argument.span_of(if is_first { 0..letter.end } else { letter });
    let other_case = names.spellings().find(|name| name.as_bytes().eq_ignore_ascii_case(&text));
    let nearest = other_case.map(|name| (if is_first { name } else { &name[1..] }, span));
    error::unknown_option(Typed { text: &text, span }, nearest)
}
