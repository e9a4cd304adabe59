//! The productions that the dialects share.

use std::ops::Range;

use chainl::nom::combinator::success;
use chainl::prelude::*;

use crate::ast::{Hint, Pattern};

/// The patterns of a chain, and the span of them all. `add` puts each in the list.
fn collect<Op>(
    first: Pattern,
    links: Links<Op, Pattern>,
    add: impl Fn(&mut Vec<Pattern>, Pattern),
) -> (Span, Vec<Pattern>) {
    let (start, mut all) = (first.span(), Vec::new());
    let mut span = start;
    for pattern in [first].into_iter().chain(links.map(|(_, next)| next)) {
        span = start.to(pattern.span());
        add(&mut all, pattern);
    }
    (span, all)
}

/// `item { item }`
pub(super) fn sequence_of<I: Source>(
    item: impl Production<I, Pattern>,
) -> impl Production<I, Pattern> {
    chain_flat(item, success(()), |first, links| {
        // One word may be a sequence, as the `-abc` of docopt is.
        let (span, items) = collect(first, links, |all, item| match item {
            Pattern::Sequence { items, .. } => all.extend(items),
            other => all.push(other),
        });
        Pattern::Sequence { span, items }
    })
}

/// `alternative { bar alternative }`
pub(super) fn choice_of<I: Source, Bar>(
    alternative: impl Production<I, Pattern>,
    bar: impl Production<I, Bar>,
) -> impl Production<I, Pattern> {
    chain_flat(alternative, bar, |first, links| {
        // One word may be a choice, as `file|directory` is.
        let (span, alternatives) = collect(first, links, |all, alternative| match alternative {
            Pattern::Choice { alternatives, .. } => all.extend(alternatives),
            other => all.push(other),
        });
        Pattern::Choice { span, alternatives }
    })
}

/// `atom [ ellipsis ]`
pub(super) fn repeated<I: Source>(
    atom: impl Production<I, Pattern>,
    ellipsis: impl Production<I, Span>,
) -> impl Production<I, Pattern> {
    let atom = label("an option or operand", atom);
    (atom, opt(ellipsis)).map(|(atom, ellipsis)| match ellipsis {
        Some(dots) => Pattern::Repeat { span: atom.span().to(dots), inner: grouped(atom).into() },
        None => atom,
    })
}

/// Puts a word that is a sequence or a choice in the group that it would be written with.
pub(super) fn grouped(pattern: Pattern) -> Pattern {
    match pattern {
        Pattern::Sequence { span, .. } | Pattern::Choice { span, .. } => {
            Pattern::Group { span, inner: Box::new(pattern) }
        }
        other => other,
    }
}

/// `open inner close`
pub(super) fn group<I: Source>(
    open: &'static str,
    inner: impl Production<I, Pattern>,
    close: &'static str,
) -> impl Production<I, Pattern> {
    spanned(bracketed(open, inner, close))
        .map(|group| Pattern::Group { span: group.span, inner: Box::new(group.value) })
}

/// `"[" inner "]"`
pub(super) fn optional<I: Source>(
    inner: impl Production<I, Pattern>,
) -> impl Production<I, Pattern> {
    spanned(bracketed("[", inner, "]"))
        .map(|group| Pattern::Optional { span: group.span, inner: Box::new(group.value) })
}

/// The part of the whole `input` that a layout has found.
pub(super) fn part<'a, C>(input: Text<'a, C>, range: &Range<usize>) -> Text<'a, C> {
    input.advance(range.start).up_to(input.advance(range.end))
}

/// The text between two positions.
pub(super) fn text_between<C>(start: Text<'_, C>, rest: Text<'_, C>) -> String {
    start.up_to(rest).to_str_lossy().into_owned()
}

/// The text of a word, with one space for each line break in it.
pub(super) fn one_line<C>(word: Text<'_, C>) -> String {
    let text = word.to_str_lossy();
    let lines = text.split(['\n', '\r']).map(str::trim_ascii).filter(|line| !line.is_empty());
    lines.collect::<Vec<_>>().join(" ")
}

/// The placeholder that is written as `word`.
pub(super) fn hint_of<C>(word: Text<'_, C>, optional: bool) -> Hint {
    Hint { span: word.span(), text: one_line(word), optional }
}

/// The pattern for a name that starts with a dash, if it is `--`, `--long`, `-f` or `-abc`.
pub(super) fn dashed(name: String, span: Span) -> Option<Pattern> {
    let letters = name.strip_prefix('-')?;
    let is_single = match letters.as_bytes() {
        b"-" => return Some(Pattern::Separator { span }),
        [b'-', first, ..] if first.is_ascii_alphanumeric() => true,
        letters if letters.is_empty() || letters.contains(&b'-') => return None,
        letters => letters.len() == 1,
    };
    Some(match is_single {
        true => Pattern::option(span, name, None),
        false => Pattern::Folded { span, letters: letters.to_owned() },
    })
}
