//! A Bats file that is read as bash. No mend of its text would help.

use bstr::ByteSlice;
use chainl::arena::Arena;
use chainl::{Diagnostics, Parsed};

use crate::ast::{Command, Script};
use crate::layout::span_of;
use crate::options::{Dialect, Options};
use crate::{error, parse};

/// The tree that Bats would read and one error, if that dialect leaves none.
pub(super) fn script<'a>(
    plain: &Parsed<Script<'a>>,
    source: &'a [u8],
    arena: &'a Arena,
    options: &Options,
) -> Option<Parsed<Script<'a>>> {
    if options.dialect != Dialect::Bash || !source.contains_str("@test") {
        return None;
    }
    let as_bats = parse::script(source, arena, &options.clone().with_dialect(Dialect::Bats));
    let script = as_bats.into_result().ok()?;
    let first = script.body.commands.iter().find(|it| matches!(it, Command::Test(_)))?;
    let error = error::test_outside_bats(span_of(first.span().start, "@test".len()));
    let mut diagnostics = Diagnostics::new(options.limits);
    diagnostics.push(error.with_incomplete(plain.is_incomplete()));
    Some(Parsed::new(Some(script), diagnostics))
}
