//! Where the text between two delimiters ends.
//!
//! sed finds that end before it decodes or compiles anything. So these rules for brackets are its
//! own, and are not quite those of a regular expression.

use super::IN_LINE;

/// What stands between the delimiters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Field {
    /// A regular expression, in whose brackets a delimiter is an ordinary character.
    Regex,
    /// A replacement, or a list of `y`.
    Plain,
}

/// A field that the end of its line cuts off.
#[derive(Clone, Copy)]
pub(crate) struct Unterminated {
    pub(crate) length: usize,
    /// Where a `[` stands that is still open.
    pub(crate) bracket: Option<usize>,
}

/// The length of the field that `text` starts with, without the delimiter that ends it.
pub(crate) fn field_length(
    text: &[u8],
    delimiter: u8,
    field: Field,
) -> Result<usize, Unterminated> {
    let mut at = 0;
    loop {
        at += match text[at..] {
            [] | [b'\n', ..] => return Err(Unterminated { length: at, bracket: None }),
            [byte, ..] if byte == delimiter => return Ok(at),
            [b'\\', _, ..] => 2,
            [b'[', ..] if field == Field::Regex => bracket_length(&text[at..])
                .map_err(|length| Unterminated { length: at + length, bracket: Some(at) })?,
            _ => 1,
        };
    }
}

/// The length up to and with a delimiter on the line after the newline that `text` starts with, if
/// it is the only one there. Hardly any command has just one, so that line goes on with the field.
pub(crate) fn last_delimiter_on_next_line(text: &[u8], delimiter: u8) -> Option<usize> {
    let line = text.strip_prefix(b"\n")?;
    let line = &line[..IN_LINE.run(line)];
    let length = field_length(line, delimiter, Field::Plain).ok()? + 1;
    (!line[length..].contains(&delimiter)).then_some(1 + length)
}

#[derive(Clone, Copy)]
enum InBracket {
    Members,
    /// After a `[`, which may start a name such as `[:alpha:]`.
    AfterOpener,
    /// In a name, with the mark that began it.
    Name(u8),
    /// After that mark has come again.
    AfterMark(u8),
}

/// The length of the bracket expression that `text` starts with, or else that of its line.
pub(crate) fn bracket_length(text: &[u8]) -> Result<usize, usize> {
    let first = match text {
        [_, b'^', b']', ..] => 3,
        [_, b'^' | b']', ..] => 2,
        _ => 1,
    };
    let mut state = InBracket::Members;
    for (at, &byte) in text.iter().enumerate().skip(first) {
        state = match (state, byte) {
            (_, b'\n') => return Err(at),
            (InBracket::Members | InBracket::AfterOpener, b']') => return Ok(at + 1),
            (InBracket::Members | InBracket::AfterOpener, b'[') => InBracket::AfterOpener,
            (InBracket::AfterOpener, b'.' | b':' | b'=') => InBracket::Name(byte),
            (InBracket::Members | InBracket::AfterOpener, _) => InBracket::Members,
            (InBracket::Name(mark), _) if byte == mark => InBracket::AfterMark(mark),
            (InBracket::AfterMark(_), b']') => InBracket::Members,
            // To sed a `[` does not part the mark from the `]`.
            (InBracket::AfterMark(_), b'[') => state,
            (InBracket::Name(mark) | InBracket::AfterMark(mark), _) => InBracket::Name(mark),
        };
    }
    Err(text.len())
}
