//! All the diagnostics of this crate.

mod call;
mod guess;
mod spec;

pub(crate) use call::*;
pub(crate) use guess::*;
pub(crate) use spec::*;
