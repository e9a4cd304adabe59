//! Reading a list, for as long as it is sound.

use nom::Parser;

use crate::combinator::At;
use crate::combinator::inline::{Movable, run_inline};
use crate::combinator::slip::Wording;
use crate::error::Error;
use crate::input::Source;
use crate::recovery::{Standing, Statement, is_awaited, look, push_roomily, start_anew};

pub(super) struct List<I, P: Parser<I>, S, U> {
    pub(super) item: P,
    pub(super) separator: S,
    pub(super) until: U,
    pub(super) style: Style,
    pub(super) stand_in: Option<fn(At<I>) -> P::Output>,
    pub(super) wording: Wording<I>,
}

#[derive(Clone, Copy)]
pub(super) struct Style {
    pub(super) spacing: Spacing,
    pub(super) needs_one: bool,
    pub(super) has_until: bool,
}

/// Where the separators stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spacing {
    Between,
    Trailing,
    After,
    Loose,
    None,
}

/// Why a run of sound items ended.
pub(super) enum Stop<I> {
    End(I),
    BadItem { start: I, failure: nom::Err<Error>, is_due: bool },
    NoSeparator { start: I, rest: I },
}

impl<I, P, S, U> List<I, P, S, U>
where
    I: Source,
    P: Parser<I, Error = Error>,
    S: Parser<I, Error = Error>,
    U: Parser<I, Error = Error>,
{
    /// Reads the whole list and gives its end.
    #[inline(always)]
    pub(super) fn read(
        list: &mut Movable<Self>,
        input: I,
        mut keep: impl FnMut(P::Output),
    ) -> Result<I, nom::Err<Error>> {
        let keep = &mut keep;
        let mut outer = enter(input);
        let sound = list.get();
        let result = match sound.run(input, sound.style.needs_one, input.index(), keep) {
            Ok(Stop::End(rest)) => Ok(rest),
            Ok(fault) => {
                let (result, took_a_closer) =
                    list.apart(|list| list.recover(fault, input.index(), keep));
                outer = if took_a_closer { outer.after_fault() } else { outer };
                result
            }
            Err(failure) => Err(failure),
        };
        leave(input, outer, result.is_ok());
        result
    }

    /// Reads items for as long as all is well. `is_due` says that one must come first.
    #[inline(always)]
    pub(super) fn run(
        &mut self,
        mut input: I,
        mut is_due: bool,
        list: u32,
        keep: &mut impl FnMut(P::Output),
    ) -> Result<Stop<I>, nom::Err<Error>> {
        let spacing = self.style.spacing;
        loop {
            start_anew(input);
            while spacing == Spacing::Loose
                && let Some(rest) = self.after_separator(input)?
            {
                input = rest;
            }
            if input.tracker().recovery.mode.get().is_halting() {
                note_item(input, list);
            }
            let start = input;
            // The rare cases get a result of their own. If they matched on this one, every item
            // would be copied through memory once more, in case it had to be dropped there.
            let read = match run_inline(&mut self.item, start) {
                Ok((rest, item)) if rest.index() > start.index() => {
                    keep(item);
                    if spacing == Spacing::None {
                        note_statement(start, list);
                    }
                    Ok(rest)
                }
                Ok((rest, empty)) => Err(Ok((rest, empty))),
                Err(failure) => Err(Err(failure)),
            };
            let rest = match read {
                Ok(rest) => rest,
                Err(Ok(_) | Err(nom::Err::Error(_))) if !is_due && self.ends_at(start)? => {
                    return Ok(Stop::End(start));
                }
                Err(Ok((rest, empty))) if spacing != Spacing::None => {
                    keep(empty);
                    rest
                }
                Err(result) => {
                    let failure = result.err().unwrap_or(nom::Err::Error(Error::MISMATCH));
                    return Ok(Stop::BadItem { start, failure, is_due });
                }
            };
            let next =
                if spacing == Spacing::None { Some(rest) } else { self.after_separator(rest)? };
            (input, is_due) = match next {
                Some(next) => (next, spacing == Spacing::Between),
                None if spacing != Spacing::After && self.ends_at(rest)? => {
                    return Ok(Stop::End(rest));
                }
                None => return Ok(Stop::NoSeparator { start, rest }),
            };
        }
    }

    #[inline(always)]
    pub(super) fn after_separator(&mut self, input: I) -> Result<Option<I>, nom::Err<Error>> {
        match self.separator.parse_complete(input) {
            Ok((rest, _)) => Ok((rest.index() > input.index()).then_some(rest)),
            Err(nom::Err::Error(_)) => Ok(None),
            Err(failure) => Err(failure),
        }
    }

    #[inline(always)]
    pub(super) fn ends_at(&mut self, input: I) -> Result<bool, nom::Err<Error>> {
        let next = input.skip_trivia();
        Ok(next.is_at_end()
            || is_awaited(next)
            || self.style.has_until && look(&mut self.until, input)?.is_some())
    }
}

/// The faults of a list's items are not those of the block around it. It gives that one's standing.
#[inline(always)]
pub(super) fn enter<I: Source>(list: I) -> Standing {
    list.tracker().recovery.standing.replace(Standing::NoBlock)
}

#[inline(always)]
pub(super) fn leave<I: Source>(list: I, outer: Standing, is_read: bool) {
    let recovery = &list.tracker().recovery;
    recovery.standing.set(outer);
    if recovery.mode.get().is_halting() && is_read {
        forget_items(list);
    }
}

/// The indentation of statements tells where a block that lost its closer was meant to end.
#[inline(always)]
pub(super) fn note_statement<I: Source>(start: I, list: u32) {
    let mut open = start.tracker().recovery.open.borrow_mut();
    if let Some((_, opener)) = open.innermost_block() {
        push_roomily(
            &mut open.statements,
            Statement { block: opener.start, list, start: start.index() },
        );
    }
}

#[cold]
fn note_item<I: Source>(item: I, list: u32) {
    item.tracker().recovery.with_probe(|probe| probe.items.push((list, item.index())));
}

/// Only the lists that are open at a fault matter to its mending.
#[cold]
fn forget_items<I: Source>(list: I) {
    list.tracker().recovery.with_probe(|probe| {
        while probe.items.pop_if(|(start, _)| *start >= list.index()).is_some() {}
    });
}
