//! Everything that starts with `$`.

use chainl::combinator::nested;
use chainl::nom::Parser;
use chainl::{Source, Text};

use super::arithmetic::{arithmetic_expansion, is_arithmetic, square_expansion};
use super::balance::{lookahead, unpaired_bracket};
use super::command::{brace_substitution, command_substitution, deferred_substitution};
use super::host::{Host, Syntax, report_late};
use super::mode::Mode;
use super::parameter::braced;
use super::quote::{ansi_quoted, locale_quoted};
use super::scan::{NAME, joined, peek, run, strip};
use super::word::{PartResult, malformed_part};
use crate::ast::{Parameter, Part, Special, Variable};
use crate::error;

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
    if mode.is_counted
        && let Some(opener) = opener_cut_off(start, bracket, mode)
    {
        return Ok((inside, opener));
    }
    match bracket.first() {
        Some(b'(') => match strip(inside, b'(') {
            Some(expression) if is_arithmetic(expression) => {
                arithmetic_expansion(start, expression)
            }
            None if !mode.defers_commands => command_substitution(start, inside),
            _ => deferred_substitution(start, inside),
        },
        Some(b'[') => square_expansion(start, inside),
        _ if matches!(peek(inside), Some(b' ' | b'\t' | b'\n' | b'|')) => {
            brace_substitution(start, inside).unwrap_or_else(|| braced(start, inside, mode))
        }
        _ => braced(start, inside, mode),
    }
}

/// Where bash counts brackets, it also counts those in `${ }` and `$[ ]`. If they do not pair up
/// in this one, it is reported, and its opener is a part of its own: what follows is counted too.
fn opener_cut_off<'a, H: Host<'a>>(
    start: Text<'a, H>,
    bracket: Text<'a, H>,
    mode: &Mode,
) -> Option<Part<'a, H::Commands>> {
    let (inside, pair) = (bracket.advance(1), mode.pair?);
    let (open, close, closer) = match bracket.first()? {
        own if own == pair.0 || !start.context().syntax().is_script() => return None,
        b'{' => ("${", "}", b'}'),
        b'[' => ("$[", "]", b']'),
        _ => return None,
    };
    let index = unpaired_bracket(inside.bytes(), closer, pair, lookahead(inside.limits()))?;
    let unpaired = inside.advance(index).up_to(inside.advance(index + 1));
    let (span, found) = (start.span_to(inside), format!("`{}`", unpaired.to_str_lossy()));
    let fault = match unpaired.first() == Some(pair.0) {
        true => error::counted_bracket(&found, unpaired.span(), open, span),
        false => error::not_closed_here(open, span, close, &found, unpaired.span()),
    };
    report_late(start, fault);
    Some(malformed_part(start.up_to(inside)))
}
