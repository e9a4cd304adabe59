//! Where each warning is given, and where it would be wrong.

use chainl_find::Dialect::{Bfs, Gnu, MacOs, Posix};
use chainl_find::{Dialect, codes};

use crate::{assert_clean, codes_in};

fn assert_warned(dialect: Dialect, code: &str, texts: &[&str]) {
    for text in texts {
        assert_eq!(codes_in(dialect, text), [code], "{text}");
    }
}

#[test]
fn a_slash_at_the_end_matches_only_a_start_point() {
    let never = [". -ipath ./A/", "./ ! -path */.git/", r#""$dir" -path */a/"#, "a/ -path a/b/"];
    assert_warned(Gnu, codes::TRAILING_SLASH, &never);
    assert_clean(
        Gnu,
        &["a/ -path a/", "/ -path /", "a b/ -path */", r#""$dir" -path */"#, ". -path *[/]"],
    );
}

#[test]
fn a_path_begins_with_its_start_point() {
    assert_warned(
        Gnu,
        codes::PATH_OUTSIDE_START,
        &[
            "-path .git",
            "src -path ./src/*",
            "src -path srcs/*",
            "a/b -path a",
            "/ -path usr*",
            r". -regex \.c$",
            ". -regex *.c",
            ". -iregex ^ab*",
        ],
    );
    assert_warned(MacOs, codes::PATH_OUTSIDE_START, &["-f src -- -path doc"]);
    assert_clean(
        Gnu,
        &[
            "src doc -path doc/a",
            "src// -path s* -o -path src -o -path ?rc/a",
            "Src -ipath sRC/* -o -ipath é*",
            "/ -path /usr",
            r#"src "$dir" -path doc"#,
            "-files0-from list -path doc",
            r". -regex a*\./b -o -regex a\|\./b -o -regex ./b -o -regex \./b",
            r". -regextype sed -regex a\{0\}.*",
        ],
    );
}

#[test]
fn patterns_lack_the_syntax_of_the_shell() {
    assert_warned(
        Gnu,
        codes::PATTERN_SYNTAX,
        &["-iname a{b,}", "-path *{a,b}/*", "-name '*.c'", r"-name a\"],
    );
    assert_clean(
        Gnu,
        &["-name {a} -o -name a,{b}", r"-name \{a,b} -o -name [{,}] -o -name a\\", "-name '*"],
    );
}

#[test]
fn each_dialect_starts_with_its_own_regular_expressions() {
    for (regex, in_gnu, elsewhere) in [
        (".*(a|b)", true, true),
        (".*a{2}", true, true),
        (r".*\d", true, true),
        (r".*a\{2\}", true, false),
        (".*[[:digit:]]", true, false),
        (r".*\(a\|b\)", false, true),
        (".*[0-9]+", false, true),
        (".*c++[|]{a}", false, false),
    ] {
        let is_warned =
            |dialect| codes_in(dialect, &format!(". -regex {regex}")) == [codes::PATTERN_SYNTAX];
        assert_eq!([Gnu, MacOs, Bfs].map(is_warned), [in_gnu, elsewhere, elsewhere], "{regex}");
    }
    assert_clean(Gnu, &["-regextype egrep -regex .*(a|b)", "$options -regex .*(a|b)"]);
    assert_clean(MacOs, &["-E . -regex .*(a|b)"]);
}

#[test]
fn only_gnu_and_bfs_round_a_size_with_a_unit() {
    for dialect in [Gnu, Bfs] {
        assert_warned(dialect, codes::ROUNDED_SIZE, &["-size -1k", "! -size -01G"]);
        assert_clean(dialect, &["-size -2M", "-size +1M", "-size -1c", "-size -1"]);
    }
    assert_clean(MacOs, &[". -size -1M"]);
    // The flag shows that the command is not for GNU find.
    assert_eq!(codes_in(Gnu, "-E . -size -1M"), [codes::OTHER_DIALECT]);
}

#[test]
fn modes_that_say_something_else() {
    assert_warned(Gnu, codes::EMPTY_MODE, &["-perm /0", "-perm -000", "-perm -o-w", "-perm /u="]);
    assert_warned(MacOs, codes::EMPTY_MODE, &[". -perm +0", ". -perm -o+t", ". -perm +a+X"]);
    assert_clean(MacOs, &[". -perm -u+t -perm -+t -perm -go+t"]);
    assert_warned(Gnu, codes::EXACT_MODE, &["-perm +x", "-perm o=w", "-perm 2000", "-perm 002"]);
    assert_clean(Gnu, &["-perm 0", "-perm /a+X", "-perm u=rw", "-perm 111", "-perm -4000"]);
}

#[test]
fn a_command_without_the_file() {
    let lacking = ["-exec gzip ;", "-ok rm { } ;", "-print -exec rm ;", "-exec echo found ;"];
    assert_warned(Gnu, codes::MISSING_PLACEHOLDER, &lacking);
    assert_clean(
        Gnu,
        &[
            "-exec mv a{}b c ;",
            "-execdir make ;",
            "-exec mail root ; -quit",
            "-exec /bin/false ;",
            "-exec cat {} ; -exec echo ;",
            "-exec printf . ;",
            r"-exec printf .\n ;",
            r#"-exec rm "$braces" ;"#,
        ],
    );
}

#[test]
fn a_script_gets_the_file_as_an_argument() {
    assert_warned(
        Gnu,
        codes::PLACEHOLDER_IN_SCRIPT,
        &[
            "-exec sh -c rm~{} ;",
            "-execdir /bin/bash -e -xc cd~{} ;",
            "-exec sudo -u a bash -euo pipefail -c cd~{} ;",
        ],
    );
    assert_warned(
        Gnu,
        codes::FILE_AS_SCRIPT_NAME,
        &["-exec sh -c rm~$@ {} +", "-ok bash -c cp~$1~$2 {} dest ;"],
    );
    assert_warned(
        Gnu,
        codes::OPERATOR_IN_COMMAND,
        &["-exec cat {} >> all ;", "-exec ls {} && ls ;"],
    );
    assert_clean(
        Gnu,
        &[
            "-exec sh -c rm~$@ sh {} +",
            "-exec sh -c rm~${0%.c} {} ;",
            "-exec sh -c rm~$1 {} {} ;",
            "-exec bash --norc {} ;",
            "-exec grep | {} ;",
            "-exec grep sh -c {} ;",
            "-exec test {} > m ;",
        ],
    );
}

#[test]
fn tests_that_exclude_each_other() {
    assert_warned(
        Gnu,
        codes::CONTRADICTION,
        &[
            "-type f -name a -type d,l",
            "-name *.c -name *.h",
            "-name a -name ab*",
            "-path ./a/* -path ./b/*",
            "-mtime -3 -mtime +2",
            "-size +1M -size -2M",
            "-links +1 -links -2",
            "-size +2M -size -900k",
            "! -name a -o ! -name b",
            "-maxdepth 1 -mindepth 2",
        ],
    );
    assert_clean(
        Gnu,
        &[
            "-type f,d -type d",
            "-name a* -name *b -name ab",
            "-iname *.C -iname *.c",
            "-name *[ch] -name *.h",
            "-name a ! -name b",
            "-name a -o -name b",
            "! -name a -o ! ! -name b",
            "-mmin +3 -mmin -4 -mtime +9",
            "-size +900k -size -2M",
            "-mtime -1 -daystart -mtime +1",
            "-name a $or -name b",
            "-mindepth 2 -maxdepth 1 -maxdepth 2",
        ],
    );
    assert_clean(
        MacOs,
        &[". -mtime +30h -mtime -2", ". -size +1M -size -2M", ". -size +0 -size -2M"],
    );
    assert_warned(MacOs, codes::MIXED_SIZES, &[". -size +100 -size -2k"]);
}

#[test]
fn options_that_miss_their_mark() {
    assert_warned(
        Gnu,
        codes::LATE_POSITIONAL_OPTION,
        &["-cmin 5 -daystart", "-regex .*(a|b) -regextype awk"],
    );
    assert_clean(Gnu, &["-type f -daystart -mtime 0", "-regex .* -regextype awk -regex .*"]);
    assert_warned(MacOs, codes::PRUNE_WITH_DEPTH, &["-d . -name a -prune", ". -depth -prune"]);
    assert_clean(MacOs, &[". -depth 2 -prune"]);
    assert_warned(MacOs, codes::CONFLICT, &["-L . -delete", ". -follow -delete"]);
    assert_clean(MacOs, &["-L -H . -delete"]);
    assert_clean(Gnu, &["-L . -delete"]);
    assert_warned(Bfs, codes::PATH_IN_EXCLUSION, &["src -exclude build -name a"]);
    assert_clean(Bfs, &["src -exclude -name a doc"]);
}

#[test]
fn the_implicit_print_applies_to_what_is_pruned() {
    let printed = [". -name a -prune -o -type f", ". -xdev ( ( -name a -prune ) -o -name b )"];
    assert_warned(Posix, codes::PRUNED_IS_PRINTED, &printed);
    assert_clean(
        Gnu,
        &[
            "-name a -prune -o -print",
            "-name a -prune -false -o -type f",
            "-name a -prune -o -name b -prune",
            "-name a -prune -o $more",
        ],
    );
}

#[test]
fn no_later_test_limits_delete() {
    let deleting =
        ["-delete -name a", "-type f -delete -name a -print", "-delete -name a -o -empty"];
    assert_warned(Gnu, codes::ACTION_BEFORE_TEST, &deleting);
    assert_clean(
        Gnu,
        &["-name a -delete -o -name b -delete", "-delete -print", "-print -name a -delete"],
    );
}

#[test]
fn the_posix_spelling_of_maxdepth_is_sound() {
    assert_clean(Posix, &[". -name . -o -prune -type f -print"]);
}
