//! What the dialects differ in.

use chainl_find::Dialect::{Bfs, Bsd, Gnu, Posix};
use chainl_find::{Keyword, OTHER_DIALECT, Outcome};

use crate::{assert_clean, codes_in, parse_in};

#[test]
fn each_takes_its_own_extensions() {
    assert_clean(Posix, &["-HL . ! -type d -a -size +3c -exec ls {} +", ". -iname a -print0"]);
    assert_clean(Bsd, &["-Ex -f -odd -depth +2 -mtime -1h30m -perm +111", "-d . -uid root"]);
    assert_clean(Bfs, &["-Ofast -S dfs -hidden -size 1T -type f,f -exit", "-perm +111 -exit 3"]);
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
        (Bsd, ". -type f,d"),
        (Bsd, ". -true , -empty"),
        (Posix, ". -not -type f"),
        (Bfs, ". -context x"),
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
    for dialect in [Posix, Bsd] {
        assert_eq!(codes_in(dialect, "-type f"), ["find::missing-start-point"]);
    }
}

#[test]
fn bfs_takes_paths_and_flags_anywhere() {
    let command = parse_in(Bfs, ", -type f a -o b ! c ( -L -empty d ) -- e").into_result().unwrap();
    assert_eq!(command.to_string(), "-L -- , a b c d e -type f -o '!' '(' -empty ')'");
}

#[test]
fn bfs_excludes_first() {
    let command = parse_in(Bfs, "-empty -exclude -hidden").into_result().unwrap();
    assert_eq!(command.evaluate(|test| test.keyword == Keyword::Hidden), Outcome::Excluded);
    assert_eq!(command.evaluate(|test| test.keyword != Keyword::Hidden), Outcome::True);
    assert_eq!(codes_in(Bfs, "-exclude ( -hidden -print )"), ["find::conflict"]);
}
