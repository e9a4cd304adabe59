//! The small languages inside one argument. Each is a text grammar of its own.

mod format;
mod mode;
mod names;
mod number;

use chainl::prelude::*;
use chainl::text::ByteSet;
use chainl::{Argument, Context, Parsed, Session, Verbatim};

use super::Input;
use crate::ast::{Segment, TimeUnit, Value};
use crate::dialect::Dialect;
use crate::error;
use crate::table::Syntax;

type Chars<'a> = Text<'a, InOperand>;
type Read<'a, O> = TextResult<'a, O, InOperand>;

/// [`Verbatim`], with another name for the end.
#[derive(Debug)]
struct InOperand;

impl Context for InOperand {
    const END: &'static str = "the end of the operand";

    #[inline]
    fn trivia(&self, text: &[u8]) -> usize {
        Verbatim.trivia(text)
    }

    #[inline]
    fn match_token(&self, text: &[u8], token: &str) -> Option<usize> {
        Verbatim.match_token(text, token)
    }

    fn token_len(&self, text: &[u8]) -> usize {
        Verbatim.token_len(text)
    }
}

/// How to read an operand.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reading {
    /// The name of its primary.
    pub(super) name: &'static str,
    pub(super) syntax: Syntax,
    pub(super) dialect: Dialect,
}

/// The meaning of `operand`. What is wrong with it is reported on `input`.
pub(super) fn read(input: Input<'_>, operand: &Argument<'_>, reading: Reading) -> Value {
    let Reading { name, syntax, dialect } = reading;
    if syntax == Syntax::Reference {
        return names::reference(name);
    }
    let Some(text) = operand.value() else { return Value::Unknown };
    if let Some(warning) = error::typographic_quote(operand) {
        input.report(warning);
    }
    if matches!(syntax, Syntax::Text(_) | Syntax::Pattern) {
        return Value::Text;
    }
    let attempt = |dialect: Dialect| -> Parsed<Value> {
        let session = Session::with_context(text, InOperand).with_limits(input.limits());
        session.run(|chars| value(chars, syntax, dialect))
    };
    let (mut value, diagnostics) = attempt(dialect).into_parts();
    for diagnostic in diagnostics {
        let mut diagnostic = diagnostic.map_spans(|span| place(operand, span));
        if diagnostic.code().starts_with("syntax::") {
            let others = [Dialect::Gnu, Dialect::Bsd].into_iter().filter(|&other| other != dialect);
            let mut readings =
                others.filter_map(|other| Some((other, attempt(other).into_result().ok()?)));
            let foreign = readings.next();
            let other = foreign.as_ref().map(|(other, _)| *other);
            diagnostic = error::refused_operand(name, operand, syntax, &diagnostic, dialect, other);
            value = foreign.map(|(_, value)| value);
        }
        input.report(diagnostic);
    }
    if let Some(Value::Format { segments }) = &mut value {
        locate(segments, operand);
    }
    value.unwrap_or(Value::Invalid)
}

fn value(input: Chars<'_>, syntax: Syntax, dialect: Dialect) -> Read<'_, Value> {
    match syntax {
        Syntax::Count => number::count(input, dialect),
        Syntax::Levels => number::levels(input, dialect),
        Syntax::Days => number::age(input, TimeUnit::Days, dialect),
        Syntax::Minutes => number::age(input, TimeUnit::Minutes, dialect),
        Syntax::Size => number::size(input, dialect),
        Syntax::Mode => mode::permissions(input, dialect),
        Syntax::Types => names::types(input, dialect),
        Syntax::RegexType => names::regex_type(input, dialect),
        Syntax::Format => format::format(input, dialect),
        Syntax::Owner(what) if input.is_at_end() => input.expected(what),
        _ => Ok((input.advance(input.len()), Value::Text)),
    }
}

/// Where a part of an operand stands in the source. Nothing at all stands for the whole.
fn place(operand: &Argument<'_>, part: Span) -> Span {
    if operand.text().is_empty() { operand.span() } else { operand.span_of(part.range()) }
}

/// Moves the segments' spans into the source. They stay apart where their sources do not.
fn locate(segments: &mut [Segment], operand: &Argument<'_>) {
    let mut taken = operand.span().start;
    for segment in segments {
        let (Segment::Literal { span, .. }
        | Segment::Directive { span, .. }
        | Segment::Stop { span }) = segment;
        let placed = operand.span_of(span.range());
        *span = Span::new(placed.start.max(taken), placed.end.max(taken));
        taken = span.end;
    }
}

/// The run of bytes of `set` at the start of `input`, which may be empty.
fn run<'a>(input: Chars<'a>, set: &ByteSet) -> (Chars<'a>, &'a str) {
    let rest = input.skip_while(set);
    (rest, str::from_utf8(input.up_to(rest).bytes()).unwrap_or_default())
}

/// Fails on the text between `from` and `to`, which has the right form but cannot be taken.
fn refuse<'a, O>(from: Chars<'a>, to: Chars<'a>, reason: &str) -> Read<'a, O> {
    from.fail(error::bad_part(from.span_to(to), reason))
}
