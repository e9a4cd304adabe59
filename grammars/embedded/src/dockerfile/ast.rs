//! As much of a Dockerfile as decides what it runs, and in which shell.

use chainl::{Argument, Span};

pub(super) type Word = Argument<'static>;

pub(super) struct File {
    pub(super) escape: u8,
    pub(super) instructions: Vec<Instruction>,
    pub(super) comments: Vec<Span>,
}

pub(super) struct Instruction {
    /// Whether `ONBUILD` puts it off until another image is built on this one.
    pub(super) is_trigger: bool,
    pub(super) kind: Kind,
}

pub(super) enum Kind {
    From {
        flags: Vec<Word>,
        image: Option<Word>,
        name: Option<Word>,
    },
    Arg(Word),
    Shell(Vec<Word>),
    Command(Purpose, Form),
    /// `COPY` or `ADD`. Their here-documents are files, and are not run.
    Copy(Word),
    Other,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Run,
    Cmd,
    Entrypoint,
    Healthcheck,
}

pub(super) enum Form {
    Exec(Vec<Word>),
    /// The line, with any here-documents after it.
    Shell(Word),
    /// The body of a here-document that is all of its `RUN`.
    HereDocument(Word),
}

/// `<<END`
pub(super) struct Opener {
    pub(super) span: Span,
    pub(super) name: Vec<u8>,
    pub(super) strips_tabs: bool,
}
