//! The grammar that scripts are drawn from.
//!
//! `‹name›` stands for a rule. The first alternative of each rule leads to an end, and one that is
//! listed twice is twice as likely. `‹nl›` and `‹here›` are the generator's own.

#[rustfmt::skip]
pub(super) const RULES: &[(&str, &[&str])] = &[
    ("script", &["‹and-or›‹nl›", "‹list›‹nl›", "‹and-or›", "‹compound›‹nl›"]),
    ("list", &["‹and-or›‹end›", "‹and-or›‹end›", "‹and-or›‹end›‹list›", "‹nl›‹list›"]),
    ("bare-list", &["‹and-or›", "‹and-or›", "‹list›", "‹list›‹and-or›"]),
    ("body", &["‹list›", "‹list›", "‹list›", "‹compound› "]),
    ("end", &["; ", ";", "‹nl›", "‹nl›", " & ", ";‹nl›", " # it's (c‹nl›"]),
    ("sep", &["; ", "‹nl›", " ;‹nl›"]),
    ("gap", &[" ", " ", " ", "‹nl›", "\t", " #c‹nl›"]),
    ("and-or", &["‹pipeline›", "‹pipeline›", "‹pipeline›", "‹pipeline›", "‹pipeline› &&‹gap›‹and-or›",
        "‹pipeline›||‹and-or›"]),
    ("pipeline", &["‹command›", "‹command›", "‹command›", "‹command›", "‹command›", "‹command›",
        "‹command› |‹gap›‹command›", "‹command›|&‹command›", "‹prefix› ‹pipeline›"]),
    ("prefix", &["!", "!", "time", "time -p", "time --"]),
    ("command", &["‹simple›", "‹simple›", "‹simple›", "‹simple›", "‹compound›", "‹compound›",
        "‹compound› ‹redirect›", "‹definition›"]),
    ("definition", &["f()‹gap›‹compound›", "f ( ) ‹compound› ‹redirect›", "function f‹gap›‹compound›",
        "function f-g () ‹compound›", "coproc ‹simple›", "coproc ‹compound›", "coproc n ‹compound›"]),
    ("compound", &["{ ‹body›}", "( ‹bare-list›)", "(‹bare-list›)", "if ‹body›then ‹body›‹else›fi",
        "while ‹body›do ‹body›done", "until ‹body›do‹gap›‹body›done", "for i‹items›‹loop›",
        "select i‹items›‹loop›", "for ((‹sum›; ‹sum›; ‹sum›))‹sep›‹loop›", "for ((;;)) ‹loop›",
        "case ‹word›‹gap›in‹gap›‹cases›esac", "case a in ‹cases›esac", "((‹sum›))",
        "[[‹gap›‹test› ]]", "[[ ‹test› ]]"]),
    ("else", &["", "else ‹body›", "elif ‹body›then ‹body›‹else›"]),
    ("items", &["‹sep›", " in‹sep›", "‹gap›in ‹word› ‹word›‹sep›", " in ‹keyword›‹sep›"]),
    ("loop", &["do ‹body›done", "do‹gap›‹body›done", "{ ‹body›}"]),
    ("cases", &["", "‹patterns› ‹list›", "‹patterns›‹gap›‹bare-list›‹case-end›‹gap›‹cases›",
        "‹patterns›‹case-end› ‹cases›"]),
    ("patterns", &["‹word›)", "(‹word›)", "‹word› | ‹word›)", "(‹keyword›)", "a|‹keyword›)"]),
    ("case-end", &[" ;;", " ;;", " ;&", " ;;&"]),
    ("test", &["‹word›", "-f ‹word›", "‹word› ‹comparison› ‹word›", "‹word› =~ ‹regex›", "! ‹test›",
        "( ‹test› )", "(‹test›)", "‹test› &&‹gap›‹test›", "‹test› || ‹test›"]),
    ("comparison", &["==", "=", "!=", "<", ">", "-eq", "-nt"]),
    ("regex", &["^a.*$", "(a|b c)+", "[a-z]{2}", "a|b", "‹word›", "(‹word›)‹regex›", "\\(a"]),
    ("simple", &["a", "b ‹word›", "b ‹word›", "‹word› ‹word› ‹word›", "‹assignment›", "‹redirect›",
        "‹assignment› ‹simple›", "‹redirect› ‹simple›", "a ‹redirect›", "a ‹redirect› ‹word›",
        "a ‹here›", "a ‹keyword›", "‹declare› ‹assignment› ‹assignment›"]),
    ("declare", &["declare", "local -a", "export", "readonly", "typeset"]),
    ("assignment", &["v=", "v=‹word›", "v+=‹word›", "v[‹sum›]=‹word›", "v=(‹elements›)",
        "v+=(‹elements›)"]),
    ("elements", &["", "‹word›‹gap›‹elements›", "[‹sum›]=‹word› ‹elements›", "‹keyword›"]),
    ("redirect", &[">f", "‹operator› ‹word›", "2‹operator›f", "{v}‹operator›f", "2>&1", "<&-",
        "&>f", "&>> ‹word›", "‹here›"]),
    ("operator", &["<", ">", ">>", ">|", "<>", "<&", ">&", "<<<"]),
    ("word", &["a", "a", "1", "‹part›", "‹part›", "‹part›", "‹part›‹word›"]),
    ("part", &["b", "‹text›", "‹text›", "'a \"b'", "\"‹quoted›\"", "\"‹quoted›\"", "$'a\\'b'",
        "$\"‹quoted›\"", "‹expansion›", "‹expansion›", "‹expansion›", "<(‹bare-list›)",
        ">(‹bare-list›)", "@(‹word›|‹word›)", "!(‹word›)", "*(a b)"]),
    ("text", &["-x", "*.c", "[a-z]", "{a,b}", "~", "a=b", "a#b", "\\;", "\\\"", "\\\\", "é", "{}"]),
    ("quoted", &["", "a b", "‹expansion›‹quoted›", "‹expansion›", "'‹quoted›", "\\\"‹quoted›", ") #"]),
    ("expansion", &["$v", "$1", "$@", "$?", "$$", "${v}", "${#v}", "${!v}", "${v[@]}", "${v[‹sum›]}",
        "${v‹modifier›‹word›}", "${v‹modifier›‹word›}", "${v/‹word›/‹word›}", "${v:‹sum›:‹sum›}",
        "${v@Q}", "$(‹bare-list›)", "$(‹bare-list›)", "$( ‹bare-list›)", "`a`", "`‹simple›`",
        "`a \\`b\\``", "$((‹sum›))", "$[‹sum›]", "${ ‹list›}"]),
    ("modifier", &[":-", "=", ":+", "?", "#", "%%", "^^"]),
    ("sum", &["1", "i", "i++", "‹sum› + ‹sum›", "i<‹sum›", "(‹sum›)", "i ? ‹sum› : 2", "v[‹sum›]",
        "1<<2", "‹expansion›", "16#f"]),
    ("lines", &["", "a 'b\n", "‹expansion›\n‹lines›", "\ta\\\nb\n", " E\n", "\")\n‹lines›"]),
    ("keyword", &["if", "then", "else", "elif", "fi", "do", "done", "case", "esac", "in", "for",
        "while", "select", "function", "time", "coproc", "{", "}", "!", "[[", "]]"]),
    ("damage", &[";", ";;", "&", "&&", "|", "(", ")", "((", "))", "<", ">", "<<", "\n", " ", "'", "\"",
        "`", "\\", "$", "$(", "${", "{", "}", "[", "]", "#", "=", "!", "2", "-", " ‹keyword› ",
        " ‹keyword› ", " ‹keyword› ", "; ‹keyword› ", " ‹word› ", " ‹redirect› ", " ‹assignment› "]),
];

/// What marks an alternative as one that only bash has.
#[rustfmt::skip]
pub(super) const OF_BASH: &[&str] = &[
    "|&", "time", "function", "coproc", "select", "for ((", "[[", ";&", "+=", "v[",
    "=(", "{v}‹", "&>", "<<<", "<(", ">(", "@(", "!(", "*(", "$[", "${ ", "${!", "${v/", "${v:‹", "@Q", "^^",
];

/// The operator and delimiter of a here-document, and the line that ends it.
pub(super) const HERE_DOCUMENTS: &[(&str, &str)] = &[
    ("<<E", "E\n"),
    ("<< E", "E\n"),
    ("<<-E", "\tE\n"),
    ("<<'E'", "E\n"),
    ("<<\"E F\"", "E F\n"),
    ("3<<\\F", "F\n"),
];
