//! Synopses as people write them.

use chainl_spec::{Limits, Span, compile_with, parse_with};

use crate::matching::check;
use crate::parsing::drawn;
use crate::synopsis;

/// Asserts how each synopsis is read, and that it has this many guesses and no other warning.
#[track_caller]
fn assert_read(guesses: usize, cases: &[(&str, &str)]) {
    for (source, read_as) in cases {
        let parsed = parse_with(source, &synopsis());
        assert_eq!(parsed.tree().map(ToString::to_string).as_deref(), Some(*read_as), "{source}");
        let codes: Vec<&str> = parsed.diagnostics().iter().map(|found| found.code()).collect();
        assert_eq!(codes, vec!["spec::guess"; guesses], "{source}");
    }
}

#[test]
fn a_bar_inside_a_word_binds_there() {
    let cases = [
        ("hold file|directory command", "hold (<file> | <directory>) <command>"),
        ("t [--level=<n>|max] <x>", "t [--level=<n>|max] <x>"),
        ("t [-t rsa|dsa] [-k old | new]", "t [-t=rsa|dsa] [-k=old|new]"),
        ("t --on|--off DEVICE", "t (--on | --off) DEVICE"),
        ("t NAME|PATH...", "t (NAME | PATH)..."),
        ("t (add <x>|rm <y>)", "t ('add' <x> | 'rm' <y>)"),
        ("t (--all|[--] <path>...)", "t (--all | [--] <path>...)"),
        ("t [-a|-b | -c]", "t [-a | -b | -c]"),
    ];
    assert_read(0, &cases);
}

#[test]
fn aliases_share_a_value() {
    let cases = [
        ("t [-o|--out FILE]", "t [-o=FILE | --out=FILE]"),
        ("t [-h, -?,  --help] [-o, --out FILE]", "t [-h | -? | --help] [-o=FILE | --out=FILE]"),
        ("t [(-m | --max) <n>]", "t [-m=<n> | --max=<n>]"),
        ("t (--in|--out)[=<x>]", "t (--in[=<x>] | --out[=<x>])"),
        ("t [-c|-f file]", "t [-c | -f=file]"),
        ("t [-o pid [-o pid ...]] [--log [=FILE]]", "t [-o=pid [-o=pid...]] [--log[=FILE]]"),
    ];
    assert_read(0, &cases);
}

#[test]
fn a_name_for_options_is_no_operand() {
    let cases = [
        ("t [sort_options] file", "t [OPTIONS] <file>"),
        ("t -[options] -[optional]", "t OPTIONS -optional"),
        ("t [<log options>] [flags] [-option ...]", "t [OPTIONS] [OPTIONS] [OPTIONS...]"),
        ("t [ GNU style options ] [OPTION(S)]", "t [OPTIONS] [OPTIONS]"),
        ("t [-o option] [-O <options>]", "t [-o=option] [-O=<options>]"),
        ("t tcp_flags MASK", "t 'tcp_flags' MASK"),
    ];
    assert_read(0, &cases);
}

#[test]
fn a_word_may_have_parts() {
    let cases = [
        ("t <a>..<b> <c>...<d>", "t <a>..<b> <c>...<d>"),
        ("t { 0 .. 7 } { TC | all }:RATE", "t (<0 .. 7>) <{ TC | all }:RATE>"),
        ("t 'program text' [file ..]", "t <program text> [<file>...]"),
        ("t --[no-|force-]cache", "t (--no-cache | --force-cache | --cache)"),
        ("t [ [no]ecn ] [ dev NAME ]", "t [('noecn' | 'ecn')] ['dev' NAME]"),
        ("t -i[suffix] -a[cdghl] -e[eof] -w[cols]", "t -i[=suffix] -a[=cdghl] -e[=eof] -w[=cols]"),
        ("t [A][:[B]] M[,M]... [-m \"a b\"]", "t <[A][:[B]]> <M[,M]...> [-m=\"a b\"]"),
        ("t [-]|-n", "t ['-'] | -n"),
        ("t [- |-n]", "t ['-' | -n]"),
        ("t -no-del -std=c11 -[abc]", "t -no-del -std=c11 -abc"),
        ("t ... show NAME", "t [<...>...] 'show' NAME"),
    ];
    assert_read(0, &cases);
}

#[test]
fn what_man_did_is_undone() {
    let cases = [
        ("t [IN\u{2010}\n    PUT]", "t [INPUT]"),
        ("t [--dry-\r\n    run] <max\n    size>", "t [--dry-run] <max size>"),
        ("t [-a\u{a0}address] \u{27e8}file\u{27e9}", "t [-a=address] <file>"),
        ("t [IN\u{2010} \r  PUT]", "t [INPUT]"),
        ("     t [-a]\n  [-b] FILE", "t [-a] [-b] FILE"),
    ];
    assert_read(0, &cases);
    let spec = parse_with("t A\u{2010}\n  B C", &synopsis()).into_result().unwrap();
    let spans: Vec<Span> = spec.patterns().skip(1).map(|operand| operand.span()).collect();
    assert_eq!(spans, [Span::new(2, 10), Span::new(11, 12)]);
}

#[test]
fn what_is_no_argument_is_passed_over() {
    let cases = [
        ("t -o < list [> archive] 2>&1", "t -o"),
        ("t [>out.svg] <file> > <out>", "t <file>"),
        ("t -a\ncat x | t -b", "t -a\nt -b"),
        ("t A B   (1st form)\nt A  # just one\nt -h   Show the help.", "t A B\nt A\nt -h"),
        ("$ t -n # X\nt -l     list all things", "t -n=# X\nt -l"),
        ("Local:\n  t A\n\nGNU style\n  t -a", "t A\nt -a"),
        ("SYNOPSIS\n  t A\n\n  t can read A, and it is\n  often (very) quick [sic", "t A"),
        ("A tool \u{2014} mine.\n\nUsage: t A\nCopy A.\n\nExamples:\n  t [x]", "t A"),
        ("getty@.service\n\n/lib/getty", "getty@.service\n/lib/getty"),
    ];
    assert_read(0, &cases);
}

#[test]
fn each_guess_is_a_warning() {
    let full = format!("       t{} -v\n       file", " [-a]".repeat(13));
    let cases = [
        ("t (start|stop)", "t ('start' | 'stop')"),
        ("t [clear | forget path]", "t ['clear' | 'forget' <path>]"),
        ("t node show", "t 'node' 'show'"),
        ("t newroot", "t <newroot>"),
        ("t PID command", "t PID <command>"),
        ("t [ limit bytes ] [ dev NAME ]", "t ['limit' <bytes>] ['dev' NAME]"),
        ("t command [args]", "t <command> [<args>...]"),
        ("t [-help] [-in file] [-abcdef]", "t [-help] [-in=file] [-abcdef]"),
        ("t -V[ersion] -j[son]", "t -V[ersion] -j[son]"),
        ("t host [-v]", "t 'host' [-v]"),
        ("t [-o <x>] input", "t [-o=<x>] <input>"),
        ("usage: t [-v]\n       source target", "t [-v] <source> <target>"),
        ("t [-Olevel] [-xzvf]", "t [-O=level] [-xzvf]"),
        ("t [\u{b1}ex]", "t [-ex]"),
        ("t qdisc ... red", "t 'qdisc' [<...>...] 'red'"),
        ("maker | t -a", "t -a"),
        ("t -a | t -b", "t -a\nt -b"),
        ("t ...", "t [<...>...]"),
        ("t -a <input", "t -a"),
        (&full, &format!("t{} -v=file", " [-a]".repeat(13))),
    ];
    assert_read(1, &cases);
}

#[test]
fn words_that_name_placeholders_stay_operands() {
    let cases = [
        ("t [file | directory] (user|group)", "t [<file> | <directory>] (<user> | <group>)"),
        ("t command [options] device", "t <command> [OPTIONS] <device>"),
        ("t [options] priority command\nt -p PID", "t [OPTIONS] <priority> <command>\nt -p=PID"),
        ("t [OPTIONS] new\nt [OPTIONS] boot-id", "t [OPTIONS] 'new'\nt [OPTIONS] 'boot-id'"),
        ("t <a> is <b>", "t <a> 'is' <b>"),
        ("t [file or pattern]", "t [<file> | <pattern>]"),
        ("t [A or B]", "t [A 'or' B]"),
        ("t file FILE", "t 'file' FILE"),
        ("t PATTERNS [FILE...]", "t PATTERNS [FILE...]"),
    ];
    assert_read(0, &cases);
}

#[test]
fn without_guesses_only_the_fixed_rules_apply() {
    let cases = [
        ("t (start|stop) [args]", "t (<start> | <stop>) [<args>]"),
        ("t [x_options] -help -V[ersion]", "t [<x_options>] -help -V[=ersion]"),
        ("t a\rb", "t <a> <b>"),
        ("t this is a sentence", "t <this> <is> <a> <sentence>"),
    ];
    for (source, read_as) in cases {
        let parsed = parse_with(source, &synopsis().with_guesses(false));
        assert_eq!(parsed.diagnostics(), [], "{source}");
        assert_eq!(parsed.tree().unwrap().to_string(), read_as);
    }
}

#[test]
fn an_options_section_declares_options() {
    let help = "Usage: t [options] [-q] <file>\n\nOptions:\n  -v, --verbose  More.\n  -o FILE  Out.\n  -name X  One.";
    let cases = [
        (help, "--verbose -o a b", "-v -o=a file=b"),
        (help, "-name x -q b", "-name=x -q file=b"),
        (help, "Options:", "file=Options:"),
        ("t -v FILE\n\n  -v, --verbose  More.", "--verbose a", "-v FILE=a"),
        ("t -o FILE\n\nOptions:\n  -o FILE  One.\n  -o  Two.", "-o a", "-o=a"),
    ];
    check(&synopsis(), &cases);
}

#[test]
fn options_with_one_dash_are_matched_whole() {
    let spec = "t [-V[ersion]] [-t[ime]] [-ts[hort]] [-no-del] [-s]";
    let cases = [
        (spec, "-Ver -no-del", "-Version -no-del"),
        (spec, "-ts -ti", "-tshort -time"),
        (spec, "-no-dle", "unknown option `-no-dle`"),
        (spec, "-Versions", "unknown option `-Versions`"),
        ("t [-rf] [-help]", "-f -help", "-f -help"),
    ];
    check(&synopsis(), &cases);
}

#[test]
fn a_negative_number_is_an_operand_unless_it_is_options() {
    let cases = [
        ("t <x> <y>", "-2 -0.5", "x=-2 y=-0.5"),
        ("t [-1] [-2] [<x>]", "-21", "-2 -1"),
        ("t [-1] [-2] [<x>]", "-13", "x=-13"),
        ("t <x>", "-2x", "unknown option `-2`"),
    ];
    check(&synopsis(), &cases);
}

#[test]
fn an_assignment_prefers_an_argument_with_an_equals_sign() {
    let env = "t [NAME=VALUE]... [COMMAND [ARG]...]";
    let cases = [
        (env, "a=b ls c=d", "NAME=VALUE=a=b COMMAND=ls ARG=c=d"),
        ("t KEY=VALUE", "a", "KEY=VALUE=a"),
    ];
    check(&synopsis(), &cases);
}

#[test]
fn rules_are_followed() {
    let list = "t LIST\nLIST := [ LIST ] dev NAME";
    let sum = "t SUM\nSUM := TERM [ plus SUM ]\nTERM := N | '(' SUM ')'";
    let twice = "t a ID\nID := x\nt b ID\nID := y";
    let cases = [
        (list, "dev a dev b", "dev dev NAME=a NAME=b"),
        (list, "dev a b", "expected `dev`, found `b`"),
        (sum, "( ( 1 ) plus 2 )", "( ( ) plus ) N=1 N=2"),
        (sum, "( 1 plus 2", "missing operand `plus` or `)`"),
        (twice, "b y", "b y"),
        (twice, "b x", "expected `y`, found `x`"),
        ("t [ OPTIONS ] X\nOPTIONS := { -a | -b }", "-b -a x", "-b -a X=x"),
        ("t <e>\n<e> ::= <n> | not <e>", "not not 1", "not not n=1"),
    ];
    check(&synopsis(), &cases);
}

#[test]
fn rules_obey_the_limits() {
    let chain = |body: &str| -> String {
        let rule = |n: usize| format!("R{n} := {}\n", body.replace('#', &format!("R{}", n + 1)));
        "t R0\n".to_owned() + &(0..60).map(rule).collect::<String>()
    };
    let code =
        |text: String, options| compile_with(text, &options).into_result().unwrap_err().code();
    assert_eq!(code(chain("# #"), synopsis()), "limit::match-steps");
    let shallow = synopsis().with_limits(Limits::default().with_nesting(50));
    assert_eq!(code(chain("#"), shallow), "limit::nesting");
}

#[test]
fn a_line_that_may_be_a_usage_is_not_passed_over_silently() {
    for source in ["usage: t A\nu [-b]", "usage: t A\n\nIt runs.\n\nt x", "t A\nt [-a] is the same"]
    {
        let codes: Vec<_> =
            parse_with(source, &synopsis()).diagnostics().iter().map(|it| it.code()).collect();
        assert_eq!(codes, ["spec::passed-over"], "{source}");
    }
}

#[test]
fn each_faulty_usage_is_reported() {
    let parsed = parse_with("t a]\nt B\n\nt [c\n\nt {D", &synopsis());
    assert!(parsed.tree().is_none());
    assert_eq!(parsed.errors().count(), 3);
}

#[test]
fn prose_alone_is_refused() {
    let synopsis = &synopsis();
    let cases = [("To start, run it from a shell.", synopsis), ("A := b | c", synopsis)];
    insta::assert_snapshot!(drawn(&cases, true));
}

#[test]
fn a_guess_says_how_to_write_it_plainly() {
    let synopsis = &synopsis();
    let cases =
        ["t (on|off)", "t newroot", "t [-Olevel]", "t [-help]", "t A\nA := 32-bit hex number"];
    insta::assert_snapshot!(drawn(&cases.map(|case| (case, synopsis)), false));
    for source in ["t (on|off) file", "t on|off file", "t [-Olevel]", "t show file"] {
        let parsed = parse_with(source, synopsis);
        let [guess] = parsed.diagnostics() else { panic!("{source}") };
        let mut plain = source.to_owned();
        plain.replace_range(guess.span().unwrap().range(), guess.suggestion().unwrap());
        let again = parse_with(&plain, synopsis);
        assert_eq!(again.diagnostics(), [], "{plain}");
        assert_eq!(again.tree().unwrap().to_string(), parsed.tree().unwrap().to_string());
    }
}

#[test]
fn any_options_are_not_printed_as_the_name_of_a_rule() {
    let printed = "t [options] OPTIONS MORE\nOPTIONS := -a\nMORE := [options] -b";
    let source = "t [OPTION] OPTIONS MORE\nOPTIONS := -a\nMORE := [OPTION] -b";
    assert_read(0, &[(source, printed), (printed, printed)]);
}
