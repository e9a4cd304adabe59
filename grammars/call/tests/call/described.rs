//! Calls of programs that have a model.

use chainl_call::{Options, Span};

use crate::{assert_read, line, read, text_of, with_frob};

fn assert_built_in(cases: &[(&str, &str)]) {
    assert_read(&Options::default(), cases);
}

#[test]
fn values_are_taken_as_getopt_long_takes_them() {
    assert_built_in(&[
        ("/bin/ls -la x -d", "-l -a -d | x"),
        ("grep -e -- -e --x -- -v", "-e(--) -e(--x) | -v"),
        ("tar -xzf a.tgz -C/tmp", "-x -z -f(a.tgz) -C(/tmp) |"),
        ("cut -d= -f=1", "-d(=) -f(=1) |"),
        ("sed -i -ni.bak s", "-i -n -i(.bak) | s"),
        ("ls --color never --color= --color=a=b", "--color --color() --color(a=b) | never"),
        ("sort --rev --field-s , -", "--reverse --field-separator(,) | -"),
        ("grep --col x", "--color | x"),
        ("tr -d a -s", "-d | a -s"),
    ]);
}

#[test]
fn faults() {
    assert_built_in(&[
        ("sort -k", "-k | call::missing-value"),
        ("ls --all=1", "--all(1) | call::unexpected-value"),
        ("ls --a", "--a | call::ambiguous-option"),
        ("ls --colour x", "| ?--colour ?x call::unknown-option"),
        ("ls -lYÿa", "-l -Y -ÿ -a | call::unknown-option"),
        ("cp a", "| a call::operands"),
        ("cp --help", "--help |"),
        ("dd if=a fi=b", "| if=a fi=b call::unknown-key"),
    ]);
}

#[test]
fn nothing_rests_on_an_unknown_value() {
    assert_built_in(&[
        ("cp \"$a\" \"$b\"", "| \"$a\" \"$b\""),
        ("cp @a", "| @a"),
        ("sort @a -k", "-k | @a"),
        ("ls @a --colour", "--colour | @a"),
        ("sort -nk\"$a\" --key=\"$b\" -t \"$c\"", "-n -k(\"$a\") --key(\"$b\") -t(\"$c\") |"),
        ("ls -l\"$a\" --\"$b\"", "| ?-l\"$a\" ?--\"$b\""),
        ("dd \"$a\" of=\"$b\"", "| \"$a\" of=\"$b\""),
    ]);
}

#[test]
fn numbers_and_dashed_operands() {
    assert_built_in(&[
        ("head -15 f", "-NUM(15) | f"),
        ("tail -5c f", "-NUMc(5) | f"),
        ("grep -n25i x", "-n -NUM(25) -i | x"),
        ("nice --5 x", "-NUM(-5) | x"),
        ("seq -w -5 -.5", "-w | -5 -.5"),
        ("chmod -R -rwx f", "-R | -rwx f"),
        ("echo -n -x -e --", "-n | -x -e --"),
        ("echo -- a", "| -- a"),
    ]);
}

#[test]
fn headless_options() {
    assert_built_in(&[
        ("tar xfCv a.tar /tmp cv", "-x -f(a.tar) -C(/tmp) -v | cv"),
        ("ps aux 12 -u me ww", "a u x -u(me) w w | 12"),
        ("ps axo pid", "a x o(pid) |"),
    ]);
}

#[test]
fn subcommands() {
    assert_built_in(&[
        ("git -C d commit -am x f", "commit -C(d) -a -m(x) | f"),
        ("git remote -v add -f o url", "remote add -v -f | o url"),
        ("git push --no-force", "push --no-force |"),
        ("git log --new=1 --other x", "log --new(1) | ?--other ?x"),
        ("git frob -C x", "| frob ?-C ?x"),
        ("git --new commit -a", "| ?--new ?commit ?-a call::unknown-option"),
        ("docker run --rm=false -it img ls -l", "run --rm(false) -i -t | img ls -l"),
    ]);
}

#[test]
fn a_models_scheme_limits_its_values() {
    let options = |scheme| with_frob(&format!("scheme = '{scheme}'\noptions.'--to, -to=X' = ''"));
    assert_read(&options("linux-explicit"), &[("frob --to x", "--to | x call::missing-value")]);
    assert_read(&options("linux-implicit"), &[("frob --to=x", "--to(x) | call::foreign-style")]);
    assert_read(&options("x-toolkit-strict"), &[("frob -to -to -to=b", "-to(-to) -to(b) |")]);
}

#[test]
fn spans_reach_a_letter_of_a_group() {
    let line = line("tar -xzfa~b --file=c");
    let call = chainl_call::parse(line.arguments()).into_result().unwrap();
    let at = |span: Span| &line.source()[span.range()];
    let options = call.options().iter();
    let found: Vec<_> = options.map(|o| (at(o.span()), o.value().map(|v| at(v.span())))).collect();
    assert_eq!(found, [("-x", None), ("z", None), ("f", Some("a b")), ("--file", Some("c"))]);
}

fn names(options: &Options, text: &str) -> String {
    read(options, text, |parsed| {
        let call = parsed.into_result().unwrap();
        let names = call.operands().map(|operand| match operand.key {
            Some(key) => text_of(key) + "=",
            None => operand.name.unwrap_or("_").to_owned(),
        });
        names.collect::<Vec<_>>().join(" ")
    })
}

#[test]
fn operands_have_names_and_keys() {
    for (text, expected) in [
        ("cp a -r b c", "SOURCE SOURCE DEST"),
        ("cp --target-directory d a b", "SOURCE SOURCE"),
        ("grep a b", "PATTERNS FILE"),
        ("grep -e x a b", "FILE FILE"),
        ("seq 1 2 3", "FIRST INCREMENT LAST"),
        ("dd if=a of=b", "if= of="),
        ("env A=1 make B=2", "A= _ _"),
        ("cat a=b", "FILE"),
    ] {
        assert_eq!(names(&Options::default(), text), expected, "{text}");
    }
    assert_eq!(names(&Options::default().with_operand_names(false), "cp a b"), "_ _");
}

#[test]
fn a_detached_value_is_the_next_word_without_a_dash() {
    let options = with_frob("[options]\n'-j, --jobs[=N]' = { detached = true }\n'-q' = ''");
    assert_read(
        &options,
        &[
            ("frob -j 4 a", "-j(4) | a"),
            ("frob -qj4 a", "-q -j(4) | a"),
            ("frob -j -q", "-j -q |"),
            ("frob --jobs 4 a", "--jobs(4) | a"),
            ("frob --jobs -- a", "--jobs | a"),
            ("frob --jobs", "--jobs |"),
            ("sudo -h", "-h |"),
            ("sudo -h far ls", "-h(far) | ls"),
            ("sudo --host", "--host | call::missing-value"),
        ],
    );
    let switch = "version = 1\nname = 'frob'\n[options]\n'-q' = { detached = true }";
    let refusal = chainl_call::Model::from_toml(switch).into_result().unwrap_err();
    assert_eq!(refusal.code(), "model::bad-option");
}
