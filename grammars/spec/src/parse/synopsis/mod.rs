//! The dialect of man pages.
//!
//! Plain text has lost a page's type faces, and people write a synopsis for people. So beside the
//! fixed rules there are guesses, which a caller may turn off. The text goes through these steps:
//! [`typeset`] undoes what man did to it, [`layout`] finds its usages and rules, [`pattern`] reads
//! those, and [`literals`] settles which words stand for themselves.

mod aside;
mod idioms;
mod layout;
mod literals;
mod option;
mod pattern;
mod prose;
mod scan;
mod subcommands;
mod typeset;
mod value;
mod vocabulary;
mod word;
mod written;

use std::cell::{Cell, RefCell};
use std::ops::Range;

use chainl::prelude::*;
use chainl::{Context, Parsed, Session, Spaced};
use rustc_hash::FxHashMap;

use self::layout::Layout;
use super::checked;
use super::description::{description, note_arity};
use super::forms::part;
use crate::ast::Spec;
use crate::error;
use crate::options::{Arity, Options};

/// What the usages and rules are read with.
struct Page<'a> {
    guesses: bool,
    layout: Layout<'a>,
    /// The options that an `Options:` section describes, or that were shown with a value.
    described: RefCell<FxHashMap<String, Arity>>,
    is_in_brackets: Cell<bool>,
    /// Whether `-name` has been guessed to be one option. One warning says that for all of them.
    has_guessed_word: Cell<bool>,
    /// The same for `-V[ersion]`.
    has_guessed_abbreviation: Cell<bool>,
}

impl Context for Page<'_> {
    const IS_REGULAR: bool = true;

    fn trivia(&self, text: &[u8]) -> usize {
        if self.guesses { aside::trivia(text) } else { Spaced.trivia(text) }
    }
}

type Input<'a> = Text<'a, Page<'a>>;
type Output<'a, O> = TextResult<'a, O, Page<'a>>;

pub(super) fn spec(source: &[u8], start: usize, empty: Spec, options: &Options) -> Parsed<Spec> {
    let (text, origin) = typeset::undone(source, options.guesses);
    let page = Page {
        guesses: options.guesses,
        layout: Layout::of(&text, start, options.guesses),
        described: RefCell::default(),
        is_in_brackets: Cell::default(),
        has_guessed_word: Cell::default(),
        has_guessed_abbreviation: Cell::default(),
    };
    let session =
        Session::with_context(&text, page).with_limits(options.limits).with_origin(&origin);
    let mut spec = session.parse(|input| synopsis(input, empty.clone())).flatten();
    if let Some(spec) = &mut spec {
        literals::resolve(spec, source, options.guesses, &mut |warning| session.report(warning));
    }
    checked(&session, spec)
}

/// `synopsis = { description } { usage } { rule }`, wherever the layout has each of them.
///
/// A fault costs only the usage or rule that it is in, so that all are reported. But there is then
/// no tree, since one that lacks a usage would refuse good calls.
fn synopsis(input: Input<'_>, mut spec: Spec) -> Output<'_, Option<Spec>> {
    let Page { layout, described, .. } = input.context();
    let span = |range: &Range<usize>| part(input, range).span();
    spec.descriptions = each(input, &layout.entries, description)?;
    for description in &spec.descriptions {
        note_arity(description, &mut described.borrow_mut());
    }
    spec.usages = each(input, &layout.usages, pattern::usage)?;
    spec.rules = each(input, &layout.rules, pattern::rule)?;
    match &layout.first_prose {
        Some(prose) if layout.usages.is_empty() => input.report(error::only_prose(span(prose))),
        None if layout.usages.is_empty() && !layout.rules.is_empty() => {
            input.report(error::only_rules(span(&layout.rules[0])));
        }
        _ => layout.doubts.iter().for_each(|(range, warning)| input.report(warning(span(range)))),
    }
    Ok((input.advance(input.len()), (!input.has_errors()).then_some(spec)))
}

/// Reads each of the `ranges` with `production`, and reports those that it refuses.
fn each<'a, O>(
    input: Input<'a>,
    ranges: &[Range<usize>],
    production: impl Fn(Input<'a>) -> Output<'a, O>,
) -> Result<Vec<O>, chainl::nom::Err<chainl::Error>> {
    let mut all = Vec::new();
    for range in ranges {
        match attempt(terminated(&production, end)).parse(part(input, range))? {
            (_, Ok(read)) => all.push(read),
            (_, Err(fault)) => input.report(fault),
        }
    }
    Ok(all)
}
