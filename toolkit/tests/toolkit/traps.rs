//! Each test shows a trap in a dependency, and then that the toolkit avoids it. When the first
//! half fails, the dependency has changed and a workaround may be able to go.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use chainl::miette::{
    self, GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteDiagnostic,
    NarratableReportHandler,
};
use chainl::nom::character::complete::{char, digit0};
use chainl::nom::combinator::{all_consuming, recognize};
use chainl::nom::{self, IResult, Input};
use chainl::prelude::*;
use chainl::{Session, Verbatim};
use nom_locate::LocatedSpan;

/// Where a parser stops in `source`, with nom's own error and with ours.
macro_rules! blamed {
    ($source:literal, $parser:expr) => {{
        let plain: IResult<&str, _> = all_consuming($parser).parse($source);
        let Err(nom::Err::Error(plain)) = plain else { panic!("it fails") };
        let ours = chainl::parse($source, |input| $parser.map(drop).parse(input));
        ($source.len() - plain.input.len(), ours.diagnostics()[0].span().unwrap().start)
    }};
}

#[test]
fn nom_keeps_the_last_error() {
    assert_eq!(blamed!("ax", alt((preceded(char('a'), char('b')), char('c')))), (0, 1));
}

#[test]
fn nom_drops_inner_errors() {
    assert_eq!(blamed!("ax", opt((char('a'), char('b')))), (0, 1));
    assert_eq!(blamed!("abax", many0((char('a'), char('b')))), (2, 3));
    assert_eq!(blamed!("a,x", separated_list0(char(','), char('a'))), (1, 2));
}

#[test]
fn noms_recognize_skips_map_closures() {
    let calls = Cell::new(0);
    let count = |_: char| calls.set(calls.get() + 1);
    let _: IResult<&str, &str> = recognize(char('a').map(count)).parse("a");
    assert_eq!(calls.get(), 0);
    let _ = Session::new(b"a").run(recognize(lexeme(char('a').map(count))));
    assert_eq!(calls.get(), 1);
}

#[test]
fn nom_misplaces_the_rest_of_a_str() {
    let plain: IResult<&str, &str> = recognize((char('-'), digit0)).parse("-12");
    assert_eq!(plain, Ok(("", "-")));
    let session = Session::new(b"-12");
    let ours = session.run(recognize((char('-'), digit0)).map(Text::bytes));
    assert_eq!(ours.tree(), Some(&&b"-12"[..]));
}

#[test]
fn nom_locate_clones_its_state_on_each_slice() {
    struct Counter<'a>(&'a Cell<u32>);
    impl Clone for Counter<'_> {
        fn clone(&self) -> Self {
            self.0.set(self.0.get() + 1);
            Self(self.0)
        }
    }
    let clones = Cell::new(0);
    let rest = LocatedSpan::new_extra("a\nb", Counter(&clones)).take_from(1).take_from(1);
    assert_eq!((clones.get(), rest.location_line()), (2, 2));
    let session = Session::with_context(b"a\nb", Counter(&clones));
    assert_eq!((session.input().take_from(1).take_from(1).position(), clones.get()), (2, 2));
    assert!(size_of::<Text<'_, Verbatim>>() <= 16);
}

#[test]
fn nom_language_drops_the_error_after_an_operator() {
    let plain: IResult<&str, char> =
        nom_language::precedence::left_assoc(char('a'), char('+'), |left, _, _| left).parse("a+");
    assert_eq!(plain, Ok(("+", 'a')));
    let session = Session::new(b"a+");
    let ours = chain_left(char('a'), char('+'), |left, _, _| left).parse(session.input());
    assert!(matches!(ours, Err(nom::Err::Failure(_))));
}

/// One label as miette draws it unaided, unless it panics or gives up, and as we draw it.
fn drawn(source: &[u8], start: usize, end: usize) -> (Option<String>, String) {
    let label = LabeledSpan::at(start..end, "here");
    let report = miette::Report::new(MietteDiagnostic::new("fault").with_label(label))
        .with_source_code(source.to_vec());
    let plain = catch_unwind(AssertUnwindSafe(|| {
        let mut text = String::new();
        let handler = GraphicalReportHandler::new_themed(GraphicalTheme::unicode_nocolor());
        handler.render_report(&mut text, report.as_ref()).ok().map(|()| text)
    }));
    let ours = Diagnostic::error("test::fault", "fault").with_label((start..end).into(), "here");
    (plain.ok().flatten(), ours.with_source("input", source).render())
}

/// The character above the label's mark.
fn marked(drawing: &str) -> Option<char> {
    let lines: Vec<&str> = drawing.lines().collect();
    let row = lines.iter().position(|line| line.contains('┬'))?;
    lines[row - 1].chars().nth(lines[row].chars().position(|mark| mark == '┬')?)
}

#[test]
fn miette_prints_a_long_line_whole_and_then_panics() {
    let source = "a".repeat(70_000) + "!";
    let (plain, ours) = drawn(source.as_bytes(), 0, 1);
    assert!(plain.unwrap().len() > 70_000 && ours.len() < 400);
    let (plain, ours) = drawn(source.as_bytes(), 70_000, 70_001);
    assert_eq!((plain, marked(&ours)), (None, Some('!')));
}

#[test]
fn miette_loses_a_label_at_the_end() {
    for (source, offset) in [(&b"ab\n"[..], 3), (b"ab", 3)] {
        let (plain, ours) = drawn(source, offset, offset);
        assert!(!plain.is_some_and(|plain| plain.contains("── here")));
        assert!(ours.contains("── here"));
    }
}

#[test]
fn miette_writes_control_characters_raw() {
    let (plain, ours) = drawn(b"\x1b[2J !", 5, 6);
    assert!(plain.unwrap().contains('\x1b') && !ours.contains('\x1b'));
}

#[test]
fn miette_shifts_labels_after_invalid_utf8() {
    let source = b"\xff\xff abcdefg";
    let (plain, ours) = drawn(source, 7, 8);
    assert_ne!(plain.as_deref().and_then(marked), Some('e'));
    assert_eq!(marked(&ours), Some('e'));

    let narrate = |report: &dyn miette::Diagnostic| {
        let work = || NarratableReportHandler::new().render_report(&mut String::new(), report);
        catch_unwind(AssertUnwindSafe(work)).is_ok()
    };
    let error = Diagnostic::error("test::fault", "fault").with_label(Span::new(1, 2), "here");
    assert!(narrate(&error.with_source("input", source)));
    assert!(!narrate(miette::Report::new(error).with_source_code(source.to_vec()).as_ref()));
}
