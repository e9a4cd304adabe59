//! Lines and columns, computed only when something is shown.

use std::fmt;

use nom::Input;
use nom_locate::LocatedSpan;

/// A line and a column, both counted from 1. Columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// The location of a byte offset. It takes time in proportion to the offset.
///
/// ```
/// assert_eq!(chainl::text::locate("a\né = 1", 5).to_string(), "2:3");
/// ```
pub fn locate(source: impl AsRef<[u8]>, offset: usize) -> Location {
    let source = source.as_ref();
    let place = LocatedSpan::new(source).take_from(offset.min(source.len()));
    Location { line: place.location_line() as usize, column: place.get_utf8_column() }
}

/// The columns that the start of a line takes, with a tab stop at every eighth, for a grammar that
/// compares indentation. A byte-order mark takes none.
///
/// ```
/// assert_eq!(chainl::text::columns("\u{feff}é\t  "), 10);
/// ```
pub fn columns(text: impl AsRef<[u8]>) -> usize {
    let text = text.as_ref();
    let visible = text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(text);
    visible.iter().fold(0, |column, byte| match byte {
        b'\t' => column / 8 * 8 + 8,
        0x80..0xc0 => column,
        _ => column + 1,
    })
}
