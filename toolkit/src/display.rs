//! Users' text made fit for a terminal or a message.

use std::borrow::Cow;
use std::fmt::Write;

use bstr::ByteSlice;

/// Whether a character could move the cursor, reorder the line or hide in it. The joiners and the
/// basic variation selectors pass, since emoji and some scripts are spelled with them.
pub(crate) fn is_unsafe(character: char) -> bool {
    character.is_control()
        || matches!(
            character,
            '\u{ad}' | '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}'
            | '\u{2060}'..='\u{206f}' | '\u{feff}' | '\u{34f}' | '\u{115f}' | '\u{1160}' | '\u{17b4}'
            | '\u{17b5}' | '\u{180e}' | '\u{3164}' | '\u{ffa0}' | '\u{fff0}'..='\u{fffb}'
            | '\u{1bca0}'..='\u{1bca3}' | '\u{1d173}'..='\u{1d17a}' | '\u{e0000}'..='\u{e0fff}'
        )
}

/// Text with its control characters, invisible characters and invalid UTF-8 written as escapes.
///
/// ```
/// assert_eq!(chainl::text::escape(b"a\x1b[0m\n\xff"), r"a\x1b[0m\n\xff");
/// ```
pub fn escape<T: AsRef<[u8]> + ?Sized>(text: &T) -> Cow<'_, str> {
    let text = text.as_ref();
    if let Ok(clean) = str::from_utf8(text)
        && !clean.contains(is_unsafe)
    {
        return Cow::Borrowed(clean);
    }
    let mut escaped = String::with_capacity(text.len() + 8);
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                safe if !is_unsafe(safe) => escaped.push(safe),
                ascii if ascii.is_ascii() => {
                    escaped.extend((ascii as u8).escape_ascii().map(char::from))
                }
                other => escaped.extend(other.escape_unicode()),
            }
        }
        // Writing to a `String` cannot fail.
        let _ = write!(escaped, "{}", chunk.invalid().escape_ascii());
    }
    Cow::Owned(escaped)
}

/// Text [escaped](escape) and cut to 40 characters, to quote in a message.
pub fn snippet(text: impl AsRef<[u8]>) -> String {
    let text = text.as_ref();
    match text.char_indices().nth(40) {
        Some((cut, ..)) => format!("{}…", escape(&text[..cut])),
        None => escape(text).into_owned(),
    }
}

/// A [`snippet`] in backquotes, as messages show what a user typed.
///
/// ```
/// assert_eq!(chainl::text::backquote("a\tb"), r"`a\tb`");
/// ```
pub fn backquote(text: impl AsRef<[u8]>) -> String {
    format!("`{}`", snippet(text))
}

/// A token for a message: in backquotes, or in words if it would not show there.
pub(crate) fn name_token(token: impl AsRef<[u8]>) -> String {
    match token.as_ref() {
        b"\n" => "the end of the line".to_owned(),
        b"`" => "a backquote".to_owned(),
        b" " => "a space".to_owned(),
        b"\t" => "a tab".to_owned(),
        token => backquote(token),
    }
}

/// Names joined for a message, as in "a, b or c".
pub fn one_of(names: &[impl AsRef<str>]) -> String {
    let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
    match names.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => names.concat(),
    }
}

/// The ASCII character that a word processor or web page turned into this typographic dash,
/// quote or space.
pub fn plain_punctuation(character: char) -> Option<char> {
    match character {
        '\u{2010}'..='\u{2015}' | '\u{2212}' => Some('-'),
        '\u{2018}'..='\u{201b}' => Some('\''),
        '\u{201c}'..='\u{201f}' => Some('"'),
        '\u{a0}' | '\u{2002}'..='\u{200a}' | '\u{202f}' => Some(' '),
        _ => None,
    }
}

/// For `#[serde(serialize_with)]`: bytes as a string, with U+FFFD for what is not UTF-8.
///
/// # Errors
/// Those of the serialiser.
#[cfg(feature = "serde")]
pub fn serialize_lossy<S: serde::Serializer>(
    text: &impl AsRef<[u8]>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&text.as_ref().to_str_lossy())
}
