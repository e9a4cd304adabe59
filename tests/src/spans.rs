//! Properties that every tree has. They are checked on its JSON as that is written, since a fuzzer
//! would spend most of its time on making a `Value`.

use std::io::{self, Write};

use chainl::Span;
use serde::Serialize;
use serde_json::Value;
use serde_json::ser::{Formatter, Serializer};

/// Asserts that the spans nest and are in order, and that every node with a `type` has one.
pub fn assert_spans_nest(tree: &impl Serialize, source_len: usize) {
    let mut spans = Spans::default();
    spans.open.push(Open::default());
    tree.serialize(&mut Serializer::with_formatter(io::sink(), &mut spans)).expect("it serialises");
    let around = spans.open[0].inside;
    assert!(around.is_none_or(|it| it.end as usize <= source_len), "{around:?} is past the end");
}

#[derive(Default)]
struct Spans {
    open: Vec<Open>,
    is_in_key: bool,
}

/// An object or a list that has not ended yet.
#[derive(Default)]
struct Open {
    is_list: bool,
    has_type: bool,
    /// Whether the value that is being written is its span, or its type.
    is_at_span: bool,
    is_at_type: bool,
    ends: [Option<u32>; 2],
    /// What its members cover so far.
    inside: Option<Span>,
}

impl Spans {
    fn close(&mut self) -> io::Result<()> {
        let Open { has_type, ends: [start, end], inside, .. } =
            self.open.pop().expect("it is open");
        let own = start.zip(end).map(|(start, end)| Span { start, end });
        assert!(own.is_some() || !has_type, "a node around {inside:?} has no span");
        if let Some(own) = own {
            assert!(own.start <= own.end, "{own:?} runs backwards");
            assert!(inside.is_none_or(|it| own.contains(it)), "{inside:?} is outside {own:?}");
        }
        if let (Some(span), Some(parent)) = (own.or(inside), self.open.last_mut()) {
            let before = parent.inside.replace(parent.inside.map_or(span, |it| it.to(span)));
            let is_in_order = !parent.is_list || before.is_none_or(|it| it.end <= span.start);
            assert!(is_in_order, "{span:?} follows {before:?}");
        }
        Ok(())
    }
}

impl Formatter for &mut Spans {
    fn begin_object<W: Write + ?Sized>(&mut self, _: &mut W) -> io::Result<()> {
        self.open.push(Open::default());
        Ok(())
    }

    fn begin_array<W: Write + ?Sized>(&mut self, _: &mut W) -> io::Result<()> {
        self.open.push(Open { is_list: true, ..Open::default() });
        Ok(())
    }

    fn end_object<W: Write + ?Sized>(&mut self, _: &mut W) -> io::Result<()> {
        self.close()
    }

    fn end_array<W: Write + ?Sized>(&mut self, _: &mut W) -> io::Result<()> {
        self.close()
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, _: &mut W, _: bool) -> io::Result<()> {
        self.is_in_key = true;
        Ok(())
    }

    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        _: &mut W,
        text: &str,
    ) -> io::Result<()> {
        match (std::mem::take(&mut self.is_in_key), self.open.last_mut()) {
            (true, Some(node)) => {
                (node.is_at_span, node.is_at_type) = (text == "span", text == "type")
            }
            (false, Some(node)) => node.has_type |= node.is_at_type,
            (_, None) => {}
        }
        Ok(())
    }

    fn write_u32<W: Write + ?Sized>(&mut self, _: &mut W, offset: u32) -> io::Result<()> {
        if let [.., node @ Open { is_at_span: true, .. }, Open { is_list: true, .. }] =
            &mut self.open[..]
        {
            node.ends[usize::from(node.ends[0].is_some())] = Some(offset);
        }
        Ok(())
    }

    fn write_u64<W: Write + ?Sized>(&mut self, out: &mut W, offset: u64) -> io::Result<()> {
        self.write_u32(out, u32::try_from(offset).unwrap_or(u32::MAX))
    }
}

/// The serialised tree without its spans, to compare trees of different sources.
pub fn without_spans(tree: &impl Serialize) -> Value {
    fn strip(node: &mut Value) {
        match node {
            Value::Object(fields) => {
                fields.retain(|key, _| !key.ends_with("span"));
                fields.values_mut().for_each(strip);
            }
            Value::Array(items) => items.iter_mut().for_each(strip),
            _ => {}
        }
    }
    let mut tree = serde_json::to_value(tree).expect("the tree serialises");
    strip(&mut tree);
    tree
}

#[cfg(test)]
mod tests {
    use std::panic::catch_unwind;

    use serde_json::json;

    #[test]
    fn each_kind_of_misplaced_span_is_found() {
        let is_taken = |tree| catch_unwind(move || super::assert_spans_nest(&tree, 9)).is_ok();
        let (early, late) = (json!({ "span": [1, 3] }), json!({ "span": [3, 5] }));
        assert!(is_taken(json!({ "type": "A", "all": [early, { "one": late }], "span": [1, 9] })));
        assert!(!is_taken(json!({ "all": [late, { "one": early }], "span": [1, 9] })));
        assert!(!is_taken(json!({ "one": early, "span": [2, 9] })));
        assert!(!is_taken(json!({ "span": [1, 4], "one": [late] })));
        assert!(!is_taken(json!({ "span": [1, 10] })));
        assert!(!is_taken(json!({ "span": [2, 1] })));
        assert!(!is_taken(json!([{ "type": "A", "name_span": [1, 2] }])));
    }
}
