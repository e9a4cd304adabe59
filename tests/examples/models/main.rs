//! Compares each built-in model with the `--help` of the installed program.
//!
//! ```sh
//! cargo run -p chainl-tests --example models -- [PROGRAM]...
//! ```
//!
//! It prints each difference that is not known, and then exits with 1. It runs the programs, but
//! only with options that ask for their help or version. Without names it takes the complete models.

mod known;
mod program;

use std::process::ExitCode;

use chainl_call::{Arity, Model, OptionModel};

use self::program::Program;

/// An option's name, and how its model differs from the help.
type Difference = (String, String);

fn shown(arity: Arity) -> &'static str {
    match arity {
        Arity::None => "no value",
        Arity::Optional => "an optional value",
        _ => "a value",
    }
}

/// The option that `name` negates, where the model takes `--no-x` for each `--x`.
fn is_negation(name: &str, model: &Model) -> bool {
    let opposite = match name.strip_prefix("--no-") {
        Some(rest) => format!("--{rest}"),
        None => name.replacen("--", "--no-", 1),
    };
    opposite != name && model.option(&opposite).is_some() && model.takes_negations()
}

fn compare_option(listed: &OptionModel, model: &Model, found: &mut Vec<Difference>) {
    for name in listed.names() {
        let Some(own) = model.option(name) else {
            if model.is_complete() && !is_negation(name, model) {
                found
                    .push((name.into(), format!("is missing: {listed}  {}", listed.description())));
            }
            continue;
        };
        if own.arity() != listed.arity() {
            let (ours, its) = (shown(own.arity()), shown(listed.arity()));
            found.push((name.into(), format!("has {ours}, and in the help {its}")));
        }
        let is_apart =
            |alias: &&str| model.option(alias).is_some() && own.aliases().all(|it| it != *alias);
        if let Some(alias) = listed.aliases().filter(|alias| *alias < name).find(is_apart) {
            found.push((name.into(), format!("is no alias of {alias}, as it is in the help")));
        }
    }
}

/// The differences, or `None` if the program prints no help that lists options.
fn compare(program: &Program, model: &Model) -> Option<Vec<Difference>> {
    // The arguments of find and test are a language of their own. Nor has a subcommand that stands
    // for another any options in its model.
    if model.options().is_empty() {
        return Some(Vec::new());
    }
    let learnt = Model::from_help(program.name(), program.help()?).into_result().ok()?;
    // A subcommand's help gives a model of the program that has only that subcommand.
    let mut learnt = &learnt;
    while let (true, Some(inner)) = (learnt.options().is_empty(), learnt.subcommands().next()) {
        learnt = inner;
    }
    let mut found = Vec::new();
    learnt.options().iter().for_each(|listed| compare_option(listed, model, &mut found));
    if model.is_complete()
        && let Some(takes_them) = program.takes_abbreviations(model)
        && takes_them != model.takes_abbreviations()
    {
        let says = if takes_them { "takes them" } else { "takes none" };
        found.push(("abbreviations".into(), format!("are wrong: the program {says}")));
    }
    Some(found)
}

fn main() -> ExitCode {
    let chosen: Vec<String> = std::env::args().skip(1).collect();
    if let Some(name) = chosen.iter().find(|name| Model::built_in(name).is_none()) {
        eprintln!("`{name}` has no built-in model");
        return ExitCode::from(2);
    }
    let is_chosen = |name: &&str| match &chosen[..] {
        [] => Model::built_in(name).is_some_and(Model::is_complete),
        chosen => chosen.iter().any(|it| it == name),
    };
    let names = Model::built_in_names().filter(is_chosen);
    let mut pending: Vec<_> =
        names.filter_map(|name| Some((Program::new(name), Model::built_in(name)?))).collect();
    pending.reverse();
    let (mut compared, mut known, mut unknown, mut skipped) = (0, 0, 0, Vec::new());
    while let Some((program, model)) = pending.pop() {
        pending.extend(model.subcommands().map(|sub| (program.subcommand(sub.name()), sub)));
        let Some(differences) = compare(&program, model) else {
            skipped.push(program.to_string());
            continue;
        };
        compared += 1;
        for (name, difference) in differences {
            if known::is_known(&program.to_string(), &name) {
                known += 1;
            } else {
                unknown += 1;
                println!("{program}: {name} {difference}");
            }
        }
    }
    println!("{compared} compared: {unknown} differences, and {known} that are known");
    println!(
        "{} not installed, or without a help that lists options: {}",
        skipped.len(),
        skipped.join(", ")
    );
    if unknown == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
