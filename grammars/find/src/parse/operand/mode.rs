//! The operand of `-perm`: a mode as chmod takes it, applied to no permissions at all.

use chainl::nom::combinator::{cond, peek, verify};
use chainl::nom::multi::fold_many0;
use chainl::prelude::*;
use chainl::text::ByteSet;

use super::{Chars, Read, any_of};
use crate::ast::{ModeMatch, Value};
use crate::dialect::Dialect;
use crate::error;

static OCTAL_DIGITS: ByteSet = ByteSet::new(b"01234567");

const EVERYONE: u16 = 0o7777;
const EXECUTE: u16 = 0o111;
/// Stands for `X`, above the real bits.
const SEARCH: u16 = 0o10000;
const CLASSES: [(&str, u16); 4] = [("u", 0o4700), ("g", 0o2070), ("o", 0o1007), ("a", EVERYONE)];
const PERMISSIONS: [(&str, u16); 6] =
    [("r", 0o444), ("w", 0o222), ("x", EXECUTE), ("X", SEARCH), ("s", 0o6000), ("t", 0o1000)];

#[derive(Clone, Copy)]
enum Operation {
    Add,
    Remove,
    Set,
}

#[derive(Clone, Copy)]
enum Bits {
    Listed(u16),
    /// Those of the class that is this many bits from the right.
    Copied(u8),
}

struct Change {
    classes: u16,
    operation: Operation,
    bits: Bits,
}

impl Change {
    fn apply(&self, mode: u16, is_directory: bool) -> u16 {
        let bits = match self.bits {
            Bits::Copied(shift) => (mode >> shift & 0o7) * EXECUTE,
            Bits::Listed(bits) if bits & SEARCH != 0 && (is_directory || mode & EXECUTE != 0) => {
                bits | EXECUTE
            }
            Bits::Listed(bits) => bits,
        } & self.classes;
        match self.operation {
            Operation::Add => mode | bits,
            Operation::Remove => mode & !bits,
            Operation::Set => mode & !self.classes | bits,
        }
    }
}

/// `permissions = [ "-" | "/" | "+" ] ( octal | clause { "," clause } )`
pub(super) fn permissions(input: Chars<'_>) -> Read<'_, Value> {
    let is_numeric = input.byte(1).is_some_and(|next| OCTAL_DIGITS.contains(next));
    let matching = match (input.first(), input.context().dialect) {
        (Some(b'-'), _) => ModeMatch::All,
        (Some(b'/'), Dialect::Gnu | Dialect::Bfs) | (Some(b'+'), Dialect::Bsd) => ModeMatch::Any,
        (Some(b'+'), Dialect::Bfs) if is_numeric => ModeMatch::Any,
        (Some(b'+'), Dialect::Gnu) if is_numeric => {
            return input.fail(error::obsolete_perm(input.token_span(), &input.bytes()[1..]));
        }
        _ => ModeMatch::Exact,
    };
    let symbolic = separated_list1(token(","), commit(clause)).map(|clauses| {
        [false, true].map(|is_directory| {
            clauses.iter().flatten().fold(0, |mode, change| change.apply(mode, is_directory))
        })
    });
    let prefix = cond(matching != ModeMatch::Exact, measured(1));
    preceded(prefix, alt((octal.map(|bits| [bits; 2]), symbolic)))
        .map(|[bits, directory_bits]| Value::Mode { matching, bits, directory_bits })
        .parse(input)
}

/// `octal = octal-digit { octal-digit }`, up to 7777.
fn octal(input: Chars<'_>) -> Read<'_, u16> {
    let wrong = |digit: Chars<'_>| error::bad_part(digit.token_span(), "not an octal digit");
    let digits = terminated(any_of(&OCTAL_DIGITS), not_ahead(keyword(&["8", "9"])).or_fail(wrong));
    label("an octal digit", verify(digits, |digits: &str| !digits.is_empty()))
        .try_build(|digits, at| match u16::from_str_radix(digits, 8) {
            Ok(bits @ ..=EVERYONE) => Ok(bits),
            _ => Err(error::bad_part(at.span(), "a mode is at most 7777")),
        })
        .parse(input)
}

/// `clause = { class } change { change }`
fn clause(input: Chars<'_>) -> Read<'_, Vec<Change>> {
    given(&CLASSES[..], union).flat_map(|classes| many1(given(classes, change))).parse(input)
}

/// `change = ("+" | "-" | "=") ( octal | "u" | "g" | "o" | { permission } )`
fn change(input: Chars<'_>, classes: u16) -> Read<'_, Change> {
    let operation =
        symbol(&[("+", Operation::Add), ("-", Operation::Remove), ("=", Operation::Set)]);
    // Only GNU has digits here, without classes and at the end of a clause.
    let has_digits = classes == 0 && input.context().dialect == Dialect::Gnu;
    // With `peek`, unlike `ahead`, the error names what may follow.
    let numeric = || terminated(octal, commit(peek(alt((token(",").map(drop), end)))));
    let copied = symbol(&[("u", 6), ("g", 3), ("o", 0)]).map(|shift| Bits::Copied(shift.value));
    let bits = alt((
        dispatch!(next_byte { b'0'..=b'7' if has_digits => numeric().map(Bits::Listed) }),
        label("a class", copied),
        given(&PERMISSIONS[..], union).map(Bits::Listed),
    ));
    let classes = if classes == 0 { EVERYONE } else { classes };
    (operation, bits)
        .map(|(operation, bits)| Change { classes, operation: operation.value, bits })
        .parse(input)
}

/// The bits of any number of letters.
fn union<'a>(input: Chars<'a>, letters: &[(&'static str, u16)]) -> Read<'a, u16> {
    fold_many0(symbol(letters), || 0, |all, letter| all | letter.value).parse(input)
}
