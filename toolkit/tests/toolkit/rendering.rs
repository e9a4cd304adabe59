use chainl::prelude::*;
use insta::assert_snapshot;

use crate::support::{Tree, binary, name};

/// Labels the first place where each piece stands. An empty piece means the end.
fn draw(source: impl AsRef<[u8]>, pieces: &[&str]) -> String {
    use bstr::ByteSlice;

    let source = source.as_ref();
    let mut error = Diagnostic::error("test::fault", "something is wrong");
    for (index, piece) in pieces.iter().enumerate() {
        let start = if piece.is_empty() { source.len() } else { source.find(piece).unwrap() };
        error = error.with_label((start..start + piece.len()).into(), format!("label {index}"));
    }
    error.with_source("input", source).render()
}

#[test]
fn long_lines() {
    let filler = "filler ".repeat(20_000);
    let source = format!("first {filler}middle {filler}last");
    assert_snapshot!(
        [
            draw(&source, &["middle"]),
            draw(&source, &["last", "first"]),
            draw(&source, &[&source]),
            draw(format!("{0}!{0}", "日".repeat(100)), &["!"]),
        ]
        .concat()
    );
}

#[test]
fn the_end_of_the_input() {
    assert_snapshot!(
        ["", "a +", "a\nb +\n", "a +\r\n", "a +\n\n"].map(|source| draw(source, &[""])).concat()
    );
}

#[test]
fn odd_characters() {
    assert_snapshot!(
        [
            draw("\x1b[31m\0\tx\u{202e} ! \x07", &["!", "\x07"]),
            draw("日本語 e\u{301} 😀 ! 語", &["!", "本"]),
            draw(b"caf\xe9 \xff\xfe ! \xe6\x97", &["!"]),
            draw("one !\r\ntwo\r\n", &["!"]),
        ]
        .concat()
    );
}

#[test]
fn several_labels() {
    let source = "if a; then\n  b\n  c\n  d\ndone e\nf\n";
    assert_snapshot!(
        [
            draw(source, &["done", "if", "then"]),
            draw(source, &["b", "c"]),
            draw(source, &["then\n  b\n"]),
            draw(source, &["a; then", "then"]),
            draw(source, &[]),
        ]
        .concat()
    );
}

#[test]
fn the_texts_of_a_diagnostic_are_escaped() {
    let warning = Diagnostic::warning("test::odd", "one\ntwo\x1b")
        .with_label(Span::new(0, 1), "\x07")
        .with_help("\u{202e}");
    assert_snapshot!(warning.with_source("a\rb.sh", "x").render());
}

#[test]
fn the_toolkits_own_errors() {
    fn expression<I: Source>(input: I) -> Tree<I> {
        operators(alt((name, bracketed("(", expression, ")"))))
            .ternary(1, token("?"), ":", |test, _, _| test)
            .non_associative(2, keyword(&["<"]), binary)
            .left(3, keyword(&["+"]), binary)
            .parse(input)
    }
    let deep = "(".repeat(300);
    let sources = ["a b", "a +", "a + * b", "(a +\n b", "a < b < c", "a ? b", &deep];
    let draw =
        |source: &str| chainl::parse(source, |input| expression(input)).render("input", source);
    assert_snapshot!(sources.map(draw).concat());
}

#[test]
fn a_report_can_be_returned_to_miette() {
    fn run(source: &str) -> chainl::miette::Result<String> {
        let parsed = chainl::parse(source, |input| name(input));
        Ok(parsed.into_result().map_err(|error| error.with_source("input", source))?)
    }
    assert!(format!("{:?}", run("x").unwrap_err()).contains("expected a name"));
}
