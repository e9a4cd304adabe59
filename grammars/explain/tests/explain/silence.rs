//! `# chainl: ignore=`

use chainl_explain::{Options, check, check_with, parse};

/// What is underlined. In `source`, `#?` stands for a comment that ignores unknown primaries.
fn left(name: &str, source: &str) -> String {
    let source = source.replace("#?", "# chainl: ignore=find::unknown-primary");
    let faults = check_with(&source, &Options::default().with_file_name(name));
    Vec::from_iter(faults.iter().map(|it| &source[it.span().unwrap().range()])).join(" ")
}

#[test]
fn a_comment_silences_the_next_command() {
    for source in [
        "#?\n\n# why\nfind -qq\nfind -yy",
        "#?\nfind -qq; find -yy",
        "#?\nls |\n  find -qq &&\n  find -qq\nfind -yy",
        "#?\nif ls; then\n  find -qq\nfi\nfind -yy",
        "f() {\n  #?\n  find -qq\n  find -yy\n}",
        "f() {\n  ls\n  #?\n}\nfind -yy",
        "#?\nsh <<E\nfind -qq\nE\nfind -yy",
        "case a in\n  #?\n  a)\n    find -qq;;\n  b) find -yy;;\nesac",
        "sh -c '#?\nfind -qq\nfind -yy'",
        "find -qq \\\n  -name a #?\nfind -yy",
        "echo '#?'\nfind -yy",
        "# chainl: ignore=shell::stray\nfi\nfind -yy",
        "#chainl:ignore = shell::stray , find::unknown-primary since a=b\nfind -qq\nfind -yy",
    ] {
        assert_eq!(left("a.sh", source), "-yy", "{source}");
    }
}

#[test]
fn a_comment_of_the_host_silences_too() {
    for source in [
        "#?\nRUN ls; \\\n find -qq\nRUN find -yy",
        "#?\nCMD [\"find\", \"-qq\"]\nRUN find -yy",
        "RUN ls \\\n #?\n && find -qq \\\n && find -yy",
        "RUN <<E\n#?\nfind -qq\nfind -yy\nE",
        "# chainl: ignore=dockerfile::unknown-instruction\nFROB a\nRUN find -yy",
    ] {
        assert_eq!(left("Dockerfile", source), "-yy", "{source}");
    }
    for step in [
        "#?\n - name: a\n   run: |\n    ls\n    find -qq",
        "- run: | #?\n    ls\n    find -qq",
        "- run: 'find -qq' #?",
        "- run: \"#?\\nfind -qq\"",
    ] {
        let source = format!("runs:\n steps:\n {step}\n - run: find -yy");
        assert_eq!(left("action.yml", &source), "-yy", "{source}");
    }
}

#[test]
fn a_file_or_a_run_may_ignore_a_code() {
    assert_eq!(left("a.sh", "find -qq; fi\n# chainl: ignore-file=find::unknown-primary"), "fi");
    let options = Options::default().ignoring("subst::needs-braces").unwrap();
    let faults = check_with("echo $10\n".repeat(300) + "a = 1", &options);
    assert_eq!(Vec::from_iter(faults.iter().map(|it| it.code())), ["shell::no-assignment"]);
}

#[test]
fn a_slip_in_a_comment_gets_a_suggestion() {
    for (comment, expected) in [
        ("ignore=shell::stary", Some("shell::stray")),
        ("ignore-file=unknown-primary", Some("find::unknown-primary")),
        ("ignore=SC2086", None),
        ("ingore=shell::stray", Some("ignore")),
        ("disable=shell::stray", None),
        ("ignore shell::stray", None),
        ("ignore=", None),
    ] {
        let faults = check(format!("# chainl: {comment}\nls"));
        assert!(faults.len() == 1 && !faults[0].is_error(), "{comment}: {faults:?}");
        assert_eq!(faults[0].suggestion(), expected, "{comment}");
    }
    assert_eq!(check("# chainl: a checker\n# run chainl: ignore=a\nls"), []);
}

#[test]
fn explain_heeds_no_comment() {
    assert!(parse("# chainl: ignore-file=shell::stray\nfi").has_errors());
}
