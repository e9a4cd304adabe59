//! What the value of an option, a setting or a variable runs.

use chainl::Argument;

use super::keys::{after_key, split_setting};
use super::{Code, Effects, Nested, Reason};
use crate::ast::{Call, CallOption};
use crate::model::{Entry, Filling, Kind, Model, Role, Shell, is_excepted};

/// A program that a value names is given arguments.
static WITH_ARGUMENTS: Filling =
    Filling { appends: true, placeholders: Vec::new(), special: String::new() };

impl<'a> Call<'a> {
    /// What the environment variable `name` makes this call run, if it has `value`.
    ///
    /// ```
    /// use chainl_call::{CommandLine, Nested};
    ///
    /// let (line, pager) = (CommandLine::new(["git", "log"]), CommandLine::new(["less -S"]));
    /// let call = chainl_call::parse(line.arguments()).into_result()?;
    /// let effects = call.effects_of_variable("GIT_PAGER", &pager.arguments()[0]);
    /// assert!(matches!(&effects.nested[..], [Nested::Script { .. }]));
    /// assert!(call.effects_of_variable("LANG", &pager.arguments()[0]).is_empty());
    /// # Ok::<(), chainl_call::Diagnostic>(())
    /// ```
    pub fn effects_of_variable<'v>(
        &self,
        name: impl AsRef<[u8]>,
        value: &Argument<'v>,
    ) -> Effects<'v> {
        let mut found = Effects::default();
        if let Some((model, entry)) =
            self.entry(|model| &model.variables, |entry| entry.is_for_variable(name.as_ref()))
        {
            self.run_by_entry(entry, value.clone(), model.shell, &mut found);
        }
        found
    }

    pub(super) fn run_by_options(
        &self,
        model: &Model,
        shell: Shell,
        splits: usize,
        found: &mut Effects<'a>,
    ) {
        for option in &self.options {
            let Some((described, value)) = option.model.zip(option.value()) else { continue };
            let Some(role) =
                described.role.filter(|_| !is_excepted(value.known(), &described.except))
            else {
                continue;
            };
            let keys = &described.role_keys;
            match role {
                Role::Script | Role::File | Role::Program => {
                    match after_key(value.to_argument(), keys) {
                        Some(Ok(value)) => {
                            // A program that can read a script from its input hands that on, as su does.
                            let shares_input = keys.is_empty()
                                && model.runs.iter().any(|rule| rule.kind == Kind::StandardInput);
                            found.run(role, value, (shell, shares_input), &described.filling);
                        }
                        Some(Err(open)) => found.unresolved(Reason::UnknownArgument, open.span()),
                        None => {}
                    }
                }
                Role::Command => self.run_to_semicolon(option, splits, found),
                Role::Assignment => found.assignments.push(value.to_argument()),
                Role::Setting => self.run_by_setting(value.to_argument(), found),
                Role::Sed => found.code.push(Code::Sed(value.to_argument())),
                Role::Awk => found.code.push(Code::Awk(value.to_argument())),
                _ => {}
            }
        }
    }

    /// The option has ended the options, so those after its command are read as another call.
    fn run_to_semicolon(&self, option: &CallOption<'a>, splits: usize, found: &mut Effects<'a>) {
        let Some((model, value)) = option.model.zip(option.value()) else { return };
        let rest = &self.arguments[self.types.len()..];
        let is_attached = std::ptr::eq(value.argument(), &self.arguments[option.index()]);
        let (words, rest) = match rest.iter().position(|word| word.value() == Some(b";")) {
            // An attached value is all of the command.
            _ if is_attached => (&[][..], rest),
            Some(end) => (&rest[..end], &rest[end + 1..]),
            None => (rest, &[][..]),
        };
        // An unknown word may be the `;`, and what follows it may start another command.
        let may_end = |&(index, word): &(usize, &Argument<'_>)| {
            let has_more = index + 1 < words.len() || !rest.is_empty();
            let may_be_mark = !word.is_known() && word.known_prefix().is_empty() && has_more;
            !word.is_path() && (word.may_split() || may_be_mark)
        };
        if let Some((_, end)) = words.iter().enumerate().find(may_end) {
            found.unresolved(Reason::UnknownArgument, end.span());
        }
        let command = [&[value.to_argument()], words].concat();
        found.fill(Nested::command(command), &model.filling, None);
        if !rest.is_empty() {
            self.rebuild(&[], rest, value.span(), splits, found);
        }
    }

    /// `text` is a key, and then `=` or a space and a value.
    fn run_by_setting(&self, text: Argument<'a>, found: &mut Effects<'a>) {
        let Some((key, value)) = split_setting(&text) else {
            let mut entries = self.models().flat_map(|model| &model.settings);
            return match entries.any(|entry| entry.role.is_some_and(|role| role != Role::Code)) {
                true => found.unresolved(Reason::UnknownArgument, text.span()),
                false => found.doubt(Reason::UnknownArgument, text.span()),
            };
        };
        match self.setting(key) {
            Some((model, entry)) => self.run_by_entry(entry, value, model.shell, found),
            None => found.doubt(Reason::UnknownSetting, text.span()),
        }
    }

    /// A stored setting runs nothing yet, but the next call may heed it.
    pub(super) fn store_setting(
        &self,
        key: &Argument<'_>,
        value: &Argument<'_>,
        found: &mut Effects<'a>,
    ) {
        match key.value().and_then(|key| self.setting(key)) {
            Some((_, entry)) if entry.role_of(value.value()).is_none() => {}
            Some(_) => found.doubt(Reason::UnreadCode, value.span()),
            None => found.doubt(Reason::UnknownSetting, key.span()),
        }
    }

    fn setting(&self, key: &[u8]) -> Option<(&'a Model, &'a Entry)> {
        let key = key.to_ascii_lowercase();
        self.entry(|model| &model.settings, |entry| entry.is_for_setting(&key))
    }

    fn entry(
        &self,
        table: fn(&Model) -> &Vec<Entry>,
        fits: impl Fn(&Entry) -> bool,
    ) -> Option<(&'a Model, &'a Entry)> {
        self.models().find_map(|model| Some((model, table(model).iter().find(|it| fits(it))?)))
    }

    fn run_by_entry<'v>(
        &self,
        entry: &Entry,
        value: Argument<'v>,
        shell: Shell,
        found: &mut Effects<'v>,
    ) {
        match entry.role_of(value.value()) {
            None => {}
            Some(Role::Split) => self.prepend(&value, found),
            Some(role)
                if role != Role::Code
                    && value.known_prefix().starts_with(entry.prefix.as_bytes()) =>
            {
                let value = match entry.prefix.len() {
                    0 => value,
                    length => value.slice(length..value.text().len()),
                };
                found.run(role, value, (shell, false), &entry.filling);
            }
            Some(_) => found.doubt(Reason::UnreadCode, value.span()),
        }
    }
}

impl<'a> Effects<'a> {
    fn run(
        &mut self,
        role: Role,
        value: Argument<'a>,
        (shell, has_input): (Shell, bool),
        filling: &Filling,
    ) {
        match role {
            Role::Script => {
                let mut script = Nested::script(value, shell);
                if let Nested::Script { shares_input, .. } = &mut script {
                    *shares_input = has_input;
                }
                self.fill(script, filling, None);
            }
            Role::File => self.nested.push(Nested::file(value, shell)),
            _ => self.fill(Nested::command(vec![value]), &WITH_ARGUMENTS, None),
        }
    }
}
