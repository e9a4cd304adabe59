//! Long and deep input, on a small stack.

use chainl_find::{Dialect, Outcome};

use crate::{codes_in, parse_in, tree};

fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

fn use_in_every_way(text: &str) {
    let command = tree(text);
    assert_eq!(command, command.clone());
    assert_eq!(command.to_argv().len(), text.split_whitespace().count());
    assert!(command.expression.sexpr().to_string().ends_with("(-print))"));
    assert!(format!("{command:?}").contains("Print"));
    assert_eq!(command.evaluate(|_| true), Outcome::True);
}

#[test]
fn long_chains_are_flat() {
    on_small_stack(|| {
        for link in ["-true -o ", "-true ", "-true , ", "! "] {
            use_in_every_way(&(link.repeat(100_000) + "-true"));
        }
    });
}

#[test]
fn nesting_stops_at_the_limit() {
    on_small_stack(|| {
        let nest = |levels| {
            "( -true , -true -o -true ! ! ".repeat(levels) + "-true" + &" )".repeat(levels)
        };
        use_in_every_way(&nest(256));
        for (dialect, text) in [
            (Dialect::Gnu, nest(257)),
            (Dialect::Gnu, "! -daystart ".repeat(10_000) + "-true"),
            (Dialect::Bfs, "! -exclude ".repeat(10_000)),
        ] {
            assert_eq!(codes_in(dialect, &text), ["limit::nesting"]);
        }
    });
}

#[test]
fn a_flood_of_errors_is_counted() {
    let parsed = parse_in(Dialect::Gnu, &"-nmae -exec a $b -true ".repeat(20_000));
    assert_eq!(parsed.diagnostics().len(), 101);
    assert!(parsed.diagnostics()[..100].iter().all(|error| error.suggestion() == Some("-name")));
}

#[test]
fn many_patterns_are_not_compared_with_many_start_points() {
    let text = |start_points| "src ".repeat(start_points) + &"-path doc -o ".repeat(50_000) + "-ls";
    assert_eq!(codes_in(Dialect::Gnu, &text(64))[0], "find::path-outside-start");
    assert_eq!(codes_in(Dialect::Gnu, &text(65)), [""; 0]);
}
