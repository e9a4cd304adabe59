//! `chainl subst`

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;

use bstr::ByteSlice;
use chainl::{Diagnostic, Limits};
use chainl_subst::{Environment, ExpandOptions, Options, Template, Value};
use clap::Args;
use clap::builder::{OsStringValueParser, TypedValueParser};
use serde_json::json;

use crate::input::Input;
use crate::output::{self, Format, Verdict};

/// Parse or fill in a template with ${...} substitutions
#[derive(Debug, Args)]
#[command(after_help = "Example:\n  chainl subst --expand --set file=main.c '${file%.*}.o'")]
pub(crate) struct Subst {
    /// Print the template filled in, from the environment and --set
    #[arg(long)]
    expand: bool,

    /// Print the variables that the template reads, one a line
    #[arg(long, conflicts_with = "expand")]
    variables: bool,

    /// Set a variable. NAME may be a number, `list[0]` or `map[key]`
    #[arg(long, value_name = "NAME=VALUE")]
    #[arg(value_parser = OsStringValueParser::new().try_map(Setting::read))]
    set: Vec<Setting>,

    /// Make it an error to read an unset variable
    #[arg(long, short = 'u', requires = "expand")]
    nounset: bool,

    /// Read $<...> in place of ${...}, which is then plain text
    #[arg(long)]
    angles: bool,

    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// How much work expanding may take [default: 200000000]
    #[arg(long, value_name = "STEPS", help_heading = "Limits")]
    max_steps: Option<usize>,

    /// The size of the longest result [default: 268435456]
    #[arg(long, value_name = "BYTES", help_heading = "Limits")]
    max_output: Option<usize>,

    /// The template. Without it, or with `-`, standard input is read
    text: Option<OsString>,
}

/// One `--set`.
#[derive(Clone, Debug)]
struct Setting {
    name: String,
    subscript: Option<Vec<u8>>,
    value: Vec<u8>,
}

impl Setting {
    fn read(argument: OsString) -> Result<Self, &'static str> {
        let text = argument.as_encoded_bytes();
        let (name, rest) = text.split_at(text.find_byteset("[=").ok_or("expected NAME=VALUE")?);
        let (subscript, value) = match rest.strip_prefix(b"[") {
            None => (None, &rest[1..]),
            Some(inside) => match inside.split_once_str("]=") {
                Some((key @ [_, ..], value)) => (Some(key.to_vec()), value),
                _ => return Err("expected NAME[SUBSCRIPT]=VALUE"),
            },
        };
        let is_valid = match name {
            [b'?' | b'-' | b'$' | b'!'] => subscript.is_none(),
            [b'0'..=b'9', ..] => subscript.is_none() && number(name).is_some(),
            _ => chainl_subst::embed::is_name(name),
        };
        if !is_valid {
            return Err("NAME must be a variable's name, an element of an array or a number");
        }
        Ok(Self { name: name.to_str_lossy().into_owned(), subscript, value: value.to_vec() })
    }

    fn apply(&self, variables: &mut BTreeMap<String, Value>) {
        let variable = variables.entry(self.name.clone()).or_insert(Value::Indexed([].into()));
        let value = self.value.clone();
        match self.subscript.as_deref().map(|key| (key, number(key))) {
            None => *variable = value.into(),
            Some((_, Some(index))) => variable.set_index(index, value),
            Some((key, None)) => variable.set_key(key, value),
        }
    }
}

/// A natural number, written in the usual way.
fn number(text: &[u8]) -> Option<i64> {
    let number: i64 = text.to_str().ok()?.parse().ok()?;
    (number >= 0 && number.to_string().as_bytes() == text).then_some(number)
}

impl Subst {
    pub(crate) fn run(mut self, limits: Limits) -> io::Result<Verdict> {
        let text = self.text.take().filter(|text| text != "-");
        let ending = if text.is_some() { "\n" } else { "" };
        let mut input = match text {
            Some(text) => Input::text("template", text),
            None => Input::read(Path::new("-"), limits)?,
        };
        let refusal = input.too_large.take().or_else(|| decode(&mut input.bytes).err());
        let options = Options::default().with_angles(self.angles).with_limits(limits);
        let parsed = match refusal {
            Some(refusal) => chainl::Parsed::refused(refusal),
            None => chainl_subst::parse_with(&input.bytes, &options),
        };
        let valid = parsed.tree().filter(|_| !parsed.has_errors());
        if self.expand {
            self.print_expansion(valid, ending, &input, parsed.diagnostics().to_vec(), limits)
        } else if self.variables {
            self.print_variables(valid, &input, parsed.diagnostics())
        } else {
            output::print_tree(self.format, &input, parsed.tree(), parsed.diagnostics())
        }
    }

    fn print_expansion(
        &self,
        template: Option<&Template<'_>>,
        ending: &str,
        input: &Input,
        mut diagnostics: Vec<Diagnostic>,
        limits: Limits,
    ) -> io::Result<Verdict> {
        let mut options = ExpandOptions::default().with_nounset(self.nounset).with_limits(limits);
        options = self.max_steps.into_iter().fold(options, ExpandOptions::with_step_budget);
        options = self.max_output.into_iter().fold(options, ExpandOptions::with_output_budget);
        let mut variables = BTreeMap::new();
        self.set.iter().for_each(|setting| setting.apply(&mut variables));

        let outcome = template.map(|tree| tree.expand_with(&(variables, Environment), &options));
        let expansion =
            outcome.and_then(|found| found.map_err(|error| diagnostics.push(error)).ok());
        diagnostics.extend(expansion.iter().flat_map(|done| done.warnings()).cloned());
        if self.format == Format::Json {
            let text = expansion.map(|expansion| expansion.to_string());
            return output::print_json(&diagnostics, json!({ "output": text }));
        }
        if let Some(expansion) = expansion {
            output::print(|out| {
                out.write_all(expansion.as_bytes())?;
                out.write_all(ending.as_bytes())
            })?;
        }
        output::report(input, &diagnostics)
    }

    fn print_variables(
        &self,
        template: Option<&Template<'_>>,
        input: &Input,
        diagnostics: &[Diagnostic],
    ) -> io::Result<Verdict> {
        let reads = template.map(Template::variables).unwrap_or_default();
        if self.format == Format::Json {
            let list = reads.iter().map(|read| json!({ "name": read.value, "span": read.span }));
            return output::print_json(diagnostics, json!({ "variables": Vec::from_iter(list) }));
        }
        output::print(|out| reads.iter().try_for_each(|read| writeln!(out, "{}", read.value)))?;
        output::report(input, diagnostics)
    }
}

/// Makes the text UTF-8 without a byte-order mark.
fn decode(bytes: &mut Vec<u8>) -> Result<(), Diagnostic> {
    match chainl::text::decode(bytes)? {
        Cow::Borrowed(text) if text.len() == bytes.len() => {}
        text => *bytes = text.into_owned(),
    }
    Ok(())
}
