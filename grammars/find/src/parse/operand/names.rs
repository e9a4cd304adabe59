//! Operands that pick from a list.

use chainl::nom::combinator::rest;
use chainl::prelude::*;

use super::{Chars, Read};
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
pub(super) fn types(input: Chars<'_>) -> Read<'_, Value> {
    let dialect = input.context().dialect;
    // GNU find has `D` only where it is built for Solaris.
    let letters = match dialect {
        Dialect::Gnu | Dialect::Posix => &FILE_TYPES[..7],
        Dialect::Bsd => &FILE_TYPES[..8],
        Dialect::Bfs => &FILE_TYPES,
    };
    let list = separated_list1(token(","), commit(symbol(letters)));
    let only = symbol(letters).map(|only| vec![only]);
    alt((only_if(GNU.contains(&dialect), list), only))
        .try_build(|listed, _| {
            let mut types = Vec::new();
            for letter in listed {
                if !types.contains(&letter.value) {
                    types.push(letter.value);
                } else if dialect == Dialect::Gnu {
                    return Err(error::bad_part(letter.span, "this type is in the list already"));
                }
            }
            Ok(Value::Types { types })
        })
        .parse(input)
}

/// `regex-type`: one of the dialect's names.
pub(super) fn regex_type(input: Chars<'_>) -> Read<'_, Value> {
    let offered = || REGEX_TYPES.iter().filter(|row| row.2.contains(&input.context().dialect));
    let names = || offered().map(|row| row.0).collect::<Vec<_>>();
    lookup_by(rest, |typed| offered().find(|row| row.0.as_bytes() == typed))
        .or_fail(|typed: Chars<'_>| {
            error::unknown_regex_type(typed.bytes(), typed.span(), &names())
        })
        .map(|row| Value::RegexType { syntax: row.value.1 })
        .parse(input)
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
