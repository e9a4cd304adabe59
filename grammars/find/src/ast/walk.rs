//! Walking a tree without recursion.

use std::slice;

use chainl::Span;

use super::{Command, Expr, Primary};

impl Command {
    /// Every primary from left to right, the implicit `-print` included.
    pub fn primaries(&self) -> impl Iterator<Item = &Primary> {
        self.expression.primaries()
    }
}

impl Expr {
    /// The arguments that it was read from.
    pub fn span(&self) -> Span {
        match self {
            Self::Primary(primary) => primary.span,
            Self::Group(unary) | Self::Exclude(unary) => unary.span,
            Self::Not(negation) => negation.span,
            Self::And(chain) | Self::Or(chain) | Self::Comma(chain) | Self::Unstructured(chain) => {
                chain.span
            }
            Self::Unknown(words) | Self::Invalid(words) => words.span,
        }
    }

    /// The expressions directly inside this one.
    pub fn children(&self) -> &[Self] {
        match self {
            Self::Primary(_) | Self::Unknown(_) | Self::Invalid(_) => &[],
            Self::Group(unary) | Self::Exclude(unary) => slice::from_ref(&unary.operand),
            Self::Not(negation) => slice::from_ref(&negation.operand),
            Self::And(chain) | Self::Or(chain) | Self::Comma(chain) | Self::Unstructured(chain) => {
                &chain.operands
            }
        }
    }

    /// This expression and all those inside it, each before its children.
    pub fn walk(&self) -> impl Iterator<Item = &Self> {
        let mut level = slice::from_ref(self).iter();
        let mut outer_levels = Vec::new();
        std::iter::from_fn(move || {
            while level.len() == 0 {
                level = outer_levels.pop()?;
            }
            let node = level.next()?;
            if !node.children().is_empty() {
                let outer = std::mem::replace(&mut level, node.children().iter());
                outer_levels.extend((outer.len() > 0).then_some(outer));
            }
            Some(node)
        })
    }

    /// Every primary from left to right.
    pub fn primaries(&self) -> impl Iterator<Item = &Primary> {
        self.walk().filter_map(Self::as_primary)
    }

    /// The primary, if this is one.
    pub fn as_primary(&self) -> Option<&Primary> {
        match self {
            Self::Primary(primary) => Some(primary),
            _ => None,
        }
    }
}
