//! Simple commands.

use chainl::Error;
use chainl::nom::combinator::consumed;
use chainl::prelude::*;
use chainl_subst::embed::{
    Leading, assignment_or_word, declaration_word, late_assignment_or_word, word,
};
use smallvec::SmallVec;

use super::function::function_after_name;
use super::hints;
use super::redirect::{redirect, redirect_after};
use super::scan::{Element, next_element};
use super::state::{CommandResult, Input, Output};
use crate::ast::RedirectOperator::AppendOutputAndError;
use crate::ast::{Assignment, Command, List, Part, Redirect, SimpleCommand, Word};
use crate::error;

/// What a simple command has so far. It decides how the next word is read.
#[derive(Default)]
struct Elements<'a> {
    assignments: SmallVec<[Assignment<'a>; 2]>,
    words: SmallVec<[Word<'a>; 8]>,
    redirects: SmallVec<[Redirect<'a>; 2]>,
    /// bash takes no array once a redirection has followed an assignment or a word.
    refuses_arrays: bool,
    /// Whether the name is that of `declare` or its kin, whose arguments may assign arrays.
    declares: bool,
}

/// `simple_command = element { element }`. A lone word that `(` follows is the name of a function.
#[inline(never)]
pub(super) fn simple_command<'a>(input: Input<'a>) -> CommandResult<'a> {
    let mut elements = Elements::default();
    let (rest, ()) = repeatedly(|input| element(input, &mut elements)).parse(input)?;
    match (elements.words.as_slice(), next_byte(&rest.skip_trivia())) {
        _ if rest.len() == input.len() => input.expected("a command"),
        (&[name], b'(') if elements.assignments.is_empty() && elements.redirects.is_empty() => {
            lexeme(given(name, function_after_name)).parse(rest)
        }
        _ => Ok((rest, elements.command(input.span_to(rest), input))),
    }
}

/// `{ element }`, as the rest of a simple command that starts with `first`.
pub(super) fn simple_command_after<'a>(
    input: Input<'a>,
    first: Leading<'a, List<'a>>,
) -> CommandResult<'a> {
    let mut elements = Elements::default();
    let start = match first {
        Leading::Assignment(assignment) => {
            elements.assignments.push(assignment);
            assignment.span
        }
        Leading::Word(name) => {
            elements.add_name(name);
            name.span()
        }
    };
    let (rest, ()) = repeatedly(|input| element(input, &mut elements)).parse(input)?;
    Ok((rest, elements.command(start.to(input.span_to(rest)), input)))
}

/// Reads nothing, and gives the simple command that is only `name`.
pub(super) fn name_alone<'a>(input: Input<'a>, name: Word<'a>) -> CommandResult<'a> {
    let elements = Elements { words: [name].into_iter().collect(), ..Elements::default() };
    Ok((input, elements.command(name.span(), input)))
}

/// `element = redirect | assignment | word`. Assignments end at the first word.
#[inline(always)]
fn element<'a>(input: Input<'a>, so_far: &mut Elements<'a>) -> Output<'a, ()> {
    dispatch!(next_element {
        Some(Element::Redirect) => given(None, redirect).map(|it| so_far.add_redirect(it, input)),
        Some(Element::Word) if so_far.words.is_empty() => |input| leading(input, so_far),
        Some(Element::Word) if so_far.declares && !so_far.refuses_arrays => {
            |input| argument(input, declaration_word, so_far)
        },
        Some(Element::Word) => |input| argument(input, word, so_far),
    })
    .parse(input)
}

/// `assignment | word`, where the word is the command's name or the descriptor of a redirection.
#[inline(always)]
fn leading<'a>(input: Input<'a>, so_far: &mut Elements<'a>) -> Output<'a, ()> {
    let read = match so_far.refuses_arrays {
        true => consumed(late_assignment_or_word).parse(input),
        false => consumed(assignment_or_word).parse(input),
    };
    match read? {
        (rest, (_, Leading::Assignment(assignment))) => {
            if so_far.refuses_arrays && matches!(assignment.value.parts(), [Part::Array(_), ..]) {
                return rest.fail(error::array_after_redirect(assignment.span));
            }
            so_far.assignments.push(assignment);
            Ok((rest, ()))
        }
        (rest, (text, Leading::Word(name))) => opt(given((text, &name), redirect_after))
            .map(|redirect| match redirect {
                Some(redirect) => so_far.add_redirect(redirect, input),
                None => so_far.add_name(name),
            })
            .parse(rest),
    }
}

/// A `word` that is an argument, or the descriptor of a redirection.
#[inline(always)]
fn argument<'a>(
    input: Input<'a>,
    word: impl Parser<Input<'a>, Output = Word<'a>, Error = Error>,
    so_far: &mut Elements<'a>,
) -> Output<'a, ()> {
    let (rest, (text, word)) = consumed(word).parse(input)?;
    opt(given((text, &word), redirect_after))
        .map(|redirect| match redirect {
            Some(redirect) => so_far.add_redirect(redirect, input),
            None => so_far.words.push(word),
        })
        .parse(rest)
}

impl<'a> Elements<'a> {
    #[inline(always)]
    fn add_name(&mut self, name: Word<'a>) {
        self.declares =
            name.as_literal().map_or_else(|| is_split_declaration(&name), |it| declares(it));
        self.words.push(name);
    }

    fn add_redirect(&mut self, redirect: Redirect<'a>, input: Input<'a>) {
        self.refuses_arrays = !self.assignments.is_empty() || !self.words.is_empty();
        let is_appending = redirect.operator == AppendOutputAndError;
        if is_appending && !self.refuses_arrays && !self.redirects.is_empty() {
            hints::check_subscript(input, &redirect.target);
        }
        self.redirects.push(redirect);
    }

    #[inline(always)]
    fn command(&self, span: Span, input: Input<'a>) -> Command<'a> {
        let arena = input.context().arena;
        let (assignments, words, redirects) = (
            arena.nodes(&self.assignments),
            arena.nodes(&self.words),
            arena.nodes(&self.redirects),
        );
        Command::Simple(arena.bump().alloc(SimpleCommand { span, assignments, words, redirects }))
    }
}

#[inline(always)]
fn declares(name: &[u8]) -> bool {
    matches!(
        name,
        b"alias" | b"declare" | b"eval" | b"export" | b"let" | b"local" | b"readonly" | b"typeset"
    )
}

/// The same, for a name with line continuations in it.
fn is_split_declaration(name: &Word<'_>) -> bool {
    let is_unquoted = |part: &Part<'_>| match part {
        Part::Escape(escape) => escape.text.is_empty(),
        _ => matches!(part, Part::Literal(_)),
    };
    name.parts().iter().all(is_unquoted) && name.unquoted().is_some_and(|name| declares(&name))
}
