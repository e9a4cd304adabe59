//! Printing `[[ ... ]]`.

use super::Printer;
use crate::ast::{Condition, Connective};
use crate::spelling::{BINARY_TESTS, UNARY_TESTS, spelling};

impl<'a> Printer<'_, 'a> {
    pub(super) fn condition(&mut self, condition: &Condition<'a>) -> &mut Self {
        chainl::grow_stack(|| match *condition {
            Condition::Word(word) => self.word(word),
            Condition::Unary(test) => {
                self.put(spelling(UNARY_TESTS, test.operator)).put(" ").word(&test.operand)
            }
            Condition::Binary(test) => {
                let operator = spelling(BINARY_TESTS, test.operator);
                self.word(&test.left).put(" ").put(operator).put(" ").word(&test.right)
            }
            Condition::Not(negated) => self.put("! ").condition(&negated.operand),
            Condition::Group(group) => self.put("( ").condition(&group.inner).put(" )"),
            Condition::Chain(chain) => {
                chain.operands.iter().enumerate().fold(self, |printer, (index, operand)| {
                    printer.put_if(index > 0, connective(chain.operator)).condition(operand)
                })
            }
        })
    }
}

pub(super) fn connective(operator: Connective) -> &'static str {
    match operator {
        Connective::And => " && ",
        Connective::Or => " || ",
    }
}
