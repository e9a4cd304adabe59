//! The spelling of names, for the parser, the printer and the diagnostics.

use chainl::text::ByteSet;

/// The bytes of a long option or of an operand's name.
pub(crate) static NAME: ByteSet = ByteSet::ALPHANUMERIC.with(b"_-");

/// Whether this is a name like `FILE` or `ARG_2`.
pub(crate) fn is_upper_case_name(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_uppercase())
        && name.bytes().all(|byte| NAME.contains(byte) && !byte.is_ascii_lowercase())
}
