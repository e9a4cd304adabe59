//! The grammar: one function a rule. What awk refuses beyond it is left to `check`.

mod context;
mod control;
mod expression;
mod item;
mod join;
mod literal;
mod mends;
mod operand;
mod simple;
mod statement;
mod tokens;

use chainl::{Language, Parsed, Span, Text, TextResult};

use self::context::Awk;
use crate::ast::Program;
use crate::options::Options;

type Input<'a> = Text<'a, Awk>;
type Output<'a, O> = TextResult<'a, O, Awk>;

pub(crate) fn run(source: &[u8], options: &Options) -> Parsed<Program> {
    let dialect = options.dialect;
    let language = Language::new(Awk { dialect, ..Awk::default() }).with_limits(options.limits);
    let language = language.with_mends(mends::propose).with_mending(!options.is_read_once);
    language.parse(source, item::program).map(|items| Program {
        span: Span::from(0..source.len()),
        dialect,
        items,
        source: source.into(),
    })
}
