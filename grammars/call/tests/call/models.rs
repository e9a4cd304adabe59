//! Model files, and the built-in models.

use std::path::Path;

use chainl_call::{Model, Options};

use crate::assert_read;
use crate::nested::assert_runs;

const VERSION_1: &str = include_str!("version-1.toml");

fn valid(file: &str) -> Model {
    Model::from_toml(file).into_result().unwrap_or_else(|error| panic!("{error:?} in {file}"))
}

#[test]
fn a_file_of_version_1_keeps_its_meaning() {
    let options = Options::default().with_model(valid(VERSION_1));
    assert_read(
        &options,
        &[
            (
                "frobnicate v -loud +quiet --no-verbose -C 2 cp a b",
                "copy v -loud +quiet --no-verbose -C(2) | a b",
            ),
            ("frob --color --verb", "--color --verb | call::unknown-option"),
            ("frob copy a", "copy | a call::operands"),
            ("frob -v copy -t d a", "copy -v -t(d) | a"),
            ("frob -v set size=1 --new", "set -v --new | size=1"),
        ],
    );
    assert_runs(
        &options,
        "frob -v run A=1 rm -n => A=1 rm -n ...
        frob -v run => true ...
        frob -v run - -n => -n ...
        frob -v run -n rm =>
        frob --help run rm =>
        frob -v run -c rm => Posix: rm
        frob -v run -s bash x do rm y => Bash: rm y
        frob -v run -n -o hook=a -o b=c -f d -p e => Posix: a; file d; e ...
        frob -v run -S -I~rm => rm <{}>
        frob -v other A=1 -x y => Unspecified: -x",
    );
}

#[test]
fn a_newer_version_is_refused_before_its_fields_are_judged() {
    let parsed = Model::from_toml("version = 2\nnew-field = true");
    let [error] = parsed.diagnostics() else { panic!("{parsed:?}") };
    assert_eq!(
        (error.code(), error.help()),
        ("model::version", Some("the file needs a newer chainl"))
    );
}

#[test]
fn a_written_model_reads_back() {
    let model = valid(VERSION_1);
    assert_eq!(valid(&model.to_string()), model);
}

#[test]
fn line_ends_and_a_byte_order_mark_do_not_matter() {
    assert_eq!(valid(&format!("\u{feff}{}", VERSION_1.replace('\n', "\r\n"))), valid(VERSION_1));
}

#[test]
fn an_added_model_replaces_a_built_in_one() {
    let options =
        Options::default().with_model(valid("version = 1\nname = 'ls'\noptions.'-l=X' = ''"));
    assert_read(&options, &[("ls -l a", "-l(a) |")]);
    assert_read(&Options::default().with_built_in_models(false), &[("ls -l a", "| ?-l ?a")]);
}

fn assert_described(model: &Model) {
    assert!(!model.description().is_empty(), "{model:?}");
    for option in model.options() {
        assert!(!option.description().is_empty(), "{option} of {model:?}");
    }
    model.subcommands().for_each(assert_described);
}

/// A built-in model is read piece by piece, and its synopses are not checked then.
#[test]
fn each_built_in_model_is_its_file_read_in_full() {
    let mut names = Vec::new();
    for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("models").read_dir().unwrap() {
        let model = valid(&std::fs::read_to_string(entry.unwrap().path()).unwrap());
        assert_described(&model);
        assert!(model.subcommands().all(|sub| sub.names().count() == 1), "{model:?}");
        for name in model.names() {
            assert_eq!(Model::built_in(name).expect(name).to_string(), model.to_string());
            names.push(name.to_owned());
        }
    }
    let mut listed: Vec<&str> = Model::built_in_names().collect();
    listed.sort_unstable();
    names.sort_unstable();
    assert_eq!(listed, names);
}
