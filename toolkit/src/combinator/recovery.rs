//! Going on after a failure, at a token that the grammar names.

use nom::Parser;

use crate::ParseResult;
use crate::diagnostic::{Diagnostic, Severity};
use crate::error::Error;
use crate::input::Source;
use crate::recovery::{
    Caught, Checkpoint, Mode, Skipper, go_on, is_awaited, is_fatal, look, start_anew,
};
use crate::span::Span;

/// When `parser` is broken, reports that, skips up to `sync`, and gives `None`. An absent `parser`
/// stays absent: [`commit`](super::commit) it to recover from that too. For a list,
/// [`items`](super::items) and [`series`](super::series) do more.
///
/// Brackets, strings and comments are skipped whole, and the skipping also stops at the end and
/// at the closer of an enclosing [`block`](super::block) or [`bracketed`](super::bracketed).
///
/// `sync` itself is left unread. If it is punctuation and the grammar does not read it next, as in
/// `many0(recover(statement, token(";")))`, it is passed over.
///
/// ```
/// use chainl::prelude::*;
///
/// fn answers(input: Text<'_>) -> TextResult<'_, usize> {
///     let answer = recover(commit(keyword(&["yes", "no"])), token(","));
///     separated_list1(token(","), answer).map(|all| all.len()).parse(input)
/// }
/// let parsed = chainl::parse("yes, maybe (a, b), no, so so", answers);
/// assert_eq!((parsed.tree(), parsed.diagnostics().len()), (Some(&4), 2));
/// ```
#[inline]
pub fn recover<I: Source, P: Parser<I, Error = Error>>(
    mut parser: P,
    mut sync: impl Parser<I, Error = Error>,
) -> impl Parser<I, Output = Option<P::Output>, Error = Error> {
    move |input: I| {
        let tracker = input.tracker();
        let next = Some(input).filter(|_| tracker.is_beyond(input.index())).map(I::skip_trivia);
        let next = next.map(I::index).filter(|next| tracker.is_beyond(*next));
        let earlier = next.map(|next| tracker.set_aside(next));
        let (start, result) = past_unread(input, &mut parser, &mut sync)?;
        let outcome = match result {
            Ok((rest, value)) => Ok((rest, Some(value))),
            Err(failure) if is_fatal(&failure) => return Err(failure),
            // `end` and the closers pass over the synchronising token themselves.
            Err(_) if start.index() > input.index() && ends_list(start) => input.mismatch(),
            Err(failure @ nom::Err::Failure(_)) => return resume(start, failure, &mut sync),
            // Whatever else comes next could not read it.
            Err(_) if start.index() > input.index() => Ok((start, None)),
            Err(absent) => Err(absent),
        };
        if let Some(mut earlier) = earlier {
            tracker.bring_back(&mut earlier);
        }
        outcome
    }
}

/// Like [`recover`], but `parser` must read everything up to `sync`, the end or an enclosing
/// closer. So it also recovers when `parser` is absent or stops early, as an item of a list needs.
///
/// ```
/// use chainl::prelude::*;
///
/// fn answers(input: Text<'_>) -> TextResult<'_, usize> {
///     let answer = recover_until(keyword(&["yes", "no"]), token(","));
///     separated_list1(token(","), answer).map(|all| all.len()).parse(input)
/// }
/// let parsed = chainl::parse("yes please, maybe, no", answers);
/// assert_eq!((parsed.tree(), parsed.diagnostics().len()), (Some(&3), 2));
/// ```
#[inline]
pub fn recover_until<I: Source, P: Parser<I, Error = Error>>(
    mut parser: P,
    mut sync: impl Parser<I, Error = Error>,
) -> impl Parser<I, Output = Option<P::Output>, Error = Error> {
    move |input: I| {
        start_anew(input);
        let failure = match parser.parse_complete(input) {
            Ok((rest, value)) if look(&mut sync, rest)?.is_some() || ends_list(rest) => {
                return Ok((rest, Some(value)));
            }
            // Here `sync` is really due, so an error may name it.
            Ok((rest, _)) => {
                sync.parse_complete(rest).err().unwrap_or(nom::Err::Error(Error::MISMATCH))
            }
            Err(failure) => failure,
        };
        resume(input, failure, &mut sync)
    }
}

fn ends_list<I: Source>(input: I) -> bool {
    let next = input.skip_trivia();
    next.is_at_end() || is_awaited(next)
}

/// Runs `parser`. If it fails at the `sync` that the last recovery left unread, it runs again after
/// that. The result comes with the place where it started.
#[inline]
fn past_unread<I: Source, P: Parser<I, Error = Error>>(
    input: I,
    parser: &mut P,
    sync: &mut impl Parser<I, Error = Error>,
) -> ParseResult<I, ParseResult<I, P::Output>> {
    let mut start = input;
    loop {
        let result = parser.parse_complete(start);
        match input.tracker().recovery.after_unread(start).filter(|_| result.is_err()) {
            Some(after) if after.index() > start.index() && look(sync, start)?.is_some() => {
                start = after;
                input.tracker().forget_failure(start.index());
            }
            _ => return Ok((start, result)),
        }
    }
}

/// Reports the failure of a parser that started at `input`, and skips from there up to `sync`.
#[cold]
fn resume<I: Source, O>(
    input: I,
    failure: nom::Err<Error>,
    sync: &mut impl Parser<I, Error = Error>,
) -> ParseResult<I, Option<O>> {
    let place = Caught::new(input, failure)?.report(false, Some)?;
    let mut after_sync = |at: I| look(sync, at).ok().flatten().map(|(rest, _)| rest);
    let mut skipper = Skipper::resuming(input, place);
    let rest = skipper.skip_until(|at| after_sync(at).is_some());
    let next = rest.skip_trivia();
    if let Some(after) = after_sync(rest)
        && !skipper.is_closer(next)
        && !is_awaited(next)
        && next.text_up_to(after).is_some_and(|text| !next.lexicon().is_word(text))
    {
        input.tracker().recovery.unread.set(Span::new(next.index(), after.index()));
    }
    Ok((go_on(rest), None))
}

/// Tries `parser` with a way back. If it is absent or broken, nothing is read, what it reported
/// is withdrawn, and the output is the reason. A limit still ends the parse.
///
/// Inside it, [`items`](super::items), [`block`](super::block) and [`required`](super::required)
/// fail where they would recover.
#[inline]
pub fn attempt<I: Source, P: Parser<I, Error = Error>>(
    mut parser: P,
) -> impl Parser<I, Output = Result<P::Output, Diagnostic>, Error = Error> {
    move |input: I| {
        let checkpoint = Checkpoint::new(input);
        start_anew(input);
        match input.tracker().recovery.in_mode(Mode::TRIED, || parser.parse_complete(input)) {
            Ok((rest, value)) => Ok((rest, Ok(value))),
            Err(failure) if is_fatal(&failure) => Err(failure),
            Err(failure) => {
                checkpoint.restore(input);
                Ok((input, Err(input.explain(failure).1)))
            }
        }
    }
}

/// Reads `parser`, and withdraws what it reported on the way. It is for text that must be passed
/// over whole, and whose faults are someone else's. If `parser` fails, so does this.
///
/// ```
/// use chainl::prelude::*;
///
/// fn statement(input: Text<'_>) -> TextResult<'_, ()> {
///     let call = || (token("run"), required(token(";"))).map(drop);
///     alt((preceded(token("unchecked"), quietly(call())), call())).parse(input)
/// }
/// assert!(chainl::parse("run", statement).has_errors());
/// assert!(!chainl::parse("unchecked run", statement).has_errors());
/// ```
#[inline]
pub fn quietly<I: Source, P: Parser<I, Error = Error>>(
    mut parser: P,
) -> impl Parser<I, Output = P::Output, Error = Error> {
    move |input: I| {
        let checkpoint = Checkpoint::new(input);
        let recovery = &input.tracker().recovery;
        let read = recovery.in_mode(Mode::RECOVERING, || parser.parse_complete(input))?;
        checkpoint.restore(input);
        Ok(read)
    }
}

/// Reads `parser`, and leaves the faults that it recovers from to that recovery: no
/// [mend](crate::mend) is sought for them.
///
/// Put it around a parser whose failure you catch with [`explain`](Source::explain) to read on from
/// its place. The search for mends stops at a fault by failing there, so you would read the text
/// after it again, and twice as often for each level of nesting.
///
/// ```
/// use chainl::prelude::*;
/// use chainl::{Limits, Spaced, mend};
///
/// fn list(input: Text<'_>) -> TextResult<'_, Vec<Span>> {
///     bracketed("[", items(token("a"), token(",")), "]").parse(input)
/// }
/// let source = b"[a a]";
/// let plain = chainl::Session::new(source).run(list);
/// let has_mend = |grammar: fn(Text<'_>) -> TextResult<'_, Vec<Span>>| {
///     let parse = |trial: &mend::Trial<'_>| trial.run(&trial.session(Spaced), grammar);
///     mend::search(&plain, source, Limits::default(), parse).is_some()
/// };
/// assert!(has_mend(list));
/// assert!(!has_mend(|input| unmended(list).parse(input)));
/// ```
#[inline]
pub fn unmended<I: Source, P: Parser<I, Error = Error>>(
    mut parser: P,
) -> impl Parser<I, Output = P::Output, Error = Error> {
    move |input: I| {
        let recovery = &input.tracker().recovery;
        recovery.in_mode(recovery.mode.get().without_halting(), || parser.parse_complete(input))
    }
}

/// Turns the errors that `parser` reports into warnings, for a part of the input that the real
/// program only reads later. If it fails, that is a warning too: nothing is read, and the output
/// is `None`. A limit still ends the parse.
pub fn lenient<I: Source, P: Parser<I, Error = Error>>(
    parser: P,
) -> impl Parser<I, Output = Option<P::Output>, Error = Error> {
    lenient_if(|_| true, parser)
}

/// Like [`lenient`], but only the errors that `is_tolerated` become warnings. The others stay
/// errors, which more input cannot mend.
///
/// ```
/// use chainl::prelude::*;
///
/// fn switch(input: Text<'_>) -> TextResult<'_, Option<Span>> {
///     lenient_if(Diagnostic::is_incomplete, commit(token("on"))).parse(input)
/// }
/// assert!(!chainl::parse("", switch).has_errors());
/// assert!(chainl::parse("no", switch).has_errors());
/// ```
pub fn lenient_if<I: Source, P: Parser<I, Error = Error>>(
    is_tolerated: impl Fn(&Diagnostic) -> bool,
    mut parser: P,
) -> impl Parser<I, Output = Option<P::Output>, Error = Error> {
    move |input: I| {
        let checkpoint = Checkpoint::new(input);
        start_anew(input);
        let recovery = &input.tracker().recovery;
        let outcome = match recovery.in_mode(Mode::RECOVERING, || parser.parse_complete(input)) {
            Ok((rest, value)) => (rest, Some(value)),
            Err(failure) if is_fatal(&failure) => return Err(failure),
            Err(failure) => {
                input.report(input.explain(failure).1);
                (input, None)
            }
        };
        checkpoint.forget_recovery(input);
        let mut diagnostics = input.tracker().diagnostics.borrow_mut();
        for reported in diagnostics.split_off(checkpoint.diagnostics) {
            diagnostics.push(match reported.is_limit() {
                true => reported,
                false if is_tolerated(&reported) => {
                    reported.with_severity(Severity::Warning).with_incomplete(false)
                }
                false => reported.with_incomplete(false),
            });
        }
        Ok(outcome)
    }
}
