//! Simple commands.

use chainl_subst::embed::{
    Leading, array_after, assignment_or_word, common_argument, common_command_name,
    late_assignment_or_word, word,
};

use super::function::function_after_name;
use super::prelude::*;
use super::redirect::{redirect, redirect_after};
use crate::misread::glance;

/// What a simple command has so far. It decides how the next word is read.
#[derive(Default)]
struct Elements<'a> {
    assignments: SmallVec<[Assignment<'a>; 2]>,
    words: SmallVec<[Word<'a>; 8]>,
    redirects: SmallVec<[Redirect<'a>; 2]>,
    /// bash takes no array once a redirection has followed an assignment or a word.
    refuses_arrays: bool,
    /// Whether an element looks as if the command may be misread.
    looks_odd: bool,
}

/// `simple_command = { prefix } { suffix }`, with at least one of them. The `first` may have been
/// read already. A lone word that `(` follows is the name of a function.
#[inline(never)]
pub(super) fn simple_command<'a>(
    input: Input<'a>,
    first: Option<&Spanned<Leading<'a, List<'a>>>>,
) -> CommandResult<'a> {
    let mut all = Elements::default();
    match first.map(|first| first.value) {
        Some(Leading::Assignment(assignment)) => all.assignments.push(assignment),
        Some(Leading::Word(name)) => all.words.push(name),
        None => {}
    }
    let (rest, ()) = repeatedly(|input| prefix(input, &mut all)).parse(input)?;
    let (rest, ()) = repeatedly(|input| suffix(input, &mut all)).parse(rest)?;
    let span = first.iter().fold(input.span_to(rest), |span, first| first.span.to(span));
    match (all.words.as_slice(), all.assignments.len() + all.redirects.len()) {
        ([], 0) => input.expected("a command"),
        (&[name], 0) if next_byte(&rest.skip_trivia()) == b'(' => {
            lexeme(given(name, function_after_name)).parse(rest)
        }
        _ => Ok((rest, all.command(span, input))),
    }
}

/// Reads nothing, and gives the simple command that is only `name`.
pub(super) fn name_alone<'a>(input: Input<'a>, name: Word<'a>) -> CommandResult<'a> {
    let only = Elements { words: smallvec::smallvec![name], ..Elements::default() };
    Ok((input, only.command(name.span(), input)))
}

/// `prefix = redirect | assignment | word`. It is absent once a word, the name, has been read.
#[inline(always)]
fn prefix<'a>(input: Input<'a>, all: &mut Elements<'a>) -> Output<'a, ()> {
    if !all.words.is_empty() {
        return input.mismatch();
    }
    if let Some((rest, name)) = common_command_name(input) {
        all.looks_odd |= glance::at_name(input.bytes(), 1);
        all.words.push(name);
        return Ok((rest, ()));
    }
    dispatch!(next_element {
        Some(Element::Redirect) => |input| any_redirect(input, all),
        Some(Element::Word) => |input| leading(input, all),
    })
    .parse(input)
}

/// `leading = assignment | word`
#[inline(never)]
fn leading<'a>(input: Input<'a>, all: &mut Elements<'a>) -> Output<'a, ()> {
    let is_late = all.refuses_arrays;
    match if is_late { late_assignment_or_word(input)? } else { assignment_or_word(input)? } {
        (rest, Leading::Word(name)) => {
            all.looks_odd |= glance::at_name(input.bytes(), name.parts().len());
            word_or_descriptor(rest, (input.up_to(rest), name), all)
        }
        (rest, Leading::Assignment(assignment)) => {
            if is_late && matches!(assignment.value.parts(), [Part::Array(_), ..]) {
                return rest.fail(error::array_after_redirect(assignment.span));
            }
            all.looks_odd |= glance::at_value(&assignment.value, next_byte(&rest));
            all.assignments.push(assignment);
            Ok((rest, ()))
        }
    }
}

/// `suffix = redirect | argument`
#[inline(always)]
fn suffix<'a>(input: Input<'a>, all: &mut Elements<'a>) -> Output<'a, ()> {
    if let Some((rest, word)) = common_argument(input) {
        all.looks_odd |= glance::at_argument(input.byte(1).unwrap_or(0));
        all.words.push(word);
        return Ok((rest, ()));
    }
    dispatch!(next_element {
        Some(Element::Redirect) => |input| any_redirect(input, all),
        Some(Element::Word) => |input| argument(input, all),
    })
    .parse(input)
}

/// `argument = word [ array ]`. Only `declare` and its kin take arrays.
#[inline(never)]
fn argument<'a>(input: Input<'a>, all: &mut Elements<'a>) -> Output<'a, ()> {
    all.looks_odd |= glance::at_argument(next_byte(&input));
    let (rest, word) = word(input)?;
    match rest.first() {
        Some(b'(') if all.takes_array() => given((input.up_to(rest), word), array_after)
            .map(|word| all.words.push(word))
            .parse(rest),
        _ => word_or_descriptor(rest, (input.up_to(rest), word), all),
    }
}

#[inline(never)]
fn any_redirect<'a>(input: Input<'a>, all: &mut Elements<'a>) -> Output<'a, ()> {
    given(None, redirect).map(|it| all.add_redirect(it, input)).parse(input)
}

/// Keeps the `word` that was read from `text`, or else the redirection whose descriptor it is.
#[inline(always)]
fn word_or_descriptor<'a>(
    input: Input<'a>,
    (text, word): (Input<'a>, Word<'a>),
    all: &mut Elements<'a>,
) -> Output<'a, ()> {
    let Some(form) = scan::descriptor(text, input) else {
        all.words.push(word);
        return Ok((input, ()));
    };
    given((form, word), redirect_after).map(|it| all.add_redirect(it, input)).parse(input)
}

impl<'a> Elements<'a> {
    fn add_redirect(&mut self, redirect: Redirect<'a>, input: Input<'a>) {
        self.refuses_arrays = !self.assignments.is_empty() || !self.words.is_empty();
        let is_appending = redirect.operator == RedirectOperator::AppendOutputAndError;
        if is_appending && !self.refuses_arrays && !self.redirects.is_empty() {
            hints::check_subscript(input, &redirect.target);
        }
        self.redirects.push(redirect);
    }

    #[inline(always)]
    fn command(&self, span: Span, input: Input<'a>) -> Command<'a> {
        let (shell, arena) = (input.context(), input.context().arena);
        let (words, redirects) = (arena.nodes(&self.words), arena.nodes(&self.redirects));
        let assignments = arena.nodes(&self.assignments);
        let command = &*arena.bump().alloc(SimpleCommand { span, assignments, words, redirects });
        if self.looks_odd && glance::is_odd(command) {
            shell.keep(Odd::Command(command));
        }
        shell.note(move |notes| notes.commands.borrow_mut().push(command));
        Command::Simple(command)
    }

    /// Whether the next argument may assign an array.
    #[cold]
    fn takes_array(&self) -> bool {
        const DECLARATIONS: [&[u8]; 8] =
            [b"alias", b"declare", b"eval", b"export", b"let", b"local", b"readonly", b"typeset"];
        // Each array asks again, so a long name must be turned away at once.
        let is_plain = |name: &&Word<'_>| name.span().len() <= 64 && hints::is_unquoted(name);
        let name = self.words.first().filter(is_plain).and_then(Word::unquoted);
        !self.refuses_arrays && name.is_some_and(|name| DECLARATIONS.contains(&&*name))
    }
}
