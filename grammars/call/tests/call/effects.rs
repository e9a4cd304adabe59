//! What the keys of version 2 say that a call runs, and what they leave in doubt.

use chainl_call::{Code, Effects, Model, Options};

use crate::nested::describe;
use crate::{line, read, text_of};

const FROB: &str = r#"
version = 2
name = "frob"
global-options = true
optional-subcommand = true
stop-at-operand = 1

[options]
"-c=SETTING" = { role = "setting" }
"-e=VARIABLE" = { role = "assignment" }
"-l=LIBRARY" = { role = "code", except = "none" }
"-o=FILE" = { role = "script", keys = "|", special = "%" }
"-x=COMMAND" = { role = "command", appends = true, placeholders = ["{}", "{.}"] }
"-s=SCRIPT" = { role = "sed" }
"--help" = { role = "exit" }

[settings]
"alias.*" = { role = "script", prefix = "!", appends = true }
"*.tool" = { role = "program", except = "off" }
"user.*" = "harmless"

[variables]
"FROB_OPTIONS" = { role = "split" }
"FROB_QUIET" = "harmless"
"FROB_*" = { role = "code" }
"Any_*" = { role = "code", any-case = true }

[[runs]]
kind = "command"

[subcommands]
build = { unread = true }
b = { same-as = "build" }
set = { runs = { kind = "setting" } }
each = { runs = { kind = "scripts", until = ":::" } }
exec = { runs = { kind = "command", after-dashes = true } }
find = {}
filter = { runs = { kind = "awk" } }
for = { runs = [{ kind = "command", at-least = 2 }, { kind = "script" }] }
run = { options = { "-p=PROGRAM" = "" }, runs = { kind = "command", skip = 1, program = "-p" } }
"#;

fn frob() -> Options {
    Options::default().with_model(Model::from_toml(FROB).into_result().unwrap())
}

fn shown(effects: &Effects<'_>) -> String {
    let code = effects.code.iter().map(|code| match code {
        Code::Sed(text) => format!("sed {}", text_of(text.text())),
        Code::Awk(text) => format!("awk {}", text_of(text.text())),
        other => panic!("{other:?}"),
    });
    let doubts = effects.doubts.iter().map(|doubt| format!("!{:?}", doubt.reason));
    Vec::from_iter(effects.nested.iter().map(describe).chain(code).chain(doubts)).join("; ")
}

#[test]
fn each_key_has_its_effect() {
    let options = frob();
    for (call, expected) in [
        ("frob -e A=1 rm -c x", "A=1 rm -c x"),
        ("frob -c ALIAS.a=!rm", "Unspecified: rm"),
        ("frob -c alias.a=rm", "!UnreadCode"),
        ("frob -c a.b.tool=rm -c a.tool=off -c a.tool= -c user.name=rm", "rm ..."),
        ("frob -c tool=rm", "!UnknownSetting"),
        ("frob -l none -o log", ""),
        ("frob -l a.so --help", "!UnreadCode"),
        ("frob -o |rm", "Unspecified: rm"),
        ("frob -o |rm~%h", "Unspecified: rm %h; !UnreadCode"),
        ("frob -s 1d -s 2d", "sed 1d; sed 2d"),
        ("frob filter 1 file", "awk 1"),
        ("frob b", "!UnreadCode"),
        ("frob build --help", ""),
        ("frob build --help=false", "!UnreadCode"),
        ("frob build target --help", "!UnreadCode"),
        ("frob set user.name rm", ""),
        ("frob set a.tool", ""),
        ("frob set a.tool rm", "!UnreadCode"),
        ("frob each a b ::: c", "Unspecified: a; Unspecified: b"),
        ("frob exec a b -e A=1 -- rm -e", "A=1 rm -e"),
        ("frob exec a b", ""),
        ("frob for a", "Unspecified: a"),
        ("frob for a b", "a b"),
        ("frob run -p sh image x", "sh x"),
        ("frob run image x", "x"),
        ("frob find -x mv {} {.} ; -x rm", "mv {} {.} <{>; rm ..."),
    ] {
        let found = read(&options, call, |parsed| shown(&parsed.tree().unwrap().effects()));
        assert_eq!(found, expected, "{call}");
    }
}

#[test]
fn the_first_name_that_fits_a_variable_decides() {
    let options = frob();
    for (name, value, expected) in [
        ("FROB_QUIET", "1", ""),
        ("FROB_HOME", "/", "!UnreadCode"),
        ("frob_home", "/", ""),
        ("aNY_HOME", "/", "!UnreadCode"),
        ("FROB_OPTIONS", "-c~a.tool=rm", "rm ..."),
        ("FROB_OPTIONS", "-o", "!BadSplitString"),
    ] {
        let value = line(value);
        let found = read(&options, "frob build", |parsed| {
            shown(&parsed.tree().unwrap().effects_of_variable(name, &value.arguments()[0]))
        });
        assert_eq!(found, expected, "{name}");
    }
}

#[test]
fn a_model_with_these_keys_reads_back() {
    let model = Model::from_toml(FROB).into_result().unwrap();
    assert_eq!(Model::from_toml(model.to_string()).into_result().unwrap(), model);
}

#[test]
fn same_as_must_name_a_subcommand_that_stands_for_itself() {
    for lines in [
        "subcommands.a.same-as = 'b'",
        "subcommands.a.same-as = 'a'",
        "subcommands.a.same-as = []",
        "same-as = 'a'\nsubcommands.a = {}",
    ] {
        let parsed = Model::from_toml(format!("version = 2\nname = 'frob'\n{lines}"));
        assert_eq!(parsed.into_result().unwrap_err().code(), "model::bad-value", "{lines}");
    }
}
