//! The words that are read at a glance are those of the full productions.

use chainl_shell::{Dialect, Limits, Options, parse_with};

const LEAVES: [&str; 12] = [
    "",
    "a",
    "a-b/c=d",
    "é#",
    "$a",
    "$a_1",
    "$1",
    "$@",
    "$$",
    "$?",
    "${a}",
    "${abcdefghijklmnopq}",
];

/// The first command and the diagnostics.
fn reading(source: &str, options: &Options) -> String {
    let parsed = parse_with(source, options);
    let first = parsed.tree().map(|tree| format!("{:?}", tree.script().body.commands.first()));
    format!("{first:?} {:?}", parsed.diagnostics())
}

/// No shortcut takes a word that ends the input, since it cannot see what follows.
#[test]
fn a_word_reads_alike_at_the_end_of_the_input_and_before_a_newline() {
    let flat = Options::default().with_limits(Limits::default().with_nesting(0));
    for options in [Options::default(), Options::default().with_dialect(Dialect::Posix), flat] {
        for leaf in LEAVES {
            let words =
                [leaf.to_owned(), format!("\"{leaf}\""), format!("'{leaf}'"), format!("x{leaf}")];
            for (before, word) in ["", "echo ", "a=", "a=b c ", "echo >"]
                .iter()
                .flat_map(|it| words.iter().map(move |word| (it, word)))
            {
                let source = format!("{before}{word}");
                if source != "echo >" {
                    let followed = format!("{source}\n{}", " ".repeat(20));
                    assert_eq!(
                        reading(&followed, &options),
                        reading(&source, &options),
                        "{source}"
                    );
                }
            }
        }
    }
}

#[test]
fn what_may_go_on_after_a_variable_is_left_to_the_full_productions() {
    assert_eq!(super::codes("echo $10 \"$a[0]\"\n"), ["subst::needs-braces"; 2]);
    for (source, name) in [("echo $a\\\nb c\n", "ab"), ("echo \"${a\\\nb}\" c\n", "ab")] {
        let tree = super::tree(source);
        assert_eq!(tree.index().variables()[0].name, name, "{source}");
    }
}
