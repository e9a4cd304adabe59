//! A grammar's own state, while the parse goes forward and back.

use std::cell::{Cell, RefCell};

use nom::Parser;

use crate::error::Error;
use crate::input::{Cursor, Sealed, Source};
use crate::recovery::Checkpoint;

/// Changes a cell of the context while `parser` runs, and then puts the old value back, whether
/// `parser` matched or not.
///
/// ```
/// use std::cell::Cell;
///
/// use chainl::prelude::*;
/// use chainl::{Context, Language};
///
/// #[derive(Clone, Default)]
/// struct Script { is_in_loop: Cell<bool> }
///
/// impl Context for Script {}
///
/// fn statement(input: Text<'_, Script>) -> TextResult<'_, (), Script> {
///     let body = within(|script: &Script| &script.is_in_loop, |_| true, nested(statement));
///     let leave = token("break").build(|span, at: At<Text<'_, Script>>| {
///         if !at.context().is_in_loop.get() {
///             let error = Diagnostic::error("script::break", "there is no loop to leave");
///             at.report(error.with_label(span, "outside any `loop`"));
///         }
///     });
///     alt((preceded(token("loop"), body), leave)).parse(input)
/// }
/// let script = Language::new(Script::default());
/// assert!(!script.parse("loop break", statement).has_errors());
/// assert!(script.parse("break", statement).has_errors());
/// ```
#[inline]
pub fn within<'a, T: 'a, C: 'a, S: Copy + 'a, P>(
    cell: impl Fn(&'a C) -> &'a Cell<S>,
    change: impl Fn(S) -> S,
    mut parser: P,
) -> impl Parser<Cursor<'a, T, C>, Output = P::Output, Error = Error>
where
    Cursor<'a, T, C>: Source,
    P: Parser<Cursor<'a, T, C>, Error = Error>,
{
    move |input: Cursor<'a, T, C>| {
        let cell = cell(input.context());
        let outer = cell.replace(change(cell.get()));
        let result = parser.parse_complete(input);
        cell.set(outer);
        result
    }
}

/// State that can go back to what it was, for [`undoable`].
pub trait Undo {
    /// What it takes to go back.
    type Mark;

    /// The state now.
    fn mark(&self) -> Self::Mark;

    /// Goes back to `mark`.
    fn undo(&self, mark: Self::Mark);
}

impl<T: Copy> Undo for Cell<T> {
    type Mark = T;

    fn mark(&self) -> T {
        self.get()
    }

    fn undo(&self, mark: T) {
        self.set(mark);
    }
}

/// For a list that is only added to.
impl<T> Undo for RefCell<Vec<T>> {
    type Mark = usize;

    fn mark(&self) -> usize {
        self.borrow().len()
    }

    fn undo(&self, mark: usize) {
        self.borrow_mut().truncate(mark);
    }
}

/// Runs `parser`. If it is absent, what it did to a part of the context is undone, and what it
/// reported is withdrawn. Put it around an alternative that has effects before it may fail, such as
/// keeping a comment.
///
/// An [`attempt`](super::attempt) goes back from a broken parser too, so inside one that is undone
/// as well.
///
/// ```
/// use std::cell::RefCell;
///
/// use chainl::prelude::*;
/// use chainl::{Context, Session};
///
/// #[derive(Default)]
/// struct Notes(RefCell<Vec<Span>>);
///
/// impl Context for Notes {}
///
/// fn note(input: Text<'_, Notes>) -> TextResult<'_, (), Notes> {
///     token("#").map(|span| input.context().0.borrow_mut().push(span)).parse_complete(input)
/// }
///
/// let session = Session::with_context(b"# b", Notes::default());
/// let first = undoable(|notes: &Notes| &notes.0, (note, token("a")));
/// assert!(!session.run(alt((first, (note, token("b"))))).has_errors());
/// assert_eq!(session.context().0.borrow().len(), 1);
/// ```
#[inline]
pub fn undoable<'a, T: 'a, C: 'a, S: Undo + 'a, P>(
    state: impl Fn(&'a C) -> &'a S,
    mut parser: P,
) -> impl Parser<Cursor<'a, T, C>, Output = P::Output, Error = Error>
where
    Cursor<'a, T, C>: Source,
    P: Parser<Cursor<'a, T, C>, Error = Error>,
{
    move |input: Cursor<'a, T, C>| {
        let state = state(input.context());
        let (mark, checkpoint) = (state.mark(), Checkpoint::new(input));
        let result = parser.parse_complete(input);
        match result {
            Err(nom::Err::Error(_)) => {
                state.undo(mark);
                checkpoint.restore(input);
            }
            // The attempt withdraws the diagnostics itself, unless a limit was reached.
            Err(_) if input.tracker().recovery.mode.get().is_tried => state.undo(mark),
            _ => {}
        }
        result
    }
}
