//! A tree together with the memory that it lives in.

use std::fmt;

use bstr::BStr;
use chainl::arena::Arena;
use chainl::text::SourceText;
use chainl::{Parsed, Span};

use crate::ast::Script;
use crate::index::Index;
use crate::options::{Dialect, Options};
use crate::{mend, odd_text, parse};

/// A usual script takes less arena than this for each byte, so one allocation does.
const ARENA_PER_BYTE: usize = 10;
/// Allocators keep blocks under 1 KiB at hand, which makes a one-liner cheap to start.
const SMALL_ARENA: usize = 900;
/// glibc reuses a freed block under 32 MiB. A larger one is new each time, and each page faults.
const LARGEST_FIRST_ARENA: usize = 31 << 20;

chainl::owned_tree! {
    struct Owned<'s>(Script);
}

/// A parsed script. It owns the arena that its nodes live in, and can be sent to another thread.
pub struct Tree<'s> {
    owned: Owned<'s>,
    options: Options,
}

impl<'s> Tree<'s> {
    pub(crate) fn parse(source: SourceText<'s>, options: &Options) -> Parsed<Self> {
        let options = &options.for_source(source.as_ref());
        let size = source.as_ref().len().saturating_mul(ARENA_PER_BYTE).min(LARGEST_FIRST_ARENA);
        let arena = Arena::with_capacity(size.max(SMALL_ARENA));
        let parsed = Owned::parse_in(arena, source, |source, arena| {
            let plain = parse::script(source, arena, options);
            match plain.has_errors() && options.mends && !odd_text::is_to_blame(source, options) {
                true => mend::script(plain, source, arena, options),
                false => plain,
            }
        });
        parsed.map(|owned| Self { owned, options: options.clone() })
    }

    /// The root of the tree.
    pub fn script(&self) -> &Script<'_> {
        self.owned.root()
    }

    /// The text that was parsed.
    pub fn source(&self) -> &[u8] {
        self.owned.source()
    }

    /// The dialect that it was read in, which a `#!` line may have chosen.
    pub fn dialect(&self) -> Dialect {
        self.options.dialect
    }

    /// A view for tools: the node at an offset, parents, declarations, variables and edits.
    pub fn index(&self) -> Index<'_> {
        Index::new(self, None)
    }

    pub(crate) fn options(&self) -> &Options {
        &self.options
    }

    /// A node as it was written. Only a whole script has `Display`, since it alone holds the
    /// here-documents. A span that lies outside the source gives no text.
    ///
    /// ```
    /// use chainl_shell::ast::Command;
    ///
    /// let tree = chainl_shell::parse(r#"cd "$(pwd)"/src"#).into_result()?;
    /// let [Command::Simple(cd)] = tree.script().body.commands else { panic!() };
    /// assert_eq!(tree.text(cd.words[1].span()).to_string(), r#""$(pwd)"/src"#);
    /// # Ok::<(), chainl_shell::Diagnostic>(())
    /// ```
    pub fn text(&self, span: Span) -> &BStr {
        BStr::new(self.source().get(span.range()).unwrap_or_default())
    }
}

impl fmt::Debug for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.script().fmt(f)
    }
}

impl PartialEq for Tree<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.script() == other.script()
    }
}

impl Eq for Tree<'_> {}
