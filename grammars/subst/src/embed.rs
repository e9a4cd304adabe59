//! The word language as a part of a command language.
//!
//! Words hold commands, and commands hold words. A grammar of commands implements [`Host`] on its
//! [`Context`](chainl::Context), and calls these parsers wherever it needs a word.

pub use bumpalo::Bump;

pub use crate::parse::arithmetic::{arithmetic_command, arithmetic_loop};
pub use crate::parse::assignment::{
    Leading, array_after, assignment_or_word, declaration_word, late_assignment_or_word,
};
pub use crate::parse::host::{Host, Syntax};
pub use crate::parse::scan::is_name;
pub use crate::parse::word::{
    here_document, literal_word, literal_words, malformed_word, regex_word, word,
};
pub use crate::print::{write_assignment, write_word};
