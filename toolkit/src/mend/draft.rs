//! An input with the mends so far, and the edits that make the next.

use std::borrow::Cow;

use crate::input::Argument;
use crate::span::Span;
use crate::text::{OriginMap, quote};

/// Text in place of a range of bytes or arguments.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Edit {
    pub(super) range: Span,
    pub(super) text: String,
}

impl Edit {
    pub(super) fn insert(at: u32, text: impl Into<String>) -> Self {
        Self::replace(Span::at(at), text)
    }

    pub(super) fn replace(range: Span, text: impl Into<String>) -> Self {
        Self { range, text: text.into() }
    }

    /// Leaves out the characters at both ends that stay as they are in `old`, so that they keep
    /// their own spans.
    pub(super) fn trim(&mut self, old: &[u8]) {
        let new = self.text.as_bytes();
        let is_kept = |(old, new): &(&u8, &u8)| old == new && new.is_ascii();
        let end = old.iter().rev().zip(new.iter().rev()).take_while(is_kept).count();
        let (old, new) = (&old[..old.len() - end], &new[..new.len() - end]);
        let start = old.iter().zip(new).take_while(is_kept).count();
        self.range = Span::new(self.range.start + start as u32, self.range.end - end as u32);
        self.text = self.text[start..new.len()].to_owned();
    }
}

/// What an input is made of: bytes, or arguments.
pub(crate) trait Medium: Clone {
    /// Appends `text`, which stands for `span` of the source.
    fn write(text: &str, span: Span, items: &mut Vec<Self>);

    /// Where `range` of `items` stands in the source.
    fn span(items: &[Self], origin: &OriginMap, range: Span) -> Span;

    /// How the source would spell `text`, in place of `range`.
    fn spelling(text: String, range: Span) -> String;

    /// The items as text, if they are that.
    fn bytes(items: &[Self]) -> Option<&[u8]>;
}

impl Medium for u8 {
    fn write(text: &str, _: Span, items: &mut Vec<u8>) {
        items.extend_from_slice(text.as_bytes());
    }

    fn span(_: &[u8], origin: &OriginMap, range: Span) -> Span {
        origin.map(range)
    }

    fn spelling(text: String, _: Span) -> String {
        text
    }

    fn bytes(items: &[u8]) -> Option<&[u8]> {
        Some(items)
    }
}

impl Medium for Argument<'_> {
    fn write(text: &str, span: Span, items: &mut Vec<Self>) {
        items.extend(text.split_whitespace().map(|word| Argument::new(word.to_owned(), span)));
    }

    fn span(items: &[Self], _: &OriginMap, range: Span) -> Span {
        match (&items[range.range()], &items[..range.start as usize]) {
            ([first, ..], _) => first.span().to(items[range.end as usize - 1].span()),
            ([], [.., previous]) => Span::at(previous.span().end),
            ([], []) => Span::at(items.first().map_or(0, |next| next.span().start)),
        }
    }

    fn spelling(text: String, range: Span) -> String {
        let words = text.split_whitespace().map(quote).collect::<Vec<_>>().join(" ");
        match range {
            Span { start: 0, end: 0 } => format!("{words} "),
            _ if range.is_empty() => format!(" {words}"),
            _ => words,
        }
    }

    fn bytes(_: &[Self]) -> Option<&[u8]> {
        None
    }
}

/// An input, and where its bytes stand in the source.
#[derive(Clone, Debug)]
pub(super) struct Draft<'s, T: Clone> {
    pub(super) items: Cow<'s, [T]>,
    pub(super) origin: OriginMap,
}

impl<'s, T: Medium> Draft<'s, T> {
    pub(super) fn new(source: &'s [T]) -> Self {
        Self { items: Cow::Borrowed(source), origin: OriginMap::default() }
    }

    pub(super) fn len(&self) -> u32 {
        Span::from(0..self.items.len()).end
    }

    pub(super) fn span(&self, range: Span) -> Span {
        T::span(&self.items, &self.origin, range)
    }

    /// The input after `edits`, which are in order and do not overlap.
    pub(super) fn edited<'e>(&self, edits: impl IntoIterator<Item = &'e Edit>) -> Self {
        let (mut items, mut origin, mut done) = (Vec::new(), OriginMap::default(), 0);
        let end = Edit::insert(self.len(), "");
        for Edit { range, text } in edits.into_iter().map(|edit| edit as &Edit).chain([&end]) {
            let kept = Span::new(done, range.start);
            items.extend_from_slice(&self.items[kept.range()]);
            origin.push(kept.len(), kept);
            let before = items.len();
            T::write(text, self.span(*range), &mut items);
            let written = &items[before..];
            // Nodes must not overlap, so of several words only the last stands for the old text.
            let lead = T::bytes(written).map_or(0, before_last_word);
            origin.push(lead, Span::at(range.start));
            origin.push(written.len() - lead, *range);
            done = range.end;
        }
        Self { items: Cow::Owned(items), origin: origin.through(&self.origin) }
    }
}

/// How many bytes come before the last of several words, or 0 if there is only one.
fn before_last_word(text: &[u8]) -> usize {
    let blank = text.trim_ascii_end().iter().rposition(u8::is_ascii_whitespace);
    blank.filter(|&at| !text[..at].trim_ascii().is_empty()).map_or(0, |at| at + 1)
}
