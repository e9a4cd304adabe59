use chainl::prelude::*;

use crate::support::{Tree, binary, name, on_both, on_text};

fn expression<I: Source>(input: I) -> Tree<I> {
    operators(alt((name, bracketed("(", expression, ")"))))
        .postfix(0, token("."), |operand, _| format!("(. {operand})"))
        .ternary(1, token("?"), ":", |test, yes, no| format!("(? {test} {yes} {no})"))
        .prefix(2, token("not"), |_, operand| format!("(not {operand})"))
        .flat(3, token("|"), |first, links| links.fold(first, |all, (_, next)| all + "|" + &next))
        .left(2, keyword(&["||"]), binary)
        .non_associative(4, keyword(&["<"]), binary)
        .non_associative(4, keyword(&["=="]), binary)
        .left(5, keyword(&["<<", "-"]), binary)
        .left(6, keyword(&["*"]), binary)
        .prefix(7, keyword(&["-"]), |_, operand| format!("(- {operand})"))
        .prefix(7, keyword(&["--"]), |_, operand| format!("(-- {operand})"))
        .right(8, keyword(&["**"]), binary)
        .postfix(u8::MAX, token("!"), |operand, _| format!("(! {operand})"))
        .parse(input)
}

#[test]
fn levels_and_sides() {
    on_both! { expression;
        "a - b * c - d" => "(- (- a (* b c)) d)",
        "a * b - c * d" => "(- (* a b) (* c d))",
        "a ** b ** c" => "(** a (** b c))",
        "- a ** b * c" => "(* (- (** a b)) c)",
        "a ** - b ! !" => "(** a (- (! (! b))))",
        "not a < b" => "(not (< a b))",
        "a * not b - c" => "(* a (not (- b c)))",
        "a - b . * c" => "(* (. (- a b)) c)",
        "a | b * c | d || a" => "(|| a|(* b c)|d a)",
        "( a - b ) * c" => "(* (- a b) c)",
    }
}

#[test]
fn ternary() {
    on_both! { expression;
        "a ? b : c ? d : a" => "(? a b (? c d a))",
        "a ? b ? c : d : a" => "(? a (? b c d) a)",
        "a ? b . : c ." => "(. (? a (. b) c))",
        "a ? b" => "syntax::unclosed at 1,end: `?` has no `:`",
        "a ? b c" => "syntax::unclosed at 1,3: `?` has no `:`",
        "a ? b :" => "syntax::missing-operand at 3: expected `not`, `-`, `--`, a name or `(` after `:`",
    }
}

#[test]
fn rows_of_one_level_do_not_chain_either() {
    on_both! { expression;
        "a < b == c" => "syntax::non-associative at 3,1: `==` cannot be chained after `<`",
        "a < b * c < d" => "syntax::non-associative at 5,1: `<` cannot be chained after `<`",
        "( a < b ) < c" => "(< (< a b) c)",
    }
}

#[test]
fn a_missing_operand_is_reported_at_its_operator() {
    let expected = |place: &str, operator: &str| {
        format!(
            "syntax::missing-operand at {place}: expected `not`, `-`, `--`, a name or `(` after `{operator}`"
        )
    };
    on_both! { expression;
        "a - b *" => expected("3", "*"),
        "a ** * b" => expected("1,2", "**"),
        "a | b |" => expected("3", "|"),
        "not" => expected("0", "not"),
        "( a < )" => expected("2,3", "<"),
    }
}

#[test]
fn the_longest_operator_wins_across_rows() {
    let parse = |source: &str| on_text(source, |input| expression(input));
    assert_eq!(parse("a**b*c<<d<a"), "(< (<< (* (** a b) c) d) a)");
    assert_eq!(parse("a|b||c|d"), "(|| a|b c|d)");
    assert_eq!(parse("a<b<<c"), "(< a (<< b c))");
    assert_eq!(parse("---a"), "(-- (- a))");
}

#[test]
fn a_postfix_operator_can_hold_an_expression() {
    fn indexed<I: Source>(input: I) -> Tree<I> {
        operators(name)
            .left(1, keyword(&["+"]), binary)
            .postfix(2, bracketed("[", indexed, "]"), |list, index| format!("{list}[{index}]"))
            .parse(input)
    }
    on_both! { indexed;
        "a + b [ c + d ] [ a ]" => "(+ a b[(+ c d)][a])",
        "a [ b" => "syntax::unclosed at 1,end: `[` is not closed",
        "a [ ]" => "syntax::unexpected at 2: expected a name, found `]`",
        "a b" => "syntax::unexpected at 1: expected an operator or the end of the input, found `b`",
    }
}

/// Reading it again at each level would take time exponential in the nesting.
#[test]
fn an_operator_that_holds_an_expression_is_read_once() {
    use std::cell::Cell;

    fn indexed<'a>(input: Text<'a>, reads: &Cell<u32>) -> TextResult<'a, ()> {
        reads.set(reads.get() + 1);
        let index = || bracketed("[", |input| indexed(input, reads), "]");
        operators(token("a").map(drop))
            .postfix(1, index(), |_, _| ())
            .non_associative(2, token("<"), |_, _, _| ())
            .flat(3, token("|"), |_, _| ())
            .left(4, token("*"), |_, _, _| ())
            .parse(input)
    }
    let (source, reads) = ("a<a|a*a[".repeat(5) + "a" + &"]".repeat(5), Cell::new(0));
    assert!(!chainl::parse(source, |input| indexed(input, &reads)).has_errors());
    assert_eq!(reads.get(), 6);
}

fn from_level<I: Source>(input: I, level: u8) -> Tree<I> {
    operators(name)
        .flat(1, token("|"), |first, links| links.fold(first, |all, (_, next)| all + "|" + &next))
        .lopsided((2, 0), keyword(&["="]), binary)
        .juxtaposed(
            3,
            alt((name.map(drop), keyword(&["-", "!", "?"]).map(drop))),
            |first, links| {
                links.fold(format!("[{first}"), |all, (_, next)| all + " " + &next) + "]"
            },
        )
        .left(4, keyword(&["-"]), binary)
        .prefix(5, keyword(&["-", "!"]), |sign, operand| format!("({} {operand})", sign.value))
        .starting_at(level)
        .parse(input)
}

fn whole<I: Source>(input: I) -> Tree<I> {
    from_level(input, 0)
}

#[test]
fn juxtaposed_operands_yield_to_written_operators() {
    on_both! { whole;
        "a b c" => "[a b c]",
        "a b - c a" => "[a (- b c) a]",
        "a ! b | c" => "[a (! b)]|c",
        "a ?" => "syntax::unexpected at 1: expected an operator, `-`, `!` or a name, found `?`",
    }
}

#[test]
fn an_empty_atom_is_not_juxtaposed_for_ever() {
    let parsed = chainl::parse("x", |input| {
        let table = operators(opt(token("a")).map(|_| 1));
        table.juxtaposed(1, token("x"), |first, links| first + links.len()).parse(input)
    });
    assert!(parsed.has_errors());
}

#[test]
fn a_lopsided_operator_takes_all_that_follows() {
    on_both! { whole;
        "a | b = c | a" => "a|(= b c|a)",
        "a = b = c" => "(= a (= b c))",
        "a b = c" => "(= [a b] c)",
    }
}

#[test]
fn a_table_may_start_at_a_level() {
    fn two<I: Source>(input: I) -> Tree<I> {
        (given(4, from_level), whole).map(|(first, second)| first + ", " + &second).parse(input)
    }
    on_both! { two;
        "- a - b c | a" => "(- (- a) b), c|a",
    }
}
