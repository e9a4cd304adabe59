//! How tightly an operator binds.

use super::rows::Fixity;

/// The level of an [`infix`](super::Operators::infix) operator, and the side that it joins to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rank {
    pub(super) level: u8,
    /// The lowest level that the operand after it takes in.
    pub(super) lowest: u16,
    pub(super) fixity: Fixity,
    /// Whether the operator has no text.
    pub(super) is_implicit: bool,
}

impl Rank {
    #[inline(always)]
    pub(super) const fn new(level: u8, fixity: Fixity) -> Self {
        let lowest = match fixity {
            Fixity::Ternary => 0,
            Fixity::Prefix | Fixity::Right => level as u16,
            _ => level as u16 + 1,
        };
        Self { level, lowest, fixity, is_implicit: false }
    }

    /// As in a [`left`](super::Operators::left) row.
    pub const fn left(level: u8) -> Self {
        Self::new(level, Fixity::Left)
    }

    /// As in a [`right`](super::Operators::right) row.
    pub const fn right(level: u8) -> Self {
        Self::new(level, Fixity::Right)
    }

    /// As in a [`non_associative`](super::Operators::non_associative) row.
    pub const fn non_associative(level: u8) -> Self {
        Self::new(level, Fixity::NonAssociative)
    }
}
