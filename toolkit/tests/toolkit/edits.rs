//! Edits by span.

use chainl::edit::Edits;
use chainl::text::OriginMap;
use chainl::{Span, codes};
use proptest::prelude::*;

#[test]
fn insertions_touch_replacements_and_keep_their_order() {
    let mut edits = Edits::new(b"a\xffc");
    let all = [(1, 2, "B"), (2, 2, ")"), (1, 1, "("), (1, 1, "["), (3, 3, "!"), (0, 1, "")];
    edits.replace_all(all.map(|(start, end, text)| (Span::new(start, end), text))).unwrap();
    assert_eq!(edits.apply(), b"([B)c!");
    assert_eq!(edits.apply_to(Span::new(1, 2)), b"([B)");
}

#[test]
fn an_overlap_names_both_edits() {
    let mut edits = Edits::new("one two three");
    edits.replace(Span::new(4, 7), "2").unwrap();
    let clash = edits.replace(Span::new(0, 5), "").unwrap_err();
    let labels = Vec::from_iter(clash.labels().iter().map(|label| (label.span, &*label.message)));
    assert_eq!(clash.code(), codes::EDIT_OVERLAP);
    assert_eq!(
        labels,
        [
            (Span::new(0, 5), "the new edit deletes this"),
            (Span::new(4, 7), "an earlier one makes this `2`")
        ]
    );
}

#[test]
fn a_refused_group_changes_nothing() {
    let mut edits = Edits::new("abc");
    for bad in [Span::new(2, 4), Span::new(2, 1)] {
        let refusal = edits.replace_all([(Span::new(0, 1), "x"), (bad, "y")]).unwrap_err();
        assert_eq!(refusal.code(), codes::EDIT_BAD_SPAN);
    }
    assert!(edits.is_empty());
}

#[test]
fn edits_of_derived_text_leave_what_is_between_its_pieces() {
    // `'ab' '\u00e9c'` stands for `abéc`.
    let mut origin = OriginMap::default();
    origin.push(2, Span::new(1, 3));
    origin.push(2, Span::new(6, 12));
    origin.push(1, Span::new(12, 13));
    let through = |all: &[(u32, u32, &[u8])]| {
        let mut edits = Edits::new("abéc");
        edits.replace_all(all.iter().map(|edit| (Span::new(edit.0, edit.1), edit.2))).unwrap();
        edits.through(&origin)
    };
    assert_eq!(
        through(&[(1, 5, b"X")]),
        [(Span::new(2, 3), b"X".to_vec()), (Span::new(6, 13), Vec::new())]
    );
    assert_eq!(through(&[(3, 4, b"\xa8")]), [(Span::new(6, 12), "è".into())]);
    assert_eq!(through(&[(2, 3, b"1"), (3, 4, b"2")]), [(Span::new(6, 12), b"12".to_vec())]);
    assert_eq!(through(&[(5, 5, b"!")]), [(Span::at(13), b"!".to_vec())]);
}

proptest! {
    #[test]
    fn exactly_the_overlapping_edits_are_refused(ends in prop::collection::vec((0..9_u32, 0..3_u32), 0..8)) {
        let source = b"0123456789AB";
        let (mut edits, mut made) = (Edits::new(source), Vec::<Span>::new());
        for span in ends.into_iter().map(|(start, length)| Span::new(start, start + length)) {
            let overlaps = made.iter().any(|old| old.start < span.end && span.start < old.end);
            prop_assert_eq!(edits.replace(span, "-").is_err(), overlaps);
            made.extend((!overlaps).then_some(span));
        }
        let mut expected = source.to_vec();
        made.sort();
        made.iter().rev().for_each(|span| drop(expected.splice(span.range(), *b"-")));
        prop_assert_eq!(edits.apply(), expected);
    }
}
