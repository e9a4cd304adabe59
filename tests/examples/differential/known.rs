//! The differences that the manual lists, in the order of its table.

use bstr::ByteSlice;
use regex::bytes::Regex;

/// Each kind, with a pattern for what is left of it in a shrunk script without line continuations.
#[rustfmt::skip]
const KINDS: &[(&str, &str)] = &[
    ("`${ commands; }`", r"\$\{[ \t\n|]"),
    ("`time` at the start of a substitution", r"[$<>]\(\s*time"),
    ("`}` as a pattern", r"case.*[(|\n]\s*\}\s*[|)]"),
    ("`in` of a loop after `case`", r"case.*(for|select)\s+\S+(.*\n\s*in|\s+in.*esac)|(for|select)\s+\S+\n\{.*\sin"),
    ("an assignment after `&>>` or `coproc`", r"&>>|coproc.*(=\(|\[)"),
    ("an array in a substitution", r"=\(.*[$<>]\(.*=\(|[$<>]\(.*=\(.*\\|(declare|export|local|readonly|typeset).*[$<>]\(.*=\("),
    ("`;` or `case` in `for (( ))`", r"for\s*\(\(.*(\([^)]*;|case|<<|\$\{).*\)\)"),
    ("a substitution in commands that bash reads late", r"([$<>]\(\(|[?*+@!]\(|=~\s*\S*\().*[$<>]\("),
    ("a process substitution that is text", r"(\$\{|\w\[).*[<>]\("),
    ("a here-document in a substitution or before an array", r"[$<>]\(.*<<|<<.*=\("),
    ("subshells that start with `((`", r"\(\(.*(<<|\n|\\)"),
    ("a backslash as the last byte", r"\\\z"),
];

pub(crate) struct Known(Vec<(&'static str, Regex)>);

impl Known {
    pub(crate) fn new() -> Self {
        let compile = |pattern| Regex::new(&format!("(?s-u){pattern}")).expect("a valid pattern");
        Self(KINDS.iter().map(|(name, pattern)| (*name, compile(pattern))).collect())
    }

    /// The first kind that `shrunk` has the shape of.
    pub(crate) fn kind(&self, shrunk: &[u8]) -> Option<&'static str> {
        let joined = shrunk.replace("\\\n", "");
        let fits = |pattern: &Regex| pattern.is_match(&joined) || pattern.is_match(shrunk);
        self.0.iter().find(|(_, pattern)| fits(pattern)).map(|(name, _)| *name)
    }
}
