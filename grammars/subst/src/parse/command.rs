//! Command substitutions. The host reads the commands.

use chainl::nom::combinator::peek;

use super::prelude::*;

/// An opener, and the form of substitution that it starts.
type Form = (&'static str, SubstitutionForm);

/// `("$(" | "<(" | ">(") commands ")"`
pub(super) fn command_substitution<'a, H: Host<'a>>(
    input: Input<'a, H>,
    (open, form): Form,
) -> PartResult<'a, H> {
    substitution(form, enclosed(open, under(H::commands), ")").map(|(_, body)| body)).parse(input)
}

/// The same, where bash finds the end by counting parentheses, and reads the commands only when it
/// runs them. So it does in a pattern, and for `$((a) | b)`, which looks like arithmetic at first.
pub(super) fn counted_substitution<'a, H: Host<'a>>(
    input: Input<'a, H>,
    (open, form): Form,
) -> PartResult<'a, H> {
    let text = enclosed(open, until_counted_parenthesis, ")").build(|(opener, text), at| {
        if form == SubstitutionForm::Dollar && next_mark(&text) == b'(' {
            note_extension(
                input,
                opener,
                "`$((` for a subshell, without a blank,",
                Severity::Error,
            );
        }
        if let Some(closer) = scan::closer_in_comment_or_case(at.read(), text) {
            report_late(input, error::counted_end(open, opener, closer));
        }
        text
    });
    substitution(form, text.and_then(all_as_commands)).parse(input)
}

/// `process_substitution = ("<(" | ">(") commands ")"`
pub(super) fn process_substitution<'a, H: Host<'a>>(
    input: Input<'a, H>,
    mode: &Mode,
) -> PartResult<'a, H> {
    let form @ (open, _) = match next_byte(&input) {
        b'<' => ("<(", SubstitutionForm::ProcessInput),
        _ => (">(", SubstitutionForm::ProcessOutput),
    };
    let (inside, opener) = token(open).parse(input)?;
    note_extension(input, opener, "process substitution", Severity::Error);
    if mode.processes == Processes::Skimmed {
        report_late(input, error::skimmed_process(open, opener));
    }
    match mode.defers_commands || next_mark(&inside) == b'(' {
        true => nested(given(form, counted_substitution)).parse(input),
        false => nested(given(form, command_substitution)).parse(input),
    }
}

/// `("${" | "${|") commands "}"`, of bash 5.3. The commands are `length` bytes long.
pub(super) fn brace_substitution<'a, H: Host<'a>>(
    input: Input<'a, H>,
    length: usize,
) -> PartResult<'a, H> {
    let openers = [("${", SubstitutionForm::Braces), ("${|", SubstitutionForm::Reply)];
    let (_, opener) = symbol(&openers).parse(input)?;
    note_misread_extension(input, opener.span, "`${ commands; }`");
    let text = delimited(symbol(&openers), measured(length), token("}"));
    substitution(opener.value, text.and_then(all_as_commands)).parse(input)
}

/// ``backquotes = "`" { character | escape } "`"``
pub(super) fn backquotes<'a, H: Host<'a>>(
    input: Input<'a, H>,
    quoting: Quoting,
) -> PartResult<'a, H> {
    let text = || enclosed("`", given(b'`', until_unescaped), "`").map(|(_, text)| text.under());
    let commands = |text: Text<'a, H>| H::enclosed_commands(text, scan::unescaped(text, quoting));
    // A missing closer is reported even at the nesting limit. `ahead` would hide that error.
    let body = preceded(peek(text()), nested(text().and_then(commands)));
    substitution(SubstitutionForm::Backquotes, body).parse(input)
}

/// All of `text` as commands.
fn all_as_commands<'a, H: Host<'a>>(text: Input<'a, H>) -> ParseResult<Input<'a, H>, H::Commands> {
    under(|text| H::enclosed_commands(text, None)).parse(text)
}

/// The part for all that `commands` reads.
#[inline(always)]
fn substitution<'a, H: Host<'a>>(
    form: SubstitutionForm,
    commands: impl Production<Input<'a, H>, H::Commands>,
) -> impl Production<Input<'a, H>, Part<'a, H::Commands>> {
    commands.build(move |body, at| {
        Part::Command(at.alloc(CommandSubstitution { span: at.span(), form, body }))
    })
}
