//! What the productions share. It all lives in the arena, so none of it is ever dropped.

use std::cell::{Cell, RefCell};

use bumpalo::collections::Vec;
use chainl::arena::{Arena, InArena};
use chainl::{Diagnostic, Severity, Source, Span, Text, TextResult};

use super::notes::Notes;
use crate::ast::{Command, Comment, HereDocument, Word};
use crate::error::{self, Found};
use crate::misread::Odd;
use crate::options::Dialect;

pub(super) type Input<'a> = Text<'a, Shell<'a>>;
pub(super) type Output<'a, O> = TextResult<'a, O, Shell<'a>>;
pub(super) type CommandResult<'a> = Output<'a, Command<'a>>;

/// The context of the grammar.
#[derive(Clone, Copy)]
pub(super) struct Shell<'a> {
    pub(super) arena: &'a Arena,
    pub(super) dialect: Dialect,
    pub(super) state: &'a State<'a>,
    /// They are only there in a trial of the mending.
    pub(super) notes: Option<&'a Notes<'a>>,
}

impl<'a> InArena<'a> for Shell<'a> {
    #[inline(always)]
    fn arena(&self) -> &'a Arena {
        self.arena
    }
}

impl<'a> Shell<'a> {
    #[inline]
    pub(super) fn new(arena: &'a Arena, dialect: Dialect, notes: Option<&'a Notes<'a>>) -> Self {
        Self { arena, dialect, state: arena.bump().alloc_with(|| State::new(arena)), notes }
    }

    /// Runs `note` in a trial, and out of line.
    #[inline(always)]
    pub(super) fn note(&self, note: impl FnOnce(&Notes<'a>)) {
        #[cold]
        #[inline(never)]
        fn apart<'a>(notes: &Notes<'a>, note: impl FnOnce(&Notes<'a>)) {
            note(notes);
        }

        if let Some(notes) = self.notes {
            // Passed as it is, `note` would be written to the stack even where this branch is not taken.
            apart(notes, move |notes| note(notes));
        }
    }

    /// Keeps something that may be misread, to be examined once the script is read.
    #[cold]
    pub(super) fn keep(&self, odd: Odd<'a>) {
        self.state.odd.borrow_mut().push(odd);
    }

    /// Empties a list of the state, for the tree.
    pub(super) fn take<T>(self, list: &RefCell<Vec<'a, T>>) -> &'a [T] {
        list.replace(Vec::new_in(self.arena.bump())).into_bump_slice()
    }
}

pub(super) struct State<'a> {
    pub(super) scope: Cell<Scope>,
    pub(super) comments: RefCell<Vec<'a, Comment<'a>>>,
    pub(super) here_documents: RefCell<Vec<'a, HereDocument<'a>>>,
    pub(super) odd: RefCell<Vec<'a, Odd<'a>>>,
    /// The here-documents whose bodies start after the next newline: an index and the `<<`.
    pub(super) pending: RefCell<Vec<'a, (u32, Span)>>,
    /// The list that a compound command read last. A missing keyword may hide among its arguments.
    pub(super) last_list: Cell<&'a [Command<'a>]>,
    /// The same for the words after the `in` of a loop.
    pub(super) last_items: Cell<&'a [Word<'a>]>,
    /// Set by `case` and cleared by any `esac` after an item, as in bash's lexer.
    pub(super) is_after_case: Cell<bool>,
    /// The likely cause of the next error.
    pub(super) suspect: Cell<Option<Suspect>>,
    /// Set once an error has taken the rest of the input, so that nothing around it is reported.
    pub(super) has_given_up: Cell<bool>,
    /// Where a `case` that lost its `esac` ended before a command. No `;` is due between the two.
    pub(super) resumes_at: Cell<Option<usize>>,
}

/// What the enclosing substitution means for here-documents.
#[derive(Clone, Copy, Default)]
pub(super) struct Scope {
    /// How many of the pending ones belong to the line outside the substitution.
    pub(super) pending_outside: usize,
    pub(super) is_in_substitution: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Suspect {
    Quotes(Span),
    HereDocument(Span),
}

impl<'a> State<'a> {
    #[inline]
    fn new(arena: &'a Arena) -> Self {
        Self {
            scope: Cell::default(),
            comments: RefCell::new(Vec::new_in(arena.bump())),
            here_documents: RefCell::new(Vec::new_in(arena.bump())),
            odd: RefCell::new(Vec::new_in(arena.bump())),
            pending: RefCell::new(Vec::new_in(arena.bump())),
            last_list: Cell::default(),
            last_items: Cell::default(),
            is_after_case: Cell::default(),
            suspect: Cell::default(),
            has_given_up: Cell::default(),
            resumes_at: Cell::default(),
        }
    }

    /// Whether the body of a here-document starts after the next newline.
    #[inline(always)]
    pub(super) fn has_pending_bodies(&self) -> bool {
        self.pending.borrow().len() > self.scope.get().pending_outside
    }
}

/// The next token, for an error.
#[cold]
pub(super) fn found(input: Input<'_>) -> Found<'_> {
    let token = input.skip_trivia();
    let text = token.up_to(token.skip_token()).bytes();
    let name = if text.starts_with(b"#") { "a comment".to_owned() } else { token.describe_token() };
    Found { text, name, span: token.token_span() }
}

/// `error` with its suspected cause. It is `None` if an earlier error has taken the rest of the input.
#[cold]
pub(super) fn with_cause(input: Input<'_>, error: Diagnostic) -> Option<Diagnostic> {
    let state = input.context().state;
    (!state.has_given_up.get()).then(|| match state.suspect.take() {
        Some(Suspect::Quotes(quotes)) => error::with_suspicious_quotes(error, quotes),
        Some(Suspect::HereDocument(operator)) => error::with_unended_here_document(error, operator),
        None => error,
    })
}

/// Reports an error [`with_cause`].
#[cold]
pub(super) fn report(input: Input<'_>, error: Diagnostic) {
    with_cause(input, error).into_iter().for_each(|error| input.report(error));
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
