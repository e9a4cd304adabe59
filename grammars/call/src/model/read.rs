//! From a model file to a model.

use chainl::{Diagnostics, Limits, Parsed, Session, Span, grow_stack};

use super::declaration::declaration;
use super::document::{Checked, Field, fields};
use super::index::MOST_FORMS;
use super::{
    Arity, Assignments, Condition, DashOperands, Form, Kind, Model, OptionModel, Role, Rule, Shell,
    VERSION,
};
use crate::error;
use crate::scheme::{Scheme, Style};

const MODEL_FIELDS: [&str; 16] = [
    "aliases",
    "description",
    "scheme",
    "complete",
    "abbreviations",
    "negations",
    "optional-dash",
    "stop-at-operand",
    "dash-operands",
    "assignments",
    "shell",
    "synopsis",
    "options",
    "keys",
    "runs",
    "subcommands",
];

pub(super) fn model_file(bytes: &[u8], limits: Limits) -> Parsed<Model> {
    let reader =
        Reader { diagnostics: Diagnostics::new(limits), is_built_in: false, version: VERSION };
    // The TOML parser bounds the depth of a document, so one piece of stack serves all of it.
    grow_stack(|| reader.run(bytes, None, limits))
}

/// Reads a built-in file, or adds a part of one to `holder`.
pub(super) fn built_in(text: &str, holder: Option<Model>) -> Model {
    let reader =
        Reader { diagnostics: Diagnostics::default(), is_built_in: true, version: VERSION };
    let parsed = reader.run(text.as_bytes(), holder, Limits::default());
    parsed.into_result().expect("a test reads every built-in model")
}

struct Reader {
    diagnostics: Diagnostics,
    /// A test has compiled the synopses of those, so that can wait until one is used.
    is_built_in: bool,
    /// The version that the file says it has.
    version: usize,
}

impl Reader {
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
        Ok(self.model(model, &fields, limits))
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
            "optional-dash" => {
                self.since_2(field.key, field.key_span)?;
                model.optional_dash = field.flag()?;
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

    /// The operands as a string, or a table of them and the options that choose them.
    fn form(&self, model: &Model, item: Field<'_>) -> Checked<Form> {
        let (mut operands, mut with) = (None, Vec::new());
        for field in if item.is_table() { item.fields()? } else { Vec::new() } {
            match field.key {
                "operands" => operands = Some(field),
                "with" => with = self.conditions(model, field)?,
                _ => return Err(field.unknown(&["operands", "with"])),
            }
        }
        let missing = || error::missing_field("operands", "operands = \"FILE...\"", item.span());
        let operands = if item.is_table() { operands.ok_or_else(missing)? } else { item };
        let mut form = Form::new(operands.text()?);
        form.with = with;
        match (!self.is_built_in).then(|| form.fault()).flatten() {
            Some(fault) => Err(error::bad_synopsis(&form.operands, operands.span(), fault)),
            None => Ok(form),
        }
    }

    fn options(&mut self, model: &mut Model, fields: &[Field<'_>]) {
        let read = |&field: &Field<'_>| Some((self.keep(self.option(field))?, field.key_span));
        let (options, spans): (Vec<_>, Vec<Span>) = fields.iter().filter_map(read).unzip();
        for (name, first, second) in model.set_options(options) {
            self.diagnostics.push(error::duplicate_option(name, spans[second], spans[first]));
        }
        for (option, span) in model.options().iter().zip(spans) {
            let Some(name) = &option.form_of else { continue };
            match model.option(name) {
                None => self.diagnostics.push(error::undeclared_option(name, span)),
                Some(main) if main.form_of.is_some() || option.all_names.is_empty() => {
                    self.diagnostics.push(error::bad_form_of(name, MOST_FORMS, span));
                }
                Some(_) => {}
            }
        }
    }

    fn option(&self, field: Field<'_>) -> Checked<OptionModel> {
        let mut option = Session::new(field.key.as_bytes())
            .run(declaration)
            .into_result()
            .map_err(|fault| error::bad_declaration(field.key, field.key_span, &fault))?;
        if !field.is_table() {
            option.description = field.text()?.to_owned();
            return Ok(option);
        }
        for detail in field.fields()? {
            match detail.key {
                "description" => option.description = detail.text()?.to_owned(),
                "role" => option.role = Some(detail.choice(&Role::NAMES)?),
                "keys" => option.role_keys = detail.texts()?,
                "detached" => option.is_detached = detail.flag()?,
                "attached" => {
                    option.is_attached =
                        self.since_2(detail.key, detail.key_span).and(detail.flag())?
                }
                "form-of" => {
                    option.form_of = Some(
                        self.since_2(detail.key, detail.key_span).and(detail.text())?.to_owned(),
                    )
                }
                _ => {
                    return Err(detail.unknown(&[
                        "description",
                        "role",
                        "keys",
                        "detached",
                        "attached",
                        "form-of",
                    ]));
                }
            }
        }
        if option.arity == Arity::None && option.role.is_some_and(Role::needs_value) {
            return Err(error::role_without_value(field.key_span));
        }
        if option.is_detached && option.arity != Arity::Optional {
            return Err(error::detached_without_optional_value(field.key_span));
        }
        let is_long = |name: &str| name.starts_with("--");
        if option.is_attached && !(option.arity == Arity::Required && option.names().all(is_long)) {
            return Err(error::attached_without_required_value(field.key_span));
        }
        Ok(option)
    }

    fn rule(&self, model: &Model, table: Field<'_>) -> Checked<Rule> {
        let fields = table.fields()?;
        let kind = fields.iter().find(|field| field.key == "kind");
        let kind =
            kind.ok_or_else(|| error::missing_field("kind", "kind = \"command\"", table.span()))?;
        let mut rule = Rule::new(kind.choice(&Kind::NAMES)?);
        for field in fields {
            match field.key {
                "kind" => {}
                "with" => rule.with = self.conditions(model, field)?,
                "without" => rule.without = self.conditions(model, field)?,
                "skip" => rule.skip = field.count()?,
                "after" => rule.after = field.texts()?,
                "default" => rule.default = Some(field.text()?.to_owned()),
                "appends" => rule.appends = field.flag()?,
                _ => {
                    let known = ["kind", "with", "without", "skip", "after", "default", "appends"];
                    return Err(field.unknown(&known));
                }
            }
        }
        Ok(rule)
    }

    fn conditions(&self, model: &Model, field: Field<'_>) -> Checked<Vec<Condition>> {
        let read = |item: Field<'_>| {
            let condition = Condition::new(item.text()?);
            if model.option(&condition.name).is_none() {
                return Err(error::undeclared_option(&condition.name, item.span()));
            }
            if condition.has_value() {
                self.since_2(item.text()?, item.span())?;
            }
            Ok(condition)
        };
        field.items().map(read).collect()
    }
}

/// A preset or a style, or a list of those.
fn scheme(field: Field<'_>) -> Checked<Scheme> {
    let styles = Style::NAMES.map(|(name, style)| (name, Scheme::EMPTY.with(style)));
    let names = [Scheme::PRESETS, &styles].concat();
    field.items().try_fold(Scheme::EMPTY, |scheme, item| Ok(scheme.union(item.choice(&names)?)))
}
