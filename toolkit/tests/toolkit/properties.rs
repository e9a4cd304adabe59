//! Seeded comparisons with simple models. Those of the chains are in the workspace's tests, beside
//! the fuzz target that shares them.

use std::process::Command;

use chainl::text::{ByteSet, OriginMap, escape, locate, quote};
use chainl::{CommandLine, Span};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Bytes that are rich in what a shell or a terminal treats specially. An argument has no NUL.
fn awkward_bytes() -> impl Strategy<Value = Vec<u8>> {
    const PIECES: &[&str] =
        &["'", "\"", "\\", "$", "`", " ", "\n", "*", "~", "#", "!", "=", "a", "7", "é", "\u{202e}"];
    let piece = prop_oneof![
        4 => select(PIECES).prop_map(|piece| piece.as_bytes().to_vec()),
        1 => vec(1..=u8::MAX, 1),
    ];
    vec(piece, 0..6).prop_map(|pieces| pieces.concat())
}

/// For each derived byte, how many source bytes are dropped before it and how many it stands for.
fn unquoting() -> impl Strategy<Value = Vec<(u32, u32)>> {
    vec((select(&[0, 0, 0, 1][..]), select(&[1, 1, 1, 2, 4][..])), 1..12)
}

/// The map, and the model: the source of each byte.
fn build(steps: impl Iterator<Item = (u32, u32)>) -> (OriginMap, Vec<Span>) {
    let (mut map, mut model) = (OriginMap::default(), Vec::<Span>::new());
    for (dropped, width) in steps {
        let start = model.last().map_or(0, |last| last.end) + dropped;
        model.push(Span::new(start, start + width));
        map.push(1, Span::new(start, start + width));
    }
    (map, model)
}

fn through(model: &[Span], span: Span) -> Span {
    model[span.start as usize].to(model[span.end as usize - 1])
}

proptest! {
    #![proptest_config(config(512))]

    #[test]
    fn origin_maps_compose(layers in vec(unquoting(), 3), ends: [Index; 2]) {
        let (mut composed, first) = build(layers[0].iter().copied());
        let [a, b] = ends.map(|end| end.index(first.len()));
        let span = Span::from(a.min(b)..a.max(b) + 1);
        let (mut expected, mut length) = (through(&first, span), first[first.len() - 1].end);
        prop_assert_eq!(composed.map(span), expected);
        for layer in &layers[1..] {
            let (outer, model) = build(layer.iter().copied().cycle().take(length as usize));
            (composed, expected) = (composed.through(&outer), through(&model, expected));
            length = model[model.len() - 1].end;
            prop_assert_eq!(composed.map(span), expected);
        }
    }

    #[test]
    fn each_byte_of_an_argument_maps_into_its_quoted_form(arguments in vec(awkward_bytes(), 1..4)) {
        let line = CommandLine::new(&arguments);
        for argument in line.arguments() {
            prop_assert_eq!(&line.source()[argument.span().range()], quote(argument.text()));
            for (at, &byte) in argument.text().iter().enumerate() {
                let span = argument.span_of(at..at + 1);
                let written = &line.source().as_bytes()[span.range()];
                prop_assert!(argument.span().contains(span));
                prop_assert!(written == [byte] || written.len() > 1 && written.contains(&b'\\'));
                prop_assert_eq!(argument.slice(at..argument.text().len()).span_of(0..1), span);
            }
        }
    }

    #[test]
    fn escaping_twice_changes_nothing_more(text in awkward_bytes()) {
        let escaped = escape(&text);
        prop_assert!(!escaped.contains(|c: char| c.is_control() || c == '\u{202e}'), "{:?}", escaped);
        prop_assert_eq!(escape(&*escaped), &*escaped);
    }

    #[test]
    fn locations_count_lines_and_characters(pieces in vec(select(&["a", "\n", "é", "日"][..]), 0..20)) {
        let before = pieces.concat();
        let place = locate(format!("{before}x\ny"), before.len());
        let lines: Vec<&str> = before.split('\n').collect();
        prop_assert_eq!((place.line, place.column), (lines.len(), lines[lines.len() - 1].chars().count() + 1));
    }
}

proptest! {
    #![proptest_config(config(16))]

    #[test]
    #[cfg(unix)]
    fn bash_reads_a_quoted_line_back(arguments in vec(awkward_bytes(), 100)) {
        let script = format!("printf '%s\\0' {}", CommandLine::new(&arguments).source());
        let output = Command::new("bash").args(["-c", &script]).output().expect("bash runs");
        let expected: Vec<u8> = arguments.iter().flat_map(|text| text.iter().copied().chain([0])).collect();
        prop_assert_eq!(output.stdout, expected);
    }
}

proptest! {
    #![proptest_config(config(500))]

    /// The set is made of up to eight ranges, or is all but those. The text is its members and then
    /// any bytes, so that runs are long.
    #[test]
    fn a_run_ends_at_the_first_byte_outside_its_set(
        ranges in vec((any::<u8>(), 1..40_usize), 0..8),
        is_inverted: bool,
        picks in vec(any::<Index>(), 0..50),
        tail in vec(any::<u8>(), 0..40),
    ) {
        let listed = ranges.iter().flat_map(|&(first, count)| (0..count as u8).map(move |it| first.wrapping_add(it)));
        let listed = Vec::from_iter(listed);
        let set = if is_inverted { ByteSet::except(&listed) } else { ByteSet::new(&listed) };
        let members = Vec::from_iter((0..=u8::MAX).filter(|byte| listed.contains(byte) != is_inverted));
        let start = picks.iter().filter(|_| !members.is_empty()).map(|pick| *pick.get(&members));
        let text = Vec::from_iter(start.chain(tail));
        prop_assert_eq!(set.run(&text), text.iter().take_while(|it| members.contains(it)).count());
    }
}

#[test]
fn a_run_takes_each_member_and_no_other_byte() {
    let sets =
        [ByteSet::new(b""), ByteSet::except(b""), ByteSet::except(b"\xff"), ByteSet::except(b"\0")];
    for set in sets.into_iter().chain([ByteSet::new(b"\xff\0acegik"), ByteSet::ALPHANUMERIC]) {
        for byte in 0..=u8::MAX {
            assert_eq!(
                set.run(&[byte; 33]),
                if set.contains(byte) { 33 } else { 0 },
                "{byte} in {set:?}"
            );
        }
    }
}
