//! Models that are read from help texts.

use chainl_call::{Model, Options};

use crate::assert_read;

const GNU: &str = include_str!("gnu.help");

fn learn(text: &str) -> Model {
    let model = Model::from_help("bin/frob", text).into_result().expect("a model");
    assert_eq!(Model::from_toml(model.to_string()).tree(), Some(&model));
    model
}

#[test]
fn gnu() {
    insta::assert_snapshot!(learn(GNU));
}

#[test]
fn clap() {
    insta::assert_snapshot!(learn(include_str!("clap.help")));
}

#[test]
fn argparse() {
    insta::assert_snapshot!(learn(include_str!("argparse.help")));
}

#[test]
fn a_learnt_model_reads_calls() {
    let cases = [(
        "frob -Fpc -C 1 --fo x -5 --no-verify a",
        "-F -p -c -C(1) --format(x) -NUM(5) --no-verify | a",
    )];
    assert_read(&Options::default().with_model(learn(GNU)), &cases);
}

#[test]
fn a_short_option_shares_an_optional_value_unless_the_text_says_otherwise() {
    let options = Options::default().with_model(learn("  -d, --diff[=HOW]  mark changes"));
    assert_read(&options, &[("frob -dall -d x", "-d(all) -d | x")]);
}

#[test]
fn options_end_at_a_command() {
    let options =
        Options::default().with_model(learn("Usage: frob [OPTION] COMMAND [ARG]...\n -v  loud"));
    assert_read(&options, &[("frob -v ls -v", "-v | ls -v")]);
}

#[test]
fn subcommands_alone_make_a_model() {
    assert!(learn("Commands:\n  build, b  Build it").subcommand("b").is_some());
}

#[test]
fn line_ends_do_not_matter() {
    assert_eq!(learn(&GNU.replace('\n', "\r\n")).to_string(), learn(GNU).to_string());
}

#[test]
fn a_text_without_options_is_refused() {
    for text in ["", "frob: command not found\n"] {
        assert_eq!(
            Model::from_help("frob", text).into_result().unwrap_err().code(),
            "help::no-options"
        );
    }
}
