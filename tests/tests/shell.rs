//! `chainl shell`, and the properties of generated scripts.

use chainl_tests::{chainl, chainl_with_stdin, fuzz, shell_generator};

#[test]
fn a_tree_goes_to_standard_output() {
    let run = chainl(["shell", "-c", "a=1 b \"$c\" | d >e"]);
    assert_eq!((run.code, run.stderr.as_str()), (0, ""));
    insta::assert_snapshot!(run.text());
}

#[test]
fn a_file_standard_input_and_text_give_the_same_tree() {
    let path = chainl_tests::workspace().join("fuzz/corpus/shell/compound");
    let text = std::fs::read_to_string(&path).unwrap();
    let from_file = chainl(["shell".as_ref(), path.as_os_str()]);
    assert!(from_file.code == 0 && from_file.text().contains("Coprocess"));
    assert_eq!(chainl_with_stdin(["shell"], &text).stdout, from_file.stdout);
    assert_eq!(chainl(["shell", "-c", &text]).stdout, from_file.stdout);
}

#[test]
fn json_has_the_partial_tree_beside_the_errors() {
    let run = chainl(["shell", "--format=json", "-c", "if a b; then c"]);
    let json = run.json();
    assert_eq!((run.code, &json["version"]), (1, &1.into()));
    assert_eq!(json["diagnostics"][0]["code"], "shell::unclosed");
    let test = &json["ast"]["body"]["commands"][0]["branches"][0]["condition"]["commands"][0];
    assert_eq!(test["type"], "SimpleCommand");
    assert_eq!(test["words"][1]["span"], serde_json::json!([5, 6]));
}

#[test]
fn only_an_error_fails_a_quiet_run() {
    for (dialect, script, code, message) in [
        ("bash", "a <<< b", 0, ""),
        ("posix", "a <<< b", 1, "`<<<` is a feature of bash"),
        ("bash", "a ${b c}", 0, "subst::blank"),
        ("bash", "fi", 1, "shell::stray"),
    ] {
        let run = chainl(["shell", "--quiet", "--dialect", dialect, "-c", script]);
        assert_eq!((run.code, run.text()), (code, ""), "{script}");
        assert!(run.stderr.contains(message) && run.stderr.is_empty() == message.is_empty());
    }
}

#[test]
fn a_missing_file_is_named() {
    let run = chainl(["shell", "no-such-script"]);
    assert!(run.code == 2 && run.stderr.contains("no-such-script"), "{run:?}");
}

#[test]
fn control_characters_stay_text() {
    let tree = chainl_with_stdin(["shell"], b"a \x1b[2J \xff\n");
    let error = chainl_with_stdin(["shell"], b"{ a; } \x1b[2J \xff\n");
    assert_eq!((tree.code, error.code), (0, 1));
    assert!(!tree.text().contains('\x1b') && !error.stderr.contains('\x1b'));
}

#[test]
fn generated_scripts_have_ordered_spans_and_print_to_the_same_tree() {
    let scripts: Vec<Vec<u8>> = (0..1000).map(shell_generator::script).collect();
    scripts.iter().for_each(|script| fuzz::shell::check(script));
    let sound =
        scripts.iter().filter(|script| fuzz::shell::is_sound(&chainl_shell::parse(*script)));
    assert!((300..700).contains(&sound.count()), "valid and broken scripts are both drawn");
}

#[test]
fn a_bats_file_is_known_by_its_name_also_to_check() {
    let folder = tempfile::tempdir().unwrap();
    let status = |subcommand: &str, name: &str, test: &str| {
        let path = folder.path().join(name);
        std::fs::write(&path, format!("@test a {{\n  {test}\n}}\n")).unwrap();
        chainl_tests::command().arg(subcommand).arg(path).output().unwrap().status.code().unwrap()
    };
    assert_eq!([status("shell", "a.bats", ":"), status("shell", "a.sh", ":")], [0, 1]);
    assert_eq!([status("check", "a.bats", ":"), status("check", "a.bats", "find -nmae b")], [0, 1]);
}
