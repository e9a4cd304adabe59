//! The grammar of words. Each function is one production.
//!
//! Nothing here backtracks over an expansion, so nesting never multiplies the work.

pub(crate) mod arithmetic;
pub(crate) mod assignment;
pub(crate) mod balance;
mod command;
mod dollar;
pub(crate) mod host;
mod mode;
mod operation;
mod parameter;
mod quote;
pub(crate) mod scan;
pub(crate) mod standalone;
mod subscript;
pub(crate) mod word;

pub(crate) use self::scan::{NAME, is_name};
