//! Command substitutions. The host reads the commands.

use chainl::combinator::nested;
use chainl::nom::Parser;
use chainl::text::OriginMap;
use chainl::{Severity, Source, Text};

use super::balance::{
    Open, closing_bracket, closing_quote, counted_parenthesis, lookahead, reads_alike_as_commands,
};
use super::host::{Host, note_extension, note_misread_extension, report_late};
use super::mode::{Mode, Processes, Quoting};
use super::quote::left_open;
use super::scan::{closing, joined, strip};
use super::word::PartResult;
use crate::ast::{CommandSubstitution, Part, SubstitutionForm};
use crate::error;

fn substitution<'a, H: Host<'a>>(
    start: Text<'a, H>,
    rest: Text<'a, H>,
    form: SubstitutionForm,
    body: H::Commands,
) -> PartResult<'a, H> {
    let node = CommandSubstitution { span: start.span_to(rest), form, body };
    Ok((rest, Part::Command(start.context().arena().alloc(node))))
}

/// `"$(" commands ")"`
pub(super) fn command_substitution<'a, H: Host<'a>>(
    start: Text<'a, H>,
    inside: Text<'a, H>,
) -> PartResult<'a, H> {
    let (rest, body) = H::commands(inside)?;
    let (rest, ()) = closing(start, "$(", rest, ")")?;
    substitution(start, rest, SubstitutionForm::Dollar, body)
}

/// Whether the `<` or `>` at `input` starts a process substitution. A skimmed one is only read as
/// that where the word could otherwise end at another place than in bash.
#[inline]
pub(super) fn starts_process<'a, H: Host<'a>>(input: Text<'a, H>, mode: &Mode) -> bool {
    strip(input.advance(1), b'(').is_some_and(|inside| match mode.processes {
        Processes::Text => false,
        Processes::Skimmed => !reads_alike_as_commands(inside.bytes(), lookahead(inside.limits())),
        Processes::Run => true,
    })
}

/// `("<(" | ">(") commands ")"`
pub(super) fn process_substitution<'a, H: Host<'a>>(
    start: Text<'a, H>,
    mode: &Mode,
) -> PartResult<'a, H> {
    let (open, form) = match start.first() {
        Some(b'<') => ("<(", SubstitutionForm::ProcessInput),
        _ => (">(", SubstitutionForm::ProcessOutput),
    };
    let inside = joined(start.advance(1)).advance(1);
    note_extension(start, inside, "process substitution", Severity::Error);
    if mode.processes == Processes::Skimmed {
        report_late(start, error::skimmed_process(open, start.span_to(inside)));
    }
    if mode.defers_commands || strip(inside, b'(').is_some() {
        return nested(|start| balanced(start, open, inside, form)).parse_complete(start);
    }
    let (rest, body) = nested(|_| H::commands(inside)).parse_complete(start)?;
    let (rest, ()) = closing(start, open, rest, ")")?;
    substitution(start, rest, form, body)
}

/// `"$(" commands ")"` in a pattern, or as in `$((a) | b)`, which looks like arithmetic at first.
pub(super) fn deferred_substitution<'a, H: Host<'a>>(
    start: Text<'a, H>,
    inside: Text<'a, H>,
) -> PartResult<'a, H> {
    balanced(start, "$(", inside, SubstitutionForm::Dollar)
}

/// Commands whose end bash finds by counting parentheses, and that it reads when it runs them.
fn balanced<'a, H: Host<'a>>(
    start: Text<'a, H>,
    open: &str,
    inside: Text<'a, H>,
    form: SubstitutionForm,
) -> PartResult<'a, H> {
    let Some(length) = counted_parenthesis(inside.bytes(), usize::MAX) else {
        return left_open(start, open, ")");
    };
    let end = inside.advance(length);
    if closing_bracket(inside.up_to(end.advance(1)).bytes(), Open::Commands, usize::MAX).is_none() {
        report_late(
            start,
            error::counted_end(open, start.span_to(inside), end.span_to(end.advance(1))),
        );
    }
    let (_, body) = H::enclosed_commands(inside.up_to(end), None)?;
    substitution(start, inside.advance(length + 1), form, body)
}

/// `("${ " | "${|") commands "}"`, of bash 5.3. It is `None` where the text does not end as
/// commands do, as in `${ name }`.
pub(super) fn brace_substitution<'a, H: Host<'a>>(
    start: Text<'a, H>,
    inside: Text<'a, H>,
) -> Option<PartResult<'a, H>> {
    if !start.context().syntax().is_script() {
        return None;
    }
    let (inside, form) = match strip(inside, b'|') {
        Some(inside) => (inside, SubstitutionForm::Reply),
        None => (inside, SubstitutionForm::Braces),
    };
    let length = closing_bracket(inside.bytes(), Open::Group, lookahead(inside.limits()))?;
    let end = inside.advance(length);
    let last = inside.up_to(end).bytes().iter().rfind(|byte| !matches!(byte, b' ' | b'\t'))?;
    b";&\n)}".contains(last).then(|| {
        note_misread_extension(start, inside, "`${ commands; }`");
        let (_, body) = H::enclosed_commands(inside.up_to(end), None)?;
        substitution(start, end.advance(1), form, body)
    })
}

/// ``backquotes = "`" { character | escape } "`"``
pub(super) fn backquotes<'a, H: Host<'a>>(
    start: Text<'a, H>,
    quoting: Quoting,
) -> PartResult<'a, H> {
    let inside = start.advance(1);
    let Some(length) = closing_quote(inside.bytes(), b'`') else {
        return left_open(start, "`", "`");
    };
    let text = inside.up_to(inside.advance(length));
    let (_, body) =
        nested(|_| H::enclosed_commands(text, unescape(text, quoting))).parse_complete(start)?;
    substitution(start, inside.advance(length + 1), SubstitutionForm::Backquotes, body)
}

/// The body without the backslashes that serve the backquotes, if it has any.
fn unescape<'a, H: Host<'a>>(body: Text<'a, H>, quoting: Quoting) -> Option<(&'a [u8], OriginMap)> {
    let (mut text, mut origin) = (Vec::new(), OriginMap::default());
    let mut copy = |bytes: &[u8], start: Text<'a, H>, end: Text<'a, H>| {
        text.extend_from_slice(bytes);
        origin.push(bytes.len(), (start.position()..end.position()).into());
    };
    let (mut uncopied, mut rest) = (body, body);
    while let Some(distance) = memchr::memchr(b'\\', rest.bytes()) {
        let backslash = rest.advance(distance);
        rest = backslash.advance(2);
        if let Some(byte) = backslash.byte(1)
            && (matches!(byte, b'$' | b'`' | b'\\') || (byte == b'"' && quoting == Quoting::Double))
        {
            copy(uncopied.up_to(backslash).bytes(), uncopied, backslash);
            copy(&[byte], backslash, rest);
            uncopied = rest;
        }
    }
    if uncopied.position() == body.position() {
        return None;
    }
    copy(uncopied.bytes(), uncopied, body.advance(body.len()));
    if let Some(outer) = body.origin() {
        origin = origin.through(outer);
    }
    Some((body.context().arena().alloc_slice_copy(&text), origin))
}
