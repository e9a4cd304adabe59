//! Redirections.

use bstr::ByteSlice;
use chainl::prelude::*;
use chainl_subst::embed::{is_name, literal_word, word};
use smallvec::SmallVec;

use super::here_document::announce;
use super::state::{
    CommandResult, Input, Output, bash_feature, found, misread_bash_feature, node, nodes,
};
use super::tokens::{METACHARACTER, joined, spelling};
use crate::ast::RedirectOperator as Operator;
use crate::ast::{Command, Descriptor, Redirect, Redirected, Word};
use crate::error;

/// Whether a redirection's operator is next, and not `<(`, `&` or `&&`.
#[inline]
pub(super) fn starts_redirect(input: Input<'_>) -> bool {
    let second = joined(input.advance(1)).first();
    match input.first() {
        Some(b'<' | b'>') => second != Some(b'('),
        Some(b'&') => second == Some(b'>'),
        _ => false,
    }
}

/// `operator = "<" | ">" | ">>" | ">|" | "<>" | "<&" | ">&" | "&>" | "&>>" | "<<" | "<<-" | "<<<"`
#[inline]
fn operator<'a>(input: Input<'a>) -> (Input<'a>, Operator) {
    let one = input.advance(1);
    let two = joined(one).advance(1);
    let three = joined(two).advance(1);
    match (input.first(), joined(one).first(), joined(two).first()) {
        (Some(b'>'), Some(b'>'), _) => (two, Operator::Append),
        (Some(b'>'), Some(b'&'), _) => (two, Operator::DuplicateOutput),
        (Some(b'>'), Some(b'|'), _) => (two, Operator::Clobber),
        (Some(b'>'), ..) => (one, Operator::Output),
        (Some(b'&'), _, Some(b'>')) => (three, Operator::AppendOutputAndError),
        (Some(b'&'), ..) => (two, Operator::OutputAndError),
        (_, Some(b'<'), Some(b'<')) => (three, Operator::HereString),
        (_, Some(b'<'), Some(b'-')) => (three, Operator::IndentedHereDocument),
        (_, Some(b'<'), _) => (two, Operator::HereDocument),
        (_, Some(b'&'), _) => (two, Operator::DuplicateInput),
        (_, Some(b'>'), _) => (two, Operator::ReadWrite),
        _ => (one, Operator::Input),
    }
}

/// `redirect = [ descriptor ] operator word`, from its operator at `input`.
pub(super) fn redirect<'a>(
    start: Input<'a>,
    input: Input<'a>,
    descriptor: Option<Descriptor<'a>>,
) -> Output<'a, Redirect<'a>> {
    let (after, operator) = operator(input);
    match operator {
        Operator::HereString => bash_feature(input, "`<<<`", input.span_to(after)),
        Operator::OutputAndError => misread_bash_feature(input, "`&>`", input.span_to(after)),
        Operator::AppendOutputAndError => {
            misread_bash_feature(input, "`&>>`", input.span_to(after))
        }
        _ => {}
    }
    let target_start = after.skip_trivia();
    let duplicates = matches!(operator, Operator::DuplicateInput | Operator::DuplicateOutput);
    let (rest, target) = match target_start.first() {
        Some(b'-') if duplicates => {
            let rest = target_start.advance(1);
            (rest, Some(literal_word(target_start.up_to(rest))))
        }
        _ => opt(plain_word).parse_complete(target_start)?,
    };
    // In `>2>file` the `2` starts the next redirection, but `>&2>file` is fine.
    let is_taken = |target: &Word<'a>| match self::descriptor(target_start, target, rest) {
        Some(Descriptor::Number(_)) => !duplicates,
        other => other.is_some(),
    };
    let Some(target) = target.filter(|target| !is_taken(target)) else {
        let symbol = input.up_to(after);
        return rest.fail(error::missing_target(
            &spelling(symbol),
            symbol.span(),
            &found(target_start),
        ));
    };
    let mut redirect =
        Redirect { span: start.span_to(rest), descriptor, operator, target, here_document: None };
    if matches!(operator, Operator::HereDocument | Operator::IndentedHereDocument) {
        announce(&mut redirect, target_start.up_to(rest));
    }
    Ok((rest, redirect))
}

/// A word, where a comment cannot be one.
#[inline]
pub(super) fn plain_word(input: Input<'_>) -> Output<'_, Word<'_>> {
    let start = input.skip_trivia();
    if start.first() == Some(b'#') { start.mismatch() } else { word(start) }
}

/// `descriptor = digits | "{" name [ "[" subscript "]" ] "}"`, right before `<` or `>`.
pub(super) fn descriptor<'a>(
    start: Input<'a>,
    word: &Word<'a>,
    rest: Input<'a>,
) -> Option<Descriptor<'a>> {
    if !matches!(rest.first(), Some(b'<' | b'>')) {
        return None;
    }
    match &*spelling(start.up_to(rest)) {
        [digit @ b'0'..=b'9'] => Some(Descriptor::Number((digit - b'0').into())),
        digits @ [b'0'..=b'9', ..] => {
            let number: i32 = str::from_utf8(digits).ok()?.parse().ok()?;
            Some(Descriptor::Number(number.unsigned_abs()))
        }
        [b'{', variable @ .., b'}'] => {
            let (name, subscript) =
                variable.split_at(variable.find_byte(b'[').unwrap_or(variable.len()));
            let is_variable = is_name(name) && matches!(subscript, [] | [b'[', _, .., b']']);
            is_variable.then(|| Descriptor::Variable(node(rest, *word)))
        }
        _ => None,
    }
}

/// The redirection that `word` starts, if it is a descriptor.
pub(super) fn redirect_after<'a>(
    start: Input<'a>,
    word: &Word<'a>,
    input: Input<'a>,
) -> Output<'a, Option<Redirect<'a>>> {
    let Some(descriptor) = descriptor(start, word, input) else { return Ok((input, None)) };
    if let Descriptor::Variable(variable) = descriptor {
        misread_bash_feature(input, "a descriptor in `{variable}`", variable.span());
    }
    redirect(start, input, Some(descriptor)).map(|(rest, redirect)| (rest, Some(redirect)))
}

/// The redirections after a compound command that was read from `start`.
#[inline]
pub(super) fn redirected<'a>(
    start: Input<'a>,
    (input, command): (Input<'a>, Command<'a>),
) -> CommandResult<'a> {
    match input.skip_trivia().first() {
        Some(b'<' | b'>' | b'&' | b'{' | b'0'..=b'9') => with_redirects(start, input, command),
        _ => Ok((input, command)),
    }
}

fn with_redirects<'a>(
    start: Input<'a>,
    mut end: Input<'a>,
    command: Command<'a>,
) -> CommandResult<'a> {
    let mut redirects: SmallVec<[Redirect<'a>; 2]> = SmallVec::new();
    loop {
        let input = end.skip_trivia();
        let (rest, next) = match input.first() {
            _ if starts_redirect(input) => redirect(input, input, None)?,
            // After a redirection, not even a reserved word may follow.
            Some(byte) if byte != b'#' && !METACHARACTER.contains(byte) => {
                let (rest, word) = word(input)?;
                match redirect_after(input, &word, rest)? {
                    (rest, Some(next)) => (rest, next),
                    _ if word.as_literal().is_none() => {
                        return rest.fail(error::after_command(&found(input)));
                    }
                    _ => return input.fail(error::after_command(&found(input))),
                }
            }
            _ => break,
        };
        redirects.push(next);
        end = rest;
    }
    Ok((
        end,
        match redirects[..] {
            [] => command,
            _ => Command::Redirected(node(
                end,
                Redirected { span: start.span_to(end), command, redirects: nodes(end, &redirects) },
            )),
        },
    ))
}
