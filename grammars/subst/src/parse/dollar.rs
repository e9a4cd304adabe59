//! Everything that starts with `$`.

use chainl::combinator::nested;
use chainl::nom::Parser;
use chainl::{Source, Text};

use super::arithmetic::{arithmetic_expansion, is_arithmetic, square_expansion};
use super::command::{brace_substitution, command_substitution, subshell_substitution};
use super::host::{Host, Syntax};
use super::mode::Mode;
use super::parameter::braced;
use super::quote::{ansi_quoted, locale_quoted};
use super::scan::{NAME, joined, peek, run, strip};
use super::word::PartResult;
use crate::ast::{Parameter, Part, Special, Variable};

/// Whether the `$` at `input` means something, rather than standing for itself.
#[inline(always)]
pub(super) fn starts_expansion<'a, H: Host<'a>>(input: Text<'a, H>, mode: &Mode) -> bool {
    let next = joined(input.advance(1));
    match next.first() {
        Some(byte) if NAME.contains(byte) => true,
        Some(b'(' | b'#' | b'-' | b'$') => true,
        // bash reads `$?(a)` as `$` and a pattern.
        Some(b'@' | b'*' | b'?' | b'!') => {
            !mode.has_extglobs || peek(next.advance(1)) != Some(b'(')
        }
        Some(b'\'' | b'"') => mode.quoting.has_dollar_quotes(),
        Some(b'[') => input.context().syntax() != Syntax::Posix,
        other => other == Some(input.context().syntax().brackets().0),
    }
}

/// `dollar = "$" (name | digit | special | quotes | bracketed)`
#[inline]
pub(super) fn dollar<'a, H: Host<'a>>(start: Text<'a, H>, mode: &Mode) -> PartResult<'a, H> {
    let next = joined(start.advance(1));
    let after = next.advance(1);
    let (rest, parameter) = match next.first() {
        Some(digit @ b'0'..=b'9') => (after, Parameter::Positional((digit - b'0').into())),
        Some(byte) if NAME.contains(byte) => {
            let (rest, name) = run(next, &NAME);
            (rest, Parameter::Name(name))
        }
        Some(b'\'') => return ansi_quoted(start, after),
        Some(b'"') => return locale_quoted(start, after),
        other => match other.and_then(Special::from_symbol) {
            Some(special) => (after, Parameter::Special(special)),
            None => return nested(|start| bracketed(start, next, mode)).parse_complete(start),
        },
    };
    Ok((rest, Part::Variable(Variable { span: start.span_to(rest), parameter })))
}

/// `bracketed = "((" arithmetic "))" | "(" commands ")" | "[" arithmetic "]" | "{" ... "}"`
fn bracketed<'a, H: Host<'a>>(
    start: Text<'a, H>,
    bracket: Text<'a, H>,
    mode: &Mode,
) -> PartResult<'a, H> {
    let inside = bracket.advance(1);
    match bracket.first() {
        Some(b'(') => match strip(inside, b'(') {
            Some(expression) if is_arithmetic(expression) => {
                arithmetic_expansion(start, expression)
            }
            Some(_) => subshell_substitution(start, inside),
            None => command_substitution(start, inside),
        },
        Some(b'[') => square_expansion(start, inside),
        _ if matches!(peek(inside), Some(b' ' | b'\t' | b'\n' | b'|')) => {
            brace_substitution(start, inside).unwrap_or_else(|| braced(start, inside, mode))
        }
        _ => braced(start, inside, mode),
    }
}
