//! The way back from derived text to its source.

use smallvec::SmallVec;

use crate::span::Span;

/// Says where each byte of a derived text, such as an unquoted word, stands in its source.
///
/// ```
/// use chainl::Span;
/// use chainl::text::OriginMap;
///
/// // `a\ b` unquotes to `a b`.
/// let mut origin = OriginMap::default();
/// origin.push(1, Span::new(0, 1));
/// origin.push(1, Span::new(1, 3));
/// origin.push(1, Span::new(3, 4));
/// assert_eq!(origin.map(Span::new(1, 3)), Span::new(1, 4));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct OriginMap {
    pieces: SmallVec<[Piece; 1]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Piece {
    derived: Span,
    source: Span,
}

impl Piece {
    fn is_copy(self) -> bool {
        self.derived.len() == self.source.len()
    }

    fn map(self, span: Span) -> Span {
        if !self.is_copy() {
            return self.source;
        }
        let shift = |offset: u32| {
            self.source.start + (offset.min(self.derived.end).saturating_sub(self.derived.start))
        };
        Span::new(shift(span.start), shift(span.end))
    }
}

impl OriginMap {
    /// Adds `length` derived bytes that came from `source`. If the lengths agree they map one by
    /// one; otherwise each maps to all of `source`.
    pub fn push(&mut self, length: usize, source: Span) {
        let piece = Piece { derived: (self.len()..self.len() + length).into(), source };
        match self.pieces.last_mut() {
            // An empty text still has a place.
            None => self.pieces.push(piece),
            Some(_) if length == 0 => {}
            Some(last) if last.derived.is_empty() => *last = piece,
            Some(last) if last.is_copy() && piece.is_copy() && last.source.end == source.start => {
                last.derived.end = piece.derived.end;
                last.source.end = source.end;
            }
            Some(_) => self.pieces.push(piece),
        }
    }

    /// Adds the map of a text that follows this one.
    pub fn append(&mut self, next: &Self) {
        next.pieces.iter().for_each(|piece| self.push(piece.derived.len(), piece.source));
    }

    pub(crate) fn len(&self) -> usize {
        self.pieces.last().map_or(0, |piece| piece.derived.end as usize)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.pieces.is_empty()
    }

    /// Where a text of `length` bytes starts in the source, if it stands there as it is.
    #[inline]
    pub(crate) fn copied_from(&self, length: usize) -> Option<u32> {
        let [only] = self.pieces[..] else { return None };
        (only.derived.end as usize == length && only.is_copy()).then_some(only.source.start)
    }

    fn index_of(&self, offset: u32) -> usize {
        self.pieces.partition_point(|piece| piece.derived.end <= offset)
    }

    /// The source of a span of the derived text. A map without pieces changes nothing.
    #[inline(never)]
    pub fn map(&self, span: Span) -> Span {
        if let [only] = self.pieces[..]
            && span.start < only.derived.end
            && !span.is_empty()
        {
            return only.map(span);
        }
        let Some(last) = self.pieces.last() else { return span };
        let Some(first) = self.pieces.get(self.index_of(span.start)) else {
            return Span::at(last.source.end);
        };
        let start = first.map(span).start;
        if span.is_empty() {
            return Span::at(start);
        }
        let end = self.pieces.get(self.index_of(span.end - 1)).unwrap_or(last).map(span).end;
        Span::new(start.min(end), end.max(start))
    }

    /// The span of the derived text that came from `span` of the source: the reverse of
    /// [`map`](Self::map). It is `None` unless both ends of `span` have a place of their own there.
    /// The pieces must be in the source's order.
    ///
    /// ```
    /// use chainl::Span;
    /// use chainl::text::OriginMap;
    ///
    /// // `a\ b` unquotes to `a b`.
    /// let mut origin = OriginMap::default();
    /// origin.push(1, Span::new(0, 1));
    /// origin.push(1, Span::new(1, 3));
    /// origin.push(1, Span::new(3, 4));
    /// assert_eq!(origin.unmap(Span::new(1, 4)), Some(Span::new(1, 3)));
    /// assert_eq!(origin.unmap(Span::new(2, 4)), None);
    /// ```
    pub fn unmap(&self, span: Span) -> Option<Span> {
        if self.is_empty() {
            return Some(span);
        }
        let place = |index: usize, offset: u32| {
            let piece @ Piece { derived, source } = *self.pieces.get(index)?;
            match offset.checked_sub(source.start).filter(|_| offset <= source.end)? {
                0 => Some(derived.start),
                _ if offset == source.end => Some(derived.end),
                inside => piece.is_copy().then_some(derived.start + inside),
            }
        };
        let after = |offset: u32| self.pieces.partition_point(|piece| piece.source.end <= offset);
        let before = |offset: u32| self.pieces.partition_point(|piece| piece.source.end < offset);
        let end = place(before(span.end), span.end);
        if span.is_empty() {
            return end.map(Span::at);
        }
        Some(Span::new(place(after(span.start), span.start)?, end?)).filter(|it| it.start <= it.end)
    }

    /// A span of the derived text, grown so that it cuts no piece which maps only as a whole.
    pub(crate) fn widen(&self, span: Span) -> Span {
        let cut = |offset: u32| {
            let piece = self.pieces.get(self.index_of(offset))?;
            (!piece.is_copy() && piece.derived.start < offset).then_some(piece.derived)
        };
        [cut(span.start), cut(span.end)].into_iter().flatten().fold(span, Span::to)
    }

    /// Like [`map`](Self::map), but without what stands between the pieces. There is at least one.
    pub(crate) fn sources(&self, span: Span) -> Vec<Span> {
        if span.is_empty() || self.index_of(span.start) == self.pieces.len() {
            return vec![self.map(span)];
        }
        let (mut sources, from) = (Vec::<Span>::new(), &self.pieces[self.index_of(span.start)..]);
        for piece in from.iter().take_while(|piece| piece.derived.start < span.end) {
            let source = piece.map(span);
            match sources.last_mut() {
                Some(last) if last.end >= source.start && last.start <= source.start => {
                    *last = last.to(source)
                }
                _ => sources.push(source),
            }
        }
        sources
    }

    /// Where `span` of the source stands in the derived text, if it was copied there whole. The
    /// pieces must be in the source's order.
    pub(crate) fn copy_of(&self, span: Span) -> Option<Span> {
        if self.is_empty() {
            return Some(span);
        }
        let first = self.pieces.partition_point(|piece| piece.source.end < span.end);
        let near = self.pieces[first..].iter().take_while(|piece| piece.source.start <= span.start);
        let piece = near.filter(|piece| piece.is_copy()).last()?;
        let start = piece.derived.start + (span.start - piece.source.start);
        Some(Span::new(start, start + span.len() as u32))
    }

    /// The map that goes on through `outer`, for a source that is itself derived.
    #[must_use]
    pub fn through(&self, outer: &Self) -> Self {
        let mut composed = Self::default();
        for piece in &self.pieces {
            if !piece.is_copy() || piece.source.is_empty() || outer.is_empty() {
                composed.push(piece.derived.len(), outer.map(piece.source));
                continue;
            }
            let mut start = piece.source.start;
            while start < piece.source.end {
                let next = outer.pieces.get(outer.index_of(start));
                let end = next.map_or(u32::MAX, |next| next.derived.end).min(piece.source.end);
                composed.push((end - start) as usize, outer.map(Span::new(start, end)));
                start = end;
            }
        }
        composed
    }
}
