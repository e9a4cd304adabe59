//! Diagnostics with the file that they are in, for a run that reads several.

use chainl::Diagnostic;
use chainl::text::{Location, locate};
use serde::Serialize;

use crate::input::Input;
use crate::limit_flags::with_flag;

pub(crate) struct Checked {
    pub(crate) input: Input,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// A diagnostic, and where its main label starts.
#[derive(Serialize)]
pub(crate) struct Located {
    pub(crate) file: String,
    pub(crate) line: usize,
    pub(crate) column: usize,
    #[serde(flatten)]
    pub(crate) diagnostic: Diagnostic,
}

/// A diagnostic about a whole file is placed at its start.
pub(crate) fn located(
    input: &Input,
    diagnostics: Vec<Diagnostic>,
) -> impl Iterator<Item = Located> {
    diagnostics.into_iter().map(|diagnostic| {
        let offset = diagnostic.span().map_or(0, |span| span.start as usize);
        let Location { line, column, .. } = locate(&input.bytes, offset);
        Located { file: input.name.clone(), line, column, diagnostic: with_flag(&diagnostic) }
    })
}
