//! Any bytes as a Dockerfile and as a workflow.

use bstr::ByteSlice;
use chainl::text::Encoding;
use chainl::{Argument, Diagnostic, Span};
use chainl_embedded::{Body, Document, Host, STAND_IN, identify, parse};
use chainl_explain::{Options, check_with, fix, parse_with};

use crate::fuzz::assert_diagnostics_render;

/// Each byte of a script stands where its origin says, the way in which the file is saved changes
/// neither scripts nor faults, the file is never understood, and a fix leaves fewer faults.
pub fn check(data: &[u8]) {
    identify("Dockerfile.a", data);
    for (host, name) in [(Host::Dockerfile, "Dockerfile"), (Host::Actions, "action.yml")] {
        let parsed = parse(data, host);
        assert_diagnostics_render(parsed.diagnostics(), data);
        let Some(document) = parsed.tree() else { continue };
        check_origins(document, data);
        serde_json::to_vec(document.scripts()).expect("scripts serialise");
        let saved = saved_otherwise(data);
        if let Some(saved) = &saved {
            assert_eq!(texts(parse(saved, host).tree().expect("a document")), texts(document));
        }
        // Checking the scripts takes far longer than finding them, so only some inputs get that far.
        if !document.scripts().is_empty() && data.len().is_multiple_of(8) {
            check_scripts(data, saved.as_deref(), &Options::default().with_file_name(name));
        }
    }
}

/// The file with a byte-order mark, CRLF and no last newline, unless it has one of these already.
fn saved_otherwise(data: &[u8]) -> Option<Vec<u8>> {
    let lines = data.strip_suffix(b"\n").filter(|it| !it.ends_with(b"\n")).unwrap_or(data);
    let is_plain = !data.contains(&b'\r') && Encoding::of(data) == Encoding::Plain;
    is_plain.then(|| ["\u{feff}".as_bytes(), &lines.replace("\n", "\r\n")].concat())
}

fn check_scripts(data: &[u8], saved: Option<&[u8]>, options: &Options) {
    let faults = check_with(data, options);
    assert_diagnostics_render(&faults, data);
    if let Some(saved) = saved {
        assert_eq!(codes(&check_with(saved, options)), codes(&faults));
    }
    let explained = parse_with(data, options);
    let explanation = explained.tree().expect("there is always an explanation");
    assert!(!explanation.is_understood() && !explanation.outline().to_string().is_empty());
    check_fix(data, &faults, options);
}

fn parts<'d>(document: &'d Document<'_>) -> impl Iterator<Item = &'d Argument<'static>> {
    document.scripts().iter().flat_map(|script| match &script.body {
        Body::Text(text) => std::slice::from_ref(text),
        Body::Arguments(all) => all,
        _ => &[],
    })
}

fn texts(document: &Document<'_>) -> Vec<String> {
    parts(document).map(|part| part.text().escape_ascii().to_string()).collect()
}

fn codes(faults: &[Diagnostic]) -> Vec<&'static str> {
    faults.iter().map(Diagnostic::code).collect()
}

fn check_origins(document: &Document<'_>, source: &[u8]) {
    assert!(document.comments().iter().all(|span| source[span.range()].starts_with(b"#")));
    assert!(document.scripts().is_sorted_by_key(|script| script.span));
    for part in parts(document).filter(|part| part.is_known()) {
        assert!(Span::from(0..source.len()).contains(part.span()), "{part:?}");
        let mut last = part.span().start;
        for (index, &byte) in part.text().iter().enumerate() {
            let span = part.span_of(index..index + 1);
            assert!(part.span().contains(span) && span.start >= last, "{index} of {part:?}");
            last = span.start;
            // Anything else is white space, a quote, a stand-in or a part of an escape.
            let is_copied = byte.is_ascii_graphic() && byte != b'\'' && byte != STAND_IN;
            let written = &source[span.range()];
            assert!(
                !is_copied || written == [byte] || written.starts_with(b"\\"),
                "{index} of {part:?}"
            );
        }
    }
}

fn check_fix(data: &[u8], faults: &[Diagnostic], options: &Options) {
    let fixed = fix(data, options);
    assert_eq!(fixed.count == 0, fixed.text == data);
    if fixed.count > 0 && !faults.iter().any(Diagnostic::is_summary) {
        assert!(check_with(&fixed.text, options).len() + fixed.count <= faults.len());
    }
}
