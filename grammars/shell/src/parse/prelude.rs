//! What nearly every production needs. Productions import each other by name.

pub(super) use chainl::nom::combinator::{consumed, recognize, success};
pub(super) use chainl::prelude::*;
pub(super) use smallvec::SmallVec;

pub(super) use super::hints::{self, unclosed};
pub(super) use super::quirks;
pub(super) use super::scan::{self, *};
pub(super) use super::state::*;
pub(super) use crate::ast::*;
pub(super) use crate::error;
pub(super) use crate::misread::Odd;
pub(super) use crate::options::Dialect;
