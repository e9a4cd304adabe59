//! Every diagnostic of this crate. Those about commands and blocks are here.

mod address;
mod argument;
mod delimited;
mod regex;

use chainl::text::{backquote, plain_punctuation};
use chainl::{Diagnostic, Source, Span};

pub(crate) use self::address::*;
pub(crate) use self::argument::*;
pub(crate) use self::delimited::*;
pub(crate) use self::regex::*;
use crate::parse::Input;
use crate::{codes, scan};

const CRLF: &str =
    "the script has Windows line ends, and sed takes the CR for text: save it with LF";
const SLASH_IN_ADDRESS: &str =
    r"a `/` ends the address: write it as `\/`, or choose another delimiter, as in `\|/usr/bin|d`";

/// The empty span right before `place`.
fn before(place: impl Source) -> Span {
    place.span_to(place)
}

/// "expected …, found …", with the label where the missing thing belongs.
fn missing(code: &'static str, what: &str, place: Input<'_>) -> Diagnostic {
    Diagnostic::error(code, format!("expected {what}, found {}", place.describe_token()))
        .with_label(before(place), "it belongs here")
}

/// Advice for a character that an editor or a shell put in, or left in.
fn foreign_character(place: Input<'_>) -> Option<&'static str> {
    match bstr::decode_utf8(place.bytes()).0? {
        '\r' => Some(CRLF),
        '\u{feff}' => Some("this is a byte-order mark: save the script without it"),
        '\'' | '"' => Some("quotes are for the shell, and must not reach sed"),
        other => plain_punctuation(other)
            .map(|_| "this is a typographic character, as from a web page: type it again"),
    }
}

fn with_help(error: Diagnostic, help: Option<&str>) -> Diagnostic {
    match help {
        Some(help) => error.with_help(help),
        None => error,
    }
}

/// Advice for what looks like the rest of a path, after a `/` that ended an address.
fn path_in_address(place: Input<'_>) -> Option<&'static str> {
    let mut near = place.behind().iter().rev().take(2);
    (near.any(|byte| *byte == b'/') && scan::has_slash_ahead(place.bytes()))
        .then_some(SLASH_IN_ADDRESS)
}

/// What is wrong with whatever stands where a command's letter is due.
pub(crate) fn no_command(place: Input<'_>) -> Diagnostic {
    match place.first() {
        Some(b'}') if place.open_block().is_none() => {
            Diagnostic::error(codes::UNOPENED_BLOCK, "`}` closes no block")
                .with_label(place.token_span(), "there is no `{` for it")
        }
        None | Some(b'\n' | b';' | b'}') => missing(codes::MISSING_COMMAND, "a command", place)
            .with_help("an address only selects lines: `p` prints them, and `d` deletes them"),
        Some(byte) => {
            let message = format!("unknown command {}", place.describe_token());
            let error = Diagnostic::error(codes::UNKNOWN_COMMAND, message)
                .with_label(place.token_span(), "expected a command, such as `s`, `p` or `d`");
            let is_after_digit = place.behind().last().is_some_and(u8::is_ascii_digit);
            let help = match byte {
                b',' => Some("a `,` stands between two addresses, as in `1,5p`"),
                b'-' if is_after_digit => Some("a range has a comma, as in `1,5p`"),
                _ => foreign_character(place).or_else(|| path_in_address(place)),
            };
            with_help(error, help)
        }
    }
}

pub(crate) fn extra_characters(place: Input<'_>) -> Diagnostic {
    let message = format!("expected the end of the command, found {}", place.describe_token());
    let error = Diagnostic::error(codes::EXTRA_CHARACTERS, message)
        .with_label(place.token_span(), "the command is complete before this");
    let help = foreign_character(place).or_else(|| path_in_address(place));
    error.with_help(help.unwrap_or("a `;` or a newline separates commands, and `{ }` groups them"))
}

pub(crate) fn repeated_negation(extra: Span) -> Diagnostic {
    Diagnostic::error(codes::EXTRA_CHARACTERS, "a command can have only one `!`")
        .with_label(extra, "remove this")
        .with_suggestion("")
}

pub(crate) fn unclosed_block(opener: Span) -> Diagnostic {
    Diagnostic::error(codes::UNCLOSED_BLOCK, "`{` is not closed")
        .with_label(opener, "no `}` closes this before the end of the script")
        .with_incomplete(true)
}

pub(crate) fn swallowed_brace(opener: Span, brace: Span) -> Diagnostic {
    Diagnostic::error(codes::UNCLOSED_BLOCK, "`{` is not closed")
        .with_label(brace, "this is part of the argument, which goes to the end of the line")
        .with_label(opener, "opened here")
        .with_help("put the `}` on a line of its own, or in another `-e`")
        .with_suggestion("\n}")
}

pub(crate) fn removed_command(span: Span) -> Diagnostic {
    Diagnostic::warning(codes::REMOVED_COMMAND, "GNU sed no longer runs `L`")
        .with_label(span, "sed aborts when it gets here")
        .with_help("`fmt` fills paragraphs, and `l` shows a line with escapes")
}

pub(crate) fn other_dialect(what: &str, written: Input<'_>) -> Diagnostic {
    gnu_form(&format!("{what} {}", backquote(written.bytes())), written.span())
}

pub(crate) fn gnu_form(what: &str, span: Span) -> Diagnostic {
    Diagnostic::error(codes::OTHER_DIALECT, format!("POSIX sed does not take {what}"))
        .with_label(span, "this needs GNU sed")
}
