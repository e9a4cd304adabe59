//! What the productions share. It all lives in the arena, so none of it is ever dropped.

use std::cell::{Cell, OnceCell, RefCell};

use bumpalo::Bump;
use bumpalo::collections::Vec;
use chainl::text::OriginMap;
use chainl::{Diagnostic, Severity, Source, Span, Text, TextResult};

use crate::ast::{Command, Comment, HereDocument};
use crate::error::{self, Found};
use crate::options::Dialect;

pub(super) type Input<'a> = Text<'a, Shell<'a>>;
pub(super) type Output<'a, O> = TextResult<'a, O, Shell<'a>>;
pub(super) type CommandResult<'a> = Output<'a, Command<'a>>;

/// What a tree and its parse borrow, beside the source.
pub(crate) struct Memory {
    pub(crate) nodes: Bump,
    /// The session, which the tree's lifetime ties to this memory. It fills a small block.
    pub(crate) session: Bump,
    /// The maps of unescaped backquotes. They own heap memory, which `nodes` would leak.
    pub(crate) origins: OnceCell<typed_arena::Arena<OriginMap>>,
}

/// The context of the grammar.
#[derive(Clone, Copy)]
pub(super) struct Shell<'a> {
    pub(super) arena: &'a Bump,
    pub(super) dialect: Dialect,
    pub(super) state: &'a State<'a>,
}

pub(super) struct State<'a> {
    memory: &'a Memory,
    pub(super) scope: Cell<Scope>,
    pub(super) comments: RefCell<Vec<'a, Comment<'a>>>,
    pub(super) here_documents: RefCell<Vec<'a, HereDocument<'a>>>,
    /// The here-documents whose bodies start after the next newline: an index and the `<<`.
    pub(super) pending: RefCell<Vec<'a, (u32, Span)>>,
    /// The likely cause of the next error.
    pub(super) suspect: Cell<Option<Suspect>>,
    /// Set once an error has taken the rest of the input, so that nothing around it is reported.
    pub(super) has_given_up: Cell<bool>,
    /// Where a command starts right after a `case` that lost its `esac`.
    pub(super) resumes_at: Cell<Option<usize>>,
}

/// What the enclosing constructs mean for a list.
#[derive(Clone, Copy, Default)]
pub(super) struct Scope {
    /// The tokens that something around the list is waiting for.
    pub(super) awaited: Closers,
    /// How many pending here-documents belong to the line outside the substitution.
    pub(super) pending_outside: u32,
    pub(super) is_in_substitution: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Suspect {
    Quotes(Span),
    HereDocument(Span),
}

/// A set of the tokens that end a list.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Closers(u16);

impl Closers {
    pub(super) const NONE: Self = Self(0);
    pub(super) const THEN: Self = Self(1);
    /// `else` or `elif`
    pub(super) const ELSE: Self = Self(1 << 1);
    pub(super) const FI: Self = Self(1 << 2);
    pub(super) const DO: Self = Self(1 << 3);
    pub(super) const DONE: Self = Self(1 << 4);
    pub(super) const ESAC: Self = Self(1 << 5);
    /// `;;`, `;&` or `;;&`
    pub(super) const ITEM_END: Self = Self(1 << 6);
    pub(super) const BRACE: Self = Self(1 << 7);
    pub(super) const PARENTHESIS: Self = Self(1 << 8);
    /// The `)` of a pattern, which ends the item before it if that has no `;;`.
    pub(super) const PATTERN_END: Self = Self(1 << 9);

    pub(super) const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(super) const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub(super) const fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl<'a> State<'a> {
    #[inline]
    pub(super) fn new(memory: &'a Memory) -> Self {
        Self {
            memory,
            scope: Cell::default(),
            comments: RefCell::new(Vec::new_in(&memory.nodes)),
            here_documents: RefCell::new(Vec::new_in(&memory.nodes)),
            pending: RefCell::new(Vec::new_in(&memory.nodes)),
            suspect: Cell::new(None),
            has_given_up: Cell::new(false),
            resumes_at: Cell::new(None),
        }
    }

    /// Runs `parse` in another scope.
    #[inline]
    pub(super) fn within<R>(&self, scope: Scope, parse: impl FnOnce() -> R) -> R {
        let outer = self.scope.replace(scope);
        let result = parse();
        self.scope.set(outer);
        result
    }

    pub(super) fn keep(&self, origin: OriginMap) -> &'a OriginMap {
        self.memory.origins.get_or_init(typed_arena::Arena::new).alloc(origin)
    }

    pub(super) fn take_comments(&self) -> &'a [Comment<'a>] {
        self.comments.replace(Vec::new_in(&self.memory.nodes)).into_bump_slice()
    }

    pub(super) fn take_here_documents(&self) -> &'a [HereDocument<'a>] {
        self.here_documents.replace(Vec::new_in(&self.memory.nodes)).into_bump_slice()
    }
}

/// Puts a node in the arena.
#[inline(always)]
pub(super) fn node<'a, T>(input: Input<'a>, node: T) -> &'a T {
    input.context().arena.alloc(node)
}

/// Puts a list of nodes in the arena.
#[inline(always)]
pub(super) fn nodes<'a, T: Copy>(input: Input<'a>, nodes: &[T]) -> &'a [T] {
    match nodes {
        [] => &[],
        [only] => std::slice::from_ref(node(input, *only)),
        _ => input.context().arena.alloc_slice_copy(nodes),
    }
}

/// The next token, for an error.
#[cold]
pub(super) fn found(input: Input<'_>) -> Found {
    let token = input.skip_trivia();
    let name =
        if token.first() == Some(b'#') { "a comment".to_owned() } else { token.describe_token() };
    Found { name, span: token.token_span(), is_end: token.is_empty() }
}

/// Reports an error, unless it only follows from an earlier one.
#[cold]
pub(super) fn report(input: Input<'_>, error: Diagnostic) {
    let state = input.context().state;
    if state.has_given_up.get() {
        return;
    }
    input.report(match state.suspect.take() {
        Some(Suspect::Quotes(quotes)) => error::with_suspicious_quotes(error, quotes),
        Some(Suspect::HereDocument(operator)) => error::with_unended_here_document(error, operator),
        None => error,
    });
}

/// Reports the feature `name` if the dialect lacks it.
#[inline]
pub(super) fn bash_feature(input: Input<'_>, name: &str, span: Span) {
    if input.context().dialect == Dialect::Posix {
        input.report(error::bash_feature(name, span, Severity::Error));
    }
}

/// Like [`bash_feature`], for a feature that a POSIX shell loads and reads as something else.
#[inline]
pub(super) fn misread_bash_feature(input: Input<'_>, name: &str, span: Span) {
    if input.context().dialect == Dialect::Posix {
        input.report(error::misread_bash_feature(name, span));
    }
}
