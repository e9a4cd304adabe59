//! The grammar. Each function is one production. [`scan`] walks over the bytes, and [`hints`] words
//! the faults.
//!
//! No alternative is tried after one that has read a substitution or a newline. Going back over a
//! substitution would double the work at each level of nesting, and a newline reads here-documents
//! and keeps comments.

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
mod pipeline;
mod prelude;
mod recovery;
mod redirect;
mod scan;
mod simple;
mod state;

use chainl::Parsed;
use chainl::arena::Arena;

use self::state::{Shell, State};
use crate::ast::Script;
use crate::options::Options;

/// `script = program`
pub(crate) fn script<'a>(
    source: &'a [u8],
    arena: &'a Arena,
    options: &Options,
) -> Parsed<Script<'a>> {
    let state = &*arena.bump().alloc_with(|| State::new(arena));
    let shell = Shell { arena, dialect: options.dialect, state };
    arena.session(source, shell, options.limits).run(list::program).map(|body| Script {
        span: (0..source.len()).into(),
        body,
        here_documents: shell.take(&state.here_documents),
        comments: shell.take(&state.comments),
    })
}
