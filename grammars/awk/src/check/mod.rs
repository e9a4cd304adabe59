//! What gawk refuses although its grammar allows it. These checks read the finished tree.

mod constants;
mod expressions;
mod names;
mod statements;

use bstr::ByteSlice;
use chainl::{Diagnostics, Limits, Parsed, Span};

use crate::ast::Program;
use crate::error;

pub(crate) fn run(parsed: Parsed<Program>, limits: Limits) -> Parsed<Program> {
    let (tree, earlier) = parsed.into_parts();
    let mut found = Diagnostics::new(limits);
    earlier.into_iter().for_each(|diagnostic| found.push(diagnostic));
    if let Some(program) = &tree {
        // In a partial tree, a definition or a loop may only seem to be missing.
        let is_whole = !found.has_errors();
        if let Some(at) = program.source.find_byte(0) {
            found.push(error::bad_character("a NUL byte", Span::from(at..at + 1)));
        }
        constants::check(program, &mut found);
        expressions::check(program, &mut found);
        if is_whole {
            statements::check(program, &mut found);
            names::check(program, &mut found);
        }
    }
    Parsed::new(tree, found)
}
