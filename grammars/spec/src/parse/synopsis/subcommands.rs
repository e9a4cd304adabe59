//! The words at the start of a usage that are literals.

use std::slice;

use chainl::{Diagnostic, Span};

use super::idioms::left_out;
use super::vocabulary::{is_placeholder, is_verb};
use super::written::{Marks, Words, items};
use crate::ast::{Pattern, Usage};
use crate::error;

/// What the starts of all lines show about the words after the program.
pub(super) struct Subcommands {
    marks: Marks,
    /// Whether two lines have different words directly after the program.
    first_words_differ: bool,
    /// How many words it takes to tell the lines apart, if they all have one program.
    telling_words: usize,
}

impl Subcommands {
    pub(super) fn of(usages: &[Usage], marks: Marks, words: Words<'_>) -> Self {
        let mut firsts = usages.iter().filter_map(|usage| words.keyword(items(usage).first()?));
        let first_words_differ = firsts.next().is_some_and(|one| firsts.any(|other| other != one));
        let start = |usage| -> Vec<&str> {
            let after_options = items(usage).iter().skip_while(|item| is_only_options(item));
            after_options.map_while(|item| words.keyword(item)).collect()
        };
        let has_one_program = usages.iter().all(|usage| usage.program == usages[0].program);
        let starts: Vec<_> = usages.iter().map(start).filter(|start| !start.is_empty()).collect();
        let tells = |&place: &usize| {
            let mut here = starts.iter().filter_map(|start| start.get(place));
            here.clone().any(|word| !is_placeholder(word))
                && here.next().is_some_and(|one| here.any(|other| other != one))
        };
        // Deeper than this, the words are no longer subcommands.
        let place = (0..4).find(tells).filter(|_| words.guesses && has_one_program);
        Self { marks, first_words_differ, telling_words: place.map_or(0, |place| place + 1) }
    }

    /// Makes literals of the words that start a line, where they can be told to be subcommands.
    pub(super) fn settle(
        &self,
        usage: &mut Usage,
        words: Words<'_>,
        warn: &mut dyn FnMut(Diagnostic),
    ) {
        if let Some(Pattern::Sequence { items, .. }) = &mut usage.pattern {
            split_omission(items, words, warn);
        }
        let items = match &mut usage.pattern {
            Some(Pattern::Sequence { items, .. }) => items,
            Some(single) => slice::from_mut(single),
            None => return,
        };
        let keywords = |items: &[Pattern]| {
            items.iter().take_while(|item| words.keyword(item).is_some()).count()
        };
        let bare = items.iter().take_while(|item| words.bare(item).is_some()).count();
        let leading = match items.get(bare) {
            Some(next) if next.starts_with_option() => keywords(items),
            Some(next) if words.guesses && words.is_braced_choice(next) => keywords(items),
            _ => keywords(items).min(usize::from(self.first_words_differ)),
        };
        let options = items.iter().take_while(|item| is_only_options(item)).count();
        let telling = options..options + keywords(&items[options..]).min(self.telling_words);
        // The place of `host` in `host [-v]` makes it a subcommand, and its name does not.
        if let [first, ..] = &items[..leading]
            && let Some(word) = words.bare(first).filter(|word| is_placeholder(word))
            && words.guesses
            && self.marks == Marks::None
            && !self.first_words_differ
        {
            warn(error::guessed_subcommand(word, first.span()));
        }
        (0..leading).chain(telling).for_each(|index| words.make_literal(&mut items[index]));
        if words.guesses && self.marks == Marks::None {
            up_to_verb(&mut items[options..], words, warn);
        }
    }
}

/// In `tipc node show`, the verb is a subcommand, and so are the words before it.
fn up_to_verb(items: &mut [Pattern], words: Words<'_>, warn: &mut dyn FnMut(Diagnostic)) {
    let is_word =
        |item: &&Pattern| matches!(item, Pattern::Literal { .. }) || words.keyword(item).is_some();
    let verb = items.iter().take_while(is_word).enumerate().find_map(|(index, item)| {
        let verb = words.keyword(item).filter(|word| is_verb(word))?;
        Some((index, error::guessed_subcommand(verb, item.span())))
    });
    if let Some((index, warning)) = verb {
        warn(warning);
        items[..=index].iter_mut().for_each(|word| words.make_literal(word));
    }
}

fn is_only_options(item: &Pattern) -> bool {
    item.descendants().all(|part| part.is_option() || !part.children().is_empty())
}

/// In `tc qdisc ... add`, the ellipsis repeats nothing: it stands for arguments that are left out.
fn split_omission(items: &mut Vec<Pattern>, words: Words<'_>, warn: &mut dyn FnMut(Diagnostic)) {
    let is_keyword = |item: &Pattern| words.bare(item).is_some_and(|word| !is_placeholder(word));
    let place = items.iter().take_while(|item| words.keyword(item).is_some()).count();
    let [Pattern::Repeat { span, inner }, next, ..] = &items[place..] else { return };
    let gap = Span::new(inner.span().end, span.end);
    let is_apart = words.source[gap.range()].starts_with(b" ");
    if words.guesses && is_apart && words.keyword(inner).is_some() && is_keyword(next) {
        warn(error::guessed_omission(*span));
        let word = *inner.clone();
        items.splice(place..=place, [word, left_out(gap)]);
        items[..place + 3].iter_mut().for_each(|word| words.make_literal(word));
    }
}
