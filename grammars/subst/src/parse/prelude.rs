//! What nearly every production needs. Productions import each other by name.

pub(super) use chainl::Severity;
pub(super) use chainl::nom::combinator::success;
pub(super) use chainl::prelude::*;

pub(super) use super::host::*;
pub(super) use super::input::*;
pub(super) use super::mode::{Mode, Processes, Quoting};
pub(super) use super::scan::{self, *};
pub(super) use crate::ast::*;
pub(super) use crate::error;
