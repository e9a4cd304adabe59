//! `${...}`, up to its operator.

use chainl::text::ByteSet;
use chainl::{Diagnostic, Severity, Source, Text, TextResult};

use super::arithmetic::Reading;
use super::host::{Host, note_extension, report_late};
use super::mode::Mode;
use super::operation::{is_slice, operation};
use super::scan::{NAME, closing, joined, not_closed, peek, run, strip};
use super::subscript::subscript;
use super::word::{PartResult, literal_part, word_from};
use crate::ast::{
    Keys, Length, Malformed, Names, Operation, Parameter, ParameterExpansion, Part, Reference,
    Special, Subscript,
};
use crate::error;

static BLANK: ByteSet = ByteSet::new(b" \t\n");

/// The mark before the parameter.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sigil {
    None,
    Length,
    Indirect,
}

/// An expansion that is being read.
struct Braces<'a, 'm, H: Host<'a>> {
    start: Text<'a, H>,
    /// The mode of the word that it stands in.
    outer: &'m Mode,
    closer: u8,
    /// Kept so that a malformed expansion need not be read again.
    subscript: Option<Reading<'a, H>>,
}

/// `braced = "${" ("#" reference | "!" name ("*" | "@") | ["!"] reference [operation]) "}"`
pub(super) fn braced<'a, H: Host<'a>>(
    start: Text<'a, H>,
    inside: Text<'a, H>,
    outer: &Mode,
) -> PartResult<'a, H> {
    let closer = start.context().syntax().brackets().1;
    let mut braces = Braces { start, outer, closer, subscript: None };
    let (named, sigil) = sigil(joined(inside), closer);
    let Ok((rest, parameter)) = parameter(named) else {
        return braces.malformed(named, missing_parameter(start, named, closer));
    };
    let mut reference = Reference { span: named.span_to(rest), parameter, subscript: None };
    let Some(index) = strip(rest, b'[') else { return braces.finish(rest, sigil, reference) };

    let bracket = joined(rest).span_to(index);
    if !matches!(parameter, Parameter::Name(_)) {
        return braces
            .malformed(rest, error::subscript_on_non_array(&parameter.to_string(), bracket));
    }
    let mode = Mode::SUBSCRIPT.within(closer).under(outer, start.context().syntax());
    let (end, reading) = Reading::new(index, &mode)?;
    let reading = braces.subscript.insert(reading);
    match strip(end, b']') {
        None => braces.malformed(end, error::unclosed_subscript(bracket)),
        Some(after) if reading.text.is_empty() => {
            braces.malformed(after, error::empty_subscript(rest.span_to(after)))
        }
        Some(after) => {
            note_extension(rest, after, "an array subscript", Severity::Warning);
            reference.subscript = Some(subscript(reading)?.1);
            reference.span = named.span_to(after);
            braces.finish(after, sigil, reference)
        }
    }
}

/// `#` and `!` are sigils only before a parameter. Otherwise they are the parameter.
#[inline]
fn sigil<'a, H: Host<'a>>(input: Text<'a, H>, closer: u8) -> (Text<'a, H>, Sigil) {
    let sigil = match input.first() {
        Some(b'#') => Sigil::Length,
        Some(b'!') => Sigil::Indirect,
        _ => return (input, Sigil::None),
    };
    let next = joined(input.advance(1));
    let is_before_parameter = next.first().is_some_and(|byte| match sigil {
        _ if NAME.contains(byte) => true,
        Sigil::Length => {
            Special::from_symbol(byte).is_some() && peek(next.advance(1)) == Some(closer)
        }
        _ => matches!(byte, b'#' | b'?' | b'@' | b'*'),
    });
    if is_before_parameter { (next, sigil) } else { (input, Sigil::None) }
}

/// `parameter = name | digit { digit } | special`
#[inline]
fn parameter<'a, H: Host<'a>>(input: Text<'a, H>) -> TextResult<'a, Parameter<'a>, H> {
    match input.first() {
        Some(b'0'..=b'9') => {
            let (rest, digits) = run(input, &ByteSet::DIGITS);
            let append = |number: u32, digit: &u8| {
                number.saturating_mul(10).saturating_add((digit - b'0').into())
            };
            Ok((rest, Parameter::Positional(digits.iter().fold(0, append))))
        }
        Some(byte) if NAME.contains(byte) => {
            let (rest, name) = run(input, &NAME);
            Ok((rest, Parameter::Name(name)))
        }
        other => match other.and_then(Special::from_symbol) {
            Some(special) => Ok((input.advance(1), Parameter::Special(special))),
            None => input.mismatch(),
        },
    }
}

#[cold]
fn missing_parameter<'a, H: Host<'a>>(
    start: Text<'a, H>,
    input: Text<'a, H>,
    closer: u8,
) -> Diagnostic {
    match input.first() {
        Some(byte) if byte == closer => error::empty(start.span_to(input.advance(1))),
        Some(byte) if BLANK.contains(byte) => error::blank(input.span_to(input.skip_while(&BLANK))),
        _ => {
            let (found, span) = character(input);
            error::bad_parameter(&found, span)
        }
    }
}

/// The next character, for a message.
fn character<'a, H: Host<'a>>(input: Text<'a, H>) -> (String, chainl::Span) {
    let length = bstr::decode_utf8(input.bytes()).1;
    let character = input.up_to(input.advance(length));
    (format!("`{}`", chainl::text::escape(&character)), character.span())
}

impl<'a, H: Host<'a>> Braces<'a, '_, H> {
    /// What follows the reference.
    #[inline]
    fn finish(
        &self,
        input: Text<'a, H>,
        sigil: Sigil,
        reference: Reference<'a, H::Commands>,
    ) -> PartResult<'a, H> {
        if sigil == Sigil::Indirect {
            note_extension(self.start, input, "`${!name}`", Severity::Warning);
            if let Some(query) = self.query(input, &reference) {
                return Ok(query);
            }
        }
        let (rest, operation) = match strip(input, self.closer) {
            Some(rest) => (rest, None),
            None if sigil == Sigil::Length => {
                return self.malformed(input, self.after_length(joined(input)));
            }
            None => match self.operation(joined(input), &reference) {
                Ok((end, operation)) => (self.close(end)?.0, Some(operation)),
                Err(chainl::nom::Err::Error(_)) => {
                    return self.malformed(input, self.after_reference(joined(input), &reference));
                }
                Err(failure) => return Err(failure),
            },
        };
        let (span, arena) = (self.start.span_to(rest), input.context().arena());
        let indirect = sigil == Sigil::Indirect;
        Ok((
            rest,
            match sigil {
                Sigil::Length => Part::Length(arena.alloc(Length { span, reference })),
                _ => Part::Parameter(arena.alloc(ParameterExpansion {
                    span,
                    indirect,
                    reference,
                    operation,
                })),
            },
        ))
    }

    /// `${!name[@]}` or `${!prefix*}`
    fn query(
        &self,
        input: Text<'a, H>,
        reference: &Reference<'a, H::Commands>,
    ) -> Option<(Text<'a, H>, Part<'a, H::Commands>)> {
        let Parameter::Name(name) = reference.parameter else { return None };
        let arena = input.context().arena();
        match (reference.subscript, peek(input)?) {
            (Some(Subscript::All(all)), _) => {
                let rest = strip(input, self.closer)?;
                Some((
                    rest,
                    Part::Keys(arena.alloc(Keys {
                        span: self.start.span_to(rest),
                        name,
                        joined: all.joined,
                    })),
                ))
            }
            (None, symbol @ (b'@' | b'*')) => {
                let rest = strip(strip(input, symbol)?, self.closer)?;
                let names =
                    Names { span: self.start.span_to(rest), prefix: name, joined: symbol == b'*' };
                Some((rest, Part::Names(arena.alloc(names))))
            }
            _ => None,
        }
    }

    fn operation(
        &self,
        mut input: Text<'a, H>,
        reference: &Reference<'a, H::Commands>,
    ) -> TextResult<'a, &'a Operation<'a, H::Commands>, H> {
        if !takes_operator(reference.parameter, input, self.closer) {
            return input.mismatch();
        }
        let after_blanks = input.skip_while(&BLANK);
        if reference.subscript.is_some()
            && after_blanks.position() > input.position()
            && is_slice(after_blanks, self.closer)
        {
            input.report(error::blank_before_slice(input.span_to(after_blanks)));
            input = after_blanks;
        }
        let (rest, operation) = operation(input, self.outer, self.closer)?;
        Ok((rest, input.context().arena().alloc(operation)))
    }

    fn brackets(&self) -> (&'static str, &'static str) {
        if self.closer == b'>' { ("$<", ">") } else { ("${", "}") }
    }

    fn close(&self, input: Text<'a, H>) -> TextResult<'a, (), H> {
        let (open, close) = self.brackets();
        closing(self.start, open, input, close)
    }

    #[cold]
    fn after_length(&self, input: Text<'a, H>) -> Diagnostic {
        let operator = input.skip_while(&BLANK);
        match input.first() {
            Some(b'[') => error::second_subscript(character(input).1),
            _ if operator.first().is_some_and(|byte| b":-=+?#%/^,~@".contains(&byte)) => {
                error::operator_after_length(character(operator).1)
            }
            _ => stray(input),
        }
    }

    #[cold]
    fn after_reference(
        &self,
        input: Text<'a, H>,
        reference: &Reference<'a, H::Commands>,
    ) -> Diagnostic {
        match input.first() {
            _ if reference.parameter == Parameter::Special(Special::Process) => {
                error::nested_parameter(reference.span)
            }
            _ if !takes_operator(reference.parameter, input, self.closer) => {
                error::operator_after_special(&reference.parameter.to_string(), character(input).1)
            }
            Some(b'$') => error::nested_parameter(character(input).1),
            Some(b'[') => error::second_subscript(character(input).1),
            Some(b':') => error::missing_offset(character(input).1),
            Some(b'@') => error::bad_transform(character(input).1),
            _ => stray(input),
        }
    }

    /// Reports `fault`, and keeps the whole expansion as text. Nothing before `input` is read again.
    #[cold]
    fn malformed(&self, input: Text<'a, H>, fault: Diagnostic) -> PartResult<'a, H> {
        let mut parts = Vec::new();
        let mut unread = self.start;
        if let Some(subscript) = &self.subscript {
            parts.push(literal_part(self.start.up_to(subscript.text)));
            parts.extend(subscript.word.parts());
            unread = self
                .start
                .advance(subscript.text.position() + subscript.text.len() - self.start.position());
        }
        // In `${${name}}` the second `$` was taken for the parameter.
        let is_in_opener =
            input.behind().ends_with(b"$") && matches!(peek(input), Some(b'{' | b'('));
        let scanned = self
            .start
            .advance(input.position() - self.start.position() - usize::from(is_in_opener));
        let mode = Mode::operand(self.outer.quoting.of_operand(), self.closer)
            .under(self.outer, input.context().syntax());
        let (end, tail) = word_from(unread, scanned, &mode)?;
        let Some(rest) = strip(end, self.closer) else {
            let (open, close) = self.brackets();
            return not_closed(self.start, open, end, close);
        };
        report_late(input, fault);
        parts.extend(tail.parts());
        parts.push(literal_part(end.up_to(rest)));
        let parts = input.context().arena().alloc_slice_copy(&parts);
        Ok((rest, Part::Malformed(Malformed { span: self.start.span_to(rest), parts })))
    }
}

/// To bash, a case operator after `#`, `?` or `-` is a part of the name, and `${#%}` asks for the
/// length of `%`.
#[inline]
fn takes_operator<'a, H: Host<'a>>(
    parameter: Parameter<'_>,
    operator: Text<'a, H>,
    closer: u8,
) -> bool {
    let Parameter::Special(special) = parameter else { return true };
    match (special, operator.first()) {
        (Special::Count | Special::Status | Special::Flags, Some(b'^' | b',' | b'~')) => false,
        (Special::Count, Some(b'%' | b'=' | b'+' | b'/')) => {
            operator.behind().ends_with(b"!#") || peek(operator.advance(1)) != Some(closer)
        }
        _ => true,
    }
}

fn stray<'a, H: Host<'a>>(input: Text<'a, H>) -> Diagnostic {
    let blanks = input.span_to(input.skip_while(&BLANK));
    let (found, span) = character(input);
    if blanks.is_empty() { error::bad_operator(&found, span) } else { error::blank(blanks) }
}
