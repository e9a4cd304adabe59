//! The grammar of words. Each function is one production, and [`scan`] walks over the bytes.
//!
//! Nothing here backtracks over an expansion, so nesting never multiplies the work.

pub(crate) mod argument;
pub(crate) mod arithmetic;
pub(crate) mod assignment;
mod braces;
mod command;
pub(crate) mod common;
mod dollar;
pub(crate) mod dotenv;
pub(crate) mod host;
mod input;
mod malformed;
mod misread;
pub(crate) mod mode;
mod operation;
mod parameter;
mod prelude;
mod quote;
pub(crate) mod scan;
pub(crate) mod standalone;
pub(crate) mod template;
pub(crate) mod word;
pub(crate) mod words;

pub(crate) use self::scan::{NAME, is_name};
