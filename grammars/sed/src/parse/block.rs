//! Commands in braces.

use chainl::prelude::*;
use chainl::{Blame, OpenBlock};

use super::context::{Input, Output};
use super::recovery::{note_skipped, rest_of_command};
use super::{commands, end_of_command};
use crate::ast::Action;
use crate::error;

/// `block = "{" commands "}" end-of-command`
pub(super) fn braces(input: Input<'_>) -> Output<'_, Action> {
    // A failure here would cost the tree all the commands of the block.
    let extra = rest_of_command.build(|extra, at| {
        at.report(error::extra_characters(extra));
        note_skipped(extra);
    });
    terminated(block(token("{"), commands, "}").or_else(unclosed), alt((end_of_command, extra)))
        .map(|(_, commands)| Action::Block { commands })
        .parse(input)
}

/// Reports a block that reaches the end of the script.
fn unclosed<'a>(input: Input<'a>, block: OpenBlock<Input<'a>>) -> Output<'a, ()> {
    let (context, opener) = (input.context(), block.opener().span());
    let swallowed = context.swallowed_brace.take().filter(|brace| brace.start > opener.start);
    fault(|place| match swallowed {
        _ if context.skipped.closing_brace.get() => None,
        Some(brace) => Some(error::swallowed_brace(opener, brace)),
        None => Some(error::unclosed_block(match block.blame(place) {
            Blame::Inner { opener, .. } => opener.span(),
            _ => opener,
        })),
    })
    .parse(input)
}
