//! The grammar: `command = { flag } { start-point } [ expression ]`.

mod exec;
mod expression;
mod flag;
mod operand;
mod preamble;
mod primary;
mod scan;
mod stray;

use std::cell::{Cell, RefCell};

use chainl::prelude::*;
use chainl::{Argument, Parsed, Session};

use crate::ast::{Chain, Command, Expr, Flag, FlagKind, Keyword, Primary, StartPoint};
use crate::dialect::{Dialect, Dialects, GNU};
use crate::error::Part;
use crate::options::Options;
use crate::{error, lint};

type Input<'a> = Args<'a, State>;
type Output<'a, O> = ArgsResult<'a, O, State>;

#[derive(Debug, Default)]
struct State {
    dialect: Dialect,
    /// These two are shared, because bfs takes flags and start points inside the expression too.
    flags: RefCell<Vec<Flag>>,
    start_points: RefCell<Vec<StartPoint>>,
    /// A position just after an unknown argument that may have started a primary.
    open_at: Cell<Option<usize>>,
    /// Unless it is set, no primary so far replaces the implicit `-print`.
    may_print: Cell<bool>,
    last_terminators: scan::LastTerminators,
    /// The latest primary that took a pattern, and the position after it.
    last_pattern: Cell<Option<(&'static str, usize)>>,
    /// A flag of bfs that stands where an operand is due, and the position of what follows it.
    flag_operand: Cell<Option<(Span, usize)>>,
}

impl Undo for State {
    type Mark = (usize, usize, Option<usize>);

    fn mark(&self) -> Self::Mark {
        (self.flags.mark(), self.start_points.mark(), self.open_at.get())
    }

    fn undo(&self, (flags, start_points, open_at): Self::Mark) {
        self.flags.undo(flags);
        self.start_points.undo(start_points);
        self.open_at.set(open_at);
    }
}

pub(crate) fn run(arguments: &[Argument<'_>], options: &Options) -> Parsed<Command> {
    let state = State { dialect: options.dialect, ..State::default() };
    Session::with_context(arguments, state).with_limits(options.limits).run(command)
}

/// `command = preamble [ expression ]`
fn command(input: Input<'_>) -> Output<'_, Command> {
    let (rest, (preamble, written)) = (preamble::preamble, expression::expression).parse(input)?;
    let (state @ &State { dialect, .. }, span) = (input.context(), input.span_to(rest));
    let (flags, start_points) = (state.flags.take(), state.start_points.take());
    let expression = with_implicit_print(written, state.may_print.get(), Span::at(span.end));
    let mut command = Command { span, dialect, flags, start_points, expression };
    if lacks_start_point(&command) {
        if !GNU.contains(dialect) {
            input.report(error::missing_start_point(dialect, preamble.rest().token_span()));
        }
        let span = Span::at(preamble.span().end);
        command.start_points.push(StartPoint {
            span,
            path: Argument::new(".", span),
            implicit: true,
        });
    }
    lint::check(&command, input.has_errors(), &mut |diagnostic| input.report(diagnostic));
    Ok((rest, command))
}

fn lacks_start_point(command: &Command) -> bool {
    command.start_points.is_empty()
        && !command.flags.iter().any(|flag| flag.kind == FlagKind::StartPoint)
        && !command.primaries().any(|primary| primary.keyword == Keyword::Files0From)
}

/// An expression without an action stands for `( expression ) -print`.
fn with_implicit_print(written: Option<Expr>, may_print: bool, end: Span) -> Expr {
    let print = Expr::Primary(Primary { implicit: true, ..bare("-print", Keyword::Print, end) });
    match written {
        None => print,
        Some(written) if may_print && written.primaries().any(|it| it.keyword.replaces_print()) => {
            written
        }
        Some(written) => {
            Expr::And(Chain { span: written.span().to(end), operands: vec![written, print] })
        }
    }
}

/// A primary without operands.
fn bare(name: &'static str, keyword: Keyword, span: Span) -> Primary {
    let (operands, exec) = (Vec::new(), None);
    Primary { span, name, name_span: span, keyword, operands, exec, implicit: false }
}

/// Reports the next argument, which is this `part`, unless the chosen dialect is one of `dialects`.
fn require_dialect(input: Input<'_>, part: Part, dialects: Dialects) {
    let dialect = input.context().dialect;
    if let Some(word) = input.first().filter(|_| !dialects.contains(dialect)) {
        let next = scan::next_word(&input.advance(1)).unwrap_or_default();
        input.report(error::foreign_word(part, word, next, dialect, dialects));
    }
}

/// Copies of the arguments, for the tree.
fn owned(arguments: Input<'_>) -> Vec<Argument<'static>> {
    arguments.arguments().iter().map(own).collect()
}

fn own(argument: &Argument<'_>) -> Argument<'static> {
    argument.clone().into_owned()
}
