//! Writing an argument so that a shell reads it back unchanged.

use super::{ByteSet, OriginMap};
use crate::display::is_unsafe;

static BARE: ByteSet = ByteSet::ALPHANUMERIC.with(b"%+,-./:=@_");

/// An argument quoted for a shell. Control characters and invalid UTF-8 need the `$'...'` form,
/// which bash, zsh, ksh and POSIX.1-2024 have.
///
/// ```
/// use chainl::text::quote;
///
/// assert_eq!(quote("-name"), "-name");
/// assert_eq!(quote("it's"), r"'it'\''s'");
/// assert_eq!(quote(b"a\n\xff"), r"$'a\n\377'");
/// ```
pub fn quote(argument: impl AsRef<[u8]>) -> String {
    let mut quoted = String::new();
    quote_with_origin(argument.as_ref(), &mut quoted);
    quoted
}

/// Appends the quoted argument to `line`, and returns the map from the argument into `line`.
pub(crate) fn quote_with_origin(argument: &[u8], line: &mut String) -> OriginMap {
    let mut writer = Writer { line, origin: OriginMap::default() };
    match str::from_utf8(argument) {
        Ok(text) if !text.is_empty() && BARE.run(argument) == text.len() => {
            writer.write(text.len(), text)
        }
        Ok(text) if !text.contains(is_unsafe) => writer.single_quoted(text),
        _ => writer.escaped(argument),
    }
    writer.origin
}

struct Writer<'a> {
    line: &'a mut String,
    origin: OriginMap,
}

impl Writer<'_> {
    /// Writes `text` for `length` bytes of the argument.
    fn write(&mut self, length: usize, text: &str) {
        let start = self.line.len();
        self.line.push_str(text);
        self.origin.push(length, (start..self.line.len()).into());
    }

    fn single_quoted(&mut self, text: &str) {
        self.line.push('\'');
        for (index, between_quotes) in text.split('\'').enumerate() {
            if index > 0 {
                self.write(1, r"'\''");
            }
            self.write(between_quotes.len(), between_quotes);
        }
        self.line.push('\'');
    }

    fn escaped(&mut self, argument: &[u8]) {
        self.line.push_str("$'");
        for chunk in argument.utf8_chunks() {
            for character in chunk.valid().chars() {
                let buffer = &mut [0; 4];
                let text = character.encode_utf8(buffer);
                match character {
                    '\n' | '\t' | '\r' | '\'' | '\\' => {
                        self.write(1, &character.escape_default().to_string())
                    }
                    _ if is_unsafe(character) => self.octal(text.as_bytes()),
                    _ => self.write(text.len(), text),
                }
            }
            self.octal(chunk.invalid());
        }
        self.line.push('\'');
    }

    // Unlike `\x`, three octal digits cannot swallow the character after them.
    fn octal(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|byte| self.write(1, &format!("\\{byte:03o}")));
    }
}
