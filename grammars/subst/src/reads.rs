//! The variables that a template reads.

use std::collections::HashSet;

use bstr::BStr;
use chainl::{Span, Spanned};

use crate::Template;
use crate::ast::{CommandText, Expression, Parameter, Part, Word};
use crate::parse::is_name;
use crate::visit::{Visitor, walk_expression, walk_part, walk_word};

impl Template<'_> {
    /// The variables and other parameters that the template can read, each once, in the order and
    /// with the span of their first use.
    ///
    /// Names that only a value supplies are not among them, nor those inside a command
    /// substitution. A name in a subscript is, though an associative array takes it as a key.
    ///
    /// ```
    /// let template = chainl_subst::parse("${a:-$b} $((n = a + i)) $1").into_result()?;
    /// let names: Vec<_> = template.variables().iter().map(|read| read.value.to_string()).collect();
    /// assert_eq!(names, ["a", "b", "i", "1"]);
    /// # Ok::<(), chainl_subst::Diagnostic>(())
    /// ```
    pub fn variables(&self) -> Vec<Spanned<Parameter<'_>>> {
        let mut reads = Reads::default();
        walk_word(&mut reads, self.word());
        reads.list
    }
}

/// The parameters that `part` can read.
pub(crate) fn reads_of<'a>(part: &Part<'a>) -> Vec<Spanned<Parameter<'a>>> {
    let mut reads = Reads::default();
    reads.visit_part(part);
    reads.list
}

#[derive(Default)]
struct Reads<'a> {
    list: Vec<Spanned<Parameter<'a>>>,
    seen: HashSet<Parameter<'a>>,
}

impl<'a> Reads<'a> {
    fn add(&mut self, parameter: Parameter<'a>, span: Span) {
        if self.seen.insert(parameter) {
            self.list.push(Spanned::new(parameter, span));
        }
    }

    /// Arithmetic that stayed a word, such as `a $op b`. A name that touches an expansion is only
    /// a piece of one.
    fn arithmetic_word(&mut self, word: &Word<'a>) {
        let parts = word.parts();
        for (index, part) in parts.iter().enumerate() {
            let Part::Literal(literal) = part else {
                self.visit_part(part);
                continue;
            };
            let (text, mut start): (&'a [u8], _) = (literal.text, 0);
            for token in text.split(|byte| !byte.is_ascii_alphanumeric() && !b"_#@".contains(byte))
            {
                let (end, base) = (start + token.len(), literal.span.start as usize);
                let touches =
                    (start == 0 && index > 0) || (end == text.len() && index + 1 < parts.len());
                if is_name(token) && !touches {
                    self.add(Parameter::Name(BStr::new(token)), (base + start..base + end).into());
                }
                start = end + 1;
            }
        }
    }
}

impl<'a> Visitor<'a, CommandText<'a>> for Reads<'a> {
    fn visit_part(&mut self, part: &Part<'a>) {
        match part {
            Part::Variable(variable) => self.add(variable.parameter, variable.span),
            Part::Parameter(node) => self.add(node.reference.parameter, node.reference.span),
            Part::Length(node) => self.add(node.reference.parameter, node.reference.span),
            Part::Keys(keys) => self.add(Parameter::Name(keys.name), keys.span),
            _ => {}
        }
        walk_part(self, part);
    }

    fn visit_expression(&mut self, expression: &Expression<'a>) {
        match expression {
            Expression::Variable(reference) => self.add(reference.parameter, reference.span),
            Expression::Word(word) => return self.arithmetic_word(word),
            Expression::Assign(assign) if assign.operator.is_none() => {
                walk_expression(self, &assign.target);
                return chainl::grow_stack(|| self.visit_expression(&assign.value));
            }
            _ => {}
        }
        walk_expression(self, expression);
    }
}
