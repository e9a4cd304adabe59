//! Any bytes with any spans are drawn safely, briefly and at the right place.
//!
//! The first byte gives the number of labels, four bytes give each label, and the rest is the
//! source.

use chainl::miette::NarratableReportHandler;
use chainl::text::locate;
use chainl::{Diagnostic, Span};

/// More than the windows around a label's two ends take, when every byte needs an escape.
const WIDTH_PER_LABEL: usize = 700;

/// Checks one input.
pub fn check(data: &[u8]) {
    let Some((count, data)) = data.split_first() else { return };
    let Some((places, source)) = data.split_at_checked(usize::from(count % 5) * 4) else { return };
    let text = String::from_utf8_lossy(&source[..source.len().min(8)]);
    let mut diagnostic = Diagnostic::error("fuzz::render", text.clone()).with_help(text.clone());
    for (index, &[a, b, c, d]) in places.as_chunks().0.iter().enumerate() {
        // Most spans lie in the source; some lie past it or run backwards.
        let offset = |bytes: [u8; 2]| match u16::from_le_bytes(bytes) {
            u16::MAX => u32::MAX,
            offset => u32::from(offset) % (source.len() as u32 + 3),
        };
        let span = Span::new(offset([a, b]), offset([c, d]));
        diagnostic = diagnostic.with_label(span, format!("remark {index}: {text}"));
    }

    let report = diagnostic.with_source("input", source);
    let drawn = report.render();
    let mut narrated = String::new();
    NarratableReportHandler::new().render_report(&mut narrated, &report).expect("it is narrated");
    for shown in [&drawn, &narrated] {
        assert!(!shown.contains(|c: char| c.is_control() && c != '\n'), "{shown:?}");
    }
    let labels = diagnostic.labels().len();
    for index in 0..labels {
        assert!(drawn.contains(&format!("remark {index}:")), "label {index} is lost:\n{drawn}");
    }
    let width = drawn.lines().map(|line| line.chars().count()).max().unwrap_or(0);
    assert!(width <= 100 + labels * WIDTH_PER_LABEL, "{drawn}");
    if let Some(main) = diagnostic.span() {
        let last = source.strip_suffix(b"\n").unwrap_or(source).len();
        let place = locate(source, last.min(main.start as usize));
        assert!(drawn.contains(&format!("[input:{place}]")), "not at {place}:\n{drawn}");
    }
}
