//! Sizes and modes that match other files than they seem to.

use super::{Report, Survey};
use crate::ast::{BLOCK, Comparison, Keyword, ModeMatch, Operand, Primary, Value};
use crate::dialect::GNU;
use crate::error;

const OWNER_READS: u16 = 0o400;
const OWNER: u16 = 0o700;

pub(super) fn check(survey: &Survey<'_>, report: Report<'_>) {
    let dialect = survey.command.dialect;
    if let Some([bare, with_unit]) = mixed_sizes(survey) {
        report(error::mixed_sizes(bare, with_unit, dialect));
    }
    for primary in survey.all(&[Keyword::Size, Keyword::Perm]) {
        let [Operand { argument, value }] = &primary.operands[..] else { continue };
        match *value {
            Value::Size { comparison: Comparison::Less, amount: 1, unit: unit @ 1024.. }
                if GNU.contains(dialect) =>
            {
                report(error::rounded_size(argument, unit, dialect));
            }
            Value::Mode { matching: ModeMatch::Exact, bits, directory_bits } => {
                // Whoever writes `111` in octal may well mean all of the mode.
                let is_octal = argument.text().first().is_some_and(u8::is_ascii_digit);
                let telling = if is_octal { OWNER } else { OWNER_READS };
                if bits != 0 && bits == directory_bits && bits & telling == 0 {
                    report(error::exact_mode(argument, bits));
                }
            }
            Value::Mode { matching, bits: 0, directory_bits: 0 } => {
                let matches_all = matching == ModeMatch::All || !dialect.is_bsd();
                report(error::empty_mode(primary, argument, matches_all));
            }
            _ => {}
        }
    }
}

/// A `-size` without a unit and one with. BSD find keeps one setting for whether to count blocks.
fn mixed_sizes<'a>(survey: &Survey<'a>) -> Option<[&'a Primary; 2]> {
    let first = |is_bare| {
        survey.all(&[Keyword::Size]).find(|size| {
            match size.value() {
                // No blocks are no bytes.
                Some(Value::Size { unit: BLOCK, amount, .. }) => is_bare && *amount > 0,
                Some(Value::Size { .. }) => !is_bare,
                _ => false,
            }
        })
    };
    survey.command.dialect.is_bsd().then(|| Some([first(true)?, first(false)?]))?
}
