//! Results to standard output, diagnostics to standard error.

use std::io::{self, BufWriter, ErrorKind, IsTerminal, StdoutLock, Write};

use chainl::Diagnostic;
use clap::ValueEnum;
use serde::Serialize;

use crate::input::Input;
use crate::limit_flags::with_flag;
use crate::{json, outline};

pub(crate) type Stdout = BufWriter<StdoutLock<'static>>;

/// How a run ends. A later variant outweighs an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verdict {
    Accepted,
    Refused,
    Unreadable,
}

impl Verdict {
    pub(crate) fn of(diagnostics: &[Diagnostic]) -> Self {
        if diagnostics.iter().any(Diagnostic::is_error) { Self::Refused } else { Self::Accepted }
    }
}

/// The formats that most subcommands have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    /// An outline for people
    #[default]
    Tree,
    /// One JSON object
    Json,
}

/// Writes to standard output. A closed pipe is no error, and leaves the verdict as it is.
pub(crate) fn print(write: impl FnOnce(&mut Stdout) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(64 << 10, io::stdout().lock());
    unless_closed(write(&mut out).and_then(|()| out.flush()))
}

fn unless_closed(written: io::Result<()>) -> io::Result<()> {
    written.or_else(|error| if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}

/// Whether `stream` should get colour codes.
pub(crate) fn wants_color(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Writes a line on standard error.
pub(crate) fn note(line: &str) -> io::Result<()> {
    unless_closed(writeln!(io::stderr(), "{line}"))
}

/// Draws diagnostics on standard error.
pub(crate) fn report(input: &Input, diagnostics: &[Diagnostic]) -> io::Result<Verdict> {
    for diagnostic in diagnostics {
        let report = with_flag(diagnostic).with_source(&input.name, &input.bytes);
        let drawn =
            if wants_color(&io::stderr()) { report.render_in_color() } else { report.render() };
        unless_closed(io::stderr().write_all((drawn + "\n").as_bytes()))?;
    }
    Ok(Verdict::of(diagnostics))
}

/// Prints the JSON object, with the fields of `body` after the diagnostics.
pub(crate) fn print_json(diagnostics: &[Diagnostic], body: impl Serialize) -> io::Result<Verdict> {
    let shown: Vec<Diagnostic> = diagnostics.iter().map(with_flag).collect();
    print(|out| json::write(out, &shown, body))?;
    Ok(Verdict::of(diagnostics))
}

/// Prints a tree and its diagnostics. A partial tree appears in JSON only.
pub(crate) fn print_tree(
    format: Format,
    input: &Input,
    tree: Option<&impl Serialize>,
    diagnostics: &[Diagnostic],
) -> io::Result<Verdict> {
    if format == Format::Json {
        return print_json(diagnostics, json::Ast { ast: tree });
    }
    if let (Some(tree), Verdict::Accepted) = (tree, Verdict::of(diagnostics)) {
        print(|out| outline::write(out, tree))?;
    }
    report(input, diagnostics)
}
