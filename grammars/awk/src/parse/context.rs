//! How awk's text falls into tokens, and the little state that this depends on.

use std::cell::Cell;

use chainl::Context;
use chainl::lexical::{Comment, Lexicon, Quote};

use crate::builtin::Builtin;
use crate::options::Dialect;
use crate::scan;
use crate::words::{self, GnuWords};

#[derive(Clone, Debug, Default)]
pub(super) struct Awk {
    pub(super) dialect: Dialect,
    /// In the arguments of `print`, a `>` or `|` outside parentheses starts the redirection.
    pub(super) is_in_print: Cell<bool>,
    /// The words that the parameters of the current function have taken over.
    pub(super) shadowed: Cell<GnuWords>,
    /// Outside the namespace `awk`, GNU's functions need `awk::` before them.
    pub(super) is_in_namespace: Cell<bool>,
}

/// What a word means at some place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Keyword,
    Builtin(Builtin),
    Name,
}

impl Awk {
    pub(super) fn is_gnu(&self) -> bool {
        self.dialect == Dialect::Gnu
    }

    pub(super) fn meaning(&self, word: &[u8]) -> Meaning {
        if let Some(name) = word.strip_prefix(b"awk::") {
            let function = Builtin::named(name).filter(|it| it.is_gnu() && self.is_gnu());
            return function.map_or(Meaning::Name, Meaning::Builtin);
        }
        let is_free = match self.dialect {
            Dialect::Gnu => self.shadowed.get().contains(word),
            Dialect::Posix => word == b"func" || GnuWords::ALL.contains(word),
        };
        match Builtin::named(word) {
            _ if is_free => Meaning::Name,
            Some(function) if function.is_gnu() && self.is_in_namespace.get() => Meaning::Name,
            Some(function) => Meaning::Builtin(function),
            None if words::is_keyword(word) => Meaning::Keyword,
            None => Meaning::Name,
        }
    }
}

impl Context for Awk {
    const IS_REGULAR: bool = true;
    const END: &'static str = "the end of the program";

    /// Recovery and mends go by this. The tokens themselves come from the methods below, since a
    /// line continuation may stand between awk's tokens, but not within one.
    const LEXICON: Lexicon = Lexicon::new()
        .with_spaces(b" \t\r")
        .with_comments(&[Comment::line("#")])
        .with_quotes(&[Quote::new("\"").with_any_escape()])
        .with_reserved(words::KEYWORDS);

    fn trivia(&self, text: &[u8]) -> usize {
        scan::trivia(text)
    }

    fn token_len(&self, text: &[u8]) -> usize {
        scan::token_len(text, self.dialect)
    }

    fn match_token(&self, text: &[u8], token: &str) -> Option<usize> {
        let token = token.as_bytes();
        let is_name = || words::is_keyword(token) && self.meaning(token) == Meaning::Name;
        (text.starts_with(token) && self.token_len(text) == token.len() && !is_name())
            .then_some(token.len())
    }
}
