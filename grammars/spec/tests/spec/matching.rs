use chainl_spec::{
    Argument, CommandLine, Declaration, Matches, Options, Span, compile, compile_with,
};

use crate::synopsis;

fn describe(call: &Matches<'_>) -> String {
    let text = |value: chainl_spec::Value<'_>| format!("={}", value.text().escape_ascii());
    let options = call.options().iter();
    let options = options.map(|one| one.name.to_owned() + &one.value.map(text).unwrap_or_default());
    let literals = call.literals().iter().map(|word| word.name().to_owned());
    let operands = call.operands().iter().map(|one| one.name().to_owned() + &text(*one));
    options.chain(literals).chain(operands).collect::<Vec<_>>().join(" ")
}

/// Each case is a spec, a call, and its bindings or the message that refuses it. In the call, `$x`
/// is unknown and `@x` may also split.
pub(crate) fn check(options: &Options, cases: &[(&str, &str, &str)]) {
    for &(spec, call, expected) in cases {
        let matcher = compile_with(spec, options).into_result().unwrap();
        let line = CommandLine::new(call.split_whitespace());
        let arguments = line.arguments().iter().map(|argument| {
            let (text, span) = (argument.text(), argument.span());
            match text.iter().position(|byte| b"$@".contains(byte)) {
                Some(_) if text[0] == b'@' => Argument::splitting(text, span),
                Some(known) => Argument::unknown(text, span).with_known_prefix(known),
                None => argument.clone(),
            }
        });
        let found = match matcher.matches(&arguments.collect::<Vec<_>>()) {
            Ok(call) => describe(&call),
            Err(refusal) => refusal.message().to_owned(),
        };
        assert_eq!(found, expected, "`{spec}` on `{call}`");
    }
}

#[test]
fn options_come_in_any_order_and_earlier_parts_are_greedy() {
    let cases = [
        ("", "", ""),
        ("-f [-g] FILE", "-g -f x", "-g -f FILE=x"),
        ("SRC... DST", "a b c", "SRC=a SRC=b DST=c"),
        ("-dc -c", "-cc", "-c -c"),
        ("[[-a]...]... [[X]...]...", "-aa x", "-a -a X=x"),
        ("[A] [B] C", "1 2", "A=1 C=2"),
        ("A... B...", "1 2 3", "A=1 A=2 B=3"),
        ("[-a X] [-a] [Y]", "-a 1", "-a X=1"),
        ("-a... [-a X] [Y]", "-aa 1", "-a -a Y=1"),
        ("-a... [-a X] [Y]", "-aa 1 2", "-a -a X=1 Y=2"),
    ];
    check(&Options::default(), &cases);
}

#[test]
fn calls_are_read_as_people_type_them() {
    let spec = "[-ab] [-o=<v>] [--level=<n>] [X...]";
    let cases = [
        ("-o v", "-o=v"),
        ("-ov", "-o=v"),
        ("-o=v", "-o=v"),
        ("-o==", "-o=="),
        ("-abo v x", "-a -b -o=v X=x"),
        ("-oab", "-o=ab"),
        ("--level 3", "--level=3"),
        ("--level=", "--level="),
        ("--level -3 -o --", "--level=-3 -o=--"),
        ("-a -- -b --", "-a X=-b X=--"),
        ("x -- -b", "X=x X=-b"),
        ("-", "X=-"),
    ];
    check(&Options::default(), &cases.map(|(call, expected)| (spec, call, expected)));
}

#[test]
fn a_separator_in_the_spec_ends_the_options() {
    let time = "[-lp] -- CMD [ARG...]";
    let cases = [
        (time, "-l ps -p --all", "-l CMD=ps ARG=-p ARG=--all"),
        (time, "-l -- -p", "-l CMD=-p"),
        (time, "git log -- x", "CMD=git ARG=log ARG=-- ARG=x"),
        (time, "", "missing operand `CMD`"),
        (time, "-x ls", "CMD=-x ARG=ls"),
        ("[-v] HOST -- ARG...", "h -v -x", "HOST=h ARG=-v ARG=-x"),
        ("[X] -- Y...", "-- a b", "Y=a Y=b"),
        ("-t=<n> -- CMD [ARG...]", "ls -l", "missing option `-t`"),
        ("-t=<n> -- CMD", "-t", "`-t` needs a value"),
    ];
    check(&Options::default(), &cases);
}

#[test]
fn a_synopsis_matches_as_printed() {
    let cp = "cp [-R [-H | -L | -P]] [-fi | -n] [-apvX] source_file target_file
              cp [-R [-H | -L | -P]] [-fi | -n] [-apvX] source_file ... target_directory";
    let checkout = "git checkout [<branch>] [--] [<path>...]";
    let remote = "git remote add <name>\ngit remote remove <name>";
    let cases = [
        (cp, "-vHR a b", "-v -H -R source_file=a target_file=b"),
        (cp, "a b c", "source_file=a source_file=b target_directory=c"),
        ("ls --color[=WHEN] [file]", "--color never", "--color file=never"),
        ("ls --color[=WHEN] [file]", "--color=never", "--color=never"),
        ("git --[no-]edit", "--no-edit", "--no-edit"),
        (checkout, "checkout -- a", "checkout path=a"),
        (checkout, "checkout a b", "checkout branch=a path=b"),
        (checkout, "checkout -x", "unknown option `-x`"),
        ("run <a> -- <b>", "1 2", "missing `--`"),
        (remote, "remote remove x", "remote remove name=x"),
        (remote, "remote", "missing operand `add` or `remove`"),
        (remote, "remote remvoe x", "expected `add` or `remove`, found `remvoe`"),
        (remote, "remote $verb x", "remote add name=x"),
    ];
    check(&synopsis(), &cases);
}

#[test]
fn declarations_add_aliases_and_members() {
    let options = Options::default()
        .with_interspersed(true)
        .with_declaration(Declaration::new(["-f", "--force"]))
        .with_declaration(Declaration::new(["-j", "--jobs"]).with_value())
        .with_declaration(Declaration::new(["--color"]).with_optional_value());
    let spec = "[OPTIONS] [--force] X";
    let cases = [
        (spec, "x --jobs 2 --force --color -j3", "-j=2 -f --color -j=3 X=x"),
        (spec, "-f x --force", "`--force` is given twice"),
    ];
    check(&options, &cases);
}

#[test]
fn unknown_arguments_fit_operands_and_values() {
    let cases = [
        ("[-o=<v>] X", "-o $v $x", "-o=$v X=$x"),
        ("[-v] [-o=<v>] [--level=<n>]", "-vo$v --level=$n", "-v -o=$v --level=$n"),
        ("SRC... DST", "@all", "SRC=@all DST=@all"),
        ("SRC... DST", "@all b", "SRC=@all DST=b"),
        ("", "@none", ""),
        ("SRC DST", "$one", "missing operand `DST`"),
    ];
    check(&Options::default(), &cases);
}

#[test]
fn a_refusal_names_its_cause() {
    let cases = [
        ("SRC... DST", "", "missing operand `SRC`"),
        ("[-a X] Y", "-a 1", "missing operand `Y`"),
        ("-f [-g] X", "-g x", "missing option `-f`"),
        ("(-a | -b) X", "x", "missing option `-a` or `-b`"),
        ("[-a] [-a]", "-aaa", "`-a` is given 3 times"),
        ("-a | X", "-a x", "`-a` cannot be used with `x`"),
        ("-a X [-ab]", "x -a", "`-a` must come before `x`"),
        ("X [-a]", "-a x", "`-a` must come after `x`"),
        ("[-v]... X Y", "x y -v", "`-v` must come before `x`"),
    ];
    check(&Options::default(), &cases);
}

#[test]
fn a_refusal_is_on_the_argument_at_fault() {
    let matcher =
        compile("[-R [-H | -L]] [-v] [--dry-run] [-o=<f>] SRC DST").into_result().unwrap();
    let calls = [
        "--dyr-run a b",
        "-dry-run a b",
        "-vx a b",
        "-vr a b",
        "-vo",
        "--dry-run=no a b",
        "-v a",
        "-vH a b",
        "-RH -v -L a b",
        "-v -Rv a b",
        "a -v b",
        "a b c",
    ];
    let drawn = calls.map(|call| {
        let line = CommandLine::new(call.split(' '));
        matcher.matches(line.arguments()).unwrap_err().with_source("call", line.source()).render()
    });
    insta::assert_snapshot!(drawn.join("\n"));
}

#[test]
fn values_keep_their_bytes_and_spans() {
    let matcher = compile_with("p [-v]... [-n count] <file>", &synopsis()).into_result().unwrap();
    let line = CommandLine::new([&b"-vvn300"[..], b"caf\xe9"]);
    let call = matcher.matches(line.arguments()).unwrap();
    assert_eq!((call.count("-v"), call.has("file"), call.has("-x")), (2, true, false));
    assert_eq!(call.parse::<u16>("-n"), Ok(Some(300)));
    assert_eq!(call.parse::<u8>("-n").unwrap_err().span(), Some(Span::new(4, 7)));
    assert_eq!(call.value("<file>").unwrap().text(), b"caf\xe9");
    assert_eq!(call.parse::<String>("file").unwrap_err().labels()[0].message, "not UTF-8");
}
