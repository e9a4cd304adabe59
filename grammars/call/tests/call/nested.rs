//! What wrappers run.

use chainl_call::{Argument, Nested, Options};

use crate::{line, read, text_of, with_frob};

fn words(arguments: &[Argument<'_>]) -> String {
    let word = |argument: &Argument<'_>| {
        let mark = if argument.is_known() { "" } else { "?" };
        format!("{mark}{}", text_of(argument.text()).replace(' ', "~"))
    };
    arguments.iter().map(word).collect::<Vec<_>>().join(" ")
}

pub(crate) fn describe(nested: &Nested<'_>) -> String {
    match nested {
        Nested::Command(command) => {
            let mut text = words(&[&command.assignments[..], &command.arguments].concat());
            text.extend(command.placeholder.as_deref().map(|text| format!(" <{}>", text_of(text))));
            text + if command.appends { " ..." } else { "" }
        }
        Nested::Script { text, shell, .. } => format!("{shell:?}: {}", text_of(text.text())),
        Nested::StandardInput { .. } => "stdin".to_owned(),
        Nested::File { path, .. } => format!("file {}", text_of(path.text())),
        Nested::Find { arguments, .. } => format!("find {}", words(arguments)),
        Nested::Unresolved(unresolved) => format!("{:?}", unresolved.reason),
        other => panic!("{other:?}"),
    }
}

/// Each line of `cases` is a call, ` => ` and what it runs.
#[track_caller]
pub(crate) fn assert_runs(options: &Options, cases: &str) {
    for case in cases.lines().map(str::trim).filter(|case| !case.is_empty()) {
        let (text, expected) = case.split_once(" =>").expect("an arrow");
        let found = read(options, text, |parsed| {
            parsed.tree().unwrap().nested().iter().map(describe).collect::<Vec<_>>().join("; ")
        });
        assert_eq!(found, expected.trim(), "{text}");
    }
}

#[test]
fn commands() {
    assert_runs(
        &Options::default(),
        r#"
        env -i -u x A=1 rm -f B=2 => A=1 rm -f B=2
        env - A="$a" rm => ?A="$a" rm
        env -- - rm => rm
        env A=1 -i rm => A=1 -i rm
        sudo -u root A=1 -E rm -u x => A=1 rm -u x
        sudo -i rm => rm
        doas -u root rm => rm
        runuser -u me -- rm -f => rm -f
        nice -5 rm => rm
        nice -n -5 rm => rm
        nohup -- rm => rm
        timeout -s KILL -- "$t" rm -v => rm -v
        timeout -s KILL "$t" rm -v => UnknownArgument; rm -v
        stdbuf -oL -e 0 rm => rm
        setsid -w rm => rm
        ionice -c3 rm => rm
        taskset -c 0 rm => rm
        flock -w 5 lock rm -c x => rm -c x
        chroot /mnt rm => rm
        time -o f rm => rm
        watch -n1 -x rm a~b => rm a~b
        xargs -n 1 -l rm => rm ...
        xargs -0 => echo ...
        xargs -I % mv % d => mv % d <%>
        xargs -i rm {} => rm {} <{}>
        command -p rm => rm
        builtin cd => cd
        exec -a name rm => rm
        busybox rm => rm
        docker exec -u me box rm -f => rm -f
        sort --compress-program=xz => xz ...
        find . -name x => find . -name x
        sudo "$x" a => ?"$x" a
        sudo @x a => ?@x a
        sudo rm @x => rm ?@x
        "#,
    );
}

#[test]
fn scripts() {
    assert_runs(
        &Options::default(),
        r#"
        sh -c rm~x name y => Posix: rm x
        dash -ec -x -- rm => Posix: rm
        bash -oec pipefail rm => Bash: rm
        bash +o errexit -O extglob --norc -c rm => Bash: rm
        bash -norc -c rm => Bash: rm
        bash -n +n -c rm => Bash: rm
        zsh -c rm => Other: rm
        sh f -c rm => file f
        sh - -c => file -c
        sh -e => stdin
        sh -s a => stdin
        sh /dev/stdin => stdin
        bash --rcfile f => file f; stdin
        . f a => file f
        source -- f => file f
        eval rm a~b => Caller: rm a b
        trap -- rm EXIT INT => Caller: rm
        su - root -c rm => Unspecified: rm
        su -s /bin/bash root -- -c rm => Bash: rm
        su root => stdin
        sudo -s => stdin
        chroot /mnt => stdin
        flock lock -c rm~x => Unspecified: rm x
        watch -d rm x => Posix: rm x
        ssh -p 22 host -t rm -f x => Unspecified: rm -f x
        ssh -o User=me -oproxycommand=nc~h host => Unspecified: nc h; stdin
        tar -x --to-command rm --checkpoint-action=exec=id => Posix: rm; Posix: id
        "#,
    );
}

#[test]
fn nothing() {
    assert_runs(
        &Options::default(),
        r#"
        echo rm =>
        frob rm =>
        command -v rm =>
        command -pV rm =>
        env -u rm =>
        env --help rm =>
        sudo -l rm =>
        ionice -p 1 rm =>
        taskset -p 1 2 =>
        timeout 5 =>
        flock 9 =>
        trap - rm =>
        trap 2 rm =>
        trap rm =>
        trap -p rm INT =>
        sh -n f =>
        ssh -N host =>
        exec =>
        sort @x --new =>
        git rev-list @x =>
        "#,
    );
}

#[test]
fn what_cannot_be_known_is_said() {
    assert_runs(
        &Options::default(),
        r#"
        sudo --new rm x => UnknownOption
        sudo --new=1 rm => UnknownOption; rm
        sudo -E"$x" rm => UnknownOption
        sudo -u @x rm => SplittingArgument; rm
        timeout @t rm => SplittingArgument; rm
        timeout @t => SplittingArgument
        env A=@x rm => SplittingArgument; ?A=@x rm
        ssh @host rm => SplittingArgument; Unspecified: rm
        sh -c "$x" => UnknownScript
        eval rm "$x" => UnknownScript
        trap @x => UnknownScript
        ssh -o "$x" -N host => UnknownArgument
        xargs -I "$x" rm => UnknownArgument; rm
        docker "$x" rm => UnknownArgument
        su -s python -c x => UnknownShell; Unspecified: x
        su root f => Opaque
        "#,
    );
}

#[test]
fn env_splits_a_string_into_its_own_arguments() {
    assert_runs(
        &Options::default(),
        r#"
        env -S rm~-f -v => rm -f -v
        env -vS-u~x~A=1~rm y => A=1 rm y
        env -S -S~'rm~x' => rm x
        env -S rm\_"a\_b"'c\'\d'~\#~""~#x y => rm a~bc'\d #  y
        env -S rm~x\cy => rm x
        env -S A=${B}~${C}~x => ?A=${B} ?${C} x
        env -S rm~'x => BadSplitString
        env -S rm~$x => BadSplitString
        env -S "$x" => UnknownArgument
        env -S -S -S -S -S -S -S -S -S -S -S -S -S -S -S -S -S -S -S rm => SplitLimit
        "#,
    );
}

#[test]
fn spans_lead_back_through_splitting_and_joining() {
    for text in ["env -S a~\"pro\"be~c", "eval a~b probe c~d"] {
        let line = line(text);
        let call = chainl_call::parse(line.arguments()).into_result().unwrap();
        let span = match &call.nested()[..] {
            [Nested::Command(command)] => command.arguments[1].span_of(0..5),
            [Nested::Script { text, .. }] => text.span_of(4..9),
            other => panic!("{other:?}"),
        };
        assert_eq!(line.source()[span.range()].replace('"', ""), "probe", "{text}");
    }
}

#[test]
fn a_users_model_adds_a_wrapper() {
    let options = with_frob("options.'-t=N' = ''\n[[runs]]\nkind = 'command'\nskip = 1");
    assert_runs(&options, "frob a rm -t 1 x => rm x");
}
