//! The grammar: `command = { flag } { start-point } [ expression ]`.

mod exec;
mod expression;
mod operand;
mod preamble;
mod primary;
mod stray;

use std::cell::{Cell, RefCell};

use chainl::prelude::*;
use chainl::{Argument, Parsed, Session};

use self::preamble::Preamble;
use crate::ast::{Chain, Command, Expr, FlagKind, Keyword, Primary, StartPoint};
use crate::dialect::{Dialect, Dialects};
use crate::options::Options;
use crate::{error, lint};

type Input<'a> = Args<'a, State>;
type Output<'a, O> = ArgsResult<'a, O, State>;

#[derive(Debug)]
struct State {
    dialect: Dialect,
    /// Shared, because bfs takes flags and start points inside the expression too.
    preamble: RefCell<Preamble>,
    /// A position just after an unknown argument that may have started a primary.
    open_at: Cell<Option<usize>>,
    last_terminators: exec::LastTerminators,
    /// The latest primary that took a pattern, and the position after it.
    last_pattern: Cell<Option<(&'static str, usize)>>,
    /// How many suggestions were looked for.
    guesses: Cell<usize>,
}

pub(crate) fn run(arguments: &[Argument<'_>], options: &Options) -> Parsed<Command> {
    let state = State {
        dialect: options.dialect,
        preamble: RefCell::default(),
        open_at: Cell::default(),
        last_terminators: exec::LastTerminators::default(),
        last_pattern: Cell::default(),
        guesses: Cell::default(),
    };
    Session::with_context(arguments, state).with_limits(options.limits).run(command)
}

/// `command = preamble [ expression ]`
fn command(input: Input<'_>) -> Output<'_, Command> {
    let (middle, ()) = preamble::preamble(input)?;
    let (rest, written) = expression::expression(middle)?;
    let span = input.span_to(rest);
    let Preamble { flags, start_points } = input.context().preamble.take();
    let expression = with_implicit_print(written, Span::at(span.end));
    let mut command =
        Command { span, dialect: input.context().dialect, flags, start_points, expression };
    if lacks_start_point(&command) {
        let place = Span::at(input.span_to(middle).end);
        if matches!(command.dialect, Dialect::Posix | Dialect::Bsd) {
            input.report(error::missing_start_point(command.dialect, middle.token_span()));
        }
        let path = Argument::new(".", place);
        command.start_points.push(StartPoint { span: place, path, implicit: true });
    }
    lint::check(&command, &mut |diagnostic| input.report(diagnostic));
    Ok((rest, command))
}

fn lacks_start_point(command: &Command) -> bool {
    command.start_points.is_empty()
        && !command.flags.iter().any(|flag| flag.kind == FlagKind::StartPoint)
        && !command.primaries().any(|primary| primary.keyword == Keyword::Files0From)
}

/// An expression without an action stands for `( expression ) -print`.
fn with_implicit_print(written: Option<Expr>, end: Span) -> Expr {
    let print = Expr::Primary(Primary {
        span: end,
        name: "-print",
        name_span: end,
        keyword: Keyword::Print,
        operands: Vec::new(),
        exec: None,
        implicit: true,
    });
    match written {
        None => print,
        Some(written) if written.primaries().any(|primary| primary.keyword.replaces_print()) => {
            written
        }
        Some(written) => {
            Expr::And(Chain { span: written.span().to(end), operands: vec![written, print] })
        }
    }
}

/// Reports the next argument unless the chosen dialect is one of `dialects`.
fn require_dialect(input: Input<'_>, what: &str, dialects: Dialects) {
    let dialect = input.context().dialect;
    if !dialects.contains(&dialect) {
        let what = format!("the {what} {}", input.describe_token());
        input.report(error::other_dialect(&what, input.token_span(), dialect, dialects));
    }
}

/// The value of the next argument, if there is one and it is known.
fn next_word<'a>(input: Input<'a>) -> Option<&'a [u8]> {
    input.first()?.value()
}

/// Whether find takes `word` for the start of an expression and not for a path.
fn starts_expression(word: &[u8]) -> bool {
    matches!(word, [b'-', _, ..] | b"(" | b"!")
}

/// The arguments between two positions, for the tree.
fn owned(from: Input<'_>, to: Input<'_>) -> Vec<Argument<'static>> {
    from.up_to(to).arguments().iter().map(own).collect()
}

fn own(argument: &Argument<'_>) -> Argument<'static> {
    argument.clone().into_owned()
}
