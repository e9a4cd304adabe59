//! The walk over one script's tree.

use std::cell::Cell;

use bstr::ByteSlice;
use chainl::{Argument, Span};
use chainl_call::Shell;
use chainl_shell::ast::word::SubstitutionForm;
use chainl_shell::ast::{
    Command, Condition, Descriptor, Expression, Function, List, Part, Redirect, RedirectOperator,
    SimpleCommand, Word,
};
use chainl_shell::visit::{self, Visitor};

use super::calls::Start;
use super::numbers::{self, Operand};
use super::values::Values;
use super::words::{Layer, Splitting, added_at};
use super::{Frame, Walk, evaluated};
use crate::ast::{Assignment, Invocation, Kind, Redirection, Words};
use crate::unresolved::Reason;

pub(super) struct Reader<'w, 's, 'o> {
    pub(super) walk: &'w mut Walk<'s, 'o>,
    pub(super) layer: &'w Layer<'w>,
    pub(super) frame: Frame,
    /// Whether a fault has made the script unresolved already.
    pub(super) has_syntax_error: bool,
}

/// The simple command whose words a chain of wrappers is read from. Docker's exec form has none.
pub(super) struct Site<'a> {
    pub(super) layer: &'a Layer<'a>,
    pub(super) words: &'a [Word<'a>],
    pub(super) redirects: &'a [Redirect<'a>],
    /// The command whose standard input this one inherits.
    pub(super) caller: Option<&'a Site<'a>>,
    pub(super) is_input_taken: Cell<bool>,
    pub(super) are_gaps_noted: Cell<bool>,
}

impl<'a> Site<'a> {
    pub(super) fn new(
        layer: &'a Layer<'a>,
        (words, redirects): (&'a [Word<'a>], &'a [Redirect<'a>]),
        caller: Option<&'a Site<'a>>,
    ) -> Self {
        let (is_input_taken, are_gaps_noted) = Default::default();
        Self { layer, words, redirects, caller, is_input_taken, are_gaps_noted }
    }
}

pub(super) fn descriptor(redirect: &Redirect<'_>) -> Option<u32> {
    use RedirectOperator::*;
    match (redirect.descriptor, redirect.operator) {
        (Some(Descriptor::Number(number)), _) => Some(number),
        (Some(_), _) => None,
        (None, Input | ReadWrite | DuplicateInput) => Some(0),
        (None, HereDocument | IndentedHereDocument | HereString) => Some(0),
        (None, _) => Some(1),
    }
}

impl<'s> Reader<'_, 's, '_> {
    /// Reads the commands of a script. If they are all that a shell runs, it is sure to define the
    /// functions among them, except that an error in an expansion skips the rest of its line.
    pub(super) fn top_level(&mut self, commands: &[Command<'_>], starts_shell: bool) {
        let is_one_line = !self.layer.text.trim_ascii_end().contains(&b'\n');
        let mut before: Option<Span> = None;
        for command in commands {
            let gap = |before: Span| {
                self.layer.written(Span::new(before.end, command.span().start.max(before.end)))
            };
            let starts_line =
                before.map(gap).is_none_or(|gap| gap.contains(&b'\n') && !gap.contains_str("\\\n"));
            if let Command::Function(function) = command
                && let Some(name) = function.name.as_literal()
                && starts_shell
                && (is_one_line || starts_line)
            {
                let node = self.walk.found.nodes.len() as u32;
                self.walk.concerns.note_sure_function(self.frame.shell, name, node);
            }
            self.visit_command(command);
            before = Some(command.span());
        }
    }

    pub(super) fn simple_command(
        &mut self,
        command: &SimpleCommand<'_>,
        caller: Option<&Site<'_>>,
    ) {
        let concerns = self.walk.concerns.count();
        // Substitutions come first, so that a gap is noted after all that is in it has been read.
        visit::walk_simple_command(self, command);
        let (layer, source) = (self.layer, self.walk.found.source);
        command.assignments.iter().for_each(|each| self.check_subscript(each.subscript));
        let start = Start { concerns, variables: self.walk.environment.count() };
        let first_assignment = self.walk.found.assignments.len() as u32;
        for assignment in command.assignments {
            let span = layer.span(assignment.span);
            if evaluated::is_in_word(&assignment.value) {
                self.walk.unresolved(self.frame, Reason::EvaluatedText, span);
            }
            let (name, append) = (super::words::keep(assignment.name, source), assignment.append);
            let value = layer.argument(&assignment.value, Splitting::AsValue, source);
            if assignment.subscript.is_some()
                || matches!(assignment.value.parts(), [Part::Array(_)])
            {
                self.walk.environment.note_array(&name);
            }
            let is_number = numbers::of_word(&assignment.value) == Operand::Harmless;
            let assignment = Assignment { span, name, append, value, is_implied: false };
            self.walk.assign(assignment, is_number, self.frame);
        }
        let first_redirection = self.walk.found.redirections.len() as u32;
        self.add_redirections(command.redirects);
        if command.words.is_empty() {
            return self.walk.environment.keep(start.variables);
        }
        let span = layer.span(command.span);
        let is_at_end = layer.open_end.get() == Some(command.span.end);
        let added = is_at_end.then(|| layer.open_end.take()).map(|_| added_at(span.end));
        let argument = |word| layer.argument(word, Splitting::AsArgument, source);
        let invocation = Invocation {
            words: command.words.iter().map(argument).chain(added).collect::<Words<'s>>(),
            shell: Some(self.frame.shell),
            assignments: first_assignment..self.walk.found.assignments.len() as u32,
            redirections: first_redirection..self.walk.found.redirections.len() as u32,
            find: None,
            concern: None,
        };
        for (argument, word) in invocation.words.as_slice().iter().zip(command.words) {
            if argument.may_split() {
                self.check_braces(word);
            }
        }
        let site = Site::new(layer, (command.words, command.redirects), caller);
        self.walk.command(invocation, (span, start), self.frame, &site);
    }

    fn add_redirections(&mut self, redirects: &[Redirect<'_>]) {
        for redirect in redirects {
            let (span, source) = (self.layer.span(redirect.span), self.walk.found.source);
            let target = match (self.layer.script.here_document(redirect), redirect.operator) {
                (Some(document), _) => {
                    let delimiter = super::words::keep(document.delimiter, source);
                    Argument::new(delimiter, self.layer.span(redirect.target.span()))
                }
                (None, RedirectOperator::HereString) => {
                    self.layer.argument(&redirect.target, Splitting::Never, source)
                }
                (None, _) => self.layer.argument(&redirect.target, Splitting::AsArgument, source),
            };
            let (descriptor, operator) = (descriptor(redirect), redirect.operator);
            self.walk.found.redirections.push(Redirection { span, descriptor, operator, target });
        }
    }

    fn function(&mut self, function: &Function<'_>) {
        let written = || self.layer.written(function.name.span()).into();
        let name = function.name.unquoted().unwrap_or_else(written);
        let name = super::words::keep(&name, self.walk.found.source);
        self.walk.found.functions.insert((self.frame.shell, name.clone()));
        self.inside(Kind::Function(name), function.span, |reader| {
            reader.visit_command(&function.body)
        });
    }

    fn inside(&mut self, kind: Kind<'s>, span: Span, visit: impl FnOnce(&mut Self)) {
        let outer = self.frame.parent;
        self.frame.parent = Some(self.walk.add(self.frame, self.layer.span(span), kind));
        chainl::grow_stack(|| visit(self));
        self.frame.parent = outer;
    }

    pub(super) fn unresolved(&mut self, reason: Reason, span: Span) {
        if reason != Reason::Syntax || !self.has_syntax_error {
            self.walk.unresolved(self.frame, reason, self.layer.span(span));
        }
    }

    /// Notes what dash reads otherwise than POSIX and bash do.
    fn differs_in_dash(&mut self, span: Span) {
        if self.frame.language == Shell::Posix {
            self.unresolved(Reason::BashFeature, span);
        }
    }

    fn loop_head(&mut self, variable: &Word<'_>, items: Option<&[Word<'_>]>) {
        let counts = items.is_some_and(|items| items.iter().all(numbers::is_counting));
        self.set_by_name(variable, if counts { Values::Numbers } else { Values::Any });
        for item in items.unwrap_or_default() {
            self.check_data(item);
            self.check_braces(item);
        }
    }
}

impl<'a> Visitor<'a> for Reader<'_, '_, '_> {
    fn visit_list(&mut self, list: &List<'a>) {
        let outer = self.frame.limits;
        self.frame.limits = outer.below(1);
        visit::walk_list(self, list);
        self.frame.limits = outer;
    }

    fn visit_command(&mut self, command: &Command<'a>) {
        match command {
            Command::Simple(simple) => return self.simple_command(simple, None),
            Command::Function(function) => return self.function(function),
            Command::Invalid(invalid) => self.unresolved(Reason::Syntax, invalid.span),
            Command::For(clause) => self.loop_head(&clause.variable, clause.items),
            Command::Select(clause) => self.loop_head(&clause.variable, clause.items),
            Command::Coprocess(coprocess) => {
                coprocess.name.iter().for_each(|name| self.set_by_name(name, Values::Descriptors))
            }
            _ => {}
        }
        visit::walk_command(self, command);
        if let Command::Redirected(redirected) = command {
            self.add_redirections(redirected.redirects);
        }
    }

    fn visit_redirect(&mut self, redirect: &'a Redirect<'a>) {
        self.check_redirect(redirect);
        if let Some(Descriptor::Number(_)) = redirect.descriptor
            && self.layer.written(redirect.span).get(1).is_some_and(u8::is_ascii_digit)
        {
            self.differs_in_dash(redirect.span);
        }
        let Some(document) = self.layer.script.here_document(redirect) else {
            return visit::walk_redirect(self, redirect);
        };
        // The delimiter is never expanded.
        if let Some(Descriptor::Variable(variable)) = redirect.descriptor {
            self.visit_word(variable);
        }
        if document.body.as_literal().is_none() {
            let kind = Kind::HereDocument(self.layer.span(redirect.span));
            self.inside(kind, document.span, |reader| visit::walk_word(reader, &document.body));
        }
    }

    fn visit_condition(&mut self, condition: &Condition<'a>) {
        self.check_condition(condition);
        visit::walk_condition(self, condition);
    }

    fn visit_expression(&mut self, expression: &Expression<'a>) {
        self.check_expression(expression);
        visit::walk_expression(self, expression);
    }

    #[inline]
    fn visit_part(&mut self, part: &Part<'a>) {
        match part {
            Part::Literal(_) | Part::SingleQuoted(_) | Part::Variable(_) => {}
            _ => self.nesting_part(part),
        }
    }
}

impl Reader<'_, '_, '_> {
    fn nesting_part(&mut self, part: &Part<'_>) {
        match part {
            Part::Command(substitution) => {
                let kind = match substitution.form {
                    SubstitutionForm::ProcessInput | SubstitutionForm::ProcessOutput => {
                        Kind::ProcessSubstitution
                    }
                    _ => Kind::Substitution,
                };
                let visit = |reader: &mut Self| reader.visit_list(&substitution.body);
                return self.inside(kind, substitution.span, visit);
            }
            Part::Malformed(malformed) => self.unresolved(Reason::Syntax, malformed.span),
            Part::AnsiQuoted(quoted) => self.differs_in_dash(quoted.span),
            Part::Parameter(expansion) => self.check_expansion(expansion),
            Part::Length(length) => self.check_subscript(length.reference.subscript),
            Part::Array(array) => {
                for element in array.elements {
                    self.check_subscript(element.subscript);
                    self.check_braces(&element.value);
                }
            }
            _ => {}
        }
        visit::walk_part(self, part);
    }
}
