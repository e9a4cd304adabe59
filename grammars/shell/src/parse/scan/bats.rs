//! The line that starts a Bats test.

use bstr::ByteSlice;

use crate::layout::is_blank;
use crate::options::Dialect;
use crate::parse::state::Input;

/// Whether `@test` and a blank are next, with only blanks before them on their line.
#[cold]
pub(super) fn starts_test(input: Input<'_>) -> bool {
    input.context().dialect == Dialect::Bats
        && matches!(input.bytes().strip_prefix(b"@test"), Some([b' ' | b'\t', ..]))
        && input.behind().iter().rfind(|byte| !is_blank(**byte)).is_none_or(|byte| *byte == b'\n')
}

/// The length of a test's name. Bats ends it at the last `{` of its line that follows a blank.
pub(crate) fn test_name_len(input: &Input<'_>) -> Option<usize> {
    let line = input.bytes().lines().next()?;
    let blank = line.windows(2).rposition(|pair| is_blank(pair[0]) && pair[1] == b'{')?;
    line[..blank].iter().rposition(|byte| !is_blank(*byte)).map(|last| last + 1)
}
