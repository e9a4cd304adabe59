//! The step from the word to the expression.

use std::ops::Range;

use bumpalo::Bump;
use chainl::nom::Err;
use chainl::{Context, Error, codes};
use smallvec::SmallVec;

use super::expression::optional_expression;
use crate::parse::prelude::*;
use crate::parse::word::{literal_part, part, word_of};
use crate::value::flat::Flat;

/// Text that has been read as a word. It is the context in which the expression is then parsed, so
/// that no expansion is read twice.
pub(crate) struct Reading<'a, H: Host<'a>> {
    pub(crate) text: Input<'a, H>,
    pub(crate) word: Word<'a, H::Commands>,
    /// Where each part of the word ends, counted from the start of `text`.
    ends: &'a [u32],
}

/// The input of the expression grammar. Its positions count from the start of the reading.
pub(super) type Formula<'s, 'a, H> = Text<'s, Reading<'a, H>>;
pub(super) type Read<'s, 'a, H, O> = ParseResult<Formula<'s, 'a, H>, O>;

impl<'a, H: Host<'a>> Context for Reading<'a, H> {
    const IS_REGULAR: bool = true;
    const END: &'static str = "the end of the expression";

    #[inline]
    fn trivia(&self, text: &[u8]) -> usize {
        scan::space_in_arithmetic(text, self.text.context().syntax())
    }

    #[inline]
    fn match_token(&self, text: &[u8], token: &str) -> Option<usize> {
        text.starts_with(token.as_bytes()).then_some(token.len())
    }
}

/// `{ part }`, kept so that it can be read as an expression.
pub(crate) fn reading<'a, H: Host<'a>>(
    input: Input<'a, H>,
    mode: &Mode,
) -> Output<'a, H, Reading<'a, H>> {
    let (scanner, mut ends) = (PartScanner::new(mode), SmallVec::<[u32; 8]>::new());
    let part = part(&scanner).build(|part, at| {
        ends.push((at.rest().position() - input.position()) as u32);
        part
    });
    let word = gather(part, |parts| word_of(parts, input));
    let (rest, (word, text)) = word.build(|word, at| (word, at.read())).parse(input)?;
    Ok((rest, Reading { text, word, ends: input.context().arena().alloc_slice_copy(&ends) }))
}

impl<'a, H: Host<'a>> Reading<'a, H> {
    /// All of `text`, in which nothing is a quote or an expansion.
    pub(super) fn literal(text: Input<'a, H>) -> Self {
        let ends = text.context().arena().alloc([text.len() as u32]);
        Self { text, word: Word::one(literal_part(text)), ends }
    }

    /// `text`, which is a stretch of the text of `flat`.
    pub(crate) fn of_flat(text: Input<'a, H>, flat: &Flat<'_, 'a, H::Commands>) -> Self {
        let (arena, start) = (text.context().arena(), text.position());
        let (parts, ends): (Vec<_>, Vec<_>) =
            flat.leaves(start..start + text.len(), arena).into_iter().unzip();
        let ends = arena.alloc_slice_fill_iter(ends.into_iter().map(|end| (end - start) as u32));
        Self { text, word: word_of(&parts, text), ends }
    }

    /// The text as an expression, or why it is none.
    pub(super) fn expression(&self) -> Result<Option<Expression<'a, H::Commands>>, Diagnostic> {
        let derived = Derived::from(self.text);
        let parsed =
            derived.parse(Self { ..*self }, self.text.limits(), |text| optional_expression(text));
        let Some(parsed) = parsed else { return Ok(None) };
        let limit = parsed.errors().find(|fault| fault.is_limit()).cloned();
        limit.map_or_else(|| parsed.into_result(), Err)
    }

    /// The text as arithmetic. Text that is no expression stays a word. Its fault is reported if
    /// `reports` is set and it holds no expansion, which could still mend it. Only a limit fails this.
    pub(crate) fn arithmetic(
        &self,
        reports: bool,
    ) -> Result<Arithmetic<'a, H::Commands>, Err<Error>> {
        let word = &*self.arena().alloc(self.word);
        let expression = self.unless_limit(self.expression())?.unwrap_or_else(|fault| {
            if reports && word.as_literal().is_some() {
                let fault = in_own_words(fault, self.text.bytes());
                // The only arithmetic of plain text is a slice, which few authors know of.
                let is_plain = self.text.context().syntax().is_plain();
                let fault = if is_plain { fault.with_help(error::FOR_A_DEFAULT) } else { fault };
                report_late(self.text, fault);
            }
            Some(Expression::Word(word))
        });
        Ok(Arithmetic { span: self.text.span(), expression, word: SecondView(word) })
    }

    /// The text as what stands between the brackets of a subscript. Only a limit fails this.
    pub(crate) fn subscript(&self) -> Result<&'a Subscript<'a, H::Commands>, Err<Error>> {
        let subscript = match all_elements(self.text) {
            Some(all) => all,
            None => self.index_or_key(
                self.unless_limit(self.expression())?.ok(),
                self.text.span(),
                self.word,
            ),
        };
        Ok(self.arena().alloc(subscript))
    }

    /// The subscript for `word`, which is an index if it could be read as an `expression`.
    pub(super) fn index_or_key(
        &self,
        expression: Option<Option<Expression<'a, H::Commands>>>,
        span: Span,
        word: Word<'a, H::Commands>,
    ) -> Subscript<'a, H::Commands> {
        expression.map_or(Subscript::Key(word), |expression| {
            Subscript::Index(Arithmetic {
                span,
                expression,
                word: SecondView(self.arena().alloc(word)),
            })
        })
    }

    fn unless_limit<T>(
        &self,
        outcome: Result<T, Diagnostic>,
    ) -> Result<Result<T, Diagnostic>, Err<Error>> {
        match outcome {
            Err(limit) if limit.is_limit() => self.text.fail(limit).map(|(_, never)| never),
            outcome => Ok(outcome),
        }
    }

    pub(super) fn arena(&self) -> &'a Bump {
        self.text.context().arena()
    }

    /// A piece of the expression, as the same piece of the host's input.
    pub(super) fn in_host(&self, piece: Formula<'_, 'a, H>) -> Input<'a, H> {
        self.slice(piece.position()..piece.position() + piece.len())
    }

    fn slice(&self, range: Range<usize>) -> Input<'a, H> {
        scan::slice(self.text, range)
    }

    fn index_at(&self, position: usize) -> usize {
        self.ends.partition_point(|&end| end as usize <= position)
    }

    /// The length of what is left of the quotes or expansion at `position`, if that is in one.
    pub(super) fn expansion_len(&self, position: usize) -> Option<usize> {
        let index = self.index_at(position);
        match self.word.parts().get(index)? {
            Part::Literal(_) | Part::Escape(_) => None,
            _ => Some(self.ends[index] as usize - position),
        }
    }

    /// A piece of the expression as a word. It must not cut an expansion.
    pub(super) fn subword(&self, piece: Formula<'_, 'a, H>) -> Word<'a, H::Commands> {
        let mut parts: SmallVec<[_; 4]> = SmallVec::new();
        let (mut position, last) = (piece.position(), piece.position() + piece.len());
        while position < last {
            let index = self.index_at(position);
            let end = (self.ends[index] as usize).min(last);
            parts.push(match self.word.parts()[index] {
                Part::Literal(_) => literal_part(self.slice(position..end)),
                part => part,
            });
            position = end;
        }
        Word::new(piece.span(), &parts, self.arena())
    }
}

/// The subscript `@` or `*`, if that is all of `text`.
pub(super) fn all_elements<'a, H: Host<'a>>(
    text: Input<'a, H>,
) -> Option<Subscript<'a, H::Commands>> {
    let [mark @ (b'@' | b'*')] = text.bytes() else { return None };
    Some(Subscript::All(AllElements { span: text.span(), joined: *mark == b'*' }))
}

/// The toolkit's errors do not say that they are about arithmetic.
fn in_own_words(fault: Diagnostic, text: &[u8]) -> Diagnostic {
    match fault.code() {
        codes::UNEXPECTED | codes::MISSING_OPERAND | codes::UNCLOSED => {
            error::with_arithmetic_operator(error::bad_arithmetic(&fault), text)
        }
        _ => fault,
    }
}
