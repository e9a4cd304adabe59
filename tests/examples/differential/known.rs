//! The commonest of the differences that the manual lists.

use bstr::ByteSlice;

/// Each kind, with the replacements that take it out of a script.
const KINDS: &[(&str, &[(&str, &str)])] = &[
    ("`time` at the start of a substitution", &[("(time", "(:;time"), ("( time", "( :;time")]),
    ("`${ commands; }`", &[("${ ", "${v-"), ("${\n", "${v-\n"), ("${|", "${v-")]),
    ("`}` as a pattern", &[("(})", "(a)"), ("|})", "|a)")]),
    ("an assignment after `&>>`", &[("&>>", ">>")]),
];

/// The kind without which `script` no longer `differs`.
pub(crate) fn kind(script: &[u8], differs: impl Fn(&[u8]) -> bool) -> Option<&'static str> {
    let joined = script.replace("\\\n", "");
    let script = if joined != script && differs(&joined) { &joined } else { script };
    let (name, _) = KINDS.iter().find(|(_, replacements)| {
        let edited = replacements.iter().fold(script.to_vec(), |text, (a, b)| text.replace(a, b));
        edited != script && !differs(&edited)
    })?;
    Some(name)
}
