use chainl_spec::{Declaration, Options, Span, compile_with, parse, parse_with};

use crate::synopsis;

#[test]
fn the_dialects_differ_in_what_binds_tighter() {
    let shape = |options: &Options| {
        let spec = parse_with("A B | C", options).into_result().unwrap();
        let top = spec.patterns().next().unwrap();
        top.children().iter().map(ToString::to_string).collect::<Vec<_>>()
    };
    assert_eq!(shape(&Options::default()), ["A", "B | C"]);
    assert_eq!(shape(&synopsis()), ["A B", "C"]);
}

#[test]
fn ambiguous_forms_of_a_synopsis_are_read_as_documented() {
    let cases = [
        ("cp source_file ... target", "cp <source_file>... <target>"),
        ("sort [-o file] [file ...]", "sort [-o=file] [<file>...]"),
        ("rm -r file ...", "rm -r <file>..."),
        ("rm -rf file", "rm -rf <file>"),
        ("ls -l [file]", "ls -l [<file>]"),
        ("ls [-1@%,] --color[=WHEN] file", "ls [-1@%,] --color[=WHEN] <file>"),
        ("make [-j[N]] [--mode={a,b}] [-O {x,y}]", "make [-j[=N]] [--mode={a,b}] [-O={x,y}]"),
        ("git remote add <name> URL", "git 'remote' 'add' <name> URL"),
        ("git commit [-m msg] [file ...]", "git 'commit' [-m=msg] [<file>...]"),
        ("tool add file\ntool remove file", "tool 'add' <file>\ntool 'remove' <file>"),
        (
            "svc {start|stop} {on,off} (pid | job)",
            "svc ('start' | 'stop') ('on' | 'off') (<pid> | <job>)",
        ),
        ("ship (set|remove) <x> file...", "ship ('set' | 'remove') <x> <file>..."),
        ("ssh [-L [bind:]port] [user@]host", "ssh [-L=[bind:]port] <[user@]host>"),
        ("env [OPTION]... [-] [NAME=VALUE]…", "env [OPTIONS]... ['-'] [<NAME=VALUE>]..."),
        ("git -v [options] --[no-]edit file [...]", "git -v [OPTIONS] --[no-]edit <file>..."),
        ("Usage: a X\n  or:  a -h", "a X\na -h"),
        ("usage: tar [-v]\n           [-f file]\n       tar", "tar [-v] [-f=file]\ntar"),
        ("[-a |\n-b] file\n-c", "[-a | -b] <file>\n-c"),
        ("file ... dir", "<file>... <dir>"),
        ("\u{feff}cat\t<input file>\r\n", "cat <input file>"),
        (" \u{feff}<e>", " \u{feff}<e>"),
    ];
    for (source, read_as) in cases {
        for guesses in [true, false] {
            let parsed = parse_with(source, &synopsis().with_guesses(guesses));
            assert_eq!(parsed.diagnostics(), [], "{source}");
            assert_eq!(parsed.tree().unwrap().to_string(), read_as);
        }
    }
}

#[test]
fn spans_count_a_byte_order_mark() {
    let spec = parse("\u{feff}X").into_result().unwrap();
    assert_eq!(spec.usages[0].span, Span::new(3, 4));
    assert_eq!(parse(b"\xff\xfeX\0").diagnostics()[0].code(), "input::encoding");
}

pub(crate) fn drawn(cases: &[(&str, &Options)], is_refused: bool) -> String {
    let each = cases.iter().flat_map(|&(source, options)| {
        let parsed = parse_with(source, options);
        assert_eq!((parsed.has_errors(), parsed.diagnostics().len()), (is_refused, 1), "{source}");
        parsed
            .into_parts()
            .1
            .into_iter()
            .map(move |found| found.with_source("spec", source).render())
    });
    each.collect::<Vec<_>>().join("\n")
}

#[test]
fn errors_point_into_the_spec() {
    let (mow, synopsis) = (&Options::default(), &synopsis());
    let cases = [
        ("[-a (X Y]", mow),
        ("[]", mow),
        ("-a |", mow),
        ("... X", mow),
        ("X)", mow),
        ("-a-b", mow),
        ("-ab=<v>", mow),
        ("-o=FILE", mow),
        ("[-f] file", mow),
        ("[\u{2212}f]", mow),
        ("git 'add", synopsis),
        ("cp a ]\ncp b", synopsis),
    ];
    insta::assert_snapshot!(drawn(&cases, true));
}

#[test]
fn surprises_are_warnings() {
    let mow = &Options::default();
    let cases = [("[A [B] | C]", mow), ("-- X -f", mow), ("-o=<v> [-o]", mow)];
    insta::assert_snapshot!(drawn(&cases, false));
    for source in ["-a | -b FILE", "[-R [-H | -L]] (A | B) C", "[-- X] | -f"] {
        assert_eq!(parse(source).diagnostics(), [], "{source}");
    }
}

#[test]
fn a_bad_declaration_is_named() {
    let cases = [
        (["-f", "force"], "`force` is not like `-f` or `--force`"),
        (["-f", "-f"], "`-f` is declared twice"),
        (["-x", "--extra"], "`-x` is not in the spec, which has no `[OPTIONS]`"),
    ];
    for (names, fault) in cases {
        let options = Options::default().with_declaration(Declaration::new(names));
        let error = compile_with("-f", &options).into_result().unwrap_err();
        assert_eq!(error.message(), format!("the declared option {fault}"));
    }
}

#[test]
fn dot_labels_are_escaped() {
    let dot = compile_with("<a\"\\N&lt;\u{9b}>", &synopsis()).into_result().unwrap().to_dot();
    assert!(dot.contains(r#"0 -> 1 [label="a\"\\N&amp;lt;\\u{9b}"];"#), "{dot}");
}
