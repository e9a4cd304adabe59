//! Commands of `-exec` and its kin that do not get the file as it was meant.

use bstr::ByteSlice;
use chainl::Argument;

use super::{Report, Survey};
use crate::ast::{Exec, Keyword, Primary, Role};
use crate::error;

const SHELLS: [&[u8]; 6] = [b"sh", b"bash", b"dash", b"ksh", b"zsh", b"ash"];
const OPERATORS: [&[u8]; 6] = [b"|", b">", b">>", b"<", b"&&", b"||"];
/// Programs to which a word like `>` is an ordinary argument.
const TAKING_OPERATORS: [&[u8]; 5] = [b"test", b"[", b"expr", b"echo", b"printf"];
/// Programs that people run for their exit status alone.
const CONSTANTS: [&[u8]; 2] = [b"true", b"false"];
/// Programs that people run between other actions, for a separator or a pause.
const FILLERS: [&[u8]; 3] = [b"echo", b"printf", b"sleep"];

pub(super) fn check(survey: &Survey<'_>, report: Report<'_>) {
    use Keyword::{Exec, ExecDir, Ok, OkDir};
    let actions = survey.primaries.iter().filter(|it| it.keyword.role() == Role::Action);
    let has_several_actions = actions.filter(|it| it.keyword.replaces_print()).nth(1).is_some();
    for primary in survey.all(&[Exec, ExecDir, Ok, OkDir]) {
        let Some(exec) = &primary.exec else { continue };
        let Some(program) = exec.arguments.first().and_then(Argument::value) else { continue };
        let program = program.rsplit_once_str("/").map_or(program, |(_, name)| name);
        // `-execdir make ;` wants the folder, and `-exec mail ... ; -quit` only that there is a file.
        let needs_file = matches!(primary.keyword, Exec | Ok)
            && !survey.has(Keyword::Quit)
            && !CONSTANTS.contains(&program)
            && !(FILLERS.contains(&program) && (has_several_actions || is_tally(exec)));
        if needs_file {
            missing_placeholder(primary, exec, report);
        }
        if SHELLS.contains(&program) {
            shell_script(exec, report);
        } else if !TAKING_OPERATORS.contains(&program) {
            operator_after_file(exec, report);
        }
    }
}

/// `-exec printf x ;` writes a mark for each file, for another program to count.
fn is_tally(exec: &Exec) -> bool {
    matches!(&exec.arguments[..], [_, mark] if mark.text().len() == 1)
}

/// `-exec rm ;`
fn missing_placeholder(primary: &Primary, exec: &Exec, report: Report<'_>) {
    let mut words = exec.arguments.iter().chain(&exec.terminator);
    if let ([first, ..], [.., last]) = (&exec.arguments[..], &exec.arguments[..])
        && words.all(|word| word.value().is_some_and(|word| !word.contains_str("{}")))
    {
        report(error::missing_placeholder(primary, first.span().to(last.span())));
    }
}

/// `-exec sh -c 'rm {}' ;` and `-exec sh -c 'rm "$@"' {} +`
fn shell_script(exec: &Exec, report: Report<'_>) {
    let words = &exec.arguments[1..];
    let flags = words.iter().map_while(|word| word.value()?.strip_prefix(b"-"));
    let has_script = flags.clone().any(|letters| letters.contains(&b'c') && letters[0] != b'-');
    let [script, arguments @ ..] = &words[flags.count()..] else { return };
    let Some(text) = script.value().filter(|_| has_script) else { return };
    if let Some(start) = text.find("{}").filter(|_| !exec.is_batch()) {
        report(error::placeholder_in_script(script.span_of(start..start + 2)));
    } else if let [only] = arguments
        && only.value() == Some(b"{}")
        && !text.contains_str("$0")
        && !text.contains_str("${0")
    {
        report(error::file_as_script_name(only, exec.is_batch()));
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
