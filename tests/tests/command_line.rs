//! What holds for the binary as a whole.

use std::fs;
use std::io::Write;
use std::process::Stdio;

use chainl_tests::{chainl, chainl_with_stdin, command};

const SUBCOMMANDS: [&str; 12] = [
    "explain",
    "check",
    "find",
    "subst",
    "shell",
    "spec",
    "match",
    "call",
    "sed",
    "awk",
    "completions",
    "man",
];

#[test]
fn it_tells_its_version() {
    assert_eq!(chainl(["--version"]).text(), format!("chainl {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn the_help_of_each_subcommand_has_an_example() {
    for name in SUBCOMMANDS {
        let run = chainl([name, "--help"]);
        let (_, examples) = run.text().split_once("Example").unwrap_or_else(|| panic!("{name}"));
        assert!(examples.contains(&format!("chainl {name} ")), "{name}");
    }
}

#[test]
fn completions_know_the_subcommands() {
    for shell in ["bash", "zsh", "fish"] {
        let run = chainl(["completions", shell]);
        assert!(SUBCOMMANDS.iter().all(|name| run.text().contains(name)), "{shell}");
    }
    assert!(!chainl_shell::parse(&chainl(["completions", "bash"]).stdout).has_errors());
}

#[test]
fn there_is_a_man_page_for_each_subcommand() {
    assert!(chainl(["man"]).text().contains(".TH chainl 1"));
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(chainl(["man", "--into", folder.path().to_str().unwrap()]).code, 0);
    for name in SUBCOMMANDS {
        let page = fs::read_to_string(folder.path().join(format!("chainl-{name}.1"))).unwrap();
        assert!(page.contains("Example"), "{name}");
    }
}

#[test]
fn bad_usage_and_unreadable_files_exit_with_2() {
    assert_eq!(chainl(["shell", "--dialect", "fish"]).code, 2);
    for name in ["shell", "explain", "check"] {
        let run = chainl([name, "no such \x1b[1m file"]);
        assert_eq!(run.code, 2, "{name}");
        assert!(run.stderr.contains(r"no such \x1b[1m file"), "{}", run.stderr);
    }
}

#[test]
fn an_input_past_the_size_limit_is_refused() {
    for name in ["shell", "explain", "check", "subst", "spec"] {
        let run = chainl_with_stdin([name, "--max-input=8", "-"], "A B C D E F");
        assert_eq!(run.code, 1, "{name}");
        assert!(
            run.stderr.contains("limit::input-size") && run.stderr.contains("--max-input"),
            "{name}"
        );
        assert_eq!(
            chainl_with_stdin([name, "--max-input=11", "-"], "A B C D E F").code,
            0,
            "{name}"
        );
    }
}

#[test]
fn a_file_past_the_size_limit_is_not_read() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(1 << 36).unwrap();
    let run = chainl(["shell".as_ref(), file.path().as_os_str()]);
    assert!(run.code == 1 && run.stderr.contains("limit::input-size"), "{run:?}");
}

#[test]
fn the_nesting_limit_can_be_raised() {
    let script = format!("{}a{}", "{ ".repeat(2000), "; }".repeat(2000));
    let refused = chainl_with_stdin(["shell"], &script);
    assert!(refused.code == 1 && refused.stderr.contains("--max-nesting"));
    for name in ["shell", "explain"] {
        assert_eq!(
            chainl_with_stdin([name, "--format=json", "--max-nesting=2000"], &script).code,
            0,
            "{name}"
        );
    }
}

#[test]
fn diagnostics_past_the_limit_are_counted() {
    let run =
        chainl_with_stdin(["shell", "--format=json", "--max-diagnostics=3"], "fi\n".repeat(10));
    let diagnostics = run.json()["diagnostics"].as_array().unwrap().clone();
    assert_eq!((diagnostics.len(), &diagnostics[3]["code"]), (4, &"limit::diagnostics".into()));
    assert!(diagnostics[3]["message"].as_str().unwrap().starts_with("7 more"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for arguments in
        [["shell", "--format=tree"], ["shell", "--format=json"], ["explain", "--format=tree"]]
    {
        let mut child = command()
            .args(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all("ls -l\n".repeat(5000).as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), &output.stderr[..]),
            (Some(0), &b""[..]),
            "{arguments:?}"
        );
    }
}

#[test]
fn control_characters_never_reach_the_output() {
    let text = "a\x1b[31m\u{9b}\x7f\x07b";
    let calls: [&[&str]; 9] = [
        &["shell", "-c", text],
        &["shell", "-c", &format!("{text} )")],
        &["explain", "-c", text],
        &["subst", text],
        &["find", "--", "-name", text],
        &["sed", "--", text],
        &["awk", "--", &format!("\"{text}\"")],
        &["match", "--spec=FILE", "--", text],
        &["call", "--", "ls", text],
    ];
    for call in calls {
        for format in ["--format=tree", "--format=json"] {
            let run = chainl([&[call[0], format], &call[1..]].concat());
            let shown = format!("{}{}", run.text(), run.stderr);
            assert!(
                shown.contains("[31m") && !shown.contains(|c: char| c.is_control() && c != '\n'),
                "{shown:?}"
            );
        }
    }
}
