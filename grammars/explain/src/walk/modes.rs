//! Settings under which bash reads a script otherwise than the grammar does.

use bstr::ByteSlice;
use chainl::{Argument, Span};
use chainl_call::{Call, CallOption};

/// Whether this name of `set -o` or `shopt` is such a setting.
fn is_setting(name: &[u8]) -> bool {
    name.starts_with(b"compat")
        || matches!(
            name,
            b"posix" | b"keyword" | b"histexpand" | b"extquote" | b"interactive" | b"stdin"
        )
}

pub(super) fn is_variable(name: &[u8]) -> bool {
    matches!(name, b"BASH_COMPAT" | b"POSIXLY_CORRECT" | b"SHELLOPTS" | b"BASHOPTS")
}

/// The argument with which a builtin may change such a setting.
pub(super) fn in_builtin(name: &[u8], arguments: &[Argument<'_>]) -> Option<Span> {
    let may_be_setting = |argument: &&Argument<'_>| argument.value().is_none_or(is_setting);
    match name {
        b"shopt" => arguments.iter().find(may_be_setting).map(Argument::span),
        b"set" => {
            let mut rest = arguments.iter();
            while let Some(argument) = rest.next() {
                let (sign, letters) = match argument.value() {
                    Some(b"-" | b"--") => break,
                    Some([sign @ (b'-' | b'+'), letters @ ..]) => (*sign, letters),
                    None if matches!(argument.known_prefix(), [] | [b'-' | b'+', ..]) => {
                        return Some(argument.span());
                    }
                    _ => break,
                };
                if sign == b'-' && letters.find_byteset(b"kH").is_some() {
                    return Some(argument.span());
                }
                // `-o` only takes a word that is no option.
                let is_word = |next: &&Argument<'_>| !matches!(next.text(), [b'-' | b'+', ..]);
                for _ in letters.find_iter("o") {
                    let Some(name) = rest.clone().next().filter(is_word) else { break };
                    if may_be_setting(&name) && (sign == b'-' || !name.is_known()) {
                        return Some(name.span());
                    }
                    rest.next();
                }
            }
            None
        }
        _ => None,
    }
}

/// The option with which a shell is started in such a setting. An interactive one expands history.
pub(super) fn in_call(call: &Call<'_>) -> Option<Span> {
    call.model().filter(|model| matches!(model.name(), "bash" | "sh"))?;
    let changes = |option: &&CallOption<'_>| match option.value() {
        Some(value) => {
            matches!(option.name(), "-o" | "-O" | "+O") && value.known().is_none_or(is_setting)
        }
        None => ["--posix", "-k", "-H", "-i"].iter().any(|name| option.is(name)),
    };
    call.options().iter().find(changes).map(CallOption::span)
}
