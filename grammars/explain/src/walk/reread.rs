//! Words that bash rewrites and then reads again, so that text which was quoted can become syntax.

use bstr::ByteSlice;
use chainl_shell::ast::word::{
    Operation, Parameter, ParameterExpansion, Reference, Special, Subscript, SubstitutionForm,
};
use chainl_shell::ast::{List, Part, Word};

use super::words::Layer;

/// Whether the word after `:-` and its kin, or an operand in arithmetic, may read differently the
/// second time. Within double quotes, bash first decodes `$'...'` and takes out inner double quotes.
pub(super) fn is_operand(word: &Word<'_>, layer: &Layer<'_>) -> bool {
    may_join(word.parts(), Quotes::None, true, layer)
}

/// Whether a pattern or replacement may. bash quotes a decoded `$'...'` in these anew, unless it
/// misses the operator: one that follows `?`, `-`, `#` or a subscript, and `~`.
pub(super) fn is_pattern(expansion: &ParameterExpansion<'_, List<'_>>) -> bool {
    let Reference { parameter, subscript, .. } = expansion.reference;
    let hides_operator = matches!(subscript, Some(Subscript::Index(_) | Subscript::Key(_)))
        || matches!(
            parameter,
            Parameter::Special(Special::Status | Special::Flags | Special::Count)
        );
    let words = match expansion.operation {
        Some(Operation::Case(case)) => [Some(&case.pattern), None],
        Some(Operation::Strip(strip)) if hides_operator => [Some(&strip.pattern), None],
        Some(Operation::Replace(replace)) if hides_operator => {
            [Some(&replace.pattern), replace.replacement.as_ref()]
        }
        _ => return false,
    };
    words.into_iter().flatten().flat_map(Word::parts).any(decodes_to_syntax)
}

fn decodes_to_syntax(part: &Part<'_>) -> bool {
    matches!(part, Part::AnsiQuoted(quoted) if quoted.value().find_byteset(b"$`{}()<>\"'\\").is_some())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Quotes {
    None,
    Inner,
}

fn may_join(parts: &[Part<'_>], quotes: Quotes, ends_word: bool, layer: &Layer<'_>) -> bool {
    parts.iter().enumerate().any(|(index, part)| {
        let ends_word = ends_word && index + 1 == parts.len();
        let inner = |parts| may_join(parts, Quotes::Inner, ends_word, layer);
        match part {
            Part::Literal(literal) => {
                literal.text.find_iter("$").any(|at| match literal.text.get(at + 1) {
                    Some(next) => matches!(next, b'"' | b'\\'),
                    None => !ends_word,
                })
            }
            Part::DoubleQuoted(quoted) => inner(quoted.parts),
            Part::LocaleQuoted(quoted) => inner(quoted.parts),
            Part::Apostrophes(quoted) => inner(quoted.parts),
            Part::Command(body) if body.form == SubstitutionForm::Backquotes => {
                quotes == Quotes::Inner && layer.written(body.span).contains(&b'\\')
            }
            _ => decodes_to_syntax(part),
        }
    })
}

/// Whether brace expansion may make syntax: by moving a `$`, as in `{$,}[1]`, or through a range
/// such as `{Z..a}`, which holds a backslash and a backquote.
pub(super) fn is_in_braces(word: &Word<'_>) -> bool {
    let unquoted = || {
        word.parts().iter().flat_map(|part| match part {
            Part::Literal(literal) => literal.text.as_ref(),
            Part::Escape(escape) if escape.text.is_empty() => &b""[..],
            _ => b"_",
        })
    };
    if !unquoted().any(|&byte| byte == b'{') {
        return false;
    }
    let text: Vec<u8> = unquoted().copied().collect();
    let crosses_cases = |range: &[u8]| match *range {
        [b'{', from, b'.', b'.', to] if from.is_ascii_alphabetic() && to.is_ascii_alphabetic() => {
            from.is_ascii_lowercase() != to.is_ascii_lowercase()
        }
        _ => false,
    };
    text.contains_str("$,") || text.contains_str("$}") || text.windows(5).any(crosses_cases)
}

/// Whether bash may spell the delimiter of a here-document otherwise than it is written. It prints a
/// substitution anew, and decodes the quotes beside an expansion.
pub(super) fn is_delimiter(word: &Word<'_>) -> bool {
    word.as_literal().is_some_and(|text| ["(", "$'", "$\""].iter().any(|it| text.contains_str(it)))
}
