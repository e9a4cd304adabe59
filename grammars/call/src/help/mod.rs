//! A model from a program's `--help`.

mod layout;
mod lines;

use std::collections::{HashMap, HashSet};

use bstr::ByteSlice;
use chainl::{Limits, Parsed, Session, Span};

use crate::error;
use crate::model::{Arity, Form, Model, OptionModel};
use crate::scheme::{Scheme, Style};
use layout::{Entry, Layout};
use lines::Spelling;

impl Model {
    /// Reads the model of `program` from what it prints for `--help`, in the layout of GNU's
    /// programs, clap, argparse or one like them. `text` has no byte-order mark and is not UTF-16:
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
        let (written, text) = (text.as_ref(), &text.as_ref().replace("\u{a0}", " ")[..]);
        let session = Session::new(text).with_limits(limits);
        let model = session.parse(lines::help).and_then(|lines| {
            let model = learn(program, text, &Layout::of(lines));
            if model.options().is_empty() && !model.has_subcommands() {
                let first_line = written.lines().next().map_or(0, <[u8]>::len);
                session.report(error::no_options(Span::from(0..first_line)));
                return None;
            }
            Some(model)
        });
        session.finish(model)
    }
}

fn learn(program: &str, text: &[u8], layout: &Layout<'_>) -> Model {
    let mut model = Model::new(program.rsplit('/').next().unwrap_or(program));
    model.description = tidy(&layout.about);
    // GNU coreutils say this, and their short options take no optional value unless it is shown.
    let shorts_take_optional = !text.contains_str("are mandatory for short options too");
    model.set_options(options(&layout.options, shorts_take_optional));
    model.negations = layout.options.iter().flat_map(|e| &e.names).any(|name| name.is_negatable);
    if model.has_x_words() {
        model.scheme = Scheme::default().without(Style::X2lktReverseSwitch);
    }
    let mut taken = HashSet::new();
    for entry in &layout.subcommands {
        let mut names =
            entry.names.iter().filter(|name| taken.insert(**name)).map(|name| tidy(name));
        if let Some(name) = names.next() {
            let mut subcommand = model.child(&name);
            subcommand.aliases = names.collect();
            subcommand.description = tidy(&entry.description);
            subcommand.is_complete = false;
            model.add_subcommand(subcommand);
        }
    }
    if !model.has_subcommands() {
        model.stop_at_operand =
            layout.usages.iter().any(|usage| ends_in_command(usage)).then_some(1);
        model.synopsis = synopsis(&layout.usages);
    }
    model
}

/// The usage lines that can be read, without the program's name.
fn synopsis(usages: &[Vec<u8>]) -> Vec<Form> {
    // Past these, a text is no usage line, and compiling it could take long.
    const MOST_FORMS: usize = 16;
    const LONGEST_FORM: usize = 2000;
    let usages = usages.iter().filter(|usage| usage.len() <= LONGEST_FORM).take(MOST_FORMS);
    let forms = usages.filter_map(|usage| Some(Form::new(tidy(usage).split_once(' ')?.1)));
    let mut forms: Vec<Form> = forms.filter(|form| form.fault().is_none()).collect();
    // A help text seldom shows every form, so operands that fit none are no fault.
    forms.extend(forms.first().map(|_| Form::new("[ARGUMENT]...")));
    forms
}

/// Whether a usage line ends like `COMMAND [ARG]...`, whose arguments are not the program's.
fn ends_in_command(usage: &[u8]) -> bool {
    let usage = usage.to_ascii_lowercase();
    let mut words = usage.rsplit(|byte| !byte.is_ascii_alphabetic() && *byte != b'-');
    let mut previous = || words.find(|word| !word.is_empty()).unwrap_or_default();
    previous().contains_str("arg") && previous() == b"command"
}

/// One option for each entry, or several where its names differ in their values.
fn options(entries: &[Entry<Spelling<'_>>], shorts_take_optional: bool) -> Vec<OptionModel> {
    let mut uses: HashMap<String, Uses> = HashMap::new();
    for spelling in entries.iter().flat_map(|entry| &entry.names) {
        let uses = uses.entry(name_of(spelling)).or_default();
        uses.count += 1;
        uses.has_value |= spelling.value.is_some();
        uses.is_bare |= spelling.value.is_none_or(|(arity, _)| arity == Arity::Optional);
    }
    // The `slash` of `-p, --indicator-style=slash` is no placeholder: that name has its own entry.
    let is_fixed = |spelling: &Spelling<'_>| {
        spelling.value.is_some_and(|(_, value)| value[0].is_ascii_lowercase())
            && uses[&name_of(spelling)].count > 1
    };
    let has_placeholder = |spelling: &&Spelling<'_>| !is_fixed(spelling);
    let declared: HashSet<String> =
        entries.iter().flat_map(|e| &e.names).filter(has_placeholder).map(name_of).collect();

    let (mut options, mut taken) = (Vec::<OptionModel>::new(), HashSet::new());
    for entry in entries {
        let first = options.len();
        let shown = || entry.names.iter().filter(has_placeholder).filter(|n| n.value.is_some());
        let shared = shown().next_back().and_then(|spelling| spelling.value);
        let shorts_show_theirs = shown().any(|spelling| spelling.dashes == b"-");
        for spelling in &entry.names {
            let name = name_of(spelling);
            if (is_fixed(spelling) && declared.contains(&name)) || !taken.insert(name.clone()) {
                continue;
            }
            let is_long = spelling.dashes == b"--";
            let inherits = |&(arity, _): &(Arity, &[u8])| {
                is_long
                    || (!shorts_show_theirs && (arity == Arity::Required || shorts_take_optional))
            };
            let (arity, value) = match spelling.value.or(shared.filter(inherits)) {
                _ if name == "-NUM" => (Arity::Required, &b"NUM"[..]),
                value if is_long && uses[&name].has_value && uses[&name].is_bare => {
                    (Arity::Optional, value.map_or(&b"VALUE"[..], |(_, value)| value))
                }
                value => value.unwrap_or((Arity::None, b"")),
            };
            match options[first..].iter_mut().find(|option| option.arity == arity) {
                Some(option) => option.names.push(name),
                None => {
                    let mut option = OptionModel::new(vec![name], arity, value_name(arity, value));
                    option.description = tidy(&entry.description);
                    options.push(option);
                }
            }
        }
    }
    options
}

/// How often a name is shown, and in which ways.
#[derive(Default)]
struct Uses {
    count: usize,
    has_value: bool,
    is_bare: bool,
}

fn name_of(spelling: &Spelling<'_>) -> String {
    [spelling.dashes, spelling.name].concat().to_str_lossy().into_owned()
}

fn value_name(arity: Arity, shown: &[u8]) -> String {
    let name = match shown.strip_suffix(b">...").map_or(shown, |name| &shown[..=name.len()]) {
        [b'<', inner @ .., b'>'] if !inner.contains(&b'<') => tidy(inner),
        _ => tidy(shown),
    };
    if name.is_empty() && arity != Arity::None { "VALUE".to_owned() } else { name }
}

/// The text on one line, without control characters.
fn tidy(text: &[u8]) -> String {
    let text = text.to_str_lossy();
    let words = text.split(|c: char| c.is_whitespace() || c.is_control());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}
