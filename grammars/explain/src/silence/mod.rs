//! Leaving out the diagnostics that a comment or an option names.

mod comment;

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use bstr::ByteSlice;
use chainl::combinator::Derived;
use chainl::text::{LineIndex, OriginMap, Unit};
use chainl::{Diagnostic, Span};
use chainl_embedded::Document;
use chainl_shell::Tree;
use chainl_shell::index::Node;

pub(crate) use self::comment::known_code;
use crate::options::Options;

/// Every comment that silences holds this.
const SIGN: &str = "chainl";

/// The comments that silence, and the places that they may be meant for. All spans are the file's.
#[derive(Default)]
pub(crate) struct Silence {
    everywhere: HashSet<&'static str>,
    comments: Vec<Comment>,
    /// Each reaches to the end of its here-documents.
    commands: Vec<Span>,
    /// The scripts of a Dockerfile or workflow, in order.
    scripts: Vec<Span>,
    faults: Vec<Diagnostic>,
    may_have_comments: bool,
}

struct Comment {
    span: Span,
    codes: Vec<&'static str>,
    /// What stands before it on its line, unless that is blank.
    before: Option<Span>,
}

impl Silence {
    /// It is `None` if nothing can be silenced.
    pub(crate) fn new(source: &[u8], options: &Options) -> Option<Self> {
        let may_have_comments = source.contains_str(SIGN);
        let everywhere = HashSet::from_iter(options.ignored.iter().copied());
        (may_have_comments || !everywhere.is_empty()).then(|| Self {
            everywhere,
            may_have_comments,
            ..Self::default()
        })
    }

    pub(crate) fn note_host(&mut self, document: &Document<'_>, source: &[u8]) {
        self.scripts.extend(document.scripts().iter().map(|script| script.span));
        for &span in document.comments() {
            self.note_comment(source, span, &OriginMap::default());
        }
    }

    pub(crate) fn note_script(&mut self, tree: &Tree<'_>, origin: Option<&OriginMap>) {
        if !self.may_have_comments {
            return;
        }
        let unchanged = OriginMap::default();
        let origin = origin.unwrap_or(&unchanged);
        for comment in tree.script().comments {
            self.note_comment(tree.source(), comment.span, origin);
        }
        // Each here-document, by the start of its redirection.
        let (mut commands, mut documents) = (Vec::new(), Vec::new());
        for place in tree.index().nodes() {
            match place.node() {
                Node::Command(_) | Node::CaseItem(_) => commands.push(place.span()),
                Node::HereDocument(it) => {
                    documents.extend(place.parent().map(|parent| (parent.span().start, it.span)))
                }
                _ => {}
            }
        }
        documents.sort_unstable();
        self.commands.extend(commands.into_iter().map(|command| {
            let last = documents[..documents.partition_point(|it| it.0 < command.end)].last();
            let own = last.filter(|(start, _)| *start >= command.start);
            origin.map(own.map_or(command, |(_, document)| command.to(*document)))
        }));
    }

    fn note_comment(&mut self, text: &[u8], span: Span, origin: &OriginMap) {
        let Some(written) = text.get(span.range()).filter(|it| it.contains_str(SIGN)) else {
            return;
        };
        let mut place = OriginMap::default();
        place.push(written.len(), span);
        let (request, faults) = comment::read(&Derived::new(written, place.through(origin)));
        self.faults.extend(faults);
        match request {
            Some(request) if request.is_for_file => self.everywhere.extend(request.codes),
            Some(request) => {
                let line = text[..span.start as usize].rsplit_str("\n").next().unwrap_or_default();
                let is_alone =
                    line.trim_start_with(|it| it.is_whitespace() || it == '\u{feff}').is_empty();
                let before = Span::new(span.start - line.len() as u32, span.start);
                let before = (!is_alone).then(|| origin.map(before));
                self.comments.push(Comment {
                    span: origin.map(span),
                    codes: request.codes,
                    before,
                });
            }
            None => {}
        }
    }

    /// Adds the faults of the comments to `faults`, and takes out those that are silenced.
    pub(crate) fn apply(mut self, faults: &mut Vec<Diagnostic>, source: &[u8]) {
        faults.append(&mut self.faults);
        let reaches = self.reaches(source);
        let is_silenced = |fault: &Diagnostic| {
            let (reach, at) = (reaches.get(fault.code())?, fault.span()?.start);
            reach[..reach.partition_point(|it| it.start <= at)].last().filter(|it| at <= it.end)
        };
        faults.retain(|it| !self.everywhere.contains(it.code()) && is_silenced(it).is_none());
    }

    /// For each code the places where it is silenced, in order and apart.
    fn reaches(&mut self, source: &[u8]) -> HashMap<&'static str, Vec<Span>> {
        let mut reaches: HashMap<&'static str, Vec<Span>> = HashMap::new();
        if self.comments.is_empty() {
            return reaches;
        }
        self.comments.sort_by_key(|comment| comment.span);
        self.commands.sort_by_key(|command| (command.start, Reverse(command.end)));
        let mut by_end = self.commands.clone();
        by_end.sort_by_key(|command| (command.end, Reverse(command.start)));
        let (lines, mut next_line) = (LineIndex::new(source), Span::at(0));
        for comment in &self.comments {
            if next_line.start < comment.span.end {
                next_line = line_of_code(source, &lines, comment.span.end);
            }
            let ended = by_end[..by_end.partition_point(|it| it.end <= comment.span.start)].last();
            let reach = match (comment.before, ended) {
                (Some(line), Some(command)) if command.end > line.start => line.to(*command),
                (before, _) => {
                    before.unwrap_or(comment.span).to(self.next_command(comment, next_line))
                }
            };
            comment.codes.iter().for_each(|code| reaches.entry(code).or_default().push(reach));
        }
        for reach in reaches.values_mut() {
            reach.sort_unstable();
            reach.dedup_by(|next, last| {
                let overlaps = next.start <= last.end;
                last.end = if overlaps { last.end.max(next.end) } else { last.end };
                overlaps
            });
        }
        reaches
    }

    /// The outermost command that starts on `line`, or else that line. Outside the scripts of a
    /// Dockerfile or workflow, all of the next one counts as the command.
    fn next_command(&self, comment: &Comment, line: Span) -> Span {
        let started = self.scripts.partition_point(|script| script.start <= comment.span.start);
        let is_in_script =
            self.scripts[..started].last().is_some_and(|it| it.contains(comment.span));
        if let Some(script) = self.scripts.get(started).filter(|_| !is_in_script) {
            return line.to(*script);
        }
        let next = self.commands.get(self.commands.partition_point(|it| it.start < line.start));
        next.copied().filter(|command| command.start < line.end).unwrap_or(line)
    }
}

/// From the first byte at or after `offset` that is neither blank nor a comment, to its line's end.
fn line_of_code(source: &[u8], lines: &LineIndex, mut offset: u32) -> Span {
    loop {
        let rest = source[offset as usize..].trim_ascii_start();
        let start = (source.len() - rest.len()) as u32;
        let line = lines.line(lines.position(start, Unit::Bytes).line);
        offset = line.map_or(start, |line| line.end.max(start));
        if !rest.starts_with(b"#") {
            return Span::new(start, offset);
        }
    }
}
