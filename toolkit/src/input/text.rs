//! Text as an input.

use std::borrow::Cow;
use std::iter::{Copied, successors};
use std::marker::PhantomData;
use std::slice;
use std::str::FromStr;

use nom::{Compare, CompareResult, FindSubstring, ParseTo};

use super::cursor::Item;
use super::rules::{after_splices, spelling};
use super::{Context, Cursor, Lookahead, Rules, Sealed, Source, Spaced, TextUnder};
use crate::diagnostic::Diagnostic;
use crate::display::name_token;
use crate::lexical::Lexicon;
use crate::span::Span;
use crate::text::{ByteSet, OriginMap};
use crate::tracker::Tracker;

/// How much of a token a choice by tokens sees.
const LONGEST_KEY: usize = 128;

/// What is left of a text. It is bytes, so it need not be UTF-8, and nom's parsers for bytes and
/// characters work on it.
pub type Text<'a, C = Spaced> = Cursor<'a, u8, C>;

impl<'a, C, R> TextUnder<'a, C, R> {
    /// The same text, to be read by the [`Rules`] `S`.
    #[inline(always)]
    pub fn under<S>(self) -> TextUnder<'a, C, S> {
        Cursor { shared: self.shared, bounds: self.bounds, rules: PhantomData }
    }

    /// The bytes that are left.
    #[inline]
    pub fn bytes(self) -> &'a [u8] {
        self.items()
    }

    /// The text that is left, if it is UTF-8.
    #[inline]
    pub fn as_utf8(self) -> Option<&'a str> {
        let known = self.shared.utf8.get(self.start() as usize..self.end() as usize);
        known.or_else(|| str::from_utf8(self.bytes()).ok())
    }

    /// The text that is left, with U+FFFD for what is not UTF-8.
    pub fn to_str_lossy(self) -> Cow<'a, str> {
        String::from_utf8_lossy(self.bytes())
    }

    /// The bytes of the session's input that come before this position.
    #[inline]
    pub fn behind(self) -> &'a [u8] {
        self.shared.items.get(..self.position()).unwrap_or_default()
    }

    /// The next byte.
    #[inline]
    pub fn first(self) -> Option<u8> {
        self.byte(0)
    }

    /// The byte `ahead` places after the next one.
    #[inline]
    pub fn byte(self, ahead: usize) -> Option<u8> {
        let index = self.position() + ahead;
        if index < self.end() as usize { self.shared.items.get(index).copied() } else { None }
    }

    /// The input after the longest run of bytes in `set`.
    #[inline]
    #[must_use]
    pub fn skip_while(self, set: &ByteSet) -> Self {
        self.advance(set.run(self.bytes()))
    }

    /// The span of all that is left: of a piece, once nom has cut it off.
    #[inline]
    pub fn span(self) -> Span {
        self.in_source(Span::new(self.start(), self.end()))
    }

    /// The map to the source, if this text is derived.
    #[inline]
    pub fn origin(self) -> Option<&'a OriginMap> {
        self.shared.origin
    }
}

impl<'a, C: Context, R: Rules<C>> TextUnder<'a, C, R> {
    const IS_REGULAR: bool = C::IS_REGULAR && R::ARE_OWN;

    /// The input after any line continuations.
    #[inline(always)]
    #[must_use]
    pub fn skip_splices(self) -> Self {
        let (text, context) = (self.bytes(), self.context());
        match R::splice(context, text) {
            0 => self,
            _ => self.advance(text.len() - after_splices(text, |it| R::splice(context, it)).len()),
        }
    }

    /// The bytes that are left, without their line continuations. They are only copied if there is
    /// one.
    pub fn joined(self) -> Cow<'a, [u8]> {
        let text = self.bytes();
        if (0..text.len()).all(|at| R::splice(self.context(), &text[at..]) == 0) {
            return text.into();
        }
        let places = successors(Some(self.skip_splices()), |at| Some(at.advance(1).skip_splices()));
        places.map_while(Self::first).collect()
    }

    #[inline]
    fn find_next_token(self) -> (u64, u8) {
        let (memo, text) = (&self.shared.memo, self.bytes());
        let skipped = self.context().trivia(text);
        let (skipped, first) = match text.first_chunk() {
            // The next choice waits for this byte, and a second load would wait for the first.
            Some(&pair) if skipped < 2 => {
                (skipped, (u16::from_le_bytes(pair) >> (8 * skipped)) as u8)
            }
            _ => text.get(skipped).map_or((text.len(), 0), |&first| (skipped, first)),
        };
        memo.asked.set(self.bounds);
        memo.start.set(self.bounds + skipped as u64);
        memo.first.set(first);
        (memo.start.get(), first)
    }
}

impl<'a> Item<'a> for u8 {
    type Seen = u8;
    type Iter = Copied<slice::Iter<'a, u8>>;

    #[inline]
    fn iter(items: &'a [u8]) -> Self::Iter {
        items.iter().copied()
    }
}

impl<C: Context, R: Rules<C>> Sealed for TextUnder<'_, C, R> {
    const END: &'static str = C::END;

    #[inline]
    fn tracker(&self) -> &Tracker {
        &self.shared.tracker
    }

    #[inline]
    fn index(self) -> u32 {
        self.start()
    }

    #[inline(always)]
    fn going_on_at(self, rest: Self) -> Self {
        Self { bounds: rest.bounds, ..self }
    }

    #[inline]
    fn seek(self, index: u32) -> Self {
        self.moved_to(index)
    }

    fn rewind(self, index: u32) -> Self {
        self.moved_back_to(index)
    }

    #[inline(always)]
    fn look_ahead(self) -> Lookahead<Self> {
        if !Self::IS_REGULAR {
            return Lookahead { start: self.skip_trivia(), first: None };
        }
        let memo = &self.shared.memo;
        let (bounds, first) = if memo.asked.get() == self.bounds {
            (memo.start.get(), memo.first.get())
        } else {
            self.find_next_token()
        };
        Lookahead {
            start: Self { bounds, ..self },
            first: (!C::LEXICON.ignores_case).then_some(first),
        }
    }

    #[inline]
    fn size(self) -> usize {
        self.len()
    }

    #[inline]
    fn text_up_to(&self, rest: Self) -> Option<&[u8]> {
        Some(self.up_to(rest).bytes())
    }

    fn describe_up_to(self, rest: Self) -> (String, Span) {
        // An operator's parser may go on to read blank lines or comments.
        let read = self.up_to(rest).bytes();
        let blank = read.iter().position(u8::is_ascii_whitespace);
        let name = blank.map_or(read, |blank| &read[..blank.max(1)]);
        (name_token(name), self.span_to(self.advance(name.len())))
    }

    #[inline]
    fn lexicon(self) -> &'static Lexicon {
        &C::LEXICON
    }

    #[inline]
    fn layout(&self) -> Option<&[u8]> {
        Some(self.shared.items)
    }

    #[inline(always)]
    fn first_byte(self) -> u8 {
        // Right after `skip_trivia` the optimiser knows that this holds.
        let memo = &self.shared.memo;
        if Self::IS_REGULAR && memo.asked.get() == self.bounds && memo.start.get() == self.bounds {
            return memo.first.get();
        }
        self.first().unwrap_or(0)
    }

    #[inline(always)]
    fn strip_adjacent(self, token: &str) -> Option<(Self, Self)> {
        let context = self.context();
        let length = spelling(self.bytes(), token, |text| R::splice(context, text))?;
        Some((self.skip_splices(), self.advance(length)))
    }

    #[inline]
    fn token_text(&self) -> &[u8] {
        // Chinese or Japanese without spaces is all one token, which each name would scan again.
        let near = self.up_to(self.advance(LONGEST_KEY));
        near.up_to(near.skip_token()).bytes()
    }

    fn skip_piece(self) -> Self {
        let (text, recovery) = (self.bytes(), &self.tracker().recovery);
        if let Some(length) =
            C::LEXICON.quote_at(text).and_then(|quote| recovery.string_length(quote, self, text))
        {
            return self.advance(length);
        }
        if self.open_comment().is_some() {
            return self.advance(self.len());
        }
        let rest = self.skip_token();
        match (text, rest.bytes()) {
            ([b'0'..=b'9', ..], [b'.', b'0'..=b'9', ..]) => rest.advance(1).skip_token(),
            _ => rest,
        }
    }

    fn open_string(self) -> Option<(Self, Diagnostic)> {
        let quote = C::LEXICON.quote_at(self.bytes())?;
        let (end, error) = quote.unclosed(self.under(), quote.length(self.bytes()).err()?);
        Some((end.under(), error))
    }

    fn open_comment(self) -> Option<Diagnostic> {
        let comment = C::LEXICON.comment_at(self.bytes())?;
        comment.length(self.bytes()).is_none().then(|| comment.unclosed(self.under()))
    }
}

impl<C: Context, R: Rules<C>> Source for TextUnder<'_, C, R> {
    #[inline]
    fn is_at_end(self) -> bool {
        self.is_empty()
    }

    #[inline(always)]
    fn skip_trivia(self) -> Self {
        if !Self::IS_REGULAR {
            return match R::trivia(self.context(), self.bytes()) {
                0 => self,
                length => self.advance(length),
            };
        }
        // The next question will come from the new position, and has the same answer.
        let start = self.look_ahead().start;
        self.shared.memo.asked.set(start.bounds);
        start
    }

    #[inline(always)]
    fn strip_token(self, token: &str) -> Option<Self> {
        R::match_token(self.context(), self.bytes(), token).map(|length| self.advance(length))
    }

    fn skip_token(self) -> Self {
        self.advance(R::token_len(self.context(), self.bytes()).max(1))
    }

    #[inline]
    fn span_to(self, rest: Self) -> Span {
        self.in_source(Span::new(self.start().min(rest.start()), rest.start()))
    }

    fn describe_token(self) -> String {
        match self.up_to(self.skip_token()).bytes() {
            [] => Self::END.to_owned(),
            token => name_token(token),
        }
    }
}

impl<C, R> nom::AsBytes for TextUnder<'_, C, R> {
    #[inline]
    fn as_bytes(&self) -> &[u8] {
        self.bytes()
    }
}

impl<C, R> AsRef<[u8]> for TextUnder<'_, C, R> {
    #[inline]
    fn as_ref(&self) -> &[u8] {
        self.bytes()
    }
}

impl<'a, C, R, P> Compare<P> for TextUnder<'a, C, R>
where
    &'a [u8]: Compare<P>,
{
    #[inline]
    fn compare(&self, pattern: P) -> CompareResult {
        complete(self.bytes().compare(pattern))
    }

    #[inline]
    fn compare_no_case(&self, pattern: P) -> CompareResult {
        complete(self.bytes().compare_no_case(pattern))
    }
}

#[inline]
fn complete(result: CompareResult) -> CompareResult {
    match result {
        CompareResult::Ok => CompareResult::Ok,
        CompareResult::Incomplete | CompareResult::Error => CompareResult::Error,
    }
}

impl<C, R, P: AsRef<[u8]>> FindSubstring<P> for TextUnder<'_, C, R> {
    #[inline]
    fn find_substring(&self, pattern: P) -> Option<usize> {
        memchr::memmem::find(self.bytes(), pattern.as_ref())
    }
}

impl<C, R, V: FromStr> ParseTo<V> for TextUnder<'_, C, R> {
    fn parse_to(&self) -> Option<V> {
        self.bytes().parse_to()
    }
}
