//! Escapes and quotes.

use super::misread::{check_apostrophe, check_escaped_blank};
use super::prelude::*;
use super::word::{malformed_part, part, word_in};

/// `escape = "\" character`
pub(super) fn escape<'a, H: Host<'a>>(input: Input<'a, H>) -> PartResult<'a, H> {
    scan::escaped_character
        .build(|text, at| {
            if matches!(text, b" " | b"\t") {
                check_escaped_blank(input);
            }
            Part::Escape(Escape { span: at.span(), text: BStr::new(text) })
        })
        .parse(input)
}

/// `single_quoted = "'" { character } "'"`
pub(super) fn single_quoted<'a, H: Host<'a>>(input: Input<'a, H>) -> PartResult<'a, H> {
    enclosed("'", until_apostrophe, "'")
        .build(|(_, text), at| {
            check_pairing(at);
            if next_byte(&at.rest()).is_ascii_lowercase() {
                check_apostrophe(input, at);
            }
            Part::SingleQuoted(SingleQuoted { span: at.span(), text: BStr::new(text.bytes()) })
        })
        .parse(input)
}

/// `ansi_quoted = "$'" { character | escape } "'"`
pub(super) fn ansi_quoted<'a, H: Host<'a>>(input: Input<'a, H>) -> PartResult<'a, H> {
    enclosed("$'", given(b'\'', until_unescaped), "'")
        .build(|(_, text), at| {
            // dash reads a `$` and plain single quotes, which end at the first `'`.
            if text.bytes().contains(&b'\'') {
                note_extension(input, at.span(), "`\\'` in `$'...'`", Severity::Error);
            }
            Part::AnsiQuoted(AnsiQuoted { span: at.span(), text: BStr::new(text.bytes()) })
        })
        .parse(input)
}

/// `double_quoted = '"' { part } '"'`
pub(super) fn double_quoted<'a, H: Host<'a>>(input: Input<'a, H>) -> PartResult<'a, H> {
    let (arena, scanner) = (input.context().arena(), PartScanner::new(&Mode::DOUBLE));
    let parts = gather(part(&scanner), |parts| match parts {
        [only] => std::slice::from_ref(arena.alloc(*only)),
        _ => &*arena.alloc_slice_copy(parts),
    });
    enclosed("\"", parts, "\"")
        .build(|(_, parts), at| {
            check_pairing(at);
            Part::DoubleQuoted(DoubleQuoted { span: at.span(), parts })
        })
        .parse(input)
}

/// `locale_quoted = '$"' { part } '"'`
pub(super) fn locale_quoted<'a, H: Host<'a>>(input: Input<'a, H>) -> PartResult<'a, H> {
    enclosed("$\"", given(&Mode::DOUBLE, word_in), "\"")
        .build(|(opener, word), at| {
            note_extension(input, opener, "`$\"...\"`", Severity::Warning);
            Part::LocaleQuoted(LocaleQuoted { span: at.span(), parts: at.alloc(word).parts() })
        })
        .parse(input)
}

/// `apostrophes = "'" { part } "'"`
///
/// bash finds the closing quote when it loads the script, and reads the parts only when it expands
/// them. So a fault among them cannot move the end.
pub(super) fn apostrophes<'a, H: Host<'a>>(input: Input<'a, H>) -> PartResult<'a, H> {
    enclosed("'", until_apostrophe, "'")
        .map(|(_, text)| text)
        .and_then(attempt(given(&Mode::APOSTROPHES, word_in)))
        .build(|word, at| match word {
            Ok(word) => {
                Part::Apostrophes(Apostrophes { span: at.span(), parts: at.alloc(word).parts() })
            }
            Err(fault) => {
                report_late(input, fault);
                malformed_part(at.read())
            }
        })
        .parse(input)
}

#[inline]
fn check_pairing<'a, H: Host<'a>>(quotes: At<Input<'a, H>>) {
    if scan::seems_mispaired(quotes) {
        quotes.context().suspicious_quotes(quotes.span());
    }
}
