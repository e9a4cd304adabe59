//! Files as editors save them.

use bstr::ByteSlice;
use chainl::combinator::Derived;
use chainl::text::Encoding;
use chainl::{Argument, Diagnostic, Span};

use crate::error;

/// The text without a byte-order mark, and with an LF at the end of every line. The grammars read
/// only this, so the way in which a file was saved cannot change what they find.
pub(crate) fn plainly(source: &[u8]) -> Result<Argument<'static>, Diagnostic> {
    let mut start = match Encoding::of(source) {
        Encoding::Plain => 0,
        Encoding::Utf8WithMark => '\u{feff}'.len_utf8(),
        _ => return Err(error::wide_text()),
    };
    let mut plain = Derived::default();
    for end in source.find_iter("\r\n") {
        plain.push(&source[start..end], (start..end).into());
        start = end + 2;
        plain.push("\n", (end..start).into());
    }
    plain.push(&source[start..], (start..source.len()).into());
    if !source.ends_with(b"\n") {
        plain.push("\n", Span::from(source.len()..source.len()));
    }
    Ok(plain.into_argument())
}
