//! Commands of `-exec` and its kin that do not get the file as it was meant.

use bstr::ByteSlice;
use chainl::Argument;

use super::{Report, Survey};
use crate::ast::{Exec, Keyword, Primary, Role};
use crate::error;

const SHELLS: [&[u8]; 6] = [b"sh", b"bash", b"dash", b"ksh", b"zsh", b"ash"];
const WRAPPERS: [&[u8]; 6] = [b"sudo", b"doas", b"env", b"nice", b"nohup", b"timeout"];
const OPERATORS: [&[u8]; 6] = [b"|", b">", b">>", b"<", b"&&", b"||"];
/// Programs to which a word like `>` is an ordinary argument.
const TAKING_OPERATORS: [&[u8]; 5] = [b"test", b"[", b"expr", b"echo", b"printf"];
/// Programs that people run for their exit status alone.
const CONSTANTS: [&[u8]; 2] = [b"true", b"false"];
/// Programs that people run between other actions, for a separator or a pause.
const FILLERS: [&[u8]; 3] = [b"echo", b"printf", b"sleep"];

pub(super) fn check(survey: &Survey<'_>, report: Report<'_>) {
    use Keyword::{Exec, ExecDir, Ok, OkDir};
    let mut actions = survey.such_that(|it| it.role() == Role::Action && it.replaces_print());
    let has_several_actions = actions.nth(1).is_some();
    for primary in survey.all(&[Exec, ExecDir, Ok, OkDir]) {
        let Some(exec) = &primary.exec else { continue };
        let Some(program) = exec.arguments.first().and_then(program_name) else { continue };
        // `-execdir make ;` wants the folder, and `-exec mail ... ; -quit` only that there is a file.
        let needs_file = matches!(primary.keyword, Exec | Ok)
            && !survey.has(Keyword::Quit)
            && !CONSTANTS.contains(&program)
            && !(FILLERS.contains(&program) && (has_several_actions || is_tally(exec)));
        if needs_file {
            missing_placeholder(primary, exec, report);
        }
        shell_script(exec, report);
        if !SHELLS.contains(&program) && !TAKING_OPERATORS.contains(&program) {
            operator_after_file(exec, report);
        }
    }
}

fn program_name<'a>(word: &'a Argument<'_>) -> Option<&'a [u8]> {
    word.value()?.rsplit_str("/").next()
}

fn lacks_placeholder(word: &Argument<'_>) -> bool {
    word.value().is_some_and(|word| !word.contains_str("{}"))
}

/// `-exec printf x ;` writes a mark for each file, for another program to count.
fn is_tally(exec: &Exec) -> bool {
    matches!(&exec.arguments[..], [_, mark] if matches!(mark.text(), [_] | [_, b'\\', b'n']))
}

/// `-exec rm ;`
fn missing_placeholder(primary: &Primary, exec: &Exec, report: Report<'_>) {
    let mut words = exec.arguments.iter().chain(&exec.terminator);
    if let ([first, ..], [.., last]) = (&exec.arguments[..], &exec.arguments[..])
        && words.all(lacks_placeholder)
    {
        report(error::missing_placeholder(primary, first.span().to(last.span())));
    }
}

/// The script that a command gives to a shell with `-c`, and the arguments after it.
fn script_and_arguments<'a>(
    command: &'a [Argument<'static>],
) -> Option<(&'a Argument<'static>, &'a [Argument<'static>])> {
    let is_shell = |word| program_name(word).is_some_and(|name| SHELLS.contains(&name));
    let is_wrapped = WRAPPERS.contains(&program_name(command.first()?)?);
    let shell = command.iter().position(is_shell).filter(|&index| index == 0 || is_wrapped)?;
    let (mut words, mut has_script) = (&command[shell + 1..], false);
    while let Some([b'-', letters @ ..]) = words.first()?.value() {
        let is_short = !letters.starts_with(b"-");
        has_script |= is_short && letters.contains(&b'c');
        // `-o` takes the name of an option.
        words = words.get(1 + usize::from(is_short && letters.contains(&b'o'))..)?;
    }
    words.split_first().filter(|_| has_script)
}

/// `-exec sh -c 'rm {}' ;` and `-exec sh -c 'rm "$@"' {} +`
fn shell_script(exec: &Exec, report: Report<'_>) {
    let Some((script, arguments)) = script_and_arguments(&exec.arguments) else { return };
    let known = script.value().unwrap_or(script.known_prefix());
    if let Some(start) = known.find("{}").filter(|_| !exec.is_batch()) {
        report(error::placeholder_in_script(script.span_of(start..start + 2)));
    } else if let [first, others @ ..] = arguments
        && first.value() == Some(b"{}")
        && others.iter().all(lacks_placeholder)
        && script.value().is_some_and(|text| !text.contains_str("$0") && !text.contains_str("${0"))
    {
        report(error::file_as_script_name(first, exec.is_batch()));
    }
}

/// `-exec cat {} '>' all ;`
fn operator_after_file(exec: &Exec, report: Report<'_>) {
    for [file, next] in exec.arguments.windows(2).flat_map(<&[_; 2]>::try_from) {
        if file.value() == Some(b"{}") && next.value().is_some_and(|it| OPERATORS.contains(&it)) {
            report(error::operator_in_command(next));
        }
    }
}
