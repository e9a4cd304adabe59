//! What each kind of row does once its operator is read.

use nom::Parser;
use smallvec::SmallVec;

use super::climb::{Climb, Fixity, Found};
use crate::ParseResult;
use crate::combinator::Links;
use crate::combinator::chain::{refuse_chain, require_operand};
use crate::combinator::control::descend;
use crate::error::{self, Error};
use crate::input::Source;

pub(super) struct Prefix<F>(pub(super) F);
pub(super) struct Postfix<F>(pub(super) F);
pub(super) struct Left<F>(pub(super) F);
pub(super) struct Right<F>(pub(super) F);
pub(super) struct Flat<F>(pub(super) F);
pub(super) struct NonAssociative<F>(pub(super) F);
pub(super) struct Ternary<F> {
    pub(super) separator: &'static str,
    pub(super) join: F,
}

impl<I: Source, P: Parser<I>> Found<'_, I, P> {
    /// The operand after the operator, made of tighter operators only.
    #[inline]
    fn tighter<O>(&self, table: &impl Climb<I, O>) -> ParseResult<I, O> {
        require_operand(self.before, self.after, table.operand(self.after, self.level + 1))
    }

    /// The operand after the operator, which may hold this operator again.
    #[inline]
    fn nested<O>(&self, level: u16, table: &impl Climb<I, O>) -> ParseResult<I, O> {
        descend(self.before, || {
            require_operand(self.before, self.after, table.operand(self.after, level))
        })
    }
}

impl<I: Source, O, P: Parser<I>, F: Fn(P::Output, O) -> O> Fixity<I, O, P> for Prefix<F> {
    const IS_PREFIX: bool = true;

    fn apply(
        &self,
        _: Option<O>,
        found: Found<'_, I, P>,
        table: &impl Climb<I, O>,
    ) -> ParseResult<I, O> {
        let (rest, operand) = found.nested(found.level, table)?;
        Ok((rest, self.0(found.symbol, operand)))
    }
}

impl<I: Source, O, P: Parser<I>, F: Fn(O, P::Output) -> O> Fixity<I, O, P> for Postfix<F> {
    #[inline]
    fn apply(
        &self,
        left: Option<O>,
        found: Found<'_, I, P>,
        _: &impl Climb<I, O>,
    ) -> ParseResult<I, O> {
        let Some(left) = left else { return found.before.mismatch() };
        Ok((found.after, self.0(left, found.symbol)))
    }
}

impl<I: Source, O, P: Parser<I>, F: Fn(O, P::Output, O) -> O> Fixity<I, O, P> for Left<F> {
    #[inline]
    fn apply(
        &self,
        left: Option<O>,
        found: Found<'_, I, P>,
        table: &impl Climb<I, O>,
    ) -> ParseResult<I, O> {
        let Some(left) = left else { return found.before.mismatch() };
        let (rest, right) = found.tighter(table)?;
        Ok((rest, self.0(left, found.symbol, right)))
    }
}

impl<I: Source, O, P: Parser<I>, F: Fn(O, P::Output, O) -> O> Fixity<I, O, P> for Right<F> {
    fn apply(
        &self,
        left: Option<O>,
        found: Found<'_, I, P>,
        table: &impl Climb<I, O>,
    ) -> ParseResult<I, O> {
        let Some(left) = left else { return found.before.mismatch() };
        let (rest, right) = found.nested(found.level, table)?;
        Ok((rest, self.0(left, found.symbol, right)))
    }
}

impl<I: Source, O, P: Parser<I>, F: Fn(O, P::Output, O) -> O> Fixity<I, O, P>
    for NonAssociative<F>
{
    fn apply(
        &self,
        left: Option<O>,
        found: Found<'_, I, P>,
        table: &impl Climb<I, O>,
    ) -> ParseResult<I, O> {
        let Some(left) = left else { return found.before.mismatch() };
        let (rest, right) = found.tighter(table)?;
        match table.peek(rest.skip_trivia()) {
            Some((level, again)) if level == found.level => {
                refuse_chain((found.before, found.after), (rest, again))
            }
            _ => Ok((rest, self.0(left, found.symbol, right))),
        }
    }
}

impl<I: Source, O, P: Parser<I, Error = Error>, F: Fn(O, Links<P::Output, O>) -> O> Fixity<I, O, P>
    for Flat<F>
{
    fn apply(
        &self,
        left: Option<O>,
        mut found: Found<'_, I, P>,
        table: &impl Climb<I, O>,
    ) -> ParseResult<I, O> {
        let Some(first) = left else { return found.before.mismatch() };
        let mut links = SmallVec::new();
        loop {
            let (rest, right) = found.tighter(table)?;
            links.push((found.symbol, right));
            let before = rest.skip_trivia();
            let next = found.parser.borrow_mut().parse_complete(before);
            match next {
                Ok((after, symbol))
                    if table.peek(before).is_some_and(|(_, end)| end.index() == after.index()) =>
                {
                    found =
                        Found { before, after, symbol, level: found.level, parser: found.parser };
                }
                Ok(_) | Err(nom::Err::Error(_)) => {
                    return Ok((rest, self.0(first, Links(links.into_iter()))));
                }
                Err(failure) => return Err(failure),
            }
        }
    }
}

impl<I: Source, O, P: Parser<I>, F: Fn(O, O, O) -> O> Fixity<I, O, P> for Ternary<F> {
    fn apply(
        &self,
        left: Option<O>,
        found: Found<'_, I, P>,
        table: &impl Climb<I, O>,
    ) -> ParseResult<I, O> {
        let Some(first) = left else { return found.before.mismatch() };
        let (rest, second) = found.nested(0, table)?;
        let before = rest.skip_trivia();
        let Some(after) = before.strip_token(self.separator) else {
            return before.fail(error::missing_separator(
                found.before.describe_up_to(found.after),
                self.separator,
                before,
            ));
        };
        let (rest, third) = Found { before, after, ..found }.nested(found.level, table)?;
        Ok((rest, (self.join)(first, second, third)))
    }
}
