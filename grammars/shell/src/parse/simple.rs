//! Simple commands.

use bstr::ByteSlice;
use chainl::prelude::*;
use chainl_subst::embed::{
    Leading, assignment_or_word, declaration_word, is_name, late_assignment_or_word, literal_words,
    word,
};
use smallvec::SmallVec;

use super::function::function_after_name;
use super::redirect::{redirect, redirect_after, starts_redirect};
use super::state::{CommandResult, Input, Output, node, nodes};
use crate::ast::RedirectOperator::AppendOutputAndError;
use crate::ast::{Assignment, Command, List, Part, Redirect, SimpleCommand, Word};
use crate::error;

/// `simple_command = { assignment | redirect } { word | redirect }`, with at least one of them.
/// A first word that `(` follows is the name of a function.
#[inline(never)]
pub(super) fn simple_command(start: Input<'_>) -> CommandResult<'_> {
    continue_simple_command(start, start, None)
}

/// The same, when the first word may have been read already, up to `end`.
#[inline(always)]
pub(super) fn continue_simple_command<'a>(
    start: Input<'a>,
    mut end: Input<'a>,
    first: Option<Leading<'a, List<'a>>>,
) -> CommandResult<'a> {
    let mut assignments: SmallVec<[Assignment<'a>; 2]> = SmallVec::new();
    let mut words: SmallVec<[Word<'a>; 8]> = SmallVec::new();
    let mut redirects: SmallVec<[Redirect<'a>; 2]> = SmallVec::new();
    // bash forgets that it may take an array once it has read a redirection.
    let mut takes_arrays = true;
    match first {
        Some(Leading::Assignment(assignment)) => assignments.push(assignment),
        Some(Leading::Word(name)) => words.push(name),
        None => {}
    }
    loop {
        let input = end.skip_trivia();
        let (rest, word) = match input.first() {
            None | Some(b'\n' | b';' | b'|' | b')' | b'#') => break,
            Some(b'<' | b'>' | b'&') if starts_redirect(input) => {
                let (rest, redirect) = redirect(input, input, None)?;
                if redirect.operator == AppendOutputAndError
                    && !redirects.is_empty()
                    && assignments.is_empty()
                    && words.is_empty()
                {
                    check_subscript(input, &redirect.target);
                }
                redirects.push(redirect);
                (end, takes_arrays) = (rest, assignments.is_empty() && words.is_empty());
                continue;
            }
            Some(b'&') => break,
            Some(b'(') => match words[..] {
                [name] if assignments.is_empty() && redirects.is_empty() => {
                    return function_after_name(start, name, input);
                }
                _ => break,
            },
            _ if words.is_empty() => match leading_word(input, takes_arrays)? {
                (rest, Leading::Assignment(assignment)) => {
                    if !takes_arrays && matches!(assignment.value.parts(), [Part::Array(_), ..]) {
                        return rest.fail(error::array_after_redirect(assignment.span));
                    }
                    assignments.push(assignment);
                    end = rest;
                    continue;
                }
                (rest, Leading::Word(name)) => (rest, name),
            },
            _ if takes_arrays && is_declaration(&words[0]) => declaration_word(input)?,
            _ => word(input)?,
        };
        if matches!(rest.first(), Some(b'<' | b'>'))
            && let (rest, Some(redirect)) = redirect_after(input, &word, rest)?
        {
            redirects.push(redirect);
            (end, takes_arrays) = (rest, assignments.is_empty() && words.is_empty());
        } else {
            words.push(word);
            end = literal_words(rest, |word| words.push(word));
            if end.first() == Some(b'\n') {
                break;
            }
        }
    }
    if end.position() == start.position() {
        return start.expected("a command");
    }
    let command = SimpleCommand {
        span: start.span_to(end),
        assignments: nodes(end, &assignments),
        words: nodes(end, &words),
        redirects: nodes(end, &redirects),
    };
    Ok((end, Command::Simple(node(end, command))))
}

#[inline(always)]
fn leading_word(input: Input<'_>, takes_arrays: bool) -> Output<'_, Leading<'_, List<'_>>> {
    if takes_arrays { assignment_or_word(input) } else { late_assignment_or_word(input) }
}

/// Warns if `word` leaves a subscript open. It stands where bash looks for an assignment although
/// none can be, so bash takes all up to the next `]` into the word.
#[cold]
pub(super) fn check_subscript<'a>(input: Input<'a>, word: &Word<'a>) {
    let unquoted = word.parts().iter().flat_map(|part| match part {
        Part::Literal(literal) => literal.text.as_ref(),
        Part::Escape(escape) if escape.text.is_empty() => &b""[..],
        _ => b"-",
    });
    let unquoted: Vec<u8> = unquoted.copied().collect();
    let Some((name, subscript)) = unquoted.split_once_str("[") else { return };
    let depth = subscript.iter().try_fold(0_usize, |depth, byte| match byte {
        b']' => depth.checked_sub(1),
        _ => Some(depth + usize::from(*byte == b'[')),
    });
    if is_name(name) && depth.is_some() {
        input.report(error::open_subscript(word.span()));
    }
}

/// Whether the arguments of this command may assign arrays.
#[inline(always)]
fn is_declaration(name: &Word<'_>) -> bool {
    match name.as_literal() {
        Some(name) => declares(name),
        None => is_split_declaration(name),
    }
}

/// The same, for a name with line continuations in it.
fn is_split_declaration(name: &Word<'_>) -> bool {
    let is_unquoted = |part: &Part<'_>| match part {
        Part::Escape(escape) => escape.text.is_empty(),
        _ => matches!(part, Part::Literal(_)),
    };
    // Each argument asks again, so a long name must be turned away at once.
    let is_short = name.span().len() <= 64;
    is_short
        && name.parts().iter().all(is_unquoted)
        && name.unquoted().is_some_and(|name| declares(&name))
}

#[inline(always)]
fn declares(name: &[u8]) -> bool {
    matches!(
        name,
        b"alias" | b"declare" | b"eval" | b"export" | b"let" | b"local" | b"readonly" | b"typeset"
    )
}
