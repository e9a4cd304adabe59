//! Dockerfiles, workflows, and files that are no scripts.

use chainl_explain::{Options, Reason, check_with, findings, parse_with};

fn named(name: &str) -> Options {
    Options::default().with_file_name(name)
}

fn action(run: &str) -> String {
    format!("runs:\n  steps:\n    - shell: bash\n      run: {run}\n")
}

/// Each fault's severity and underlined text.
fn faults(name: &str, source: &str) -> Vec<String> {
    let show = |it: &chainl::Diagnostic| {
        format!("{} {}", it.severity(), &source[it.span().unwrap().range()])
    };
    check_with(source, &named(name)).iter().map(show).collect()
}

#[test]
fn a_fault_is_placed_through_every_layer() {
    for source in [
        r#"RUN ["find", ".", "-nmae", "x"]"#,
        "ENTRYPOINT [\"sh\", \"-c\"]\nCMD [\"sudo sh -c \\\"find . -nmae x\\\"\"]",
        "RUN sh <<'E'\nfind . -nmae x\nE",
        "RUN echo “a” && \\\r\n find . -nmae x\r\n",
    ] {
        assert_eq!(faults("Dockerfile", source).last().unwrap(), "error -nmae", "{source}");
    }
    for run in [r#"'sh -c ''find "é" -nmae x'''"#, r#"sudo -u "${{ a }}" find ${{ b }} -nmae x"#] {
        assert_eq!(faults("action.yml", &action(run)), ["error -nmae"], "{run}");
    }
}

#[test]
fn a_feature_of_bash_is_as_bad_as_the_image_makes_it() {
    let array = |image| faults("Dockerfile", &format!("FROM {image}\nRUN a=(1)"));
    assert_eq!(
        [array("debian"), array("alpine"), array("fedora")].concat(),
        ["error (", "warning ("]
    );
    assert_eq!(faults("Dockerfile", "FROM alpine\nRUN fi"), ["error fi"]);
}

#[test]
fn arguments_may_be_added_to_an_entrypoint() {
    assert_eq!(
        faults("Dockerfile", "ENTRYPOINT [\"cp\", \"-r\"]\nRUN [\"export\", \"a=b\"]"),
        [""; 0]
    );
    assert_eq!(faults("Dockerfile", "RUN [\"cp\", \"-r\"]").len(), 1);
}

#[test]
fn no_fault_rests_on_an_expression() {
    for script in [
        "echo $((${{ a }} + 1)) ${A_${{ b }}}",
        "[[ a ${{ op }} b ]] && [ a ${{ op }} b ]",
        "(a) ${{ b }}",
        "case a in\n        ${{ a }}\n        esac\n        if ${{ b }}; then c; fi",
        "find . -type ${{ a }} -${{ b }} x; sed 's/a/${{ b }}'",
        "bash -c \"if ${{ a }}\"",
        "#!/bin/bash\n        #!/bin/bash",
    ] {
        assert_eq!(
            faults("action.yml", &action(&format!("|\n        {script}"))),
            [""; 0],
            "{script}"
        );
    }
    assert_eq!(faults("action.yml", &action("echo $((${{ a }})); done")), ["error done"]);
    let glued = check_with(action("if [${{ a }} = b ]; then c; fi"), &named("action.yml"));
    assert!(!format!("{glued:?}").contains("1a"), "{glued:?}");
}

#[test]
fn a_comment_of_yaml_is_named_where_it_cuts_a_string() {
    let source = action("git commit -m \"Fix #12\" && git push");
    let [fault] = &check_with(&source, &named("action.yml"))[..] else { panic!() };
    assert_eq!(
        (&source[fault.labels().last().unwrap().span.range()], fault.suggestion()),
        ("#", None)
    );
}

#[test]
fn an_unknown_shell_is_judged_only_where_it_reads_as_bash() {
    let source = "runs:\n steps:\n - run: find . -nmae x\n - run: $a = 1\n - run: if ($a) { b }";
    let found = findings(source, &named("action.yml"));
    assert_eq!((found.diagnostics.len(), found.scripts, found.passed_over.len()), (1, 1, 2));
}

#[test]
fn a_host_is_explained_and_never_understood() {
    let parsed =
        parse_with("RUN f() { ls; }\nRUN f\nCMD [\"nice\", \"rm\", \"a\"]", &named("Dockerfile"));
    let explanation = parsed.into_result().unwrap();
    let names =
        Vec::from_iter(explanation.commands().map(|it| (it.name().unwrap(), it.may_be_function())));
    assert_eq!(names, [(&b"ls"[..], false), (b"f", false), (b"nice", false), (b"rm", false)]);
    assert!(explanation.is_complete() && explanation.doubts()[0].reason == Reason::HostFile);

    for (name, source) in [
        ("action.yml", &action("ls ${{ a }}")[..]),
        ("Dockerfile", "FROM windows\nRUN a"),
        ("a.py", "ls"),
    ] {
        assert!(!parse_with(source, &named(name)).tree().unwrap().is_complete(), "{source}");
    }
}

#[test]
fn other_files_are_not_read() {
    for (name, source, codes, passed_over) in [
        ("Makefile", "a:\n\tfi", &["check::not-shell"][..], 0),
        ("a", "#!/usr/bin/python3\nprint(1)", &["check::not-shell"], 1),
        ("a.zsh", "fi", &[], 1),
        ("a", "\x7fELF\0", &["shell::binary"], 0),
    ] {
        let found = findings(source, &named(name));
        assert_eq!(Vec::from_iter(found.diagnostics.iter().map(|it| it.code())), codes, "{name}");
        assert_eq!(
            (found.is_read, found.scripts, found.passed_over.len()),
            (false, 0, passed_over)
        );
    }
}
