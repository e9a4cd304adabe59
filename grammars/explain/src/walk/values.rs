//! Where a script sets a variable without `name=value`, and where bash takes a value for code.

use chainl::{Argument, Span};
use chainl_shell::ast::word::{
    Operation, Parameter, ParameterExpansion, Reference, Subscript, TestKind, TransformKind,
    UnaryOperator,
};
use chainl_shell::ast::{
    BinaryTestOperator, Condition, Descriptor, Expression, List, Redirect, RedirectOperator,
    UnaryTestOperator, Word,
};

use super::numbers::{self, Operand};
use super::visitor::{Reader, descriptor};
use super::words::{Splitting, keep};
use super::{evaluated, reread};
use crate::ast::Assignment;
use crate::unresolved::Reason;

/// What a loop, a coprocess or a redirection puts into its variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Values {
    Any,
    Numbers,
    /// Numbers, which may go into an array.
    Descriptors,
}

impl Reader<'_, '_, '_> {
    fn note_evaluation(&mut self, span: Span, operand: Operand<'_>) {
        let span = self.layer.span(span);
        self.walk.found.evaluations.push(span);
        self.walk.doubt_evaluation(operand, span, self.frame);
    }

    /// Notes that what stands at `span` sets `name`, to `value` or else to something unknown.
    fn set(&mut self, name: &[u8], span: Span, value: Option<&Word<'_>>, is_number: bool) {
        let (source, span) = (self.walk.found.source, self.layer.span(span));
        let value = match value {
            Some(word) => self.layer.argument(word, Splitting::Never, source),
            None => Argument::unknown(&b""[..], Span::at(span.end)),
        };
        let name = keep(name, source);
        let first = self.walk.environment.count();
        let assignment = Assignment { span, name, append: false, value, is_implied: true };
        self.walk.assign(assignment, is_number, self.frame);
        self.walk.environment.keep(first);
    }

    /// The variable of a loop, a coprocess or `{name}>file`.
    pub(super) fn set_by_name(&mut self, word: &Word<'_>, values: Values) {
        let name = word.unquoted().unwrap_or_else(|| self.layer.written(word.span()).into());
        let name = name.strip_prefix(b"{").unwrap_or(&name);
        let name = name.split(|byte| matches!(byte, b'[' | b'}')).next().unwrap_or_default();
        if values == Values::Descriptors {
            self.walk.environment.note_array(name);
        }
        self.set(name, word.span(), None, values != Values::Any);
    }

    pub(super) fn check_expansion(&mut self, expansion: &ParameterExpansion<'_, List<'_>>) {
        let ParameterExpansion { span, indirect, reference, .. } = *expansion;
        self.check_reference(&reference);
        if indirect {
            self.note_evaluation(span, Operand::Other);
        }
        let is_evaluated = match expansion.operation {
            Some(Operation::Transform(how)) => how.kind == TransformKind::Prompt,
            Some(Operation::Test(test)) => {
                if let (TestKind::Assign, Parameter::Name(name), false) =
                    (test.kind, reference.parameter, indirect)
                {
                    let is_number = numbers::of_word(&test.word) == Operand::Harmless;
                    self.set(name, span, Some(&test.word), is_number);
                }
                evaluated::is_in_word(&test.word) || reread::is_operand(&test.word, self.layer)
            }
            _ => reread::is_pattern(expansion),
        };
        if is_evaluated {
            self.unresolved(Reason::EvaluatedText, span);
        }
    }

    /// A name with a subscript may be assigned to, which makes it an array.
    fn check_reference(&mut self, reference: &Reference<'_, List<'_>>) {
        if let (Parameter::Name(name), Some(_)) = (reference.parameter, reference.subscript) {
            self.walk.environment.note_array(name);
        }
        self.check_subscript(reference.subscript);
    }

    /// A key is arithmetic too, unless the array turns out to be associative.
    pub(super) fn check_subscript(&mut self, subscript: Option<&Subscript<'_, List<'_>>>) {
        if let Some(Subscript::Key(key)) = subscript {
            self.check_operand(key);
        }
    }

    fn check_operand(&mut self, word: &Word<'_>) {
        self.note_evaluation(word.span(), numbers::of_word(word));
        if evaluated::has_quoted_dollar(word) || reread::is_operand(word, self.layer) {
            self.unresolved(Reason::EvaluatedText, word.span());
        }
    }

    pub(super) fn check_expression(&mut self, expression: &Expression<'_>) {
        use UnaryOperator::{PostDecrement, PostIncrement, PreDecrement, PreIncrement};
        let target = match expression {
            Expression::Word(word) => return self.check_operand(word),
            Expression::Variable(reference) => {
                self.note_evaluation(reference.span, numbers::of_reference(reference));
                return self.check_reference(reference);
            }
            Expression::Assign(assign) => assign.target,
            Expression::Unary(unary) => match unary.operator {
                PreIncrement | PreDecrement | PostIncrement | PostDecrement => unary.operand,
                _ => return,
            },
            _ => return,
        };
        if let Expression::Variable(Reference { parameter: Parameter::Name(name), .. }) = target {
            self.set(name, expression.span(), None, true);
        }
    }

    pub(super) fn check_condition(&mut self, condition: &Condition<'_>) {
        use BinaryTestOperator::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
        let (words, are_evaluated) = match condition {
            Condition::Unary(test) => {
                ([Some(&test.operand), None], test.operator == UnaryTestOperator::VariableSet)
            }
            Condition::Binary(test) => (
                [Some(&test.left), Some(&test.right)],
                matches!(
                    test.operator,
                    Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual
                ),
            ),
            _ => return,
        };
        for word in words.into_iter().flatten() {
            self.check_data(word);
            if are_evaluated && !is_number(word) {
                // `-v name` only asks whether the variable is set.
                let is_asked = matches!(condition, Condition::Unary(_))
                    && word.as_literal().is_some_and(|text| numbers::is_name(text));
                let operand = if is_asked { Operand::Harmless } else { numbers::of_word(word) };
                self.note_evaluation(word.span(), operand);
            }
        }
    }

    pub(super) fn check_redirect(&mut self, redirect: &Redirect<'_>) {
        let target = &redirect.target;
        if let Some(Descriptor::Variable(variable)) = redirect.descriptor {
            self.set_by_name(variable, Values::Descriptors);
            if self.layer.written(variable.span()).contains(&b'[') {
                self.check_operand(variable);
            }
        }
        match redirect.operator {
            RedirectOperator::HereString => self.check_data(target),
            _ if redirect.here_document.is_some() => {
                if reread::is_delimiter(target) {
                    self.unresolved(Reason::Syntax, target.span());
                }
            }
            // What is no descriptor is taken for the name of a file, and expanded once more.
            RedirectOperator::DuplicateOutput if descriptor(redirect) == Some(1) => {
                if !is_number(target) {
                    let is_path = target.as_literal().is_some() && !target.has_pattern();
                    let operand =
                        if is_path { Operand::Harmless } else { numbers::of_word(target) };
                    self.note_evaluation(target.span(), operand);
                }
                if evaluated::has_quoted_dollar(target) || evaluated::has_quoted_command(target) {
                    self.unresolved(Reason::EvaluatedText, target.span());
                }
                self.check_braces(target);
            }
            _ => self.check_braces(target),
        }
    }

    /// Notes a word that would run something if it were taken as arithmetic.
    pub(super) fn check_data(&mut self, word: &Word<'_>) {
        if evaluated::is_in_word(word) {
            self.unresolved(Reason::EvaluatedText, word.span());
        }
    }

    pub(super) fn check_braces(&mut self, word: &Word<'_>) {
        if word.has_pattern() && reread::is_in_braces(word) {
            self.unresolved(Reason::EvaluatedText, word.span());
        }
    }
}

fn is_number(word: &Word<'_>) -> bool {
    word.as_literal().is_some_and(|text| numbers::is_digits(text))
}
