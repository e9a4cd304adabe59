//! Calls of programs that have no model.

use chainl_call::SemanticType::{self, *};
use chainl_call::{Options, Scheme, Style, parse_with_resolver};

use crate::{assert_read, line, outline, text_of};

fn in_scheme(scheme: Scheme) -> Options {
    Options::default().with_scheme(scheme)
}

#[test]
fn neighbours_decide() {
    assert_read(
        &Options::default(),
        &[
            ("frob a b", "| a b"),
            ("frob -x", "-x |"),
            ("frob -x --long -y", "-x --long -y |"),
            ("frob -x -- -y z", "-x | -y z"),
            ("frob -x y z", "| z ?-x ?y"),
            ("frob -x -", "| ?-x ?-"),
            ("frob --a=1 -b=2 -c3 -I/usr +d e", "--a(1) -b(2) -c(3) -I(/usr) +d | e"),
            ("frob -long-word -abc", "-long-word | ?-abc"),
            ("frob -x \"$a\" @b", "| @b ?-x ?\"$a\""),
            ("frob --user=\"$a\" b", "--user(\"$a\") | b"),
            ("frob -\"$a\" b", "| ?-\"$a\" ?b"),
        ],
    );
}

#[test]
fn the_scheme_removes_styles() {
    let explicit = [("frob -la --long x -d=: y", "-l -a --long -d(=:) | x y")];
    assert_read(&in_scheme(Scheme::LINUX_EXPLICIT), &explicit);
    let toolkit = [("frob -la x -o y +b -n5 z", "-la -o +b -n5 | x y z")];
    assert_read(&in_scheme(Scheme::X_TOOLKIT_EXPLICIT), &toolkit);
    let strict = [("frob +a --long", "--long | +a call::foreign-style")];
    assert_read(&in_scheme(Scheme::POSIX_STRICT), &strict);
    let values_only = Scheme::EMPTY.with(Style::X2lktImplicitAssignment);
    assert_read(&in_scheme(values_only), &[("frob -name x y", "-name(x) | y")]);
    let headless = Scheme::POSIX_STRICT.with(Style::HeadlessOption);
    assert_read(&in_scheme(headless), &[("frob aux ./x", "| ./x ?aux")]);
}

/// The arguments that were asked about, and the outline.
fn resolve(text: &str, answers: &[Option<SemanticType>]) -> (String, String) {
    let (line, options) = (line(text), Options::default());
    let (mut asked, mut answers) = (Vec::new(), answers.iter());
    let parsed = parse_with_resolver(line.arguments(), &options, |token| {
        asked.push(text_of(token.argument.text()));
        *answers.next().expect("no further question")
    });
    (asked.join(" "), outline(parsed.tree().unwrap()))
}

#[test]
fn inference_goes_on_from_each_answer() {
    let answers = [Some(PosixShortAssignmentLeftSide), Some(PosixGroupedShortFlags)];
    assert_eq!(resolve("frob -o a -la b", &answers), ("-o -la".into(), "-o(a) -l -a | b".into()));
}

#[test]
fn an_answer_about_a_word_settles_its_flag() {
    let answers = [None, Some(GnuImplicitAssignmentValue), None, Some(Operand)];
    assert_eq!(resolve("frob --a x -b y", &answers), ("--a x -b y".into(), "--a(x) -b | y".into()));
}

#[test]
fn an_answer_that_is_no_candidate_changes_nothing() {
    assert_eq!(resolve("frob -o a", &[Some(GnuSwitch), None]).1, "| ?-o ?a");
}

#[test]
fn an_answer_decides_where_a_wrappers_options_end() {
    let resolved = resolve("nohup --new rm -f", &[Some(GnuSwitch)]);
    assert_eq!(resolved, ("--new".into(), "--new | rm -f".into()));
}
