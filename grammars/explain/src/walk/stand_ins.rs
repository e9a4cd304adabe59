//! Faults that rest on the stand-in for a workflow's `${{ }}`.
//!
//! The stand-in is a part of a word. Its value may as well be a name, an operator or nothing, as in
//! `$((${{ n }} + 1))` and `[[ a ${{ op }} b ]]`.

use std::collections::HashSet;
use std::ops::Range;

use bstr::ByteSlice;
use chainl::text::escape;
use chainl::{Diagnostic, Span};
use chainl_shell::Options;

use super::marks::MARK;

/// Each is one byte, as the mark is, so that all spans stay.
const VALUES: [u8; 3] = *b"x= ";

/// So many faults also get values for the marks on their own lines alone.
const MOST_LOCAL_TRIALS: usize = 4;

/// Drops the faults that `text` does not have with some value in place of its marks.
pub(super) fn excuse(faults: &mut Vec<Diagnostic>, text: &[u8], options: &Options) {
    let count = faults.len();
    let own_lines = faults.iter().take(MOST_LOCAL_TRIALS).map(|fault| lines_of(fault, text));
    let mut stretches = Vec::from_iter(std::iter::once(0..text.len()).chain(own_lines));
    stretches.retain(|stretch| text[stretch.clone()].contains(&MARK));
    stretches.dedup();
    for (stretch, value) in stretches.iter().flat_map(|it| VALUES.map(|value| (it.clone(), value)))
    {
        if faults.is_empty() {
            return;
        }
        let mut filled = text.to_vec();
        filled[stretch].iter_mut().filter(|byte| **byte == MARK).for_each(|mark| *mark = value);
        let others = chainl_shell::parse_with(filled, options).into_parts().1;
        // A value that makes new faults may hide the old ones.
        if others.len() < count {
            let kept: HashSet<_> = others.iter().flat_map(places).collect();
            faults.retain(|fault| {
                fault.span().is_none() || places(fault).any(|it| kept.contains(&it))
            });
        }
    }
    faults.retain(|fault| fault.span().and_then(|span| text.get(span.range())) != Some(&[MARK]));
    let shown = escape(&[MARK]).into_owned();
    for fault in faults {
        *fault = fault.clone().map_messages(|message| message.replace(&shown, "${{…}}"));
    }
}

fn places(fault: &Diagnostic) -> impl Iterator<Item = (&'static str, Span)> {
    fault.labels().iter().map(|label| (fault.code(), label.span))
}

/// The whole lines that the main label of `fault` is on.
fn lines_of(fault: &Diagnostic, text: &[u8]) -> Range<usize> {
    let Range { start, end } = fault.span().unwrap_or_default().range();
    let start = text[..start].rfind_byte(b'\n').map_or(0, |newline| newline + 1);
    start..text[end..].find_byte(b'\n').map_or(text.len(), |newline| end + newline)
}
