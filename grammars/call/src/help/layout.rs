//! Which lines of a help text belong together, as their indentation shows.

use bstr::ByteSlice;

use super::lines::{Form, Line, Remark, Spelling};

/// The parts of a help text.
#[derive(Default)]
pub(super) struct Layout<'a> {
    /// The first sentence that is no usage line.
    pub(super) about: Vec<u8>,
    /// Each form of the call, with the program's name.
    pub(super) usages: Vec<Vec<u8>>,
    /// Lines like `[-a|--all] [--tag <tag>]`, in which npm shows the values of its options.
    pub(super) summary: Vec<u8>,
    pub(super) options: Vec<Entry<Spelling<'a>>>,
    pub(super) subcommands: Vec<Entry<&'a [u8]>>,
    /// Whether those are listed as whole calls.
    has_calls: bool,
}

/// Names and their description.
pub(super) struct Entry<N> {
    pub(super) names: Vec<N>,
    pub(super) description: Vec<u8>,
}

type Lines<'a> = std::iter::Peekable<std::vec::IntoIter<Line<'a>>>;

impl<'a> Layout<'a> {
    pub(super) fn of(lines: Vec<Line<'a>>, program: &[u8]) -> Self {
        let (mut layout, column) = (Self::default(), description_column(&lines));
        let mut lines = lines.into_iter().peekable();
        let mut lists_commands = false;
        while let Some(Line { indent, text, form }) = lines.next() {
            let is_first =
                layout.usages.is_empty() && layout.about.is_empty() && layout.options.is_empty();
            match form {
                Form::Usage(form) => layout.usage(form, indent, &mut lines),
                Form::Options(names, remark) if is_entry(&names, &remark, indent, column) => {
                    layout.options.push(entry(names, remark, (indent, text), &mut lines));
                }
                Form::Words(names, remark)
                    if lists_commands
                        && indent > 0
                        && remark.is_set_off
                        && !is_call(text, program) =>
                {
                    let description = description(indent, &remark, &mut lines);
                    layout.subcommands.push(Entry { names, description });
                }
                _ if text.starts_with(b"[-") && layout.options.is_empty() => {
                    layout.summary.extend([b" ", text].concat());
                }
                // yargs writes no `Usage:`, and starts each subcommand's line with the program.
                _ if lists_commands && indent > 0 && is_call(text, program) => {
                    layout.has_calls = true;
                    layout.subcommands.extend(called_subcommand(&text[program.len()..]));
                }
                _ if is_first
                    && is_call(text, program)
                    && text.find_byteset(b"[<").is_some()
                    && !text.contains_str(" - ") =>
                {
                    layout.usage(text, indent, &mut lines);
                }
                // argparse lists its subcommands under their names in braces.
                _ if indent > 0 && text.starts_with(b"{") => {
                    lists_commands = lines.peek().is_some_and(|next| next.indent == indent + 2);
                }
                _ if indent == 0 && (text.ends_with(b":") || text == b"Commands") => {
                    lists_commands = text.to_ascii_lowercase().windows(8).any(|w| w == b"commands");
                }
                _ if indent == 0 && layout.about.is_empty() && layout.options.is_empty() => {
                    layout.about = sentence(text, &mut lines);
                }
                _ => {}
            }
        }
        layout
    }

    /// Whether the first operand is a subcommand. For `mocha [spec..]` it need not be.
    pub(super) fn lists_subcommands(&self) -> bool {
        let has_command = |usage: &Vec<u8>| {
            let usage = usage.to_ascii_lowercase();
            usage.contains_str("command") || usage.contains_str("cmd")
        };
        !self.has_calls || self.usages.is_empty() || self.usages.iter().any(has_command)
    }

    /// A usage line goes on in the indented lines after it. One that starts with the program's
    /// name again is another form.
    fn usage(&mut self, first: &[u8], indent: usize, lines: &mut Lines<'a>) {
        let goes_on = |next: &Line<'_>| {
            next.indent > indent
                && !next.text.is_empty()
                && !matches!(next.form, Form::Usage(_))
                && !matches!(&next.form, Form::Options(_, remark) if next.indent <= 8 || (remark.is_set_off && !remark.text.is_empty()))
        };
        let first_word = |text: &[u8]| text.iter().take_while(|&&byte| byte != b' ').count();
        let unindented = lines.next_if(|next| {
            first.is_empty() && next.indent == indent && matches!(next.form, Form::Words(..))
        });
        let mut form = unindented.map_or(first, |next| next.text).to_vec();
        while let Some(Line { text, .. }) = lines.next_if(goes_on) {
            let program = &text[..first_word(text)];
            if form.is_empty() || form.strip_prefix(program).is_some_and(|r| r.starts_with(b" ")) {
                self.usages.push(std::mem::replace(&mut form, text.to_vec()));
            } else {
                form.push(b' ');
                form.extend_from_slice(text);
            }
        }
        self.usages.push(form);
    }
}

/// The entry that starts with these `names`, in a line with this indentation and text.
fn entry<'a>(
    mut names: Vec<Spelling<'a>>,
    mut remark: Remark<'a>,
    (indent, text): (usize, &[u8]),
    lines: &mut Lines<'a>,
) -> Entry<Spelling<'a>> {
    // `--color[=WHEN],` goes on in the next line.
    let mut is_open = remark.text.is_empty() && text.ends_with(b",");
    // yargs wraps the names in their column, beside the description.
    let before_remark = text[..text.len() - remark.text.len()].trim_ascii_end();
    let beside = lines.next_if(|next| {
        !is_open && before_remark.ends_with(b",") && matches!(next.form, Form::Options(..))
    });
    let mut rest_of_remark = &b""[..];
    if let Some(Line { form: Form::Options(more, last), .. }) = beside {
        names.extend(more);
        rest_of_remark = last.text;
    }
    while let Some(Line { form: Form::Options(more, last), text, .. }) =
        lines.next_if(|next| is_open && matches!(next.form, Form::Options(..)))
    {
        is_open = last.text.is_empty() && text.ends_with(b",");
        names.extend(more);
        remark = last;
    }
    let start = [remark.text, rest_of_remark].join(&b' ');
    let remark = Remark { text: start.trim_ascii(), ..remark };
    let description = description(indent, &remark, lines);
    Entry { names, description }
}

/// Whether `text` is the program's name and more.
fn is_call(text: &[u8], program: &[u8]) -> bool {
    text.strip_prefix(program).is_some_and(|rest| rest.starts_with(b" "))
}

/// The subcommand in `init <path>  Set things up`.
fn called_subcommand(text: &[u8]) -> Option<Entry<&[u8]>> {
    let (call, description) = text.trim_ascii().split_once_str("  ")?;
    let name = call.split_str(" ").next().filter(|name| name[0].is_ascii_alphanumeric())?;
    Some(Entry { names: vec![name], description: description.to_vec() })
}

/// The column in which most descriptions start, if they stand beside their options.
fn description_column(lines: &[Line<'_>]) -> Option<usize> {
    let column = |line: &Line<'_>| match &line.form {
        Form::Options(_, remark) if remark.is_set_off && !remark.text.is_empty() => {
            Some(remark.column)
        }
        _ => None,
    };
    let mut columns: Vec<usize> = lines.iter().filter_map(column).collect();
    columns.sort_unstable();
    columns.chunk_by(|one, next| one == next).max_by_key(|same| same.len()).map(|same| same[0])
}

/// The sentence that starts with `first`, and may go on in the lines after it.
fn sentence(first: &[u8], lines: &mut Lines<'_>) -> Vec<u8> {
    let mut text = first.to_vec();
    let goes_on = |next: &Line<'_>| {
        next.indent == 0 && matches!(next.form, Form::Words(..)) && !next.text.ends_with(b":")
    };
    while !text.is_empty()
        && !text.ends_with(b".")
        && let Some(next) = lines.next_if(goes_on)
    {
        text.push(b' ');
        text.extend_from_slice(next.text);
    }
    text.truncate(text.find(". ").map_or(text.len(), |stop| stop + 1));
    text
}

/// Whether a line that starts with an option declares it, and is no sentence about it. Names that
/// reach the `column` of the descriptions leave room for only one space.
fn is_entry(
    names: &[Spelling<'_>],
    remark: &Remark<'_>,
    indent: usize,
    column: Option<usize>,
) -> bool {
    let has_plain_word = |name: &Spelling<'_>| {
        name.value.is_some_and(|(_, value)| value[0].is_ascii_lowercase() && !value.contains(&b'|'))
    };
    match indent {
        0 => remark.is_set_off && !(remark.text.is_empty() && names.iter().any(has_plain_word)),
        _ if column.is_some_and(|column| remark.column >= column && indent + 8 < column) => true,
        _ => remark.is_set_off || names.iter().any(|name| name.dashes == b"--"),
    }
}

/// The first paragraph of an entry's description. The other paragraphs are passed over.
fn description(indent: usize, remark: &Remark<'_>, lines: &mut Lines<'_>) -> Vec<u8> {
    let mut text = remark.text.to_vec();
    let mut is_first_paragraph = true;
    // A long name stands up to 6 columns further in than a short one, so more is a description.
    let belongs = |next: &Line<'_>, column: usize| match &next.form {
        _ if next.text.is_empty() => true,
        Form::Options(..) => next.indent > indent + 6 || next.indent >= column.max(10),
        Form::Usage(_) => next.indent > indent + 6,
        _ => next.indent > indent,
    };
    let mut column = remark.column;
    while let Some(next) = lines.next_if(|next| belongs(next, column)) {
        if text.is_empty() && is_first_paragraph && !next.text.is_empty() {
            column = next.indent;
        }
        is_first_paragraph &= !next.text.is_empty();
        if is_first_paragraph {
            text.extend(text.first().map(|_| b' '));
            text.extend_from_slice(next.text);
        }
    }
    text
}
