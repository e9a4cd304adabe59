//! The choice of a command by its letter.

use chainl::prelude::*;

use super::argument::{comment, file_name, label_name, shell_command, text};
use super::block::braces;
use super::context::{Input, Output};
use super::substitution::{substitution, transliteration};
use super::{end_of_command, gnu_only, number};
use crate::ast::Action;
use crate::{error, scan};

/// `action = block | letter arguments`
pub(super) fn action(input: Input<'_>) -> Output<'_, Action> {
    // Blocks nest, so the large frame of the other choice is kept out of the cycle.
    alt((braces, lettered)).or_fail(error::no_command).parse(input)
}

/// A command's letter, and what that letter takes.
fn lettered(input: Input<'_>) -> Output<'_, Action> {
    dispatch!(next_byte {
        b'#' => preceded(letter, comment).map(|text| Action::Comment { text }),
        b':' => preceded(letter, definition),
        b'b' => preceded(letter, label_name).map(|label| Action::Branch { label }),
        b't' => preceded(letter, label_name).map(|label| Action::BranchIfReplaced { label }),
        b'T' => preceded(gnu_letter, label_name)
            .map(|label| Action::BranchUnlessReplaced { label }),
        b'a' => preceded(letter, text).map(|text| Action::Append { text }),
        b'i' => preceded(letter, text).map(|text| Action::Insert { text }),
        b'c' => preceded(letter, text).map(|text| Action::Change { text }),
        b'e' => preceded(gnu_letter, shell_command).map(|command| Action::Execute { command }),
        b'r' => preceded(letter, file_name).map(|file| Action::ReadFile { file }),
        b'R' => preceded(gnu_letter, file_name).map(|file| Action::ReadLine { file }),
        b'w' => preceded(letter, file_name).map(|file| Action::Write { file }),
        b'W' => preceded(gnu_letter, file_name).map(|file| Action::WriteFirstLine { file }),
        b's' => preceded(letter, substitution),
        b'y' => complete(preceded(letter, transliteration)),
        b'q' => numbered(letter).map(|status| Action::Quit { status }),
        b'Q' => numbered(gnu_letter).map(|status| Action::QuitSilently { status }),
        b'l' => numbered(letter).map(|width| Action::List { width }),
        b'L' => fill,
        b'v' => version,
        b'F' => bare(gnu_letter, Action::PrintFileName),
        b'z' => bare(gnu_letter, Action::Clear),
        b'=' => bare(letter, Action::PrintLineNumber),
        b'p' => bare(letter, Action::Print),
        b'P' => bare(letter, Action::PrintFirstLine),
        b'd' => bare(letter, Action::Delete),
        b'D' => bare(letter, Action::DeleteFirstLine),
        b'n' => bare(letter, Action::Next),
        b'N' => bare(letter, Action::AppendNext),
        b'h' => bare(letter, Action::Hold),
        b'H' => bare(letter, Action::AppendToHold),
        b'g' => bare(letter, Action::Get),
        b'G' => bare(letter, Action::AppendFromHold),
        b'x' => bare(letter, Action::Exchange),
    })
    .parse(input)
}

/// The letter that the choice was made by.
fn letter(input: Input<'_>) -> Output<'_, Span> {
    measured(1).map(Input::span).parse(input)
}

/// The same, for a command that POSIX lacks.
fn gnu_letter(input: Input<'_>) -> Output<'_, Span> {
    gnu_only("the command", letter).parse(input)
}

/// `complete = command end-of-command`
fn complete<'a, O>(command: impl Production<Input<'a>, O>) -> impl Production<Input<'a>, O> {
    terminated(command, end_of_command.or_fail(error::extra_characters))
}

/// `bare = letter end-of-command`
fn bare<'a>(
    letter: impl Production<Input<'a>, Span>,
    action: Action,
) -> impl Production<Input<'a>, Action> {
    complete(letter).map(move |_| action.clone())
}

/// `numbered = letter [ number ] end-of-command`
fn numbered<'a>(
    letter: impl Production<Input<'a>, Span>,
) -> impl Production<Input<'a>, Option<u64>> {
    complete(preceded(letter, opt(gnu_only("the argument", number))))
}

/// `definition = label`, after a `:`.
fn definition(input: Input<'_>) -> Output<'_, Action> {
    label_name
        .try_build(|name, _| name.ok_or_else(|| error::missing_label(input.skip_trivia())))
        .map(|name| Action::Label { name })
        .parse(input)
}

/// `fill = "L" [ number ] end-of-command`
fn fill(input: Input<'_>) -> Output<'_, Action> {
    numbered(gnu_letter)
        .build(|width, at| {
            at.report(error::removed_command(at.span()));
            Action::Fill { width }
        })
        .parse(input)
}

/// `version = "v" [ label ]`
fn version(input: Input<'_>) -> Output<'_, Action> {
    preceded(gnu_letter, label_name)
        .build(|version, at| {
            if let Some(newer) = version.as_ref().filter(|it| scan::is_newer_version(it.as_bytes()))
            {
                at.report(error::newer_version(newer));
            }
            Action::Version { version }
        })
        .parse(input)
}
