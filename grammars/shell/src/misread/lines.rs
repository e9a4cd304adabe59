//! Where a command ends sooner or later than its writer thought.

use bstr::ByteSlice;
use chainl::{Diagnostic, Span};

use crate::error::misread;
use crate::layout::{Layout, is_blank, span_of};
use crate::spelling::entity;

/// How many lines of comment are passed over, to find the line that was meant to go on.
const COMMENT_LINES: usize = 32;

/// The comment after `command`, if it stands in the middle of a continued line.
pub(super) fn comment_after(command: Span, text: Layout<'_>) -> Option<Diagnostic> {
    let rest = text.trimmed(text.rest_of_line(command.end));
    let is_on_own_line = text.at(rest) == b"\\";
    let comment = if is_on_own_line { text.lines_after(rest.start).next()? } else { rest };
    let is_continued = text.byte_before(comment.end) == b'\\';
    if text.byte(comment.start) != b'#' || !is_on_own_line && !is_continued {
        return None;
    }
    let (mut previous, mut lines) = (comment, text.lines_after(comment.start).take(COMMENT_LINES));
    let next = loop {
        let line = lines.next()?;
        if text.line(line.start).start > text.line(previous.start).end + 1 {
            return None;
        } else if text.byte(line.start) != b'#' {
            break line;
        }
        previous = line;
    };
    let goes_on = text.indentation(next.start) > text.indentation(command.start)
        || text.byte(next.start) == b'-'
        || is_on_own_line && previous == comment && is_continued && !is_closer(text, next);
    goes_on.then(|| misread::comment_in_continuation(comment, next))
}

fn is_closer(text: Layout<'_>, line: Span) -> bool {
    matches!(text.name_at(line.start), b"fi" | b"done" | b"esac" | b"else" | b"elif")
        || matches!(text.byte(line.start), b'}' | b')' | b';')
}

/// A string that has taken the next lines, up to the start of another word.
pub(super) fn runaway_quotes(quotes: Span, text: Layout<'_>) -> Option<Diagnostic> {
    let (opener, closer) = (span_of(quotes.start, 1), span_of(quotes.end.checked_sub(1)?, 1));
    let (first, last) = (text.after(opener.end).trim_ascii(), text.before(closer.start));
    let is_like_command = text.indentation(closer.start) <= text.indentation(opener.start)
        && !last.trim_ascii().is_empty()
        && matches!(last, [.., b' ' | b'=']);
    let is_finished = !first.is_empty() && !first.ends_with(b"\\") && !first.ends_with(b"{");
    (is_like_command && is_finished && text.byte(closer.end).is_ascii_alphabetic())
        .then(|| misread::runaway_quotes(opener, closer))
}

/// The `&` of `&gt;`, or of a URL without quotes.
pub(super) fn ampersand(span: Span, text: Layout<'_>) -> Option<Diagnostic> {
    if let Some((length, meant)) = entity(text.after(span.start)) {
        // One quote without the other would leave a string open.
        let meant = Some(meant).filter(|meant| !matches!(*meant, "\"" | "'"));
        return Some(misread::entity(span_of(span.start, length), meant));
    }
    let before = text.before(span.start);
    let word = &before[before.iter().rposition(|&byte| is_blank(byte)).map_or(0, |at| at + 1)..];
    let is_query = word.contains_str("?") && (word.contains_str("=") || word.contains_str("://"));
    // One warning is enough for all the `&` of a word.
    (is_query && !word.contains(&b'&')).then(|| misread::ampersand_in_url(span))
}
