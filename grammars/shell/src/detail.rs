//! Questions about a diagnostic of this crate that its code does not answer.

use chainl::Diagnostic;

pub(crate) struct LoadsInPosixShell;
pub(crate) struct Misread;
pub(crate) struct TakesRestOfInput;

/// Whether `fault` is a [`BASH_FEATURE`](crate::codes::BASH_FEATURE) that does not keep a POSIX
/// shell such as dash from loading the script. That shell misreads the feature, or fails when it
/// gets there: it takes `[[` for the name of a program, for example.
pub fn loads_in_posix_shell(fault: &Diagnostic) -> bool {
    fault.has_tag::<LoadsInPosixShell>()
}

/// Whether `fault` is an [`UNENDED_HERE_DOCUMENT`](crate::codes::UNENDED_HERE_DOCUMENT) that takes
/// all the rest of the input, or of the backquotes that it stands in. The other kinds end at a
/// delimiter that shares its line with the `)` of a substitution, or at that of a later one.
pub fn takes_rest_of_input(fault: &Diagnostic) -> bool {
    fault.has_tag::<TakesRestOfInput>()
}

/// Whether `fault` only warns that bash reads something otherwise than it was likely meant, as in
/// `count = 1` or `[$a = b]`. The tree shows what bash reads.
pub fn is_misread(fault: &Diagnostic) -> bool {
    use chainl_subst::codes::{APOSTROPHE, BROKEN_CONTINUATION, NEEDS_BRACES};

    fault.has_tag::<Misread>()
        || !fault.is_error()
            && [APOSTROPHE, BROKEN_CONTINUATION, NEEDS_BRACES].contains(&fault.code())
}
