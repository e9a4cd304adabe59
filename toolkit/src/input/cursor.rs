//! A position in a session's input.

use std::fmt;
use std::iter::Enumerate;
use std::marker::PhantomData;

use nom::error::{ErrorKind, ParseError};
use nom::{IResult, Mode, Needed, OutputMode, PResult};

use super::{Memo, OwnRules};
use crate::span::Span;
use crate::text::OriginMap;
use crate::tracker::Tracker;

/// What all the cursors of one session point to.
#[derive(Debug)]
pub(crate) struct Shared<'a, T, C> {
    pub(crate) items: &'a [T],
    /// The text that the items are or stand in, if it is known to be UTF-8. Otherwise it is empty.
    pub(crate) utf8: &'a str,
    pub(crate) origin: Option<&'a OriginMap>,
    pub(crate) context: C,
    pub(crate) memo: Memo,
    pub(crate) tracker: Tracker,
}

/// What is left of an input. Use it through its aliases, [`Text`](crate::Text),
/// [`Args`](crate::Args) and [`Tokens`](crate::Tokens).
pub struct Cursor<'a, T, C, R = OwnRules> {
    pub(super) shared: &'a Shared<'a, T, C>,
    /// The position in the low half and the end in the high half, so that a cursor travels in two
    /// registers.
    pub(super) bounds: u64,
    pub(super) rules: PhantomData<fn() -> R>,
}

impl<T, C, R> Clone for Cursor<'_, T, C, R> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, C, R> Copy for Cursor<'_, T, C, R> {}

impl<T, C, R> fmt::Debug for Cursor<'_, T, C, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Cursor({}..{})", self.start(), self.end())
    }
}

impl<'a, T, C, R> Cursor<'a, T, C, R> {
    #[inline]
    pub(crate) fn new(shared: &'a Shared<'a, T, C>) -> Self {
        let end = u32::try_from(shared.items.len()).unwrap_or(u32::MAX);
        Self { shared, bounds: u64::from(end) << 32, rules: PhantomData }
    }

    #[inline]
    pub(super) fn start(self) -> u32 {
        self.bounds as u32
    }

    #[inline]
    pub(super) fn end(self) -> u32 {
        (self.bounds >> 32) as u32
    }

    #[inline]
    fn between(self, start: u32, end: u32) -> Self {
        Self { bounds: u64::from(end) << 32 | u64::from(start), ..self }
    }

    #[inline]
    pub(super) fn moved_to(self, index: u32) -> Self {
        self.between(index.min(self.end()).max(self.start()), self.end())
    }

    pub(super) fn moved_back_to(self, index: u32) -> Self {
        self.between(index.min(self.start()), self.end())
    }

    #[inline]
    pub(super) fn items(self) -> &'a [T] {
        self.shared.items.get(self.start() as usize..self.end() as usize).unwrap_or_default()
    }

    #[inline]
    pub(super) fn in_source(self, span: Span) -> Span {
        // Most text is not derived, and its code should not make room for the call.
        #[cold]
        #[inline(never)]
        fn mapped(origin: &OriginMap, span: Span) -> Span {
            origin.map(span)
        }

        match self.shared.origin {
            None => span,
            Some(origin) => mapped(origin, span),
        }
    }

    /// The grammar's own state.
    #[inline]
    pub fn context(self) -> &'a C {
        &self.shared.context
    }

    /// How many bytes or arguments of the session's input come before this one.
    #[inline]
    pub fn position(self) -> usize {
        self.start() as usize
    }

    /// How many bytes or arguments are left.
    #[inline]
    pub fn len(self) -> usize {
        (self.end() - self.start()) as usize
    }

    /// Whether nothing is left.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.start() == self.end()
    }

    /// The input after `count` bytes or arguments, or its end.
    #[inline]
    #[must_use]
    pub fn advance(self, count: usize) -> Self {
        Self { bounds: self.bounds + count.min(self.len()) as u64, ..self }
    }

    /// The part of the input before `rest`, as an input that ends there.
    #[inline]
    #[must_use]
    pub fn up_to(self, rest: Self) -> Self {
        self.between(self.start(), rest.start().max(self.start()))
    }
}

/// The items that nom sees: bytes by value, arguments by reference.
pub trait Item<'a>: Sized + 'a {
    type Seen: Copy;
    type Iter: Iterator<Item = Self::Seen>;

    fn iter(items: &'a [Self]) -> Self::Iter;
}

// A session holds the whole input, so running out of it is never `Incomplete`.
impl<'a, T: Item<'a>, C, R> nom::Input for Cursor<'a, T, C, R> {
    type Item = T::Seen;
    type Iter = T::Iter;
    type IterIndices = Enumerate<T::Iter>;

    #[inline]
    fn input_len(&self) -> usize {
        self.len()
    }

    #[inline]
    fn take(&self, index: usize) -> Self {
        self.up_to(self.advance(index))
    }

    #[inline]
    fn take_from(&self, index: usize) -> Self {
        self.advance(index)
    }

    #[inline]
    fn take_split(&self, index: usize) -> (Self, Self) {
        (self.take_from(index), self.take(index))
    }

    #[inline]
    fn position<P: Fn(Self::Item) -> bool>(&self, predicate: P) -> Option<usize> {
        self.iter_elements().position(predicate)
    }

    #[inline]
    fn iter_elements(&self) -> Self::Iter {
        T::iter(self.items())
    }

    #[inline]
    fn iter_indices(&self) -> Self::IterIndices {
        self.iter_elements().enumerate()
    }

    #[inline]
    fn slice_index(&self, count: usize) -> Result<usize, Needed> {
        if count <= self.len() { Ok(count) } else { Err(Needed::new(count - self.len())) }
    }

    #[inline]
    fn split_at_position<P, E>(&self, predicate: P) -> IResult<Self, Self, E>
    where
        P: Fn(Self::Item) -> bool,
        E: ParseError<Self>,
    {
        Ok(self.take_split(nom::Input::position(self, predicate).unwrap_or(self.len())))
    }

    #[inline]
    fn split_at_position1<P, E>(&self, predicate: P, kind: ErrorKind) -> IResult<Self, Self, E>
    where
        P: Fn(Self::Item) -> bool,
        E: ParseError<Self>,
    {
        match nom::Input::position(self, predicate).unwrap_or(self.len()) {
            0 => Err(nom::Err::Error(E::from_error_kind(*self, kind))),
            count => Ok(self.take_split(count)),
        }
    }

    #[inline]
    fn split_at_position_mode<OM, P, E>(&self, predicate: P) -> PResult<OM, Self, Self, E>
    where
        OM: OutputMode,
        P: Fn(Self::Item) -> bool,
        E: ParseError<Self>,
    {
        let count = nom::Input::position(self, predicate).unwrap_or(self.len());
        Ok((self.take_from(count), OM::Output::bind(|| self.take(count))))
    }

    #[inline]
    fn split_at_position_mode1<OM, P, E>(
        &self,
        predicate: P,
        kind: ErrorKind,
    ) -> PResult<OM, Self, Self, E>
    where
        OM: OutputMode,
        P: Fn(Self::Item) -> bool,
        E: ParseError<Self>,
    {
        match nom::Input::position(self, predicate).unwrap_or(self.len()) {
            0 => Err(nom::Err::Error(OM::Error::bind(|| E::from_error_kind(*self, kind)))),
            count => Ok((self.take_from(count), OM::Output::bind(|| self.take(count)))),
        }
    }
}

impl<T, C, R> nom::Offset for Cursor<'_, T, C, R> {
    #[inline]
    fn offset(&self, second: &Self) -> usize {
        (second.start() - self.start()) as usize
    }
}
