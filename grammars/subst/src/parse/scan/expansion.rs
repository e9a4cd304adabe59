//! Telling the expansions in brackets apart, and the marks inside `${...}`.

use super::closers::{commands_in_braces, is_arithmetic, unpaired_bracket};
use super::*;
use crate::parse::mode::Mode;

/// What a `$` and a bracket start.
pub(crate) enum Bracketed<I> {
    Parameter,
    Commands,
    /// Commands whose end bash finds by counting parentheses.
    CountedCommands,
    /// So many bytes of commands in `${ }`.
    CommandsInBraces(usize),
    Arithmetic {
        is_square: bool,
    },
    /// An expansion that holds this bracket without its partner, where bash counts brackets.
    Unpaired(I),
}

/// The key for the choice at a `$` that a bracket follows.
#[inline(always)]
pub(crate) fn next_bracketed<'a, H: Host<'a>>(
    input: &Input<'a, H>,
    mode: &Mode,
) -> Bracketed<Input<'a, H>> {
    let (bracket, inside) = (second_mark(input), input.advance(1).skip_splices().advance(1));
    let is_script = input.context().syntax().is_script();
    if let Some(pair) = mode.pair.filter(|pair| mode.is_counted && is_script && pair.0 != bracket)
        && let Some(index) = unpaired_bracket(inside, bracket, pair)
    {
        return Bracketed::Unpaired(slice(inside, index..index + 1));
    }
    match (bracket, next_mark(&inside)) {
        (b'(', b'(') if is_arithmetic(inside.skip_splices().advance(1)) => {
            Bracketed::Arithmetic { is_square: false }
        }
        (b'(', next) if next == b'(' || mode.defers_commands => Bracketed::CountedCommands,
        (b'(', _) => Bracketed::Commands,
        (b'[', _) => Bracketed::Arithmetic { is_square: true },
        (_, b' ' | b'\t' | b'\n' | b'|') if is_script => {
            commands_in_braces(inside.strip_token("|").unwrap_or(inside))
                .map_or(Bracketed::Parameter, Bracketed::CommandsInBraces)
        }
        _ => Bracketed::Parameter,
    }
}

/// Whether `((` is next, and starts arithmetic.
pub(crate) fn opens_arithmetic<'a, H: Host<'a>>(input: &Input<'a, H>) -> bool {
    input.strip_token("((").is_some_and(is_arithmetic)
}

/// The mark before the parameter in `${...}`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sigil {
    Length,
    Indirect,
}

/// `#` and `!` are sigils only before a parameter. Otherwise they are the parameter.
#[inline(always)]
pub(crate) fn next_sigil<'a, H: Host<'a>>(input: &Input<'a, H>, closer: u8) -> Option<Sigil> {
    let sigil = match input.first()? {
        b'#' => Sigil::Length,
        b'!' => Sigil::Indirect,
        _ => return None,
    };
    let is_before_parameter = match (sigil, second_mark(input)) {
        (_, next) if NAME.contains(next) => true,
        (Sigil::Length, b'@' | b'*' | b'#' | b'?' | b'-' | b'$' | b'!') => {
            second_mark(&input.advance(1).skip_splices()) == closer
        }
        (_, next) => sigil == Sigil::Indirect && matches!(next, b'#' | b'?' | b'@' | b'*'),
    };
    is_before_parameter.then_some(sigil)
}

/// Whether bash reads the start of `operator` as a part of the parameter `special`. It does so with
/// a change of case after `#`, `?` or `-`, and it takes `${#%}` for the length of a parameter `%`.
pub(crate) fn extends_name<'a, H: Host<'a>>(
    special: char,
    operator: Input<'a, H>,
    closer: u8,
) -> bool {
    match (special, operator.first()) {
        ('#' | '?' | '-', Some(b'^' | b',' | b'~')) => true,
        ('#', Some(b'%' | b'=' | b'+' | b'/')) => {
            !operator.behind().ends_with(b"!#") && second_mark(&operator) == closer
        }
        _ => false,
    }
}

/// Whether a `:` is next that starts a slice, and not an operator like `:-`.
pub(crate) fn is_slice<'a, H: Host<'a>>(input: Input<'a, H>, closer: u8) -> bool {
    let next = input.strip_token(":").and_then(|after| after.skip_splices().first());
    next.is_some_and(|next| next != closer && !b"-=+?".contains(&next))
}

/// Blanks that a slice follows.
pub(crate) fn blanks_before_slice<'a, H: Host<'a>>(
    input: Input<'a, H>,
    closer: u8,
) -> Output<'a, H, ()> {
    let rest = input.skip_while(&BLANK);
    if rest.len() < input.len() && is_slice(rest, closer) {
        Ok((rest, ()))
    } else {
        input.mismatch()
    }
}

/// The position up to which a malformed `${...}` is plain text, if its flaw is at `place`. In
/// `${${name}}` the second `$` was taken for the parameter, but starts an expansion.
pub(crate) fn end_of_plain_text<'a, H: Host<'a>>(place: Input<'a, H>) -> usize {
    let is_in_opener = place.behind().ends_with(b"$") && matches!(next_mark(&place), b'{' | b'(');
    place.position() - usize::from(is_in_opener)
}
