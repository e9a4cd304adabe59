//! Filling in a template as it is read, with no tree of the whole.

use std::io::{self, Write};

use chainl::arena::Arena;
use chainl::{Diagnostic, Diagnostics, Parsed, Span};

use super::faults::OnError;
use super::{ExpandOptions, Expander, Job, Outcome, Value, Variables};
use crate::Options;
use crate::ast::{Parameter, Part, Variable};
use crate::parse::standalone::Standalone;
use crate::parse::template::{Step, stretch};

/// The text is gathered up to this size for each write.
const CHUNK: usize = 64 << 10;
/// Enough for the nodes of a usual stretch.
const ARENA: usize = 32 << 10;

/// Parses a template, fills it in and writes the result to `out`, a stretch at a time. It needs
/// little memory beside the source, and is the quickest way to fill in a template once.
///
/// The text and the diagnostics are those of [`parse_with`](crate::parse_with) and then
/// [`Template::expand_checked`](crate::Template::expand_checked). But by the time an error is found,
/// a part of the text before it may have been written, and its commands handed to the handler. To
/// write all or nothing, write to a `Vec`, or to [`io::sink`] first.
///
/// The limits of `options` hold for parsing, and those of `expand_options` for expanding.
///
/// ```
/// use std::collections::HashMap;
///
/// use chainl_subst::{Dialect, ExpandOptions, Options, fill};
///
/// let (source, variables) = ("listen ${port:-80}; # $1\n", HashMap::from([("port", "8080")]));
/// let (plain, mut out) = (Options::default().with_dialect(Dialect::Plain), Vec::new());
/// let filled = fill(source, &plain, &variables, &ExpandOptions::default(), &mut out)?;
/// assert!(!filled.has_errors());
/// assert_eq!(out, b"listen 8080; # $1\n");
/// # Ok::<(), std::io::Error>(())
/// ```
///
/// # Errors
/// Those of `out`. The faults of the template are in the result.
pub fn fill(
    source: impl AsRef<[u8]>,
    options: &Options,
    variables: &(impl Variables + ?Sized),
    expand_options: &ExpandOptions<'_>,
    mut out: impl Write,
) -> io::Result<Parsed<()>> {
    let job = Job::template(source.as_ref(), options);
    let expander = Expander::new(job, &variables, expand_options, OnError::GoOn);
    Filler { expander, out: &mut out, pending: Vec::new(), written: 0 }.run(options)
}

struct Filler<'e> {
    expander: Expander<'e>,
    out: &'e mut dyn Write,
    pending: Vec<u8>,
    /// The size of the text before `pending`.
    written: usize,
}

/// What ends the work early.
enum Stop {
    Limit(Diagnostic),
    Output(io::Error),
}

impl From<Diagnostic> for Stop {
    fn from(limit: Diagnostic) -> Self {
        Self::Limit(limit)
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl Filler<'_> {
    fn run(mut self, options: &Options) -> io::Result<Parsed<()>> {
        let Job { source, syntax, .. } = self.expander.job;
        let (mut faults, mut outcome, mut start) = (Diagnostics::new(options.limits), Ok(()), 0);
        while start < source.len() {
            let arena = Arena::with_capacity(ARENA);
            let session =
                arena.session(source, Standalone { arena: &arena, syntax }, options.limits);
            let (read, found) = session.run(stretch(start, options)).into_parts();
            faults.extend(found);
            let Some((steps, end)) = read else { break };
            if outcome.is_ok() && !faults.has_errors() {
                outcome = match self.steps(&steps) {
                    Ok(()) => Ok(()),
                    Err(Stop::Limit(limit)) => Err(limit),
                    Err(Stop::Output(error)) => return Err(error),
                };
            }
            start = end;
        }
        if faults.has_errors() {
            return Ok(Parsed::new(None, faults));
        }
        if outcome.is_ok() {
            self.flush(b"")?;
        }
        let (done, found) = self.expander.finish(outcome, |_, _| ()).into_parts();
        faults.extend(found);
        Ok(Parsed::new(done, faults))
    }

    fn steps(&mut self, steps: &[Step<'_>]) -> Result<(), Stop> {
        steps.iter().try_for_each(|step| {
            match *step {
                Step::Simple { text, name, span } => {
                    self.text(text, Span::new(span.start - text.len() as u32, span.start))?;
                    self.variable(name, span)?;
                }
                Step::Other(Part::Literal(literal)) => self.text(literal.text, literal.span)?,
                Step::Other(ref part) => self.part(part)?,
            }
            if self.pending.len() >= CHUNK { Ok(self.flush(b"")?) } else { Ok(()) }
        })
    }

    /// A long text is written at once, which spares its copy.
    #[inline(always)]
    fn text(&mut self, text: &[u8], span: Span) -> Result<(), Stop> {
        self.expander.budget.pass(text, self.written + self.pending.len(), span)?;
        match text {
            [] => {}
            [byte] => self.pending.push(*byte),
            _ if text.len() < CHUNK => self.pending.extend_from_slice(text),
            _ => self.flush(text)?,
        }
        Ok(())
    }

    /// Only the first read of a variable takes the way of all other parts.
    #[inline(always)]
    fn variable(&mut self, name: &[u8], span: Span) -> Outcome<()> {
        let Expander { job, options, .. } = self.expander;
        let text = match self.expander.scope.recall(name) {
            Some(Some(Value::Scalar(text))) => text.as_slice(),
            Some(None) if options.keep_unset => &job.source[span.range()],
            Some(None) if !options.nounset => b"",
            _ => {
                let parameter = Parameter::Name(name.into());
                return self.part(&Part::Variable(Variable { span, parameter }));
            }
        };
        self.expander.budget.pass(text, self.written + self.pending.len(), span)?;
        self.pending.extend_from_slice(text);
        Ok(())
    }

    #[inline(never)]
    fn part(&mut self, part: &Part<'_>) -> Outcome<()> {
        self.expander.piece(part, &mut self.pending)?;
        self.expander.budget.pass(b"", self.written + self.pending.len(), part.span())
    }

    /// Writes what is pending, and then `more`.
    fn flush(&mut self, more: &[u8]) -> io::Result<()> {
        if !self.expander.faults.has_errors() {
            self.out.write_all(&self.pending)?;
            self.out.write_all(more)?;
        }
        self.written += self.pending.len() + more.len();
        self.pending.clear();
        Ok(())
    }
}
