//! A model from a program's `--help`.

mod layout;
mod lines;
mod options;
mod remarks;
mod usage;
mod value;

use std::collections::HashSet;
use std::iter;

use bstr::ByteSlice;
use chainl::text::ByteSet;
use chainl::{Limits, Parsed, Session, Span};

use crate::error;
use crate::model::Model;
use crate::scheme::{Scheme, Style};
use layout::{Entry, Layout};
use usage::{Usages, ends_in_command};

/// How the libraries that take no abbreviations word their help: clap, click, cobra, commander
/// and yargs.
const WHOLE_NAMES_ONLY: [&str; 7] = [
    "Print help\n",
    "Print help\r",
    "Print help (see",
    "Show this message and exit.",
    "  help for ",
    "display help for command",
    "[boolean]",
];

impl Model {
    /// Reads the model of `program` from what it prints for `--help`, in the layout of GNU's
    /// programs, clap, argparse, click, yargs or one like them. The help of a subcommand gives a
    /// model of the program with that one subcommand. `text` has no byte-order mark and is not UTF-16:
    /// [`chainl::text::decode`] sees to that.
    ///
    /// ```
    /// let help = "Usage: frob [OPTION]... FILE\n  -o, --output=FILE  where to write\n";
    /// let model = chainl_call::Model::from_help("frob", help).into_result()?;
    /// assert!(model.to_string().contains(r#""-o, --output=FILE" = "where to write""#));
    /// # Ok::<(), chainl_call::Diagnostic>(())
    /// ```
    pub fn from_help(program: &str, text: impl AsRef<[u8]>) -> Parsed<Self> {
        Self::from_help_with(program, text, Limits::default())
    }

    /// Like [`from_help`](Self::from_help), with other limits.
    pub fn from_help_with(program: &str, text: impl AsRef<[u8]>, limits: Limits) -> Parsed<Self> {
        // A text that was copied from a web page is laid out with non-breaking spaces.
        let (written, text) =
            (text.as_ref(), &without_colours(text.as_ref()).replace("\u{a0}", " ")[..]);
        if let Some(at) = first_lone_return(written) {
            return Parsed::refused(error::lone_returns(Span::from(at..at + 1)));
        }
        let program = program.rsplit('/').next().unwrap_or(program);
        let session = Session::new(text).with_limits(limits);
        let model = session.parse(lines::help).and_then(|lines| {
            let layout = Layout::of(lines, program.as_bytes());
            let model = learn(program, text, &layout);
            if is_empty(&model, &layout) {
                let first_line = written.lines().next().map_or(0, <[u8]>::len);
                session.report(error::no_options(Span::from(0..first_line)));
                return None;
            }
            Some(model)
        });
        session.finish(model)
    }
}

/// The text without the codes that colour it on a terminal.
fn without_colours(text: &[u8]) -> Vec<u8> {
    static PARAMETERS: ByteSet = ByteSet::DIGITS.with(b";");
    let mut pieces = text.split_str("\x1b[");
    let first = pieces.next().unwrap_or_default().to_vec();
    pieces.fold(first, |mut plain, piece| {
        plain.extend(piece[PARAMETERS.run(piece)..].strip_prefix(b"m").unwrap_or(piece));
        plain
    })
}

/// Where the first line ends, if the lines end in CR and not in LF.
fn first_lone_return(text: &[u8]) -> Option<usize> {
    let text = text.trim_ascii_end();
    text.find_byte(b'\r').filter(|_| !text.contains(&b'\n'))
}

fn learn(program: &str, text: &[u8], layout: &Layout<'_>) -> Model {
    let usages = Usages::read(program, &layout.usages);
    let mut model = Model::new(usages.subcommands.last().map_or(program, String::as_str));
    model.description = tidy(&layout.about);
    // GNU coreutils say this, and their short options take no optional value unless it is shown.
    let shorts_take_optional = !text.contains_str("are mandatory for short options too");
    let mut options = options::options(&layout.options, shorts_take_optional);
    remarks::apply(&mut options);
    usages.add_options(&layout.summary, &mut options);
    model.set_options(options);
    model.abbreviations = !WHOLE_NAMES_ONLY.iter().any(|words| text.contains_str(words));
    model.negations = layout.options.iter().flat_map(|e| &e.names).any(|name| name.is_negatable);
    if model.has_x_words() {
        model.scheme = Scheme::default().without(Style::X2lktReverseSwitch);
    }
    if layout.lists_subcommands() {
        add_subcommands(&mut model, &layout.subcommands);
    }
    if !model.has_subcommands() {
        model.stop_at_operand =
            layout.usages.iter().any(|usage| ends_in_command(usage)).then_some(1);
        model.synopsis = usages.forms();
    }
    // The help of `docker run` says nothing of `docker` itself.
    let parents = [program].into_iter().chain(usages.subcommands.iter().map(String::as_str));
    let parents: Vec<&str> = parents.take(usages.subcommands.len()).collect();
    parents.into_iter().rfold(model, |child, name| {
        let mut parent = Model::new(name);
        parent.is_complete = false;
        parent.add_subcommand(child);
        parent
    })
}

fn add_subcommands(model: &mut Model, entries: &[Entry<&[u8]>]) {
    let mut taken = HashSet::new();
    for entry in entries {
        let mut names =
            entry.names.iter().map(|name| tidy(name)).filter(|name| taken.insert(name.clone()));
        if let Some(name) = names.next() {
            let mut subcommand = model.child(&name);
            subcommand.aliases = names.collect();
            subcommand.description = tidy(&entry.description);
            subcommand.is_complete = false;
            model.add_subcommand(subcommand);
        }
    }
}

/// Whether a model knows nothing that helps to read a call. A name from a usage line does not.
fn is_empty(model: &Model, layout: &Layout<'_>) -> bool {
    let innermost = iter::successors(Some(model), |model| model.subcommands().next());
    (layout.subcommands.is_empty() || !layout.lists_subcommands())
        && innermost.last().is_some_and(|it| it.options().is_empty())
}

/// Whether a model can list an option under this name.
fn is_name(name: &str) -> bool {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-_?@#%.".contains(&byte);
    name.starts_with('-') && !name.trim_start_matches('-').is_empty() && name.bytes().all(is_plain)
}

/// The text on one line, without control characters.
fn tidy(text: &[u8]) -> String {
    let text = text.to_str_lossy();
    let words = text.split(|c: char| c.is_whitespace() || c.is_control());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}
