//! Arithmetic in text that is only known when a template is expanded.

use bumpalo::Bump;
use chainl::{Diagnostic, Limits, Session, Text};

use super::Reading;
use crate::ast::Expression;
use crate::parse::host::Syntax;
use crate::parse::standalone::Standalone;

/// All of `text` as an expression. Nothing in it is an expansion or a quote.
pub(crate) fn computed_expression<'a>(
    text: &'a [u8],
    arena: &'a Bump,
    limits: Limits,
) -> Result<Option<Expression<'a>>, Diagnostic> {
    let host = Standalone { arena, syntax: Syntax::Template };
    let session = arena.alloc(Session::with_context(text, host).with_limits(limits));
    let read = |input: Text<'a, Standalone<'a>>| {
        let (_, arithmetic) = Reading::literal(input).try_arithmetic()?;
        Ok((input.advance(input.len()), arithmetic))
    };
    Ok(session.run(read).into_result()??.expression)
}
