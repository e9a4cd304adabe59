//! From the first token to the rendered error. Every example runs.
//!
//! 1. [`calculator`]: productions, chains, the operator table and spans.
//! 2. [`recovery`]: lists and blocks that go on after an error, and mends that find its cause.
//! 3. [`lexing`]: comments, names, strings and numbers, borrowed trees, and a lexer of your own.
//! 4. [`testing`]: snapshots, checks of spans, and a trace.
//! 5. [`arguments`]: a language in an argument vector, like test(1).
//! 6. [`cmake`]: text without white space, nesting, and a name table with suggestions.
//!
//! If you know nom, [`for_nom_users`] lists what differs. The crate's `examples` folder has six
//! whole programs: `json`, `statements`, `query`, `calculator`, `logic` and `formats`.
//!
//! The examples need one dependency, `chainl` with its `render` feature. nom is re-exported as
//! `chainl::nom`.

#[doc = include_str!("calculator.md")]
pub mod calculator {}

#[doc = include_str!("recovery.md")]
#[doc = concat!("```\n", include_str!("../../examples/json/grammar.rs"), "# fn main() {}\n```")]
pub mod recovery {}

#[doc = include_str!("lexing.md")]
#[doc = concat!("```\n", include_str!("../../examples/query/grammar.rs"), "# fn main() {}\n```")]
pub mod lexing {}

#[doc = include_str!("testing.md")]
pub mod testing {}

#[doc = include_str!("arguments.md")]
pub mod arguments {}

#[doc = include_str!("cmake.md")]
pub mod cmake {}

#[doc = include_str!("for_nom_users.md")]
pub mod for_nom_users {}

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}
