//! From a model file to a model.

mod entries;
mod options;
mod rules;

use chainl::{Diagnostics, Limits, Parsed, Span, grow_stack};

use super::document::{Checked, Field, fields};
use super::{Assignments, DashOperands, Entry, Model, Shell, VERSION};
use crate::error;
use crate::scheme::{Scheme, Style};

const MODEL_FIELDS: [&str; 23] = [
    "aliases",
    "description",
    "scheme",
    "complete",
    "abbreviations",
    "negations",
    "optional-dash",
    "unread",
    "inert",
    "global-options",
    "optional-subcommand",
    "same-as",
    "stop-at-operand",
    "dash-operands",
    "assignments",
    "shell",
    "synopsis",
    "options",
    "keys",
    "runs",
    "settings",
    "variables",
    "subcommands",
];

pub(super) fn model_file(bytes: &[u8], limits: Limits) -> Parsed<Model> {
    let reader = Reader::new(limits, false);
    // The TOML parser bounds the depth of a document, so one piece of stack serves all of it.
    grow_stack(|| reader.run(bytes, None, limits))
}

/// Reads a built-in file, or adds a part of one to `holder`.
pub(super) fn built_in(text: &str, holder: Option<Model>) -> Model {
    let reader = Reader::new(Limits::default(), true);
    let parsed = reader.run(text.as_bytes(), holder, Limits::default());
    parsed.into_result().expect("a test reads every built-in model")
}

struct Reader {
    diagnostics: Diagnostics,
    /// A test has compiled the synopses of those, so that can wait until one is used.
    is_built_in: bool,
    /// The version that the file says it has.
    version: usize,
    /// The path and place of each `same-as`, to be checked once all subcommands are read.
    paths: Vec<(Vec<String>, Span)>,
}

impl Reader {
    fn new(limits: Limits, is_built_in: bool) -> Self {
        let diagnostics = Diagnostics::new(limits);
        Self { diagnostics, is_built_in, version: VERSION, paths: Vec::new() }
    }

    fn run(mut self, bytes: &[u8], holder: Option<Model>, limits: Limits) -> Parsed<Model> {
        let model = self.file(bytes, holder, limits);
        let model = self.keep(model).filter(|_| !self.diagnostics.has_errors());
        Parsed::new(model, self.diagnostics)
    }

    /// Notes a fault, so that the rest of the file is still checked.
    fn keep<T>(&mut self, checked: Checked<T>) -> Option<T> {
        checked.map_err(|fault| self.diagnostics.push(fault)).ok()
    }

    /// Refuses what version 2 added in a file of version 1, which an older release would misjudge.
    fn since_2(&self, what: &str, span: Span) -> Checked<()> {
        if self.version < 2 { Err(error::needs_version(what, 2, span)) } else { Ok(()) }
    }

    /// The field, if the file's version has it.
    fn added_in_2<'a>(&self, field: Field<'a>) -> Checked<Field<'a>> {
        self.since_2(field.key, field.key_span).map(|()| field)
    }

    fn file(&mut self, bytes: &[u8], holder: Option<Model>, limits: Limits) -> Checked<Model> {
        limits.admit(bytes.len())?;
        let text = str::from_utf8(bytes).map_err(|fault| error::not_utf8(fault.valid_up_to()))?;
        let document = super::document::parse(text)?;
        let mut fields = fields(document.get_ref());
        if let Some(holder) = holder {
            return Ok(self.model(holder, &fields, limits));
        }
        let mut take = |key: &str, example: &str| {
            let place = fields.iter().position(|field| field.key == key);
            place
                .map(|place| fields.remove(place))
                .ok_or_else(|| error::missing_field(key, example, Span::at(0)))
        };
        // The version comes first: a newer file's other fields would only give confusing errors.
        let version = take("version", "version = 1")?;
        let number = version.count()?;
        if !(1..=VERSION).contains(&number) {
            return Err(error::unsupported_version(number, VERSION, version.span()));
        }
        self.version = number;
        let name = take("name", "name = \"program\"")?;
        let model = Model::new(name.text()?);
        if model.name.is_empty() || model.name.contains('/') {
            return Err(error::bad_name(name.span()));
        }
        let model = self.model(model, &fields, limits);
        for (path, span) in &self.paths {
            let target = path.iter().try_fold(&model, |above, name| above.subcommand(name));
            if path.is_empty() || target.is_none_or(|target| !target.same_as.is_empty()) {
                self.diagnostics.push(error::bad_same_as(*span));
            }
        }
        if !model.same_as.is_empty() {
            let field = fields.iter().find(|field| field.key == "same-as");
            return Err(error::bad_same_as(field.map(|it| it.key_span).unwrap_or_default()));
        }
        Ok(model)
    }

    fn model(&mut self, mut model: Model, fields: &[Field<'_>], limits: Limits) -> Model {
        // Rules and forms name options, and subcommands take over settings, wherever those stand.
        let is_late = |field: &&Field<'_>| matches!(field.key, "synopsis" | "runs" | "subcommands");
        for &field in fields.iter().filter(|f| !is_late(f)).chain(fields.iter().filter(is_late)) {
            let outcome = self.field(&mut model, field, limits);
            self.keep(outcome);
        }
        model
    }

    fn field(&mut self, model: &mut Model, field: Field<'_>, limits: Limits) -> Checked<()> {
        match field.key {
            "aliases" => model.aliases = field.texts()?,
            "description" => model.description = field.text()?.to_owned(),
            "scheme" => model.scheme = scheme(field)?,
            "complete" => model.is_complete = field.flag()?,
            "abbreviations" => model.abbreviations = field.flag()?,
            "negations" => model.negations = field.flag()?,
            "optional-dash" => model.optional_dash = self.added_in_2(field)?.flag()?,
            "unread" => model.runs_unread = self.added_in_2(field)?.flag()?,
            "inert" => model.is_said_inert = self.added_in_2(field)?.flag()?,
            "global-options" => model.has_global_options = self.added_in_2(field)?.flag()?,
            "optional-subcommand" => {
                model.is_subcommand_optional = self.added_in_2(field)?.flag()?
            }
            "same-as" => {
                model.same_as = self.added_in_2(field)?.texts()?;
                self.paths.push((model.same_as.clone(), field.span()));
            }
            "stop-at-operand" => model.stop_at_operand = Some(field.count()?),
            "dash-operands" => model.dash_operands = field.choice(&DashOperands::NAMES)?,
            "assignments" => model.assignments = field.choice(&Assignments::NAMES)?,
            "shell" => model.shell = field.choice(&Shell::NAMES)?,
            "synopsis" => {
                for item in field.items() {
                    let form = self.form(model, item);
                    model.synopsis.extend(self.keep(form));
                }
            }
            "options" => self.options(model, &field.fields()?),
            "keys" => {
                for key in field.fields()? {
                    model.keys.push((key.key.to_owned(), key.text()?.to_owned()));
                }
            }
            "runs" => {
                for table in field.items() {
                    let rule = self.keep(self.rule(model, table));
                    model.runs.extend(rule);
                }
            }
            "settings" => model.settings = self.entries(field, Entry::SETTING_ROLES)?,
            "variables" => model.variables = self.entries(field, Entry::VARIABLE_ROLES)?,
            "subcommands" => {
                for table in field.fields()? {
                    let (limits, fields) = (limits.descend(table.key_span)?, table.fields()?);
                    let child = self.model(model.child(table.key), &fields, limits);
                    model.add_subcommand(child);
                }
            }
            _ => return Err(field.unknown(&MODEL_FIELDS)),
        }
        Ok(())
    }
}

/// A preset or a style, or a list of those.
fn scheme(field: Field<'_>) -> Checked<Scheme> {
    let styles = Style::NAMES.map(|(name, style)| (name, Scheme::EMPTY.with(style)));
    let names = [Scheme::PRESETS, &styles].concat();
    field.items().try_fold(Scheme::EMPTY, |scheme, item| Ok(scheme.union(item.choice(&names)?)))
}
