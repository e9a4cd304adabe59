//! Printing each kind of command.

use super::Printer;
use super::condition::connective;
use crate::ast::{
    Case, CaseTerminator, Command, Descriptor, If, List, Redirect, RedirectOperator, SimpleCommand,
    Timed, Word,
};

impl<'a> Printer<'_, 'a> {
    pub(super) fn command(&mut self, command: &Command<'a>) -> &mut Self {
        chainl::grow_stack(|| self.any_command(command))
    }

    fn any_command(&mut self, command: &Command<'a>) -> &mut Self {
        let end = command.span().end;
        match *command {
            Command::Simple(simple) => self.simple(simple),
            Command::Pipeline(pipeline) => {
                pipeline.pipes.iter().fold(self.command(&pipeline.first), |printer, pipe| {
                    printer
                        .put(if pipe.with_stderr { " |& " } else { " | " })
                        .command(&pipe.command)
                })
            }
            Command::AndOr(chain) => {
                chain.links.iter().fold(self.command(&chain.first), |printer, link| {
                    printer.put(connective(link.operator)).command(&link.command)
                })
            }
            Command::Background(background) => self.command(&background.command).put(" &"),
            Command::Negated(negated) => negated
                .command
                .iter()
                .fold(self.put("!"), |this, inner| this.put(" ").command(inner)),
            Command::Timed(timed) => self.timed(timed),
            Command::Redirected(redirected) => {
                self.command(&redirected.command);
                redirected.redirects.iter().fold(self, |this, next| this.put(" ").redirect(next))
            }
            Command::Group(group) => self.put("{").body(&group.body, end).put("}"),
            Command::Subshell(subshell) => self.put("(").body(&subshell.body, end).put(")"),
            Command::If(clause) => self.if_clause(clause),
            Command::While(clause) => {
                self.put(if clause.until { "until" } else { "while" }).header(&clause.condition);
                self.loop_body(&clause.body, end)
            }
            Command::For(clause) => {
                self.put("for ").items(&clause.variable, clause.items).loop_body(&clause.body, end)
            }
            Command::Select(clause) => {
                self.put("select ").items(&clause.variable, clause.items);
                self.loop_body(&clause.body, end)
            }
            Command::ArithmeticFor(clause) => {
                self.put("for ((").word(clause.start.word()).put(";");
                self.word(clause.condition.word()).put(";").word(clause.step.word());
                self.put(")); ").loop_body(&clause.body, end)
            }
            Command::Case(clause) => self.case(clause),
            Command::Arithmetic(node) => self.put("((").word(node.arithmetic.word()).put("))"),
            Command::Conditional(node) => self.put("[[ ").condition(&node.condition).put(" ]]"),
            Command::Function(function) => {
                self.put_if(function.keyword, "function ").word(&function.name);
                self.put(" () ").command(&function.body)
            }
            Command::Test(test) => {
                // Bats finds a test only by a line of its own, also in a substitution.
                self.end_line().put("@test ").word(&test.name).put(" ");
                let outer = self.level.replace(self.level.unwrap_or(0));
                self.command(&test.body).level = outer;
                self
            }
            Command::Coprocess(coprocess) => {
                self.put("coproc").words(coprocess.name.as_slice());
                self.put(" ").command(&coprocess.command)
            }
            Command::Invalid(invalid) => self.put(invalid.text),
        }
    }

    fn words(&mut self, words: &[Word<'a>]) -> &mut Self {
        words.iter().fold(self, |printer, word| printer.put(" ").word(word))
    }

    /// Redirections keep their places: in `>file if`, one makes `if` the name of a command.
    fn simple(&mut self, simple: &SimpleCommand<'a>) -> &mut Self {
        let mut redirects = simple.redirects.iter().peekable();
        let mut before = |printer: &mut Self, offset: u32| {
            while let Some(redirect) = redirects.next_if(|next| next.span.start < offset) {
                printer.redirect(redirect).put(" ");
            }
        };
        for assignment in simple.assignments {
            before(self, assignment.span.start);
            self.assignment(assignment).put(" ");
        }
        for word in simple.words {
            before(self, word.span().start);
            self.word(word).put(" ");
        }
        before(self, u32::MAX);
        self.out.pop();
        self
    }

    fn redirect(&mut self, redirect: &Redirect<'a>) -> &mut Self {
        match redirect.descriptor {
            Some(Descriptor::Number(number)) => self.put(number.to_string()),
            Some(Descriptor::Variable(variable)) => self.word(variable),
            None => self,
        };
        self.put(match redirect.operator {
            RedirectOperator::Input => "< ",
            RedirectOperator::Output => "> ",
            RedirectOperator::Append => ">> ",
            RedirectOperator::Clobber => ">| ",
            RedirectOperator::ReadWrite => "<> ",
            RedirectOperator::DuplicateInput => "<&",
            RedirectOperator::DuplicateOutput => ">&",
            RedirectOperator::OutputAndError => "&> ",
            RedirectOperator::AppendOutputAndError => "&>> ",
            RedirectOperator::HereDocument => "<< ",
            RedirectOperator::IndentedHereDocument => "<<- ",
            RedirectOperator::HereString => "<<< ",
        });
        self.pending.extend(self.shared.script.here_document(redirect));
        self.word(&redirect.target)
    }

    fn timed(&mut self, timed: &Timed<'a>) -> &mut Self {
        self.put("time").put_if(timed.portable, " -p");
        let Some(command) = &timed.command else { return self };
        let start = self.put(" ").out.len();
        // The command's name must not be taken for an option.
        if self.command(command).out.get(start) == Some(&b'-') {
            self.out.splice(start..start, *b"-- ");
        }
        self
    }

    fn if_clause(&mut self, clause: &If<'a>) -> &mut Self {
        for (index, branch) in clause.branches.iter().enumerate() {
            let end = match clause.branches.get(index + 1) {
                Some(next) => next.span.start,
                None => clause.otherwise.map_or(clause.span.end, |_| branch.span.end),
            };
            self.put(if index == 0 { "if" } else { "elif" }).header(&branch.condition);
            self.put("then").body(&branch.body, end);
        }
        if let Some(otherwise) = &clause.otherwise {
            self.put("else").body(otherwise, clause.span.end);
        }
        self.put("fi")
    }

    fn items(&mut self, variable: &Word<'a>, items: Option<&[Word<'a>]>) -> &mut Self {
        self.word(variable)
            .put_if(items.is_some(), " in")
            .words(items.unwrap_or_default())
            .put("; ")
    }

    fn loop_body(&mut self, body: &List<'a>, end: u32) -> &mut Self {
        self.put("do").body(body, end).put("done")
    }

    fn case(&mut self, clause: &Case<'a>) -> &mut Self {
        self.put("case ").word(&clause.subject).put(" in");
        // In a group, bash takes the pattern `}` only right after the `in`.
        let first = clause.items.first().and_then(|item| item.patterns.first()?.as_literal());
        let is_brace = first.is_some_and(|pattern| pattern == "}");
        let _ = if is_brace { self.put(" ") } else { self.gap() };
        for (number, item) in clause.items.iter().enumerate() {
            // With the `(`, even `esac` is a pattern.
            if number > 0 || !is_brace {
                self.comments_before(item.span.start).put("(");
            }
            for (index, pattern) in item.patterns.iter().enumerate() {
                self.put_if(index > 0, " | ").word(pattern);
            }
            self.put(")").body(&item.body, item.span.end);
            if let Some(terminator) = item.terminator {
                self.put_if(self.level.is_some(), "  ").put(match terminator {
                    CaseTerminator::Break => ";;",
                    CaseTerminator::FallThrough => ";&",
                    CaseTerminator::Continue => ";;&",
                });
                self.gap();
            }
        }
        self.comments_before(clause.span.end).put("esac")
    }
}
