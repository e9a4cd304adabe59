//! How the operators of `[[ ]]` are written. The parser and the printer read the same tables.

use crate::ast::BinaryTestOperator::{self, *};
use crate::ast::UnaryTestOperator::{self, *};

type Table<T> = &'static [(&'static str, T)];

pub(crate) const UNARY_TESTS: Table<UnaryTestOperator> = &[
    ("-z", Empty),
    ("-n", NonEmpty),
    ("-e", Exists),
    ("-a", Exists),
    ("-b", BlockDevice),
    ("-c", CharacterDevice),
    ("-d", Directory),
    ("-f", RegularFile),
    ("-g", SetGroupId),
    ("-h", SymbolicLink),
    ("-L", SymbolicLink),
    ("-k", Sticky),
    ("-p", NamedPipe),
    ("-r", Readable),
    ("-s", NonEmptyFile),
    ("-t", Terminal),
    ("-u", SetUserId),
    ("-w", Writable),
    ("-x", Executable),
    ("-G", OwnedByGroup),
    ("-N", ModifiedSinceRead),
    ("-O", OwnedByUser),
    ("-S", Socket),
    ("-o", OptionSet),
    ("-v", VariableSet),
    ("-R", NameReference),
];

pub(crate) const BINARY_TESTS: Table<BinaryTestOperator> = &[
    ("==", Matches),
    ("=", Matches),
    ("!=", DoesNotMatch),
    ("=~", MatchesRegex),
    ("<", SortsBefore),
    (">", SortsAfter),
    ("-eq", Equal),
    ("-ne", NotEqual),
    ("-lt", Less),
    ("-le", LessOrEqual),
    ("-gt", Greater),
    ("-ge", GreaterOrEqual),
    ("-nt", Newer),
    ("-ot", Older),
    ("-ef", SameFile),
];

/// The first way in which `table` writes `operator`. The parser has no other source of operators.
pub(crate) fn spelling<T: PartialEq>(table: Table<T>, operator: T) -> &'static str {
    table.iter().find(|(_, known)| *known == operator).map_or("", |(text, _)| text)
}

/// The operator of a test that another language spells as `typed`.
pub(crate) fn meant_test(typed: &str) -> Option<&'static str> {
    Some(match typed {
        ">=" | "=>" | "-gte" | "-geq" | "ge" => "-ge",
        "<=" | "=<" | "-lte" | "-leq" | "le" => "-le",
        "<>" | "!==" | "=!" => "!=",
        "===" => "=",
        "-neq" | "ne" => "-ne",
        "-equal" | "-equals" | "eq" => "-eq",
        "gt" => "-gt",
        "lt" => "-lt",
        _ => return None,
    })
}

/// The length of the HTML entity that `text` starts with, and the character that it stands for.
pub(crate) fn entity(text: &[u8]) -> Option<(usize, &'static str)> {
    let all = [("&amp;", "&"), ("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&apos;", "'")];
    let (name, meant) = all.into_iter().find(|(name, _)| text.starts_with(name.as_bytes()))?;
    Some((name.len(), meant))
}
