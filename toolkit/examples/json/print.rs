//! A value as JSON on one line.

use std::fmt::{self, Display, Formatter, Write};

use crate::grammar::Value;

impl Display for Value {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let comma = |index: usize| if index == 0 { "" } else { "," };
        match self {
            Self::Null => f.write_str("null"),
            Self::True => f.write_str("true"),
            Self::False => f.write_str("false"),
            Self::Number(text) => f.write_str(text),
            Self::String(text) => string(text, f),
            Self::Array(values) => {
                f.write_char('[')?;
                for (index, value) in values.iter().enumerate() {
                    write!(f, "{}{value}", comma(index))?;
                }
                f.write_char(']')
            }
            Self::Object(members) => {
                f.write_char('{')?;
                for (index, (key, value)) in members.iter().enumerate() {
                    f.write_str(comma(index))?;
                    string(key, f)?;
                    write!(f, ":{value}")?;
                }
                f.write_char('}')
            }
        }
    }
}

fn string(text: &str, f: &mut Formatter<'_>) -> fmt::Result {
    f.write_str(&for_terminal(&serde_json::to_string(text).map_err(|_| fmt::Error)?))
}

/// JSON allows DEL and the C1 controls as they are, but a terminal acts on them.
pub(crate) fn for_terminal(json: &str) -> String {
    json.chars().fold(String::new(), |mut safe, character| {
        match character.is_control() {
            true => safe.push_str(&format!("\\u{:04x}", u32::from(character))),
            false => safe.push(character),
        }
        safe
    })
}
