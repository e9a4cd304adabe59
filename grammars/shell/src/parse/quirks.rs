//! What fits the grammar, and bash 5.2 or dash refuses all the same. Most of bash's come from its
//! lexer, which guesses from the tokens before whether a word is reserved.

use chainl_subst::embed::is_name;

use super::prelude::*;
use crate::error::quirks;
use crate::visit::{self, Visitor};

/// How many here-documents bash lets one line announce.
const HERE_DOCUMENTS: usize = 16;

fn report_in_bash(input: Input<'_>, error: Diagnostic) {
    if input.context().dialect != Dialect::Posix {
        input.report(error);
    }
}

#[inline(always)]
fn is_dash(input: Input<'_>) -> bool {
    input.context().dialect == Dialect::Posix
}

/// As the first word of a substitution, `time` is read as the name of a simple command.
pub(super) fn check_time<'a>(keyword: Input<'a>, timed: &Timed<'a>) {
    let is_in_substitution = keyword.context().state.scope.get().is_in_substitution;
    if is_in_substitution
        && scan::follows_substitution_opener(keyword)
        && !timed.command.iter().all(passes_for_arguments)
    {
        report_in_bash(keyword, quirks::time_in_substitution(keyword.token_span()));
    }
}

/// Whether `command` starts with a `time` that bash refuses as the first word of a substitution.
pub(crate) fn cannot_start_substitution(command: &Command<'_>) -> bool {
    match command {
        Command::Background(background) => cannot_start_substitution(&background.command),
        Command::AndOr(chain) => cannot_start_substitution(&chain.first),
        _ => matches!(command, Command::Timed(_)) && !passes_for_arguments(command),
    }
}

/// Whether bash still loads `command` if it takes the start of it for arguments.
fn passes_for_arguments(command: &Command<'_>) -> bool {
    fn has_no_group(condition: &Condition<'_>) -> bool {
        match condition {
            Condition::Group(_) => false,
            Condition::Not(negated) => has_no_group(&negated.operand),
            Condition::Chain(chain) => chain.operands.iter().all(has_no_group),
            Condition::Binary(test) if test.operator == BinaryTestOperator::MatchesRegex => {
                let is_group =
                    |part: &Part<'_>| matches!(part, Part::Literal(it) if it.text.contains(&b'('));
                !test.right.parts().iter().any(is_group)
            }
            _ => true,
        }
    }

    chainl::grow_stack(|| match command {
        Command::Simple(simple) => {
            let words = simple.assignments.iter().map(|it| &it.value).chain(simple.words);
            !words.flat_map(Word::parts).any(|part| matches!(part, Part::Array(_)))
        }
        Command::Pipeline(pipeline) => passes_for_arguments(&pipeline.first),
        Command::Negated(negated) => negated.command.iter().all(passes_for_arguments),
        Command::Timed(timed) => timed.command.iter().all(passes_for_arguments),
        Command::Coprocess(coprocess) => passes_for_arguments(&coprocess.command),
        Command::Redirected(redirected) => passes_for_arguments(&redirected.command),
        Command::Conditional(conditional) => has_no_group(&conditional.condition),
        _ => false,
    })
}

/// While bash thinks that a `case` is open, it takes a loop's `in` for that of the `case` if it
/// starts its line. Within a `case`, it takes `in esac` for the end of that.
pub(super) fn check_loop_keyword<'a>(keyword: Input<'a>, starts_line: bool, items: &[Word<'a>]) {
    let first = items.first().filter(|word| word.as_literal().is_some_and(|text| text == "esac"));
    if starts_line && keyword.context().state.is_after_case.get() {
        report_in_bash(keyword, quirks::in_after_case(keyword.token_span()));
    } else if let Some(esac) = first.filter(|_| keyword.awaits(";;")) {
        report_in_bash(keyword, quirks::keyword_as_word("esac", "`case`", esac.span()));
    }
}

/// In a group, a pattern `}` is taken for its end, unless it comes right after `in`.
#[inline(always)]
pub(super) fn check_pattern<'a>(start: Input<'a>, pattern: &Word<'a>) {
    if pattern.as_literal().is_some_and(|text| text == "}")
        && start.awaits("}")
        && !scan::follows_in(start)
    {
        report_in_bash(start, quirks::keyword_as_word("}", "group", pattern.span()));
    }
}

/// bash splits the header of an arithmetic `for` by a scan of its own, which knows neither
/// parentheses nor `case`, and skips to the `}` of each `${`.
pub(super) fn check_loop_header<'a>(header: At<Input<'a>>, expressions: &[Arithmetic<'a>; 3]) {
    let is_missplit = |(index, expression): (usize, &Arithmetic<'a>)| {
        expression.word().parts().iter().any(|part| match part {
            Part::Literal(literal) => literal.text.contains(&b';'),
            Part::Malformed(malformed) => {
                index < 2
                    && malformed.span.len() == "${".len()
                    && matches!(malformed.parts, [Part::Literal(opener)] if opener.text == "${")
            }
            Part::Command(inner) if inner.form == word::SubstitutionForm::Dollar => {
                let mut cases = Cases(false);
                cases.visit_list(&inner.body);
                cases.0
            }
            _ => false,
        })
    };
    if expressions.iter().enumerate().any(is_missplit) {
        report_in_bash(header.rest(), quirks::missplit_header(header.span()));
    }
}

/// Whether there is a `case` with an item, outside any word.
struct Cases(bool);

impl<'a> Visitor<'a> for Cases {
    fn visit_command(&mut self, command: &Command<'a>) {
        self.0 |= matches!(command, Command::Case(case) if !case.items.is_empty());
        visit::walk_command(self, command);
    }

    fn visit_part(&mut self, _: &Part<'a>) {}
}

/// Checks the here-document that was announced last, at `operator`.
pub(super) fn check_here_documents(input: Input<'_>, operator: Span) {
    let state = input.context().state;
    if state.pending.borrow().len() - state.scope.get().pending_outside == HERE_DOCUMENTS + 1 {
        report_in_bash(input, quirks::too_many_here_documents(HERE_DOCUMENTS, operator));
    }
}

/// dash wants the plain name of a variable after `for`. bash only fails when it runs the loop.
#[inline(always)]
pub(super) fn check_loop_variable(variable: At<Input<'_>>) {
    if is_dash(variable.rest()) && !is_name(&variable.read().joined()) {
        variable.report(quirks::no_loop_variable(variable.span()));
    }
}

/// dash lets no function replace a special builtin.
pub(super) fn check_function_name(input: Input<'_>, name: &[u8], span: Span) {
    #[rustfmt::skip]
    const SPECIAL: [&[u8]; 14] = [
        b"break", b"continue", b"eval", b"exec", b"exit", b"export", b"local", b"readonly", b"return",
        b"set", b"shift", b"times", b"trap", b"unset",
    ];
    if SPECIAL.contains(&name) {
        input.report(quirks::special_builtin(name, span));
    }
}

/// In `>&2>file`, dash takes the `2` for the descriptor of the second redirection.
#[inline(always)]
pub(super) fn check_target(target: At<Input<'_>>) {
    if is_dash(target.rest())
        && scan::descriptor(target.read(), target.rest()).is_some()
        && target.read().joined().len() == 1
    {
        target.report(quirks::target_as_descriptor(target.span()));
    }
}

/// To dash, nothing in a delimiter is an expansion, so the `(` of a `$(` is an operator.
pub(super) fn check_delimiter<'a>(input: Input<'a>, delimiter: &Word<'a>) {
    let has_parenthesis = |part: &&Part<'_>| match part {
        Part::Command(inner) => inner.form == word::SubstitutionForm::Dollar,
        _ => matches!(part, Part::Arithmetic(_)),
    };
    if let Some(part) = delimiter.parts().iter().find(has_parenthesis).filter(|_| is_dash(input)) {
        input.report(quirks::parenthesis_in_delimiter(part.span()));
    }
}
