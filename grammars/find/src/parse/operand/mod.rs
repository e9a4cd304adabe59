//! The small languages inside one argument. Each is a text grammar of its own.

mod format;
mod mode;
mod names;
mod number;
mod real;

use chainl::nom::bytes::complete::take_while;
use chainl::nom::combinator::rest;
use chainl::prelude::*;
use chainl::text::ByteSet;
use chainl::{Argument, Context, Error, Parsed, Verbatim};

use super::Input;
use crate::ast::{TimeUnit, Value};
use crate::dialect::{Dialect, Dialects, NONE};
use crate::error;
use crate::table::{Entry, Syntax};

type Chars<'a> = Text<'a, InOperand>;
type Read<'a, O> = TextResult<'a, O, InOperand>;

/// [`Verbatim`], with a dialect and another name for the end.
#[derive(Debug)]
struct InOperand {
    dialect: Dialect,
    /// False when it is only asked whether the operand was written for this dialect.
    is_chosen: bool,
    /// Where the operand starts in the source.
    start: u32,
}

impl InOperand {
    /// Whether to take what BSD find takes because it checks so little. Nobody writes `-type file`
    /// or `-links +-1` for that reason, so in another dialect they are plain mistakes.
    fn is_lax(&self) -> bool {
        self.is_chosen && self.dialect.is_bsd()
    }
}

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

/// The meaning of an `operand` of the primary `entry`. Its faults are reported on `input`.
pub(super) fn read(
    input: Input<'_>,
    operand: &Argument<'_>,
    entry: &Entry,
    syntax: Syntax,
) -> Value {
    let (name, chosen) = (entry.spelling, input.context().dialect);
    if syntax == Syntax::Reference {
        return names::reference(name);
    }
    if !operand.is_known() {
        return Value::Unknown;
    }
    if let Some(warning) = error::typographic_quote(operand) {
        input.report(warning);
    }
    if matches!(syntax, Syntax::Text(_) | Syntax::Pattern) {
        return Value::Text;
    }
    let first = entry.dialects.members().next().filter(|_| !entry.dialects.contains(chosen));
    let dialect = first.unwrap_or(chosen);
    let (text, limits, start) = (Derived::from(operand), input.limits(), operand.span().start);
    let parse = |other| {
        let context = InOperand { dialect: other, is_chosen: other == dialect, start };
        text.parse(context, limits, |it| value(it, syntax))
    };
    let taken_by = |other| parse(other)?.into_result().ok();
    let (mut value, diagnostics) = parse(dialect).map(Parsed::into_parts).unwrap_or_default();
    for mut diagnostic in diagnostics {
        // An operand that is empty, or whose bytes have no places of their own, is blamed whole.
        if operand.text().is_empty() || !operand.span_of(0..0).is_empty() {
            diagnostic = diagnostic.map_spans(|_| operand.span());
        }
        if !diagnostic.has_tag::<error::Worded>() && !diagnostic.is_summary() {
            value = [Dialect::Gnu, Dialect::Bsd].into_iter().find_map(taken_by);
            diagnostic = match &value {
                Some(value) => {
                    let having = Dialect::ALL.iter().copied().filter(|&other| {
                        entry.dialects.contains(other) && taken_by(other).is_some()
                    });
                    let having = having.fold(NONE, Dialects::with);
                    error::foreign_operand(entry, operand, value, &diagnostic, dialect, having)
                }
                None => error::refused_operand(entry, operand, syntax, &diagnostic),
            };
        }
        input.report(diagnostic);
    }
    value.unwrap_or(Value::Invalid)
}

fn value(input: Chars<'_>, syntax: Syntax) -> Read<'_, Value> {
    match syntax {
        Syntax::Count => number::count(input),
        Syntax::Id => number::id(input),
        Syntax::Levels => number::levels(input),
        Syntax::Limit => number::limit(input),
        Syntax::Time => number::time(input),
        Syntax::Days => number::age(input, TimeUnit::Days),
        Syntax::Minutes => number::age(input, TimeUnit::Minutes),
        Syntax::Size => number::size(input),
        Syntax::Mode => mode::permissions(input),
        Syntax::Types => names::types(input),
        Syntax::RegexType => names::regex_type(input),
        Syntax::Format => format::format(input),
        Syntax::Owner(what) if input.is_at_end() => input.expected(what),
        _ => rest.map(|_| Value::Text).parse(input),
    }
}

/// `ignored`: whatever is left, which BSD find does not look at after a type or a unit.
fn ignored<'a>(input: Chars<'a>, whole: Chars<'_>) -> Read<'a, ()> {
    let context = input.context();
    if input.is_at_end() || !context.is_lax() {
        return Ok((input, ()));
    }
    let read = &whole.bytes()[..whole.len() - input.len()];
    rest.build(|_, at: At<Chars<'a>>| {
        at.report(error::ignored_text(whole.bytes(), read, at.span(), context.dialect));
    })
    .parse(input)
}

/// Any number of bytes of the ASCII `set`. Unlike `opt(run_of(set))`, it never affects a message.
fn any_of<'a>(set: &ByteSet) -> impl Parser<Chars<'a>, Output = &'a str, Error = Error> {
    take_while(|byte| set.contains(byte)).map(|run: Chars<'a>| run.as_utf8().unwrap_or_default())
}
