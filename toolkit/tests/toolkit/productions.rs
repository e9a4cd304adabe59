//! The combinators that make a production read like its rule.

use std::cell::{Cell, RefCell};

use chainl::lexical::{Lexicon, Number, Quote};
use chainl::prelude::*;
use chainl::text::ByteSet;
use chainl::{Argument, CommandLine, Context, Limits, Session, Severity, Spaced};

use crate::support::{Tree, name, on_both};

#[test]
fn a_node_has_the_span_of_what_was_read() {
    fn spans<I: Source>(input: I) -> ParseResult<I, (Span, Span)> {
        let nothing = opt(token("!")).build(|_, at| at.span());
        (name, name, nothing).build(|(.., inner), at| (at.span(), inner)).parse(input)
    }
    assert_eq!(
        chainl::parse(" a  b  ", |input| spans(input)).into_result(),
        Ok((Span::new(1, 5), Span::at(5)))
    );
    let line = CommandLine::new(["a", "b"]);
    assert_eq!(
        chainl::parse_args(&line, |input| spans(input)).into_result(),
        Ok((Span::new(0, 3), Span::at(3)))
    );
}

#[test]
fn a_choice_runs_one_arm() {
    fn by_byte<I: Source>(input: I) -> Tree<I> {
        dispatch!("a thing", next_byte {
            b'a'..=b'd' => name,
            b'-' => preceded(token("-"), name),
            first if first.is_ascii_digit() => token("1").map(|_| "one".to_owned()),
        })
        .parse(input)
    }
    on_both! { by_byte;
        "b" => "b",
        "1" => "one",
        "- !" => "syntax::unexpected at 1: expected a name, found `!`",
        "apple" => "syntax::unexpected at 0: expected a thing, found `apple`",
        "" => "syntax::unexpected at end: expected a thing, found the end of the input",
    }
    on_both! { dispatch!("a word", next_token { b"ab" => token("ab").map(|_| "both".to_owned()), _ => name });
        "ab" => "both",
        "a" => "a",
    }
}

#[test]
fn one_row_may_hold_every_level() {
    fn table<I: Source>(input: I) -> Tree<I> {
        let rank = |operator: &Spanned<&str>| match operator.value {
            "<" => Rank::non_associative(1),
            "-" => Rank::left(2),
            _ => Rank::right(3),
        };
        operators(name).infix(keyword(&["<", "-", "^"]), rank, crate::support::binary).parse(input)
    }
    on_both! { table;
        "a - b - c ^ d ^ a < b" => "(< (- (- a b) (^ c (^ d a))) b)",
        "a < b < c" => "syntax::non-associative at 3,1: `<` cannot be chained after `<`",
    }
}

struct Spliced;

impl Context for Spliced {
    const LEXICON: Lexicon = Lexicon::new().with_splices(&["\\\n", "\\\r\n"]);
}

#[test]
fn adjacent_leaves_skip_only_continuations() {
    let read = |source: &str| {
        let session = Session::with_context(source.as_bytes(), Spliced);
        let operator = adjacent_symbol(&[(":", 1), (":-", 2), (":", 3)]);
        let name = adjacent_run(&ByteSet::LETTERS).map(|name| name.into_owned());
        let parsed = session.run((adjacent("${"), name, operator));
        parsed.into_result().ok().map(|(open, name, operator)| (open, name, operator.value))
    };
    assert_eq!(read("${ab:"), Some((Span::new(0, 2), b"ab".to_vec(), 1)));
    assert_eq!(read("\\\n$\\\n{a\\\r\n\\\nb:\\\n-"), Some((Span::new(2, 6), b"ab".to_vec(), 2)));
    assert_eq!([" ${a:", "${ a:", "${a :"].map(read), [None, None, None]);
    on_both! { preceded(adjacent("-"), name); "- a" => "a", }
}

#[derive(Default)]
struct State {
    depth: Cell<u8>,
    seen: RefCell<Vec<u8>>,
}

type Input<'a> = Args<'a, State>;

fn note(input: Input<'_>) -> ArgsResult<'_, (), State> {
    name.build(|_, at| {
        let state: &State = at.context();
        state.seen.borrow_mut().push(state.depth.get());
        at.report(Diagnostic::warning("test::seen", ""));
    })
    .parse(input)
}

#[test]
fn state_goes_back_with_the_parse() {
    let line = CommandLine::new(["a", "b"]);
    let session = Session::with_context(line.arguments(), State::default());
    let deeper = |parser| within(|state: &State| &state.depth, |depth| depth + 1, parser);
    let given_up = undoable(|state: &State| &state.seen, (deeper(note), token("!").map(drop)));
    let parsed = session.run(alt((given_up, (note, deeper(note)))));
    assert_eq!((session.context().seen.take(), session.context().depth.get()), (vec![0, 1], 0));
    assert_eq!(parsed.diagnostics().len(), 2);
}

#[test]
fn a_broken_parser_is_undone_only_in_an_attempt() {
    let line = CommandLine::new(["a", "b"]);
    let session = Session::with_context(line.arguments(), State::default());
    let broken = || undoable(|state: &State| &state.seen, (note, commit(token("!"))));
    assert!(session.run((attempt(broken()), name, name)).diagnostics().is_empty());
    assert!(session.context().seen.take().is_empty());
    assert!(session.run(broken()).has_errors());
    assert_eq!(session.context().seen.take(), [0]);
}

#[test]
fn an_alternative_that_is_off_is_absent() {
    on_both! { alt((only_if(false, token("x").map(|_| "off".to_owned())), only_if(true, name)));
        "a" => "a",
        "x" => "syntax::unexpected at 0: expected a name, found `x`",
    }
    on_both! { preceded(name, only_if(false, name));
        "a b" => "syntax::unexpected at 1: did not expect `b`",
    }
}

#[test]
fn a_word_that_an_index_lacks_is_absent() {
    let index = |word: &[u8]| (word == b"b").then(|| "found".to_owned());
    on_both! { alt((lookup_by(name, index).map(|found| found.value), name));
        "b" => "found",
        "a" => "a",
    }
    on_both! { preceded(name, lookup_by(name, index)).map(|found| found.value);
        "a c" => "syntax::unexpected at 1: did not expect `c`",
    }
}

#[test]
fn an_unknown_argument_is_tested_but_not_looked_up() {
    let arguments = [Argument::unknown("$n", Span::new(0, 2))];
    let session: Session<'_, Argument<'_>> = Session::new(&arguments);
    assert!(session.run(lookup_by(argument, |_| Some(()))).has_errors());
    assert!(session.run(argument_if(|word| word.is_known())).has_errors());
    assert!(!session.run(argument_if(|word| !word.is_known())).has_errors());
}

#[test]
fn a_full_list_keeps_only_its_first_error() {
    let session = Session::new(b"").with_limits(Limits::default().with_diagnostics(1));
    let kept = || [Severity::Warning, Severity::Error].map(|it| session.input().would_keep(it));
    assert_eq!(kept(), [true, true]);
    session.report(Diagnostic::warning("test::seen", ""));
    assert_eq!(kept(), [false, true]);
    session.report(Diagnostic::error("test::seen", ""));
    assert_eq!(kept(), [false, false]);
}

fn bytes(input: Text<'_>) -> TextResult<'_, Vec<u8>> {
    items(Number::new().integer(), token(",")).parse(input)
}

#[test]
fn faults_in_derived_text_are_placed_in_the_source() {
    const STRING: Quote = Quote::new("\"").with_hex_escapes();
    let source = r#" "\x31, \x78, 3""#;
    let parsed =
        chainl::parse(source, |input| inside(STRING.derived(), Spaced, bytes).parse(input));
    assert_eq!(parsed.tree(), Some(&vec![1, 3]));
    assert_eq!(&source[parsed.diagnostics()[0].span().unwrap().range()], r"\x78");

    let empty = chainl::parse(r#" """#, |input| {
        inside(STRING.derived(), Spaced, |input| name(input)).parse(input)
    });
    assert_eq!((empty.diagnostics()[0].span(), empty.is_incomplete()), (Some(Span::at(2)), false));
}

#[test]
fn derived_text_can_be_nested_and_is_never_an_unknown_argument() {
    let arguments = [Argument::new("1", Span::new(0, 1)), Argument::unknown("$n", Span::new(2, 4))];
    let either =
        || many0(alt((nested(inside(argument, Spaced, bytes)), argument.map(|_| Vec::new()))));
    let session: Session<'_, Argument<'_>> = Session::new(&arguments);
    assert_eq!(session.run(either()).into_result(), Ok(vec![vec![1], vec![]]));
    let flat: Session<'_, Argument<'_>> =
        Session::new(&arguments).with_limits(Limits::default().with_nesting(0));
    assert!(flat.run(either()).diagnostics()[0].is_limit());
}

#[test]
fn balanced_wants_its_brackets_to_match() {
    on_both! { many1(balanced).map(|all| all.len().to_string());
        "a ( b [ c ] ) d" => "3",
        "( a [ b ) ]" => "syntax::unclosed at 2,4: `[` is not closed",
        "( a" => "syntax::unclosed at 0,end: `(` is not closed",
        "a )" => "syntax::unexpected at 1: expected the end of the input, found `)`",
    }
}

#[test]
fn a_session_says_which_arguments_are_brackets() {
    static WORDS: Lexicon = Lexicon::new().with_brackets(&[("begin", "end")]);
    let line = CommandLine::new(["begin", "(", "end"]);
    let session: Session<'_, Argument<'_>> = Session::new(line.arguments()).with_lexicon(&WORDS);
    assert!(!session.run(balanced).has_errors());
}

#[test]
fn balanced_knows_strings_whatever_was_looked_at_before() {
    fn group(input: Text<'_>) -> TextResult<'_, ()> {
        let inner = delimited(token("("), nested(many0(group)), token(")")).map(drop);
        alt((ahead(bracketed("(", token("!"), ")")).map(drop), inner, balanced.map(drop)))
            .parse(input)
    }
    let source = format!(r#"{}{}{} ")""#, "(a ".repeat(12), "a ".repeat(20_000), ")".repeat(12));
    assert!(!chainl::parse(source, |input| many0(group).parse(input)).has_errors());
    let open = chainl::parse(r#"(a "b)"#, |input| balanced(input)).into_result().unwrap_err();
    assert_eq!(open.message(), "the string is not closed");
}
