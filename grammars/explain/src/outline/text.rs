//! Arguments as the outline shows them.

use bstr::ByteSlice;
use chainl::Argument;
use chainl::text::{escape, quote};

/// How many characters of one argument are shown.
const LONGEST: usize = 60;

/// Text as it is written, escaped and cut short.
pub(super) fn written(text: &[u8]) -> String {
    shortened(text, |text| escape(text).into_owned())
}

/// A known value is quoted for a shell, so it cannot be taken for an expansion.
pub(super) fn value(text: &[u8], is_known: bool) -> String {
    match text {
        b"[" | b"]" | b"!" if is_known => written(text),
        _ if is_known => shortened(text, |text| quote(text)),
        _ => written(text),
    }
}

pub(super) fn argument(argument: &Argument<'_>) -> String {
    value(argument.text(), argument.is_known())
}

/// Each argument, after a space.
pub(super) fn arguments<'a>(all: impl IntoIterator<Item = &'a Argument<'a>>) -> String {
    all.into_iter().flat_map(|one| [" ".to_owned(), argument(one)]).collect()
}

fn shortened(text: &[u8], show: impl Fn(&[u8]) -> String) -> String {
    match text.char_indices().nth(LONGEST) {
        Some((cut, ..)) => show(&text[..cut]) + "…",
        None => show(text),
    }
}
