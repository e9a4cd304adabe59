//! Operands that pick from a list.

use chainl::nom::combinator::rest;
use chainl::prelude::*;

use super::{Chars, Read, ignored};
use crate::ast::{FileType, RegexSyntax, Timestamp, Value};
use crate::dialect::{Dialect, GNU};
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

const REGEX_TYPES: [(&str, RegexSyntax); 13] = [
    ("posix-extended", RegexSyntax::PosixExtended),
    ("posix-basic", RegexSyntax::PosixBasic),
    ("posix-egrep", RegexSyntax::Egrep),
    ("egrep", RegexSyntax::Egrep),
    ("grep", RegexSyntax::Grep),
    ("sed", RegexSyntax::PosixBasic),
    ("ed", RegexSyntax::PosixBasic),
    ("emacs", RegexSyntax::Emacs),
    ("awk", RegexSyntax::Awk),
    ("gnu-awk", RegexSyntax::GnuAwk),
    ("posix-awk", RegexSyntax::PosixAwk),
    ("posix-minimal-basic", RegexSyntax::PosixMinimalBasic),
    ("findutils-default", RegexSyntax::FindutilsDefault),
];

/// `types = letter { "," letter } | letter ignored`. POSIX and BSD have no lists.
pub(super) fn types(input: Chars<'_>) -> Read<'_, Value> {
    let dialect = input.context().dialect;
    // GNU find has `D` only where it is built for Solaris.
    let letters = match dialect {
        Dialect::Gnu | Dialect::Posix => &FILE_TYPES[..7],
        Dialect::Bfs => &FILE_TYPES,
        _ => &FILE_TYPES[..8],
    };
    let list = separated_list1(token(","), commit(symbol(letters)));
    let only = terminated(symbol(letters), given(input, ignored)).map(|only| vec![only]);
    alt((only_if(GNU.contains(dialect), list), only))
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

/// `regex-type`: one of the names. For `help`, bfs lists them.
pub(super) fn regex_type(input: Chars<'_>) -> Read<'_, Value> {
    let is_help = input.context().dialect == Dialect::Bfs && input.bytes() == b"help";
    let named = lookup_by(rest, |typed| REGEX_TYPES.iter().find(|row| row.0.as_bytes() == typed))
        .or_fail(|typed: Chars<'_>| {
            error::unknown_regex_type(typed.bytes(), typed.span(), &REGEX_TYPES.map(|row| row.0))
        })
        .map(|row| Value::RegexType { syntax: row.value.1 });
    alt((only_if(is_help, rest.map(|_| Value::Text)), named)).parse(input)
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
