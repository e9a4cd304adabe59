//! Passing over input without parsing it.

use crate::ParseResult;
use crate::error::{self, Error};
use crate::input::Source;
use crate::recovery::Skipper;
use crate::span::Span;
use crate::tracker::Expected;

/// Passes over one token, one string, or one pair of brackets with all that it holds, as the
/// [`Lexicon`](crate::lexical::Lexicon) has them. It gives the span. Use it for parts of the input
/// that the grammar need not understand.
///
/// ```
/// use chainl::prelude::*;
///
/// fn value(input: Text<'_>) -> TextResult<'_, usize> {
///     let piece = preceded(not_ahead(token(";")), balanced);
///     terminated(many1(piece), token(";")).map(|pieces| pieces.len()).parse(input)
/// }
/// assert_eq!(chainl::parse(r#"f(a; ")") "b;" ;"#, value).into_result(), Ok(3));
/// ```
///
/// # Errors
/// Absent at the end and at a closer. Broken if a bracket is not closed by its own closer, or a
/// string or comment not at all.
pub fn balanced<I: Source>(input: I) -> ParseResult<I, Span> {
    let start = input.skip_trivia();
    let mut skipper = Skipper::new(start);
    step(&mut skipper)?;
    if start.is_at_end() || skipper.has_passed_stray {
        start.tracker().reach(start.index());
        return start.mismatch();
    }
    while let Some((opener, closer)) = skipper.innermost() {
        let next = skipper.rest.skip_trivia();
        if next.is_at_end() || next.strip_token(closer).is_none() && skipper.is_closer(next) {
            next.tracker().expect(next.index(), Expected::Token(closer));
            let error = error::unclosed(opener.describe_up_to(opener.skip_token()), closer, next);
            return Err(nom::Err::Failure(Error::syntax_fault(next.index(), error)));
        }
        step(&mut skipper)?;
    }
    Ok((skipper.rest, start.span_to(skipper.rest)))
}

fn step<I: Source>(skipper: &mut Skipper<'_, I>) -> Result<(), nom::Err<Error>> {
    let next = skipper.rest.skip_trivia();
    match next.open_string().or_else(|| Some((next, next.open_comment()?))) {
        Some((end, error)) => Err(nom::Err::Failure(Error::fault(end.index(), error))),
        None => {
            skipper.step();
            Ok(())
        }
    }
}
