//! The delimiter of a here-document, and the lines before it.

use chainl::{Source, Span};

use crate::parse::state::{Input, Output};

/// How the line that ends a here-document is found.
#[derive(Clone, Copy)]
pub(crate) struct Terminator<'a> {
    pub(crate) delimiter: &'a [u8],
    /// Whether a backslash at the end of a line continues it.
    pub(crate) joins_lines: bool,
    pub(crate) strips_tabs: bool,
    /// In `$( )`, bash also takes a delimiter that has the `)` on its line.
    pub(crate) may_precede_parenthesis: bool,
}

/// Where the delimiter was found.
pub(crate) enum Ending {
    OwnLine,
    BeforeParenthesis(Span),
    Missing,
}

/// Reads up to the end of the delimiter's line, and gives the lines before it.
pub(crate) fn lines_until<'a>(
    start: Input<'a>,
    terminator: Terminator<'_>,
) -> Output<'a, (Input<'a>, Ending)> {
    let Terminator { delimiter, joins_lines, strips_tabs, may_precede_parenthesis } = terminator;
    let mut line = start;
    while !line.is_empty() {
        let (length, is_continued) = line_length(line.bytes(), joins_lines);
        let (written, next) = (line.up_to(line.advance(length)), line.advance(length + 1));
        let spelled = if is_continued { written.joined() } else { written.bytes().into() };
        let tabs = spelled.iter().take_while(|&&byte| strips_tabs && byte == b'\t').count();
        let content = &spelled[tabs..];
        if content.first() == delimiter.first() || tabs > 0 {
            if content == delimiter || *spelled == *delimiter {
                return Ok((next, (start.up_to(line), Ending::OwnLine)));
            }
            if may_precede_parenthesis
                && !is_continued
                && content.strip_prefix(delimiter).is_some_and(|after| after.contains(&b')'))
            {
                let rest = line.advance(tabs + delimiter.len());
                let ending = Ending::BeforeParenthesis(line.advance(tabs).span_to(rest));
                return Ok((rest, (start.up_to(line), ending)));
            }
        }
        line = next;
    }
    Ok((line, (start, Ending::Missing)))
}

/// The length of the first line, and whether backslashes have joined it from several.
#[inline]
fn line_length(text: &[u8], joins: bool) -> (usize, bool) {
    let mut is_continued = false;
    for newline in memchr::memchr_iter(b'\n', text) {
        let backslashes = text[..newline].iter().rev().take_while(|&&byte| byte == b'\\').count();
        if !joins || backslashes % 2 == 0 {
            return (newline, is_continued);
        }
        is_continued = true;
    }
    (text.len(), is_continued)
}

/// A delimiter without its quotes and escapes. Nothing in it is an expansion.
pub(crate) fn without_quotes(mut text: &[u8]) -> Vec<u8> {
    let (mut plain, mut quote) = (Vec::new(), None);
    while let [byte, rest @ ..] = text {
        text = rest;
        match (*byte, quote, rest) {
            (b'\\', None, [next, rest @ ..])
            | (b'\\', Some(b'"'), [next @ (b'$' | b'`' | b'"' | b'\\'), rest @ ..]) => {
                plain.push(*next);
                text = rest;
            }
            (b'\'' | b'"', None, _) => quote = Some(*byte),
            _ if quote == Some(*byte) => quote = None,
            _ => plain.push(*byte),
        }
    }
    plain
}
