//! Suggestions in nested scripts, and applying them.

use chainl_explain::{Limits, Options, check, check_with, fix};

fn fixed(name: &str, source: &str) -> String {
    String::from_utf8(fix(source, &Options::default().with_file_name(name)).text).unwrap()
}

#[test]
fn a_fix_is_quoted_for_its_layer() {
    for (source, expected) in [
        ("find . -nmae a -tpye f -delete", "find . -name a -type f -delete"),
        (r#"sh -c "echo \"a""#, r#"sh -c "echo \"a\"""#),
        (r#"sh -c 'sh -c "echo \"a"'"#, r#"sh -c 'sh -c "echo \"a\""'"#),
        (r"sh -c 'echo '\''a'", r"sh -c 'echo '\''a'\'''"),
        (r#"sh -c "echo \$10""#, r#"sh -c "echo \${10}""#),
        ("sh <<E\necho \\$10\nE", "sh <<E\necho \\${10}\nE"),
        ("sed 's/a/b'; awk '{ print $1'", "sed 's/a/b/'; awk '{ print $1}'"),
        ("if [$a = 1]; then b = 2; fi", "if [ $a = 1 ]; then b=2; fi"),
        ("ls\r\necho \"a\r\n", "ls\r\necho \"a\"\r\n"),
        ("find . -nme a; a= 1; [ $a > 1 ]", "find . -name a; a=1; [ $a -gt 1 ]"),
        ("if [ a && b ]; then; c &; fi", "if [ a ] && [ b ]; then c & fi"),
        ("ls --recrusive", "ls --recursive"),
        ("apt-get install \\ \n  -y a", "apt-get install \\\n  -y a"),
    ] {
        assert_eq!(fixed("a.sh", source), expected);
    }
    assert_eq!(
        fixed("Dockerfile", r#"CMD ["sh", "-c", "echo \"a"]"#),
        r#"CMD ["sh", "-c", "echo \"a\""]"#
    );
    let action = |run| format!("runs:\r\n steps:\r\n - shell: bash\r\n   run: {run}");
    for (run, expected) in [
        ("'echo ''a'", "'echo ''a'''"),
        ("if [${{ a }} = b ]; then c; fi", "if [ ${{ a }} = b ]; then c; fi"),
        (
            "|\r\n    case a in\r\n    a) b\r\n    c) d\r\n    esac",
            "|\r\n    case a in\r\n    a) b\r\n    ;;\r\n    c) d\r\n    esac",
        ),
    ] {
        assert_eq!(fixed("action.yml", &action(run)), action(expected));
    }
}

#[test]
fn no_fix_makes_a_command_do_more() {
    for source in [
        "find . -name a -delte",
        "sudo sh -c 'find . -name a -delte'",
        "find . –delete",
        r"find . -exce rm {} \;",
        "find . -nto -name a -delete",
        "rm --recrusive a",
        "sudo rm –rf a",
        "echo a &gt; b",
        "!rm a",
        "awk 'a = = 1'",
        "\u{feff}#!/bin/sh\nls",
    ] {
        assert!(check(source).iter().any(|it| it.suggestion().is_some()), "{source}");
        assert_eq!(fixed("a.sh", source), source);
    }
    assert_eq!(fixed("Dockerfile", "RNU rm a\nCOYP a b"), "RNU rm a\nCOPY a b");
}

#[test]
fn a_guess_with_another_likely_reading_is_left() {
    for source in [
        "echo \"usage: a > b",
        "rm -r \"/a/b #2",
        "mv \"a b",
        "echo (a; rm b)",
        "echo a (b; rm c)",
        "print(\"a\")",
        "echo 1) first",
        "echo a >; rm b",
        "case a in\n a) ls;;\n   rm b;;\nesac",
        "find . -unreadable -delete",
        "find . -xtime +3 | xargs rm",
        "a && [ b || c ] && rm d",
        "[ \"$a\" > 1.5 ]",
        "debug= ./run",
        "a=\"$b[@]\"; echo \"${!a}\"",
        "rm a \\ \nrm b",
        "curl http://a/?b=1&c=2&d=3",
        "sed -i 's|a|b/g' c",
        "#!/bin/sh\nexec perl -x \"$0\"\n$a=1;",
        "ls\nexit 0\nname = value",
        "ls\n\0\na = 1",
    ] {
        assert!(check(source).iter().any(|it| it.suggestion().is_some()), "{source}");
        assert_eq!(fixed("a.sh", source), source);
    }
    assert_eq!([fixed("a.conf", "a = 1"), fixed(".profile", "a = 1")], ["a = 1", "a=1"]);
}

#[test]
fn a_closer_does_not_set_text_free_to_run() {
    let source = "a=$(ls \"$b) && rm -r c";
    assert!(check(source)[0].suggestion().is_some());
    assert_eq!(fixed("a.sh", source), source);
    assert_eq!(fixed("a.sh", "a=$(ls \"$b) && ls c"), "a=$(ls \"$b\") && ls c");
}

#[test]
fn a_fix_must_leave_fewer_faults() {
    let source = "find . -tpye q";
    assert_eq!(fixed("a.sh", source), source);
    let silenced = "# chainl: ignore=find::unknown-primary\nfind . -nmae a";
    assert_eq!(fixed("a.sh", &silenced.replace("primary", "primry")), silenced);
}

#[test]
fn faults_past_the_limit_are_fixed_too() {
    let source =
        "find . -nmae a\n".repeat(150) + "find . -delte\n" + &"find . -nmae a\n".repeat(150);
    let fixed = fix(&source, &Options::default());
    assert_eq!((fixed.count, fixed.text), (300, source.replace("nmae", "name").into_bytes()));
}

#[test]
fn a_file_whose_check_reaches_a_limit_is_left_alone() {
    let source = "find . -nmae a; ( ( ( b ) ) )";
    let shallow = Options::default().with_limits(Limits::default().with_nesting(2));
    assert_eq!((fix(source, &Options::default()).count, fix(source, &shallow).count), (1, 0));
}

#[test]
fn later_rounds_quote_what_the_first_could_not_afford() {
    let source = "RUN a \"b\n".repeat(12) + &"#".repeat(512 << 10);
    let options = Options::default().with_file_name("Dockerfile");
    assert_eq!(check_with(&source, &options).iter().filter_map(|it| it.suggestion()).count(), 8);
    assert_eq!(fix(&source, &options).count, 12);
}

#[test]
fn a_suggestion_that_cannot_be_written_is_left_out() {
    let faults = check(r#"awk 'BEGIN { system("echo \"a") }'"#);
    assert_eq!((faults[0].code(), faults[0].suggestion()), ("subst::unclosed", None));
    assert!(check(r#"sh -c "echo \"a""#)[0].help().unwrap().ends_with(r#"`\"`"#));
}
