//! A line that was meant to end a here-document, and does not.

use bstr::ByteSlice;
use chainl::Span;

use crate::parse::state::Input;

/// A line that nearly is the delimiter.
#[derive(Clone)]
pub(crate) struct NearMiss {
    pub(crate) flaw: Flaw,
    /// All of the line.
    pub(crate) line: Span,
    /// The line as it would end the here-document.
    pub(crate) mended: String,
    /// The `<<` and its delimiter.
    pub(crate) operator: Span,
}

/// What keeps a line from being the delimiter. The surest signs come first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Flaw {
    Indented,
    Padded,
    /// A `)`, a `;` or a comment follows, which can go on the next line.
    Followed,
    /// The rest of the command follows, which belongs on the line of the `<<`.
    Continued,
    Misspelt,
    Preceded,
}

/// The likeliest such line in a `body` that no line has ended.
#[cold]
pub(crate) fn near_miss(body: Input<'_>, delimiter: &[u8], operator: Span) -> Option<NearMiss> {
    let delimiter = delimiter.to_str().ok().filter(|it| !it.is_empty())?;
    let all = lines(body).filter_map(|line| {
        let (flaw, mended) = flaw_of(line.bytes().to_str().ok()?, delimiter)?;
        Some(NearMiss { flaw, line: line.span(), mended, operator })
    });
    all.min_by_key(|miss| miss.flaw.max(Flaw::Padded))
}

/// Such a line in a `body` that ends at the delimiter of the next here-document, whose `<<` it holds.
#[inline]
pub(crate) fn overrun(body: Input<'_>, delimiter: &[u8], operator: Span) -> Option<NearMiss> {
    let is_announcement = |at: usize| {
        let after = body.bytes()[at + 2..].iter().take(8);
        let marks = after.take_while(|byte| b"- \t'\"\\".contains(byte)).count();
        body.bytes()[at + 2 + marks..].starts_with(delimiter)
    };
    let mut brackets = memchr::memchr_iter(b'<', body.bytes());
    let next = brackets.find(|&at| body.byte(at + 1) == Some(b'<') && is_announcement(at))?;
    near_miss(body.up_to(body.advance(next)), delimiter, operator)
        .filter(|it| it.flaw <= Flaw::Followed)
}

fn lines(body: Input<'_>) -> impl Iterator<Item = Input<'_>> {
    body.bytes().split(|&byte| byte == b'\n').scan(body, |rest, text| {
        let line = rest.up_to(rest.advance(text.len()));
        *rest = rest.advance(text.len() + 1);
        Some(line)
    })
}

/// Whether `text` is a slip for `delimiter`, has its quotes, or is another usual one.
fn is_misspelt(text: &str, delimiter: &str) -> bool {
    let is_usual = |word: &str| matches!(word, "EOF" | "END" | "EOT" | "EOM" | "EOL");
    let bare = text.trim_matches(['\'', '"']);
    bare.eq_ignore_ascii_case(delimiter)
        || is_usual(bare) && is_usual(delimiter)
        || delimiter.len() > 2 && chainl::suggest(bare, [delimiter]).is_some()
}

fn flaw_of(line: &str, delimiter: &str) -> Option<(Flaw, String)> {
    let text = line.trim();
    let Some(after) = text.strip_prefix(delimiter) else {
        let before = text.strip_suffix(delimiter).filter(|it| !it.ends_with(char::is_alphanumeric));
        return match before.filter(|before| !before.contains("<<")) {
            Some(_) => {
                let kept = line.trim_end().strip_suffix(delimiter)?.trim_end();
                Some((Flaw::Preceded, format!("{kept}\n{delimiter}")))
            }
            None => is_misspelt(text, delimiter).then(|| (Flaw::Misspelt, delimiter.into())),
        };
    };
    Some(match after.trim_start().as_bytes() {
        [] if line.ends_with(delimiter) => (Flaw::Indented, delimiter.to_owned()),
        [] => (Flaw::Padded, delimiter.to_owned()),
        [b';'] => (Flaw::Followed, delimiter.to_owned()),
        [b';', b';', ..] | [b')' | b'}' | b'#' | b'`', ..] => {
            (Flaw::Followed, format!("{delimiter}\n{}", after.trim_start()))
        }
        [b';', ..] => {
            (Flaw::Followed, format!("{delimiter}\n{}", after.trim_start()[1..].trim_start()))
        }
        [b'|' | b'&' | b'>' | b'2', ..] => (Flaw::Continued, delimiter.to_owned()),
        _ if is_misspelt(text, delimiter) => (Flaw::Misspelt, delimiter.to_owned()),
        _ => return None,
    })
}
