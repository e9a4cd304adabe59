//! `--format sarif`: a log in the Static Analysis Results Interchange Format, version 2.1.0.

use std::io;
use std::path::{Component, Path};

use chainl::text::{escape, locate};
use chainl::{Diagnostic, Span};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};
use serde::Serialize;
use serde_json::value::RawValue;
use serde_json::{Value, json};

use super::examine::PassedOver;

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const ESCAPED_IN_URI: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

#[derive(Default)]
pub(super) struct Log {
    /// The codes that the results have, in the order of their first use.
    rules: Vec<&'static str>,
    /// They wait as text, since the rules and the failures come first in the log.
    results: Vec<Box<RawValue>>,
}

#[derive(Serialize)]
struct Whole {
    #[serde(rename = "$schema")]
    schema: &'static str,
    version: &'static str,
    runs: [Run; 1],
}

#[derive(Serialize)]
struct Run {
    #[serde(flatten)]
    about: Value,
    results: Vec<Box<RawValue>>,
}

impl Log {
    pub(super) fn add(
        &mut self,
        path: &Path,
        text: &[u8],
        diagnostic: &Diagnostic,
    ) -> io::Result<()> {
        let code = diagnostic.code();
        let rule = self.rules.iter().position(|rule| *rule == code).unwrap_or_else(|| {
            self.rules.push(code);
            self.rules.len() - 1
        });
        let artifact = json!({ "uri": uri(path) });
        let place = |span| json!({ "artifactLocation": artifact, "region": region(text, span) });
        // Code scanning drops a result without a region, so one about a whole file is at its start.
        let span = diagnostic.span().unwrap_or_default();
        let label = diagnostic.labels().first().map(|label| label.message.as_str());
        let parts = [Some(diagnostic.message()), label, diagnostic.help()].into_iter().flatten();
        let mut result = json!({
            "ruleId": code,
            "ruleIndex": rule,
            "level": diagnostic.severity(),
            "message": message(&Vec::from_iter(parts.filter(|part| !part.is_empty())).join("; ")),
            "locations": [{ "physicalLocation": place(span) }],
        });
        if let [_, others @ ..] = diagnostic.labels()
            && !others.is_empty()
        {
            let related = others.iter().zip(1..).map(|(label, id)| {
                json!({ "id": id, "physicalLocation": place(label.span), "message": message(&label.message) })
            });
            result["relatedLocations"] = related.collect();
        }
        if let Some(new) = diagnostic.suggestion() {
            let replacement =
                json!({ "deletedRegion": region(text, span), "insertedContent": { "text": new } });
            result["fixes"] = json!([{
                "description": message(label.unwrap_or_default()),
                "artifactChanges": [{ "artifactLocation": artifact, "replacements": [replacement] }],
            }]);
        }
        let mut text = Vec::new();
        crate::json::write_bare(&mut text, &result)?;
        self.results.push(serde_json::from_slice(&text)?);
        Ok(())
    }

    /// `failures` are about the files that could not be read or written.
    pub(super) fn finish(
        self,
        failures: &[String],
        passed_over: &[PassedOver],
    ) -> impl Serialize + use<> {
        let rules = self.rules.iter().map(|&name| {
            let code = chainl_explain::codes::joined().find(|code| code.name() == name);
            let meaning = code.map_or(name, |code| code.meaning());
            let meaning = json!({ "text": meaning.replace('{', "{{").replace('}', "}}") });
            json!({ "id": name, "shortDescription": meaning, "fullDescription": meaning, "help": meaning })
        });
        let failed =
            failures.iter().map(|reason| json!({ "level": "error", "message": message(reason) }));
        let skipped = passed_over.iter().map(|PassedOver { file, line, .. }| {
            let note =
                format!("{file}:{line}: a script for another shell or language is passed over");
            json!({ "level": "note", "message": message(&note) })
        });
        let about = json!({
            "tool": {
                "driver": { "name": "chainl", "version": env!("CARGO_PKG_VERSION"), "rules": Vec::from_iter(rules) },
            },
            "invocations": [{
                "executionSuccessful": failures.is_empty(),
                "toolExecutionNotifications": Vec::from_iter(failed.chain(skipped)),
            }],
            "columnKind": "unicodeCodePoints",
        });
        Whole { schema: SCHEMA, version: "2.1.0", runs: [Run { about, results: self.results }] }
    }
}

/// In a message `{0}` is a placeholder and `[a](b)` a link, and a user's text must become neither.
fn message(text: &str) -> Value {
    let text = escape(text).replace('{', "{{").replace('}', "}}");
    match text.contains("](") {
        true => {
            json!({ "text": text.replace('\\', r"\\").replace('[', r"\[").replace(']', r"\]") })
        }
        false => json!({ "text": text }),
    }
}

fn region(text: &[u8], span: Span) -> Value {
    let (start, end) = (locate(text, span.start as usize), locate(text, span.end as usize));
    json!({ "startLine": start.line, "startColumn": start.column, "endLine": end.line, "endColumn": end.column })
}

fn uri(path: &Path) -> String {
    if path == Path::new("-") {
        return "stdin".to_owned();
    }
    let parts = path.components().filter_map(|part| match part {
        Component::CurDir | Component::RootDir => None,
        Component::Prefix(drive) => Some(drive.as_os_str().to_string_lossy().into_owned()),
        _ => Some(percent_encode(part.as_os_str().as_encoded_bytes(), ESCAPED_IN_URI).to_string()),
    });
    let scheme = if path.is_absolute() { "file:///" } else { "" };
    scheme.to_owned() + &Vec::from_iter(parts).join("/")
}
