//! The differences that the manual lists, in the order of its table.

use bstr::ByteSlice;
use chainl_shell::Dialect;
use regex::bytes::Regex;

/// Each kind, with a pattern for what is left of it in a shrunk script without line continuations.
#[rustfmt::skip]
const FROM_BASH: &[(&str, &str)] = &[
    ("`${ commands; }`", r"\$\{[ \t\n|]"),
    ("`time` at the start of a substitution", r"[$<>]\(\s*time"),
    ("a reserved word as a pattern, or in a loop's header", r"case.*([(|\n]\s*\}\s*[|)]|(for|select)\s+\S+.*\sin)|(for|select)\s+\S+(\n\{.*\sin|\s+in.*case.*\sin)"),
    ("an assignment after `&>>` or `coproc`", r"&>>|coproc.*(=\(|\[)"),
    ("an array in a substitution", r"=\(.*[$<>]\(.*=\(|[$<>]\(.*=\(.*\\|(declare|export|local|readonly|typeset).*[$<>]\(.*=\("),
    ("brackets in `for (( ))`", r"for\s*\(\(.*(\([^)]*;|case|<<|\$[{\[]).*\)\)"),
    ("a substitution in commands that bash reads late", r"([$<>]\(\(|[?*+@!]\(|=~\s*\S*\().*[$<>]\("),
    ("a process substitution that is text", r"(\$\{|\w\[).*[<>]\("),
    ("a here-document in a substitution or before an array", r"[$<>]\(.*<<|<<.*=\("),
    ("subshells that start with `((`", r"\(\(.*(<<|\n|\\)"),
    ("a backslash as the last byte", r"\\\z"),
];

#[rustfmt::skip]
const FROM_DASH: &[(&str, &str)] = &[
    ("a reserved word of bash as a name", r"\]\]|function|select|time|coproc"),
    ("`$'`", r"\$'"),
    ("a here-document with an odd delimiter or end", r"<<"),
    ("quotes or brackets without a partner in `${ }` or after `((`", r"\$\{|\(\("),
    ("a fault after a stray closer in backquotes", r"`"),
    ("an operator where a word is due", r"case.*in.*[;&|<>()]\s*\)|for\s+\S+\s*\n\s*;|[<>]&-"),
    ("a redirection after a compound command", r"\d\d[<>]|[<>]\s*\S+\s+esac"),
];

pub(crate) struct Known(Vec<(&'static str, Regex)>);

impl Known {
    pub(crate) fn new(dialect: Dialect) -> Self {
        let kinds = if dialect == Dialect::Posix { FROM_DASH } else { FROM_BASH };
        let compile = |pattern| Regex::new(&format!("(?s-u){pattern}")).expect("a valid pattern");
        Self(kinds.iter().map(|(name, pattern)| (*name, compile(pattern))).collect())
    }

    /// The first kind that `shrunk` has the shape of.
    pub(crate) fn kind(&self, shrunk: &[u8]) -> Option<&'static str> {
        let joined = shrunk.replace("\\\n", "");
        let fits = |pattern: &Regex| pattern.is_match(&joined) || pattern.is_match(shrunk);
        self.0.iter().find(|(_, pattern)| fits(pattern)).map(|(name, _)| *name)
    }
}
