//! How the operators are written. The parser and the printer read the same tables.

use crate::ast::{ExtglobOperator, LetterCase, ReplaceScope, Side, TestKind, TransformKind};

type Table<T> = &'static [(&'static str, T)];

pub(crate) const TESTS: Table<TestKind> = &[
    ("-", TestKind::Default),
    ("=", TestKind::Assign),
    ("+", TestKind::Alternative),
    ("?", TestKind::Require),
];

/// The side, and whether the longest match goes.
pub(crate) const STRIPS: Table<(Side, bool)> = &[
    ("#", (Side::Prefix, false)),
    ("##", (Side::Prefix, true)),
    ("%", (Side::Suffix, false)),
    ("%%", (Side::Suffix, true)),
];

/// The case, and whether all letters change.
pub(crate) const CASE_CHANGES: Table<(LetterCase, bool)> = &[
    ("^", (LetterCase::Upper, false)),
    ("^^", (LetterCase::Upper, true)),
    (",", (LetterCase::Lower, false)),
    (",,", (LetterCase::Lower, true)),
    ("~", (LetterCase::Toggled, false)),
    ("~~", (LetterCase::Toggled, true)),
];

pub(crate) const REPLACEMENTS: Table<ReplaceScope> = &[
    ("/", ReplaceScope::First),
    ("//", ReplaceScope::All),
    ("/#", ReplaceScope::Prefix),
    ("/%", ReplaceScope::Suffix),
];

pub(crate) const TRANSFORMS: Table<TransformKind> = &[
    ("@Q", TransformKind::Quote),
    ("@E", TransformKind::Unescape),
    ("@P", TransformKind::Prompt),
    ("@A", TransformKind::Assignment),
    ("@a", TransformKind::Attributes),
    ("@K", TransformKind::QuotedPairs),
    ("@k", TransformKind::Pairs),
    ("@U", TransformKind::Upper),
    ("@u", TransformKind::Capitalize),
    ("@L", TransformKind::Lower),
];

pub(crate) const EXTGLOBS: Table<ExtglobOperator> = &[
    ("?(", ExtglobOperator::Optional),
    ("*(", ExtglobOperator::ZeroOrMore),
    ("+(", ExtglobOperator::OneOrMore),
    ("@(", ExtglobOperator::One),
    ("!(", ExtglobOperator::Not),
];

/// How `operator` is written. The parser has no other source of operators, so `table` has it.
pub(crate) fn spelling<T: PartialEq>(table: Table<T>, operator: T) -> &'static str {
    table.iter().find(|(_, known)| *known == operator).map_or("", |(text, _)| text)
}
