//! What a wrapper's operands run, by the first rule of its model that applies.

use std::borrow::Cow;

use chainl::{Argument, Span};

use super::{Code, Effects, Nested, Reason};
use crate::ast::{Call, CallOption, key_of};
use crate::model::{Assignments, Condition, Filling, Kind, Model, Role, Rule, Shell};
use crate::token::SemanticType;

type Words<'a> = Cow<'a, [Argument<'a>]>;

impl<'a> Call<'a> {
    pub(super) fn run_by_operands(&self, model: &Model, shell: Shell, found: &mut Effects<'a>) {
        let arguments = self.arguments;
        let mut operands = self.operand_indices().peekable();
        // In `env -- - x` the dash is still an option. To a shell it is the script.
        operands.next_if(|&at| {
            arguments[at].value() == Some(b"-")
                && model.option("-").is_some()
                && model.runs.iter().any(|rule| matches!(rule.kind, Kind::Command))
        });
        let is_assignment = |at: &usize| key_of(&arguments[*at]).is_some();
        while model.assignments != Assignments::None
            && let Some(at) = operands.next_if(is_assignment)
        {
            note_splitting(&arguments[at], found);
            found.assignments.push(arguments[at].clone());
        }
        for rule in model.runs.iter().filter(|rule| self.meets(rule)) {
            let mut rest = operands.clone();
            if rule.after_dashes {
                let Some(dashes) = self.dashes() else { continue };
                while rest.next_if(|&at| at <= dashes).is_some() {}
            }
            for at in rest.by_ref().take(rule.skip).filter(|_| model.is_wrapper()) {
                note_splitting(&arguments[at], found);
            }
            if !rule.after.is_empty()
                && rest.next_if(|&at| is_among(&arguments[at], &rule.after)).is_none()
            {
                continue;
            }
            let mut counted = rest.clone().take(rule.at_least);
            let is_enough = counted.clone().count() == rule.at_least
                || counted.any(|at| arguments[at].may_split());
            if is_enough && self.apply(rule, cut(self.gather(rest), &rule.until), shell, found) {
                return;
            }
        }
    }

    /// The index of the first `--` after the subcommands that is no option's value.
    fn dashes(&self) -> Option<usize> {
        (self.body..self.arguments.len()).find(|&index| {
            let token = self.token(index);
            let is_free = matches!(
                token.semantic_type(),
                Some(SemanticType::PosixEndOfOptions | SemanticType::Operand)
            );
            is_free && token.argument.value() == Some(b"--")
        })
    }

    /// Adds what `rule` makes of its `words`. It is `false` if the operand that it needs is absent.
    fn apply(&self, rule: &Rule, words: Words<'a>, shell: Shell, found: &mut Effects<'a>) -> bool {
        match (rule.kind, &words[..]) {
            (Kind::Nothing, _) => {}
            (Kind::StandardInput, _) => {
                found.nested.push(Nested::StandardInput { span: self.program().span(), shell })
            }
            (Kind::Find, _) => found.nested.push(Nested::Find { arguments: words }),
            (Kind::Command, _) => {
                let Some(words) = self.with_program(rule, words) else { return false };
                let mut command = Nested::command(words);
                if let Nested::Command(command) = &mut command {
                    command.assignments = std::mem::take(&mut found.assignments);
                }
                self.fill(rule, command, found);
            }
            (Kind::Code, []) if !rule.with.is_empty() => {
                found.doubt(Reason::UnreadCode, self.program().span())
            }
            (_, []) => return false,
            (Kind::Opaque, [first, ..]) => found.unresolved(Reason::Opaque, first.span()),
            (Kind::Action, [first, rest @ ..]) if !is_action(first, !rest.is_empty()) => {}
            (Kind::Script | Kind::Action, [first, ..]) => {
                self.fill(rule, Nested::script(first.clone(), shell), found)
            }
            (Kind::Scripts, all) => all
                .iter()
                .for_each(|one| self.fill(rule, Nested::script(one.clone(), shell), found)),
            (Kind::JoinedScript, all) => self.fill(rule, joined(all, shell), found),
            (Kind::File, [first, ..]) => found.nested.push(Nested::file(first.clone(), shell)),
            (Kind::FileOrScript, [first, ..]) => {
                let file = Nested::file(first.clone(), shell);
                let may_be_script = matches!(file, Nested::File { .. }) && first.is_known();
                found.nested.push(file);
                if may_be_script {
                    self.fill(rule, Nested::script(first.clone(), shell), found);
                }
            }
            (Kind::Sed, [first, ..]) => found.code.push(Code::Sed(first.clone())),
            (Kind::Awk, [first, ..]) => found.code.push(Code::Awk(first.clone())),
            (Kind::Setting, [only]) if !only.may_split() => {}
            (Kind::Setting, [key, rest @ ..]) => {
                self.store_setting(key, rest.first().unwrap_or(key), found)
            }
            (Kind::Code, [first, ..]) => found.doubt(Reason::UnreadCode, first.span()),
        }
        true
    }

    /// The `words` after the program that an option names, or else the default if there are none.
    fn with_program(&self, rule: &Rule, words: Words<'a>) -> Option<Words<'a>> {
        let named = rule.program.as_ref().and_then(|name| self.option(name)?.value());
        match named.filter(|program| !program.text().is_empty()) {
            Some(program) => Some([&[program.to_argument()], &words[..]].concat().into()),
            None if words.is_empty() => {
                let name = rule.default.as_ref()?.as_bytes().to_vec();
                Some(vec![Argument::new(name, Span::at(self.span().end))].into())
            }
            None => Some(words),
        }
    }

    fn meets(&self, rule: &Rule) -> bool {
        let is_given = |condition: &Condition| self.meeting(condition).is_some();
        // `sh -n +n` takes the `-n` back.
        let may_be_undone = || self.options.iter().any(|option| option.name.starts_with('+'));
        (rule.with.is_empty() || rule.with.iter().any(is_given))
            && !rule.without.iter().any(is_given)
            && !(rule.kind == Kind::Nothing && may_be_undone())
    }

    fn fill(&self, rule: &Rule, nested: Nested<'a>, found: &mut Effects<'a>) {
        let option = self.with_role(Role::Placeholder).next_back();
        let placeholder = option.and_then(|option| match option.value() {
            None => Some(b"{}".to_vec()),
            Some(value) if value.known().is_some() => Some(value.text().to_vec()),
            Some(value) => {
                found.unresolved(Reason::UnknownArgument, value.span());
                None
            }
        });
        let may_be_cancelled = |placeholder: &CallOption<'_>| {
            let mut given = rule.with.iter().filter_map(|condition| self.meeting(condition));
            given.any(|other| other.span().start > placeholder.span().start)
        };
        let appends = rule.filling.appends && option.is_none_or(may_be_cancelled);
        found.fill(nested, &Filling { appends, ..rule.filling.clone() }, placeholder);
    }
}

fn is_among(argument: &Argument<'_>, words: &[String]) -> bool {
    words.iter().any(|word| argument.value() == Some(word.as_bytes()))
}

/// The `words` before the first of `ends`.
fn cut<'a>(words: Words<'a>, ends: &[String]) -> Words<'a> {
    let end =
        if ends.is_empty() { None } else { words.iter().position(|word| is_among(word, ends)) };
    end.map(|end| words[..end].to_vec()).map_or(words, Cow::Owned)
}

/// Adds the doubt that an unquoted expansion casts, unless one is there already.
fn note_splitting(argument: &Argument<'_>, found: &mut Effects<'_>) {
    if argument.may_split() && !matches!(found.nested.last(), Some(Nested::Unresolved(_))) {
        found.unresolved(Reason::SplittingArgument, argument.span());
    }
}

fn is_action(first: &Argument<'_>, has_more: bool) -> bool {
    let resets = |text: &[u8]| text == b"-" || text.iter().all(u8::is_ascii_digit);
    first.may_split() || (has_more && !first.value().is_some_and(resets))
}

/// The arguments as one script, with a space between each two.
fn joined<'a>(arguments: &[Argument<'a>], shell: Shell) -> Nested<'a> {
    let only = match arguments {
        [only] => Some(only),
        _ => arguments.iter().find(|argument| !argument.is_known()),
    };
    Nested::script(only.cloned().unwrap_or_else(|| Argument::joined(arguments, b' ')), shell)
}
