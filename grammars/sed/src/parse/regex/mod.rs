//! Regular expressions, as a grammar of their own on the decoded text. It only checks them.

mod bracket;
mod expression;
mod repetition;

use std::cell::Cell;

use chainl::lexical::Lexicon;
use chainl::prelude::*;
use chainl::{Context, Verbatim};

use super::context::Input;
use crate::ast::{self, Regex};
use crate::decode::Reader;
use crate::error;
use crate::options::Dialect;
use crate::scan::regex::{Symbol, symbol};

type Pattern<'a> = Text<'a, Syntax>;
type Checked<'a, O = ()> = TextResult<'a, O, Syntax>;

/// Where the flags `I` and `M` stand, if they do.
#[derive(Clone, Copy, Default)]
pub(super) struct Modifiers {
    pub(super) ignore_case: Option<Span>,
    pub(super) multiline: Option<Span>,
}

/// How one expression is to be read, and the groups that it has had so far.
struct Syntax {
    dialect: Dialect,
    is_extended: bool,
    ignores_case: bool,
    opened: Cell<usize>,
    /// A bit for each of the first nine groups that a back-reference may name here.
    complete: Cell<u16>,
}

impl Context for Syntax {
    const LEXICON: Lexicon = Verbatim::LEXICON;
    const END: &'static str = "the end of the regular expression";

    fn match_token(&self, text: &[u8], token: &str) -> Option<usize> {
        Verbatim.match_token(text, token)
    }

    fn token_len(&self, text: &[u8]) -> usize {
        symbol(text, self.is_extended, self.dialect).1
    }
}

/// The key for `dispatch!`: the next token and its length.
fn next_symbol(input: &Pattern<'_>) -> (Symbol, usize) {
    symbol(input.bytes(), input.context().is_extended, input.context().dialect)
}

/// One token, however it is spelt in this kind of expression.
fn operator<'a>(wanted: Symbol) -> impl Production<Pattern<'a>, Pattern<'a>> {
    dispatch!(next_symbol { (found, length) if found == wanted => measured(length) })
}

/// Decodes and checks a pattern that was read from `script`, and reports its faults there. The
/// command around it is sound all the same.
///
/// # Errors
/// A limit, which must end the whole parse.
pub(super) fn compile(
    written: ast::Text,
    Modifiers { ignore_case, multiline }: Modifiers,
    script: Input<'_>,
) -> Result<Regex, Diagnostic> {
    let (span, dialect) = (written.span, script.context().dialect);
    let pattern = written.unescaped(Reader::Regex(dialect), |fault| script.report(fault));
    let syntax = Syntax {
        dialect,
        is_extended: script.context().extended_regex,
        ignores_case: ignore_case.is_some(),
        opened: Cell::new(0),
        complete: Cell::new(0),
    };
    let checked = match (span.is_empty(), ignore_case.or(multiline)) {
        (true, flag) => flag.map(|flag| Err(error::flag_on_empty_regex(flag))),
        (false, _) => pattern
            .derived()
            .parse(syntax, script.limits(), expression::expression)
            .map(chainl::Parsed::into_result),
    };
    let groups = match checked.transpose() {
        Ok(groups) => groups,
        Err(limit) if limit.is_limit() => return Err(limit),
        Err(fault) => {
            script.report(fault);
            None
        }
    };
    let (ignore_case, multiline) = (ignore_case.is_some(), multiline.is_some());
    Ok(Regex { span, pattern, ignore_case, multiline, groups })
}
