//! Trees as arguments, shell text and S-expressions.

use std::fmt::{self, Display, Formatter};
use std::iter;

use chainl::text::quote;
use chainl::{Argument, grow_stack};

use crate::ast::{Command, Expr, Flag, FlagKind, Primary};
use crate::dialect::Dialect;
use crate::table;

impl Command {
    /// Arguments that parse to the same tree, without the program's name. What is implicit is
    /// left out, and an unknown argument is given as it was written.
    ///
    /// ```
    /// let line = chainl_find::CommandLine::new(["-not", "-empty", "-and", "-name", "a b"]);
    /// let command = chainl_find::parse(line.arguments()).into_result()?;
    /// assert_eq!(command.to_argv(), [&b"!"[..], b"-empty", b"-name", b"a b"]);
    /// assert_eq!(command.to_string(), "'!' -empty -name 'a b'");
    /// # Ok::<(), chainl_find::Diagnostic>(())
    /// ```
    pub fn to_argv(&self) -> Vec<Vec<u8>> {
        let mut argv = Vec::new();
        self.emit(&mut |word| argv.push(word.text.to_vec()));
        argv
    }

    fn emit(&self, out: Sink<'_>) {
        let written = self.start_points.iter().filter(|start| !start.implicit);
        // After bfs's `-x`, a path like `,` would be an operator.
        let are_paths_first = self.dialect == Dialect::Bfs
            && self.flags.iter().any(|flag| flag.kind == FlagKind::SameDevice)
            && written.clone().any(|start| table::is_operator(start.path.text()));
        // In bfs a flag may be an operand. Without a structure, no `-true` stands for it.
        let loose = self.unstructured();
        let start = loose.first().map_or(u32::MAX, |first| first.span().start);
        let (outside, inside) =
            self.flags.split_at(self.flags.partition_point(|flag| flag.span.start <= start));
        let (before, after) = outside.split_at(if are_paths_first { 0 } else { outside.len() });
        before.iter().for_each(|flag| flag.emit(out));
        written.for_each(|start| out((&start.path).into()));
        after.iter().for_each(|flag| flag.emit(out));
        if inside.is_empty() {
            return self.expression.emit(out);
        }
        let mut inside = inside.iter().peekable();
        for operand in loose {
            while let Some(flag) = inside.next_if(|flag| flag.span.start < operand.span().start) {
                flag.emit(out);
            }
            operand.emit(out);
        }
        inside.for_each(|flag| flag.emit(out));
    }

    /// The operands of an expression that has no structure, or none.
    fn unstructured(&self) -> &[Expr] {
        let written = match &self.expression {
            Expr::And(chain) => chain.operands.first(),
            whole => Some(whole),
        };
        match written {
            Some(Expr::Unstructured(chain)) => &chain.operands,
            _ => &[],
        }
    }
}

/// One argument to print.
#[derive(Clone, Copy)]
struct Word<'a> {
    text: &'a [u8],
    is_known: bool,
}

type Sink<'s> = &'s mut dyn FnMut(Word<'_>);

impl<'a> From<&'a Argument<'_>> for Word<'a> {
    fn from(argument: &'a Argument<'_>) -> Self {
        Self { text: argument.text(), is_known: argument.is_known() }
    }
}

fn known(text: &(impl AsRef<[u8]> + ?Sized)) -> Word<'_> {
    Word { text: text.as_ref(), is_known: true }
}

impl Display for Word<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.is_known {
            true => f.write_str(&quote(self.text)),
            false => f.write_str(&chainl::text::escape(self.text)),
        }
    }
}

impl Flag {
    fn emit(&self, out: Sink<'_>) {
        let name = [b'-', table::letter(self.kind)];
        match &self.value {
            Some(value) if self.kind.joins_value() => {
                out(known(&[&name, value.text()].concat()));
            }
            value => {
                out(known(&name));
                value.iter().for_each(|value| out(value.into()));
            }
        }
    }
}

impl Primary {
    fn words(&self) -> impl Iterator<Item = Word<'_>> {
        let operands = self.operands.iter().map(|operand| &operand.argument);
        let command =
            self.exec.iter().flat_map(|exec| exec.arguments.iter().chain(&exec.terminator));
        iter::once(known(self.name)).chain(operands.chain(command).map(Word::from))
    }
}

impl Expr {
    /// The expression on one line, with each operator before its operands and chains nested to
    /// the left: `(-a (-name 'a b') (-print))`.
    pub fn sexpr(&self) -> impl Display {
        Sexpr(self)
    }

    fn emit(&self, out: Sink<'_>) {
        match self {
            Self::Primary(primary) if primary.implicit => {}
            Self::Primary(primary) => primary.words().for_each(out),
            Self::Group(group) => {
                out(known("("));
                grow_stack(|| group.operand.emit(out));
                out(known(")"));
            }
            Self::Not(not) => {
                (0..not.count).for_each(|_| out(known("!")));
                not.operand.emit(out);
            }
            Self::Exclude(exclusion) => {
                out(known("-exclude"));
                grow_stack(|| exclusion.operand.emit(out));
            }
            Self::And(chain) | Self::Unstructured(chain) => {
                chain.operands.iter().for_each(|operand| operand.emit(out));
            }
            Self::Or(chain) | Self::Comma(chain) => {
                for (index, operand) in chain.operands.iter().enumerate() {
                    if index > 0 {
                        out(known(self.head()));
                    }
                    operand.emit(out);
                }
            }
            Self::Unknown(words) | Self::Invalid(words) => {
                words.arguments.iter().for_each(|argument| out(argument.into()));
            }
        }
    }

    /// What an S-expression starts with.
    fn head(&self) -> &'static str {
        match self {
            Self::Primary(primary) => primary.name,
            Self::Group(_) => "",
            Self::Not(_) => "!",
            Self::Exclude(_) => "-exclude",
            Self::And(_) => "-a",
            Self::Or(_) => "-o",
            Self::Comma(_) => ",",
            Self::Unknown(_) => "unknown",
            Self::Invalid(_) => "invalid",
            Self::Unstructured(_) => "unstructured",
        }
    }
}

/// Writes what `emit` gives, with spaces between.
fn write_words(f: &mut Formatter<'_>, emit: impl FnOnce(Sink<'_>)) -> fmt::Result {
    let (mut result, mut separator) = (Ok(()), "");
    emit(&mut |word| {
        result = result.and_then(|()| write!(f, "{separator}{word}"));
        separator = " ";
    });
    result
}

impl Display for Command {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_words(f, |out| self.emit(out))
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_words(f, |out| self.emit(out))
    }
}

impl Display for Primary {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_words(f, |out| self.words().for_each(out))
    }
}

struct Sexpr<'a>(&'a Expr);

impl Display for Sexpr<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let open = |f: &mut Formatter<'_>, count: usize| {
            (0..count).try_for_each(|_| write!(f, "({} ", self.0.head()))
        };
        grow_stack(|| match self.0 {
            Expr::Primary(primary) => write!(f, "({primary})"),
            Expr::Group(group) => Sexpr(&group.operand).fmt(f),
            Expr::Not(not) => {
                open(f, not.count)?;
                write!(f, "{}{}", Sexpr(&not.operand), ")".repeat(not.count))
            }
            Expr::And(chain) | Expr::Or(chain) | Expr::Comma(chain) => {
                let Some((first, others)) = chain.operands.split_first() else { return Ok(()) };
                open(f, others.len())?;
                Sexpr(first).fmt(f)?;
                others.iter().try_for_each(|operand| write!(f, " {})", Sexpr(operand)))
            }
            Expr::Unknown(_) | Expr::Invalid(_) => write!(f, "({} {})", self.0.head(), self.0),
            Expr::Exclude(_) | Expr::Unstructured(_) => {
                write!(f, "({}", self.0.head())?;
                self.0.children().iter().try_for_each(|child| write!(f, " {}", Sexpr(child)))?;
                f.write_str(")")
            }
        })
    }
}
