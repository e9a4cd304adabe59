//! The operand of `-perm`: a mode as chmod takes it, applied to no permissions at all.

use chainl::nom::combinator::{cond, peek, verify};
use chainl::nom::multi::fold_many0;
use chainl::prelude::*;
use chainl::text::ByteSet;

use super::{Chars, Read, any_of};
use crate::ast::{ModeMatch, Value};
use crate::dialect::{Dialect, GNU_FREEBSD};
use crate::error;

static OCTAL_DIGITS: ByteSet = ByteSet::new(b"01234567");

const EVERYONE: u16 = 0o7777;
const EXECUTE: u16 = 0o111;
const STICKY: u16 = 0o1000;
const OTHERS: u16 = STICKY | 0o007;
/// Stands for `X`, above the real bits.
const SEARCH: u16 = 0o10000;
const CLASSES: [(&str, u16); 4] = [("u", 0o4700), ("g", 0o2070), ("o", OTHERS), ("a", EVERYONE)];
/// Stands for copying the class `o`. The next two bits stand for `g` and `u`.
const COPY: u16 = SEARCH << 1;
/// Six permissions, and then the classes that can be copied.
const LETTERS: [(&str, u16); 9] = [
    ("r", 0o444),
    ("w", 0o222),
    ("x", EXECUTE),
    ("X", SEARCH),
    ("s", 0o6000),
    ("t", STICKY),
    ("u", COPY << 2),
    ("g", COPY << 1),
    ("o", COPY),
];

#[derive(Clone, Copy)]
enum Operation {
    Add,
    Remove,
    Set,
}

struct Change {
    classes: u16,
    operation: Operation,
    /// The permissions that it lists, and from [`COPY`] up the classes whose permissions it copies.
    letters: u16,
}

impl Change {
    /// BSD find gives `t` to every class but `o`, and never sets a bit for `X`.
    fn in_bsd(self) -> Self {
        let sticky = if self.classes == OTHERS { 0 } else { self.letters & STICKY };
        Self { classes: self.classes & !STICKY | sticky, letters: self.letters & !SEARCH, ..self }
    }

    fn apply(&self, mode: u16, is_directory: bool) -> u16 {
        let copies = (0..3).filter(|class| self.letters & COPY << class != 0);
        let copied = copies.fold(0, |all, class| all | mode >> (3 * class) & 0o7) * EXECUTE;
        let may_search = self.letters & SEARCH != 0 && (is_directory || mode & EXECUTE != 0);
        let bits = (self.letters | copied | if may_search { EXECUTE } else { 0 }) & self.classes;
        match self.operation {
            Operation::Add => mode | bits,
            Operation::Remove => mode & !bits,
            Operation::Set => mode & !self.classes | bits,
        }
    }
}

/// `permissions = [ "-" | "/" | "+" ] ( octal | clause { "," clause } )`
pub(super) fn permissions(input: Chars<'_>) -> Read<'_, Value> {
    let dialect = input.context().dialect;
    let is_numeric = input.byte(1).is_some_and(|next| OCTAL_DIGITS.contains(next));
    // A `+` is also an operator, as in `+x`. macOS takes it so unless a whole mode follows.
    let is_before_clause = || {
        let next = input.bytes()[1..].iter().find(|byte| !b"ugoa".contains(byte));
        next.is_some_and(|next| b"+-=".contains(next))
    };
    let matching = match (input.first(), dialect) {
        (Some(b'-'), _) => ModeMatch::All,
        (Some(b'/'), _) if GNU_FREEBSD.contains(dialect) => ModeMatch::Any,
        (Some(b'+'), Dialect::Bsd | Dialect::FreeBsd) => ModeMatch::Any,
        (Some(b'+'), Dialect::MacOs) if is_numeric || is_before_clause() => ModeMatch::Any,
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

/// `change = ("+" | "-" | "=") ( octal | "u" | "g" | "o" | { permission } )`. BSD find
/// takes classes and permissions in any mix.
fn change(input: Chars<'_>, classes: u16) -> Read<'_, Change> {
    let operation =
        symbol(&[("+", Operation::Add), ("-", Operation::Remove), ("=", Operation::Set)]);
    // Only GNU has digits here, without classes and at the end of a clause.
    let has_digits = classes == 0 && input.context().dialect == Dialect::Gnu;
    // With `peek`, unlike `ahead`, the error names what may follow.
    let numeric = || terminated(octal, commit(peek(alt((token(",").map(drop), end)))));
    let (permissions, copies) = LETTERS.split_at(6);
    let letters = alt((
        only_if(input.context().is_lax(), given(&LETTERS[..], union)),
        dispatch!(next_byte { b'0'..=b'7' if has_digits => numeric() }),
        label("a class", symbol(copies).map(|class| class.value)),
        given(permissions, union),
    ));
    let classes = if classes == 0 { EVERYONE } else { classes };
    (operation, letters)
        .map(|(operation, letters)| Change { classes, operation: operation.value, letters })
        .map(|change| if input.context().dialect.is_bsd() { change.in_bsd() } else { change })
        .parse(input)
}

/// The bits of any number of letters.
fn union<'a>(input: Chars<'a>, letters: &[(&'static str, u16)]) -> Read<'a, u16> {
    fold_many0(symbol(letters), || 0, |all, letter| all | letter.value).parse(input)
}
