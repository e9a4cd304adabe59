//! The grammar. Each function is one production. [`scan`] walks over the bytes, and [`hints`] words
//! the faults.
//!
//! No alternative is tried after one that has read a substitution or a newline. Going back over a
//! substitution would double the work at each level of nesting, and a newline reads here-documents
//! and keeps comments.

mod again;
mod bats;
mod case;
mod command;
mod compound;
mod condition;
mod function;
mod here_document;
mod hints;
mod host;
mod list;
mod loops;
mod notes;
mod pipeline;
mod prelude;
mod quirks;
mod recovery;
mod redirect;
mod scan;
mod simple;
mod state;

use chainl::arena::Arena;
use chainl::mend::{Mended, Trial};
use chainl::{Limits, Parsed, Session, Source};

pub(crate) use self::again::Rereader;
pub(crate) use self::notes::{Notes, Pair};
pub(crate) use self::quirks::cannot_start_substitution;
pub(crate) use self::scan::{Flaw, NearMiss, is_reserved};
use self::state::Shell;
use crate::ast::Script;
use crate::layout::Layout;
use crate::misread::{self, Odd};
use crate::options::Options;

/// Parses `source` once, and skips its faults.
pub(crate) fn script<'a>(
    source: &'a [u8],
    arena: &'a Arena,
    options: &Options,
) -> Parsed<Script<'a>> {
    let shell = Shell::new(arena, options.dialect, None);
    read(arena.session(source, shell, options.limits), source, options)
}

/// Parses a mended text, with spans in its `source`.
pub(crate) fn mended_script<'a>(
    mended: &Mended,
    source: &'a [u8],
    arena: &'a Arena,
    options: &Options,
) -> Parsed<Script<'a>> {
    let shell = Shell::new(arena, options.dialect, None);
    read(arena.mended_session(mended, shell, options.limits), source, options)
}

/// `script = program`
#[inline(always)]
fn read<'a>(
    session: &'a Session<'a, u8, Shell<'a>>,
    source: &[u8],
    options: &Options,
) -> Parsed<Script<'a>> {
    let (shell, state) = (session.context(), session.context().state);
    let script = session.parse(list::program).map(|body| Script {
        span: (0..source.len()).into(),
        body,
        here_documents: shell.take(&state.here_documents),
        comments: shell.take(&state.comments),
    });
    if !state.odd.borrow().is_empty() || misread::may_lack_shebang(source) {
        report_misread(session, script.as_ref(), (Layout(source), options.limits));
    }
    session.finish(script)
}

#[cold]
fn report_misread<'a>(
    session: &'a Session<'a, u8, Shell<'a>>,
    script: Option<&Script<'a>>,
    (text, limits): (Layout<'_>, Limits),
) {
    let mut odd = session.context().state.odd.borrow_mut();
    // An error names such quotes itself.
    odd.retain(|it| !matches!(it, Odd::Quotes(_)) || !session.input().has_errors());
    let warnings = misread::warnings(&odd, script, (text, limits));
    warnings.chain(misread::in_shebang(text)).for_each(|warning| session.report(warning));
}

/// Runs a trial of the mending, and fills in `notes`. What would be misread is a doubt.
pub(crate) fn try_on<'a>(
    trial: &Trial<'a>,
    source: &[u8],
    arena: &'a Arena,
    notes: &'a Notes<'a>,
    options: &Options,
) {
    let shell = Shell::new(arena, options.dialect, Some(notes));
    trial.run(arena.bump().alloc(trial.session(shell)), list::program);
    notes.comments.set(shell.take(&shell.state.comments));
    notes.here_documents.set(shell.take(&shell.state.here_documents));
    notes.last_list.set(shell.state.last_list.get());
    let odd = shell.take(&shell.state.odd);
    let warnings = misread::warnings(odd, None, (Layout(source), options.limits));
    warnings.filter_map(|warning| warning.span()).for_each(|span| trial.doubt(span));
}
