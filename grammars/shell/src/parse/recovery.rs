//! What is skipped after an error.
//!
//! The toolkit skips by a lexicon's brackets and strings. That cannot work here: only the grammar
//! of words knows where a shell's quotes end, and a `)` may belong to a pattern.

use std::cell::Cell;

use bstr::BStr;
use chainl::nom;
use chainl::nom::combinator::verify;
use chainl_subst::embed::{literal_word, word};

use super::list::linebreak;
use super::prelude::*;

/// The constructs whose opener was broken or skipped in one list. Their other keywords will be
/// strays, and are not reported.
#[derive(Default)]
pub(super) struct Orphans([Cell<bool>; Construct::COUNT]);

impl Orphans {
    fn set(&self, construct: Option<Construct>, is_orphan: bool) {
        construct.into_iter().for_each(|construct| self.0[construct as usize].set(is_orphan));
    }

    fn has(&self, construct: Construct) -> bool {
        self.0[construct as usize].get()
    }
}

type Bad<'b, 'a> = &'b BadItem<'b, Input<'a>, Command<'a>>;

/// Reports a statement that cannot be read, and skips it. It is absent where the list ends.
#[cold]
pub(super) fn invalid_statement<'a>(
    input: Input<'a>,
    (bad, orphans): (Bad<'_, 'a>, &Orphans),
) -> CommandResult<'a> {
    if bad.is_absent && ends_list(input) {
        return input.mismatch();
    }
    let skipped = recognize(given((bad, orphans), if bad.is_absent { stray } else { broken }));
    // The list must move on, even if the fault is at the statement's first token.
    alt((verify(skipped, |text: &Input<'a>| !text.is_empty()), recognize(any_token)))
        .build(|text, at| {
            Command::Invalid(at.node(Invalid { span: text.span(), text: BStr::new(text.bytes()) }))
        })
        .parse(input)
}

/// Whether the next token ends the list. In the item of a `case`, the `)` of the next pattern does.
fn ends_list(input: Input<'_>) -> bool {
    let is_in_case = || input.open_block().is_some_and(|block| block.closer() == Some("esac"));
    input.is_awaited() || (is_next(&input, ")") && is_in_case())
}

/// A statement that started, and has a fault.
fn broken<'a>(input: Input<'a>, (bad, orphans): (Bad<'_, 'a>, &Orphans)) -> Output<'a, ()> {
    report(input, bad.diagnostic.clone());
    give_up_after(&bad.diagnostic, input);
    orphans.set(next_key(&input).opens(), true);
    orphans.set((next_byte(&bad.place) == b'{').then_some(Construct::Braces), true);
    preceded(measured(bad.place.position() - input.position()), given(orphans, rest_of_statement))
        .parse(input)
}

/// A token that cannot start a command, and that nothing awaits.
fn stray<'a>(input: Input<'a>, (bad, orphans): (Bad<'_, 'a>, &Orphans)) -> Output<'a, ()> {
    let key = next_key(&input);
    let Some((construct, is_last)) = key.belongs_to() else {
        report(input, error::missing_command(&found(input)));
        return match next_byte(&input) {
            b';' => any_token(input),
            _ => preceded(any_token, given(orphans, rest_of_statement)).parse(input),
        };
    };
    let may_end_pattern = key == Key::CloseParenthesis && orphans.has(Construct::Case);
    if !orphans.has(construct) && !may_end_pattern {
        report(input, hints::stray(input, construct, bad.earlier));
    }
    orphans.set(Some(construct), !is_last);
    let mut closer =
        keyword(&["then", "else", "elif", "fi", "do", "done", "esac", ";;", ";&", ";;&", "}", ")"]);
    match is_last {
        true => preceded(closer, given(orphans, rest_of_statement)).parse(input),
        false => closer.parse(input).map(|(rest, _)| (rest, ())),
    }
}

/// Skips to the end of the line, past a `;`, or to a token that ends the list.
fn rest_of_statement<'a>(input: Input<'a>, orphans: &Orphans) -> Output<'a, ()> {
    let (mut depth, mut is_first) = (0_usize, true);
    let token_in_statement = |input: Input<'a>| {
        let key = next_key(&input);
        // Among arguments a reserved word is plain text, but an operator still counts.
        let counts =
            is_first || key == Key::ItemEnd || (key == Key::CloseParenthesis && depth == 0);
        if ends_line(&input) || (counts && ends_list(input)) || (depth == 0 && is_next(&input, ";"))
        {
            return input.mismatch();
        }
        orphans.set(key.opens(), true);
        is_first = false;
        depth = match key {
            Key::OpenParenthesis => depth + 1,
            Key::CloseParenthesis => depth.saturating_sub(1),
            _ => depth,
        };
        word_or_operator(input)
    };
    let (rest, _) =
        (repeatedly(preceded(blanks(), token_in_statement)), opt(token(";"))).parse(input)?;
    orphans.set((depth > 0).then_some(Construct::Parentheses), true);
    Ok((rest, ()))
}

/// Skips the rest of a broken header: up to `keyword`, or to the start of the next statement.
#[cold]
pub(super) fn rest_of_header<'a>(input: Input<'a>, keyword: &'static str) -> Output<'a, ()> {
    let is_due = |input: &Input<'a>| is_next(input, keyword) || next_key(input) == Key::ItemEnd;
    let ends_header =
        |input: &Input<'a>| is_due(input) || ends_line(input) || next_byte(input) == b';';
    let skipped = repeatedly(dispatch!(ends_header { false => word_or_operator }));
    let end = dispatch!(is_due {
        true => success(()),
        false => preceded(opt(dispatch!(next_byte { b';' => measured(1) })), linebreak()),
    });
    preceded(skipped, end).parse(input)
}

/// Skips an operator, or a word with all its quotes. A fault in the word is not reported.
fn word_or_operator(input: Input<'_>) -> Output<'_, ()> {
    match alt((unmended(word).map(drop), any_token)).parse(input) {
        Err(nom::Err::Failure(error)) if !error.is_fatal() => {
            let (place, fault) = input.explain(nom::Err::Failure(error));
            give_up_after(&fault, input);
            measured((place.position() - input.position()).max(1)).map(drop).parse(input)
        }
        result => result,
    }
}

/// An unclosed quote or bracket takes the rest of the input, and so leaves all around it unclosed.
fn give_up_after(fault: &Diagnostic, input: Input<'_>) {
    if fault.is_incomplete() {
        input.context().state.has_given_up.set(true);
    }
}

/// A `then` that stands for `do`, or the reverse, unless something further out awaits it.
#[cold]
pub(super) fn wrong_keyword(input: Input<'_>) -> Output<'_, Spanned<&'static str>> {
    only_if(!input.is_awaited(), keyword(&["then", "do"])).parse(input)
}

/// Reads nothing, and gives an empty word in place of a missing one.
pub(super) fn missing_word(input: Input<'_>) -> Output<'_, Word<'_>> {
    measured(0).map(literal_word).parse(input)
}
