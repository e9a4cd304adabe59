//! What a grammar uses to join its scanners to its productions.

use chainl::lexical::{Lexicon, Step, find_closer};
use chainl::prelude::*;
use chainl::text::ByteSet;
use chainl::{CommandLine, Context, Limits, Rules, Session, Spaced, TextUnder};

struct Lines;

impl Context for Lines {
    const LEXICON: Lexicon = Lexicon::new().with_splices(&["\\\n"]);
    const IS_REGULAR: bool = true;
}

struct InToken;

impl Rules<Lines> for InToken {}

type Inner<'a> = TextUnder<'a, Lines, InToken>;

/// `"$" letters`
fn variable(input: Inner<'_>) -> ParseResult<Inner<'_>, Vec<u8>> {
    preceded(token("$"), adjacent_run(&ByteSet::LETTERS)).map(Vec::from).parse(input)
}

fn variables(source: &str) -> Result<Vec<Vec<u8>>, Diagnostic> {
    let session = Session::with_context(source.as_bytes(), Lines);
    session.run(many0(lexeme(under(variable)))).into_result()
}

#[test]
fn other_rules_skip_no_trivia_and_still_join_lines() {
    assert_eq!(variables(" $a  $\\\nb\\\n\\\nc$d").unwrap(), [&b"a"[..], b"bc", b"d"]);
    assert_eq!(variables("$a $ b").unwrap_err().span().map(|span| span.start), Some(4));
}

#[test]
fn trivia_that_the_context_has_skipped_still_counts_under_other_rules() {
    let session = Session::with_context(b" $a", Lines);
    let input = session.input();
    assert_eq!(input.skip_trivia().position(), 1);
    assert!(variable(input.under()).is_err());
}

#[test]
fn text_is_copied_only_to_join_its_lines() {
    let joined = |source: &[u8]| {
        let session = Session::with_context(source, Lines);
        let text = session.input().joined();
        (text.to_vec(), matches!(text, std::borrow::Cow::Borrowed(_)))
    };
    assert_eq!(joined(b"a\\b"), (b"a\\b".to_vec(), true));
    assert_eq!(joined(b"\\\na\\\n\\\nb\\\n"), (b"ab".to_vec(), false));
}

#[test]
fn a_spelling_counts_the_continuations_within_a_token_only() {
    for (text, length) in
        [("if x", Some(2)), ("i\\\nf\\\n", Some(4)), ("\\\nif", None), ("i", None)]
    {
        assert_eq!(Lines::LEXICON.spelling(text.as_bytes(), "if"), length, "{text:?}");
    }
    assert_eq!(Lines::LEXICON.skip_splices(b"\\\n\\\n\\a"), b"\\a");
}

#[test]
fn a_nameless_choice_binds_what_its_key_found_and_lists_nothing() {
    fn run_of_mark(input: &Text<'_>, mark: u8) -> usize {
        input.bytes().iter().take_while(|byte| **byte == mark).count()
    }
    fn run(input: Text<'_>) -> TextResult<'_, Span> {
        let stars =
            dispatch!(run_of_mark(b'*') { length @ 1.. => measured(length).map(Text::span) });
        alt((stars, token("none"))).parse(input)
    }
    assert_eq!(chainl::parse(" ***", run).into_result(), Ok(Span::new(1, 4)));
    assert_eq!(chainl::parse("+", run).diagnostics()[0].message(), "expected `none`, found `+`");
}

#[test]
fn a_measure_stops_at_the_end() {
    let parsed = chainl::parse("ab", |input| measured(usize::MAX).map(Text::span).parse(input));
    assert_eq!(parsed.into_result(), Ok(Span::new(0, 2)));
}

#[test]
fn gathering_keeps_the_order_of_any_number_of_items() {
    for count in [0, 1, 2, 9, 40] {
        let source = "x".repeat(count);
        let starts = chainl::parse(&source, |input| {
            gather(measured(1).map(Text::position), <[_]>::to_vec).parse(input)
        });
        assert_eq!(starts.into_result(), Ok((0..count).collect()));
    }
}

#[test]
fn the_search_for_a_closer_always_ends() {
    let step = |(): &mut (), text: &[u8]| match text[0] {
        b'(' => Some(Step::Open(1, ())),
        b')' => Some(Step::Close(1)),
        b'0' => Some(Step::Pass(0)),
        b'*' => Some(Step::Pass(usize::MAX)),
        _ => None,
    };
    let deep = format!("{}{}", "(".repeat(100_000), ")".repeat(100_001));
    assert_eq!(find_closer(deep.as_bytes(), (), usize::MAX, step), Some(200_000));
    for (text, index) in
        [("(0))", Some(3)), ("(()))", None), ("0*)", None), ("x)", None), ("", None)]
    {
        assert_eq!(find_closer(text.as_bytes(), (), 2, step), index, "{text}");
    }
}

#[test]
fn derived_text_can_be_parsed_by_itself() {
    let line = CommandLine::new(["--to", "a b"]);
    let derived = Derived::from(&line.arguments()[1]);
    let parsed = derived.parse(Spaced, Limits::default(), |input| token("a").parse(input)).unwrap();
    assert_eq!(&line.source()[parsed.diagnostics()[0].span().unwrap().range()], "b");
}

#[test]
fn a_glance_gives_its_piece_with_spans_in_the_source() {
    let pieces = |length: usize| {
        let origin = &mut chainl::text::OriginMap::default();
        origin.push(4, Span::new(10, 14));
        let session = Session::new(b"<ab>").with_origin(origin);
        let shortcut = at_a_glance(
            |_| Some(((), length)),
            |(), text| {
                [text, text.within(1, 1), text.within(3, 3)].map(|it| (it.bytes().len(), it.span()))
            },
        );
        session.run(shortcut).into_result()
    };
    let wanted = [(4, Span::new(10, 14)), (2, Span::new(11, 13)), (0, Span::at(13))];
    assert_eq!(pieces(4), Ok(wanted));
    assert_eq!(pieces(usize::MAX), Ok(wanted), "a length past the end is cut");
}

#[test]
fn a_glance_that_finds_nothing_leaves_the_error_to_the_full_production() {
    let with = chainl::parse("a c", |input| {
        let shortcut = at_a_glance(|_| None::<((), usize)>, |(), text| text.span());
        (token("a"), alt((shortcut, token("b")))).parse(input)
    });
    let without = chainl::parse("a c", |input| (token("a"), token("b")).parse(input));
    assert!(with.has_errors());
    assert_eq!(with.diagnostics(), without.diagnostics());
}

#[test]
fn the_key_of_a_glance_may_borrow_from_the_text() {
    let session = Session::new(b"key=");
    let key = at_a_glance(|text| Some((text.strip_suffix(b"=")?, text.len())), |key, _| key);
    assert_eq!(session.run(key).into_result(), Ok(&b"key"[..]));
}
