//! What a wrapper's operands run, by the first rule of its model that applies.

use std::borrow::Cow;

use chainl::text::OriginMap;
use chainl::{Argument, Span};

use super::{Command, Nested, Reason};
use crate::ast::{Call, CallOption, key_of};
use crate::model::{Assignments, Condition, Kind, Model, Role, Rule, Shell};

impl<'a> Call<'a> {
    pub(super) fn run_by_operands(&self, model: &Model, shell: Shell, found: &mut Vec<Nested<'a>>) {
        let arguments = self.arguments;
        let mut operands = self.operand_indices().peekable();
        // In `env -- - x` the dash is still an option. To a shell it is the script.
        operands.next_if(|&at| {
            arguments[at].value() == Some(b"-")
                && model.option("-").is_some()
                && model.runs.iter().any(|rule| matches!(rule.kind, Kind::Command))
        });
        let mut assignments = Vec::new();
        let is_assignment = |at: &usize| key_of(&arguments[*at]).is_some();
        while model.assignments != Assignments::None
            && let Some(at) = operands.next_if(is_assignment)
        {
            note_splitting(&arguments[at], found);
            assignments.push(arguments[at].clone());
        }
        for rule in model.runs.iter().filter(|rule| self.meets(rule)) {
            let mut rest = operands.clone();
            rest.by_ref().take(rule.skip).for_each(|at| note_splitting(&arguments[at], found));
            let is_marker = |at: &usize| {
                rule.after.iter().any(|word| arguments[*at].value() == Some(word.as_bytes()))
            };
            if !rule.after.is_empty() && rest.next_if(is_marker).is_none() {
                continue;
            }
            let first = rest.peek().map(|&at| &arguments[at]);
            let nested = match (rule.kind, first) {
                (Kind::Nothing, _) => return,
                (Kind::StandardInput, _) => {
                    Nested::StandardInput { span: self.program().span(), shell }
                }
                (Kind::Find, _) => Nested::Find { arguments: self.gather(rest) },
                (Kind::Command, Some(_)) => {
                    self.command(rule, self.gather(rest), assignments, found)
                }
                (Kind::Command, None) => {
                    let Some(program) = &rule.default else { continue };
                    let implied =
                        Argument::new(program.as_bytes().to_vec(), Span::at(self.span().end));
                    self.command(rule, vec![implied].into(), assignments, found)
                }
                (_, None) => continue,
                (Kind::Opaque, Some(first)) => Nested::unresolved(Reason::Opaque, first.span()),
                (Kind::Action, Some(first)) if !is_action(first, rest.nth(1).is_some()) => return,
                (Kind::Script | Kind::Action, Some(first)) => Nested::script(first.clone(), shell),
                (Kind::JoinedScript, Some(_)) => joined(&self.gather(rest), shell),
                (Kind::File, Some(first)) => Nested::file(first.clone(), shell),
            };
            return found.push(nested);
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

    fn command(
        &self,
        rule: &Rule,
        arguments: Cow<'a, [Argument<'a>]>,
        assignments: Vec<Argument<'a>>,
        found: &mut Vec<Nested<'a>>,
    ) -> Nested<'a> {
        let option = self.with_role(Role::Placeholder).next_back();
        let placeholder = option.and_then(|option| match option.value() {
            None => Some(b"{}".to_vec()),
            Some(value) if value.known().is_some() => Some(value.text().to_vec()),
            Some(value) => {
                found.push(Nested::unresolved(Reason::UnknownArgument, value.span()));
                None
            }
        });
        let may_be_cancelled = |placeholder: &CallOption<'_>| {
            let mut given = rule.with.iter().filter_map(|condition| self.meeting(condition));
            given.any(|other| other.span().start > placeholder.span().start)
        };
        let appends = rule.appends && option.is_none_or(may_be_cancelled);
        Nested::Command(Command { arguments, assignments, placeholder, appends })
    }
}

/// Adds the doubt that an unquoted expansion casts, unless one is there already.
fn note_splitting(argument: &Argument<'_>, found: &mut Vec<Nested<'_>>) {
    if argument.may_split() && !matches!(found.last(), Some(Nested::Unresolved(_))) {
        found.push(Nested::unresolved(Reason::SplittingArgument, argument.span()));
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
    if let Some(only) = only {
        return Nested::script(only.clone(), shell);
    }
    let (mut text, mut origin) = (Vec::new(), OriginMap::default());
    let mut whole: Option<Span> = None;
    for argument in arguments {
        if let Some(before) = whole {
            text.push(b' ');
            origin.push(1, Span::new(before.end, argument.span().start.max(before.end)));
        }
        text.extend_from_slice(argument.text());
        origin.append(&argument.origin());
        whole = Some(whole.map_or(argument.span(), |before| before.to(argument.span())));
    }
    Nested::script(Argument::new(text, whole.unwrap_or_default()).with_origin(origin), shell)
}
