//! Printing `[[ ... ]]`.

use super::Printer;
use crate::ast::{BinaryTestOperator, Condition, Connective, UnaryTestOperator};

impl<'a> Printer<'_, 'a> {
    pub(super) fn condition(&mut self, condition: &Condition<'a>) -> &mut Self {
        chainl::grow_stack(|| match *condition {
            Condition::Word(word) => self.word(word),
            Condition::Unary(test) => self.put(unary(test.operator)).put(" ").word(&test.operand),
            Condition::Binary(test) => {
                self.word(&test.left).put(" ").put(binary(test.operator)).put(" ").word(&test.right)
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

fn unary(operator: UnaryTestOperator) -> &'static str {
    use UnaryTestOperator::*;
    match operator {
        Exists => "-e",
        BlockDevice => "-b",
        CharacterDevice => "-c",
        Directory => "-d",
        RegularFile => "-f",
        SetGroupId => "-g",
        SymbolicLink => "-h",
        Sticky => "-k",
        NamedPipe => "-p",
        Readable => "-r",
        NonEmptyFile => "-s",
        Terminal => "-t",
        SetUserId => "-u",
        Writable => "-w",
        Executable => "-x",
        OwnedByGroup => "-G",
        ModifiedSinceRead => "-N",
        OwnedByUser => "-O",
        Socket => "-S",
        OptionSet => "-o",
        VariableSet => "-v",
        NameReference => "-R",
        Empty => "-z",
        NonEmpty => "-n",
    }
}

fn binary(operator: BinaryTestOperator) -> &'static str {
    use BinaryTestOperator::*;
    match operator {
        Matches => "==",
        DoesNotMatch => "!=",
        MatchesRegex => "=~",
        SortsBefore => "<",
        SortsAfter => ">",
        Equal => "-eq",
        NotEqual => "-ne",
        Less => "-lt",
        LessOrEqual => "-le",
        Greater => "-gt",
        GreaterOrEqual => "-ge",
        Newer => "-nt",
        Older => "-ot",
        SameFile => "-ef",
    }
}
