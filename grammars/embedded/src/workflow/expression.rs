//! `${{ }}`, which GitHub replaces before the shell starts.

use bstr::ByteSlice;
use chainl::prelude::*;
use chainl::text::ByteSet;
use chainl::{Argument, Limits, Parsed, Verbatim};

use crate::ast::STAND_IN;
use crate::error;

type Input<'a> = Text<'a, Verbatim>;
type Output<'a, O> = TextResult<'a, O, Verbatim>;

/// A script with a stand-in for each expression, and where those stand.
pub(super) type Masked = (Argument<'static>, Vec<Span>);

pub(super) fn mask(script: &Derived<'_>, limits: Limits) -> Parsed<Masked> {
    script.parse(Verbatim, limits, template).expect("the text is known")
}

/// `template = text { expression text }`
fn template(input: Input<'_>) -> Output<'_, Masked> {
    (text, many0((expression, text)))
        .map(|(first, others)| {
            let (mut masked, mut unknowns) = (Derived::from(first), Vec::new());
            for (span, text) in others {
                masked.push([STAND_IN], span);
                masked.append(text);
                unknowns.push(span);
            }
            (masked.into_argument(), unknowns)
        })
        .parse(input)
}

/// `text = { any but "${{" }`
fn text(input: Input<'_>) -> Output<'_, Input<'_>> {
    measured(input.bytes().find("${{").unwrap_or(input.len())).parse(input)
}

/// `expression = "${{" { string | any but "}}" } "}}"`
fn expression(input: Input<'_>) -> Output<'_, Span> {
    const IN_STRING: ByteSet = ByteSet::except(b"'");
    const PLAIN: ByteSet = ByteSet::except(b"'}");
    let string = delimited(token("'"), opt(run_of(&IN_STRING)), token("'")).map(drop);
    let brace = preceded(not_ahead(token("}}")), token("}")).map(drop);
    let inside = repeatedly(alt((run_of(&PLAIN).map(drop), string, brace)));
    (token("${{"), inside, opt(token("}}")))
        .try_build(|(opener, (), closer), at| {
            closer.map(|_| at.span()).ok_or_else(|| error::unclosed_expression(opener))
        })
        .parse(input)
}
