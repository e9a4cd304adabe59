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
fn subcommands_that_differ_only_in_what_is_no_text_are_one() {
    let model = Model::from_help("frob", b"Commands:\n  frob a\xfe  One\n  frob a\xff  Two");
    assert_eq!(model.into_result().unwrap().subcommands().count(), 1);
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

/// Asserts which options each text declares.
#[track_caller]
fn assert_options(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let options: Vec<String> = learn(text).options().iter().map(ToString::to_string).collect();
        assert_eq!(options.join("; "), *expected, "{text}");
    }
}

#[test]
fn names_and_values_in_other_layouts() {
    assert_options(&[
        ("  --on / --off  Set it.\n  -t, --to [a|b]  Where.", "--on; --off; -t, --to=[a|b]"),
        (
            "  -c, --on / -C, --off  Set.\n  --pad, --no-pad  Pad.\n  -h / --help  Help.",
            "-c, --on; -C, --off; --pad; --no-pad; -h, --help",
        ),
        ("  -n N [N ...], --nums N [N ...]\n  -p X Y, --point X Y", "-n, --nums=N; -p, --point=X"),
        (
            "  --loud count   More\n  --dry string[=\"a\"]   Try\n  --all=false:",
            "--loud[=count]; --dry[=string]; --all[=BOOL]",
        ),
        ("-c cmd : run it\n-V     : its version (also --version)", "-c=cmd; -V, --version"),
        ("--check always|never:\n     how", "--check=always|never"),
        ("  --arg a v    set a to v;\n  -q Be very  quiet", "--arg=a v"),
        (
            "  -? -h -help\n        help\n  -###  show\n  -1 .. -9  level",
            "-?, -h, -help; -###; -1, -9",
        ),
        ("  -Wl,<opts>  pass\n  -agent:<jar>\n  -log:[a|b]", "-Wl=opts; -agent=jar; -log[=a|b]"),
        ("  -o <f>       out\n  -print-sysroot Print it.", "-o=f; -print-sysroot"),
        ("  -M --machine=NAME Use it\n     --mode=      How", "-M, --machine=NAME; --mode=VALUE"),
        ("  --debug=[FILE]  trace\n  --tag=[tag]  find", "--debug[=FILE]; --tag=[tag]"),
        ("  \x1b[1;32m-o\x1b[0m \x1b[33m<F>\x1b[m  out", "-o=F"),
        ("  -c count  how many", "-c=count"),
        ("  -a  all\n  --enable-FEATURE  turn it on", "-a"),
    ]);
}

#[test]
fn an_optional_value_that_is_shown_apart_may_be_the_next_argument() {
    let options =
        Options::default().with_model(learn("  -p, --pick [NAME]  one\n  --tint[=WHEN]  two"));
    assert_read(&options, &[("frob -p a --tint b --pick", "-p(a) --tint --pick | b")]);
}

#[test]
fn a_subcommand_may_show_its_operands_and_aliases() {
    let text = "Commands:\n  start UNIT...   Start one or more\n                  units\n  add|a [options] <name>  Add\n  rm (del)  Remove\n  update - Fetch";
    let names = |sub: &Model| sub.names().collect::<Vec<_>>().join("|");
    assert_eq!(
        learn(text).subcommands().map(names).collect::<Vec<_>>(),
        ["start", "add|a", "rm|del", "update"]
    );
}

#[test]
fn yargs_tells_a_value_by_its_type() {
    let text = "frob [spec..]\n\nCommands\n  frob init <path>  Set up\n\nRules\n  -b, --bail    Stop[boolean]\n  -j, --jobs    How many\n                   [number]\n  -O, --option,   Options  [array]\n  --options       for it\n      --ui      Style [default: \"a\"]";
    assert_options(&[(
        text,
        "-b, --bail; -j, --jobs=NUMBER; -O, --option, --options=VALUE; --ui=VALUE",
    )]);
    assert_eq!(learn(text).subcommands().count(), 0, "an operand need not be a subcommand");
    assert!(learn(&text.replace("[spec..]", "<command>")).subcommand("init").is_some());
}

#[test]
fn a_usage_line_declares_options() {
    assert_options(&[
        (
            "usage: frob [-2v] [-o option]\n            [-L [bind:]port] host",
            "-2; -v; -o=option; -L=[bind:]port",
        ),
        (
            "Usage: frob [-WIDTH] [-m <mod>] -jar <f>\n  -cp <path>  where",
            "-cp=path; -m=mod; -jar=f",
        ),
        (
            "Options:\n[-S|--save|--no-save] [--tag <t>]\n\n  -S|--save\n    Keep\n\n  --tag\n    Name",
            "-S, --save; --tag=t; --no-save",
        ),
    ]);
}

#[test]
fn an_option_that_prose_mentions_is_not_declared() {
    let text = "        --color <WHEN>\n            Paint. The\n            --color flag wins over\n\n            --plain\n\n        --pre <CMD>\n            Run it.";
    assert_options(&[(text, "--color=WHEN; --pre=CMD")]);
}

#[test]
fn letters_do_not_take_an_optional_value_that_many_share() {
    let line = |letter| format!(" -{letter}, --{letter}{letter}[=<file>]  enter it\n");
    let options =
        Options::default().with_model(learn(&"abcde".chars().map(line).collect::<String>()));
    assert_read(&options, &[("frob -ab --cc=x", "-a -b --cc(x) |")]);
}

#[test]
fn a_mark_may_join_a_word_to_its_value() {
    let options = Options::default().with_model(learn("  -Wl,<opts>  pass\n  -agent:<jar>  load"));
    assert_read(&options, &[("frob -Wl,-z,now -agent:a=b x", "-Wl(-z,now) -agent(a=b) | x")]);
}

#[test]
fn the_help_of_a_subcommand_describes_that_subcommand() {
    for usage in ["frob box run", "python -m frob box run", "/bin/frob box run"] {
        let text =
            format!("Usage: {usage} [OPTIONS] IMAGE [COMMAND] [ARG...]\n\n  -e, --env list  Set");
        let options = Options::default().with_model(learn(&text));
        assert_read(&options, &[("frob box run -e a img ls -l", "box run -e(a) | img ls -l")]);
    }
    assert!(learn("usage: frob box list [-a]\n   or: frob box clear").subcommand("box").is_some());
    assert_eq!(learn("Usage: frob file [options]\n  -a  All").subcommands().count(), 0);
}

#[test]
fn some_libraries_take_no_abbreviations() {
    let options = Options::default().with_model(learn("  --help  Show this message and exit."));
    assert_read(&options, &[("frob --he", "--he | call::unknown-option")]);
}

#[test]
fn lines_that_end_in_cr_are_named_as_the_cause() {
    let error = Model::from_help("frob", GNU.replace('\n', "\r")).into_result().unwrap_err();
    assert_eq!(error.message(), "the lines of this help text end in CR, and not in LF");
}
