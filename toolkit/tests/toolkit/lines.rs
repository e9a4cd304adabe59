//! `LineIndex` against counting by hand.

use chainl::Span;
use chainl::text::{LineIndex, Position, Unit};
use proptest::prelude::*;

#[test]
fn every_line_break_ends_a_line() {
    let index = LineIndex::new("a\r\nbc\rd\n");
    let lines: Vec<Span> = (0..).map_while(|line| index.line(line)).collect();
    assert_eq!(lines, [Span::new(0, 1), Span::new(3, 5), Span::new(6, 7), Span::at(8)]);
    assert_eq!((index.line_count(), LineIndex::new("").line_count()), (4, 1));
}

#[test]
fn places_between_and_beyond_are_clamped() {
    let index = LineIndex::new("🙂a\r\nb");
    let position = |line, column| Position { line, column };
    assert_eq!(
        [2, 6, 99].map(|offset| index.position(offset, Unit::Utf16)),
        [position(0, 0), position(0, 3), position(1, 1)]
    );
    let offsets = [position(0, 1), position(0, u32::MAX), position(2, 0)]
        .map(|it| index.offset(it, Unit::Utf16));
    assert_eq!(offsets, [Some(0), Some(5), None]);
}

#[test]
fn invalid_bytes_count_as_they_are_shown() {
    assert_eq!(LineIndex::new(b"\xf0\x9f\x99\xffa").position(5, Unit::Chars).column, 3);
}

proptest! {
    #[test]
    fn positions_agree_with_counting(text in "[aé€🙂\n]{0,20}") {
        let index = LineIndex::new(&text);
        for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
            let (line, before) = text[..offset].split('\n').enumerate().last().unwrap();
            let columns = [before.len(), before.chars().count(), before.encode_utf16().count()];
            for (unit, column) in [Unit::Bytes, Unit::Chars, Unit::Utf16].into_iter().zip(columns) {
                let position = Position { line: line as u32, column: column as u32 };
                prop_assert_eq!(index.position(offset as u32, unit), position);
                prop_assert_eq!(index.offset(position, unit), Some(offset as u32));
            }
        }
    }
}
