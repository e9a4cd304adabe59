//! `--format tree`: any serialised tree as an indented outline.
//!
//! A node's line needs all its fields, and comes before its children. So the tree is written as
//! JSON, and each object is swapped for `{}` and a line as soon as it ends: a whole tree of
//! `serde_json::Value` would take a thousand times the memory of a script.

use std::cell::RefCell;
use std::io::{self, Write};
use std::ops::Range;

use chainl::text::escape;
use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};
use serde_json::{Map, Value};

/// Writes a line for each node: its field name, type, plain values and span. Values that are null,
/// false or empty lists are left out.
pub(crate) fn write(out: &mut impl Write, tree: &impl Serialize) -> io::Result<()> {
    let (json, mut outline) = (RefCell::default(), Outline::default());
    let collector = Collector { json: &json, open: Vec::new(), outline: &mut outline };
    tree.serialize(&mut Serializer::with_formatter(Shared(&json), collector))?;
    outline.write(out)
}

#[derive(Default)]
struct Outline {
    lines: Vec<Line>,
    text: String,
}

struct Line {
    text: Range<usize>,
    depth: u32,
    is_last: bool,
}

impl Outline {
    fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let mut trunks: Vec<&str> = Vec::new();
        for line in &self.lines {
            if line.depth > 0 {
                trunks.truncate(line.depth as usize - 1);
                let (branch, trunk) =
                    if line.is_last { ("└─ ", "   ") } else { ("├─ ", "│  ") };
                write!(out, "{}{branch}", trunks.concat())?;
                trunks.push(trunk);
            }
            writeln!(out, "{}", &self.text[line.text.clone()])?;
        }
        Ok(())
    }
}

struct Shared<'a>(&'a RefCell<Vec<u8>>);

impl Write for Shared<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

struct Collector<'a> {
    /// The objects that have not ended yet.
    json: &'a RefCell<Vec<u8>>,
    open: Vec<Object>,
    outline: &'a mut Outline,
}

struct Object {
    /// Its place in the JSON, and that of the key which is being written.
    start: usize,
    key: Range<usize>,
    line: usize,
    last_child: Option<usize>,
}

impl Formatter for Collector<'_> {
    fn begin_object<W: Write + ?Sized>(&mut self, json: &mut W) -> io::Result<()> {
        let lines = &mut self.outline.lines;
        let (start, line) = (self.json.borrow().len(), lines.len());
        if let Some(sibling) = self.open.last_mut().and_then(|it| it.last_child.replace(line)) {
            lines[sibling].is_last = false;
        }
        lines.push(Line { text: 0..0, depth: self.open.len() as u32, is_last: true });
        self.open.push(Object { start, key: 0..0, line, last_child: None });
        json.write_all(b"{")
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, json: &mut W, first: bool) -> io::Result<()> {
        json.write_all(if first { b"" } else { b"," })?;
        self.open.last_mut().expect("a key is in an object").key.start = self.json.borrow().len();
        Ok(())
    }

    fn end_object_key<W: Write + ?Sized>(&mut self, _: &mut W) -> io::Result<()> {
        self.open.last_mut().expect("a key is in an object").key.end = self.json.borrow().len();
        Ok(())
    }

    fn end_object<W: Write + ?Sized>(&mut self, _: &mut W) -> io::Result<()> {
        let object = self.open.pop().expect("an object has begun");
        let (mut json, text) = (self.json.borrow_mut(), &mut self.outline.text);
        let start = text.len();
        if let Some(parent) = self.open.last() {
            let field: String = serde_json::from_slice(&json[parent.key.clone()])?;
            text.extend([&escape(&field), ": "]);
        }
        json.push(b'}');
        text.push_str(&describe(&serde_json::from_slice(&json[object.start..])?));
        self.outline.lines[object.line].text = start..text.trim_end().len().max(start);
        json.truncate(object.start);
        json.write_all(b"{}")
    }
}

fn describe(node: &Map<String, Value>) -> String {
    let mut words: Vec<String> = Vec::new();
    words.extend(node.get("type").and_then(Value::as_str).map(str::to_owned));
    for (key, value) in node.iter().filter(|(key, _)| *key != "type" && !key.ends_with("span")) {
        match value {
            Value::Null | Value::Bool(false) | Value::Object(_) => {}
            Value::Bool(true) => words.push(escape(key).into_owned()),
            Value::Array(items) if items.is_empty() || items.iter().any(Value::is_object) => {}
            _ => words.push(format!("{}={}", escape(key), escape(&value.to_string()))),
        }
    }
    if let Some([start, end]) = node.get("span").and_then(Value::as_array).map(Vec::as_slice) {
        words.push(format!("@{start}..{end}"));
    }
    words.join(" ")
}
