//! The tree of a sed script. It owns its text.
//!
//! In JSON a [`Command`], an [`Address`] and a [`Part`] are each one object with their variant,
//! whose name is the `type`.

mod action;
mod address;
mod substitution;
mod text;

use chainl::Span;

pub use self::action::Action;
pub use self::address::{Address, AddressKind, Regex};
pub use self::substitution::{Case, Part, PartKind, Substitution};
pub use self::text::Text;
use crate::options::Dialect;

/// A whole script.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Script {
    /// All of the source.
    pub span: Span,
    /// The dialect that it was read in.
    pub dialect: Dialect,
    /// Whether its regular expressions were read as extended ones.
    pub extended_regex: bool,
    /// Whether it starts with `#n`, which acts as the option `-n`.
    pub quiet: bool,
    /// The commands and comments that are in no block.
    pub commands: Vec<Command>,
}

impl Script {
    /// Every command in source order, also those in blocks. It needs no recursion.
    ///
    /// ```
    /// let script = chainl_sed::parse("1{/a/{s/a/b/w log\n}}").into_result()?;
    /// let written = script.walk().find_map(|command| command.file_written());
    /// assert_eq!(written.unwrap().as_bytes(), b"log");
    /// # Ok::<(), chainl_sed::Diagnostic>(())
    /// ```
    pub fn walk(&self) -> impl Iterator<Item = &Command> {
        let mut open = vec![self.commands.iter()];
        std::iter::from_fn(move || {
            loop {
                let Some(command) = open.last_mut()?.next() else {
                    open.pop();
                    continue;
                };
                if let Action::Block { commands } = &command.action {
                    open.push(commands.iter());
                }
                return Some(command);
            }
        })
    }
}

/// An action, and the lines that it is for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Command {
    /// From the first address to the last argument, without a `;` or newline after that.
    pub span: Span,
    /// None for every line, one for the lines that match it, or two for a range.
    pub addresses: Vec<Address>,
    /// Whether a `!` selects all other lines instead.
    pub negated: bool,
    /// What it does.
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub action: Action,
}

impl Command {
    /// The file of an `r` or `R`.
    pub fn file_read(&self) -> Option<&Text> {
        match &self.action {
            Action::ReadFile { file } | Action::ReadLine { file } => Some(file),
            _ => None,
        }
    }

    /// The file of a `w`, a `W` or the flag `w` of `s`. sed creates or empties it as soon as it has
    /// read the command, whether that ever runs or not.
    pub fn file_written(&self) -> Option<&Text> {
        match &self.action {
            Action::Write { file } | Action::WriteFirstLine { file } => Some(file),
            Action::Substitute(substitution) => substitution.file.as_ref(),
            _ => None,
        }
    }
}
