//! `block` and `required`, without mends, on a language that is shaped like the shell.

use chainl::lexical::{Comment, Lexicon, identifier};
use chainl::prelude::*;
use chainl::{Context, Language, Parsed, Session};

use crate::support::{Tree, name, on_both};

#[derive(Clone)]
struct Shell;

impl Context for Shell {
    const LEXICON: Lexicon = Lexicon::new()
        .with_spaces(b" \t")
        .with_comments(&[Comment::line("#")])
        .with_brackets(&[("(", ")"), ("if", "fi"), ("while", "done")])
        .with_reserved(&["if", "then", "else", "fi", "while", "do", "done"]);
}

type Input<'a> = Text<'a, Shell>;

fn list(input: Input<'_>) -> Tree<Input<'_>> {
    items(command, keyword(&[";", "\n"])).loose().map(|all| all.join(" ")).parse(input)
}

fn command(input: Input<'_>) -> Tree<Input<'_>> {
    dispatch!("a command", next_token {
        b"if" => condition,
        b"while" => repetition,
        b"(" => block(token("("), list, ")").map(|(_, body)| format!("({body})")),
        _ => many1(identifier).map(|words| words.join("-")),
    })
    .parse(input)
}

fn condition(input: Input<'_>) -> Tree<Input<'_>> {
    let branch = (awaiting(&["then"], list), required(token("then")), awaiting(&["else"], list));
    block(token("if"), (branch, opt(preceded(token("else"), list))), "fi")
        .map(|(_, ((test, _, yes), no))| format!("if({test}|{yes}|{})", no.unwrap_or_default()))
        .parse(input)
}

fn repetition(input: Input<'_>) -> Tree<Input<'_>> {
    block(token("while"), (awaiting(&["do"], list), required(token("do")), list), "done")
        .map(|(_, (test, _, body))| format!("while({test}|{body})"))
        .parse(input)
}

/// The tree, and each error with the lines of its labels.
fn summary(parsed: Parsed<String>, source: &str) -> String {
    let line = |label: &chainl::Label| chainl::text::locate(source, label.span.start as usize).line;
    let errors = parsed.errors().map(|error| {
        format!("; {error} {:?}", error.labels().iter().map(line).collect::<Vec<_>>())
    });
    parsed.tree().cloned().into_iter().chain(errors).collect()
}

fn once(source: &str) -> String {
    summary(Session::with_context(source.as_bytes(), Shell).run(list), source)
}

fn mended(source: &str) -> String {
    summary(Language::new(Shell).parse(source, list), source)
}

#[test]
fn sound_blocks_nest() {
    assert_eq!(
        once("if a; then while b; do (c); done; else d e; fi # x"),
        "if(a|while(b|(c))|d-e)"
    );
}

#[test]
fn a_list_ends_at_a_closer_from_further_out() {
    assert_eq!(
        once("while a; do (if b; then c); d; done; e"),
        "while(a|(if(b|c|)) d) e; `if` is not closed [1, 1]"
    );
}

#[test]
fn a_block_reports_one_fault() {
    assert_eq!(
        once("(while a; b); c"),
        "(while(a b|)) c; expected a name, `;`, the end of the line or `do`, found `)` [1]"
    );
    assert_eq!(
        once("if a; then b; done\nc"),
        "if(a|b c|); expected `;`, the end of the line, a command or `else`, found `done` [1]"
    );
    assert_eq!(once("( ( (a"), "(((a))); `(` is not closed [1, 1]");
}

#[test]
fn what_stands_before_the_closer_is_skipped() {
    on_both! { terminated(block(token("("), required(name), ")"), name).map(|it| it.1);
        "( a b ( c ) ) d" => "a\nsyntax::unexpected at 2: expected `)`, found `b`",
        "( ! ) d" => "\nsyntax::unexpected at 1: expected a name, found `!`",
        "( a d" => "a\nsyntax::unclosed at 0,2: `(` is not closed",
    }
}

const NESTED: &str =
    "if a; then\n  if b; then\n    if c; then\n      d\n    fi\n    e\n  fi\n  f\nfi\ng\n";

fn without_line(number: usize) -> String {
    NESTED
        .split_inclusive('\n')
        .enumerate()
        .filter(|(index, _)| index + 1 != number)
        .map(|it| it.1)
        .collect()
}

#[test]
fn indentation_tells_which_block_lost_its_closer() {
    let blamed = |number| once(&without_line(number)).split_once("; ").unwrap().1.to_owned();
    assert_eq!(blamed(5), "`if` is not closed [3, 6, 1]");
    assert_eq!(blamed(7), "`if` is not closed [2, 8, 1]");
    assert_eq!(blamed(9), "`if` is not closed [1, 10, 9]");
}

#[test]
fn a_mend_puts_the_closer_where_it_was() {
    let whole = once(NESTED);
    for (lost, opener) in [(5, 3), (7, 2), (9, 1)] {
        let source = without_line(lost);
        assert_eq!(
            mended(&source),
            format!("{whole}; `if` is not closed [{}, {opener}]", lost - 1)
        );
        let parsed = Language::new(Shell).parse(&source, list);
        assert_eq!(
            chainl::testing::apply_suggestions(parsed.diagnostics(), &source),
            NESTED.as_bytes()
        );
    }
}

#[test]
fn keywords_are_mended() {
    assert_eq!(
        mended("while a\n  b\n  c\n  d\ndone"),
        "while(a|b c d); `while` has no `do` [1, 1]"
    );
    assert_eq!(mended("while a; then b; done").split(';').next(), Some("while(a|b)"));
    assert_eq!(mended("if a; then b; done; c"), "if(a|b|) c; `done` does not close `if` [1, 1]");
    assert_eq!(mended("if a; tehn b; fi"), "if(a|b|); expected `then`, found `tehn` [1]");
}

#[test]
fn half_of_a_required_part_is_broken() {
    on_both! { (required((token("="), token("="))), name).map(|it| it.1);
        "a" => "a\nsyntax::unexpected at 0: expected `=`, found `a`",
        "= a" => "syntax::unexpected at 1: expected `=`, found `a`",
    }
}

#[test]
fn a_grammar_may_word_what_is_missing() {
    fn own<I: Source>(slip: Slip<I>) -> Option<Diagnostic> {
        Some(Diagnostic::error("test::own", slip.diagnostic.code()).with_label(slip.opener?, ""))
    }
    on_both! { preceded(name, block(token("("), required(name).worded(own), ")").worded(own)).map(|it| it.1);
        "a ( )" => "\ntest::own at 1: syntax::unexpected",
        "a ( b" => "b\ntest::own at 1: syntax::unclosed",
    }
}
