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
    let parsed = Model::from_toml("version = 99\nnew-field = true");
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

#[test]
fn a_synopsis_of_version_1_is_read_without_guesses() {
    let options = crate::with_frob("synopsis = '(pid|job) [sort_options] [args]'");
    crate::read(&options, "frob 1 2 3", |parsed| {
        let call = parsed.into_result().unwrap();
        let names: Vec<_> = call.operands().filter_map(|operand| operand.name).collect();
        assert_eq!(names, ["pid", "sort_options", "args"]);
    });
}

#[test]
fn what_version_2_added_needs_that_version() {
    for lines in [
        "optional-dash = true",
        "options.'--list=X' = { attached = true }",
        "options = { -F = { form-of = '--flag' }, '--flag[=X]' = '' }",
        "options.'-n=N' = ''\nruns = { kind = 'command', with = '-n!=1' }",
        "options.'-W=X' = ''\nsynopsis = { with = '-W=exec', operands = 'A' }",
        "subcommands.sub.optional-dash = true",
        "unread = true",
        "inert = true",
        "global-options = true",
        "optional-subcommand = true",
        "subcommands = { a = {}, b.same-as = 'a' }",
        "settings.a = ''",
        "variables.A = ''",
        "options.-a = { role = 'code' }",
        "options.'-a=X' = { role = 'script', appends = true }",
        "options.'-a=X' = { role = 'script', except = 'b' }",
        "options.'-a=X' = { role = 'script', special = '%' }",
        "runs = { kind = 'scripts' }",
        "runs = { kind = 'command', until = 'a' }",
        "runs = { kind = 'command', at-least = 2 }",
        "runs = { kind = 'command', after-dashes = true }",
        "runs = { kind = 'command', placeholders = '{}' }",
        "options.'-a=X' = ''\nruns = { kind = 'command', program = '-a' }",
    ] {
        let file = |version| format!("version = {version}\nname = 'a'\n{lines}");
        assert_eq!(Model::from_toml(file(1)).into_result().unwrap_err().code(), "model::version");
        let model = valid(&file(2));
        assert!(model.to_string().starts_with("version = 2\n"), "{model}");
        assert_eq!(valid(&model.to_string()), model);
    }
    assert!(valid(VERSION_1).to_string().starts_with("version = 1\n"));
}

#[test]
fn a_field_that_does_not_fit_its_option_is_refused() {
    for (options, code) in [
        ("--all = { attached = true }", "model::bad-option"),
        ("'-a=X' = { attached = true }", "model::bad-option"),
        ("-a = { form-of = '-b' }", "model::undeclared-option"),
        ("-a = { form-of = '-a' }", "model::bad-option"),
        ("-a = { form-of = '-b' }\n-b = { form-of = '-c' }\n-c = ''", "model::bad-option"),
    ] {
        let parsed = Model::from_toml(format!("version = 2\nname = 'a'\n[options]\n{options}"));
        assert_eq!(parsed.into_result().unwrap_err().code(), code, "{options}");
    }
}

#[test]
fn each_option_has_a_canonical_name_and_aliases() {
    for (line, expected) in [
        ("cp -R", "--recursive: -R -r --recursive"),
        ("ls -F", "--classify: --classify -F"),
        ("diff -U 1", "--unified: --unified -u -U"),
        ("sh -e", "-e: -e"),
        ("sh +e", "+e: +e"),
        ("frob --all", "--all: --all"),
    ] {
        crate::read(&Options::default(), line, |parsed| {
            let option = &parsed.tree().unwrap().options()[0];
            let aliases: Vec<&str> = option.aliases().collect();
            assert_eq!(format!("{}: {}", option.canonical_name(), aliases.join(" ")), expected);
            assert!(aliases.iter().all(|alias| option.is(alias)), "{line}");
        });
    }
}

/// Each was checked against the program.
#[test]
fn built_in_models_agree_with_their_programs() {
    let options = Options::default();
    let cases = [
        ("ps -aux -Z", "a u x -Z |"),
        ("ps -u", "u |"),
        ("ps -au root -uroot", "-a -u(root) -u(root) |"),
        ("ps -ev -o args", "e v -o(args) |"),
        ("ps t", "t |"),
        ("ps t pts/1", "t(pts/1) |"),
        ("rsync --no-p a", "--no-p | a"),
        ("git --list-cmds=main", "--list-cmds(main) |"),
        ("git --list-cmds main", "--list-cmds | main call::missing-value"),
        ("git --vers", "--vers | call::unknown-option"),
        ("git status --porc --no-branch", "status --porcelain --no-branch |"),
        ("curl --variable a=b --loc", "--variable(a=b) --loc | call::unknown-option"),
        ("mawk -W version", "-W(version) |"),
        ("mksh -T tty1 x", "-T(tty1) | x"),
        ("zsh -T tty1", "-T | tty1"),
    ];
    assert_read(&options, &cases);
    assert_runs(
        &options,
        "bash -D -c rm =>
        ksh -D -c rm =>
        zsh -D -c rm => Other: rm
        zsh -b -c rm => file -c
        xargs -I % -n1 rm % => rm % <%>
        xargs -I % -n2 -n1 rm % => rm % <%> ...",
    );
    for (line, name) in [("awk -W posix x", "PROGRAM"), ("awk -W source=1 x", "FILE")] {
        let first = crate::read(&options, line, |parsed| {
            parsed.tree().unwrap().operands().next().unwrap().name.map(str::to_owned)
        });
        assert_eq!(first.as_deref(), Some(name), "{line}");
    }
}
