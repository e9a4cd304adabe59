//! The input of the productions: the host's text, read by the rules of a word's inside.

use chainl::prelude::*;
use chainl::{Rules, TextUnder};

use super::host::Host;
use super::scan;
use crate::ast::{Part, Word};
use crate::error;

/// Inside a word nothing is trivia, and a line continuation may stand anywhere.
pub(crate) struct InWord;

impl<'a, H: Host<'a>> Rules<H> for InWord {
    #[inline(always)]
    fn splice(host: &H, text: &[u8]) -> usize {
        scan::continuation(text, host.syntax())
    }
}

pub(super) type Input<'a, H> = TextUnder<'a, H, InWord>;
pub(super) type Output<'a, H, O> = ParseResult<Input<'a, H>, O>;
pub(super) type PartResult<'a, H> = Output<'a, H, Part<'a, <H as Host<'a>>::Commands>>;
pub(super) type WordResult<'a, H> = Output<'a, H, Word<'a, <H as Host<'a>>::Commands>>;

/// Puts nodes in the host's arena.
pub(super) trait Nodes<'a> {
    fn alloc<N>(self, node: N) -> &'a N;
}

impl<'a, H: Host<'a>> Nodes<'a> for At<Input<'a, H>> {
    #[inline(always)]
    fn alloc<N>(self, node: N) -> &'a N {
        self.context().arena().alloc(node)
    }
}

/// `open inner close`, which gives the opener's span too. Unlike the toolkit's `bracketed`, it does
/// not count as nesting, since quotes do not.
#[inline(always)]
pub(super) fn enclosed<'a, H: Host<'a>, O>(
    open: &'static str,
    mut inner: impl Production<Input<'a, H>, O>,
    close: &'static str,
) -> impl Production<Input<'a, H>, (Span, O)> {
    #[inline(always)]
    move |start: Input<'a, H>| {
        let (input, opener) = token(open).parse(start)?;
        let left_open = |_: &_| H::pair([open, close], start.under(), None);
        let (input, inside) = inner.parse(input).inspect_err(left_open)?;
        let end = input.strip_token(close);
        H::pair([open, close], start.under(), end.map(Input::under));
        match end {
            Some(rest) => Ok((rest, (opener, inside))),
            None => input.fail(not_closed(Spanned::new(open, opener), close, input)),
        }
    }
}

/// The `close` that `opener` needs.
#[inline(always)]
pub(super) fn closer<'a, H: Host<'a>>(
    opener: Spanned<&'static str>,
    close: &'static str,
) -> impl Production<Input<'a, H>, Span> {
    token(close).or_fail(move |place| not_closed(opener, close, place))
}

#[cold]
pub(super) fn not_closed<'a, H: Host<'a>>(
    opener: Spanned<&str>,
    close: &str,
    place: Input<'a, H>,
) -> Diagnostic {
    let Spanned { value: open, span } = opener;
    match place.skip_splices().is_empty() {
        true => error::unclosed(open, span, close),
        false => {
            error::not_closed_here(open, span, close, &place.describe_token(), place.token_span())
        }
    }
}
