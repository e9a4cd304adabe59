//! A tree as source that parses back.

use std::fmt::{self, Display, Formatter};

use crate::ast::{Pattern, Spec, Usage};
use crate::name::is_upper_case_name;

impl Display for Spec {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        joined(f, &self.usages, "\n")
    }
}

impl Display for Usage {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match (&self.program, &self.pattern) {
            (Some(program), Some(pattern)) => write!(f, "{program} {pattern}"),
            (Some(program), None) => f.write_str(program),
            (None, Some(pattern)) => pattern.fmt(f),
            (None, None) => Ok(()),
        }
    }
}

/// Operands and literals come out in the forms that leave no doubt: `FILE`, `<file>` and `'add'`.
impl Display for Pattern {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        chainl::grow_stack(|| match self {
            Self::Sequence { items, .. } => joined(f, items, " "),
            Self::Choice { alternatives, .. } => joined(f, alternatives, " | "),
            Self::Group { inner, .. } => write!(f, "({inner})"),
            Self::Optional { inner, .. } => write!(f, "[{inner}]"),
            Self::Repeat { inner, .. } => write!(f, "{inner}..."),
            Self::Option { name, value, negatable, .. } => {
                match name.strip_prefix("--") {
                    Some(name) if *negatable => write!(f, "--[no-]{name}")?,
                    _ => f.write_str(name)?,
                }
                match value {
                    Some(hint) if hint.optional => write!(f, "[={}]", hint.text),
                    Some(hint) => write!(f, "={}", hint.text),
                    None => Ok(()),
                }
            }
            Self::Folded { letters, .. } => write!(f, "-{letters}"),
            Self::AnyOptions { .. } => f.write_str("OPTIONS"),
            Self::Operand { name, .. } if is_upper_case_name(name) || name.contains('<') => {
                f.write_str(name)
            }
            Self::Operand { name, .. } => write!(f, "<{name}>"),
            Self::Literal { text, .. } => write!(f, "'{text}'"),
            Self::Separator { .. } => f.write_str("--"),
        })
    }
}

fn joined(f: &mut Formatter<'_>, items: &[impl Display], separator: &str) -> fmt::Result {
    items.iter().enumerate().try_for_each(|(index, item)| {
        write!(f, "{}{item}", if index == 0 { "" } else { separator })
    })
}
