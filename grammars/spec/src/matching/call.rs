//! Splitting arguments into options, values and operands, as `getopt` does.

use std::ops::Range;

use bstr::ByteSlice;
use chainl::{Argument, Diagnostic, Span};

use super::Value;
use crate::automaton::Names;
use crate::error::{self, Typed};
use crate::options::Arity;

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
}

impl<'a> Call<'a> {
    pub(super) fn of_operands(arguments: &'a [Argument<'a>]) -> Self {
        let end = arguments.len();
        Self { arguments, operands: (0..end).collect(), end, ..Self::default() }
    }

    pub(super) fn read(names: &'a Names, arguments: &'a [Argument<'a>]) -> Self {
        let mut call = Self { arguments, ..Self::default() };
        while let Some(argument) = arguments.get(call.end) {
            let complete = call.options.len();
            let read = match visible_text(names, argument).filter(|_| call.separator.is_none()) {
                Some(b"--") => {
                    call.separator = Some((call.end, call.operands.len()));
                    Ok(1)
                }
                Some([b'-', b'-', ..]) => call.long_option(names, argument),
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
        let length = argument.text().find_byte(b'=').unwrap_or(argument.text().len());
        let text = &argument.text()[..length];
        let Some(option) = text.to_str().ok().and_then(|name| names.option(name)) else {
            let span = argument.span_of(0..length);
            let nearest = nearest_long(names, text).map(|name| (name, span));
            return Err(error::unknown_option(Typed { text, span }, nearest));
        };
        self.push(names, option, argument, 0..length)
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
            (_, [b'=', ..]) => (Some(Value::new(spelling, argument, after + 1)), 1),
            _ => (Some(Value::new(spelling, argument, after)), 1),
        };
        let run = self.operands.len();
        self.options.push(Given { option, spelling, span, value, argument: self.end, run });
        Ok(count)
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
    let long = || names.spellings().filter_map(|name| name.strip_prefix("--"));
    let abbreviated = long().find(|name| word.len() > 1 && name.as_bytes().starts_with(word));
    let spelling = match abbreviated.or_else(|| chainl::suggest(word, long())) {
        Some(name) => format!("--{name}"),
        None => format!("-{}", word.as_bstr()),
    };
    Some(names.option(&spelling)?.1)
}

fn unknown_short(names: &Names, argument: &Argument<'_>, letter: Range<usize>) -> Diagnostic {
    let whole = argument.text().split_str("=").next().unwrap_or_default();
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
