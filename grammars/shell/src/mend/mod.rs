//! The search for the mistake behind a syntax error.
//!
//! The toolkit [tries mends and parses again](chainl::mend). Its own mends need a lexicon, and no
//! lexicon describes a shell's words. So each module here proposes those for one family of mistakes,
//! from what the parse noted before it stopped. A wrong proposal costs only its trial.

mod bats;
mod case_items;
mod closers;
mod conditions;
mod doubts;
mod foreign;
mod keywords;
mod lines;
mod pairs;
mod parentheses;
mod places;
mod scene;
mod strays;

use chainl::Parsed;
use chainl::arena::Arena;
use chainl::mend::{self, Mend};

use self::scene::Scene;
use crate::ast::Script;
use crate::codes;
use crate::layout::Layout;
use crate::options::Options;
use crate::parse::{self, Notes};

/// The parse of `source` once its mistakes are mended, or else its `plain` parse.
#[cold]
pub(crate) fn script<'a>(
    plain: Parsed<Script<'a>>,
    source: &'a [u8],
    arena: &'a Arena,
    options: &Options,
) -> Parsed<Script<'a>> {
    // These errors leave the parse undisturbed.
    if plain.errors().all(|error| matches!(error.code(), codes::BASH_FEATURE | codes::QUIRK)) {
        return plain;
    }
    if let Some(parsed) = bats::script(&plain, source, arena, options) {
        return parsed;
    }
    let mended = mend::search_proposed(&plain, source, options.limits, |trial| {
        let (arena, notes, text) = (Arena::new(), Notes::default(), Layout(source));
        parse::try_on(trial, source, &arena, &notes, options);
        doubts::all(text, &notes).into_iter().for_each(|span| trial.doubt(span));
        trial.propose(|fault| proposals(&Scene::new(text, fault, &notes)));
    });
    match mended {
        Some(mended) => mended.explain(parse::mended_script(&mended, source, arena, options)),
        None => plain,
    }
}

/// Of mends that are equally good, the first wins. So those come first that need the most evidence,
/// and those last that drop what was typed.
fn proposals(scene: &Scene<'_, '_>) -> Vec<Mend> {
    let families = [
        lines::conflicts,
        lines::terminators,
        closers::before_operator,
        lines::leading_operators,
        foreign::comments,
        foreign::entities,
        foreign::braces,
        foreign::else_if,
        conditions::all,
        keywords::glued,
        keywords::misspelt,
        keywords::taken_as_arguments,
        pairs::likely,
        keywords::wrong,
        keywords::missing,
        case_items::all,
        closers::all,
        parentheses::all,
        pairs::unlikely,
        strays::all,
    ];
    families.iter().flat_map(|family| family(scene)).collect()
}
