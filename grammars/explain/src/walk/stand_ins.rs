//! Faults that rest on the stand-in for a workflow's `${{ }}`.
//!
//! The stand-in is a part of a word. Its value may as well be a name, an operator or nothing, as in
//! `$((${{ n }} + 1))` and `[[ a ${{ op }} b ]]`.

use std::collections::HashSet;

use bstr::ByteSlice;
use chainl::text::escape;
use chainl::{Diagnostic, Span};
use chainl_shell::Options;

use super::marks::MARK;

/// Each is as long as the mark, so that all spans stay.
const VALUES: [&str; 3] = ["x", "=", " "];

/// Drops the faults that `text` does not have with some value in place of its marks.
pub(super) fn excuse(faults: &mut Vec<Diagnostic>, text: &[u8], options: &Options) {
    let count = faults.len();
    for value in VALUES {
        if faults.is_empty() {
            return;
        }
        let others = chainl_shell::parse_with(text.replace([MARK], value), options).into_parts().1;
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
