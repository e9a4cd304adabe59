//! Scripts as editors, terminals and web pages leave them: other encodings, CRLF, colour codes,
//! typographic characters.

use std::collections::HashSet;

use bstr::ByteSlice;
use chainl::text::{Encoding, OriginMap};
use chainl::{Diagnostic, Diagnostics, Parsed, Severity, Span};

use crate::options::Options;
use crate::tree::Tree;
use crate::{codes, colour, detail, error, typography};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// How much of a file bash looks at to tell that it is binary.
const BINARY_SAMPLE: usize = 80;

/// Refuses what is not a script at all.
pub(crate) fn admit(source: &[u8]) -> Result<(), Diagnostic> {
    let sample = &source[..source.len().min(BINARY_SAMPLE)];
    match Encoding::of(source) {
        Encoding::Utf16Le | Encoding::Utf16Be => Err(error::wide_text("UTF-16")),
        Encoding::Utf32Le | Encoding::Utf32Be => Err(error::wide_text("UTF-32")),
        _ if memchr::memchr(0, sample).is_some_and(|index| !sample[..index].contains(&b'\n')) => {
            Err(error::binary())
        }
        _ => Ok(()),
    }
}

/// Adds a message for each oddity. Where one is the cause of errors, its message replaces them.
pub(crate) fn explain<'s>(parsed: Parsed<Tree<'s>>, options: &Options) -> Parsed<Tree<'s>> {
    match parsed.tree().map(Tree::source) {
        Some(source) if may_be_odd(source) => add_messages(parsed, options),
        Some(source)
            if !parsed.diagnostics().is_empty() && colour::first_code(source).is_some() =>
        {
            add_messages(parsed, options)
        }
        _ => parsed,
    }
}

/// Whether the errors of `source` give way to those of the clean file, so that it needs no mends.
#[cold]
pub(crate) fn is_to_blame(source: &[u8], options: &Options) -> bool {
    let is_mended_by = |mend: &dyn Fn(usize) -> Option<Replacement>| {
        let options = options.clone().with_mending(false);
        (0..source.len()).any(|index| mend(index).is_some())
            && !diagnostics_when_mended(source, &options, mend).iter().any(Diagnostic::is_error)
    };
    let has_cr_lines = has_cr_lines(source);
    source.contains(&0)
        || source.contains_str("\r\n")
        || is_mended_by(&|index| as_saved_cleanly(source, index, has_cr_lines))
        || !source.is_ascii() && is_mended_by(&|index| as_retyped(source, index))
}

#[inline]
fn may_be_odd(source: &[u8]) -> bool {
    source.starts_with(BYTE_ORDER_MARK)
        || ends_in_backslash(source)
        || memchr::memchr2(0, b'\r', source).is_some()
        || typography::offsets(source).next().is_some()
}

#[inline]
fn ends_in_backslash(source: &[u8]) -> bool {
    matches!(source, [.., b'\\'] | [.., b'\\', b'\n'])
}

/// Whether the source surely has nothing that this module is about, but for colour codes.
#[inline]
pub(crate) fn is_plain(source: &[u8]) -> bool {
    // Without a branch, so that the compiler takes a chunk in one step.
    let has_odd_byte = |bytes: &[u8]| {
        bytes
            .iter()
            .fold(false, |is_odd, &byte| is_odd | (byte.cast_signed() <= 0) | (byte == b'\r'))
    };
    let is_odd = match source.last_chunk::<16>() {
        Some(last) => {
            let (long, rest) = source.as_chunks::<128>();
            long.iter().any(|chunk| has_odd_byte(chunk))
                || rest.as_chunks::<16>().0.iter().any(|chunk| has_odd_byte(chunk))
                || has_odd_byte(last)
        }
        None => has_odd_byte(source),
    };
    !is_odd && !ends_in_backslash(source)
}

#[cold]
fn add_messages<'s>(parsed: Parsed<Tree<'s>>, options: &Options) -> Parsed<Tree<'s>> {
    let (tree, mut found) = parsed.into_parts();
    let mut diagnostics = Diagnostics::new(options.limits);
    if let Some(tree) = &tree {
        let source = tree.source();
        let nul = memchr::memchr(0, source);
        if nul.is_some() {
            found = diagnostics_when_mended(source, options, |index| {
                (source[index] == 0).then_some((1, None))
            });
        }
        diagnostics.extend(causes_in_file(source, options, &mut found));
        diagnostics.extend(nul.map(|index| error::nul((index..index + 1).into())));
        if !found.iter().any(Diagnostic::is_incomplete) {
            diagnostics.extend(final_backslash(tree).map(error::final_backslash));
        }
        diagnostics.extend(typographic_causes(tree, options, &mut found));
    }
    diagnostics.extend(found);
    Parsed::new(tree, diagnostics)
}

/// A one-liner may hold a carriage return as data.
fn has_cr_lines(source: &[u8]) -> bool {
    !source.contains(&b'\n') && (source.starts_with(b"#!") || source.ends_with(b"\r"))
}

/// The messages about line ends, a byte-order mark and colour codes. `found` becomes what the file
/// has without them. If that mends all its errors, the messages are errors in their place.
fn causes_in_file(
    source: &[u8],
    options: &Options,
    found: &mut Vec<Diagnostic>,
) -> Vec<Diagnostic> {
    let has_errors = found.iter().any(Diagnostic::is_error);
    let (crlf, has_cr_lines) = (source.find("\r\n"), has_cr_lines(source));
    let lone_cr = source.find_byte(b'\r').filter(|_| has_cr_lines);
    let any_colour = colour::first_code(source);
    let misplaced_colour =
        found.iter().find(|it| it.code() == codes::COLOUR_CODES).and_then(Diagnostic::span);
    let mut causes = Vec::new();
    causes.extend(source.starts_with(BYTE_ORDER_MARK).then(error::byte_order_mark));
    causes.extend(lone_cr.map(|index| error::carriage_returns((index..index + 1).into())));
    causes.extend(misplaced_colour.map(error::colour_codes));

    let (mut is_to_blame, mut has_effect) = (false, false);
    let may_be_to_blame =
        crlf.is_some() || !causes.is_empty() || has_errors && any_colour.is_some();
    if may_be_to_blame && !found.is_empty() {
        let of_clean_file = diagnostics_when_mended(source, options, |index| {
            as_saved_cleanly(source, index, has_cr_lines)
        });
        let is_refused = of_clean_file.iter().any(Diagnostic::is_error);
        is_to_blame = has_errors && !is_refused;
        has_effect = is_to_blame || !has_errors && of_clean_file.len() < found.len();
        if has_errors || !is_refused {
            *found = of_clean_file;
        }
    }
    found.retain(|fault| fault.code() != codes::COLOUR_CODES);
    // One such line among others may be data.
    let is_crlf_file = crlf.is_some_and(|index| !source[..index].contains(&b'\n'));
    let crlf = crlf.filter(|_| is_crlf_file || has_effect);
    causes.extend(crlf.map(|index| error::crlf((index..index + 1).into())));
    if is_to_blame && causes.is_empty() {
        causes.extend(any_colour.map(error::colour_codes));
    }
    let severity = if is_to_blame { Severity::Error } else { Severity::Warning };
    causes.into_iter().map(|cause| cause.with_severity(severity)).collect()
}

/// How many bytes go, and which takes their place.
type Replacement = (usize, Option<u8>);

fn as_saved_cleanly(source: &[u8], index: usize, has_cr_lines: bool) -> Option<Replacement> {
    match &source[index..] {
        [0, ..] => Some((1, None)),
        // The two stand for the newline together, so that what is added at a line's end comes before both.
        [b'\r', b'\n', ..] => Some((2, Some(b'\n'))),
        [b'\r', ..] if has_cr_lines => Some((1, Some(b'\n'))),
        all if index == 0 && all.starts_with(BYTE_ORDER_MARK) => {
            Some((BYTE_ORDER_MARK.len(), None))
        }
        rest => Some((colour::code_len(rest)?, None)),
    }
}

fn as_retyped(source: &[u8], index: usize) -> Option<Replacement> {
    let (character, length) = bstr::decode_utf8(&source[index..]);
    Some((length, Some(typography::plain(character?)? as u8)))
}

/// The warnings about typographic characters. If retyping them mends all errors in `found`, the
/// first warning becomes an error in their place. What is only misread because of them is dropped.
fn typographic_causes(
    tree: &Tree<'_>,
    options: &Options,
    found: &mut Vec<Diagnostic>,
) -> Vec<Diagnostic> {
    let (mut causes, source) = (typography::warnings(tree.script(), tree.source()), tree.source());
    let has_errors = found.iter().any(Diagnostic::is_error);
    if let Some(first) = causes.first_mut()
        && (has_errors || found.iter().any(detail::is_misread))
    {
        let options = options.clone().with_mending(false);
        let retyped = diagnostics_when_mended(source, &options, |index| as_retyped(source, index));
        if has_errors && !retyped.iter().any(Diagnostic::is_error) {
            (*first, *found) = (first.clone().with_severity(Severity::Error), retyped);
        } else {
            let kept: HashSet<Option<Span>> = retyped.iter().map(Diagnostic::span).collect();
            found.retain(|fault| !detail::is_misread(fault) || kept.contains(&fault.span()));
        }
    }
    causes
}

/// The backslash that asks for a line after the last.
fn final_backslash(tree: &Tree<'_>) -> Option<Span> {
    let text = tree.source().strip_suffix(b"\n").unwrap_or(tree.source());
    let backslashes = text.iter().rev().take_while(|&&byte| byte == b'\\').count();
    let last_comment = tree.script().comments.last();
    let is_comment = last_comment.is_some_and(|comment| comment.span.end as usize == text.len());
    (backslashes % 2 == 1 && !is_comment).then(|| (text.len() - 1..text.len()).into())
}

/// The diagnostics of the script once it is mended. `mend` says what changes at an index.
fn diagnostics_when_mended(
    source: &[u8],
    options: &Options,
    mend: impl Fn(usize) -> Option<Replacement>,
) -> Vec<Diagnostic> {
    let (mut clean, mut origin) = (Vec::with_capacity(source.len()), OriginMap::default());
    let mut start = 0;
    let edits = (0..source.len()).filter_map(|index| Some((index, mend(index)?)));
    for (end, (length, replacement)) in edits.chain([(source.len(), (0, None))]) {
        clean.extend_from_slice(&source[start..end]);
        origin.push(end - start, (start..end).into());
        start = end + length;
        if let Some(byte) = replacement {
            clean.push(byte);
            origin.push(1, (end..start).into());
        }
    }
    let diagnostics = Tree::parse(clean.into(), options).into_parts().1;
    diagnostics
        .into_iter()
        .map(|diagnostic| diagnostic.map_spans(|span| origin.map(span)))
        .collect()
}
