//! The grammar. Each function is one production, and nothing backtracks over a word.

mod blame;
mod block;
mod case;
mod command;
mod compound;
mod condition;
mod function;
mod here_document;
mod host;
mod list;
mod pipeline;
mod recovery;
mod redirect;
mod simple;
mod state;
mod tokens;

use chainl::{Parsed, Session};

pub(crate) use self::state::Memory;
use self::state::{Shell, State};
use crate::ast::Script;
use crate::options::Options;

/// `script = list`
pub(crate) fn script<'a>(
    source: &'a [u8],
    memory: &'a Memory,
    options: &Options,
) -> Parsed<Script<'a>> {
    let state = &*memory.nodes.alloc_with(|| State::new(memory));
    let shell = Shell { arena: &memory.nodes, dialect: options.dialect, state };
    let session = memory.session.alloc_with(|| Session::with_context(source, shell));
    session.set_limits(options.limits);
    session.run(list::program).map(|body| Script {
        span: (0..source.len()).into(),
        body,
        here_documents: state.take_here_documents(),
        comments: state.take_comments(),
    })
}
