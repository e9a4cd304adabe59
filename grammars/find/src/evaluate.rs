//! Running an expression on one file.

use std::ops::ControlFlow::{self, Break, Continue};

use chainl::grow_stack;

use crate::ast::{Command, Expr, Keyword, Primary, Role};
use crate::dialect::Dialect;

/// How the evaluation for one file ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outcome {
    /// The expression is true.
    True,
    /// The expression is false.
    False,
    /// bfs's `-exclude` matched, so the file and all below it are skipped.
    Excluded,
    /// `-quit` or `-exit` was reached, which ends the search.
    Quit,
    /// A part was reached that is unknown or has an error.
    Undecided,
}

impl Command {
    /// Evaluates the expression from left to right with short circuits, as find does for each
    /// file. `run` answers each test and performs each action that is reached. It is not asked
    /// about options, `-true` or `-false`.
    ///
    /// ```
    /// use chainl_find::{CommandLine, Keyword, Outcome};
    ///
    /// let line = CommandLine::new(["-empty", "-o", "-readable"]);
    /// let command = chainl_find::parse(line.arguments()).into_result()?;
    /// let mut reached = Vec::new();
    /// let outcome = command.evaluate(|primary| {
    ///     reached.push(primary.keyword);
    ///     true
    /// });
    /// assert_eq!((outcome, reached), (Outcome::True, vec![Keyword::Empty, Keyword::Print]));
    /// # Ok::<(), chainl_find::Diagnostic>(())
    /// ```
    pub fn evaluate(&self, mut run: impl FnMut(&Primary) -> bool) -> Outcome {
        match self.decide(&mut run) {
            Continue(true) => Outcome::True,
            Continue(false) => Outcome::False,
            Break(outcome) => outcome,
        }
    }

    fn decide(&self, run: &mut dyn FnMut(&Primary) -> bool) -> ControlFlow<Outcome, bool> {
        if self.dialect == Dialect::Bfs {
            // Exclusions apply first, wherever they stand.
            for node in self.expression.walk() {
                if let Expr::Exclude(exclusion) = node
                    && truth(&exclusion.operand, run)?
                {
                    return Break(Outcome::Excluded);
                }
            }
        }
        truth(&self.expression, run)
    }
}

fn truth(expr: &Expr, run: &mut dyn FnMut(&Primary) -> bool) -> ControlFlow<Outcome, bool> {
    let (operands, stops_at) = match expr {
        Expr::Primary(primary) => return primary_truth(primary, run),
        Expr::Group(group) => return grow_stack(|| truth(&group.operand, run)),
        Expr::Not(not) => return Continue(truth(&not.operand, run)? != (not.count % 2 == 1)),
        Expr::Exclude(_) => return Continue(true),
        Expr::Unknown(_) | Expr::Invalid(_) | Expr::Unstructured(_) => {
            return Break(Outcome::Undecided);
        }
        Expr::And(chain) => (&chain.operands, Some(false)),
        Expr::Or(chain) => (&chain.operands, Some(true)),
        Expr::Comma(chain) => (&chain.operands, None),
    };
    let mut last = true;
    for operand in operands {
        last = truth(operand, run)?;
        if Some(last) == stops_at {
            break;
        }
    }
    Continue(last)
}

fn primary_truth(
    primary: &Primary,
    run: &mut dyn FnMut(&Primary) -> bool,
) -> ControlFlow<Outcome, bool> {
    match primary.keyword {
        Keyword::True => Continue(true),
        Keyword::False => Continue(false),
        Keyword::Quit | Keyword::Exit => {
            run(primary);
            Break(Outcome::Quit)
        }
        keyword => Continue(keyword.role() == Role::Option || run(primary)),
    }
}
