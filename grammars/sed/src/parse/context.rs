//! The lexical rules of a script, and what its productions share.

use std::cell::Cell;

use chainl::lexical::Lexicon;
use chainl::{Context, Span, TextResult, Verbatim};

use crate::options::{Dialect, Options};

pub(crate) type Input<'a> = chainl::Text<'a, Sed>;
pub(super) type Output<'a, O> = TextResult<'a, O, Sed>;

pub(crate) struct Sed {
    pub(super) dialect: Dialect,
    pub(super) extended_regex: bool,
    pub(super) skipped: Skipped,
    /// A `}` at the end of a text or file name in a block. If the block stays open, that is why.
    pub(super) swallowed_brace: Cell<Option<Span>>,
}

/// What stood in the commands that were skipped after a fault. Its loss is no second error.
#[derive(Default)]
pub(super) struct Skipped {
    pub(super) opening_brace: Cell<bool>,
    pub(super) closing_brace: Cell<bool>,
    pub(super) colon: Cell<bool>,
}

impl Sed {
    pub(super) fn new(options: &Options) -> Self {
        Self {
            dialect: options.dialect,
            extended_regex: options.extended_regex,
            skipped: Skipped::default(),
            swallowed_brace: Cell::new(None),
        }
    }

    pub(super) fn is_posix(&self) -> bool {
        self.dialect == Dialect::Posix
    }
}

/// Blanks may stand between tokens, and a newline may not. There are no words: `ba` is two tokens.
impl Context for Sed {
    const LEXICON: Lexicon = Lexicon::new().with_spaces(b" \t").with_brackets(&[("{", "}")]);
    const IS_REGULAR: bool = true;
    const END: &'static str = "the end of the script";

    fn match_token(&self, text: &[u8], token: &str) -> Option<usize> {
        Verbatim.match_token(text, token)
    }

    fn token_len(&self, text: &[u8]) -> usize {
        Verbatim.token_len(text)
    }
}
