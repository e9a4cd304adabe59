use chainl::prelude::*;

use crate::support::{binary, name, on_both, on_text};

#[test]
fn left() {
    on_both! { chain_left(name, keyword(&["+", "-"]), binary);
        "a" => "a",
        "a - b + c" => "(+ (- a b) c)",
        "" => "syntax::unexpected at end: expected a name, found the end of the input",
        "a b" => "syntax::unexpected at 1: expected `+`, `-` or the end of the input, found `b`",
        "a + b -" => "syntax::missing-operand at 3: expected a name after `-`",
        "a + + b" => "syntax::missing-operand at 1,2: expected a name after `+`",
    }
}

#[test]
fn right() {
    on_both! { chain_right(name, keyword(&["^", "="]), binary);
        "a" => "a",
        "a ^ b" => "(^ a b)",
        "a ^ b = c ^ d" => "(^ a (= b (^ c d)))",
        "a ^ b ^" => "syntax::missing-operand at 3: expected a name after `^`",
    }
}

#[test]
fn not_associative() {
    on_both! { non_associative(name, keyword(&["<", "<="]), binary);
        "a" => "a",
        "a <= b" => "(<= a b)",
        "a <" => "syntax::missing-operand at 1: expected a name after `<`",
        "a < b <= c" => "syntax::non-associative at 3,1: `<=` cannot be chained after `<`",
    }
}

#[test]
fn juxtaposed() {
    fn join(left: String, operator: Option<Span>, right: String) -> String {
        format!("({} {left} {right})", operator.map_or("_", |_| "&"))
    }
    on_both! { chain_juxtaposed(name, token("&"), join);
        "a b & c d" => "(_ (& (_ a b) c) d)",
        "a b &" => "syntax::missing-operand at 2: expected a name after `&`",
        "a ;" => "syntax::unexpected at 1: expected `&`, a name or the end of the input, found `;`",
    }
}

#[test]
fn flat() {
    fn join(first: String, links: Links<Spanned<&str>, String>) -> String {
        let count = links.len();
        links.fold(format!("{count}:{first}"), |all, (op, next)| all + op.value + &next)
    }
    on_both! { chain_flat(name, keyword(&[",", ";"]), join);
        "a" => "a",
        "a , b ; c , d" => "3:a,b;c,d",
        "a , b ;" => "syntax::missing-operand at 3: expected a name after `;`",
    }
}

#[test]
fn a_missing_operand_is_not_swallowed_by_opt_or_many0() {
    on_both! { many0(opt(chain_left(name, keyword(&["+"]), binary))).map(|_| String::new());
        "a + b c +" => "syntax::missing-operand at 4: expected a name after `+`",
    }
}

#[test]
fn an_operand_that_fails_further_on_keeps_its_own_error() {
    on_both! { chain_left(terminated(name, token("!")), keyword(&["+"]), binary);
        "a ! + b c" => "syntax::unexpected at 4: expected `!`, found `c`",
    }
}

#[test]
fn a_chain_of_empty_parsers_ends() {
    on_both! { chain_juxtaposed(opt(name).map(Option::unwrap_or_default), token("&"), |a, _, b| a + &b);
        "a b" => "ab",
        "" => "",
    }
}

#[test]
fn a_line_break_can_be_an_operator() {
    use chainl::{Session, Verbatim};

    let session = Session::with_context(b"a\n", Verbatim);
    let parsed = session.run(chain_left(name, keyword(&["\n"]), binary));
    assert_eq!(parsed.diagnostics()[0].message(), "expected a name after the end of the line");
    assert_eq!(parsed.diagnostics()[0].span(), Some(Span::new(1, 2)));
}

#[test]
fn text_needs_no_spaces_around_punctuation() {
    let parsed =
        on_text(" a+b\n+\tc ", |input| chain_left(name, keyword(&["+"]), binary).parse(input));
    assert_eq!(parsed, "(+ (+ a b) c)");
}
