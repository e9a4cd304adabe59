//! The shell commands that a program starts.

use chainl::text::OriginMap;
use chainl::{Argument, Span};

use crate::ast::{Builtin, Expression, ExpressionKind as Kind, Node, Program};
use crate::ast::{RedirectionKind, StatementKind};
use crate::scan::string::{self, Piece};

/// A place where a program hands a command to the shell.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Run {
    /// The call of `system`, the `print` statement, or the command with its `| getline`.
    pub span: Span,
    /// The text that the shell gets, with an origin in the program. It is known if it is made of
    /// string constants alone. Otherwise the other operands stand in it as they were written.
    pub command: Argument<'static>,
    /// Where those other operands stand in the program.
    pub gaps: Vec<Span>,
}

impl Program {
    /// Each `system(command)`, `print | command` and `command | getline`, also with `|&`, in source
    /// order. See [`unread`](Self::unread) for what else may run.
    ///
    /// ```
    /// let source = r#"{ system("rm -- " $1) }"#;
    /// let runs = chainl_awk::parse(source).into_result()?.runs();
    /// assert_eq!((runs[0].command.text(), runs[0].command.is_known()), (&b"rm -- $1"[..], false));
    /// assert_eq!(&source[runs[0].gaps[0].range()], "$1");
    /// # Ok::<(), chainl_awk::Diagnostic>(())
    /// ```
    pub fn runs(&self) -> Vec<Run> {
        self.walk().filter_map(|node| Some(self.run(node.span(), command(node)?))).collect()
    }

    fn run(&self, span: Span, command: &Expression) -> Run {
        let (mut text, mut origin, mut gaps) = (Vec::new(), OriginMap::default(), Vec::new());
        let mut known = None;
        origin.push(0, Span::at(command.span.start));
        'parts: for part in parts(command) {
            match part {
                Part::Constant(constant) => {
                    for (piece, place) in self.pieces(constant) {
                        // The shell gets a C string, which ends at a NUL.
                        if piece.byte == Some(0) {
                            break 'parts;
                        }
                        text.extend(piece.byte);
                        origin.push(usize::from(piece.byte.is_some()), place);
                    }
                }
                Part::Gap(gap) => {
                    known.get_or_insert(text.len());
                    text.extend(self.text(gap));
                    origin.push(self.text(gap).len(), gap);
                    gaps.push(gap);
                }
            }
        }
        let argument = match known {
            Some(length) => Argument::unknown(text, command.span).with_known_prefix(length),
            None => Argument::new(text, command.span),
        };
        Run { span, command: argument.with_origin(origin), gaps }
    }

    /// The bytes and escapes of the string constant at `span`, each with its own span.
    pub(crate) fn pieces(&self, span: Span) -> impl Iterator<Item = (Piece, Span)> {
        string::pieces(self.text(span), self.dialect).map(move |piece| {
            let Span { start, end } = piece.range.clone().into();
            (piece, Span::new(span.start + start, span.start + end))
        })
    }
}

/// The command that `node` itself starts.
pub(crate) fn command(node: Node<'_>) -> Option<&Expression> {
    match node {
        Node::Statement(statement) => match &statement.kind {
            StatementKind::Print { redirection: Some(to), .. } => {
                matches!(to.kind, RedirectionKind::Pipe | RedirectionKind::Coprocess)
                    .then_some(&to.target)
            }
            _ => None,
        },
        Node::Expression(expression) => match &expression.kind {
            Kind::BuiltinCall { function: Builtin::System, arguments } => arguments.first(),
            Kind::PipedGetline { command, .. } => Some(command),
            _ => None,
        },
    }
}

/// An operand of the concatenation that makes a command.
pub(crate) enum Part {
    Constant(Span),
    Gap(Span),
}

pub(crate) fn parts(command: &Expression) -> impl Iterator<Item = Part> {
    let mut pending = vec![command];
    std::iter::from_fn(move || {
        loop {
            let written = pending.pop()?;
            let inner = written.ungrouped();
            match &inner.kind {
                Kind::Concatenation { operands } => pending.extend(operands.iter().rev()),
                // A message catalogue may put any text in the place of a translated string.
                Kind::String { is_translated: false, .. } => {
                    return Some(Part::Constant(inner.span));
                }
                _ => return Some(Part::Gap(written.span)),
            }
        }
    })
}
