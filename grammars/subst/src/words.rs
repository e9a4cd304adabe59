//! The word language by itself: the arguments of a command.

use std::fmt;

use chainl::text::SourceText;
use chainl::{Diagnostic, Parsed};

use crate::ast::Word;
use crate::embed::Syntax;
use crate::options::Selection;
use crate::parse::standalone::Standalone;
use crate::parse::words::words;
use crate::{Fields, Options, Variables};

/// Turns shell words into arguments as bash does: braces, `~`, parameters, arithmetic, splitting by
/// `IFS` and quote removal. It is wordexp(3), but never runs a command or reads a folder.
///
/// For options, warnings or all errors at once, use [`parse_words`].
///
/// ```
/// use std::collections::HashMap;
///
/// let variables = HashMap::from([("HOME", "/home/ada"), ("flags", "-v -n"), ("name", "a b")]);
/// let arguments = chainl_subst::expand_words(r#"cp $flags ~/"$name".{c,h}"#, &variables)?;
/// assert_eq!(arguments.to_strings(), ["cp", "-v", "-n", "/home/ada/a b.c", "/home/ada/a b.h"]);
/// # Ok::<(), chainl_subst::Diagnostic>(())
/// ```
///
/// # Errors
/// The first thing that would stop bash, an operator such as `|`, a command substitution, or a
/// budget that runs out.
pub fn expand_words(
    source: impl AsRef<[u8]>,
    variables: &(impl Variables + ?Sized),
) -> Result<Fields, Diagnostic> {
    parse_words(source.as_ref()).into_result()?.expand(variables)
}

/// Parses the words of a command. Line ends part them as blanks do, and comments are passed over.
pub fn parse_words<'s>(source: impl Into<SourceText<'s>>) -> Parsed<Words<'s>> {
    parse_words_with(source, &Options::default())
}

/// Parses words within the limits of `options`, and keeps its choice of [only](Options::with_only)
/// some variables. Words are always bash's, so the dialect and the angles do not apply.
pub fn parse_words_with<'s>(
    source: impl Into<SourceText<'s>>,
    options: &Options,
) -> Parsed<Words<'s>> {
    let parsed = Tree::parse(source.into(), |source, arena| {
        let host = Standalone { arena, syntax: Syntax::Words };
        arena.session(source, host, options.limits).run(words())
    });
    parsed.map(|tree| Words { tree, only: options.only.clone() })
}

type Root<'a> = &'a [Word<'a>];

chainl::owned_tree! {
    struct Tree<'s>(Root);
}

/// Parsed words. They own the arena that their nodes live in.
pub struct Words<'s> {
    tree: Tree<'s>,
    pub(crate) only: Option<Selection>,
}

impl Words<'_> {
    /// The words, in order.
    pub fn words(&self) -> &[Word<'_>] {
        self.tree.root()
    }

    /// The text that was parsed.
    pub fn source(&self) -> &[u8] {
        self.tree.source()
    }
}

impl fmt::Debug for Words<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.words().fmt(f)
    }
}

impl PartialEq for Words<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.only == other.only && self.words() == other.words()
    }
}

impl Eq for Words<'_> {}

#[cfg(feature = "serde")]
impl serde::Serialize for Words<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.words().serialize(serializer)
    }
}
