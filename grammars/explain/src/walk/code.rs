//! sed scripts and awk programs, and the shell scripts that they run.

use chainl::text::OriginMap;
use chainl::{Argument, Diagnostic, Limits, Severity, Span};
use chainl_call::{Call, Code, Effects, Shell};

use super::scripts::Handover;
use super::visitor::Site;
use super::{Frame, Walk};
use crate::unresolved::Reason;

/// What one dialect makes of a program. The spans point into the program's text.
struct Reading {
    faults: Vec<Diagnostic>,
    runs: Vec<Run>,
    unread: Vec<Span>,
}

struct Run {
    span: Span,
    command: Argument<'static>,
    gaps: Vec<Span>,
}

impl Walk<'_, '_> {
    pub(super) fn follow_code(
        &mut self,
        call: &Call<'_>,
        effects: &Effects<'_>,
        mut frame: Frame,
        site: &Site<'_>,
    ) {
        let (mut parts, mut unknown) = (Vec::new(), None);
        for code in &effects.code {
            let (Code::Sed(text) | Code::Awk(text)) = code else {
                return self.doubt(frame, Reason::UnreadCode, call.program().span());
            };
            if text.is_known() {
                parts.push(text.clone());
            } else {
                self.doubt(frame, Reason::UnknownScript, text.span());
                self.note_gaps_of(site);
                parts.push(self.with_gaps(text));
                unknown.get_or_insert(text.span());
            }
        }
        let Some(inner) = self.descend(frame, &parts) else { return };
        let text = Argument::joined(&parts, b'\n');
        let reading = match effects.code[0] {
            Code::Sed(_) => sed(call, effects, &text, inner.limits),
            _ => awk(call, &text, inner.limits, unknown.is_none() && self.shows_faults(frame)),
        };
        if let Some(span) = unknown {
            if !reading.runs.is_empty() {
                self.unresolved(frame, Reason::UnknownScript, span);
            }
            frame.is_guess = true;
        }
        // A part that comes from a file may close what is open here.
        let is_whole =
            effects.doubts.iter().all(|doubt| doubt.reason != chainl_call::Reason::UnreadCode);
        let (origin, frame) = (text.origin(), Frame { limits: inner.limits, ..frame });
        if let Some(error) = reading.faults.iter().find(|fault| fault.is_error()) {
            let span = origin.map(error.span().unwrap_or_default());
            match error.is_limit() {
                true => self.unresolved(frame, Reason::Limit, span),
                false => self.doubt(frame, Reason::Syntax, span),
            }
        }
        for fault in reading.faults.into_iter().filter(|fault| is_whole || fault.is_limit()) {
            self.report(frame, for_any_sed(fault, call, &text).map_spans(|span| origin.map(span)));
        }
        for span in reading.unread {
            self.doubt(frame, Reason::UnreadCode, origin.map(span));
        }
        self.follow_runs(reading.runs, &origin, frame);
    }

    fn follow_runs(&mut self, runs: Vec<Run>, origin: &OriginMap, frame: Frame) {
        let first_fault = self.diagnostics.len();
        for Run { span, command, gaps } in runs {
            gaps.into_iter().for_each(|gap| self.note_gap(origin.map(gap)));
            match command.text() {
                [] if command.is_known() => {}
                [] => self.unresolved(frame, Reason::UnknownScript, origin.map(span)),
                _ => self.script_with_gaps(
                    &command.through(origin),
                    Shell::Posix,
                    frame,
                    Handover::default(),
                ),
            }
        }
        self.keep_plain_suggestions(first_fault);
    }
}

/// The first reading without an error, or else the first.
fn best(mut readings: impl Iterator<Item = Reading>) -> Reading {
    let is_sound = |reading: &Reading| !reading.faults.iter().any(Diagnostic::is_error);
    let first = readings.next().expect("there is a dialect");
    if is_sound(&first) { first } else { readings.find(is_sound).unwrap_or(first) }
}

fn sed(call: &Call<'_>, effects: &Effects<'_>, script: &Argument<'_>, limits: Limits) -> Reading {
    use chainl_sed::{Dialect, Options, parse_with};
    // sed reads each `-e` as it comes to it, under the options so far.
    let leading =
        || call.options().iter().take_while(|option| !option.is("-e") && !option.is("-f"));
    let has = |name| leading().any(|option| option.is(name));
    let dialect = if has("--posix") { Dialect::Posix } else { Dialect::Gnu };
    let may_be_extended = call.option("-E").is_some()
        || effects
            .doubts
            .iter()
            .any(|doubt| doubt.reason == chainl_call::Reason::SplittingArgument);
    let kinds = [has("-E")].into_iter().chain((may_be_extended && !has("-E")).then_some(true));
    best(kinds.map(|is_extended| {
        let options = Options::default().with_dialect(dialect).with_extended_regex(is_extended);
        let (tree, faults) = parse_with(script.text(), &options.with_limits(limits)).into_parts();
        let runs = tree.iter().filter(|_| !has("--sandbox")).flat_map(|tree| tree.runs());
        let runs = runs.map(|run| Run { span: run.span, command: run.command, gaps: run.gaps });
        Reading { faults, runs: runs.collect(), unread: Vec::new() }
    }))
}

/// Makes a warning of the fault in `sed -i .bak`, since the script may be meant for BSD's sed.
fn for_any_sed(fault: Diagnostic, call: &Call<'_>, script: &Argument<'_>) -> Diagnostic {
    let has_bare_in_place =
        call.option("--in-place").is_some_and(|option| option.value().is_none());
    if has_bare_in_place && script.text().starts_with(b".") && !fault.is_limit() {
        let help = "only BSD's sed takes the suffix as a word of its own: `-i.bak` works in both";
        return fault.with_severity(Severity::Warning).with_help(help);
    }
    fault
}

fn awk(call: &Call<'_>, program: &Argument<'_>, limits: Limits, mends: bool) -> Reading {
    use chainl_awk::{Dialect, Options, parse_with};
    // Any other name may stand for an awk in which gawk's reserved words are free.
    let is_gawk = call.program().text().ends_with(b"gawk")
        && ["--posix", "--traditional", "-W"].iter().all(|name| call.option(name).is_none());
    let dialects = [Dialect::Gnu].into_iter().chain((!is_gawk).then_some(Dialect::Posix));
    best(dialects.map(|dialect| {
        let options = Options::default().with_dialect(dialect).with_limits(limits);
        let options = options.with_mending(mends && dialect == Dialect::Gnu);
        let (tree, faults) = parse_with(program.text(), &options).into_parts();
        let runs = tree.iter().flat_map(|tree| tree.runs());
        let runs = runs.map(|run| Run { span: run.span, command: run.command, gaps: run.gaps });
        Reading {
            faults,
            runs: runs.collect(),
            unread: tree.iter().flat_map(|tree| tree.unread()).collect(),
        }
    }))
}
