//! Mending and parsing again.

use std::cell::Cell;

use chainl::lexical::{Lexicon, Quote, identifier};
use chainl::prelude::*;
use chainl::testing::{apply_suggestions, assert_spans_nest, snapshot};
use chainl::{CommandLine, Context, Language, Limits, Parsed, Spaced};

use crate::examples::{json, statements, tree};
use crate::support::{Tree, name, on_small_stack};

/// Asserts that `source` gives one error, whose suggestion makes it `meant`, and the tree of that.
#[track_caller]
fn assert_mends(source: &str, meant: &str) {
    let parsed = json::parse(source.as_bytes());
    assert_eq!(parsed.diagnostics().len(), 1, "{}", snapshot(&parsed, source));
    assert_eq!(String::from_utf8(apply_suggestions(parsed.diagnostics(), source)).unwrap(), meant);
    assert_eq!(parsed.tree(), Some(&json::parse(meant.as_bytes()).into_result().unwrap()));
}

#[test]
fn a_token_is_put_in_dropped_or_swapped() {
    assert_mends("[1 2]", "[1, 2]");
    assert_mends(r#"{"a" 1}"#, r#"{"a": 1}"#);
    assert_mends("[1,, 2]", "[1, 2]");
    assert_mends("[[1,], 2]", "[[1], 2]");
    assert_mends("[1]]", "[1]");
    assert_mends("[1; 2]", "[1, 2]");
    assert_mends("[True, 1]", "[true, 1]");
    assert_mends("[007]", "[7]");
    assert_mends("\u{feff}[1]", "[1]");
    assert_mends(r#"{"a": 1, 2]}"#, r#"{"a": [1, 2]}"#);
    assert_mends("[1, // one, two\n 2]", "[1, \n 2]");
}

#[test]
fn a_closer_is_put_in_or_swapped() {
    assert_mends(r#"{"a": [1, 2}"#, r#"{"a": [1, 2]}"#);
    assert_mends(r#"{"a": [1, 2}}"#, r#"{"a": [1, 2]}"#);
    assert_mends(r#"{"a": [{"b": 2"#, r#"{"a": [{"b": 2}]}"#);
    assert_mends(
        "[\r\n\t[\r\n\t\t1\r\n\t,\r\n\t2\r\n]",
        "[\r\n\t[\r\n\t\t1\r\n\t]\r\n\t,\r\n\t2\r\n]",
    );
}

#[test]
fn indentation_shows_a_lost_opener() {
    assert_mends("{\n  \"a\":\n    [1, 2]\n  ]\n}", "{\n  \"a\": [\n    [1, 2]\n  ]\n}");
}

#[test]
fn quotes_are_put_in_or_swapped() {
    assert_mends("[\"a, b,\n 2]", "[\"a, b\",\n 2]");
    assert_mends(r#"{"a": "x, "b": 2}"#, r#"{"a": "x", "b": 2}"#);
    assert_mends(r#"{"a: [1, 2], "b": 2}"#, r#"{"a": [1, 2], "b": 2}"#);
    assert_mends(r#"["a, true, "b"]"#, r#"["a", true, "b"]"#);
    assert_mends(r#"[one", 2]"#, r#"["one", 2]"#);
    assert_mends(r#"{first name: 1}"#, r#"{"first name": 1}"#);
    assert_mends("['a, b']", r#"["a, b"]"#);
    assert_mends(r#"["a']"#, r#"["a"]"#);
    assert_mends("[“a”]", r#"["a"]"#);
}

#[test]
fn a_value_is_never_made_up() {
    let parsed = json::parse(br#"{"a": , "b": 2}"#);
    let [error] = parsed.diagnostics() else { panic!("{parsed:?}") };
    assert_eq!((error.message(), error.suggestion()), ("expected a value, found `,`", None));
    assert_eq!(parsed.tree(), json::parse(br#"{"a": null, "b": 2}"#).tree());
}

#[test]
fn a_mend_that_would_make_a_bad_escape_is_not_offered() {
    assert_eq!(json::parse(br"[a\qb]").diagnostics()[0].suggestion(), None);
}

#[test]
fn only_an_early_end_stays_incomplete() {
    let is_incomplete = |source: &str| json::parse(source.as_bytes()).is_incomplete();
    assert_eq!(["[1", "[1,", r#"{"a": ["#, "[\"a"].map(is_incomplete), [true; 4]);
    assert_eq!(["[1}", "[1 2", "[\"a\n]"].map(is_incomplete), [false; 3]);
}

#[test]
fn mended_and_skipped_faults_mix() {
    let source = "let a = 1\nlet = 2;\nwhlie a { f(1 2); }\n@ @ @;\nlet b = \"x;\nlet c = 3;\n";
    let parsed = statements::parse(source);
    let tree = parsed.tree().unwrap();
    assert_eq!(
        tree::Shown(tree).to_string(),
        r#" (let a 1) invalid (while a (f 1 2)) invalid (let b "x") (let c 3)"#
    );
    assert_spans_nest(tree, source.len());
    insta::assert_snapshot!(snapshot(&parsed.map(drop), source));
}

#[test]
fn a_mended_tree_borrows_the_source() {
    let source = String::from("whlie größe { f(\"a b); }");
    let parsed = statements::parse(&source);
    let tree::Statement::While { condition, body } = &parsed.tree().unwrap()[0].value else {
        panic!()
    };
    let tree::Expression::Name(name) = condition.value else { panic!() };
    assert_eq!((name.as_ptr(), name), (source[6..].as_ptr(), "größe"));
    assert_eq!(&source[body[0].span.range()], "f(\"a b);");
}

#[derive(Clone)]
struct Prose;

impl Context for Prose {
    const LEXICON: Lexicon = Lexicon::new().with_quotes(&[LONG]).with_reserved(&["say"]);
}

const LONG: Quote = Quote::new("\"").multiline();

#[test]
fn a_quote_that_was_lost_many_lines_back_is_found() {
    fn lines(input: Text<'_, Prose>) -> TextResult<'_, usize, Prose> {
        let word = alt((identifier.map(drop), LONG.string().map(drop)));
        series((token("say"), many0(word), token(";")), token(";"))
            .map(|all| all.len())
            .parse(input)
    }
    let source = format!("say \"a\n b\";\nsay \"lost;\n{}", "say \"x\";\n".repeat(50));
    let parsed = Language::new(Prose).parse(&source, lines);
    assert_eq!((parsed.tree(), parsed.diagnostics().len()), (Some(&52), 1));
    assert_eq!(
        apply_suggestions(parsed.diagnostics(), &source),
        source.replace("lost", "lost\"").as_bytes()
    );
}

#[test]
fn arguments_are_mended() {
    fn either(input: Args<'_>) -> Tree<Args<'_>> {
        let term = alt((name, bracketed("(", either, ")")));
        chain_left(term, token("-or"), |left, _, right| format!("({left} {right})")).parse(input)
    }
    for (source, meant) in
        [("( a -or b", "'(' a -or b ')'"), ("a -ro b", "a -or b"), ("a -or b )", "a -or b ")]
    {
        let line = CommandLine::new(source.split(' '));
        let parsed = Language::new(Spaced).parse_args(line.arguments(), either);
        assert_eq!(parsed.tree().map(String::as_str), Some("(a b)"), "{source}");
        assert_eq!(apply_suggestions(parsed.diagnostics(), line.source()), meant.as_bytes());
    }
}

/// The result for `source`, how many parses it took, and how many values they tried to read.
fn counted(source: &str, limits: Limits) -> (Parsed<usize>, usize, usize) {
    let (parses, values) = (Cell::new(0), Cell::new(0));
    let parsed = Language::new(json::Json).with_limits(limits).parse(source, |input| {
        parses.set(parses.get() + 1);
        let value = |input| {
            values.set(values.get() + 1);
            json::value(input)
        };
        block(token("["), items(value, token(",")), "]").map(|(_, all)| all.len()).parse(input)
    });
    (parsed, parses.get(), values.get())
}

#[test]
fn sound_input_is_parsed_once() {
    assert_eq!(counted("[1, [2]]", Limits::default()).1, 1);
}

#[test]
fn every_slip_of_a_long_input_is_mended() {
    let rows = (0..20_000)
        .map(|row| if row % 500 == 499 { r#"{"a": [1, 2,]}"# } else { r#"{"a": [1, 2]}"# });
    let source = format!("[{}]", rows.collect::<Vec<_>>().join(",\n"));
    let (parsed, _, values) = counted(&source, Limits::default());
    assert_eq!(parsed.errors().filter_map(Diagnostic::suggestion).count(), 40);
    assert_eq!((parsed.tree(), parsed.diagnostics().len()), (Some(&20_000), 40));
    assert!(values < 30 * 20_000, "{values} values were read");
}

#[test]
fn the_work_on_nothing_but_faults_is_bounded() {
    for fault in ["1 2,", "},", "\"a,\n"] {
        let source = format!("[{}]", fault.repeat(20_000));
        let (parsed, _, values) = counted(&source, Limits::default().with_diagnostics(usize::MAX));
        assert!(parsed.diagnostics().len() >= 10_000, "{fault}");
        assert!(
            values < 64 * source.len() / 2 + (2 << 20),
            "{values} values were read for {fault}"
        );
    }
}

#[test]
fn faults_past_the_limit_are_counted_and_the_first_are_kept() {
    let (parsed, ..) =
        counted(&format!("[{}1]", "[1 2], ".repeat(10)), Limits::default().with_diagnostics(3));
    let suggestions: Vec<_> = parsed.diagnostics().iter().map(Diagnostic::suggestion).collect();
    assert_eq!(suggestions, [Some(","), Some(","), Some(","), None]);
    assert!(parsed.diagnostics()[3].message().starts_with("7 more"));
}

#[test]
fn the_deepest_input_is_mended_on_a_small_stack_and_a_deeper_one_is_not() {
    on_small_stack(|| {
        assert_mends(&"[".repeat(256), &("[".repeat(256) + &"]".repeat(256)));
        assert_eq!(
            json::parse("[".repeat(257).as_bytes()).into_result().unwrap_err().code(),
            "limit::nesting"
        );
    });
}

#[derive(Clone)]
struct Sql;

impl Context for Sql {
    const LEXICON: Lexicon = Lexicon::new()
        .with_quotes(&[Quote::new("'")])
        .with_reserved(&["select", "from", "where", "having", "order", "by"])
        .ignoring_case();
}

fn select(input: Text<'_, Sql>) -> TextResult<'_, (), Sql> {
    let value = || {
        alt((
            separated_list1(token("."), identifier).map(drop),
            const { &Quote::new("'") }.string().map(drop),
        ))
    };
    let clause = |word| opt(preceded(token(word), (value(), token("="), value())));
    let columns =
        items(alt((value(), token("*").map(drop))), token(",")).at_least_one().until(token("from"));
    let order = opt((token("order"), token("by"), identifier));
    let mut query = (
        token("select"),
        columns,
        token("from"),
        identifier,
        clause("where"),
        clause("having"),
        order,
    )
        .map(drop);
    let mut pragma = (token("@pragma"), lookup("pragma", identifier, &[("strict", ())])).map(drop);
    dispatch!("a query", next_token { b"select" => query, b"@" => pragma }).parse(input)
}

/// The source with its suggestions applied, or the error that has none.
fn advice(source: &str) -> String {
    let parsed = Language::new(Sql).parse(source, select);
    assert!(parsed.diagnostics().len() <= 1, "{}", snapshot(&parsed, source));
    match parsed.errors().find(|error| error.suggestion().is_none()) {
        Some(error) => error.to_string(),
        None => String::from_utf8(apply_suggestions(parsed.diagnostics(), source)).unwrap(),
    }
}

#[test]
fn keywords_are_read_and_mended_in_the_writers_case() {
    assert_eq!(advice("@PRAGMA Strict"), "@PRAGMA Strict");
    assert_eq!(advice("SELECT a FORM t"), "SELECT a FROM t");
    assert_eq!(advice("Select a from t wehre a = b"), "Select a from t where a = b");
    assert_eq!(advice("SELECT a FROM t ORDER a"), "SELECT a FROM t ORDER BY a");
    assert_eq!(advice("@pramga strict"), "@pragma strict");
    assert_eq!(Language::new(Sql).complete("SEL", 3, select).tokens, ["SELECT"]);
}

#[test]
fn of_mends_that_fit_the_likeliest_is_taken() {
    assert_eq!(advice("select t.a t.b from t"), "select t.a, t.b from t");
    assert_eq!(advice("select a from t by a"), "select a from t order by a");
    assert_eq!(advice("select a, from t"), "select a from t");
    assert_eq!(advice("select a from t where a: b"), "select a from t where a= b");
    assert_eq!(advice("select a from t where a = b'"), "select a from t where a = 'b'");
}

#[test]
fn a_guess_is_no_suggestion() {
    assert_eq!(
        advice("select a from t a = b"),
        "expected `where`, `having`, `order` or the end of the input, found `a`"
    );
    assert_eq!(
        advice("select a from t where"),
        "expected a name or a string, found the end of the input"
    );
}

#[test]
fn a_mend_does_not_take_the_input_past_its_limit() {
    let (parsed, ..) = counted("[1 2]", Limits::default().with_input_size(5));
    assert_eq!((parsed.tree(), parsed.diagnostics().len()), (Some(&2), 1));
}
