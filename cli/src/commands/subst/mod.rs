//! `chainl subst`

mod results;
mod variables;

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use chainl::text::Encoding;
use chainl::{Diagnostic, Diagnostics, Limits, Parsed};
use chainl_subst::{ExpandOptions, Options};
use clap::builder::{OsStringValueParser, TypedValueParser};
use clap::{ArgGroup, Args, ValueEnum};

use self::results::{Job, Printer};
use self::variables::{Setting, name_or_prefix};
use crate::input::Input;
use crate::output::{Format, Verdict};

const EXAMPLES: &str = r#"Examples:
  chainl subst --expand --dialect plain --env-file .env --nounset --file app.yaml.in
  chainl subst --expand --dialect envsubst --only 'APP_*' < nginx.conf.in
  chainl subst --expand --set file=main.c '${file%.*}.o'
  chainl subst --words '$EDITOR ~/notes/{a,b}.txt'"#;

/// Fill in a template with ${...} substitutions, or turn shell words into arguments
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("expands").multiple(true))]
pub(crate) struct Subst {
    /// Print the template filled in, from --set, --env-file and the environment
    #[arg(long, group = "expands")]
    expand: bool,

    /// Read shell words, and print the arguments that bash makes of them, quoted, one a line
    #[arg(long, group = "expands", conflicts_with = "angles")]
    words: bool,

    /// Print the variables that the template reads, one a line
    #[arg(long, conflicts_with = "expands")]
    variables: bool,

    /// What counts as a substitution
    #[arg(long, value_enum, default_value_t)]
    dialect: Dialect,

    /// Read the template from a file
    #[arg(long, value_name = "FILE", conflicts_with = "text")]
    file: Option<PathBuf>,

    /// Set a variable. NAME may be a number, `list[0]` or `map[key]`
    #[arg(long, value_name = "NAME=VALUE")]
    #[arg(value_parser = OsStringValueParser::new().try_map(Setting::read))]
    set: Vec<Setting>,

    /// Set the variables of a dotenv file, over the environment and under --set
    #[arg(long, value_name = "FILE")]
    env_file: Vec<PathBuf>,

    /// Substitute only this variable, or those that start with `PREFIX*`. Repeat it for more
    #[arg(long, value_name = "NAME", value_parser = name_or_prefix)]
    only: Vec<String>,

    /// Leave a substitution as it was written if its variable is unset. Not with --nounset
    #[arg(long, requires = "expands", conflicts_with = "nounset")]
    keep_unset: bool,

    /// Report each unset variable that is read, as an error
    #[arg(long, short = 'u', requires = "expands")]
    nounset: bool,

    /// Read $<...> in place of ${...}, which is then plain text
    #[arg(long)]
    angles: bool,

    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// How much work expanding may take [default: 200000000, and 16 for each byte of input]
    #[arg(long, value_name = "STEPS", help_heading = "Limits")]
    max_steps: Option<usize>,

    /// The size of the longest result [default: 268435456]
    #[arg(long, value_name = "BYTES", help_heading = "Limits")]
    max_output: Option<usize>,

    /// The template, or the words. Without it, or with `-`, standard input is read
    text: Option<OsString>,

    /// The same after `--`, where a `-` can be one of the words
    #[arg(last = true, hide = true, value_name = "TEXT", conflicts_with_all = ["text", "file"])]
    last_text: Option<OsString>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
enum Dialect {
    /// A here-document of bash 5.2, with arithmetic, $1 and backslash escapes
    #[default]
    Bash,
    /// GNU envsubst, byte for byte: only $NAME and ${NAME}
    Envsubst,
    /// For configuration files: $NAME, ${NAME:-default} and its kin, and $$ for $. All else is text
    Plain,
}

impl Subst {
    pub(crate) fn run(mut self, limits: Limits) -> io::Result<Verdict> {
        let last_text = self.last_text.take().filter(|text| self.words || text != "-");
        let argument = self.text.take().filter(|text| text != "-").or(last_text);
        let path = self.file.as_deref().unwrap_or(Path::new("-"));
        self.check_usage(argument.is_none().then_some(path))?;
        let (options, expand_options) = (self.options(limits), self.expand_options(limits));
        let (variables, env_files) =
            variables::gather(&self.set, &self.env_file, &expand_options, limits)?;
        let ending = if argument.is_some() { "\n" } else { "" };
        let mut input = match argument {
            Some(text) => Input::text(if self.words { "words" } else { "template" }, text),
            None => Input::read(path, limits)?,
        };
        let early = Vec::from_iter(self.decode(&mut input));
        let is_ready = Verdict::of(&early) == Verdict::Accepted;
        let job = variables.as_ref().filter(|_| is_ready).map(|variables| Job {
            source: &input.bytes,
            options: &options,
            variables,
            expand_options: &expand_options,
        });
        let names_files = self.file.is_some() || !self.env_file.is_empty();
        let printer = Printer { format: self.format, names_files, env_files, input: &input, early };
        if self.words {
            printer.fields(job, limits)
        } else if self.expand {
            printer.expansion(job, ending)
        } else if self.variables {
            printer.variables(job)
        } else {
            printer.tree(job)
        }
    }

    /// What clap cannot check. `template` is the path that the template is read from.
    fn check_usage(&self, template: Option<&Path>) -> io::Result<()> {
        let paths = self.env_file.iter().map(PathBuf::as_path).chain(template);
        if paths.filter(|path| *path == Path::new("-")).count() > 1 {
            Err(io::Error::other(
                "standard input can hold only one of the template and the --env-file",
            ))
        } else if self.words && self.dialect != Dialect::Bash {
            Err(io::Error::other("--words reads the words of bash, and takes no other --dialect"))
        } else {
            Ok(())
        }
    }

    fn options(&self, limits: Limits) -> Options {
        let dialect = match self.dialect {
            Dialect::Bash => chainl_subst::Dialect::Bash,
            Dialect::Envsubst => chainl_subst::Dialect::Envsubst,
            Dialect::Plain => chainl_subst::Dialect::Plain,
        };
        let options =
            Options::default().with_dialect(dialect).with_angles(self.angles).with_limits(limits);
        if self.only.is_empty() { options } else { options.with_only(&self.only) }
    }

    fn expand_options(&self, limits: Limits) -> ExpandOptions<'static> {
        let mut options = ExpandOptions::default().with_limits(limits);
        options = options.with_nounset(self.nounset).with_keep_unset(self.keep_unset);
        options = self.max_steps.into_iter().fold(options, ExpandOptions::with_step_budget);
        self.max_output.into_iter().fold(options, ExpandOptions::with_output_budget)
    }

    /// Makes the template UTF-8, unless its bytes must stay as they are for envsubst.
    fn decode(&self, input: &mut Input) -> Option<Diagnostic> {
        match Encoding::of(&input.bytes) {
            _ if self.dialect != Dialect::Envsubst => input.decode().err(),
            Encoding::Plain | Encoding::Utf8WithMark => input.too_large.take(),
            _ => {
                let message =
                    "envsubst finds no variable in UTF-16 or UTF-32, and copies it as it is";
                let warning = Diagnostic::warning(chainl::codes::INPUT_ENCODING, message);
                Some(warning.with_help("save the template as UTF-8, or use `--dialect plain`"))
            }
        }
    }
}

/// Expands what was parsed, unless it has errors. The diagnostics of both are in source order.
fn then_expand<T, U>(
    parsed: Parsed<T>,
    limits: Limits,
    expand: impl FnOnce(&T) -> Parsed<U>,
) -> Parsed<U> {
    let sound = parsed.tree().filter(|_| !parsed.has_errors());
    let (result, later) = sound.map(|tree| expand(tree).into_parts()).unwrap_or_default();
    let mut all = Diagnostics::new(limits);
    all.extend(parsed.into_parts().1.into_iter().chain(later));
    Parsed::new(result, all)
}
