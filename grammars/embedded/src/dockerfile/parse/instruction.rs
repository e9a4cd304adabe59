//! The grammar of one instruction, once its lines are joined.

use chainl::lexical::Lexicon;
use chainl::prelude::*;
use chainl::{Context, suggest};

use super::exec_form::{exec_form, looks_like_exec_form};
use crate::dockerfile::ast::{Form, Instruction, Kind, Purpose, Word};
use crate::dockerfile::scan;
use crate::error;

#[derive(Clone, Copy)]
pub(super) struct Words;

impl Context for Words {
    const LEXICON: Lexicon = Lexicon::new().with_spaces(scan::BLANKS).ignoring_case();
    const END: &'static str = "the end of the instruction";
}

pub(super) type Input<'a> = Text<'a, Words>;
pub(super) type Output<'a, O> = TextResult<'a, O, Words>;

type Arguments = for<'a> fn(Input<'a>) -> Output<'a, Kind>;

/// Each instruction, with the production of what follows its name.
const INSTRUCTIONS: [(&str, Arguments); 18] = [
    ("RUN", |input| preceded(flags, given(Purpose::Run, command)).parse(input)),
    ("CMD", |input| preceded(flags, given(Purpose::Cmd, command)).parse(input)),
    ("ENTRYPOINT", |input| preceded(flags, given(Purpose::Entrypoint, command)).parse(input)),
    ("HEALTHCHECK", healthcheck),
    ("SHELL", shell),
    ("FROM", from),
    ("ARG", |input| remainder.map(Kind::Arg).parse(input)),
    ("COPY", copy),
    ("ADD", copy),
    ("ENV", other),
    ("EXPOSE", other),
    ("LABEL", other),
    ("MAINTAINER", other),
    ("ONBUILD", other),
    ("STOPSIGNAL", other),
    ("USER", other),
    ("VOLUME", other),
    ("WORKDIR", other),
];

/// `instruction = [ "ONBUILD" ] [ name arguments ]`
pub(super) fn instruction(input: Input<'_>) -> Output<'_, Instruction> {
    let named = |input| name(input).and_then(|(rest, arguments)| arguments(rest));
    (opt(whole_word("ONBUILD")), alt((end.map(|()| Kind::Other), named)))
        .map(|(onbuild, kind)| Instruction { is_trigger: onbuild.is_some(), kind })
        .parse(input)
}

fn name(input: Input<'_>) -> Output<'_, Arguments> {
    run_of(&scan::NOT_BLANK)
        .try_build(|word: Input<'_>, at| {
            let typed = word.bytes().to_ascii_uppercase();
            let found = INSTRUCTIONS.iter().find(|(name, _)| name.as_bytes() == typed);
            found.map(|(_, arguments)| *arguments).ok_or_else(|| {
                // A word in lower case is likelier a command whose line lost its way, as `cd` is.
                let names = INSTRUCTIONS.map(|(name, _)| name);
                let nearest = suggest(&typed, names).filter(|_| typed == word.bytes());
                error::unknown_instruction(word.bytes(), at.span(), nearest)
            })
        })
        .parse(input)
}

/// `command = exec-form | shell-form`
fn command(input: Input<'_>, purpose: Purpose) -> Output<'_, Kind> {
    remainder
        .build(|text, at| match exec_form(&text, input.limits()) {
            Ok(arguments) => Kind::Command(purpose, Form::Exec(arguments)),
            Err(cause) if looks_like_exec_form(&text) => {
                at.report(error::not_json(&cause, false));
                Kind::Other
            }
            Err(_) => Kind::Command(purpose, Form::Shell(text)),
        })
        .parse(input)
}

/// `healthcheck = flags ( "CMD" command | "NONE" )`
fn healthcheck(input: Input<'_>) -> Output<'_, Kind> {
    let test = preceded(whole_word("CMD"), given(Purpose::Healthcheck, command));
    preceded(flags, alt((test, other))).parse(input)
}

/// `shell = exec-form`
fn shell(input: Input<'_>) -> Output<'_, Kind> {
    remainder
        .build(|text, at| {
            let refuse = |cause| at.report(error::not_json(&cause, true));
            Kind::Shell(exec_form(&text, input.limits()).map_err(refuse).unwrap_or_default())
        })
        .parse(input)
}

/// `from = flags image [ "AS" name ]`
fn from(input: Input<'_>) -> Output<'_, Kind> {
    terminated((flags, opt(word), opt(preceded(whole_word("AS"), word))), remainder)
        .map(|(flags, image, name)| Kind::From { flags, image, name })
        .parse(input)
}

fn copy(input: Input<'_>) -> Output<'_, Kind> {
    remainder.map(Kind::Copy).parse(input)
}

fn other(input: Input<'_>) -> Output<'_, Kind> {
    remainder.map(|_| Kind::Other).parse(input)
}

/// `flags = { "--" word } [ "--" ]`
fn flags(input: Input<'_>) -> Output<'_, Vec<Word>> {
    let flag = preceded((not_ahead(whole_word("--")), ahead(token("--"))), word);
    terminated(many0(flag), opt(whole_word("--"))).parse(input)
}

/// A word, in which quotes and backslashes protect blanks.
pub(super) fn word(input: Input<'_>) -> Output<'_, Word> {
    let start = input.skip_trivia();
    preceded(not_ahead(end), measured(scan::quoted_word(start.bytes()))).map(keep).parse(start)
}

/// `spelling` in any case, with a blank or the end after it.
fn whole_word<'a>(spelling: &'static str) -> impl Production<Input<'a>, ()> {
    let is_it = move |word: &[u8]| word.eq_ignore_ascii_case(spelling.as_bytes()).then_some(());
    lookup_by(run_of(&scan::NOT_BLANK), is_it).map(drop)
}

/// All that is left, without the blanks around it.
fn remainder(input: Input<'_>) -> Output<'_, Word> {
    let start = input.skip_trivia();
    let length = start.bytes().iter().rposition(|byte| scan::NOT_BLANK.contains(*byte));
    measured(length.map_or(0, |last| last + 1)).map(keep).parse(start)
}

fn keep(text: Input<'_>) -> Word {
    Derived::from(text).into_argument()
}
