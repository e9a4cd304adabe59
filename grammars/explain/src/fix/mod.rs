//! Applying the suggestions that are safe, and that help.

mod deeds;
mod guesses;

use bstr::ByteSlice;
use chainl::edit::Edits;
use chainl::{Diagnostic, Span};
use chainl_embedded::{Kind, identify};

use self::deeds::Deeds;
use crate::codes::{CHECK_BAD_COMMENT, CHECK_UNKNOWN_CODE};
use crate::options::Options;
use crate::walk::{self, Task};

/// Each trial checks the whole file, so their number is what keeps the time linear.
const MOST_TRIALS: usize = 128;

/// One fix may bring another fault to light, so the suggestions are gathered up to so many times.
const MOST_ROUNDS: usize = 16;

/// The result of [`fix`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fixed {
    /// The new text.
    pub text: Vec<u8>,
    /// How many suggestions were applied. With none, the text is the old one.
    pub count: usize,
}

/// Applies the suggestions of a check after which the file has fewer faults. It leaves those that
/// would make a command do more, and those that would change how the file is saved.
///
/// ```
/// use chainl_explain::{Options, fix};
///
/// let fixed = fix(r#"sh -c "find . -nmae x -delte; echo \"done""#, &Options::default());
/// assert_eq!(fixed.text, br#"sh -c "find . -name x -delte; echo \"done\"""#);
/// ```
pub fn fix(source: impl AsRef<[u8]>, options: &Options) -> Fixed {
    let mut fixed = Fixed { text: source.as_ref().to_vec(), count: 0 };
    if may_be_data(&fixed.text, options) {
        return fixed;
    }
    let mut trials_left = MOST_TRIALS;
    for _ in 0..MOST_ROUNDS {
        let mut survey = Survey::of(&fixed.text, options, Task::Fix);
        let candidates =
            if survey.is_partial { Vec::new() } else { survey.candidates(&fixed.text) };
        let (mut edits, mut applied) = (Edits::new(&fixed.text), 0);
        // All are tried at once, and a batch that fails is halved.
        let mut batches = Vec::from_iter((!candidates.is_empty()).then_some(&candidates[..]));
        while let Some(batch) = batches.pop().filter(|_| trials_left > 0) {
            trials_left -= 1;
            let mut trial = edits.clone();
            let after = trial.replace_all(batch.iter().cloned()).ok();
            let after = after.map(|()| Survey::of(&trial.apply(), options, Task::Trial));
            match after.filter(|after| after.improves_on(&survey, batch.len())) {
                Some(after) => (edits, survey, applied) = (trial, after, applied + batch.len()),
                None if batch.len() > 1 => {
                    batches.extend(batch.chunks(batch.len().div_ceil(2)).rev())
                }
                None => {}
            }
        }
        if applied == 0 {
            break;
        }
        fixed = Fixed { text: edits.apply(), count: fixed.count + applied };
    }
    fixed
}

/// What a check says of one text.
struct Survey {
    faults: Vec<Diagnostic>,
    errors: usize,
    /// Whether a limit cut the check short, so that its counts say nothing.
    is_partial: bool,
    deeds: Deeds,
}

impl Survey {
    fn of(text: &[u8], options: &Options, task: Task) -> Self {
        let walk::Outcome { explanation, faults, scripts, .. } = walk::run(text, options, task);
        let errors = faults.iter().filter(|fault| fault.is_error()).count();
        let is_partial =
            faults.iter().any(|it| it.is_summary() || (it.is_limit() && it.is_error()));
        Self { faults, errors, is_partial, deeds: Deeds::of(&explanation, scripts) }
    }

    /// The edits of `text` that are worth a trial.
    fn candidates(&self, text: &[u8]) -> Vec<(Span, String)> {
        let Self { faults, deeds, .. } = self;
        let has_crlf = text.lines_with_terminator().next().is_some_and(|it| it.ends_with(b"\r\n"));
        let candidate = |fault: &Diagnostic| {
            let (span, new) = fault.span().zip(fault.suggestion())?;
            let new =
                if has_crlf { new.replace("\r\n", "\n").replace('\n', "\r\n") } else { new.into() };
            guesses::is_safe(fault, faults, deeds, text).then_some((span, new))
        };
        // A comment with a slip in it may be meant to keep a line as it is, so it is mended first.
        let is_in_comment =
            |it: &&Diagnostic| matches!(it.code(), CHECK_BAD_COMMENT | CHECK_UNKNOWN_CODE);
        let mut candidates =
            Vec::from_iter(faults.iter().filter(is_in_comment).filter_map(candidate));
        if candidates.is_empty() {
            candidates.extend(faults.iter().filter_map(candidate));
        }
        candidates.dedup();
        candidates
    }

    /// Whether each of so many `edits` has done away with a fault.
    fn improves_on(&self, before: &Self, edits: usize) -> bool {
        let has_fewer =
            self.faults.len() + edits <= before.faults.len() && self.errors <= before.errors;
        has_fewer && !self.is_partial && !self.deeds.exceed(&before.deeds)
    }
}

/// Whether the file may be something else than it is checked as: it has a NUL, or an extension and no
/// sign of a script.
fn may_be_data(text: &[u8], options: &Options) -> bool {
    let name = options.file_name.as_deref().filter(|name| name.extension().is_some());
    let is_unknown = name.is_some_and(|name| identify(name, text) == Kind::Unknown);
    text.contains(&0) || (is_unknown && options.dialect.is_none())
}
