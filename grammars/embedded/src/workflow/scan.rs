//! Lining up the value of a scalar with its source, since the YAML parser gives only its ends.

use chainl::Span;
use chainl::combinator::Derived;
use chainl::text::ByteSet;
use granit_parser::ScalarStyle;

const SPACE: ByteSet = ByteSet::new(b" \t\r\n");

/// The value of the scalar that stands at `span` of `file`, with the origin of each byte.
pub(super) fn placed<'v>(
    value: &'v str,
    style: &ScalarStyle,
    file: &[u8],
    span: Span,
) -> Derived<'v> {
    let quote = match style {
        ScalarStyle::SingleQuoted { .. } => Some(b'\''),
        ScalarStyle::DoubleQuoted { .. } => Some(b'"'),
        _ => None,
    };
    let marks = usize::from(quote.is_some());
    let (start, end) = (span.start as usize + marks, (span.end as usize).saturating_sub(marks));
    let source = file.get(start..end).unwrap_or_default();
    let mut pair =
        Pair { value: value.as_bytes(), source, offset: start, placed: Derived::default() };
    pair.take(0, 0);
    let is_block = matches!(style, ScalarStyle::Literal { .. } | ScalarStyle::Folded { .. });
    while !pair.value.is_empty() && !pair.source.is_empty() {
        match (pair.source, quote) {
            _ if is_block && SPACE.contains(pair.value[0]) => pair.take_block_space(),
            ([first, ..], _) if SPACE.contains(*first) => {
                let space = &pair.source[..SPACE.run(pair.source)];
                let folded = match line_breaks(space) {
                    _ if is_block => 0,
                    0 => space.len(),
                    breaks => (breaks - 1).max(1),
                };
                pair.take(folded, space.len());
            }
            ([b'\'', ..], Some(b'\'')) => pair.take(1, 2),
            ([b'\\', b'\r' | b'\n', ..], Some(b'"')) => {
                let space = &pair.source[1..][..SPACE.run(&pair.source[1..])];
                pair.take(line_breaks(space) - 1, 1 + space.len());
            }
            ([b'\\', ..], Some(b'"')) => {
                pair.take(bstr::decode_utf8(pair.value).1, escape(pair.source))
            }
            _ => {
                let is_special = |byte: &u8| SPACE.contains(*byte) || b"'\\".contains(byte);
                let length = 1 + pair.source[1..].iter().take_while(|it| !is_special(it)).count();
                pair.take(length, length);
            }
        }
    }
    pair.take(pair.value.len(), 0);
    pair.placed
}

/// What is left of a value and of its source.
struct Pair<'v, 's> {
    value: &'v [u8],
    source: &'s [u8],
    offset: usize,
    placed: Derived<'v>,
}

impl Pair<'_, '_> {
    /// Says that so many bytes of the value come from so many of the source.
    fn take(&mut self, of_value: usize, of_source: usize) {
        let (text, value) = self.value.split_at(of_value.min(self.value.len()));
        let (written, source) = self.source.split_at(of_source.min(self.source.len()));
        self.placed.push(text, (self.offset..self.offset + written.len()).into());
        (self.value, self.source, self.offset) = (value, source, self.offset + written.len());
    }

    /// A block has no escapes, so white space comes from white space. Where lines are kept, each
    /// loses only its indentation.
    fn take_block_space(&mut self) {
        let (kept, written) = (SPACE.run(self.value), SPACE.run(self.source));
        let (kept, written) = (&self.value[..kept], &self.source[..written]);
        let is_folded = !kept.contains(&b'\n') || line_breaks(kept) < line_breaks(written);
        if is_folded && kept.len() < self.value.len() {
            return self.take(kept.len(), written.len());
        }
        let mut lines = written.split_inclusive(|byte| *byte == b'\n');
        for line in kept.split_inclusive(|byte| *byte == b'\n') {
            let length = lines.next().map_or(0, <[u8]>::len);
            self.take(0, length.saturating_sub(line.len()));
            self.take(line.len(), length.min(line.len()));
        }
        self.take(0, lines.map(<[u8]>::len).sum());
    }
}

fn line_breaks(space: &[u8]) -> usize {
    let is_break = |at: &usize| {
        matches!(space[*at..], [b'\n', ..] | [b'\r'] | [b'\r', b'\r' | b' ' | b'\t', ..])
    };
    (0..space.len()).filter(is_break).count()
}

/// The length of the escape that `source` starts with.
fn escape(source: &[u8]) -> usize {
    match source {
        [_, b'x', ..] => 4,
        [_, b'u', b'd' | b'D', b'8' | b'9' | b'a' | b'b' | b'A' | b'B', ..] => 12,
        [_, b'u', ..] => 6,
        [_, b'U', ..] => 10,
        _ => 2,
    }
}
