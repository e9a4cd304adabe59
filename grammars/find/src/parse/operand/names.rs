//! Operands that pick from a list.

use chainl::prelude::*;

use super::{Chars, Read, refuse};
use crate::ast::{FileType, RegexSyntax, Timestamp, Value};
use crate::dialect::{Dialect, Dialects, GNU, GNU_ONLY};
use crate::error;

const FILE_TYPES: [(&str, FileType); 9] = [
    ("f", FileType::File),
    ("d", FileType::Directory),
    ("l", FileType::Symlink),
    ("b", FileType::BlockDevice),
    ("c", FileType::CharacterDevice),
    ("p", FileType::Fifo),
    ("s", FileType::Socket),
    ("w", FileType::Whiteout),
    ("D", FileType::Door),
];

const REGEX_TYPES: [(&str, RegexSyntax, Dialects); 13] = [
    ("posix-extended", RegexSyntax::PosixExtended, GNU),
    ("posix-basic", RegexSyntax::PosixBasic, GNU),
    ("posix-egrep", RegexSyntax::Egrep, GNU_ONLY),
    ("egrep", RegexSyntax::Egrep, GNU_ONLY),
    ("grep", RegexSyntax::Grep, GNU),
    ("sed", RegexSyntax::PosixBasic, GNU),
    ("ed", RegexSyntax::PosixBasic, GNU),
    ("emacs", RegexSyntax::Emacs, GNU),
    ("awk", RegexSyntax::Awk, GNU_ONLY),
    ("gnu-awk", RegexSyntax::GnuAwk, GNU_ONLY),
    ("posix-awk", RegexSyntax::PosixAwk, GNU_ONLY),
    ("posix-minimal-basic", RegexSyntax::PosixMinimalBasic, GNU_ONLY),
    ("findutils-default", RegexSyntax::FindutilsDefault, GNU_ONLY),
];

/// `types = letter { "," letter }`. POSIX and BSD have no lists.
pub(super) fn types(input: Chars<'_>, dialect: Dialect) -> Read<'_, Value> {
    // GNU find has `D` only where it is built for Solaris.
    let letters = match dialect {
        Dialect::Gnu | Dialect::Posix => &FILE_TYPES[..7],
        Dialect::Bsd => &FILE_TYPES[..8],
        Dialect::Bfs => &FILE_TYPES,
    };
    let (rest, listed) = match dialect {
        Dialect::Posix | Dialect::Bsd => symbol(letters).map(|only| vec![only]).parse(input)?,
        _ => separated_list1(token(","), commit(symbol(letters))).parse(input)?,
    };
    let mut types = Vec::new();
    for letter in listed {
        if !types.contains(&letter.value) {
            types.push(letter.value);
        } else if dialect == Dialect::Gnu {
            let repeat = input.advance(letter.span.range().start);
            return refuse(repeat, repeat.advance(1), "this type is in the list already");
        }
    }
    Ok((rest, Value::Types { types }))
}

/// `regex-type`: one of the dialect's names.
pub(super) fn regex_type(input: Chars<'_>, dialect: Dialect) -> Read<'_, Value> {
    let rest = input.advance(input.len());
    let offered = REGEX_TYPES.iter().filter(|(_, _, dialects)| dialects.contains(&dialect));
    match offered.clone().find(|(name, ..)| name.as_bytes() == input.bytes()) {
        Some(&(_, syntax, _)) => Ok((rest, Value::RegexType { syntax })),
        None => {
            let names: Vec<&str> = offered.map(|(name, ..)| *name).collect();
            input.fail(error::unknown_regex_type(input.bytes(), input.span_to(rest), &names))
        }
    }
}

/// What the last two letters of `-newerXY` say about its operand.
pub(super) fn reference(name: &str) -> Value {
    let mut times = name.bytes().rev().map(|letter| match letter {
        b'a' => Some(Timestamp::Access),
        b'B' => Some(Timestamp::Birth),
        b'c' => Some(Timestamp::Change),
        b'm' => Some(Timestamp::Modification),
        _ => None,
    });
    match (times.next().flatten(), times.next().flatten()) {
        (against, Some(time)) => Value::Reference { time, against },
        _ => Value::Text,
    }
}
