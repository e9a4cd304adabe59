//! The flags of `s`.

use std::mem;

use chainl::prelude::*;

use super::argument::file_name;
use super::context::{Input, Output};
use super::regex::Modifiers;
use super::{end_of_command, gnu_only, number};
use crate::ast::Text;
use crate::error;

#[derive(Default)]
pub(super) struct Flags {
    pub(super) modifiers: Modifiers,
    pub(super) global: bool,
    pub(super) occurrence: Option<u64>,
    pub(super) print: bool,
    pub(super) execute: bool,
    pub(super) file: Option<Text>,
}

#[derive(Clone, Copy)]
enum Flag {
    Global,
    Print,
    Execute,
    IgnoreCase,
    Multiline,
    Occurrence(u64),
}

/// `flags = { flag } ( "w" file-name | end-of-command )`
pub(super) fn flags(input: Input<'_>, delimiter: u8) -> Output<'_, Flags> {
    let file = preceded(token("w"), file_name).map(Some);
    // This is the one command that sed lets end in CRLF.
    let no_file = alt((end_of_command, ahead(token("\r\n")).map(drop))).map(|()| None);
    let ending = alt((file, no_file)).or_fail(|place| error::unknown_flag(place, delimiter));
    let (rest, (all, file)) = (many0(spanned(flag)), ending).parse(input)?;
    let mut flags = Flags { file, ..Flags::default() };
    for flag in all {
        if let Err(fault) = flags.add(flag) {
            input.report(fault);
        }
    }
    Ok((rest, flags))
}

/// `flag = "g" | "p" | "e" | "i" | "I" | "m" | "M" | number`
fn flag(input: Input<'_>) -> Output<'_, Flag> {
    const OF_POSIX: &[(&str, Flag)] = &[("g", Flag::Global), ("p", Flag::Print)];
    const OF_GNU: &[(&str, Flag)] = &[
        ("e", Flag::Execute),
        ("i", Flag::IgnoreCase),
        ("I", Flag::IgnoreCase),
        ("m", Flag::Multiline),
        ("M", Flag::Multiline),
    ];
    let letter = alt((symbol(OF_POSIX), gnu_only("the flag", symbol(OF_GNU))));
    alt((letter.map(|letter| letter.value), number.map(Flag::Occurrence))).parse(input)
}

impl Flags {
    fn add(&mut self, Spanned { value, span }: Spanned<Flag>) -> Result<(), Diagnostic> {
        let once =
            |was_set, name| if was_set { Err(error::repeated_flag(name, span)) } else { Ok(()) };
        match value {
            Flag::Global => once(mem::replace(&mut self.global, true), "the flag `g`")?,
            Flag::Print => once(mem::replace(&mut self.print, true), "the flag `p`")?,
            Flag::Occurrence(0) => return Err(error::occurrence_zero(span)),
            Flag::Occurrence(number) => {
                once(self.occurrence.replace(number).is_some(), "a number")?
            }
            Flag::Execute => self.execute = true,
            Flag::IgnoreCase => self.modifiers.ignore_case = Some(span),
            Flag::Multiline => self.modifiers.multiline = Some(span),
        }
        Ok(())
    }
}
