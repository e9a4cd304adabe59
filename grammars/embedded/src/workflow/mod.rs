//! GitHub's workflows and composite actions: the `run` of each step.

mod condition;
mod expression;
mod runner;
mod scan;
mod yaml;

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use chainl::{Limits, Span};
use granit_parser::ScalarStyle;

use self::runner::Runner;
use self::yaml::{Node, Tree};
use crate::ast::{Body, Dialect, Found, Language, Script, Style};
use crate::error;

pub(crate) fn find(file: &[u8], limits: Limits) -> Found {
    let text = str::from_utf8(file)
        .map_err(|fault| error::not_utf8(Span::from(fault.valid_up_to()..fault.valid_up_to() + 1)));
    let tree = match text.and_then(|text| Tree::parse(text, limits)) {
        Ok(tree) => tree,
        Err(fault) => return Found { faults: vec![fault], ..Found::default() },
    };
    let mut found = Found::default();
    for (run, language) in runs(&tree, limits) {
        let Some((value, style)) = run.scalar().filter(|(value, _)| !value.trim().is_empty())
        else {
            continue;
        };
        let placed = scan::placed(value, style, file, run.span());
        let (masked, faults) = expression::mask(&placed, limits).into_parts();
        found.faults.extend(faults);
        found.scripts.extend(masked.map(|(text, unknowns)| Script {
            unknowns,
            ..Script::new(Body::Text(text), language, style_of(style))
        }));
    }
    found.faults.extend(tree.spent_at.get().map(error::too_many_aliases));
    Found { comments: tree.comments, ..found }
}

/// Each `run`, with its language. One that aliases repeat is given once, for a shell if any runs it.
fn runs<'t>(tree: &'t Tree<'t>, limits: Limits) -> Vec<(Node<'t>, Language)> {
    let mut runs: HashMap<usize, (Node<'t>, Language)> = HashMap::new();
    for root in tree.roots() {
        let jobs = root.get(&["jobs"]).into_iter().flat_map(Node::entries).map(|(_, job)| job);
        for job in jobs.chain(root.get(&["runs"])) {
            let runner = Runner::new(job, root, limits);
            let group = |step: Node<'t>| step.get(&["parallel"]).map_or(vec![step], Node::items);
            for step in job.get(&["steps"]).into_iter().flat_map(Node::items).flat_map(group) {
                if tree.spent_at.get().is_some() {
                    break;
                }
                let Some(run) = step.get(&["run"]) else { continue };
                match runs.entry(run.id) {
                    Entry::Occupied(old) if old.get().1.dialect != Dialect::Other => {}
                    entry => drop(entry.insert_entry((run, runner.language(step)))),
                }
            }
        }
    }
    let mut runs = Vec::from_iter(runs.into_values());
    runs.sort_by_key(|(run, _)| run.id);
    runs
}

fn style_of(style: &ScalarStyle) -> Style {
    match style {
        ScalarStyle::SingleQuoted { .. } => Style::SingleQuoted,
        ScalarStyle::DoubleQuoted { .. } => Style::DoubleQuoted,
        _ => Style::Indented,
    }
}
