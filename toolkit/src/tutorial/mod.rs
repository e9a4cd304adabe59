//! Three grammars, from the first token to the rendered error. Every example runs.
//!
//! 1. [`calculator`]: chains, the operator table, spans and recovery.
//! 2. [`arguments`]: a language in an argument vector, like test(1).
//! 3. [`cmake`]: text without white space, nesting, and a name table with suggestions.
//!
//! If you know nom, [`for_nom_users`] lists what differs.
//!
//! The examples need one dependency, `chainl` with its `render` feature. nom is re-exported as
//! `chainl::nom`.

#[doc = include_str!("calculator.md")]
pub mod calculator {}

#[doc = include_str!("arguments.md")]
pub mod arguments {}

#[doc = include_str!("cmake.md")]
pub mod cmake {}

#[doc = include_str!("for_nom_users.md")]
pub mod for_nom_users {}

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}
