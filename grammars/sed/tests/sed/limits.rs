//! Deep and long scripts.

use chainl::codes::{LIMIT_INPUT_SIZE, LIMIT_NESTING};
use chainl_sed::{Limits, Options, parse, parse_with};

fn nest(blocks: usize, groups: usize) -> String {
    let regex = format!("{}a{}", r"\(".repeat(groups), r"\)".repeat(groups));
    format!("{}s/{regex}/b/e{}", "{".repeat(blocks), "}".repeat(blocks))
}

#[test]
fn blocks_and_groups_share_the_nesting_limit() {
    let small_stack = std::thread::Builder::new().stack_size(2 << 20);
    let check = || {
        for (blocks, groups) in [(256, 0), (0, 256), (128, 128)] {
            let script = parse(nest(blocks, groups)).into_result().unwrap();
            assert_eq!(script.clone(), script);
            assert_eq!(script.runs().len(), 1);
        }
        for (blocks, groups) in [(257, 0), (0, 257), (128, 129), (100_000, 0), (0, 100_000)] {
            let parsed = parse(nest(blocks, groups));
            assert_eq!(parsed.diagnostics()[0].code(), LIMIT_NESTING);
            assert!(parsed.tree().is_none());
        }
    };
    small_stack.spawn(check).unwrap().join().unwrap();
}

#[test]
fn the_size_is_limited() {
    let options = Options::default().with_limits(Limits::default().with_input_size(2));
    assert_eq!(parse_with("p;p", &options).diagnostics()[0].code(), LIMIT_INPUT_SIZE);
}

/// Each of these would take minutes if a repeat read the rest of the script again.
#[test]
fn long_scripts_take_linear_time() {
    for (before, repeated, after) in [
        ("", "p;", ""),
        ("", "k;", ""),
        ("", "s/[;", ""),
        ("", "s/a/b/x;", ""),
        ("", "}", ""),
        ("", "ba;:b;", ""),
        ("{", "{p}x", ""),
        ("/", r"a*\|[[:alpha:]]", "/p"),
        ("s/a/", r"\x41&\/", "/e"),
        ("a", "\\t\\\n", ""),
    ] {
        let parsed = parse([before, &repeated.repeat(30_000), after].concat());
        assert!(parsed.diagnostics().len() <= 101);
        parsed.tree().unwrap().runs();
    }
}
