//! `--format tree`: any serialised tree as an indented outline.
//!
//! A node's line needs all its fields, and comes before its children. So each node is serialised
//! twice, one level deep: for its line, and then for its children. Nothing is kept of a node once
//! its line is written.

mod shallow;

use std::io::{self, Write};

use chainl::text::escape;
use serde::Serialize;

use self::shallow::{Shape, Visitor, visit};

/// Writes a line for each node: its field name, type, plain values and span. Values that are null,
/// false or empty lists are left out.
pub(crate) fn write(out: &mut impl Write, tree: &impl Serialize) -> io::Result<()> {
    let (margin, line) = (String::new(), Line::default());
    let mut outline = Outline { out, margin, line, siblings: None, task: Task::Find };
    Ok(outline.child("", tree)?)
}

struct Outline<'o> {
    out: &'o mut dyn Write,
    /// The trunks to the left of the next line's branch.
    margin: String,
    line: Line,
    /// How many children of the current node are still to come. The root has no such count.
    siblings: Option<usize>,
    task: Task,
}

/// Why a value is being serialised. With one visitor for all, a tree's code is compiled only once.
enum Task {
    /// To learn whether it is a node, and then for its line.
    Find,
    /// For the text of a node's field.
    Quote,
    /// For the children in the fields of a node.
    Fields,
    /// For the children in a list, which is in the field of this name.
    Items(String),
}

/// The parts of a node's line.
#[derive(Default)]
struct Line {
    kind: String,
    values: String,
    span: String,
    children: usize,
    /// The field that is being read, as JSON with `{}` for each node.
    json: Vec<u8>,
    /// Whether that is a node, or a list with a node right in it.
    holds_node: bool,
    lists_open: usize,
}

impl Line {
    fn add_field(&mut self, key: &str) -> serde_json::Result<()> {
        match (key, self.json.as_slice()) {
            ("type", json @ [b'"', ..]) => self.kind = serde_json::from_slice(json)?,
            ("span", [b'[', ends @ .., b']']) => {
                self.span.push('@');
                self.span += &String::from_utf8_lossy(ends).replace(',', "..");
            }
            _ if self.holds_node || key == "type" || key.ends_with("span") => {}
            (_, b"null" | b"false" | b"[]") => {}
            (_, b"true") => self.values.extend([&escape(key), " "]),
            (_, json) => self.values.extend([&escape(key), "=", &escape(json), " "]),
        }
        Ok(())
    }
}

impl Outline<'_> {
    fn run(&mut self, task: Task, value: &(impl Serialize + ?Sized)) -> serde_json::Result<Shape> {
        let outer = std::mem::replace(&mut self.task, task);
        let shape = visit(value, self);
        self.task = outer;
        shape
    }

    /// Writes the nodes that `value` is or holds.
    fn child(&mut self, key: &str, value: &(impl Serialize + ?Sized)) -> serde_json::Result<()> {
        match self.run(Task::Find, value)? {
            Shape::Plain => {}
            Shape::List => drop(self.run(Task::Items(key.to_owned()), value)?),
            Shape::Node => {
                let (margin, children) = (self.margin.len(), self.line.children);
                self.write_line(key).map_err(serde_json::Error::io)?;
                if children > 0 {
                    let siblings = self.siblings.replace(children);
                    chainl::grow_stack(|| self.run(Task::Fields, value))?;
                    self.siblings = siblings;
                }
                self.margin.truncate(margin);
            }
        }
        Ok(())
    }

    /// Writes the line that was found, and widens the margin for its children.
    fn write_line(&mut self, key: &str) -> io::Result<()> {
        let Self { out, margin, line, .. } = self;
        let width = margin.len();
        let trunk = self.siblings.as_mut().map_or("", |left| {
            *left -= 1;
            let (branch, trunk) =
                if *left == 0 { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            margin.extend([branch, &escape(key), ": "]);
            trunk
        });
        let gap = if line.kind.is_empty() { "" } else { " " };
        margin.extend([&line.kind, gap, &line.values, &line.span]);
        out.write_all(margin.trim_end().as_bytes())?;
        margin.replace_range(width.., trunk);
        [&mut line.kind, &mut line.values, &mut line.span].into_iter().for_each(String::clear);
        line.children = 0;
        out.write_all(b"\n")
    }
}

impl Visitor for Outline<'_> {
    fn plain(&mut self, value: &(impl Serialize + ?Sized)) -> serde_json::Result<()> {
        match self.task {
            Task::Quote => serde_json::to_writer(&mut self.line.json, value),
            _ => Ok(()),
        }
    }

    fn open(&mut self, shape: Shape) {
        let line = &mut self.line;
        match (&self.task, shape) {
            (Task::Quote, Shape::Node) => {
                line.json.extend(b"{}");
                line.holds_node |= line.lists_open <= 1;
                line.children += 1;
            }
            (Task::Quote, _) => {
                line.json.push(b'[');
                line.lists_open += 1;
            }
            _ => {}
        }
    }

    fn field(&mut self, key: &str, value: &(impl Serialize + ?Sized)) -> serde_json::Result<()> {
        match self.task {
            Task::Find => {
                self.line.json.clear();
                self.line.holds_node = false;
                self.run(Task::Quote, value)?;
                self.line.add_field(key)
            }
            Task::Fields => self.child(key, value),
            Task::Quote | Task::Items(_) => Ok(()),
        }
    }

    fn item(&mut self, value: &(impl Serialize + ?Sized)) -> serde_json::Result<()> {
        match &mut self.task {
            Task::Quote => {
                // A list of nodes is not shown, and may be very long.
                if self.line.holds_node {
                    self.line.json.clear();
                }
                self.line.json.extend((self.line.json.last() != Some(&b'[')).then_some(b','));
                visit(value, self).map(drop)
            }
            Task::Items(key) => {
                let key = std::mem::take(key);
                self.child(&key, value)?;
                self.task = Task::Items(key);
                Ok(())
            }
            Task::Find | Task::Fields => Ok(()),
        }
    }

    fn close_list(&mut self) {
        if let Task::Quote = self.task {
            self.line.json.push(b']');
            self.line.lists_open -= 1;
        }
    }
}
