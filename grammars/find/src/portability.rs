//! One command in every dialect.

use std::collections::HashSet;

use chainl::{Argument, Diagnostic};

use crate::dialect::Dialect;
use crate::error::OtherEffect;
use crate::options::Options;
use crate::parse;

/// Which dialects take a command, and what they have against it.
///
/// ```
/// use chainl_find::{CommandLine, Dialect, Options, Portability};
///
/// let line = CommandLine::new([".", "-executable"]);
/// let portability = Portability::of(line.arguments(), &Options::default());
/// assert_eq!(portability.dialects(), [Dialect::Gnu, Dialect::FreeBsd, Dialect::Bfs]);
///
/// let help = portability.objections(Dialect::MacOs)[0].help().unwrap();
/// assert!(help.contains(r"-exec test -x {} \;"));
/// ```
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Portability {
    dialects: Vec<Dialect>,
    objections: Vec<Objections>,
}

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
struct Objections {
    dialect: Dialect,
    diagnostics: Vec<Diagnostic>,
}

impl Portability {
    /// Parses the arguments once in each dialect. The `options` give the limits, and the dialect
    /// that the command was written for.
    pub fn of(arguments: &[Argument<'_>], options: &Options) -> Self {
        let faults_in =
            |dialect| parse::run(arguments, &options.clone().with_dialect(dialect)).into_parts().1;
        let identity = |fault: &Diagnostic| {
            (fault.code(), fault.span(), fault.is_error(), fault.has_tag::<OtherEffect>())
        };
        let own = faults_in(options.dialect);
        let known: HashSet<_> = own.iter().map(identity).collect();
        let mut portability = Self { dialects: Vec::new(), objections: Vec::new() };
        for &dialect in Dialect::ALL {
            let mut diagnostics =
                if dialect == options.dialect { own.clone() } else { faults_in(dialect) };
            if !diagnostics.iter().any(Diagnostic::is_error) {
                portability.dialects.push(dialect);
            }
            diagnostics.retain(|fault| !known.contains(&identity(fault)));
            if !diagnostics.is_empty() {
                portability.objections.push(Objections { dialect, diagnostics });
            }
        }
        portability
    }

    /// The dialects in which the command has no error, in the order of [`Dialect::ALL`].
    pub fn dialects(&self) -> &[Dialect] {
        &self.dialects
    }

    /// The errors and warnings that the command has in `dialect`, and not in the one that it was
    /// written for. A warning tells of a find that takes the command but does something else, as
    /// macOS does with `-type f,d`.
    pub fn objections(&self, dialect: Dialect) -> &[Diagnostic] {
        let found = self.objections.iter().find(|objections| objections.dialect == dialect);
        found.map_or(&[], |objections| &objections.diagnostics)
    }
}
