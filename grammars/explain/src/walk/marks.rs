//! The byte that stands for a [gap](super::gaps) while a script is parsed.

use bstr::ByteSlice;
use chainl::Argument;

use super::rewriter::Rewriter;

/// ASCII's "substitute" character, which is plain text to a shell. If the source itself has this
/// byte, the only harm is that one more word counts as unknown.
pub(super) const MARK: u8 = chainl_embedded::STAND_IN;

/// What the marks of a script stand for.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Marks {
    #[default]
    None,
    /// Any text.
    Gaps,
    /// A workflow's `${{ }}`, which is taken to leave the quotes around it as they are.
    Values,
}

/// If `argument` has marks, makes it unknown and puts the source's text back in place of each mark.
pub(super) fn reveal<'s>(argument: Argument<'s>, source: &[u8], splits: bool) -> Argument<'s> {
    let Some(first) = argument.text().find_byte(MARK) else { return argument };
    let mut rewriter = Rewriter::new(&argument);
    for index in argument.text().find_iter(&[MARK]) {
        rewriter.keep(index - rewriter.position());
        let written = source.get(argument.span_of(index..index + 1).range());
        rewriter.replace(1, written.unwrap_or_default());
    }
    rewriter.keep(argument.text().len() - rewriter.position());
    let known = first.min(argument.known_prefix().len());
    let unknown = if splits { Argument::splitting } else { Argument::unknown };
    rewriter.finish(unknown).with_known_prefix(known)
}
