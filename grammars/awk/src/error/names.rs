//! The diagnostics about names.

use chainl::text::backquote;
use chainl::{Diagnostic, Span};

use crate::ast::{Builtin, Name};
use crate::codes;

fn clash(name: &Name, problem: &str, label: &str) -> Diagnostic {
    Diagnostic::error(codes::NAME_CLASH, format!("{} {problem}", backquote(&name.text)))
        .with_label(name.span, label)
}

pub(crate) fn redefined_builtin(name: &Name) -> Diagnostic {
    clash(name, "is a built-in function", "expected a new name")
}

pub(crate) fn bare_builtin(function: Builtin, span: Span) -> Diagnostic {
    Diagnostic::error(codes::NAME_CLASH, format!("`{}` is a built-in function", function.name()))
        .with_label(span, "expected `(` after it; a variable needs another name")
}

pub(crate) fn special_variable(name: &Name, role: &str) -> Diagnostic {
    clash(name, "is a built-in variable", &format!("it cannot name {role}"))
}

pub(crate) fn variable_as_function(name: &Name, variable: Span) -> Diagnostic {
    clash(name, "is a variable, and cannot be a function too", "used as a function here")
        .with_label(variable, "used as a variable here")
}

pub(crate) fn function_as_variable(name: &Name, function: Span) -> Diagnostic {
    clash(name, "is a function, and cannot be a variable too", "used as a variable here")
        .with_label(function, "defined here")
}

pub(crate) fn space_before_arguments(name: &Name, gap: Span) -> Diagnostic {
    let message = format!("a space stands between the function {} and `(`", backquote(&name.text));
    Diagnostic::error(codes::NAME_CLASH, message)
        .with_label(gap, "with this, awk reads the name as a variable")
        .with_suggestion("")
}

pub(crate) fn invalid_name(name: &[u8], span: Span, expected: &str) -> Diagnostic {
    Diagnostic::error(codes::INVALID_NAME, format!("{} is not a valid name here", backquote(name)))
        .with_label(span, format!("expected {expected}"))
}

fn undefined_function(name: &Name) -> Diagnostic {
    let message = format!("the function {} is not defined", backquote(&name.text));
    Diagnostic::warning(codes::UNDEFINED_FUNCTION, message)
}

pub(crate) fn misspelt_function(name: &Name, builtin: &str) -> Diagnostic {
    undefined_function(name).with_label(name.span, format!("did you mean `{builtin}`?"))
}

pub(crate) fn gnu_function(name: &Name) -> Diagnostic {
    undefined_function(name).with_label(name.span, "only GNU awk has it built in")
}
