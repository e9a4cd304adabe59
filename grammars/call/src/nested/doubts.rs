//! What a model cannot vouch for.

use chainl::{Argument, Span};

use super::keys::after_key;
use super::{Effects, Nested, Reason};
use crate::ast::{Call, CallOption, key_of};
use crate::model::{Arity, Found, Kind, Model, Role, Rule, is_excepted};
use crate::token::SemanticType;

impl<'a> Call<'a> {
    /// What makes it unsure where a wrapper's own arguments end.
    pub(super) fn unsure_place(&self) -> Option<Nested<'a>> {
        // After a subcommand that has no model, no argument is the wrapper's own.
        let subcommand = self.unknown_subcommand();
        let own = &self.arguments[1..subcommand.map_or(self.types.len(), |index| index + 1)];
        if let Some(span) = self.unknown_option {
            Some(Nested::unresolved(Reason::UnknownOption, span))
        } else if let Some(splitting) = own.iter().find(|argument| argument.may_split()) {
            Some(Nested::unresolved(Reason::SplittingArgument, splitting.span()))
        } else if let Some(value) = self.options.iter().find_map(attached_unknown_value) {
            Some(Nested::unresolved(Reason::UnknownArgument, value))
        } else {
            let word =
                subcommand.map(|index| &self.arguments[index]).filter(|word| !word.is_known());
            word.map(|word| Nested::unresolved(Reason::UnknownArgument, word.span()))
        }
    }

    /// The index of the subcommand that has no model.
    fn unknown_subcommand(&self) -> Option<usize> {
        self.operand_indices().next().filter(|_| self.innermost.is_none())
    }

    /// `model` is that of the last subcommand that has one.
    pub(super) fn note_doubts(&self, model: &Model, found: &mut Effects<'a>) {
        // A compiler takes options from any argument that starts with `@`.
        let is_bare = || {
            self.operand_indices().next().is_none()
                && self.options.iter().all(|it| it.value.is_none())
        };
        if model.runs_unread && !(self.exits() && is_bare()) {
            let name = self.subcommands.last().map_or(self.program(), |last| last.argument);
            found.doubt(Reason::UnreadCode, name.span());
        }
        for option in self.with_role(Role::Code).filter(|option| has_role(option)) {
            found.doubt(Reason::UnreadCode, option.value().map_or(option.span(), |it| it.span()));
        }
        // An argument before the last subcommand may put another one in its place.
        let body = self.arguments[self.body - 1].span().start;
        let at_stake =
            |span: Span| self.models().take(if span.start < body { usize::MAX } else { 1 });
        let is_omitted = |span| at_stake(span).any(|model| !model.omits_nothing_that_runs());
        if let Some(span) = self.unknown_option.filter(|&span| is_omitted(span)) {
            found.doubt(Reason::UnknownOption, span);
        }
        // Some programs take the value of a switch for the next argument.
        if let Some(span) = self.options.iter().find_map(odd_value).filter(|&span| is_omitted(span))
        {
            found.doubt(Reason::UnknownOption, span);
        }
        // Some take a value that looks like an option for one.
        let is_active = |name: &[u8]| match model.long(name) {
            Found::One(_, option) => option.role.is_some_and(Role::is_active),
            _ => false,
        };
        for value in self.options.iter().filter_map(CallOption::value) {
            let name = key_of(value.argument()).unwrap_or(value.argument().known_prefix());
            if value.text().len() == value.argument().text().len()
                && name.starts_with(b"--")
                && is_active(name)
            {
                found.doubt(Reason::UnknownArgument, value.span());
            }
        }
        if let Some((reason, span)) = self.possible_options()
            && (is_omitted(span) || at_stake(span).any(Model::may_run))
            && !self.only_looks_up(model)
        {
            found.doubt(reason, span);
        }
        if self.innermost.is_none() && !model.is_said_inert {
            let word = self.unknown_subcommand().map_or(self.program(), |at| &self.arguments[at]);
            found.doubt(Reason::UnknownSubcommand, word.span());
        }
    }

    /// Whether the call is like `command -v "$x"`. Should its last argument be an option, that has
    /// no role and leaves no operand to run.
    fn only_looks_up(&self, model: &Model) -> bool {
        let needs_operand = |rule: &Rule| rule.kind == Kind::Command && rule.default.is_none();
        let [_, earlier @ .., last] = self.arguments else { return false };
        self.exits()
            && earlier.iter().all(Argument::is_known)
            && !last.may_split()
            && self.operand_indices().eq([self.arguments.len() - 1])
            && self.subcommands.is_empty()
            && model.is_complete
            && !model.has_subcommands()
            && model.runs.iter().all(needs_operand)
            && !model.has_active_option()
    }

    /// The first unknown argument that may turn out to be an option or a subcommand.
    fn possible_options(&self) -> Option<(Reason, Span)> {
        // The argument at which options end counts too, unless a `--` has ended them before.
        let has_end =
            self.types.last().is_some_and(|it| *it == SemanticType::PosixEndOfOptions.into());
        let stops =
            self.innermost.is_some_and(|model| model.stop_at_operand.is_some_and(|at| at > 0));
        let end = self.arguments.len().min(self.types.len() + usize::from(stops && !has_end));
        let may_hold_options = |index: &usize| {
            let token = self.token(*index);
            let is_operand = token.semantic_type() == Some(SemanticType::Operand);
            token.argument.may_split() && !(is_operand && token.argument.is_path())
        };
        if let Some(index) = (1..end).find(may_hold_options) {
            return Some((Reason::SplittingArgument, self.arguments[index].span()));
        }
        let subcommand = self.unknown_subcommand().map(|index| &self.arguments[index]);
        let is_open_flag = |word: &&Argument<'_>| {
            word.known_prefix().starts_with(b"-") && !word.is_known() && key_of(word).is_none()
        };
        let mut own = self.arguments[1..end].iter();
        let span = self
            .possible_option
            .or_else(|| self.options.iter().find_map(attached_unknown_value))
            .or_else(|| self.unknown_option.and(own.find(is_open_flag).map(Argument::span)))
            .or_else(|| subcommand.filter(|word| !word.is_known()).map(Argument::span))?;
        Some((Reason::UnknownArgument, span))
    }
}

/// Whether this use of an option may have its role, which can depend on the value.
fn has_role(option: &CallOption<'_>) -> bool {
    option.model.zip(option.value()).is_none_or(|(model, value)| {
        !is_excepted(value.known(), &model.except)
            && after_key(value.to_argument(), &model.role_keys).is_some()
    })
}

/// The value of a switch, unless that only turns it on or off.
fn odd_value(option: &CallOption<'_>) -> Option<Span> {
    option.model.filter(|model| model.arity == Arity::None)?;
    let value = option.value().filter(|_| option.name().starts_with("--"))?;
    (!matches!(value.known(), Some(b"true" | b"false"))).then(|| value.span())
}

/// The value in `-n"$n"`. If it is empty, the option takes the next argument.
fn attached_unknown_value(option: &CallOption<'_>) -> Option<Span> {
    option.model.filter(|model| model.arity == Arity::Required)?;
    option.value().filter(|value| value.may_be_absent()).map(|value| value.span())
}
