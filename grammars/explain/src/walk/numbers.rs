//! Which values are sure to be numbers, and so harmless where bash takes them for arithmetic.

use chainl::Argument;
use chainl_shell::ast::word::{Parameter, Reference, Special, Subscript};
use chainl_shell::ast::{Part, Word};

/// What a word stands for in arithmetic.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operand<'a> {
    /// A number, or other text that bash evaluates no further.
    Harmless,
    Variable(&'a [u8]),
    Other,
}

pub(super) fn of_word<'a>(word: &Word<'a>) -> Operand<'a> {
    of_parts(word.parts())
}

fn of_parts<'a>(parts: &[Part<'a>]) -> Operand<'a> {
    match parts {
        [] | [Part::Length(_) | Part::Arithmetic(_)] => Operand::Harmless,
        [Part::Literal(literal)] if is_digits(literal.text) => Operand::Harmless,
        [Part::Literal(literal)] if is_name(literal.text) => Operand::Variable(literal.text),
        [Part::DoubleQuoted(quoted)] => of_parts(quoted.parts),
        [Part::Variable(variable)] => of_parameter(variable.parameter),
        [Part::Parameter(expansion)] if !expansion.indirect && expansion.operation.is_none() => {
            of_reference(&expansion.reference)
        }
        _ => Operand::Other,
    }
}

pub(super) fn of_reference<'a, C>(reference: &Reference<'a, C>) -> Operand<'a> {
    match reference.subscript {
        // The elements are joined by any text that `IFS` holds.
        Some(Subscript::All(_)) => Operand::Other,
        _ => of_parameter(reference.parameter),
    }
}

fn of_parameter(parameter: Parameter<'_>) -> Operand<'_> {
    match parameter {
        Parameter::Special(
            Special::Status | Special::Count | Special::Process | Special::LastBackground,
        ) => Operand::Harmless,
        Parameter::Name(name) if is_integer_of_bash(name) => Operand::Harmless,
        Parameter::Name(name) => Operand::Variable(name),
        _ => Operand::Other,
    }
}

/// Whether a loop's item is a number, or a range such as `{1..9}`.
pub(super) fn is_counting(word: &Word<'_>) -> bool {
    let is_range =
        |text: &[u8]| text.iter().all(|byte| byte.is_ascii_digit() || b"{}.,-".contains(byte));
    word.as_literal().is_some_and(|text| is_range(text))
}

pub(super) fn of_argument<'a>(argument: &'a Argument<'_>) -> Operand<'a> {
    match (argument.value(), argument.text()) {
        (Some(text), _) if is_digits(text) => Operand::Harmless,
        _ if argument.is_known() || !argument.known_prefix().is_empty() => Operand::Other,
        (_, b"$#" | b"$?" | b"$$" | b"$!") => Operand::Harmless,
        // Quotes could cut the name short, as in `$a"b"`.
        (_, [b'$', b'{', name @ .., b'}'] | [b'$', name @ ..])
            if is_name(name) && argument.span().len() == argument.text().len() =>
        {
            Operand::Variable(name)
        }
        _ => Operand::Other,
    }
}

pub(super) fn is_argument(argument: &Argument<'_>) -> bool {
    of_argument(argument) == Operand::Harmless
}

pub(super) fn is_digits(text: &[u8]) -> bool {
    text.iter().all(|byte| matches!(byte, b'0'..=b'9' | b'-'))
}

pub(super) fn is_name(text: &[u8]) -> bool {
    text.first().is_some_and(|first| !first.is_ascii_digit())
        && text.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == b'_')
}

/// Whether bash keeps a number in this variable. It takes what is assigned to one for arithmetic.
pub(super) fn is_integer_of_bash(name: &[u8]) -> bool {
    matches!(
        name,
        b"RANDOM"
            | b"SRANDOM"
            | b"SECONDS"
            | b"LINENO"
            | b"OPTIND"
            | b"HISTCMD"
            | b"BASHPID"
            | b"EPOCHSECONDS"
            | b"UID"
            | b"EUID"
            | b"PPID"
    )
}
