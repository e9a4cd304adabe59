//! Labels, file names and texts. Where each of them ends decides what sed takes for a command.

use chainl::prelude::*;

use super::context::{Input, Output};
use crate::ast::Text;
use crate::decode::Reader;
use crate::{error, scan};

/// `comment = { any but newline }`
pub(super) fn comment(input: Input<'_>) -> Output<'_, Text> {
    measured(scan::IN_LINE.run(input.bytes())).map(Text::verbatim).parse(input)
}

/// `label = { any but blank, newline, ";", "}" and "#" }`
///
/// It is `None` if it is empty. The next command may follow it without a `;`.
pub(super) fn label_name(input: Input<'_>) -> Output<'_, Option<Text>> {
    opt(run_of(&scan::LABEL).map(|name| Text::verbatim(name).before_nul()))
        .map(|name| name.filter(|name| !name.as_bytes().is_empty()))
        .parse(input)
}

/// `file-name = { any but newline }`
pub(super) fn file_name(input: Input<'_>) -> Output<'_, Text> {
    preceded(not_ahead(token("\0")), run_of(&scan::IN_LINE))
        .or_fail(error::missing_file_name)
        .build(|name: Input<'_>, at| {
            let file = Text::verbatim(name).before_nul();
            if !note_swallowed_brace(name)
                && let Some(index) = file.as_bytes().iter().position(|byte| *byte == b';')
            {
                at.report(error::command_in_file_name(file.span_of(index..index + 1)));
            }
            file
        })
        .parse(input)
}

/// `text = "\" newline lines | "\" lines | lines`
pub(super) fn text(input: Input<'_>) -> Output<'_, Text> {
    let one_line = lexeme(given(0, lines)).build(|text, at| {
        if at.context().is_posix() {
            at.report(error::one_line_text(at.span()));
        }
        text
    });
    let after_backslash = alt((
        preceded(adjacent("\n"), given(0, lines)),
        no_text_yet,
        // sed takes the byte after the backslash as it is, even another backslash.
        given(1, lines),
    ));
    let present = not_ahead(end).or_fail(error::missing_text);
    preceded(present, alt((preceded(token("\\"), after_backslash), one_line))).parse(input)
}

/// `shell-command = [ text ]`
pub(super) fn shell_command(input: Input<'_>) -> Output<'_, Option<Text>> {
    let nothing = ahead(alt((end, token("\n").map(drop)))).map(|()| None);
    // sed drops the last byte, nearly always the newline. `e\` has none, and is a bare `e`.
    let command = text.map(|text| {
        let length = text.as_bytes().len().checked_sub(1)?;
        Some(text.cut_at(length).before_nul())
    });
    alt((nothing, command)).parse(input)
}

/// The end of the script, right after the backslash that announces a text.
fn no_text_yet(input: Input<'_>) -> Output<'_, Text> {
    only_if(input.is_at_end(), measured(0))
        .build(|nothing, at| {
            note_cut_off(at.rest());
            Text::verbatim(nothing)
        })
        .parse(input)
}

/// `lines = { any but newline | "\" any }`, of which the first `verbatim` bytes escape nothing.
fn lines(input: Input<'_>, verbatim: usize) -> Output<'_, Text> {
    let scan::Lines { length, is_cut_off } = scan::continued_lines(input.bytes(), verbatim);
    let (rest, written) = terminated(measured(length), measured(is_cut_off.into())).parse(input)?;
    note_swallowed_brace(written);
    let text = Text::verbatim(written).with_newline();
    if is_cut_off {
        note_cut_off(rest);
        // sed decodes a text when it is complete, so this one keeps its backslashes.
        return Ok((rest, text));
    }
    Ok((rest, text.unescaped(Reader::Nobody, |fault| input.report(fault))))
}

fn note_cut_off(end: Input<'_>) {
    if end.context().is_posix() {
        end.report(error::gnu_form("a text that ends in a backslash", end.span()));
    }
}

/// Remembers a `}` at the end of `written` that may have been meant for the block around it.
fn note_swallowed_brace(written: Input<'_>) -> bool {
    let text = written.bytes().trim_ascii_end();
    let is_swallowed = text.ends_with(b"}") && written.open_block().is_some();
    if is_swallowed {
        let end = written.position() + text.len();
        written.context().swallowed_brace.set(Some((end - 1..end).into()));
    }
    is_swallowed
}
