//! Redirections.

use chainl_subst::embed::{literal_word, word};

use super::here_document::announce;
use super::prelude::*;
use crate::ast::RedirectOperator as Operator;

/// `redirect = [ descriptor ] operator target`, from its operator.
#[inline(never)]
pub(super) fn redirect<'a>(
    input: Input<'a>,
    descriptor: Option<Spanned<Descriptor<'a>>>,
) -> Output<'a, Redirect<'a>> {
    let (input, (written, operator)) = terminated(consumed(operator), blanks()).parse(input)?;
    let span = written.span();
    let duplicates = matches!(operator, Operator::DuplicateInput | Operator::DuplicateOutput);
    let target = dispatch!(next_byte {
        b'-' if duplicates => measured(1).map(literal_word),
        _ => plain_word,
    });
    opt(target)
        .try_build(|target, at| {
            // In `>2>file` the `2` starts the next redirection, but in `>&2>file` it does not.
            let is_taken = scan::descriptor(at.read(), at.rest())
                .is_some_and(|form| form == DescriptorForm::Variable || !duplicates);
            let Some(target) = target.filter(|_| !is_taken) else {
                return Err(error::missing_target(&written.joined(), span, &found(input)));
            };
            quirks::check_target(at);
            let span = descriptor.map_or(span, |it| it.span).to(at.span());
            let descriptor = descriptor.map(|it| it.value);
            let mut redirect = Redirect { span, descriptor, operator, target, here_document: None };
            if matches!(operator, Operator::HereDocument | Operator::IndentedHereDocument) {
                announce(&mut redirect, at.read());
            }
            Ok(redirect)
        })
        .parse(input)
}

/// `operator = ">" | ">>" | ">&" | ">|" | "&>" | "&>>" | "<" | "<<" | "<<-" | "<<<" | "<&" | "<>"`
fn operator(input: Input<'_>) -> Output<'_, Operator> {
    let (rest, Spanned { value: operator, span }) = dispatch!(next_byte {
        b'>' => adjacent_symbol(&[(">", Operator::Output), (">>", Operator::Append), (">&", Operator::DuplicateOutput), (">|", Operator::Clobber)]),
        b'&' => adjacent_symbol(&[("&>", Operator::OutputAndError), ("&>>", Operator::AppendOutputAndError)]),
        b'<' => adjacent_symbol(&[
            ("<", Operator::Input),
            ("<<", Operator::HereDocument),
            ("<<-", Operator::IndentedHereDocument),
            ("<<<", Operator::HereString),
            ("<&", Operator::DuplicateInput),
            ("<>", Operator::ReadWrite),
        ]),
    })
    .parse(input)?;
    match operator {
        Operator::HereString => bash_feature(input, "`<<<`", span),
        Operator::OutputAndError => misread_bash_feature(input, "`&>`", span),
        Operator::AppendOutputAndError => misread_bash_feature(input, "`&>>`", span),
        _ => {}
    }
    Ok((rest, operator))
}

/// The redirection after `word`, which is a descriptor of this `form`.
pub(super) fn redirect_after<'a>(
    input: Input<'a>,
    (form, word): (DescriptorForm, Word<'a>),
) -> Output<'a, Redirect<'a>> {
    let descriptor = match form {
        DescriptorForm::Number(number) => Descriptor::Number(number),
        DescriptorForm::Variable => {
            misread_bash_feature(input, "a descriptor in `{variable}`", word.span());
            Descriptor::Variable(input.context().arena.bump().alloc(word))
        }
    };
    redirect(input, Some(Spanned::new(descriptor, word.span())))
}

/// `{ redirect }`, after a compound command.
#[inline(always)]
pub(super) fn trailing_redirects<'a>(input: Input<'a>) -> Output<'a, &'a [Redirect<'a>]> {
    let mut is_first = true;
    let next = dispatch!(next_after_compound(std::mem::take(&mut is_first)) {
        Some(Element::Redirect) => given(None, redirect),
        Some(Element::Word) => numbered_redirect,
    });
    gather(next, |redirects| input.context().arena.nodes(redirects)).parse(input)
}

/// `descriptor operator target`, where no other word may stand.
fn numbered_redirect(input: Input<'_>) -> Output<'_, Redirect<'_>> {
    let (rest, (text, word)) = consumed(word).parse(input)?;
    // Recovery goes on before a literal, which may be a reserved word. It goes on after any other
    // word, since reading a substitution twice would double the work at each level of nesting.
    let place = if word.as_literal().is_some() { input } else { rest };
    match scan::descriptor(text, rest) {
        Some(form) => redirect_after(rest, (form, word)),
        None => place.fail(error::after_command(&found(input))),
    }
}

/// A word, where a comment cannot be one.
#[inline(never)]
pub(super) fn plain_word(input: Input<'_>) -> Output<'_, Word<'_>> {
    dispatch!(next_byte { first if first != b'#' => |input| word(input) }).parse(input)
}
