//! What the description of an option says of its value and its other names.

use std::collections::HashSet;

use crate::model::{Arity, OptionModel};

/// The tags of yargs, each with the name of the value that it stands for.
const TAGS: [(&str, Option<&str>); 6] = [
    ("[boolean]", None),
    ("[count]", None),
    ("[string]", Some("STRING")),
    ("[number]", Some("NUMBER")),
    ("[array]", Some("VALUE")),
    ("[choices: ", Some("CHOICE")),
];

pub(super) fn apply(options: &mut [OptionModel]) {
    let is_yargs = options.iter().any(|option| option.description.contains("[boolean]"));
    // cobra names each value by its type, and `count` is that of a switch.
    let has_types = options.iter().any(|option| option.value_name == "string");
    let mut taken: HashSet<String> = options.iter().flat_map(|it| it.names.clone()).collect();
    for option in options {
        if is_yargs {
            take_tags(option);
        }
        if has_types && option.value_name == "count" {
            option.arity = Arity::Optional;
        }
        let aliases = aliases(&option.description).filter(|name| taken.insert(name.clone()));
        option.names.extend(aliases);
    }
}

/// Reads the `[string] [default: "spec"]` that ends a description, and takes the type out of it.
fn take_tags(option: &mut OptionModel) {
    let text = &option.description;
    let tag = TAGS.into_iter().find(|(tag, _)| text.contains(tag));
    let has_default = text.split_once("[default: ").is_some_and(|(_, default)| {
        !default.starts_with("true]") && !default.starts_with("false]")
    });
    let value = tag.map_or(has_default.then_some("VALUE"), |(_, value)| value);
    if let (Some(value), Arity::None) = (value, option.arity) {
        (option.arity, option.value_name) = (Arity::Required, value.to_owned());
    }
    if let Some((tag, _)) = tag.filter(|(tag, _)| tag.ends_with(']')) {
        option.description = super::tidy(text.replace(tag, " ").as_bytes());
    }
}

/// The names in `(also -? or --help)`.
fn aliases(description: &str) -> impl Iterator<Item = String> + use<> {
    let list = description.split_once("(also ").and_then(|(_, rest)| rest.split_once(')'));
    let words = list.into_iter().flat_map(|(list, _)| list.split([' ', ',']));
    let names: Vec<String> =
        words.filter(|word| !["", "or"].contains(word)).map(str::to_owned).collect();
    let are_names = names.iter().all(|name| super::is_name(name));
    names.into_iter().filter(move |_| are_names)
}
