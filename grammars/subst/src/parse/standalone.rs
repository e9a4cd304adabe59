//! Words without a grammar of commands around them.

use bumpalo::Bump;
use chainl::arena::{Arena, InArena};
use chainl::nom::combinator::rest;
use chainl::text::OriginMap;
use chainl::{Context, Verbatim};

use super::prelude::*;

/// The host that knows no commands, and keeps them as text.
#[derive(Clone, Copy)]
pub(crate) struct Standalone<'a> {
    pub(crate) arena: &'a Arena,
    pub(crate) syntax: Syntax,
}

/// The input of the productions that need no other host.
pub(super) type Alone<'a> = Input<'a, Standalone<'a>>;
pub(super) type AloneResult<'a, O> = Output<'a, Standalone<'a>, O>;

impl Context for Standalone<'_> {
    fn trivia(&self, text: &[u8]) -> usize {
        Verbatim.trivia(text)
    }
}

impl<'a> InArena<'a> for Standalone<'a> {
    fn arena(&self) -> &'a Arena {
        self.arena
    }
}

impl<'a> Host<'a> for Standalone<'a> {
    type Commands = CommandText<'a>;

    fn arena(&self) -> &'a Bump {
        self.arena.bump()
    }

    fn syntax(&self) -> Syntax {
        self.syntax
    }

    fn commands(input: Text<'a, Self>) -> TextResult<'a, CommandText<'a>, Self> {
        under(until_end_of_commands)
            .map(|text| text.under())
            .and_then(|text| Self::enclosed_commands(text, None))
            .parse(input)
    }

    fn enclosed_commands(
        body: Text<'a, Self>,
        unescaped: Option<(&'a [u8], OriginMap)>,
    ) -> TextResult<'a, CommandText<'a>, Self> {
        let text = BStr::new(unescaped.map_or(body.bytes(), |(text, _)| text));
        rest.build(|_, at| CommandText { span: at.span(), text }).parse(body)
    }
}
