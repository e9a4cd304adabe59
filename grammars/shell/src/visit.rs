//! Walking over the nodes of a script.

use chainl_subst::visit as words;

use crate::ast::{
    Arithmetic, Assignment, Command, Condition, Descriptor, Expression, HereDocument, List, Part,
    Redirect, Script, SimpleCommand, Word,
};

/// Visits every node, also those in substitutions and here-documents. Each method walks on by
/// default; an override calls the matching `walk_` function to do so too.
///
/// ```
/// use chainl_shell::ast::SimpleCommand;
/// use chainl_shell::visit::{Visitor, walk_script, walk_simple_command};
///
/// struct Names(Vec<String>);
///
/// impl<'a> Visitor<'a> for Names {
///     fn visit_simple_command(&mut self, command: &'a SimpleCommand<'a>) {
///         let name = command.words.first().and_then(|word| word.static_value());
///         self.0.extend(name.map(|name| String::from_utf8_lossy(&name).into_owned()));
///         walk_simple_command(self, command);
///     }
/// }
///
/// let tree = chainl_shell::parse(r#"cd "${dir:-$(mktemp -d)}" && ls"#).into_result()?;
/// let mut names = Names(Vec::new());
/// walk_script(&mut names, tree.script());
/// assert_eq!(names.0, ["cd", "mktemp", "ls"]);
/// # Ok::<(), chainl_shell::Diagnostic>(())
/// ```
pub trait Visitor<'a> {
    /// The commands of a script, a compound command or a substitution.
    fn visit_list(&mut self, list: &List<'a>) {
        walk_list(self, list);
    }

    /// Any command.
    fn visit_command(&mut self, command: &Command<'a>) {
        walk_command(self, command);
    }

    /// A simple command.
    fn visit_simple_command(&mut self, command: &'a SimpleCommand<'a>) {
        walk_simple_command(self, command);
    }

    /// An assignment before a command's name.
    fn visit_assignment(&mut self, assignment: &'a Assignment<'a>) {
        walk_assignment(self, assignment);
    }

    /// A redirection.
    fn visit_redirect(&mut self, redirect: &'a Redirect<'a>) {
        walk_redirect(self, redirect);
    }

    /// The body of a here-document. These come after all commands.
    fn visit_here_document(&mut self, document: &'a HereDocument<'a>) {
        walk_here_document(self, document);
    }

    /// An expression in `[[ ]]`, at any depth.
    fn visit_condition(&mut self, condition: &Condition<'a>) {
        walk_condition(self, condition);
    }

    /// A word of a command. Values, operands and here-documents go straight to
    /// [`visit_part`](Self::visit_part).
    fn visit_word(&mut self, word: &'a Word<'a>) {
        walk_word(self, word);
    }

    /// A part of a word, at any depth.
    fn visit_part(&mut self, part: &Part<'a>) {
        walk_part(self, part);
    }

    /// An arithmetic expression, at any depth.
    fn visit_expression(&mut self, expression: &Expression<'a>) {
        walk_expression(self, expression);
    }
}

/// Lends a script's visitor to the walk over words.
struct InWord<'v, V: ?Sized>(&'v mut V);

impl<'a, V: Visitor<'a> + ?Sized> words::Visitor<'a, List<'a>> for InWord<'_, V> {
    fn visit_part(&mut self, part: &Part<'a>) {
        self.0.visit_part(part);
    }

    fn visit_expression(&mut self, expression: &Expression<'a>) {
        self.0.visit_expression(expression);
    }

    fn visit_commands(&mut self, body: &List<'a>) {
        self.0.visit_list(body);
    }
}

/// Visits the commands of a script, and then its here-documents.
pub fn walk_script<'a, V: Visitor<'a> + ?Sized>(visitor: &mut V, script: &Script<'a>) {
    visitor.visit_list(&script.body);
    script.here_documents.iter().for_each(|document| visitor.visit_here_document(document));
}

/// Visits each command of a list.
pub fn walk_list<'a, V: Visitor<'a> + ?Sized>(visitor: &mut V, list: &List<'a>) {
    list.commands.iter().for_each(|command| visitor.visit_command(command));
}

/// Visits what a command holds.
#[inline]
pub fn walk_command<'a, V: Visitor<'a> + ?Sized>(visitor: &mut V, command: &Command<'a>) {
    match command {
        Command::Simple(simple) => visitor.visit_simple_command(simple),
        _ => chainl::grow_stack(|| walk_children(visitor, command)),
    }
}

fn walk_children<'a, V: Visitor<'a> + ?Sized>(visitor: &mut V, command: &Command<'a>) {
    match *command {
        Command::Simple(simple) => visitor.visit_simple_command(simple),
        Command::Pipeline(pipeline) => {
            visitor.visit_command(&pipeline.first);
            pipeline.pipes.iter().for_each(|pipe| visitor.visit_command(&pipe.command));
        }
        Command::AndOr(chain) => {
            visitor.visit_command(&chain.first);
            chain.links.iter().for_each(|link| visitor.visit_command(&link.command));
        }
        Command::Background(background) => visitor.visit_command(&background.command),
        Command::Negated(negated) => {
            negated.command.iter().for_each(|inner| visitor.visit_command(inner))
        }
        Command::Timed(timed) => {
            timed.command.iter().for_each(|inner| visitor.visit_command(inner))
        }
        Command::Redirected(redirected) => {
            visitor.visit_command(&redirected.command);
            redirected.redirects.iter().for_each(|redirect| visitor.visit_redirect(redirect));
        }
        Command::Group(group) => visitor.visit_list(&group.body),
        Command::Subshell(subshell) => visitor.visit_list(&subshell.body),
        Command::If(clause) => {
            for branch in clause.branches {
                visitor.visit_list(&branch.condition);
                visitor.visit_list(&branch.body);
            }
            clause.otherwise.iter().for_each(|list| visitor.visit_list(list));
        }
        Command::While(clause) => {
            visitor.visit_list(&clause.condition);
            visitor.visit_list(&clause.body);
        }
        Command::For(clause) => {
            walk_words(visitor, clause.items.unwrap_or_default());
            visitor.visit_list(&clause.body);
        }
        Command::Select(clause) => {
            walk_words(visitor, clause.items.unwrap_or_default());
            visitor.visit_list(&clause.body);
        }
        Command::ArithmeticFor(clause) => {
            for arithmetic in [&clause.start, &clause.condition, &clause.step] {
                walk_arithmetic(visitor, arithmetic);
            }
            visitor.visit_list(&clause.body);
        }
        Command::Case(clause) => {
            visitor.visit_word(&clause.subject);
            for item in clause.items {
                walk_words(visitor, item.patterns);
                visitor.visit_list(&item.body);
            }
        }
        Command::Arithmetic(command) => walk_arithmetic(visitor, &command.arithmetic),
        Command::Conditional(command) => visitor.visit_condition(&command.condition),
        Command::Function(function) => visitor.visit_command(&function.body),
        Command::Test(test) => {
            visitor.visit_word(&test.name);
            visitor.visit_command(&test.body);
        }
        Command::Coprocess(coprocess) => {
            walk_words(visitor, coprocess.name.as_slice());
            visitor.visit_command(&coprocess.command);
        }
        Command::Invalid(_) => {}
    }
}

/// Visits the assignments, then the words, then the redirections.
pub fn walk_simple_command<'a, V: Visitor<'a> + ?Sized>(
    visitor: &mut V,
    command: &SimpleCommand<'a>,
) {
    command.assignments.iter().for_each(|assignment| visitor.visit_assignment(assignment));
    walk_words(visitor, command.words);
    command.redirects.iter().for_each(|redirect| visitor.visit_redirect(redirect));
}

/// Visits the subscript and the value of an assignment.
pub fn walk_assignment<'a, V: Visitor<'a> + ?Sized>(visitor: &mut V, assignment: &Assignment<'a>) {
    words::walk_assignment(&mut InWord(visitor), assignment);
}

/// Visits the words of a redirection.
pub fn walk_redirect<'a, V: Visitor<'a> + ?Sized>(visitor: &mut V, redirect: &'a Redirect<'a>) {
    if let Some(Descriptor::Variable(variable)) = redirect.descriptor {
        visitor.visit_word(variable);
    }
    visitor.visit_word(&redirect.target);
}

/// Visits the parts of a here-document's body.
pub fn walk_here_document<'a, V: Visitor<'a> + ?Sized>(
    visitor: &mut V,
    document: &HereDocument<'a>,
) {
    walk_word(visitor, &document.body);
}

/// Visits the operands of a condition.
pub fn walk_condition<'a, V: Visitor<'a> + ?Sized>(visitor: &mut V, condition: &Condition<'a>) {
    chainl::grow_stack(|| match *condition {
        Condition::Word(word) => visitor.visit_word(word),
        Condition::Unary(test) => visitor.visit_word(&test.operand),
        Condition::Binary(test) => {
            visitor.visit_word(&test.left);
            visitor.visit_word(&test.right);
        }
        Condition::Not(negated) => visitor.visit_condition(&negated.operand),
        Condition::Group(group) => visitor.visit_condition(&group.inner),
        Condition::Chain(chain) => {
            chain.operands.iter().for_each(|operand| visitor.visit_condition(operand))
        }
    });
}

fn walk_words<'a, V: Visitor<'a> + ?Sized>(visitor: &mut V, words: &'a [Word<'a>]) {
    words.iter().for_each(|word| visitor.visit_word(word));
}

/// Visits the parts of a word.
pub fn walk_word<'a, V: Visitor<'a> + ?Sized>(visitor: &mut V, word: &Word<'a>) {
    words::walk_word(&mut InWord(visitor), word);
}

/// Visits what a part holds.
pub fn walk_part<'a, V: Visitor<'a> + ?Sized>(visitor: &mut V, part: &Part<'a>) {
    words::walk_part(&mut InWord(visitor), part);
}

fn walk_arithmetic<'a, V: Visitor<'a> + ?Sized>(visitor: &mut V, arithmetic: &Arithmetic<'a>) {
    words::walk_arithmetic(&mut InWord(visitor), arithmetic);
}

/// Visits the operands of an arithmetic expression.
pub fn walk_expression<'a, V: Visitor<'a> + ?Sized>(visitor: &mut V, expression: &Expression<'a>) {
    words::walk_expression(&mut InWord(visitor), expression);
}
