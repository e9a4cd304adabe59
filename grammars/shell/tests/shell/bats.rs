//! The tests of Bats files.

use chainl_shell::ast::Command;
use chainl_shell::{Dialect, Options, Parsed, Tree, parse, parse_with};

use crate::codes;

const TEST: &str = "@test \"adds $n\" {\n  run expr 1 + 1\n}\n";

fn bats(source: &str) -> Parsed<Tree<'_>> {
    parse_with(source, &Options::default().with_dialect(Dialect::Bats))
}

fn names(source: &str) -> Vec<String> {
    let parsed = bats(source);
    assert_eq!(parsed.diagnostics(), [], "{source}");
    let tree = parsed.into_result().unwrap();
    let printed = tree.to_string();
    assert_eq!(bats(&printed).into_result().unwrap().to_string(), printed);
    let name = |command: &Command<'_>| match command {
        Command::Test(test) => Some(tree.text(test.name.span()).to_string()),
        _ => None,
    };
    tree.script().body.commands.iter().filter_map(name).collect()
}

#[test]
fn the_dialect_comes_from_the_first_line_the_name_or_the_option() {
    let dialect = |source: &str, options: Options| {
        parse_with(source, &options).into_result().map(|tree| tree.dialect()).ok()
    };
    let default = Options::default;
    for line in ["#!/usr/bin/env bats", "#!/usr/bin/bats -t", "#!./test/libs/bats/bin/bats"] {
        assert_eq!(dialect(&format!("{line}\n{TEST}"), default()), Some(Dialect::Bats), "{line}");
    }
    assert_eq!(dialect(TEST, default().with_file_name("test/a.bats")), Some(Dialect::Bats));
    assert_eq!(dialect(TEST, default().with_file_name("bats/a.sh")), None);
    assert_eq!(dialect(&format!("#!/bin/wombats\n{TEST}"), default()), None);
    assert_eq!(
        dialect(TEST, default().with_dialect(Dialect::Posix).with_file_name("a.bats")),
        None
    );
}

#[test]
fn a_name_is_any_text_before_the_last_brace_of_its_line() {
    assert_eq!(names(TEST), ["\"adds $n\""]);
    assert_eq!(
        names("  @test\t'a { b' { :; }\n@test it's plain {\n:\n}"),
        ["'a { b'", "it's plain"]
    );
    assert_eq!(
        names("@test \"say \"hi\" now\" { # why\n  echo ${a}\n} 3>&-"),
        ["\"say \"hi\" now\""]
    );
}

#[test]
fn a_body_may_be_empty_or_touch_its_brace() {
    assert_eq!(names("@test a {\n}\n@test b {:;}\n@test c { }"), ["a", "b", "c"]);
}

#[test]
fn elsewhere_it_is_a_plain_word() {
    assert_eq!(names("echo @test a\n: && @test b\n@tests c {\ncat <<E\n@test d {\nE\n"), [""; 0]);
}

#[test]
fn faults_name_their_cause() {
    let first = |source| {
        let parsed = bats(source);
        let [error] = parsed.diagnostics() else { panic!("{:?}", parsed.diagnostics()) };
        (error.code(), error.span().unwrap().start)
    };
    assert_eq!(first("@test \"a\"\n{\n  :\n}\n"), ("shell::bats", 0));
    assert_eq!(first("@test \"a\"{\n  :\n}\n"), ("shell::bats", 0));
    assert_eq!(first("@test a {\n  :\n\n@test b {\n  :\n}\n"), ("shell::unclosed", 8));
}

#[test]
fn read_as_bash_they_give_one_error_and_the_tree_of_the_tests() {
    let source = TEST.repeat(3);
    assert_eq!(codes(&source), ["shell::bats"]);
    assert_eq!(parse(&source).tree(), bats(&source).tree());
}
