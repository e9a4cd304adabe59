//! The errors for what fits the grammar, and one shell refuses all the same.

use chainl::text::backquote;
use chainl::{Diagnostic, Span};

use crate::codes;

fn quirk(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(codes::QUIRK, message)
}

pub(crate) fn time_in_substitution(time: Span) -> Diagnostic {
    quirk("at the start of a substitution, bash 5.2 can only time a simple command")
        .with_label(time, "put `:;` or a new line before this")
        .with_suggestion(":; time")
}

pub(crate) fn in_after_case(keyword: Span) -> Diagnostic {
    quirk("bash takes this `in` for that of a `case`")
        .with_label(keyword, "move this to the line of the loop's variable")
}

pub(crate) fn keyword_as_word(keyword: &str, construct: &str, span: Span) -> Diagnostic {
    quirk(format!("bash takes this `{keyword}` for the end of the {construct}"))
        .with_label(span, "put it in quotes")
        .with_suggestion(format!("'{keyword}'"))
}

pub(crate) fn missplit_header(header: Span) -> Diagnostic {
    quirk("bash does not split this into three expressions").with_label(
        header,
        "it counts each `;` in parentheses or in a `case`, and none after an open `${`",
    )
}

pub(crate) fn too_many_here_documents(most: usize, operator: Span) -> Diagnostic {
    quirk(format!("bash takes no more than {most} here-documents on a line"))
        .with_label(operator, "this is one too many")
}

pub(crate) fn no_loop_variable(span: Span) -> Diagnostic {
    quirk("in POSIX sh, the plain name of a variable must follow `for`")
        .with_label(span, "expected letters, digits and `_`, without quotes")
}

pub(crate) fn special_builtin(name: &[u8], span: Span) -> Diagnostic {
    quirk(format!("in POSIX sh, no function can replace the builtin {}", backquote(name)))
        .with_label(span, "choose another name")
}

pub(crate) fn target_as_descriptor(span: Span) -> Diagnostic {
    quirk("dash takes this digit for the start of the next redirection")
        .with_label(span, "put a blank after it")
}

pub(crate) fn parenthesis_in_delimiter(span: Span) -> Diagnostic {
    quirk("dash takes no parenthesis in the delimiter of a here-document")
        .with_label(span, "this is not expanded: put it in quotes")
}
