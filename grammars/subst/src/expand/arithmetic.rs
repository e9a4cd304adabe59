//! Evaluating arithmetic, in 64 bits that wrap.

use bstr::ByteSlice;
use chainl::arena::Arena;

use super::referent::{Element, Referent};
use super::word::{Context, Purpose, Quotes};
use super::{Expander, Outcome};
use crate::ast::{
    Arithmetic, Assign, BinaryOperator, Chain, Expression, Part, Reference, Subscript, Unary,
    UnaryOperator, Word,
};
use crate::error;
use crate::parse::arithmetic::computed_expression;

/// bash also goes through the side of `&&`, `||` and `?:` that is not taken, with every variable
/// as 0 and nothing assigned.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Branch {
    Taken,
    Skipped,
}

impl Branch {
    fn only_if(self, condition: bool) -> Self {
        if condition { self } else { Self::Skipped }
    }
}

impl Expander<'_> {
    pub(super) fn arithmetic(&mut self, arithmetic: &Arithmetic<'_>) -> Outcome<i64> {
        match &arithmetic.expression {
            None => Ok(0),
            Some(expression) if arithmetic.word().as_literal().is_some() => {
                self.evaluate(expression, Branch::Taken)
            }
            Some(_) => self.arithmetic_word(arithmetic.word()),
        }
    }

    /// Expands a word, and then reads the result.
    pub(super) fn arithmetic_word(&mut self, word: &Word<'_>) -> Outcome<i64> {
        self.at(word.span(), |this| {
            let (mut text, mut open_brackets) = (Vec::new(), 0_usize);
            for part in word.parts() {
                match part {
                    Part::Literal(literal) => {
                        open_brackets += literal.text.find_iter("[").count();
                        open_brackets =
                            open_brackets.saturating_sub(literal.text.find_iter("]").count());
                        this.budget.append(&mut text, literal.text)?;
                    }
                    Part::SingleQuoted(quoted) => {
                        this.budget.append(&mut text, &[b"'", &**quoted.text, b"'"].concat())?;
                    }
                    Part::Escape(escape) if !escape.text.is_empty() => {
                        this.budget.append(&mut text, &[b"\\", &**escape.text].concat())?;
                    }
                    _ => {
                        let is_inside = open_brackets > 0;
                        let purpose =
                            if is_inside { Purpose::Subscript } else { Purpose::Arithmetic };
                        let context = Context { purpose, quotes: Quotes::Double };
                        this.parts(std::slice::from_ref(part), context, &mut text)?;
                    }
                }
            }
            this.computed(&text)
        })
    }

    fn computed(&mut self, text: &[u8]) -> Outcome<i64> {
        self.budget.scan(text)?;
        if let Some(number) = decimal(text) {
            return Ok(number);
        }
        self.in_value(text, |this| {
            let arena = Arena::new();
            match computed_expression(text, &arena, this.limits) {
                Ok(None) => Ok(0),
                Ok(Some(expression)) => this.evaluate(&expression, Branch::Taken),
                Err(fault) if fault.is_limit() => Err(fault.map_spans(|_| this.site())),
                Err(fault) => Err(error::bad_computed_arithmetic(text, &fault, this.site())),
            }
        })
    }

    fn evaluate(&mut self, expression: &Expression<'_>, branch: Branch) -> Outcome<i64> {
        self.budget.spend(2)?;
        if let Expression::Number(number) = expression {
            return Ok(number.value);
        }
        chainl::grow_stack(|| self.at(expression.span(), |this| this.compound(expression, branch)))
    }

    fn compound(&mut self, expression: &Expression<'_>, branch: Branch) -> Outcome<i64> {
        match expression {
            Expression::Number(number) => Ok(number.value),
            Expression::Word(word) => self.arithmetic_word(word),
            Expression::Variable(_) => {
                let referent = self.target(expression, branch)?;
                self.load(referent.as_ref())
            }
            Expression::Group(group) => self.evaluate(&group.inner, branch),
            Expression::Unary(unary) => self.unary(unary, branch),
            Expression::Chain(chain) => self.chain(chain, branch),
            Expression::Power(power) => {
                let base = self.evaluate(&power.base, branch)?;
                match self.evaluate(&power.exponent, branch)? {
                    exponent @ ..0 => Err(error::negative_exponent(exponent, self.site())),
                    exponent => Ok(raise(base, exponent)),
                }
            }
            Expression::Conditional(choice) => {
                let is_true = self.evaluate(&choice.condition, branch)? != 0;
                let then = self.evaluate(&choice.then, branch.only_if(is_true))?;
                let otherwise = self.evaluate(&choice.otherwise, branch.only_if(!is_true))?;
                Ok(if is_true { then } else { otherwise })
            }
            Expression::Assign(assign) => self.assignment(assign, branch),
        }
    }

    fn unary(&mut self, unary: &Unary<'_>, branch: Branch) -> Outcome<i64> {
        use UnaryOperator::*;
        let change = match unary.operator {
            Plus => return self.evaluate(&unary.operand, branch),
            Minus => return Ok(self.evaluate(&unary.operand, branch)?.wrapping_neg()),
            Not => return Ok((self.evaluate(&unary.operand, branch)? == 0).into()),
            Complement => return Ok(!self.evaluate(&unary.operand, branch)?),
            PreIncrement | PostIncrement => 1,
            PreDecrement | PostDecrement => -1,
        };
        let referent = self.target(&unary.operand, branch)?;
        let before = self.load(referent.as_ref())?;
        let after = self.store(referent.as_ref(), before.wrapping_add(change))?;
        Ok(if matches!(unary.operator, PreIncrement | PreDecrement) { after } else { before })
    }

    fn chain(&mut self, chain: &Chain<'_>, branch: Branch) -> Outcome<i64> {
        chain.links.iter().try_fold(self.evaluate(&chain.first, branch)?, |left, link| {
            let is_needed = match link.operator {
                BinaryOperator::And => left != 0,
                BinaryOperator::Or => left == 0,
                _ => true,
            };
            let right = self.evaluate(&link.operand, branch.only_if(is_needed))?;
            self.at(link.span, |this| this.apply(left, link.operator, right, branch))
        })
    }

    fn assignment(&mut self, assign: &Assign<'_>, branch: Branch) -> Outcome<i64> {
        let Some(operator) = assign.operator else {
            let value = self.evaluate(&assign.value, branch)?;
            let referent = self.target(&assign.target, branch)?;
            return self.store(referent.as_ref(), value);
        };
        let referent = self.target(&assign.target, branch)?;
        let left = self.load(referent.as_ref())?;
        let right = self.evaluate(&assign.value, branch)?;
        let value = self.apply(left, operator, right, branch)?;
        self.store(referent.as_ref(), value)
    }

    fn apply(
        &self,
        left: i64,
        operator: BinaryOperator,
        right: i64,
        branch: Branch,
    ) -> Outcome<i64> {
        use BinaryOperator::*;
        Ok(match operator {
            Divide | Remainder if right == 0 => match branch {
                Branch::Taken => return Err(error::division_by_zero(self.site())),
                Branch::Skipped => return self.apply(left, operator, 1, branch),
            },
            Comma => right,
            Or => (left != 0 || right != 0).into(),
            And => (left != 0 && right != 0).into(),
            BitOr => left | right,
            BitXor => left ^ right,
            BitAnd => left & right,
            Equal => (left == right).into(),
            NotEqual => (left != right).into(),
            Less => (left < right).into(),
            LessOrEqual => (left <= right).into(),
            Greater => (left > right).into(),
            GreaterOrEqual => (left >= right).into(),
            ShiftLeft => left.wrapping_shl(right as u32),
            ShiftRight => left.wrapping_shr(right as u32),
            Add => left.wrapping_add(right),
            Subtract => left.wrapping_sub(right),
            Multiply => left.wrapping_mul(right),
            Divide => left.wrapping_div(right),
            Remainder => left.wrapping_rem(right),
        })
    }

    /// The variable that an operand is, unless its branch is skipped.
    fn target<'n>(
        &mut self,
        operand: &Expression<'n>,
        branch: Branch,
    ) -> Outcome<Option<Referent<'n>>> {
        let Expression::Variable(reference) = operand else {
            return Err(error::not_a_variable(self.site()));
        };
        if branch == Branch::Skipped {
            return Ok(None);
        }
        let referent = match unexpanded_subscript(reference) {
            Some(subscript) => {
                let name = reference.parameter.to_string();
                self.referent_named(&[name.as_bytes(), b"[", subscript, b"]"].concat())?
            }
            None => self.referent(reference)?,
        };
        Ok(Some(referent))
    }

    /// The value of a variable, which is itself read as arithmetic.
    fn load(&mut self, referent: Option<&Referent<'_>>) -> Outcome<i64> {
        let Some(referent) = referent else { return Ok(0) };
        let text = match referent.pick(self.scope.get(&referent.name).as_deref()) {
            None => return self.note_unset(referent).map(|()| 0),
            Some(text) => match decimal(text) {
                Some(number) => return self.budget.scan(text).map(|()| number),
                None => self.budget.copy(text)?,
            },
        };
        // A variable whose value names it again may still come to an end, as in `n-- ? again : 0`.
        // So a self-reference is only blamed once the nesting limit is reached.
        let name = referent.to_string();
        let is_again = self.evaluating.contains(&name);
        self.evaluating.push(name);
        let outcome = self.computed(&text);
        self.evaluating.pop();
        outcome.map_err(|fault| match fault.code() {
            chainl::codes::LIMIT_NESTING if is_again => {
                error::names_itself(&referent.to_string(), self.site())
            }
            _ => fault,
        })
    }

    fn store(&mut self, referent: Option<&Referent<'_>>, value: i64) -> Outcome<i64> {
        match referent {
            Some(referent) if referent.element != Element::Impossible => {
                self.assign(referent, value.to_string().into()).map(|()| value)
            }
            _ => Ok(value),
        }
    }
}

/// The text of a subscript in computed arithmetic, if it has quotes or expansions still to go.
fn unexpanded_subscript<'a>(reference: &Reference<'a>) -> Option<&'a [u8]> {
    let Subscript::Key(key) = reference.subscript? else { return None };
    key.as_literal().filter(|text| text.find_byteset(b"\\$`'\"").is_some()).map(|text| &**text)
}

/// The value of the commonest text, which needs no parser.
fn decimal(text: &[u8]) -> Option<i64> {
    match text {
        [] | [b'0'] => Some(0),
        [b'1'..=b'9', ..] | [b'-', b'1'..=b'9', ..] => str::from_utf8(text).ok()?.parse().ok(),
        _ => None,
    }
}

fn raise(base: i64, exponent: i64) -> i64 {
    (0..i64::BITS - exponent.leading_zeros()).rev().fold(1, |power: i64, bit| {
        power.wrapping_mul(power).wrapping_mul(if exponent >> bit & 1 == 1 { base } else { 1 })
    })
}
