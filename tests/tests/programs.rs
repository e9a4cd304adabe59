//! `chainl sed` and `chainl awk`.

use chainl_tests::{chainl, chainl_with_stdin};

#[test]
fn a_script_comes_from_an_argument_a_file_or_standard_input() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for (name, script, root) in [("sed", "1,3d", "Script"), ("awk", "-$1 < 3", "Program")] {
        std::fs::write(file.path(), script).unwrap();
        let given = chainl([name, "--format", "json", "--", script]);
        assert_eq!((given.code, given.json()["ast"]["type"].as_str()), (0, Some(root)));
        assert_eq!(chainl_with_stdin([name, "--format", "json"], script).json(), given.json());
        let path = file.path().to_str().unwrap();
        assert_eq!(chainl([name, "--format", "json", "-f", path]).json(), given.json());
        assert!(chainl([name, "--", script]).text().starts_with(root));
    }
}

#[test]
fn the_flags_choose_the_language() {
    for (arguments, code) in [
        (&["sed", r"s/(a)/\1/"][..], 1),
        (&["sed", "-E", r"s/(a)/\1/"], 0),
        (&["sed", "z"], 0),
        (&["sed", "--dialect", "posix", "z"], 1),
        (&["awk", "{ switch = 1 }"], 1),
        (&["awk", "--dialect", "posix", "{ switch = 1 }"], 0),
    ] {
        assert_eq!(chainl(arguments).code, code, "{arguments:?}");
    }
}

#[test]
fn the_deepest_awk_program_is_printed() {
    let program = "a || b && c ~ d < e f + g * (".repeat(250) + "1" + &")".repeat(250);
    for format in ["tree", "json"] {
        assert_eq!(chainl(["awk", "--format", format, &program]).code, 0);
    }
}

#[test]
fn the_tree_shows_a_large_number_exactly() {
    assert!(chainl(["awk", "BEGIN { x = 5e24 }"]).text().contains("value=5e+24 "));
}
