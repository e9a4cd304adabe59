//! Subscripts.

use chainl::{Text, TextResult};

use super::arithmetic::Reading;
use super::host::Host;
use crate::ast::{AllElements, Subscript};

/// `subscript = "@" | "*" | arithmetic | key`, from the text between the brackets.
pub(super) fn subscript<'a, H: Host<'a>>(
    reading: &Reading<'a, H>,
) -> TextResult<'a, &'a Subscript<'a, H::Commands>, H> {
    let text: Text<'a, H> = reading.text;
    let subscript = match text.bytes() {
        [symbol @ (b'@' | b'*')] => {
            Subscript::All(AllElements { span: text.span(), joined: *symbol == b'*' })
        }
        _ => match reading.try_arithmetic()?.1 {
            Ok(index) => Subscript::Index(index),
            Err(_) => Subscript::Key(reading.word),
        },
    };
    Ok((text, text.context().arena().alloc(subscript)))
}
