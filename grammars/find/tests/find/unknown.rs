//! Arguments from a script, whose values are not known.

use chainl_find::{Dialect, Outcome, parse};

use crate::{assert_clean, codes, line, tree};

#[test]
fn nothing_rests_on_an_unknown_value() {
    assert_clean(
        Dialect::Gnu,
        &[
            r#""$dir" $opts -name x"#,
            r#"$flags -L "$dir" -type "$kind" -size "$size" -perm $mode"#,
            ". -name a $more )",
            ". ( -name a $more",
            r#". "$open" -name a )"#,
            ". $test -o -name a",
            "$opts file -o -name a",
            r#". -empty "$test" pattern "$age" -7 -print"#,
            ". -name $names extra",
            ". -fprintf $both",
            ". $action rm -rf {} ;",
            ". -empty $action ls -ls {} +",
            r#". -exec rm {} "$end""#,
            r#". -exec rm "$braces" +"#,
            r#". ( -exec rm {} "$end" ) -o -exec ls {} +"#,
            ". -exec $command",
            ". -print $more -type f",
            ". $opts -name a -o -name b -delete",
            r#"$opts -files0-from "$list""#,
        ],
    );
}

#[test]
fn faults_that_no_value_mends_are_still_found() {
    for (text, code) in [
        (r#""$dir" -nmae x"#, "find::unknown-primary"),
        (r#""$dir" $opts -exce rm {} ;"#, "find::unknown-primary"),
        (r#""$dir" -name "$a" b"#, "find::misplaced-path"),
        (r#""$dir" ( -name "$a""#, "find::unclosed-group"),
        (r#". -name "$a" )"#, "find::unopened-group"),
        (r#""$dir" -name "$a" -o"#, "syntax::missing-operand"),
        (r#""$dir" -exec rm {}"#, "find::unterminated-exec"),
        (r#". -exec "$program""#, "find::unterminated-exec"),
        (". $more -size 1K )", "find::invalid-operand"),
        (r#""$dir" -name "$a" -o -name "$b" -delete"#, "find::or-precedence"),
    ] {
        assert_eq!(codes(text), [code], "{text}");
    }
}

#[test]
fn commands_are_found_whatever_surrounds_them() {
    let command = tree(r#". $open -exec a "$x" ; ) -o -ok b {} "$end" -execdir c $rest"#);
    let commands = command.primaries().filter_map(|primary| primary.exec.as_ref());
    let words: Vec<Vec<&[u8]>> =
        commands.map(|exec| exec.arguments.iter().map(|word| word.text()).collect()).collect();
    assert_eq!(words, [[&b"a"[..], b"\"$x\""], [b"b", b"{}"], [b"c", b"$rest"]]);
    assert_eq!(command.evaluate(|_| true), Outcome::Undecided);
}

#[test]
fn commands_keep_their_origin() {
    let line = line("-exec sh -c it's~x ;");
    let command = parse(line.arguments()).into_result().unwrap();
    let exec = command.primaries().next().unwrap().exec.as_ref().unwrap();
    assert_eq!(exec.arguments, line.arguments()[1..4]);
    assert_eq!(&line.source()[exec.arguments[2].span_of(5..6).range()], "x");
}
