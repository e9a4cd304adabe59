//! `${name@P}`: the escapes of a prompt, and then its expansions.

use bstr::ByteSlice;

use super::word::Context;
use super::{Expander, Outcome};
use crate::error;

impl Expander<'_> {
    pub(super) fn prompt(&mut self, text: &[u8]) -> Outcome<Vec<u8>> {
        let (mut decoded, mut rest) = (Vec::new(), text);
        while let Some(index) = rest.find_byte(b'\\') {
            self.budget.append(&mut decoded, &rest[..index])?;
            let (meaning, length) = self.prompt_escape(&rest[index + 1..])?;
            self.budget.append(&mut decoded, &meaning)?;
            rest = &rest[index + 1 + length..];
        }
        self.budget.append(&mut decoded, rest)?;
        self.in_value(&decoded, |this| {
            let template = this.parse(decoded.clone())?;
            let template = template.ok_or_else(|| error::malformed(this.site()))?;
            this.text(template.word(), Context::TEMPLATE)
        })
    }

    /// The template text for what follows a backslash, and the length of that.
    fn prompt_escape(&self, text: &[u8]) -> Outcome<(Vec<u8>, usize)> {
        let meaning: &[u8] = match *text {
            [high @ b'0'..=b'7', middle @ b'0'..=b'7', low @ b'0'..=b'7', ..] => {
                let byte = (high - b'0') << 6 | (middle - b'0') << 3 | (low - b'0');
                return Ok(((byte != 0).then_some(byte).into_iter().collect(), 3));
            }
            [b'a', ..] => b"\x07",
            [b'e', ..] => b"\x1b",
            [b'n', ..] => b"\n",
            [b'r', ..] => b"\r",
            [b'\\', ..] => b"\\",
            [b'[' | b']', ..] => b"",
            [b'$', ..] => br"\$",
            [letter, ..] if b"dDtT@AjlsvV!#uhHwW".contains(&letter) => {
                return Err(error::prompt_escape(letter, self.site()));
            }
            _ => return Ok((b"\\".to_vec(), 0)),
        };
        Ok((meaning.to_vec(), 1))
    }
}
