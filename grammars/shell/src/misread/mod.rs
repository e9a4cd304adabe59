//! Warnings about what bash loads and then reads otherwise than it was meant.
//!
//! The grammar only [glances](glance) at each command, and keeps the few that look odd. They are
//! examined here, once the script is read.

mod brackets;
pub(crate) mod glance;
mod lines;
mod names;
mod shebang;
mod test;

use std::cell::LazyCell;
use std::collections::HashSet;

use bstr::BStr;
use chainl::{Diagnostic, Limits, Span};

use crate::ast::{BinaryTest, Command, Script, SimpleCommand, Word};
use crate::detail::Misread;
use crate::layout::Layout;
use crate::visit::{self, Visitor};

pub(crate) use self::shebang::{in_shebang, may_lack_shebang};

/// What may be misread.
#[derive(Clone, Copy)]
pub(crate) enum Odd<'a> {
    Command(&'a SimpleCommand<'a>),
    /// A command that a comment follows.
    Commented(Span),
    /// A `&` that the next word touches.
    Ampersand(Span),
    /// Quotes that span lines, and close right before more text.
    Quotes(Span),
    /// The variable of a loop, which is no plain name.
    LoopVariable(Span),
    /// A whole test in `[[ ]]`.
    LoneWord(&'a Word<'a>),
    /// `<` or `>` in `[[ ]]`.
    Order(&'a BinaryTest<'a>),
}

/// The warnings about `odd`. Without a `script`, it is taken to define no function.
pub(crate) fn warnings<'a>(
    odd: &[Odd<'a>],
    script: Option<&Script<'a>>,
    (text, limits): (Layout<'_>, Limits),
) -> impl Iterator<Item = Diagnostic> {
    let functions = LazyCell::new(move || {
        let mut functions = Functions::default();
        script.inspect(|script| visit::walk_script(&mut functions, script));
        functions.0
    });
    let warnings = odd.iter().filter_map(move |odd| match *odd {
        Odd::Command(command) => {
            let warning = brackets::warning(command, text, limits)
                .or_else(|| names::warning(command, text))?;
            let name = command.words.first().and_then(Word::as_literal);
            name.is_none_or(|name| !functions.contains(name)).then_some(warning)
        }
        Odd::Commented(command) => lines::comment_after(command, text),
        Odd::Ampersand(ampersand) => lines::ampersand(ampersand, text),
        Odd::Quotes(quotes) => lines::runaway_quotes(quotes, text),
        Odd::LoopVariable(span) => names::loop_variable(span, text),
        Odd::LoneWord(word) => test::glued_operator(word, text),
        Odd::Order(test) => test::order(test, text),
    });
    warnings.map(Diagnostic::with_tag::<Misread>)
}

/// The names that a script defines. Such a function may take any arguments.
#[derive(Default)]
struct Functions<'a>(HashSet<&'a BStr>);

impl<'a> Visitor<'a> for Functions<'a> {
    fn visit_command(&mut self, command: &Command<'a>) {
        if let Command::Function(function) = command {
            self.0.extend(function.name.as_literal());
        }
        visit::walk_command(self, command);
    }
}
