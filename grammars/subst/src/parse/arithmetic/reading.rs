//! The step from the word to the expression.

use std::cell::Cell;
use std::ops::Range;

use bumpalo::Bump;
use chainl::combinator::gather;
use chainl::nom::Parser;
use chainl::{Context, Diagnostic, Session, Source, Span, Text, TextResult};
use smallvec::{SmallVec, smallvec};

use super::ArithmeticResult;
use super::expression::optional_expression;
use crate::ast::{Arithmetic, Expression, Part, SecondView, Word};
use crate::error;
use crate::parse::host::{Host, report_late};
use crate::parse::mode::Mode;
use crate::parse::word::{literal_part, literal_word, part_from};

/// Text that has been read as a word. It is the context in which the expression is then parsed, so
/// that no expansion is read twice.
pub(in crate::parse) struct Reading<'a, H: Host<'a>> {
    pub(in crate::parse) text: Text<'a, H>,
    pub(in crate::parse) word: Word<'a, H::Commands>,
    /// Where each part of the word ends, counted from the start of `text`.
    ends: SmallVec<[u32; 4]>,
}

/// The input of the expression grammar. Its positions count from the start of the reading.
pub(super) type Input<'s, 'a, H> = Text<'s, &'s Reading<'a, H>>;
pub(super) type Output<'s, 'a, H, O> = TextResult<'s, O, &'s Reading<'a, H>>;

impl<'a, H: Host<'a>> Context for &Reading<'a, H> {
    const IS_REGULAR: bool = true;

    #[inline]
    fn trivia(&self, text: &[u8]) -> usize {
        let mut rest = text;
        loop {
            rest = match rest {
                [b' ' | b'\t' | b'\n', after @ ..] | [b'\\', b'\n', after @ ..] => after,
                [b'\r', b'\n', after @ ..] | [b'\\', b'\r', b'\n', after @ ..]
                    if !self.text.context().syntax().is_script() =>
                {
                    after
                }
                _ => return text.len() - rest.len(),
            };
        }
    }

    #[inline]
    fn match_token(&self, text: &[u8], token: &str) -> Option<usize> {
        text.starts_with(token.as_bytes()).then_some(token.len())
    }
}

impl<'a, H: Host<'a>> Reading<'a, H> {
    pub(in crate::parse) fn new(start: Text<'a, H>, mode: &Mode) -> TextResult<'a, Self, H> {
        let (depth, mut ends) = (Cell::new(0), SmallVec::new());
        let part = |input| {
            let (rest, part) = part_from(input, input, mode, &depth)?;
            ends.push((rest.position() - start.position()) as u32);
            Ok((rest, part))
        };
        let (rest, parts) = gather(part, SmallVec::<[_; 4]>::from_slice).parse_complete(start)?;
        let word = Word::new(start.span_to(rest), &parts, start.context().arena());
        Ok((rest, Self { text: start.up_to(rest), word, ends }))
    }

    /// All of `text`, in which nothing is a quote or an expansion.
    pub(super) fn literal(text: Text<'a, H>) -> Self {
        Self { text, word: literal_word(text), ends: smallvec![text.len() as u32] }
    }

    /// The text as arithmetic. What is not an expression stays a word, and is reported unless an
    /// expansion could make it one.
    pub(super) fn arithmetic(&self, reports: bool) -> ArithmeticResult<'a, H> {
        let fault = match self.try_arithmetic()? {
            (text, Ok(arithmetic)) => return Ok((text, arithmetic)),
            (_, Err(fault)) => fault,
        };
        if reports && self.word.as_literal().is_some() {
            let is_general = fault.code().starts_with("syntax::");
            report_late(self.text, if is_general { error::bad_arithmetic(&fault) } else { fault });
        }
        let word = &*self.arena().alloc(self.word);
        Ok((
            self.text,
            Arithmetic {
                span: word.span(),
                expression: Some(Expression::Word(word)),
                word: SecondView(word),
            },
        ))
    }

    /// The text as an expression, or why it is none. Only a limit fails this.
    pub(in crate::parse) fn try_arithmetic(
        &self,
    ) -> TextResult<'a, Result<Arithmetic<'a, H::Commands>, Diagnostic>, H> {
        let session =
            Session::with_context(self.text.bytes(), self).with_limits(self.text.limits());
        let parsed = session.run(optional_expression);
        let in_source = |fault: &Diagnostic| fault.clone().map_spans(|span| self.span(span));
        if let Some(limit) = parsed.errors().find(|fault| fault.is_limit()) {
            return self.text.fail(in_source(limit));
        }
        let arithmetic = parsed.into_result().map(|expression| Arithmetic {
            span: self.text.span(),
            expression,
            word: SecondView(self.arena().alloc(self.word)),
        });
        Ok((self.text, arithmetic.map_err(|fault| in_source(&fault))))
    }

    pub(super) fn arena(&self) -> &'a Bump {
        self.text.context().arena()
    }

    /// Some of the text, in the host's input.
    pub(super) fn slice(&self, range: Range<usize>) -> Text<'a, H> {
        self.text.advance(range.start).up_to(self.text.advance(range.end))
    }

    /// A span of the expression grammar, in the source.
    pub(super) fn span(&self, local: Span) -> Span {
        self.slice(local.range()).span()
    }

    fn index_at(&self, position: usize) -> usize {
        self.ends.partition_point(|&end| end as usize <= position)
    }

    /// The end of the quotes or expansion at `position`, if that is in one.
    pub(super) fn expansion_end(&self, position: usize) -> Option<usize> {
        let index = self.index_at(position);
        match self.word.parts().get(index)? {
            Part::Literal(_) | Part::Escape(_) => None,
            _ => Some(self.ends[index] as usize),
        }
    }

    /// Some of the text as a word. The range must not cut an expansion.
    pub(super) fn subword(&self, range: Range<usize>) -> &'a Word<'a, H::Commands> {
        let mut parts: SmallVec<[_; 4]> = SmallVec::new();
        let mut position = range.start;
        while position < range.end {
            let index = self.index_at(position);
            let end = (self.ends[index] as usize).min(range.end);
            parts.push(match self.word.parts()[index] {
                Part::Literal(_) => literal_part(self.slice(position..end)),
                part => part,
            });
            position = end;
        }
        self.arena().alloc(Word::new(self.slice(range).span(), &parts, self.arena()))
    }
}
