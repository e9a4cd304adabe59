//! `chainl check` on Dockerfiles and workflows, its formats for CI, and its fixes.

use std::fs;
use std::process::Command;

use chainl_tests::{chainl, chainl_with_stdin, check_in, command, folder};
use serde_json::{Value, json};

const DOCKERFILE: &str = "RUN é \\\n  # note\n  && find . -nmae x\nRUN <<E\n[$a = 1]\nE\n";
const WORKFLOW: &str =
    "jobs:\n a:\n  runs-on: linux\n  steps:\n  - run: |\n     é \\\n      && find . -nmae x\n";
const FILES: [(&str, &str); 2] =
    [("Dockerfile", DOCKERFILE), (".github/workflows/a.yml", WORKFLOW)];

/// Each way in which an editor may save a text.
const SAVINGS: [fn(&str) -> Vec<u8>; 7] = [
    |text| text.into(),
    |text| text.replace('\n', "\r\n").into(),
    |text| format!("\u{feff}{text}").into(),
    |text| text.trim_end().into(),
    |text| {
        format!("\u{feff}{}", text.replace('\n', "\r\n"))
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect()
    },
    |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    |text| format!("\u{feff}{text}").chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
];

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn the_faults_and_fixes_are_the_same_however_a_file_was_saved() {
    let (_, expected, _) = check_in(folder(&FILES).path(), "--format short .");
    assert_eq!(expected.lines().count(), 3);
    for save in SAVINGS {
        let root = folder(&FILES.map(|(name, text)| (name, save(text))));
        assert_eq!(check_in(root.path(), "--format short .").1, expected);

        let said = json(&check_in(root.path(), "--format json Dockerfile").1);
        let [start, end] =
            [0, 1].map(|at| said["diagnostics"][0]["labels"][0]["span"][at].as_u64().unwrap());
        let underlined = save(DOCKERFILE)[start as usize..end as usize].to_vec();
        assert_eq!(String::from_utf8(underlined).unwrap().replace('\0', ""), "-nmae");
        let explained = chainl(["explain".as_ref(), root.path().join("Dockerfile").as_os_str()]);
        assert!(explained.text().contains("3:6  find"), "{}", explained.text());

        assert_eq!(check_in(root.path(), "--fix --strict .").0, 0);
        for (name, text) in FILES {
            let mended = text.replace("nmae", "name").replace("[$a = 1]", "[ $a = 1 ]");
            assert_eq!(fs::read(root.path().join(name)).unwrap(), save(&mended));
        }
    }
}

#[test]
fn a_folder_s_other_scripts_are_counted_and_its_other_files_left_alone() {
    let root = folder(&[
        ("a.bats", "@test 'a' {\n  ls\n}"),
        ("a.zsh", "fi"),
        ("tool", "#!/usr/bin/python3\nfi"),
        ("Dockerfile", "FROM a\nRUN a\nRUN b\nSHELL [\"pwsh\"]\nRUN fi"),
        ("Makefile", "fi"),
        ("base", "FROM a\nRUN fi"),
        (".chainl-fix-a1", "#!/bin/sh\nfi"),
        (".github/workflows/a.yml", "jobs: {}"),
    ]);
    let (code, out, _) = check_in(root.path(), "--strict --format json .");
    let said = json(&out);
    assert_eq!((code, json!([said["files"], said["scripts"]])), (0, json!([3, 3])));
    assert_eq!(
        said["passed_over"][0],
        json!({ "file": "./Dockerfile", "line": 5, "interpreter": "pwsh" })
    );
    assert!(
        check_in(root.path(), ".")
            .2
            .ends_with("passed over 3 scripts for `pwsh`, `python3` or `zsh`\n")
    );

    assert!(check_in(root.path(), "Makefile").2.contains("the file is a Makefile"));
    assert!(check_in(root.path(), "--format short a.zsh").2.contains("a.zsh is no script"));
    let codes = ["Makefile", "--strict Makefile", "base"].map(|it| check_in(root.path(), it).0);
    assert_eq!(codes, [0, 1, 1]);
    let inside = check_in(&root.path().join(".github/workflows"), "--format json .").1;
    assert_eq!(json(&inside)["files"], 1);
}

#[test]
fn a_run_ignores_known_codes() {
    let check = |codes| chainl_with_stdin(["check", "--ignore", codes, "-"], "fi; find -nmae");
    assert_eq!(check("shell::stray,find::unknown-primary").code, 0);
    assert_eq!(check("shell::stray").code, 1);
    let unknown = check("shell::stary");
    assert!(unknown.code == 2 && unknown.stderr.contains("`shell::stray`"), "{unknown:?}");
}

#[test]
fn annotations_keep_a_user_s_text_as_text() {
    let root = folder(&[("a,b:%.sh", "ls\n  find '-é%0A\n::error::\x1b'\necho \"é")]);
    let (code, out, err) = check_in(root.path(), "--format github . gone\n::stop-commands::");
    assert_eq!((code, err.as_str()), (2, ""));
    insta::assert_snapshot!(out);
}

#[test]
fn sarif_has_rules_places_and_fixes() {
    let root = folder(&[("a b#.sh", "echo 🙂 \"é"), ("b.sh", "find '-{0}[a](b)'"), ("c.zsh", "")]);
    let (code, out, _) = check_in(root.path(), "--format sarif .");
    assert_eq!(code, 1);
    let mut log = json(&out);
    assert_eq!(log["runs"][0]["tool"]["driver"]["version"].take(), env!("CARGO_PKG_VERSION"));
    insta::assert_snapshot!(format!("{log:#}"));
}

#[test]
fn the_patch_is_what_a_fix_does() {
    let long = format!("find . -nmae a\r\n{}find . -tpye f -delte", "ls -l \r\n".repeat(9));
    let files = [("a \"é\".sh", "find . -nmae a\n"), ("b/Dockerfile", DOCKERFILE), ("c.sh", &long)];
    let (patched, fixed) = (folder(&files), folder(&files));
    let (code, patch, _) = check_in(patched.path(), "--diff .");
    assert_eq!(code, 1);
    assert_eq!(fs::read_to_string(patched.path().join("c.sh")).unwrap(), long);
    fs::write(patched.path().join("patch"), patch).unwrap();
    let mut git = Command::new("git");
    assert!(git.args(["apply", "patch"]).current_dir(&patched).status().unwrap().success());

    assert!(check_in(fixed.path(), "--fix .").2.contains("applied "));
    for (name, old) in files {
        let new = fs::read(fixed.path().join(name)).unwrap();
        assert_ne!(new, old.as_bytes());
        assert_eq!(fs::read(patched.path().join(name)).unwrap(), new);
    }
    assert_eq!(chainl(["check", "--fix", "-"]).code, 2);
    assert_eq!(chainl(["check", "--diff", "--format=json", "-"]).code, 2);
}

#[cfg(unix)]
#[test]
fn a_fix_keeps_the_mode_the_link_and_odd_bytes() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let root = folder(&[("real", b"# \xe9\nfind . -nmae a")]);
    let (real, link) = (root.path().join("real"), root.path().join("link"));
    fs::set_permissions(&real, fs::Permissions::from_mode(0o751)).unwrap();
    symlink("real", &link).unwrap();
    assert_eq!(json(&check_in(root.path(), "--fix --format json link").1)["fixed"], 1);
    assert_eq!(fs::read(&real).unwrap(), b"# \xe9\nfind . -name a");
    assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o7777, 0o751);
    assert!(link.is_symlink() && fs::read_dir(&root).unwrap().count() == 2);
}

/// A limit on the size of files stops the run in the middle of its writing.
#[cfg(unix)]
#[test]
fn a_fix_that_is_cut_short_leaves_the_file_whole() {
    let script = "find . -nmae a\n".to_owned() + &"ls\n".repeat(4000);
    // The signal kills the run, and where it is ignored the write fails.
    for (trap, code) in [("", None), ("trap '' XFSZ;", Some(2))] {
        let root = folder(&[("a.sh", &script)]);
        let line = format!("{trap} ulimit -c 0; ulimit -f 4; exec \"$0\" check --fix a.sh");
        let mut shell = Command::new("sh");
        let run = shell
            .args(["-c", &line])
            .arg(command().get_program())
            .current_dir(&root)
            .output()
            .unwrap();
        assert_eq!(run.status.code(), code);
        assert_eq!(
            String::from_utf8_lossy(&run.stderr).contains("cannot write a.sh"),
            code.is_some()
        );
        assert_eq!(fs::read_to_string(root.path().join("a.sh")).unwrap(), script);
    }
}
