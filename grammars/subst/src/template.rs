//! The word language by itself: templates.

use std::fmt;

use chainl::Parsed;
use chainl::text::SourceText;

use crate::Options;
use crate::ast::Word;
use crate::parse::standalone::Standalone;
use crate::parse::template::template;

/// Parses a template, which is read as the body of an unquoted here-document.
///
/// ```
/// let template = chainl_subst::parse("Hello, ${name:-world}!").into_result()?;
/// assert_eq!(template.word().parts().len(), 3);
/// assert_eq!(template.word().parts()[1].to_string(), "${name:-world}");
/// # Ok::<(), chainl_subst::Diagnostic>(())
/// ```
pub fn parse<'s>(source: impl Into<SourceText<'s>>) -> Parsed<Template<'s>> {
    parse_with(source, &Options::default())
}

/// Parses a template with options.
///
/// ```
/// use chainl_subst::{Options, parse_with};
///
/// let options = Options::default().with_angles(true);
/// let template = parse_with("${theirs} $<ours>", &options).into_result()?;
/// assert_eq!(template.variables()[0].value.to_string(), "ours");
/// # Ok::<(), chainl_subst::Diagnostic>(())
/// ```
pub fn parse_with<'s>(
    source: impl Into<SourceText<'s>>,
    options: &Options,
) -> Parsed<Template<'s>> {
    let parsed = Tree::parse(source.into(), |source, arena| {
        let host = Standalone { arena, syntax: options.syntax() };
        arena.session(source, host, options.limits).run(template(options))
    });
    parsed.map(|tree| Template { tree, options: options.clone() })
}

type Root<'a> = Word<'a>;

chainl::owned_tree! {
    struct Tree<'s>(Root);
}

/// A parsed template. It owns the arena that its nodes live in.
pub struct Template<'s> {
    tree: Tree<'s>,
    pub(crate) options: Options,
}

impl Template<'_> {
    /// The whole template, as one word.
    pub fn word(&self) -> &Word<'_> {
        self.tree.root()
    }

    /// The text that was parsed.
    pub fn source(&self) -> &[u8] {
        self.tree.source()
    }
}

impl fmt::Debug for Template<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.word().fmt(f)
    }
}

impl PartialEq for Template<'_> {
    fn eq(&self, other: &Self) -> bool {
        let [ours, theirs] = [self, other].map(|it| (it.options.syntax(), &it.options.only));
        ours == theirs && self.word() == other.word()
    }
}

impl Eq for Template<'_> {}

#[cfg(feature = "serde")]
impl serde::Serialize for Template<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.word().serialize(serializer)
    }
}
