//! The loop: find the next fault, try its mends, and keep the best.

use std::collections::HashSet;

use super::candidates::{Candidate, Scene, is_local};
use super::draft::{Draft, Edit, Medium};
use super::reading::Reading;
use super::survey::{Survey, TOKENS_AFTER, TOKENS_BEFORE, Word};
use super::tokens::is_separator;
use super::trial::{Outcome, Purpose, Trial, WHOLE};
use super::wording;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits::Limits;
use crate::parsed::Parsed;
use crate::session::Session;
use crate::sort::sort_by_pair;
use crate::span::Span;
use crate::text::OriginMap;

/// The budget, in bytes or arguments that are parsed.
const READINGS: usize = 64;
const LEAST_BUDGET: usize = 4 << 20;
/// What a trial costs apart from its parse: a fixed part, and one for each this many bytes copied.
const COST_OF_TRIAL: usize = 256;
const COPIED_PER_COST: usize = 64;
const COST_OF_PROPOSAL: usize = 64;
/// Less than this is not worth leaving out of a trial.
const SHORTEST_CUT: usize = 256;

/// A mended input, and the errors that its mends stand for.
#[derive(Clone, Debug)]
pub struct Mended<T = u8> {
    items: Vec<T>,
    origin: OriginMap,
    errors: Vec<Diagnostic>,
    limits: Limits,
    /// Whether the source only stops too early. No guess at a mistake changes that.
    is_incomplete: bool,
}

impl Mended {
    /// The mended text.
    pub fn text(&self) -> &[u8] {
        &self.items
    }

    /// The way from the mended text back to the source.
    pub fn origin(&self) -> &OriginMap {
        &self.origin
    }
}

impl<T> Mended<T> {
    /// A session on the mended input, whose spans point into the source.
    pub fn session<C>(&self, context: C) -> Session<'_, T, C> {
        Session::with_context(&self.items, context).placed(&self.origin).with_limits(self.limits)
    }

    /// Adds the errors that the mends stand for to a parse of the mended input.
    pub fn explain<O>(&self, parsed: Parsed<O>) -> Parsed<O> {
        let (tree, left) = parsed.into_parts();
        let mut all: Vec<Diagnostic> = self.errors.iter().cloned().chain(left).collect();
        if all.iter().filter(|it| it.is_error()).all(Diagnostic::is_incomplete)
            != self.is_incomplete
        {
            let errors = all.iter_mut().filter(|it| it.is_error());
            errors.for_each(|error| *error = error.clone().with_incomplete(self.is_incomplete));
        }
        // Past the limit the last are dropped, so the order must be right before.
        sort_by_pair(&mut all, |it| (it.span().map_or(u32::MAX, |span| span.start), 0));
        let mut diagnostics = Diagnostics::new(self.limits);
        diagnostics.extend(all);
        Parsed::new(tree, diagnostics)
    }
}

/// Looks for mends of `source`, whose plain parse gave `parsed`. It gives `None` if that had no
/// error or reached a limit, or if no mend helps.
///
/// `grammar` is called for each trial. It must start from fresh state each time.
pub fn search<O>(
    parsed: &Parsed<O>,
    source: &[u8],
    limits: Limits,
    mut grammar: impl FnMut(&Trial<'_>),
) -> Option<Mended> {
    search_in(parsed.diagnostics(), source, limits, &mut grammar)
}

/// Like [`search`], but only with the mends that `grammar` [proposes](Trial::propose). It is for a
/// language whose tokens and strings no [`Lexicon`](crate::lexical::Lexicon) describes.
pub fn search_proposed<O>(
    parsed: &Parsed<O>,
    source: &[u8],
    limits: Limits,
    mut grammar: impl FnMut(&Trial<'_>),
) -> Option<Mended> {
    let search = Search::new(parsed.diagnostics(), source, limits, &mut grammar)?;
    Search { guesses: false, ..search }.run(Draft::new(source))
}

pub(crate) fn search_in<T: Medium>(
    diagnostics: &[Diagnostic],
    source: &[T],
    limits: Limits,
    grammar: &mut dyn FnMut(&Trial<'_, T>),
) -> Option<Mended<T>> {
    Search::new(diagnostics, source, limits, grammar)?.run(Draft::new(source))
}

struct Search<'g, T> {
    grammar: &'g mut dyn FnMut(&Trial<'_, T>),
    limits: Limits,
    /// Whether the toolkit's own mends are tried.
    guesses: bool,
    is_incomplete: bool,
    budget: usize,
    /// The faults before this offset of the source have no mend.
    from: u32,
    /// How far any parse has got, and where the latest mend starts. A mend must improve on one of
    /// the two, so that the search cannot go in circles.
    furthest: u32,
    latest: Option<u32>,
}

impl<'g, T: Medium> Search<'g, T> {
    fn new(
        diagnostics: &[Diagnostic],
        source: &[T],
        limits: Limits,
        grammar: &'g mut dyn FnMut(&Trial<'_, T>),
    ) -> Option<Self> {
        let mut errors = diagnostics.iter().filter(|it| it.is_error()).peekable();
        errors.peek().filter(|_| !diagnostics.iter().any(Diagnostic::is_limit))?;
        let is_incomplete = errors.all(Diagnostic::is_incomplete);
        let budget = source.len().saturating_mul(READINGS).saturating_add(LEAST_BUDGET);
        Some(Self {
            grammar,
            limits,
            guesses: true,
            is_incomplete,
            budget,
            from: 0,
            furthest: 0,
            latest: None,
        })
    }

    fn run(mut self, mut draft: Draft<'_, T>) -> Option<Mended<T>> {
        let (mut errors, mut faults) = (Vec::new(), 0);
        let mut next = self.survey(&draft);
        while let Outcome { survey: Some(survey), proposed, doubts, .. } = next
            && self.budget > 0
            && faults < self.limits.diagnostics().max(1)
        {
            faults += 1;
            self.furthest = self.furthest.max(survey.reach);
            let proposed = proposed.into_iter().filter_map(|mend| mend.into_candidate(&draft));
            let plain = Reading { reach: survey.reach, doubts };
            if let Some(mend) = self.best_mend(&draft, &survey, proposed.collect(), &plain) {
                // The trials left parts of the input out, so only this parse proves the mend.
                let mended = draft.edited(&mend.edits);
                next = self.survey(&mended);
                if next.reach >= goal(&mend, &survey)
                    && self.limits.admit(mended.items.len()).is_ok()
                {
                    errors.push(wording::diagnostic(&mend, &survey, &draft));
                    self.latest = self.latest.max(Some(draft.span(mend.range()).start));
                    draft = mended;
                    continue;
                }
            }
            self.from = survey.stop.start.saturating_add(1);
            next = self.survey(&draft);
        }
        let (Draft { items, origin }, Self { limits, is_incomplete, .. }) = (draft, self);
        (!errors.is_empty()).then(|| Mended {
            items: items.into_owned(),
            origin,
            errors,
            limits,
            is_incomplete,
        })
    }

    fn survey(&mut self, draft: &Draft<'_, T>) -> Outcome {
        self.trial(draft, Purpose::Survey { from: self.from })
    }

    fn trial(&mut self, draft: &Draft<'_, T>, purpose: Purpose) -> Outcome {
        let outcome =
            Trial::outcome((&draft.items, &draft.origin), self.limits, purpose, self.grammar);
        let copied = size_of_val(&*draft.items) / COPIED_PER_COST;
        let fixed = COST_OF_TRIAL + COST_OF_PROPOSAL * outcome.proposed.len();
        self.budget = self.budget.saturating_sub(outcome.cost + fixed + copied);
        outcome
    }

    /// The first of the mends whose reading is best, if that is better than the `plain` one.
    fn best_mend(
        &mut self,
        draft: &Draft<'_, T>,
        survey: &Survey,
        mut candidates: Vec<Candidate>,
        plain: &Reading,
    ) -> Option<Candidate> {
        let lists = self.skippable_lists(draft, survey);
        let edited = |edits: &[Edit]| {
            let first = edits.first().map_or(0, |edit| edit.range.start);
            draft.edited(cuts(lists, first).iter().chain(edits))
        };
        if self.guesses {
            candidates.extend(self.scene(draft, survey, edited).candidates());
        }
        let mut seen = HashSet::new();
        candidates.retain(|candidate| seen.insert(candidate.edits.clone()));

        let (mut best, mut best_reading) = (None, plain.clone());
        for candidate in candidates {
            let at = draft.span(candidate.range());
            if self.budget == 0 {
                break;
            }
            let at_best = plain.continued(at.start, WHOLE, &[]);
            if at.start < self.from || !at_best.is_better_than(&best_reading) {
                continue;
            }
            let purpose = Purpose::Mend { from: self.from, at };
            let Outcome { reach, doubts, .. } = self.trial(&edited(&candidate.edits), purpose);
            let reading = plain.continued(at.start, reach, &doubts);
            let hidden = draft.span(Span::at(candidate.hides_until.min(draft.len()))).start;
            let is_progress = reach > self.furthest || Some(at.start) > self.latest;
            let is_worse = |rival: &[Edit]| self.trial(&edited(rival), purpose).reach < reach;
            if reach >= goal(&candidate, survey)
                && reach > hidden
                && is_progress
                && reading.is_better_than(&best_reading)
                && candidate.rivals.chunks(1).all(is_worse)
            {
                (best, best_reading) = (Some(candidate), reading);
            }
        }
        best
    }

    /// The fault, with the tokens that would fit at it and just before it.
    fn scene<'s, 'd>(
        &mut self,
        draft: &'s Draft<'_, T>,
        survey: &'s Survey,
        edited: impl Fn(&[Edit]) -> Draft<'d, T>,
    ) -> Scene<'s>
    where
        T: 'd,
    {
        let mut words = Vec::new();
        for piece in
            (0..=TOKENS_BEFORE).map_while(|back| survey.piece(back)).filter(|_| is_local(survey))
        {
            let up_to = edited(&[Edit::replace(Span::new(piece.range.start, draft.len()), "")]);
            words.push(self.trial(&up_to, Purpose::Collect).words());
        }
        // With the token in sight, the grammar may have expected more than at the end of the input.
        if let Some(at_fault) = words.first_mut() {
            let is_named =
                |word: &Word| survey.expected.iter().any(|named| named.text == word.text);
            at_fault.retain(|word| !is_named(word));
            at_fault.extend(survey.expected.iter().cloned());
        }
        Scene { survey, text: T::bytes(&draft.items), words }
    }

    /// The lists around the fault, if it stays the same without their finished items.
    fn skippable_lists<'s>(&mut self, draft: &Draft<'_, T>, survey: &'s Survey) -> &'s [Vec<u32>] {
        let (cuts, found) = (cuts(&survey.lists, survey.found().range.start), survey.found().span);
        let purpose = Purpose::Mend { from: self.from, at: Span::at(0) };
        let is_same = cuts.is_empty() || {
            let reach = self.trial(&draft.edited(&cuts), purpose).reach;
            (found.start.min(survey.reach)..=survey.stop.start).contains(&reach)
        };
        if is_same { &survey.lists } else { &[] }
    }
}

/// How far the parse must get for a mend to count: three tokens on, or past the end of an item.
fn goal(mend: &Candidate, survey: &Survey) -> u32 {
    let ends_item = survey.after.get(1).is_some_and(|next| is_separator(&next.text));
    let piece = survey.after.get(if ends_item { 2 } else { TOKENS_AFTER });
    let usual = piece.map_or(WHOLE, |piece| piece.span.start);
    mend.goal.unwrap_or(usual.max(survey.stop.start.saturating_add(1)))
}

/// Edits that leave out the items of `lists` that are finished well before `offset`.
fn cuts(lists: &[Vec<u32>], offset: u32) -> Vec<Edit> {
    let (mut cuts, mut done) = (Vec::new(), 0);
    for starts in lists {
        // The first item stays, as it may be special, and so does the one before that at `offset`.
        let before = &starts[..starts.partition_point(|&start| start < offset)];
        if let [_, second, .., kept, _] = *before
            && second >= done
            && Span::new(second, kept).len() >= SHORTEST_CUT
        {
            cuts.push(Edit::replace(Span::new(second, kept), ""));
            done = kept;
        }
    }
    cuts
}
