//! A usage or a rule of a synopsis.

use chainl::nom::combinator::verify;
use chainl::prelude::*;

use super::option::option;
use super::value::attached_value;
use super::word::{operand, quoted};
use super::{Input, Output, Page, idioms, scan};
use crate::ast::{Pattern, Rule, Usage};
use crate::error;
use crate::name::NAME;
use crate::parse::forms::{
    choice_of, group, grouped, optional, repeated, sequence_of, text_between,
};
use crate::parse::readable;
use crate::parse::scan::{token_by, without_angles};

/// `usage = [ program ] [ choice ]`
pub(super) fn usage(input: Input<'_>) -> Output<'_, Usage> {
    let guesses = input.context().guesses;
    let name = token_by(move |text| scan::program(text, guesses).map_or(0, <[u8]>::len));
    let program = name.map(|name: Input<'_>| name.to_str_lossy().into_owned());
    preceded(readable, (opt(program), opt(choice)))
        .build(|(program, pattern), at| {
            if let Some(dots) = pattern.as_ref().filter(|all| idioms::is_left_out(all)) {
                at.report(error::guessed_anything(dots.span()));
            }
            Usage { span: at.span(), program, pattern }
        })
        .parse(input)
}

/// `rule = name ( ":=" | "::=" ) choice`
pub(super) fn rule(input: Input<'_>) -> Output<'_, Rule> {
    preceded(readable, (token_by(scan::rule_name), keyword(&[":=", "::="]), choice))
        .build(|(name, _, pattern), at| Rule {
            span: at.span(),
            name: without_angles(&name.to_str_lossy()).to_owned(),
            pattern,
        })
        .parse(input)
}

/// `choice = sequence { "|" sequence }`
fn choice(input: Input<'_>) -> Output<'_, Pattern> {
    let guesses = input.context().guesses;
    choice_of(sequence, token("|"))
        .map(|choice| if guesses { idioms::values_of_an_option(choice) } else { choice })
        .parse(input)
}

/// `sequence = term { term }`
fn sequence(input: Input<'_>) -> Output<'_, Pattern> {
    let bound = |mut sequence: Pattern| {
        if let Pattern::Sequence { items, .. } = &mut sequence {
            *items = items.drain(..).map(grouped).collect();
        }
        sequence
    };
    sequence_of(term).map(bound).parse(input)
}

/// `term = atom { inner-bar atom } [ ellipsis ] | ellipsis`
fn term(input: Input<'_>) -> Output<'_, Pattern> {
    let guesses = input.context().guesses;
    let ellipsis = || lexeme(token_by(move |text| scan::ellipsis(text, guesses))).map(Input::span);
    let word = choice_of(atom, only_if(guesses, inner_bar)).map(idioms::aliases_with_a_value);
    alt((repeated(word, ellipsis()), only_if(guesses, ellipsis()).map(idioms::left_out)))
        .parse(input)
}

/// `inner-bar = "|"`, with no space on either side, as in `file|directory`.
fn inner_bar(input: Input<'_>) -> Output<'_, Input<'_>> {
    let is_in_brackets = input.context().is_in_brackets.get();
    let is_bar = input.first().is_some_and(|next| b"|,/".contains(&next));
    let first = if is_bar { scan::start_of_last_word(input.behind()) } else { b' ' };
    token_by(move |text| scan::inner_bar(first, text, is_in_brackets)).parse(input)
}

/// `atom = option | quoted | operand | "[" choice "]" | ( "(" choice ")" | braces ) [ value ]`
fn atom(input: Input<'_>) -> Output<'_, Pattern> {
    let page = input.context();
    let inner = || within(|page: &Page<'_>| &page.is_in_brackets, |_| true, choice);
    let leaf = lexeme(alt((option, quoted, operand)));
    let optional =
        optional(inner()).map(|it| if page.guesses { idioms::in_brackets(it) } else { it });
    let group = alt((group("(", inner(), ")"), group("{", alt((list, inner())), "}")));
    let has_value = |input: Input<'_>| matches!(input.bytes(), [b'=', ..] | [b'[', b'=', ..]);
    let value = |input| opt(only_if(page.guesses && has_value(input), attached_value)).parse(input);
    let valued = (group, value).map(|(group, value)| idioms::options_with_a_value(group, value));
    label("an option or operand", alt((leaf, optional, valued))).parse(input)
}

/// `list = name "," name { "," name }`, as argparse writes its choices.
fn list(input: Input<'_>) -> Output<'_, Pattern> {
    let names = choice_of(lexeme(listed_name), token(","));
    verify(names, |list: &Pattern| matches!(list, Pattern::Choice { .. })).parse(input)
}

fn listed_name(input: Input<'_>) -> Output<'_, Pattern> {
    if !input.first().is_some_and(|first| first.is_ascii_alphanumeric()) {
        return input.expected("a word");
    }
    let rest = input.skip_while(&NAME);
    Ok((rest, Pattern::Literal { span: input.span_to(rest), text: text_between(input, rest) }))
}
