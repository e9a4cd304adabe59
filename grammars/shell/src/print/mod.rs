//! Printing a tree as source that parses back to it: lines, comments and here-documents.

mod command;
mod condition;

use std::collections::BTreeMap;
use std::fmt;

use bstr::BStr;
use chainl_subst::ToSource;
use chainl_subst::embed::{write_assignment, write_word};

use crate::ast::word::{CommandSubstitution, SubstitutionForm};
use crate::ast::{Assignment, Command, HereDocument, List, Script, Word};
use crate::odd_text;
use crate::parse::cannot_start_substitution;
use crate::tree::Tree;

/// Words, here-documents and comments are kept, and the layout is the printer's own. So in a Bats
/// file, a plain command named `@test` may come to start a line, where it is read as a test. And
/// commands that bash takes for text, with the warning `subst::not-a-process`, get that layout too.
///
/// ```
/// use chainl_shell::ToSource;
///
/// let tree = chainl_shell::parse(b"for f in *;do cat<<E;done\ncaf\xe9\nE").into_result()?;
/// assert_eq!(tree.to_source(), b"for f in *; do\n  cat << E\ncaf\xe9\nE\ndone\n");
/// # Ok::<(), chainl_shell::Diagnostic>(())
/// ```
impl ToSource for Script<'_> {
    fn write_source(&self, out: &mut Vec<u8>) {
        let comments = self.comments.iter().map(|comment| (comment.span.start, comment.text));
        let mut shared = Shared { script: *self, comments: comments.collect() };
        let start = out.len();
        let mut printer = Printer::new(out, &mut shared, 0, Some(0));
        printer.statements(&self.body).finish(start);
        // What has moved to the very start must not pass for a `#!` line, UTF-16 or a binary file.
        let has_moved = self.comments.first().is_some_and(|first| first.span.start > 0);
        if has_moved && out[start..].starts_with(b"#!") || odd_text::admit(&out[start..]).is_err() {
            out.insert(start, b'\n');
        }
    }
}

impl ToSource for Tree<'_> {
    fn write_source(&self, out: &mut Vec<u8>) {
        self.script().write_source(out);
    }
}

impl fmt::Display for Script<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        BStr::new(&self.to_source()).fmt(f)
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.script().fmt(f)
    }
}

/// What the printers of a script and of its substitutions share.
struct Shared<'a> {
    script: Script<'a>,
    /// Those that are not printed yet, by their offset.
    comments: BTreeMap<u32, &'a BStr>,
}

/// Prints the commands of a script, or of one substitution.
struct Printer<'p, 'a> {
    out: &'p mut Vec<u8>,
    shared: &'p mut Shared<'a>,
    /// Comments before this offset belong to the commands around the substitution.
    start: u32,
    /// The level of indentation, or `None` where commands share a line.
    level: Option<usize>,
    is_at_line_start: bool,
    /// The bodies that follow the next newline.
    pending: Vec<&'a HereDocument<'a>>,
}

impl<'p, 'a> Printer<'p, 'a> {
    fn new(
        out: &'p mut Vec<u8>,
        shared: &'p mut Shared<'a>,
        start: u32,
        level: Option<usize>,
    ) -> Self {
        Self { out, shared, start, level, is_at_line_start: level.is_some(), pending: Vec::new() }
    }

    fn put(&mut self, text: impl AsRef<[u8]>) -> &mut Self {
        if std::mem::take(&mut self.is_at_line_start) {
            self.out.resize(self.out.len() + 2 * self.level.unwrap_or(0), b' ');
        }
        self.out.extend_from_slice(text.as_ref());
        self
    }

    fn put_if(&mut self, condition: bool, text: &str) -> &mut Self {
        if condition { self.put(text) } else { self }
    }

    fn word(&mut self, word: &Word<'a>) -> &mut Self {
        self.put("");
        write_word(word, self.out, |inner, out| substitution(inner, out, self.shared));
        self
    }

    fn assignment(&mut self, assignment: &Assignment<'a>) -> &mut Self {
        self.put("");
        write_assignment(assignment, self.out, |inner, out| substitution(inner, out, self.shared));
        self
    }

    /// Ends the line, if one is begun, and prints the here-documents that it announced.
    fn end_line(&mut self) -> &mut Self {
        if !self.is_at_line_start {
            self.out.push(b'\n');
            for document in std::mem::take(&mut self.pending) {
                self.word(&document.body);
                self.put_if(!self.out.ends_with(b"\n"), "\n").put(document.delimiter).put("\n");
            }
            self.is_at_line_start = true;
        }
        self
    }

    /// Prints the comments before `offset`, each on a line of its own.
    fn comments_before(&mut self, offset: u32) -> &mut Self {
        let range = self.start..offset.max(self.start);
        if self.shared.comments.range(range.clone()).next().is_some() {
            // This prints the comments that stand in here-documents.
            self.end_line();
        }
        while let Some((&start, &text)) = self.shared.comments.range(range.clone()).next() {
            self.shared.comments.remove(&start);
            self.put("#").put(text).end_line();
        }
        self
    }

    /// Ends the script that was printed from `start` on, with the comments that are left.
    fn finish(&mut self, start: usize) {
        let (end, script) = (self.out.len(), &self.out[start..]);
        let backslashes = script.iter().rev().take_while(|byte| **byte == b'\\').count();
        if backslashes == 0 || !self.pending.is_empty() {
            self.end_line();
        }
        // A backslash at the very end is text, and before a newline it would not be. So the
        // comments go before the commands.
        let must_end_here = backslashes % 2 == 1 && !self.is_at_line_start;
        self.is_at_line_start |= must_end_here;
        self.comments_before(u32::MAX);
        if must_end_here {
            let lines = self.out[start..].split_inclusive(|byte| *byte == b'\n');
            let head: usize = lines.take_while(|it| it.starts_with(b"#")).map(<[u8]>::len).sum();
            self.out[start + head..].rotate_left(end - start - head);
        }
    }

    /// A new line, or a blank where commands share a line.
    fn gap(&mut self) -> &mut Self {
        match self.level {
            None => self.put_if(!self.is_at_line_start, " "),
            Some(_) => self.end_line(),
        }
    }

    /// What must come between `command` and whatever is next.
    fn terminate(&mut self, command: Option<&Command<'a>>) -> &mut Self {
        let is_open = !matches!(command, None | Some(Command::Background(_)));
        self.put_if(is_open && self.level.is_none(), ";").gap()
    }

    /// The commands of `list`, with nothing after the last.
    fn statements(&mut self, list: &List<'a>) -> &mut Self {
        for (index, command) in list.commands.iter().enumerate() {
            if let Some(previous) = index.checked_sub(1) {
                self.terminate(list.commands.get(previous));
            }
            self.comments_before(command.span().start).command(command);
        }
        self
    }

    /// A list, one level further in, and the comments up to the offset `end`.
    fn body(&mut self, list: &List<'a>, end: u32) -> &mut Self {
        let outer = self.gap().level;
        self.level = outer.map(|level| level + 1);
        self.statements(list);
        if !list.commands.is_empty() {
            self.terminate(list.commands.last());
        }
        self.comments_before(end).level = outer;
        self
    }

    /// The list after `if` or `while`, on that line if it is one command.
    fn header(&mut self, list: &List<'a>) -> &mut Self {
        match list.commands {
            [Command::Background(_)] => self.put(" ").statements(list).put(" "),
            [only] => self.put(" ").command(only).put("; "),
            _ => self.body(list, list.span.end),
        }
    }
}

/// Prints what is between the brackets of `node`, on one line if it can.
fn substitution<'a>(
    node: &CommandSubstitution<List<'a>>,
    out: &mut Vec<u8>,
    shared: &mut Shared<'a>,
) {
    let (start, last) = (out.len(), node.body.commands.last());
    let mut printer = Printer::new(out, shared, node.span.start, None);
    printer.put_if(node.body.commands.first().is_some_and(cannot_start_substitution), "\n");
    printer.statements(&node.body);
    if !printer.pending.is_empty() {
        printer.end_line();
    }
    printer.comments_before(node.span.end);
    let is_in_braces = matches!(node.form, SubstitutionForm::Braces | SubstitutionForm::Reply);
    match last {
        _ if printer.is_at_line_start => {}
        None => _ = printer.put_if(is_in_braces, "\n"),
        Some(last) if is_in_braces || ends_in_prefix(last) => _ = printer.terminate(Some(last)),
        Some(_) => {}
    }
    // `$((` would start arithmetic.
    if out.get(start) == Some(&b'(') {
        out.insert(start, b' ');
    }
}

/// Whether `command` ends in a `!` or `time` without a pipeline, which `)` cannot follow.
fn ends_in_prefix(command: &Command<'_>) -> bool {
    let mut last = Some(*command);
    while let Some(command) = last {
        last = match command {
            Command::AndOr(chain) => chain.links.last().map(|link| link.command),
            Command::Negated(negated) => negated.command,
            Command::Timed(timed) => timed.command,
            _ => return false,
        };
    }
    true
}
