//! The builtins that take the names of variables.
//!
//! bash evaluates the subscript in such a name, so one that is not plain may run anything.

use bstr::ByteSlice;
use chainl::{Argument, Span};
use chainl_call::Call;
use chainl_shell::ast::{Part, Word};

use super::concerns::Unless;
use super::variables::unknown_at;
use super::visitor::Site;
use super::{Frame, Walk, evaluated, numbers};
use crate::unresolved::Reason;

/// Whether the assignments before this builtin outlast it, as they do in a POSIX shell.
pub(super) fn keeps_assignments(name: &[u8]) -> bool {
    evaluated::is_declaration(name)
        || matches!(
            name,
            b":" | b"."
                | b"source"
                | b"break"
                | b"continue"
                | b"eval"
                | b"exec"
                | b"exit"
                | b"return"
                | b"set"
                | b"shift"
                | b"times"
                | b"trap"
                | b"unset"
        )
}

impl Walk<'_, '_> {
    /// Notes the variables that the command in `frame` sets, if it is such a builtin.
    pub(super) fn follow_names(&mut self, call: &Call<'_>, frame: Frame, site: &Site<'_>) {
        let (name, rest) = (call.program().text(), &call.arguments()[1..]);
        if !evaluated::takes_names(name) {
            return;
        }
        let first = self.environment.count();
        let value_of =
            |option| call.option(option).and_then(|it| it.value()).map(|it| it.to_argument());
        let mut operands = call.operands().map(|operand| operand.argument);
        let filled: Vec<Argument<'_>> = match name {
            b"read" => operands.cloned().chain(value_of("-a")).collect(),
            b"mapfile" | b"readarray" => operands.take(1).cloned().collect(),
            b"getopts" => operands.nth(1).cloned().into_iter().collect(),
            b"printf" => value_of("-v").into_iter().collect(),
            b"wait" => value_of("-p").into_iter().collect(),
            b"unset" => return operands.for_each(|name| self.unset(name, frame)),
            b"set" => return self.environment.exports_all |= rest.iter().any(may_export_all),
            _ if evaluated::is_declaration(name) => return self.declare(call, frame, site),
            _ => Vec::new(),
        };
        for argument in &filled {
            let Some(variable) = self.variable_in(argument.value(), argument.span(), frame) else {
                continue;
            };
            if name != b"read" && name != b"printf" || call.option("-a").is_some() {
                self.environment.note_array(variable);
            }
            let value = (unknown_at(argument.span()), false);
            self.set_variable(variable.to_vec().into(), value, argument.span(), frame);
        }
        self.environment.keep(first);
        for argument in hidden_names(call) {
            self.doubt_evaluation(numbers::of_argument(argument), argument.span(), frame);
        }
    }

    /// The variable that `name` stands for. A name that is unknown or not plain is doubted.
    fn variable_in<'n>(
        &mut self,
        name: Option<&'n [u8]>,
        span: Span,
        frame: Frame,
    ) -> Option<&'n [u8]> {
        let variable = name.and_then(|name| match name.split_once_str("[") {
            None => Some(name),
            Some((array, subscript)) => {
                self.environment.note_array(array);
                let index = subscript.strip_suffix(b"]")?;
                (numbers::is_digits(index) || matches!(index, b"@" | b"*")).then_some(array)
            }
        });
        if variable.is_none() {
            self.doubt(frame, Reason::EvaluatedText, span);
        }
        variable
    }

    fn unset(&mut self, name: &Argument<'_>, frame: Frame) {
        let Some(variable) = self.variable_in(name.value(), name.span(), frame) else { return };
        self.concerns.note_unset(variable);
        // Without a path, bash looks for commands in the working directory.
        if variable == b"PATH" {
            let value = (unknown_at(name.span()), false);
            self.set_variable(variable.to_vec().into(), value, name.span(), frame);
        }
    }

    fn declare(&mut self, call: &Call<'_>, frame: Frame, site: &Site<'_>) {
        let is_export = call.program().text() == b"export";
        let has = |names: &[&str]| names.iter().any(|name| call.option(name).is_some());
        // Later assignments to an integer are arithmetic, and those to a reference go elsewhere.
        let acts_later = call.option("-i").or(call.option("-n").filter(|_| !is_export));
        if let Some(option) = acts_later {
            self.doubt(frame, Reason::EvaluatedText, option.span());
        }
        self.environment.exports_functions |= has(&["-f"]) && (is_export || has(&["-x"]));
        let words = site.words;
        let is_direct = words
            .first()
            .and_then(Word::as_literal)
            .is_some_and(|name| name == call.program().text());
        for (index, argument) in call.arguments().iter().enumerate().skip(1) {
            let (span, first) = (argument.span(), self.environment.count());
            let word = words.get(index).filter(|_| is_direct);
            // Only what is written as an assignment is safe from splitting.
            if argument.may_split() && !word.is_some_and(is_assignment) {
                self.doubt(frame, Reason::SplittingArgument, span);
            }
            let equals = word.and_then(equals_in).or(argument.known_prefix().find_byte(b'='));
            let name = equals.map(|at| &argument.text()[..at]).or(argument.value());
            let name = name.map(|name| name.strip_suffix(b"+").unwrap_or(name));
            let Some(variable) = self.variable_in(name, span, frame) else { continue };
            let is_list = word.is_some_and(|it| matches!(it.parts().last(), Some(Part::Array(_))));
            if is_list || has(&["-a", "-A"]) {
                self.environment.note_array(variable);
            }
            if let Some(equals) = equals {
                let mut value = argument.slice(equals + 1..argument.text().len()).into_owned();
                // For an array, bash reads a value in parentheses as a list of words.
                if !is_list
                    && matches!(value.known_prefix(), [b'(', ..] | [])
                    && value.value() != Some(b"")
                {
                    self.doubt_unless(
                        frame,
                        Reason::EvaluatedText,
                        span,
                        Unless::Scalar(variable.to_vec()),
                    );
                }
                if argument.text()[..equals].ends_with(b"+") {
                    value = unknown_at(value.span());
                }
                let is_number = numbers::is_argument(&value);
                self.set_variable(variable.to_vec().into(), (value, is_number), span, frame);
            }
            // These change the case of later values, and `local PATH` or `export -n PATH` takes the path away.
            if has(&["-l", "-u", "-c"])
                || (equals.is_none() && variable == b"PATH" && (!is_export || has(&["-n"])))
            {
                self.set_variable(variable.to_vec().into(), (unknown_at(span), false), span, frame);
            }
            self.environment.keep(first);
            if (is_export || has(&["-x"])) && !has(&["-n", "-f"]) {
                self.environment.export(variable);
            }
        }
    }
}

fn is_assignment(word: &Word<'_>) -> bool {
    equals_in(word).is_some()
}

/// Where the `=` is in a word that starts with an unquoted `name=` or `name+=`.
fn equals_in(word: &Word<'_>) -> Option<usize> {
    let [Part::Literal(literal), ..] = word.parts() else { return None };
    let (name, _) = literal.text.split_once_str("=")?;
    numbers::is_name(name.strip_suffix(b"+").unwrap_or(name)).then_some(name.len())
}

fn may_export_all(argument: &Argument<'_>) -> bool {
    matches!(argument.text(), [b'-', letters @ ..] if letters.contains(&b'a'))
        || argument.text() == b"allexport"
}

/// The arguments that may turn out to hand the builtin a name, unless they are numbers.
fn hidden_names<'a>(call: &Call<'a>) -> Vec<&'a Argument<'a>> {
    let rest = &call.arguments()[1..];
    let may_be_option = |argument: &&Argument<'_>| {
        !argument.is_known()
            && !argument.is_path()
            && (argument.may_split() || matches!(argument.known_prefix(), [] | [b'-', ..]))
    };
    let may_split = |argument: &&Argument<'_>| argument.may_split() && may_be_option(argument);
    match call.program().text() {
        b"test" | b"[" => {
            let is_name = |pair: &&[Argument<'_>]| {
                let is_plain = pair[1].value().is_some_and(|text| !text.contains(&b'['));
                !is_plain && (pair[0].text() == b"-v" || may_be_option(&&pair[0]))
            };
            let names = rest.windows(2).filter(is_name).map(|pair| &pair[1]);
            rest.iter().filter(may_split).chain(names).collect()
        }
        b"printf" => {
            let Some(format) = call.operands().next().map(|it| it.argument) else {
                return Vec::new();
            };
            let has_more = format.may_split() || !std::ptr::eq(format, &rest[rest.len() - 1]);
            let own = rest.iter().take_while(|argument| !std::ptr::eq(*argument, format));
            let may_count = has_more && format.value().is_none_or(stores_count);
            own.filter(may_split).chain(may_count.then_some(format)).collect()
        }
        b"wait" => rest.iter().filter(may_be_option).collect(),
        b"getopts" => rest.iter().take(2).filter(may_split).collect(),
        _ => {
            let is_open_flag = |it: &Argument<'_>| it.known_prefix() == b"-" && !it.is_known();
            rest.iter().filter(|it| may_split(it) || is_open_flag(it)).collect()
        }
    }
}

/// Whether a format has `%n`, which stores a count in the variable that its argument names.
fn stores_count(format: &[u8]) -> bool {
    format.split(|&byte| byte == b'%').skip(1).any(|directive| {
        directive.iter().find(|byte| !b"#0123456789-+ '.*hjlLtz".contains(byte)) == Some(&b'n')
    })
}
