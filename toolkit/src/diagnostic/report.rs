//! A diagnostic together with the source lines that it points at.

use std::fmt;

use super::excerpt::Excerpt;
use super::{Diagnostic, Label};
use crate::display::escape;

/// A [`Diagnostic`] with its source lines, safe to hand to miette whatever the source holds.
///
/// It borrows nothing, so `?` can return it from `main`, with or without miette. `Debug`, which
/// `main` prints, gives the drawing if the `render` feature is on, and otherwise one line with the
/// place. `Display` gives the message alone.
///
/// ```
/// use chainl::prelude::*;
///
/// fn run(source: &str) -> Result<Span, Box<dyn std::error::Error>> {
///     let parsed = chainl::parse(source, |input| token("go").parse(input));
///     Ok(parsed.into_result().map_err(|error| error.with_source("orders", source))?)
/// }
///
/// assert!(format!("{:?}", run("\n  stop").unwrap_err()).contains("orders:2:3"));
/// ```
#[derive(Clone)]
#[must_use]
pub struct Report {
    /// Its texts are escaped, and its spans point into the excerpt.
    shown: Diagnostic,
    excerpt: Excerpt,
}

impl Report {
    pub(super) fn new(diagnostic: &Diagnostic, name: &str, source: &[u8]) -> Self {
        let excerpt =
            Excerpt::new(name, source, diagnostic.labels().iter().map(|label| label.span));
        let mut shown = diagnostic.clone();
        shown.0.message = escape(diagnostic.message()).into_owned();
        shown.0.help = diagnostic.help().map(|help| escape(help).into_owned());
        for (index, label) in shown.0.labels.iter_mut().enumerate() {
            let message = escape(&label.message).into_owned();
            *label = Label { span: excerpt.label(index), message };
        }
        Self { shown, excerpt }
    }

    /// Draws the report as plain text.
    #[cfg(feature = "render")]
    pub fn render(&self) -> String {
        self.draw(miette::GraphicalTheme::unicode_nocolor())
    }

    /// Draws the report with a terminal's colour codes.
    #[cfg(feature = "render")]
    pub fn render_in_color(&self) -> String {
        self.draw(miette::GraphicalTheme::unicode())
    }

    fn one_line(&self) -> String {
        let Self { shown, excerpt } = self;
        format!("{}: {}[{}]: {shown}", excerpt.place(), shown.severity(), shown.code())
    }

    #[cfg(feature = "render")]
    fn draw(&self, theme: miette::GraphicalTheme) -> String {
        let handler = miette::GraphicalReportHandler::new_themed(theme)
            .with_links(false)
            .with_wrap_lines(false);
        let mut drawn = String::new();
        match handler.render_report(&mut drawn, self) {
            Ok(()) => drawn,
            Err(fmt::Error) => self.one_line() + "\n",
        }
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        #[cfg(feature = "render")]
        let shown = self.render();
        #[cfg(not(feature = "render"))]
        let shown = self.one_line();
        f.write_str(shown.trim_end())
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.shown.fmt(f)
    }
}

impl std::error::Error for Report {}

impl miette::Diagnostic for Report {
    fn code(&self) -> Option<Box<dyn fmt::Display + '_>> {
        miette::Diagnostic::code(&self.shown)
    }

    fn severity(&self) -> Option<miette::Severity> {
        miette::Diagnostic::severity(&self.shown)
    }

    fn help(&self) -> Option<Box<dyn fmt::Display + '_>> {
        miette::Diagnostic::help(&self.shown)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = miette::LabeledSpan> + '_>> {
        miette::Diagnostic::labels(&self.shown)
    }

    fn source_code(&self) -> Option<&dyn miette::SourceCode> {
        Some(&self.excerpt)
    }
}
