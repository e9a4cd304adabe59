//! A `#!` line that the system does not take for one.

use bstr::ByteSlice;
use chainl::{Diagnostic, Span};

use crate::detail::Misread;
use crate::error::misread;
use crate::layout::{Layout, span_of};

/// How many lines of comment may stand before a misplaced one.
const HEAD: usize = 40;

#[inline]
pub(crate) fn may_lack_shebang(source: &[u8]) -> bool {
    matches!(source, [b'#' | b'!' | b' ' | b'\t' | b'\n', ..]) && !source.starts_with(b"#!/")
}

pub(crate) fn in_shebang(text: Layout<'_>) -> Option<Diagnostic> {
    may_lack_shebang(text.0).then(|| in_head(text))?.map(Diagnostic::with_tag::<Misread>)
}

fn in_head(text: Layout<'_>) -> Option<Diagnostic> {
    let first = text.trimmed(text.line(0));
    let marks = text.at(first).find_not_byteset(b"#! ").unwrap_or(0);
    let (start, path) = text.at(first).split_at(marks);
    let is_shell = path.starts_with(b"/") && {
        let mut words = path.fields_with(char::is_whitespace);
        let program = words.next().filter(|it| !it.ends_with(b"/env")).or_else(|| words.next());
        program.is_some_and(|it| it.ends_with(b"sh") && !it.ends_with(b".sh"))
            && (path.starts_with(b"/bin/") || path.starts_with(b"/usr/"))
            && words.all(|word| word.starts_with(b"-"))
    };
    match start.trim_ascii_end() {
        b"#!" if path.starts_with(b"bin/") || path.starts_with(b"usr/") => {
            Some(misread::relative_shebang(Span::at(first.start + marks as u32)))
        }
        b"#!" if first.start == 0 => None,
        b"#" | b"!" | b"!#" | b"# !" | b"##!" | b"#!" if is_shell => {
            Some(misread::bad_shebang(Span::new(0, first.start + marks as u32)))
        }
        [] if !first.is_empty() => None,
        _ => {
            let mut head =
                text.lines_after(0).take(HEAD).take_while(|it| text.byte(it.start) == b'#');
            let line = head.find(|line| text.at(*line).starts_with(b"#!/"))?;
            Some(misread::late_shebang(span_of(line.start, 2)))
        }
    }
}
