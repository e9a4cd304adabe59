//! Trees whose nodes live in an arena, and one type that owns both. It needs the `arena` feature.
//!
//! Nodes in an arena are quick to make and free to drop, at any depth. They must be `Copy`, since
//! nothing drops them.
//!
//! ```
//! use chainl::arena::{Arena, InArena};
//! use chainl::lexical::identifier;
//! use chainl::prelude::*;
//! use chainl::{Context, Limits};
//!
//! #[derive(Clone, Copy, Debug, PartialEq)]
//! pub enum Term<'a> { Name(&'a str), List(&'a [Term<'a>]), Quoted(&'a Term<'a>) }
//!
//! #[derive(Clone, Copy)]
//! struct Lisp<'a>(&'a Arena);
//!
//! impl Context for Lisp<'_> {}
//!
//! impl<'a> InArena<'a> for Lisp<'a> {
//!     fn arena(&self) -> &'a Arena { self.0 }
//! }
//!
//! fn term<'a>(input: Text<'a, Lisp<'a>>) -> TextResult<'a, Term<'a>, Lisp<'a>> {
//!     let terms = series(term, token("\n")).gather(|terms, at| Term::List(at.nodes(terms)));
//!     let quoted = preceded(token("'"), nested(term)).build(|term, at| Term::Quoted(at.node(term)));
//!     alt((identifier.map(Term::Name), bracketed("(", terms, ")"), quoted)).parse(input)
//! }
//!
//! chainl::owned_tree! {
//!     /// A term, with the memory that it lives in.
//!     pub struct Tree<'s>(Term);
//! }
//!
//! let parsed = Tree::parse(String::from("(a 'b)").into(), |source, arena| {
//!     arena.session(source, Lisp(arena), Limits::default()).run(term)
//! });
//! let tree = parsed.into_result()?;
//! assert_eq!(*tree.root(), Term::List(&[Term::Name("a"), Term::Quoted(&Term::Name("b"))]));
//! # Ok::<(), Diagnostic>(())
//! ```

use std::cell::OnceCell;
use std::fmt;

use bumpalo::Bump;
use nom::Parser;

use crate::combinator::{At, Derived, run_inside};
use crate::error::Error;
use crate::input::{Context, Cursor, Source, Text};
use crate::limits::Limits;
use crate::mend::Mended;
use crate::session::Session;
use crate::text::OriginMap;

pub use bumpalo;

const ROOM_FOR_A_SESSION: usize = 900;

/// The memory of one tree, and of the sessions that it borrows from.
#[derive(Default)]
pub struct Arena {
    nodes: Bump,
    /// Kept apart, so that both first blocks are small enough for the allocator's quick path.
    sessions: Bump,
    /// These own heap memory, which `nodes` would leak.
    origins: OnceCell<typed_arena::Arena<OriginMap>>,
}

impl fmt::Debug for Arena {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Arena").field("bytes", &self.nodes.allocated_bytes()).finish()
    }
}

impl Arena {
    /// An empty arena.
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty arena whose first block holds `bytes`.
    #[inline]
    pub fn with_capacity(bytes: usize) -> Self {
        let sessions = Bump::with_capacity(ROOM_FOR_A_SESSION);
        Self { nodes: Bump::with_capacity(bytes), sessions, origins: OnceCell::new() }
    }

    /// The allocator itself.
    #[inline(always)]
    pub fn bump(&self) -> &Bump {
        &self.nodes
    }

    /// Puts a list of nodes in the arena.
    #[inline(always)]
    pub fn nodes<N: Copy>(&self, nodes: &[N]) -> &[N] {
        match nodes {
            [] => &[],
            [only] => std::slice::from_ref(self.nodes.alloc(*only)),
            _ => self.nodes.alloc_slice_copy(nodes),
        }
    }

    /// A session that lives as long as the arena, so that a tree may borrow its text. The context
    /// is never dropped.
    #[inline]
    pub fn session<'a, C>(
        &'a self,
        source: &'a [u8],
        context: C,
        limits: Limits,
    ) -> &'a Session<'a, u8, C> {
        let session = self.sessions.alloc_with(|| Session::with_context(source, context));
        session.set_limits(limits);
        session
    }

    /// Like [`session`](Self::session), on a copy of a mended text.
    pub fn mended_session<'a, C>(
        &'a self,
        mended: &Mended,
        context: C,
        limits: Limits,
    ) -> &'a Session<'a, u8, C> {
        self.derived_session(mended.text(), mended.origin().clone(), context, limits)
    }

    /// Like [`session`](Self::session), on a copy of a `text` that `origin` places in the source.
    pub fn derived_session<'a, C>(
        &'a self,
        text: &[u8],
        origin: OriginMap,
        context: C,
        limits: Limits,
    ) -> &'a Session<'a, u8, C> {
        let origin = self.origins.get_or_init(typed_arena::Arena::new).alloc(origin);
        let session = Session::with_context(&*self.nodes.alloc_slice_copy(text), context);
        self.sessions.alloc(session.with_origin(origin).with_limits(limits))
    }
}

/// A context that has an arena. It gives [`At`] the methods `node` and `nodes`.
pub trait InArena<'a> {
    /// Where the nodes go.
    fn arena(&self) -> &'a Arena;
}

impl<'a, T, C: InArena<'a>, R> At<Cursor<'a, T, C, R>> {
    /// Puts a node in the arena.
    #[inline(always)]
    pub fn node<N: Copy>(self, node: N) -> &'a N {
        self.context().arena().nodes.alloc(node)
    }

    /// Puts a list of nodes in the arena.
    #[inline(always)]
    pub fn nodes<N: Copy>(self, nodes: &[N]) -> &'a [N] {
        self.context().arena().nodes(nodes)
    }
}

/// Like [`combinator::inside`](crate::combinator::inside), but the derived text is kept in the
/// arena, so the output may borrow it. It is read in a clone of the same context.
pub fn inside<'a, C: Context + InArena<'a> + Clone + 'a, P: Parser<Text<'a, C>, Error = Error>>(
    mut outer: impl Parser<Text<'a, C>, Output: Into<Derived<'a>>, Error = Error>,
    mut grammar: P,
) -> impl Parser<Text<'a, C>, Output = P::Output, Error = Error> {
    move |input: Text<'a, C>| {
        let (rest, derived) = outer.parse_complete(input)?;
        let Derived { text: Some(text), origin } = derived.into() else { return input.mismatch() };
        let (context, origin) = (input.context().clone(), origin.into_owned());
        let session = context.arena().derived_session(&text, origin, context, input.limits());
        run_inside(session, &mut grammar, rest)
    }
}

/// Defines a type that owns a source, an [`Arena`](crate::arena::Arena), and the root of a tree
/// that borrows from both. The [`arena`](crate::arena) module has an example.
///
/// The root is named without its lifetime. The type gets these methods, and `Debug` is left to you:
///
/// | Method | Gives |
/// |---|---|
/// | `parse(source, \|source, arena\| ...)` | the closure's [`Parsed`](crate::Parsed), with the tree owned. The source is a [`SourceText`](crate::text::SourceText). |
/// | `parse_in(arena, source, ...)` | the same, in an arena whose capacity you chose |
/// | `root()` | the root |
/// | `source()` | the text that was parsed |
#[macro_export]
macro_rules! owned_tree {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident<$source:lifetime>($root:ident);) => {
        $crate::__private::self_cell! {
            $(#[$attribute])*
            $visibility struct $name<$source> {
                owner: $crate::__private::Storage<$source>,
                #[covariant]
                dependent: $root,
            }
        }

        #[allow(dead_code)]
        impl<$source> $name<$source> {
            /// Builds the tree of `source` with `parse`.
            $visibility fn parse(
                source: $crate::text::SourceText<$source>,
                parse: impl for<'a> FnOnce(&'a [u8], &'a $crate::arena::Arena) -> $crate::Parsed<$root<'a>>,
            ) -> $crate::Parsed<Self> {
                Self::parse_in($crate::arena::Arena::new(), source, parse)
            }

            /// Builds the tree of `source` in `arena`.
            #[inline]
            $visibility fn parse_in(
                arena: $crate::arena::Arena,
                source: $crate::text::SourceText<$source>,
                parse: impl for<'a> FnOnce(&'a [u8], &'a $crate::arena::Arena) -> $crate::Parsed<$root<'a>>,
            ) -> $crate::Parsed<Self> {
                let mut outcome = $crate::Parsed::new(None, $crate::Diagnostics::default());
                let tree = Self::try_new($crate::__private::Storage::new(source, arena), |storage| {
                    let mut root = None;
                    outcome = parse(storage.source(), storage.arena()).map(|tree| root = Some(tree));
                    root.ok_or(())
                });
                outcome.and_then(|()| tree.ok())
            }

            /// The root of the tree.
            $visibility fn root(&self) -> &$root<'_> {
                self.borrow_dependent()
            }

            /// The text that was parsed.
            $visibility fn source(&self) -> &[u8] {
                self.borrow_owner().source()
            }
        }
    };
}

pub(crate) mod storage {
    use self_cell::MutBorrow;

    use super::Arena;
    use crate::text::SourceText;

    /// What an [`owned_tree!`] owns. The arena is lent only once, which keeps the tree `Sync`.
    pub struct Storage<'s> {
        source: SourceText<'s>,
        arena: MutBorrow<Arena>,
    }

    impl<'s> Storage<'s> {
        /// Joins the two.
        #[inline]
        pub fn new(source: SourceText<'s>, arena: Arena) -> Self {
            Self { source, arena: MutBorrow::new(arena) }
        }

        /// The text.
        pub fn source(&self) -> &[u8] {
            self.source.as_ref()
        }

        /// The arena. It panics the second time.
        pub fn arena(&self) -> &Arena {
            self.arena.borrow_mut()
        }
    }

    impl std::fmt::Debug for Storage<'_> {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.debug_struct("Storage").finish_non_exhaustive()
        }
    }
}
