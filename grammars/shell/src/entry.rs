//! The entry points.

use chainl::Parsed;
use chainl::text::SourceText;

use crate::odd_text;
use crate::options::Options;
use crate::tree::Tree;

/// Parses a bash script. The tree borrows a `&str` or `&[u8]`, and owns a `String` or `Vec<u8>`.
///
/// ```
/// let tree = chainl_shell::parse(String::from("make && make install")).into_result()?;
/// let commands = std::thread::spawn(move || tree.script().body.commands.len());
/// assert_eq!(commands.join().unwrap(), 1);
/// # Ok::<(), chainl_shell::Diagnostic>(())
/// ```
pub fn parse<'s>(source: impl Into<SourceText<'s>>) -> Parsed<Tree<'s>> {
    parse_source(source.into(), &Options::default())
}

/// Parses a script with options.
///
/// ```
/// use chainl_shell::{Dialect, Options, parse_with};
///
/// let parsed = parse_with("cat <<< text", &Options::default().with_dialect(Dialect::Posix));
/// assert_eq!(parsed.diagnostics()[0].code(), "shell::bash-feature");
/// ```
pub fn parse_with<'s>(source: impl Into<SourceText<'s>>, options: &Options) -> Parsed<Tree<'s>> {
    parse_source(source.into(), options)
}

fn parse_source<'s>(source: SourceText<'s>, options: &Options) -> Parsed<Tree<'s>> {
    let bytes = source.as_ref();
    if let Err(refusal) = options.limits.admit(bytes.len()) {
        return Parsed::refused(refusal);
    }
    if odd_text::is_plain(bytes) {
        let parsed = Tree::parse(source, options);
        let is_clean = parsed.diagnostics().is_empty();
        return if is_clean { parsed } else { odd_text::explain(parsed, options) };
    }
    if let Err(refusal) = odd_text::admit(bytes) {
        return Parsed::refused(refusal);
    }
    odd_text::explain(Tree::parse(source, options), options)
}
