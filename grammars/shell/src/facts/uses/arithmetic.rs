//! The bare names in arithmetic and subscripts. The expansions in them are nodes of the tree, and
//! are found there.

use bstr::ByteSlice;
use chainl_subst::embed::STAND_IN;

use super::walk::Walk;
use super::{Access, By};
use crate::ast::word::{Subscript, UnaryOperator};
use crate::ast::{Arithmetic, Expression, List, Part, Word};
use crate::facts::ArrayKind;
use crate::index::Node;
use crate::layout::{is_in_name, span_of};

impl<'a> Walk<'_, 'a> {
    pub(super) fn arithmetic(&mut self, arithmetic: &Arithmetic<'a>) {
        arithmetic.expression.into_iter().for_each(|it| self.expression(it, Access::Read));
    }

    pub(super) fn subscript(&mut self, array: &[u8], subscript: Option<&Subscript<'a, List<'a>>>) {
        let Some(subscript) = subscript else { return };
        let (kind, reader) = (self.attributes.kind(array), self.reader);
        match subscript {
            Subscript::Index(index) if kind != Some(ArrayKind::Associative) => {
                self.guessing_if(kind.is_none(), |walk| walk.arithmetic(index))
            }
            // A builtin expands the subscript that it gets, as in `unset 'a[$i]'`.
            Subscript::Key(key) if key.parts().iter().any(hides_expansion) => {
                self.reread(|| Some((Node::Word(reader.expansions(key)?), None)))
            }
            Subscript::Key(key) if kind == Some(ArrayKind::Indexed) => self.text(key, Access::Read),
            _ => {}
        }
    }

    /// `access` is what is done to `expression`, if that is a variable.
    fn expression(&mut self, expression: Expression<'a>, access: Access) {
        use UnaryOperator::{Complement, Minus, Not, Plus};

        let read = |walk: &mut Self, operands: &[Expression<'a>]| {
            operands.iter().for_each(|operand| walk.expression(*operand, Access::Read))
        };
        chainl::grow_stack(|| match expression {
            Expression::Variable(reference) => self.reference(reference, access, By::Arithmetic),
            Expression::Word(word) => self.text(word, access),
            Expression::Group(it) => read(self, &[it.inner]),
            Expression::Unary(it) => match it.operator {
                Plus | Minus | Not | Complement => read(self, &[it.operand]),
                _ => self.expression(it.operand, Access::Update),
            },
            Expression::Chain(it) => {
                read(self, &[it.first]);
                it.links.iter().for_each(|link| read(self, &[link.operand]));
            }
            Expression::Power(it) => read(self, &[it.base, it.exponent]),
            Expression::Conditional(it) => read(self, &[it.condition, it.then, it.otherwise]),
            Expression::Assign(it) => {
                let access = if it.operator.is_some() { Access::Update } else { Access::Set };
                self.expression(it.target, access);
                read(self, &[it.value]);
            }
            _ => {}
        });
    }

    /// Arithmetic that stayed a word, such as `"x"` or `a $op b`.
    fn text(&mut self, word: &Word<'a>, access: Access) {
        let inside_quotes = |part| match part {
            &Part::DoubleQuoted(quoted) => quoted.parts,
            _ => std::slice::from_ref(part),
        };
        let parts = Vec::from_iter(word.parts().iter().flat_map(inside_quotes));
        for (index, part) in parts.iter().enumerate() {
            let Part::Literal(literal) = part else { continue };
            let (text, mut rest, mut start) = (literal.text, literal.span, 0);
            for token in
                text.split(|byte| !is_in_name(*byte) && ![b'#', b'@', STAND_IN].contains(byte))
            {
                let end = start + token.len();
                // A name that touches an expansion is only a piece of one.
                let touches =
                    (start == 0 && index > 0) || (end == text.len() && index + 1 < parts.len());
                let is_all = parts.len() == 1 && token.len() == text.len();
                let written = self.reader.source().get(rest.range()).unwrap_or_default();
                let Some(distance) = written.find(token) else { break };
                let span = span_of(rest.start + distance as u32, token.len());
                if !touches {
                    let access = if is_all { access } else { Access::Read };
                    self.guessing_if(!is_all, |walk| {
                        walk.variable(token, span, access, By::Arithmetic)
                    });
                }
                (rest.start, start) = (span.end, end + 1);
            }
        }
    }
}

/// Whether quotes have kept an expansion in `part` from the parser.
fn hides_expansion(part: &Part<'_>) -> bool {
    matches!(part, Part::Literal(literal) if literal.text.contains(&b'$'))
}
