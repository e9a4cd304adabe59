//! One mistake gives one error, at its cause and with its fix, and the tree is that of the fix.

use chainl_shell::chainl::testing::apply_suggestions;
use chainl_shell::{Parsed, Tree, parse};

/// Each mistake, and the script once its suggestion is applied.
#[rustfmt::skip]
const FIXES: &[(&str, &str)] = &[
    // Quotes and brackets.
    ("a \"b\nc\nd \"e\"\n", "a \"b\"\nc\nd \"e\"\n"),
    ("[ \"$a = \"$b\" ]\nc \"d\"", "[ \"$a\" = \"$b\" ]\nc \"d\""),
    ("echo \"a b > c\n", "echo \"a b\" > c\n"),
    ("grep 'a b \"$c\"\n", "grep 'a b' \"$c\"\n"),
    ("a=\"$(b | c 'd)\"\n", "a=\"$(b | c 'd')\"\n"),
    ("a \"$b \"c d\" \"$e (f)\"", "a \"$b\" \"c d\" \"$e (f)\""),
    ("echo a b\"\nc", "echo \"a b\"\nc"),
    ("echo don't\na 'b'", "echo don\\'t\na 'b'"),
    ("a 'it's'", "a 'it'\\''s'"),
    ("a 'it\\'s'", "a 'it'\\''s'"),
    ("a=`b\nc=`d`", "a=`b`\nc=`d`"),
    ("a=$(b || c\nd", "a=$(b) || c\nd"),
    ("a \"$(b\"\nc \"d\"", "a \"$(b)\"\nc \"d\""),
    ("a \"${b/c\"\nf() {\n  d\n}", "a \"${b}/c\"\nf() {\n  d\n}"),
    ("a \"${b:-c d\"", "a \"${b:-c d}\""),
    ("{ a ${b; }", "{ a ${b}; }"),
    ("a=$((1 + 2\nb", "a=$((1 + 2))\nb"),
    ("a=(1 2\nb", "a=(1 2)\nb"),
    ("(a && b\nc", "(a && b)\nc"),
    ("a \"$(b \"$0)\"\nc \"d\"", "a \"$(b \"$0\")\"\nc \"d\""),
    ("a=\"$(b $c\")\"", "a=\"$(b \"$c\")\""),
    ("a $(b}", "a $(b)"),
    ("a ${b)", "a ${b}"),
    ("if ((a > 1); then b; fi", "if ((a > 1)); then b; fi"),
    ("a=$(b + 1))", "a=$((b + 1))"),
    // Reserved words.
    ("if [ a ]:\n  b\nfi", "if [ a ]; then\n  b\nfi"),
    ("def f() {\n  a\n}", "function f() {\n  a\n}"),
    ("[[ a ]] and b", "[[ a ]] && b"),
    ("case a in\n  b) c; ;\n  d) e\nesac", "case a in\n  b) c;;\n  d) e\nesac"),
    ("case a in\n  default: b;;\nesac", "case a in\n  *) b;;\nesac"),
    ("if a\n  b\nfi", "if a; then\n  b\nfi"),
    ("if a; b\n  c\nfi", "if a; b; then\n  c\nfi"),
    ("if a; then b; elif c; d; fi", "if a; then b; elif c; then d; fi"),
    ("for a in b;\n  c\ndone", "for a in b; do\n  c\ndone"),
    ("for a b c; do d; done", "for a in b c; do d; done"),
    ("case a\n  b) c;;\nesac", "case a in\n  b) c;;\nesac"),
    ("if a; then b\nc", "if a; then b; fi\nc"),
    ("f() {\n  a\n && b", "f() {\n  a\n } && b"),
    ("if[ a ]; then b; fi", "if [ a ]; then b; fi"),
    ("while:; do a; done", "while :; do a; done"),
    ("function f{\n  a\n}", "function f {\n  a\n}"),
    ("if [ a ]then b; fi", "if [ a ]; then b; fi"),
    ("if a; then b; else c fi", "if a; then b; else c ; fi"),
    ("{ a b}", "{ a b; }"),
    ("if a; then\n  b\nendif", "if a; then\n  b\nfi"),
    ("if a; then\n  b\nif", "if a; then\n  b\nfi"),
    ("whlie a; do b; done", "while a; do b; done"),
    ("if a; Then b; fi", "if a; then b; fi"),
    ("while a; then b; done", "while a; do b; done"),
    ("if a; then b; done;", "if a; then b; fi;"),
    ("if a; then b\nelse if c; then d\nfi", "if a; then b\nelif c; then d\nfi"),
    ("if a; then b\nelse c; then d\nfi", "if a; then b\nelif c; then d\nfi"),
    ("if a; then b\nelif\n  d\nfi", "if a; then b\nelse\n  d\nfi"),
    ("a &&\n  b; then c; fi", "if a &&\n  b; then c; fi"),
    ("a | read b; do c; done", "a | while read b; do c; done"),
    ("$a in\n  b) c;;\nesac", "case $a in\n  b) c;;\nesac"),
    ("case a in\n  b) c\n  d) e\nesac", "case a in\n  b) c\n  ;;\n  d) e\nesac"),
    ("case a in\n  b c;;\nesac", "case a in\n  b) c;;\nesac"),
    ("f {\n  a\n}", "f() {\n  a\n}"),
    ("f()\n  a\n}", "f() {\n  a\n}"),
    // Tokens too many.
    ("a &; b", "a & b"),
    ("a=;; b", "a=; b"),
    ("a && && b", "a &&  b"),
    ("if a; then b; fi\nfi\nc", "if a; then b; fi\n\nc"),
    ("if a; then\n  b\n  fi\n  c\nfi", "if a; then\n  b\n  \n  c\nfi"),
    // Conditions.
    ("[[ a == 1]]", "[[ a == 1 ]]"),
    ("[[ a >= 1 ]]", "[[ a -ge 1 ]]"),
    ("[[ a and b ]]", "[[ a && b ]]"),
    ("if [[ a ]; then b; fi", "if [[ a ]]; then b; fi"),
    ("[[ -f a && b c", "[[ -f a ]] && b c"),
    // Parentheses.
    ("for (a=0; a<1; a++); do b; done", "for ((a=0; a<1; a++)); do b; done"),
    ("for a in (b c); do d; done", "for a in b c; do d; done"),
    ("a = (b c)", "a=(b c)"),
    ("a=((1 + 2))", "a=$((1 + 2))"),
    ("f(\"a\")", "f \"a\""),
    ("[ ( a ) -o ( b ) ]", "[ \\( a \\) -o \\( b \\) ]"),
    ("while a; do b; done <(c)", "while a; do b; done < <(c)"),
    ("a <<(b)", "a < <(b)"),
    ("while a; do b; done < (c)", "while a; do b; done < <(c)"),
    ("a=$ (b)", "a=$(b)"),
    // Lines.
    ("{ a <<EOF\nEFO\n}", "{ a <<EOF\nEOF\n}"),
    ("a\n  | b", "a \\\n  | b"),
    ("a \\ \n  | b", "a \\\n  | b"),
    ("{ a <<E\n  E\n}", "{ a <<E\nE\n}"),
    ("(a <<E\nE)", "(a <<E\nE\n)"),
    ("// it's (b)", "# it's (b)"),
    ("a &amp;&amp; b", "a && b"),
];

/// Mistakes whose fix is a guess or has several places, and the script that each is read as.
#[rustfmt::skip]
const READINGS: &[(&str, &str)] = &[
    ("if a; then\n  b\nc", "if a; then\n  b\nfi\nc"),
    ("if a; then\n  if b; then\n    c\nelse\n  d\nfi", "if a; then if b; then c; fi; else d; fi"),
    ("case a in\n  b) c;;\n((d > 2)) && e", "case a in b) c;; esac; ((d > 2)) && e"),
    ("case a in\n  b) c;;\n(d) && e", "case a in b) c;; esac; (d) && e"),
    ("for a in b; do\n  echo done\nc", "for a in b; do echo done; done; c"),
    ("a=\"b\n  c\nd \"e\"", "a=\"b\n  c\"\nd \"e\""),
    ("if a { b \"c { d } e\" `f { g`\n}", "if a; then b \"c { d } e\" `f { g`; fi"),
    ("if a {\n  b\n} else if c {\n  d\n} else {\n  e\n}", "if a; then b; elif c; then d; else e; fi"),
    ("while (a)\n{\n  b\n}", "while (a); do b; done"),
    ("if a; then b\nelse if c; then d\nelse if e; then f\nfi", "if a; then b; elif c; then d; elif e; then f; fi"),
    ("function f(a, b) {\n  c\n}", "function f() { c; }"),
    ("while a; do\n  for ((b, c)); do d; done\ndone", "while a; do for ((;;)); do d; done; done"),
    ("for a in range(9); do b; done", "for a in range 9; do b; done"),
    ("a\n  | b\n  && c", "a | b && c"),
    ("a <<E\nb\nE\n| c", "a <<E | c\nb\nE\n"),
    ("a <<E <<F\nb\nE\nF\n\n  && c", "a <<E <<F && c\nb\nE\nF\n"),
    ("[[ \\( a \\) || b ]]", "[[ ( a ) || b ]]"),
    ("<<<<<<< a\nb\n=======\nc\n>>>>>>> d\n", "b; c"),
    ("<<<<<<< a\nif b\n=======\nfor c\n>>>>>>> d\nthen e; fi", "if b; then e; fi"),
];

fn printed(parsed: &Parsed<Tree<'_>>) -> String {
    parsed.tree().unwrap().to_string()
}

/// Asserts that `mistake` has one error, and the tree of `meant`.
fn mended<'s>(mistake: &'s str, meant: &str) -> Parsed<Tree<'s>> {
    let (parsed, sound) = (parse(mistake), parse(meant));
    assert_eq!(sound.diagnostics(), [], "{meant}");
    assert!(matches!(parsed.diagnostics(), [only] if only.is_error()), "{mistake}: {parsed:?}");
    assert_eq!(printed(&parsed), printed(&sound), "{mistake}");
    assert_eq!(parsed.tree().unwrap().source(), mistake.as_bytes());
    parsed
}

#[test]
fn the_suggestion_gives_what_was_meant() {
    for (mistake, meant) in FIXES {
        let fixed = apply_suggestions(mended(mistake, meant).diagnostics(), mistake);
        assert_eq!(String::from_utf8(fixed).unwrap(), *meant);
    }
}

#[test]
fn a_guess_is_not_suggested() {
    for (mistake, meant) in READINGS {
        assert_eq!(mended(mistake, meant).diagnostics()[0].suggestion(), None, "{mistake}");
    }
}

#[test]
fn a_lost_quote_is_found_among_strings_that_are_meant_to_span_lines() {
    let sound = "usage=\"one\ntwo\"\nawk '{\n  print '\"$a\"'\n}'\n";
    let source = format!("{sound}b \"c\n{sound}d \"e\" # it's\n");
    let parsed = parse(&source);
    let [error] = parsed.diagnostics() else { panic!("{parsed:?}") };
    assert_eq!(error.span().unwrap().start as usize, sound.len() + "b \"c".len());
}

#[test]
fn a_lost_quote_does_not_hide_the_next_mistake() {
    let source = "a \"b\nc \"d\"\nif e\n  f \"g\"\nfi\nh \"i\"\n";
    let fixed = apply_suggestions(parse(source).diagnostics(), source);
    assert_eq!(fixed, b"a \"b\"\nc \"d\"\nif e; then\n  f \"g\"\nfi\nh \"i\"\n");
}

#[test]
fn spans_after_a_mend_are_those_of_the_source() {
    let parsed = parse("if a\n  b\nfi\nlast word");
    let tree = parsed.tree().unwrap();
    assert_eq!(tree.text(tree.script().body.commands[1].span()), "last word");
}

#[test]
fn a_guess_at_a_mistake_leaves_input_incomplete_that_may_still_go_on() {
    assert!(parse("a \"b\nfi\nc\n").is_incomplete());
}

#[test]
fn a_quote_that_a_mend_has_put_in_is_not_blamed() {
    let source = "`'\na,` @(";
    let parsed = parse(source);
    let labels = parsed.diagnostics().iter().flat_map(|it| it.labels());
    assert!(labels.map(|label| label.span.end).max() <= Some(source.len() as u32));
}
