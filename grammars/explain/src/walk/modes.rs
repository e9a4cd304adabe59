//! Settings under which bash reads a script otherwise than the grammar does.

use bstr::ByteSlice;
use chainl::{Argument, Span};
use chainl_call::{Call, CallOption, Model};

/// Whether turning this option of `set -o` or `shopt` on, or else off, makes such a setting.
fn is_setting(name: Option<&[u8]>, turns_on: bool) -> bool {
    match name {
        None => true,
        Some(b"extquote") => !turns_on,
        Some(b"posix" | b"keyword" | b"histexpand" | b"interactive" | b"stdin") => turns_on,
        Some(other) => turns_on && other.starts_with(b"compat"),
    }
}

pub(super) fn is_variable(name: &[u8]) -> bool {
    matches!(name, b"BASH_COMPAT" | b"POSIXLY_CORRECT" | b"SHELLOPTS" | b"BASHOPTS")
}

/// The argument with which a builtin may make such a setting.
pub(super) fn in_builtin(name: &[u8], arguments: &[Argument<'_>]) -> Option<Span> {
    match name {
        b"shopt" => in_shopt(arguments),
        b"set" => in_set(arguments),
        _ => None,
    }
    .map(Argument::span)
}

fn in_shopt<'a>(arguments: &'a [Argument<'a>]) -> Option<&'a Argument<'a>> {
    let options = || arguments.iter().map_while(|argument| argument.value()?.strip_prefix(b"-"));
    let has = |letter| options().any(|letters| letters.contains(&letter));
    let names = &arguments[options().count()..];
    match (has(b's'), has(b'u'), names) {
        (false, false, [only]) => only.may_split().then_some(only),
        (false, false, _) => names.first().filter(|first| !first.is_known()),
        (turns_on, ..) => names.iter().find(|name| is_setting(name.value(), turns_on)),
    }
}

fn in_set<'a>(arguments: &'a [Argument<'a>]) -> Option<&'a Argument<'a>> {
    let mut rest = arguments.iter().peekable();
    while let Some(argument) = rest.next() {
        let (turns_on, letters) = match argument.value() {
            Some(b"-" | b"--") => break,
            Some([sign @ (b'-' | b'+'), letters @ ..]) => (*sign == b'-', letters),
            None if matches!(argument.known_prefix(), [] | [b'-' | b'+', ..]) => {
                return Some(argument);
            }
            _ => break,
        };
        if turns_on && letters.find_byteset(b"kH").is_some() {
            return Some(argument);
        }
        for _ in letters.find_iter("o") {
            let name = rest.next_if(|next| !matches!(next.text(), [b'-' | b'+', ..]));
            if name.is_some_and(|name| is_setting(name.value(), turns_on)) {
                return name;
            }
        }
    }
    None
}

/// The option with which a shell is started in such a setting. An interactive one expands history,
/// and with `-s` and `-c` dash runs its standard input after the script.
pub(super) fn in_call(call: &Call<'_>) -> Option<Span> {
    let shell = call.model().map(Model::name).filter(|name| matches!(*name, "bash" | "sh"))?;
    let has_script = call.option("-c").is_some();
    let changes = |option: &&CallOption<'_>| match (option.name(), option.value()) {
        (name @ ("-o" | "-O" | "+O"), Some(value)) => is_setting(value.known(), name != "+O"),
        ("-s", _) => shell == "sh" && has_script,
        (name, _) => matches!(name, "--posix" | "-posix" | "-k" | "-H" | "-i"),
    };
    call.options().iter().find(changes).map(CallOption::span)
}
