//! The object that `--format json` prints.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

#[derive(Serialize)]
struct Envelope<'a, D, B> {
    version: u32,
    diagnostics: &'a [D],
    #[serde(flatten)]
    body: B,
}

/// The body for the subcommands that print a tree.
#[derive(Debug, Serialize)]
pub(crate) struct Ast<T> {
    pub(crate) ast: Option<T>,
}

/// A body of one field.
pub(crate) fn field<T: Serialize>(key: &'static str, value: T) -> impl Serialize {
    BTreeMap::from([(key, value)])
}

/// A list whose items are made as they are written.
pub(crate) struct Each<I>(pub(crate) I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Each<I> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

/// Writes `version`, `diagnostics` and the fields of `body` as one line.
pub(crate) fn write(
    out: &mut impl Write,
    diagnostics: &[impl Serialize],
    body: impl Serialize,
) -> io::Result<()> {
    write_bare(out, &Envelope { version: 1, diagnostics, body })
}

/// Writes `value` as one line.
pub(crate) fn write_bare(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    value.serialize(&mut Serializer::with_formatter(&mut *out, TerminalSafe))?;
    writeln!(out)
}

/// JSON allows DEL and the C1 controls as they are, but a terminal acts on them.
struct TerminalSafe;

impl Formatter for TerminalSafe {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        mut text: &str,
    ) -> io::Result<()> {
        // Most fragments are keys, and serde_json has escaped the controls below the blank already.
        if text.bytes().all(|byte| byte < 0x7f) {
            return out.write_all(text.as_bytes());
        }
        while let Some((index, control)) = text.char_indices().find(|(_, c)| c.is_control()) {
            write!(out, "{}\\u{:04x}", &text[..index], u32::from(control))?;
            text = &text[index + control.len_utf8()..];
        }
        out.write_all(text.as_bytes())
    }
}
