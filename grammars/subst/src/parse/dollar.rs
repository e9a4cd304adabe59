//! Everything that starts with `$`.

use super::arithmetic::arithmetic_expansion;
use super::command::{brace_substitution, command_substitution, counted_substitution};
use super::misread::check_variable;
use super::parameter::{braced, name, special};
use super::prelude::*;
use super::word::{literal_part, malformed_part};

/// `variable = "$" (digit | name | special)`
#[inline(never)]
pub(super) fn variable<'a, H: Host<'a>>(input: Input<'a, H>) -> PartResult<'a, H> {
    let digit = any_mark.map(|digit| Parameter::Positional((digit - b'0').into()));
    let parameter = alt((name().map(Parameter::Name), special, digit));
    preceded(measured(1), parameter)
        .build(|parameter, at| {
            check_variable(at);
            Part::Variable(Variable { span: at.span(), parameter })
        })
        .parse(input)
}

/// `doubled_dollar = "$$"`, which is one `$` in plain text.
pub(super) fn doubled_dollar<'a, H: Host<'a>>(input: Input<'a, H>) -> PartResult<'a, H> {
    measured(2)
        .build(|_, at| Part::Escape(Escape { span: at.span(), text: "$".into() }))
        .parse(input)
}

/// `stray_dollar = "$"`, before a bracket and a name that no operator follows. It is text, unless
/// the closer is lost.
#[cold]
pub(super) fn stray_dollar<'a, H: Host<'a>>(input: Input<'a, H>) -> PartResult<'a, H> {
    let (open, close) = input.context().syntax().brackets();
    input.report(match scan::stray_brackets(input) {
        Ok(whole) => error::kept_as_text(whole.bytes(), whole.span()),
        Err(start) => error::unclosed_on_line(open, close, start.bytes(), start.span()),
    });
    measured(1).map(literal_part).parse(input)
}

/// `in_brackets = "$((" arithmetic "))" | "$[" arithmetic "]" | "$(" commands ")" | "${" ... "}"`
#[inline(never)]
pub(super) fn in_brackets<'a, H: Host<'a>>(input: Input<'a, H>, mode: &Mode) -> PartResult<'a, H> {
    use SubstitutionForm::Dollar;
    nested(dispatch!(next_bracketed(mode) {
        Bracketed::Parameter => given(mode, braced),
        Bracketed::Commands => given(("$(", Dollar), command_substitution),
        Bracketed::CountedCommands => given(("$(", Dollar), counted_substitution),
        Bracketed::CommandsInBraces(length) => given(length, brace_substitution),
        Bracketed::Arithmetic { is_square } => given(is_square, arithmetic_expansion),
        Bracketed::Unpaired(bracket) => given(bracket, lone_opener),
    }))
    .parse(input)
}

/// `lone_opener = "${" | "$["`, of an expansion that holds a `bracket` without a partner.
///
/// Where bash counts brackets, it also counts those inside an expansion. So only the opener is
/// read here, and the enclosing word goes on counting what follows.
#[cold]
fn lone_opener<'a, H: Host<'a>>(input: Input<'a, H>, bracket: Input<'a, H>) -> PartResult<'a, H> {
    symbol(&[("${", ("${", "}")), ("$[", ("$[", "]"))])
        .build(|Spanned { value: (open, close), span }, at| {
            let (found, place) = (format!("`{}`", bracket.to_str_lossy()), bracket.span());
            let fault = match bracket.bytes() {
                b"(" | b"[" => error::counted_bracket(&found, place, open, span),
                _ => error::not_closed_here(open, span, close, &found, place),
            };
            report_late(input, fault);
            malformed_part(at.read())
        })
        .parse(input)
}
