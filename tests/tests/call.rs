//! `chainl call`

use chainl_tests::{Run, chainl, chainl_with_stdin};
use serde_json::{Value, json};

fn call(arguments: &str, stdin: impl AsRef<[u8]>) -> Run {
    chainl_with_stdin(["call"].into_iter().chain(arguments.split(' ')), stdin)
}

fn options(run: &Run) -> Value {
    let all = run.json()["options"].as_array().expect("a list").clone();
    all.iter().map(|option| json!([option["name"], option["value"]])).collect()
}

#[test]
fn prints_a_tree() {
    let lines = ["git -C src commit -am text file", "frob -o out -- -x", "sudo -u me sh -c id"];
    let shown = lines.map(|line| call(&format!("-- {line}"), "").text().to_owned());
    insta::assert_snapshot!(shown.concat());
}

#[test]
fn prints_json() {
    let run = call("--format json -- cp -rt dir --verb a", "");
    assert_eq!(options(&run), json!([["-r", null], ["-t", "dir"], ["--verbose", null]]));
    let said = run.json();
    assert_eq!(
        (&said["operands"][0]["text"], &said["operands"][0]["name"]),
        (&json!("a"), &json!("SOURCE"))
    );
    assert_eq!(said["tokens"][0]["semantic"], "POSIX_GROUPED_SHORT_FLAGS");
    assert_eq!(
        (&said["options"][1]["span"], &said["options"][1]["value_span"]),
        (&json!([5, 6]), &json!([7, 10]))
    );
}

#[test]
fn the_exit_code_tells_errors_from_warnings_and_bad_usage() {
    let lines = [
        "-- ls --colour",
        "-- sort -k",
        "--scheme none -- ls",
        "--model /no/such/file -- ls",
        "--format model -- frob",
    ];
    assert_eq!(lines.map(|line| call(line, "").code), [0, 1, 2, 2, 2]);
}

#[test]
fn a_help_text_becomes_a_model_file() {
    let model = call("--help-text - --format model -- frob", "  -o FILE  where to write\n");
    let utf16: Vec<u8> =
        format!("\u{feff}{}", model.text()).encode_utf16().flat_map(u16::to_le_bytes).collect();
    for file in [&model.stdout, &utf16] {
        assert_eq!(
            options(&call("--model - --format json -- frob -o -x", file)),
            json!([["-o", "-x"]])
        );
    }
}

#[test]
fn an_error_in_a_model_points_into_its_file() {
    let file = "version = 1\nname = 'ls'\nsheme = ''\n";
    let run = call("--model - -- ls", file);
    assert!(run.code == 1 && run.stderr.contains("[stdin:3:1]"), "{run:?}");
    let said = call("--model - --format json -- ls", file).json();
    assert_eq!((&said["file"], &said["options"]), (&json!("stdin"), &json!([])));
    assert_eq!(said["diagnostics"][0]["suggestion"], "scheme");
}

#[test]
fn asks_until_an_answer_fits_and_stops_at_the_end_of_input() {
    let run = call("--ask --format json -- frob -o out -p q", "7\n2\n");
    assert_eq!(options(&run), json!([["-o", "out"]]));
    assert_eq!(run.json()["tokens"][3]["semantic"], Value::Null);
    insta::assert_snapshot!(run.stderr);
}

#[test]
fn control_characters_stay_text() {
    let run = chainl(["call", "--ask", "--", "ls", "-\x1b", "--\x1b[2J", "\x07"]);
    assert!(run.text().contains(r"\x1b"), "{run:?}");
    assert!(!format!("{}{}", run.text(), run.stderr).contains(['\x1b', '\x07']), "{run:?}");
}
