//! Walking over the nodes of a word.

use crate::ast::{Arithmetic, Assignment, Expression, Operation, Part, Reference, Subscript, Word};

/// Visits a word's nodes in source order. Each method walks on by default; an override calls the
/// matching `walk_` function to do so too.
///
/// ```
/// use chainl_subst::ast::CommandText;
/// use chainl_subst::visit::{Visitor, walk_word};
///
/// struct Commands(Vec<String>);
///
/// impl<'a> Visitor<'a, CommandText<'a>> for Commands {
///     fn visit_commands(&mut self, body: &CommandText<'a>) {
///         self.0.push(body.text.to_string());
///     }
/// }
///
/// let template = chainl_subst::parse("${user:-$(id -un)}").into_result()?;
/// let mut commands = Commands(Vec::new());
/// walk_word(&mut commands, template.word());
/// assert_eq!(commands.0, ["id -un"]);
/// # Ok::<(), chainl_subst::Diagnostic>(())
/// ```
pub trait Visitor<'a, C: 'a> {
    /// A part of a word, at any depth.
    fn visit_part(&mut self, part: &Part<'a, C>) {
        walk_part(self, part);
    }

    /// An arithmetic expression, at any depth.
    fn visit_expression(&mut self, expression: &Expression<'a, C>) {
        walk_expression(self, expression);
    }

    /// The body of a command substitution.
    fn visit_commands(&mut self, _body: &C) {}
}

/// Visits the parts of a word.
#[inline]
pub fn walk_word<'a, C, V: Visitor<'a, C> + ?Sized>(visitor: &mut V, word: &Word<'a, C>) {
    walk_parts(visitor, word.parts());
}

#[inline]
fn walk_parts<'a, C, V: Visitor<'a, C> + ?Sized>(visitor: &mut V, parts: &[Part<'a, C>]) {
    parts.iter().for_each(|part| visitor.visit_part(part));
}

/// Visits what a part holds.
#[inline]
pub fn walk_part<'a, C, V: Visitor<'a, C> + ?Sized>(visitor: &mut V, part: &Part<'a, C>) {
    match part {
        Part::Literal(_)
        | Part::Escape(_)
        | Part::SingleQuoted(_)
        | Part::AnsiQuoted(_)
        | Part::Variable(_) => {}
        _ => chainl::grow_stack(|| walk_nesting_part(visitor, part)),
    }
}

fn walk_nesting_part<'a, C, V: Visitor<'a, C> + ?Sized>(visitor: &mut V, part: &Part<'a, C>) {
    match part {
        Part::DoubleQuoted(quoted) => walk_parts(visitor, quoted.parts),
        Part::LocaleQuoted(quoted) => walk_parts(visitor, quoted.parts),
        Part::Apostrophes(quoted) => walk_parts(visitor, quoted.parts),
        Part::Malformed(malformed) => walk_parts(visitor, malformed.parts),
        Part::Parameter(expansion) => {
            walk_reference(visitor, &expansion.reference);
            expansion
                .operation
                .into_iter()
                .for_each(|operation| walk_operation(visitor, operation));
        }
        Part::Length(length) => walk_reference(visitor, &length.reference),
        Part::Arithmetic(expansion) => walk_arithmetic(visitor, &expansion.arithmetic),
        Part::Command(substitution) => visitor.visit_commands(&substitution.body),
        Part::Extglob(extglob) => {
            extglob.patterns.iter().for_each(|pattern| walk_word(visitor, pattern))
        }
        Part::Array(array) => {
            for element in array.elements {
                walk_subscript(visitor, element.subscript);
                walk_word(visitor, &element.value);
            }
        }
        Part::Literal(_) | Part::Escape(_) | Part::SingleQuoted(_) | Part::AnsiQuoted(_) => {}
        Part::Variable(_) | Part::Keys(_) | Part::Names(_) => {}
    }
}

/// Visits the subscript and the value of an assignment.
pub fn walk_assignment<'a, C, V: Visitor<'a, C> + ?Sized>(
    visitor: &mut V,
    assignment: &Assignment<'a, C>,
) {
    walk_subscript(visitor, assignment.subscript);
    walk_word(visitor, &assignment.value);
}

fn walk_reference<'a, C, V: Visitor<'a, C> + ?Sized>(
    visitor: &mut V,
    reference: &Reference<'a, C>,
) {
    walk_subscript(visitor, reference.subscript);
}

fn walk_subscript<'a, C, V: Visitor<'a, C> + ?Sized>(
    visitor: &mut V,
    subscript: Option<&Subscript<'a, C>>,
) {
    match subscript {
        Some(Subscript::Index(index)) => walk_arithmetic(visitor, index),
        Some(Subscript::Key(key)) => walk_word(visitor, key),
        Some(Subscript::All(_)) | None => {}
    }
}

fn walk_operation<'a, C, V: Visitor<'a, C> + ?Sized>(
    visitor: &mut V,
    operation: &Operation<'a, C>,
) {
    match operation {
        Operation::Test(test) => walk_word(visitor, &test.word),
        Operation::Strip(strip) => walk_word(visitor, &strip.pattern),
        Operation::Case(case) => walk_word(visitor, &case.pattern),
        Operation::Slice(slice) => {
            walk_arithmetic(visitor, &slice.offset);
            slice.length.iter().for_each(|length| walk_arithmetic(visitor, length));
        }
        Operation::Replace(replace) => {
            walk_word(visitor, &replace.pattern);
            replace.replacement.iter().for_each(|replacement| walk_word(visitor, replacement));
        }
        Operation::Transform(_) => {}
    }
}

/// Visits the expression of some arithmetic, unless it is blank.
pub fn walk_arithmetic<'a, C, V: Visitor<'a, C> + ?Sized>(
    visitor: &mut V,
    arithmetic: &Arithmetic<'a, C>,
) {
    arithmetic.expression.iter().for_each(|expression| visitor.visit_expression(expression));
}

/// Visits the operands of an expression.
pub fn walk_expression<'a, C, V: Visitor<'a, C> + ?Sized>(
    visitor: &mut V,
    expression: &Expression<'a, C>,
) {
    chainl::grow_stack(|| match expression {
        Expression::Number(_) => {}
        Expression::Variable(reference) => walk_reference(visitor, reference),
        Expression::Word(word) => walk_word(visitor, word),
        Expression::Group(group) => visitor.visit_expression(&group.inner),
        Expression::Unary(unary) => visitor.visit_expression(&unary.operand),
        Expression::Chain(chain) => {
            visitor.visit_expression(&chain.first);
            chain.links.iter().for_each(|link| visitor.visit_expression(&link.operand));
        }
        Expression::Power(power) => {
            visitor.visit_expression(&power.base);
            visitor.visit_expression(&power.exponent);
        }
        Expression::Conditional(conditional) => {
            visitor.visit_expression(&conditional.condition);
            visitor.visit_expression(&conditional.then);
            visitor.visit_expression(&conditional.otherwise);
        }
        Expression::Assign(assign) => {
            visitor.visit_expression(&assign.target);
            visitor.visit_expression(&assign.value);
        }
    });
}
