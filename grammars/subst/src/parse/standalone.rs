//! Words without a grammar of commands around them.

use bstr::BStr;
use bumpalo::Bump;
use chainl::text::OriginMap;
use chainl::{Context, Text, TextResult, Verbatim};

use super::balance::{Open, closing_bracket};
use super::host::{Host, Syntax};
use crate::ast::CommandText;

/// The host that knows no commands, and keeps them as text.
pub(crate) struct Standalone<'a> {
    pub(crate) arena: &'a Bump,
    pub(crate) syntax: Syntax,
}

impl Context for Standalone<'_> {
    fn trivia(&self, text: &[u8]) -> usize {
        Verbatim.trivia(text)
    }
}

impl<'a> Host<'a> for Standalone<'a> {
    type Commands = CommandText<'a>;

    fn arena(&self) -> &'a Bump {
        self.arena
    }

    fn syntax(&self) -> Syntax {
        self.syntax
    }

    fn commands(input: Text<'a, Self>) -> TextResult<'a, CommandText<'a>, Self> {
        let length = closing_bracket(input.bytes(), Open::Commands, usize::MAX);
        let rest = input.advance(length.unwrap_or(input.len()));
        Ok((rest, Self::enclosed_commands(input.up_to(rest), None)?.1))
    }

    fn enclosed_commands(
        body: Text<'a, Self>,
        unescaped: Option<(&'a [u8], OriginMap)>,
    ) -> TextResult<'a, CommandText<'a>, Self> {
        let text = BStr::new(unescaped.map_or(body.bytes(), |(text, _)| text));
        Ok((body.advance(body.len()), CommandText { span: body.span(), text }))
    }
}
