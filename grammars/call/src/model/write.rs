//! From a model to a model file.

use std::borrow::Cow;
use std::fmt::{self, Formatter};

use chainl::text::escape;
use toml_writer::{ToTomlKey, ToTomlValue, TomlStringBuilder};

use super::{
    Assignments, Condition, DashOperands, Entry, Filling, Form, Kind, Model, OptionModel, Role,
    Rule, Shell,
};
use crate::scheme::Scheme;

impl fmt::Display for Model {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "version = {}\nname = {}", version(self), string(&self.name))?;
        body(f, self, &Self::new(&self.name), "")
    }
}

/// The oldest version of the format that can hold `model`.
fn version(model: &Model) -> usize {
    let is_new = model.optional_dash
        || model.runs_unread
        || model.is_said_inert
        || model.has_global_options
        || model.is_subcommand_optional
        || !(model.same_as.is_empty() && model.settings.is_empty() && model.variables.is_empty())
        || model.options.iter().any(OptionModel::needs_version_2)
        || model.runs.iter().any(Rule::needs_version_2)
        || model.synopsis.iter().flat_map(|form| &form.with).any(Condition::has_value);
    model.subcommands().map(version).fold(if is_new { 2 } else { 1 }, usize::max)
}

/// Writes what differs from `blank`. The names of the tables start with `path`.
fn body(f: &mut Formatter<'_>, model: &Model, blank: &Model, path: &str) -> fmt::Result {
    for ((key, value), (_, default)) in settings(model).into_iter().zip(settings(blank)) {
        if value != default {
            writeln!(f, "{key} = {value}")?;
        }
    }
    if !model.options.is_empty() {
        writeln!(f, "\n[{path}options]")?;
        model.options.iter().try_for_each(|each| option(f, each))?;
    }
    if !model.keys.is_empty() {
        writeln!(f, "\n[{path}keys]")?;
        for (key, description) in &model.keys {
            writeln!(f, "{} = {}", key.to_toml_key(), string(description))?;
        }
    }
    for (table, entries) in [("settings", &model.settings), ("variables", &model.variables)] {
        if !entries.is_empty() {
            writeln!(f, "\n[{path}{table}]")?;
            entries.iter().try_for_each(|each| entry(f, each))?;
        }
    }
    for rule in &model.runs {
        writeln!(f, "\n[[{path}runs]]\nkind = {}", name_of(rule.kind, &Kind::NAMES))?;
        for ((key, value), (_, default)) in
            details(rule).into_iter().zip(details(&Rule::new(rule.kind)))
        {
            if value != default {
                writeln!(f, "{key} = {value}")?;
            }
        }
    }
    for subcommand in model.subcommands() {
        let table = format!("{path}subcommands.{}", subcommand.name.to_toml_key());
        writeln!(f, "\n[{table}]")?;
        body(f, subcommand, &model.child(&subcommand.name), &format!("{table}."))?;
    }
    Ok(())
}

fn settings(model: &Model) -> [(&'static str, String); 17] {
    [
        ("aliases", list(&model.aliases)),
        ("description", string(&model.description)),
        ("scheme", scheme(model.scheme)),
        ("complete", model.is_complete.to_string()),
        ("abbreviations", model.abbreviations.to_string()),
        ("negations", model.negations.to_string()),
        ("optional-dash", model.optional_dash.to_string()),
        ("unread", model.runs_unread.to_string()),
        ("inert", model.is_said_inert.to_string()),
        ("global-options", model.has_global_options.to_string()),
        ("optional-subcommand", model.is_subcommand_optional.to_string()),
        ("same-as", list(&model.same_as)),
        ("stop-at-operand", model.stop_at_operand.map(|n| n.to_string()).unwrap_or_default()),
        ("dash-operands", name_of(model.dash_operands, &DashOperands::NAMES)),
        ("assignments", name_of(model.assignments, &Assignments::NAMES)),
        ("shell", name_of(model.shell, &Shell::NAMES)),
        ("synopsis", synopsis(&model.synopsis)),
    ]
}

fn details(rule: &Rule) -> [(&'static str, String); 12] {
    [
        ("with", list(&rule.with)),
        ("without", list(&rule.without)),
        ("skip", rule.skip.to_string()),
        ("after", list(&rule.after)),
        ("default", rule.default.as_deref().map(string).unwrap_or_default()),
        ("appends", rule.filling.appends.to_string()),
        ("placeholders", list(&rule.filling.placeholders)),
        ("special", string(&rule.filling.special)),
        ("at-least", rule.at_least.to_string()),
        ("after-dashes", rule.after_dashes.to_string()),
        ("until", list(&rule.until)),
        ("program", rule.program.as_deref().map(string).unwrap_or_default()),
    ]
}

fn option(f: &mut Formatter<'_>, option: &OptionModel) -> fmt::Result {
    let details = [
        role(option.role),
        listed("keys", &option.role_keys),
        option.is_detached.then(|| ", detached = true".to_owned()),
        option.is_attached.then(|| ", attached = true".to_owned()),
        option.form_of.as_ref().map(|name| format!(", form-of = {}", string(name))),
        listed("except", &option.except),
        filling(&option.filling),
    ];
    described(f, &option.to_string(), &option.description, details)
}

fn entry(f: &mut Formatter<'_>, entry: &Entry) -> fmt::Result {
    let details = [
        role(entry.role),
        filling(&entry.filling),
        (!entry.prefix.is_empty()).then(|| format!(", prefix = {}", string(&entry.prefix))),
        listed("except", &entry.except),
        entry.is_any_case.then(|| ", any-case = true".to_owned()),
    ];
    described(f, &entry.pattern, &entry.description, details)
}

/// A key with its description, in a table if there are details.
fn described(
    f: &mut Formatter<'_>,
    key: &str,
    description: &str,
    details: impl IntoIterator<Item = Option<String>>,
) -> fmt::Result {
    let (key, description) = (string(key), string(description));
    match details.into_iter().flatten().collect::<String>().as_str() {
        "" => writeln!(f, "{key} = {description}"),
        details => writeln!(f, "{key} = {{ description = {description}{details} }}"),
    }
}

fn role(role: Option<Role>) -> Option<String> {
    role.map(|role| format!(", role = {}", name_of(role, &Role::NAMES)))
}

fn filling(filling: &Filling) -> Option<String> {
    let appends = filling.appends.then(|| ", appends = true".to_owned());
    let special =
        (!filling.special.is_empty()).then(|| format!(", special = {}", string(&filling.special)));
    let details = [appends, listed("placeholders", &filling.placeholders), special];
    details.into_iter().flatten().reduce(|all, next| all + &next)
}

fn listed(key: &str, texts: &[String]) -> Option<String> {
    (!texts.is_empty()).then(|| format!(", {key} = {}", list(texts)))
}

fn synopsis(forms: &[Form]) -> String {
    let form = |form: &Form| match &form.with[..] {
        [] => string(&form.operands),
        with => format!("{{ with = {}, operands = {} }}", list(with), string(&form.operands)),
    };
    format!("[{}]", forms.iter().map(form).collect::<Vec<_>>().join(", "))
}

fn scheme(scheme: Scheme) -> String {
    match Scheme::PRESETS.iter().find(|preset| preset.1 == scheme) {
        Some((name, _)) => string(name),
        None => list(&scheme.style_names().collect::<Vec<_>>()),
    }
}

fn name_of<T: PartialEq>(value: T, names: &[(&str, T)]) -> String {
    names.iter().find(|named| named.1 == value).map(|named| string(named.0)).unwrap_or_default()
}

fn list(texts: &[impl fmt::Display]) -> String {
    let items: Vec<String> = texts.iter().map(|text| string(&text.to_string())).collect();
    format!("[{}]", items.join(", "))
}

/// A string on one line, which also serves as a key.
fn string(text: &str) -> String {
    // TOML allows characters that a terminal would act on or hide.
    let shown = |character: char| match escape(character.encode_utf8(&mut [0; 4])) {
        Cow::Borrowed(plain) => plain.to_owned(),
        Cow::Owned(_) => format!("\\U{:08X}", u32::from(character)),
    };
    TomlStringBuilder::new(text).as_basic().to_toml_value().chars().map(shown).collect()
}
