//! The dialect of docopt: a help text with a usage section, and options that are described.

mod layout;
mod pattern;

use std::cell::{Cell, RefCell};

use chainl::prelude::*;
use chainl::{Context, Parsed, Session};
use rustc_hash::FxHashMap;

use self::layout::Layout;
use super::checked;
use super::description::{description, note_arity};
use super::forms::part;
use crate::ast::Spec;
use crate::options::{Arity, Options};

/// What the usages are read with.
#[derive(Default)]
struct Known {
    /// The options that are described, or that an earlier usage has shown.
    arities: RefCell<FxHashMap<String, Arity>>,
    is_in_brackets: Cell<bool>,
}

impl Context for Known {
    const IS_REGULAR: bool = true;
    const END: &'static str = "the end of the usage section";
}

type Input<'a> = Text<'a, Known>;
type Output<'a, O> = TextResult<'a, O, Known>;

pub(super) fn spec(source: &[u8], start: usize, empty: Spec, options: &Options) -> Parsed<Spec> {
    let layout = match Layout::of(source, start) {
        Ok(layout) => layout,
        Err(refusal) => return Parsed::refused(refusal),
    };
    let session = Session::with_context(source, Known::default()).with_limits(options.limits);
    let spec = session.parse(|input| text(input, &layout, empty.clone()));
    layout.doubt.into_iter().for_each(|warning| session.report(warning));
    checked(&session, spec)
}

/// `text = { description } usages`. The descriptions come first wherever they stand, since they
/// tell an option's value from an operand.
fn text<'a>(input: Input<'a>, layout: &Layout, mut spec: Spec) -> Output<'a, Spec> {
    for entry in &layout.entries {
        let (_, described) = description(part(input, entry))?;
        note_arity(&described, &mut input.context().arities.borrow_mut());
        spec.descriptions.push(described);
    }
    (_, spec.usages) = pattern::usages(part(input, &layout.usages))?;
    Ok((input.advance(input.len()), spec))
}
