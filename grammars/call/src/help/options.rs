//! From the entries of a help text to the options of a model.

use std::collections::{HashMap, HashSet};

use bstr::ByteSlice;

use super::layout::Entry;
use super::lines::Spelling;
use super::tidy;
use crate::model::{Arity, OptionModel};

/// One option for each entry, or several where its names differ in their values.
pub(super) fn options(
    entries: &[Entry<Spelling<'_>>],
    shorts_take_optional: bool,
) -> Vec<OptionModel> {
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

    let is_series = series(entries);

    let (mut options, mut taken) = (Vec::<OptionModel>::new(), HashSet::new());
    let sides = entries.iter().flat_map(|entry| {
        entry
            .names
            .chunk_by(|one, next| one.is_opposite == next.is_opposite)
            .map(move |names| (entry, names))
    });
    for (entry, names) in sides {
        let first = options.len();
        let shown = || names.iter().filter(has_placeholder).filter(|n| n.value.is_some());
        let shared = shown().next_back().and_then(|spelling| spelling.value);
        let shorts_show_theirs = shown().any(|spelling| spelling.dashes == b"-");
        for spelling in names {
            let name = name_of(spelling);
            if (is_fixed(spelling) && declared.contains(&name))
                || is_pattern(spelling)
                || !taken.insert(name.clone())
            {
                continue;
            }
            let is_long = spelling.dashes == b"--";
            let inherits = |&(arity, value): &(Arity, &[u8])| {
                let may_attach = shorts_take_optional && !is_series(value);
                is_long || (!shorts_show_theirs && (arity == Arity::Required || may_attach))
            };
            let (arity, value) = match spelling.value.or(shared.filter(inherits)) {
                _ if name == "-NUM" => (Arity::Required, &b"NUM"[..]),
                value if name.len() > 2 && uses[&name].has_value && uses[&name].is_bare => {
                    (Arity::Optional, value.map_or(&b"VALUE"[..], |(_, value)| value))
                }
                value => value.unwrap_or((Arity::None, b"")),
            };
            match options[first..].iter_mut().find(|option| option.arity == arity) {
                Some(option) => option.names.push(name),
                None => {
                    let mut option = OptionModel::new(vec![name], arity, value_name(arity, value));
                    option.description = tidy(&entry.description);
                    option.is_detached = arity == Arity::Optional
                        && shown().all(|name| name.is_detached)
                        && shown().next().is_some();
                    option.form_of = options.get(first).map(|main| main.names[0].clone());
                    options.push(option);
                }
            }
        }
    }
    options
}

/// Tells the optional values that many options share, like the `<file>` of `-m, --mount[=<file>]`.
///
/// No text says whether the letters take those too. But people group such letters, and if they
/// were wrongly given a value, `-mu` would be misread without a warning.
fn series<'a>(entries: &[Entry<Spelling<'a>>]) -> impl Fn(&[u8]) -> bool + use<'a> {
    const FEWEST: usize = 5;
    let mut counts: HashMap<&[u8], usize> = HashMap::new();
    for entry in entries {
        if let [
            Spelling { value: None, .. },
            Spelling { value: Some((Arity::Optional, value)), .. },
        ] = entry.names[..]
        {
            *counts.entry(value).or_default() += 1;
        }
    }
    move |value| counts.get(value).is_some_and(|&count| count >= FEWEST)
}

/// Whether a name has a placeholder in it, as `--enable-FEATURE` has.
fn is_pattern(spelling: &Spelling<'_>) -> bool {
    let is_capitals = |part: &[u8]| part.len() > 3 && part.iter().all(u8::is_ascii_uppercase);
    spelling.dashes == b"--"
        && spelling.name.contains(&b'-')
        && spelling.name.split_str("-").any(is_capitals)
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

pub(super) fn value_name(arity: Arity, shown: &[u8]) -> String {
    let name = match shown.strip_suffix(b">...").map_or(shown, |name| &shown[..=name.len()]) {
        [b'<', inner @ .., b'>'] if !inner.contains(&b'<') => tidy(inner),
        _ => tidy(shown),
    };
    if name.is_empty() && arity != Arity::None { "VALUE".to_owned() } else { name }
}
