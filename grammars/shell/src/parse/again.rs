//! Reading words of a finished tree once more, as the builtins that get them do.

use chainl::arena::Arena;
use chainl::text::OriginMap;
use chainl_subst::embed::{Arguments, here_document};

use super::list::program;
use super::prelude::*;
use crate::options::Options;

/// The nodes that it makes have spans in the tree's source. Faults are not reported.
pub(crate) struct Rereader<'a> {
    arguments: Arguments<'a, Shell<'a>>,
    arena: &'a Arena,
    source: &'a [u8],
    options: &'a Options,
}

impl<'a> Rereader<'a> {
    pub(crate) fn new(source: &'a [u8], arena: &'a Arena, options: &'a Options) -> Self {
        let shell = Shell::new(arena, options.dialect, None);
        Self {
            arguments: Arguments::new(shell, arena, source, options.limits),
            arena,
            source,
            options,
        }
    }

    pub(crate) fn source(&self) -> &'a [u8] {
        self.source
    }

    pub(crate) fn keep(&self, word: Word<'a>) -> &'a Word<'a> {
        self.arena.bump().alloc(word)
    }

    pub(crate) fn arithmetic(&self, word: &'a Word<'a>) -> Arithmetic<'a> {
        self.arguments.arithmetic(word)
    }

    /// `word` as a variable, after `skipped` bytes of option letters.
    pub(crate) fn variable(&self, word: &Word<'a>, skipped: usize) -> Option<Declared<'a>> {
        self.arguments.variable(word, skipped)
    }

    /// The text that `eval` gets for `words`, with a stand-in for each expansion.
    pub(crate) fn joined(&self, words: &[Word<'a>]) -> (Vec<u8>, OriginMap) {
        self.arguments.joined(words)
    }

    /// The script that `eval` makes of `words`.
    pub(crate) fn script(&self, words: &[Word<'a>]) -> Option<&'a Script<'a>> {
        let (body, shell) = self.read(self.arguments.joined(words), program)?;
        let span = words.first()?.span().to(words.last()?.span());
        let here_documents = shell.take(&shell.state.here_documents);
        Some(self.arena.bump().alloc(Script { span, body, here_documents, comments: &[] }))
    }

    /// `word` with the expansions that its quotes had hidden.
    pub(crate) fn expansions(&self, word: &Word<'a>) -> Option<&'a Word<'a>> {
        let (word, _) = self.read(self.arguments.joined(&[*word]), here_document)?;
        Some(self.keep(word))
    }

    fn read<O>(
        &self,
        (text, origin): (Vec<u8>, OriginMap),
        production: fn(Input<'a>) -> Output<'a, O>,
    ) -> Option<(O, Shell<'a>)> {
        let shell = Shell::new(self.arena, Dialect::Bash, None);
        let session = self.arena.derived_session(&text, origin, shell, self.options.limits);
        Some((session.run(production).into_parts().0?, shell))
    }
}
