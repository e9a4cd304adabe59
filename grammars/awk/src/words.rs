//! The words that mean something to awk.

use crate::builtin::Builtin;
use crate::options::Dialect;

/// The keywords of all dialects.
#[rustfmt::skip]
pub(crate) const KEYWORDS: &[&str] = &[
    "BEGIN", "BEGINFILE", "END", "ENDFILE", "break", "case", "continue", "default", "delete", "do",
    "else", "exit", "for", "func", "function", "getline", "if", "in", "next", "nextfile", "print",
    "printf", "return", "switch", "while",
];

const GNU_KEYWORDS: &[&str] = &["BEGINFILE", "ENDFILE", "case", "default", "switch"];

/// These are keywords only after `@`.
pub(crate) const DIRECTIVES: &[&str] = &["include", "load", "namespace"];

#[rustfmt::skip]
const POSIX_VARIABLES: &[&str] = &[
    "ARGC", "ARGV", "CONVFMT", "ENVIRON", "FILENAME", "FNR", "FS", "NF", "NR", "OFMT", "OFS", "ORS",
    "RLENGTH", "RS", "RSTART", "SUBSEP",
];

#[rustfmt::skip]
const GNU_VARIABLES: &[&str] = &[
    "ARGIND", "BINMODE", "ERRNO", "FIELDWIDTHS", "FPAT", "FUNCTAB", "IGNORECASE", "LINT", "PREC",
    "PROCINFO", "ROUNDMODE", "RT", "SYMTAB", "TEXTDOMAIN",
];

fn index_in(list: &[&str], word: &[u8]) -> Option<usize> {
    list.iter().position(|listed| listed.as_bytes() == word)
}

pub(crate) fn is_keyword(word: &[u8]) -> bool {
    index_in(KEYWORDS, word).is_some()
}

pub(crate) fn is_directive(word: &[u8]) -> bool {
    index_in(DIRECTIVES, word).is_some()
}

/// Whether it is a keyword or a built-in function in any dialect.
pub(crate) fn is_reserved(word: &[u8]) -> bool {
    is_keyword(word) || Builtin::named(word).is_some()
}

pub(crate) fn is_special_variable(name: &str, dialect: Dialect) -> bool {
    POSIX_VARIABLES.contains(&name) || dialect == Dialect::Gnu && GNU_VARIABLES.contains(&name)
}

/// A set of the keywords and functions that GNU awk added. So that older programs keep working, a
/// parameter may take the name of one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct GnuWords(u64);

impl GnuWords {
    pub(crate) const ALL: Self = Self(u64::MAX);

    /// Those of `words` that GNU awk added.
    pub(crate) fn among<'w>(words: impl IntoIterator<Item = &'w [u8]>) -> Self {
        Self(words.into_iter().filter_map(Self::index).fold(0, |set, index| set | 1 << index))
    }

    pub(crate) fn contains(self, word: &[u8]) -> bool {
        self.0 != 0 && Self::index(word).is_some_and(|index| self.0 >> index & 1 == 1)
    }

    fn index(word: &[u8]) -> Option<usize> {
        const { assert!(GNU_KEYWORDS.len() + Builtin::NAMES.len() <= u64::BITS as usize) };
        match Builtin::named(word) {
            Some(function) => function.is_gnu().then_some(GNU_KEYWORDS.len() + function as usize),
            None => index_in(GNU_KEYWORDS, word),
        }
    }
}
