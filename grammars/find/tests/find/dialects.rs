//! What the dialects differ in.

use chainl_find::Dialect::{Bfs, Bsd, FreeBsd, Gnu, MacOs, Posix};
use chainl_find::ast::FlagKind;
use chainl_find::{Dialect, Keyword, OTHER_DIALECT, Outcome, codes};

use crate::{assert_clean, codes_in, line, parse_in};

#[test]
fn each_takes_its_own_extensions() {
    assert_clean(Posix, &["-HL . ! -type d -a -size +3c -exec ls {} +", ". -iname a -print0"]);
    assert_clean(Bsd, &["-Ex -f -odd -- -depth +2 -mtime -1h30m -perm +111", "-d . -uid root"]);
    assert_clean(Bfs, &["-Ofast -S dfs -hidden -size 1T -type f,f -exit", "-perm +111 -exit 3"]);
}

#[test]
fn gnu_reads_d_before_an_operator_as_its_primary() {
    assert_clean(Gnu, &["-d , -print", "-d -o -print"]);
}

#[test]
fn what_another_dialect_has_is_one_error_and_stays_in_the_tree() {
    for (dialect, text) in [
        (Gnu, "-E . -empty"),
        (Gnu, "-d . -empty"),
        (Gnu, "-HL . -empty"),
        (Gnu, ". -Btime -1h -empty"),
        (Gnu, ". -depth 2 -empty"),
        (Gnu, ". -size 1T -empty"),
        (Gnu, ". -exclude -empty"),
        (Bsd, ". -printf %p"),
        (Posix, ". -type f,d"),
        (Bsd, ". -true , -empty"),
        (Posix, ". -not -type f"),
        (Bfs, "-sx -empty"),
        (Bfs, "-used 1.5"),
        (Gnu, "-j2 . -empty"),
        (Gnu, "-Sids . -empty"),
        (Gnu, ". -d 1"),
        (Gnu, ". -print -limit 2"),
        (MacOs, ". -readable"),
        (MacOs, ". -perm /u+w"),
        (MacOs, "a - -print"),
        (FreeBsd, ". -perm +w"),
        (FreeBsd, ". -fls out"),
    ] {
        let parsed = parse_in(dialect, text);
        assert_eq!(codes_in(dialect, text), [OTHER_DIALECT], "{text}");
        assert_ne!(parsed.tree().unwrap().evaluate(|_| true), Outcome::Undecided, "{text}");
    }
}

#[test]
fn only_gnu_and_bfs_assume_a_start_point() {
    for dialect in [Gnu, Bfs] {
        let command = parse_in(dialect, "-type f").into_result().unwrap();
        let [start] = &command.start_points[..] else { panic!("{command:?}") };
        assert!(start.implicit && start.path.text() == b".");
    }
    for dialect in [Posix, Bsd, FreeBsd, MacOs] {
        assert_eq!(codes_in(dialect, "-type f"), ["find::missing-start-point"]);
    }
}

#[test]
fn bfs_takes_paths_and_flags_anywhere() {
    let command = parse_in(Bfs, ", -type f a -o b ! c ( -L -empty d ) -- e").into_result().unwrap();
    assert_eq!(command.to_string(), "-L -- , a b c d e -type f -o '!' '(' -empty ')'");
}

#[test]
fn a_flag_of_bfs_keeps_its_place_in_an_expression_without_structure() {
    let command = parse_in(Bfs, "-x -not -L -o ( -help").into_result().unwrap();
    assert_eq!(command.to_string(), "-x -not -L -o '(' -help");
}

#[test]
fn bfs_excludes_first() {
    let command = parse_in(Bfs, "-empty -exclude -hidden").into_result().unwrap();
    assert_eq!(command.evaluate(|test| test.keyword == Keyword::Hidden), Outcome::Excluded);
    assert_eq!(command.evaluate(|test| test.keyword != Keyword::Hidden), Outcome::True);
    assert_eq!(codes_in(Bfs, "-exclude ( -hidden -print )"), ["find::conflict"]);
}

fn sexpr(dialect: Dialect, text: &str) -> String {
    let command = parse_in(dialect, text).into_result();
    command.unwrap_or_else(|error| panic!("{text}: {error}")).expression.sexpr().to_string()
}

fn assert_refused(dialect: Dialect, texts: &[&str]) {
    for text in texts {
        assert!(parse_in(dialect, text).has_errors(), "{dialect} takes {text}");
    }
}

#[test]
fn bsd_takes_what_both_freebsd_and_macos_take() {
    for (text, by_freebsd, by_macos) in [
        (r". -executable -printf %f\n -fprint0 out", true, false),
        (". -perm /g+w", true, false),
        (". -perm +rw", false, true),
        (". -perm +u+w -perm +022 -perm -u=gw,o+r -acl", true, true),
        (". -perm +9", false, false),
    ] {
        let takes = |dialect| !parse_in(dialect, text).has_errors();
        let expected = [by_freebsd, by_macos, by_freebsd && by_macos];
        assert_eq!([FreeBsd, MacOs, Bsd].map(takes), expected, "{text}");
    }
}

#[test]
fn flags_are_bundled_as_each_program_reads_them() {
    use FlagKind::*;
    for (dialect, text, expected) in [
        (MacOs, "-sfsrc", vec![(Sorted, "s"), (StartPoint, "fsrc")]),
        (MacOs, "-xf src", vec![(SameDevice, "x"), (StartPoint, "f src")]),
        (
            Bfs,
            "-xHj8 -Seds",
            vec![(SameDevice, "x"), (FollowStartPoints, "H"), (Threads, "j8"), (Strategy, "-Seds")],
        ),
    ] {
        let command = parse_in(dialect, text).into_result().unwrap();
        let flags = command.flags.iter().map(|flag| (flag.kind, &text[flag.span.range()]));
        assert_eq!(Vec::from_iter(flags), expected);
    }
    assert_eq!(parse_in(Bfs, "-PO2 -Dopt -j3").tree().unwrap().to_string(), "-P -O2 -D opt -j3");
    assert_refused(MacOs, &["-f", "-Ez .", "-depth .", "-follow -name a"]);
    assert_refused(Bfs, &["-fsrc", "-fL src", "-xj2", "-j0", "-j 2", "-Sfast"]);
}

#[test]
fn a_misspelt_primary_is_no_flag_of_another_dialect() {
    for (text, meant) in [("-Size 1", "-size"), ("-Depth", "-depth"), ("-flase", "-false")] {
        assert_eq!(parse_in(Gnu, text).diagnostics()[0].suggestion(), Some(meant));
    }
}

#[test]
fn getopt_reads_a_primary_before_the_first_path() {
    for text in ["-false", "-fstype ufs", "-f src -name a"] {
        assert_eq!(codes_in(MacOs, text), [codes::READ_AS_FLAGS], "{text}");
    }
    assert_clean(MacOs, &["-f src -- -name a", "-f src doc -name a", "-f src ! -name a"]);
}

#[test]
fn in_bsd_and_is_a_primary_that_does_nothing() {
    assert_eq!(sexpr(Bsd, ". -a ! -and ! -a -empty -a -a -ls -a"), "(-a (! (! (-empty))) (-ls))");
    assert_eq!(sexpr(Bsd, ". -a"), "(-print)");
    assert_refused(Bsd, &[". ( -a )", ". -a -o -ls", ". -ls -o -a", ". ! -a", ". -a src"]);
    assert_refused(Gnu, &[". -ls -a"]);
}

#[test]
fn bsd_reads_numbers_loosely() {
    let loose =
        ". -inum 99999999999999999999 -links +-2 -maxdepth +3 -d -+2 -ctime 1d~-2h -gid staff";
    assert_clean(Bsd, &[loose]);
    assert_refused(
        Bsd,
        &[". -maxdepth -0", ". -size 9000P", ". -size 2b", ". -mtime 1d2", ". -d 1x"],
    );
    // Elsewhere these are mistakes, and no sign of another dialect.
    for text in ["-links +-2", "-size 1kb", "-type dir", "-perm u=gw", "-gid staff"] {
        assert_eq!(codes_in(Gnu, text), [codes::INVALID_OPERAND], "{text}");
    }
}

#[test]
fn bsd_ignores_the_end_of_a_type_a_unit_and_a_terminator() {
    for (text, lost) in [(". -type d,l", ",l"), (". -size +2MiB", "iB"), (". -exec ls {} +1", "+1")]
    {
        let parsed = parse_in(Bsd, text);
        let [warning] = parsed.diagnostics() else { panic!("{text}") };
        assert_eq!((warning.code(), warning.is_error()), (codes::IGNORED_TEXT, false));
        assert_eq!(&line(text).source()[warning.span().unwrap().range()], lost);
    }
    assert_eq!(sexpr(Bsd, ". -exec a {} ;b -ls"), "(-a (-exec a '{}' ';b') (-ls))");
}

#[test]
fn a_plus_ends_a_command_only_after_a_bare_placeholder() {
    for dialect in [Posix, Bsd, FreeBsd, MacOs, Bfs] {
        assert_eq!(sexpr(dialect, ". -exec expr 1{} + 1 ;"), "(-exec expr '1{}' + 1 ';')");
        assert_eq!(codes_in(dialect, ". -exec ls ./{} +"), [codes::UNTERMINATED_EXEC]);
        let is_bsd = ![Posix, Bfs].contains(&dialect);
        for text in [". -ok rm {} +", ". -exec cp {} {} +"] {
            assert_eq!(parse_in(dialect, text).has_errors(), !is_bsd, "{dialect}: {text}");
        }
    }
    assert_eq!(codes_in(Gnu, ". -exec expr 1{} + 1 ;")[0], codes::MISPLACED_PLACEHOLDER);
    assert_eq!(codes_in(Bsd, ". -exec cp {} {} +"), [codes::MISPLACED_PLACEHOLDER]);
}

#[test]
fn freebsd_fails_on_a_format_only_when_it_prints() {
    assert_clean(FreeBsd, &[r". -printf %p%%%T@%y\n"]);
    for format in ["%P", "%8s", "%-p", "%.2f", "%-%", "%q", "%{", "%"] {
        let parsed = parse_in(FreeBsd, &format!(". -printf {format}"));
        let found = parsed.diagnostics().iter().map(|it| (it.code(), it.is_error()));
        assert_eq!(Vec::from_iter(found), [(codes::UNKNOWN_DIRECTIVE, false)], "{format}");
    }
}

#[test]
fn bfs_has_its_own_rules() {
    assert_clean(
        Bfs,
        &[
            "-noerror -ls -limit +2",
            "-regextype egrep -regextype help",
            "-printf %+05d%#m%~S%-9p%Z%T%",
            "-uid www -gid -5 -maxdepth -0 -mtime 1h+2m",
            "-files0-from - -files0-from list -ok rm {} ;",
        ],
    );
    assert_refused(
        Bfs,
        &[
            "-quit -limit 1",
            "-ls -limit 0",
            "-printf %0s",
            "-printf %++d",
            "-printf %5%",
            "-used 1d",
            "-ok a {} ; -okdir b {} ;",
            "-Ex )",
            "-links 9223372036854775808",
            "-files0-from list src",
            "-f src -files0-from list",
        ],
    );
    for text in ["-inum ~7", "-printf %~f"] {
        assert_eq!(codes_in(Bfs, text), [codes::OBSOLETE_FORM], "{text}");
    }
    assert_eq!(sexpr(Bfs, "-empty -exit 3x"), "(-a (-empty) (-exit))");
}

#[test]
fn to_bfs_a_flag_is_true() {
    for (text, expected) in [
        ("! -L ! -ls", "(-a (! (-true)) (! (-ls)))"),
        ("-L -o -ls", "(-o (-true) (-ls))"),
        ("( -s src ) -ls -a -x", "(-a (-a (-true) (-ls)) (-true))"),
        ("-L -empty -x -o -s -ls", "(-o (-empty) (-ls))"),
        ("-L src", "(-print)"),
        ("-x , -ls", "(, (-true) (-ls))"),
    ] {
        assert_eq!(sexpr(Bfs, text), expected);
    }
    assert_refused(Bfs, &["! src", "! --"]);
    assert_eq!(parse_in(Bfs, "-L , -x").tree().unwrap().to_string(), ", -L -x");
}
