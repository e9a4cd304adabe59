//! Going on after a command that cannot be read.
//!
//! The toolkit's recovery skips by brackets and quotes, and in sed any character can be a quote.

use chainl::prelude::*;

use super::context::{Input, Output};
use super::separators;
use crate::ast::{Action, Command};
use crate::scan;

/// Reports the fault of the command at `start`, and gives a stand-in for it.
pub(super) fn skip_command<'a>(
    start: Input<'a>,
    bad: BadItem<'_, Input<'a>, Command>,
) -> Output<'a, Command> {
    let start = start.skip_trivia();
    let is_stray_brace = start.first() == Some(b'}');
    let is_echo = bad.earlier.last().is_some_and(|last| is_rest_of(last, start))
        || (is_stray_brace && start.context().skipped.opening_brace.get());
    if !is_echo {
        start.report(bad.diagnostic);
    }
    let before_fault = measured(start.up_to(bad.place).len());
    let stand_in = (before_fault, rest_of_command).build(|_, at| {
        note_skipped(at.read());
        Command { span: at.span(), addresses: Vec::new(), negated: false, action: Action::Invalid }
    });
    terminated(stand_in, separators).parse(start)
}

/// Whether the text at `start` may be part of a skipped command, which a `;` in it did not end.
fn is_rest_of(last: &Command, start: Input<'_>) -> bool {
    matches!(last.action, Action::Invalid)
        && !start.behind()[last.span.end as usize..].contains(&b'\n')
}

/// Everything up to where the next command may start.
pub(super) fn rest_of_command(input: Input<'_>) -> Output<'_, Input<'_>> {
    measured(scan::rest_of_command(input.bytes(), input.open_block().is_some())).parse(input)
}

pub(super) fn note_skipped(text: Input<'_>) {
    let skipped = &text.context().skipped;
    for byte in text.bytes() {
        match byte {
            b'{' => skipped.opening_brace.set(true),
            b'}' => skipped.closing_brace.set(true),
            b':' => skipped.colon.set(true),
            _ => {}
        }
    }
}
