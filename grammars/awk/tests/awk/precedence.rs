//! How expressions group.

use chainl_awk::ast::{ExpressionKind as Kind, Node};

use crate::sound;

/// The statement with `‹` and `›` around each expression that has an operator.
fn grouped(statement: &str) -> String {
    let source = format!("{{{statement}}}");
    let mut marks = Vec::new();
    for node in sound(&source).walk() {
        let Node::Expression(expression) = node else { continue };
        if !matches!(
            expression.kind,
            Kind::Number { .. } | Kind::Regex { .. } | Kind::Variable { .. } | Kind::Group { .. }
        ) {
            marks.extend([(expression.span.start, '‹'), (expression.span.end, '›')]);
        }
    }
    marks.sort_unstable();
    let mut text = source;
    marks.into_iter().rev().for_each(|(at, mark)| text.insert(at as usize, mark));
    text[1..text.len() - 1].to_owned()
}

#[track_caller]
fn assert_groups(cases: &[&str]) {
    for expected in cases {
        assert_eq!(grouped(&expected.replace(['‹', '›'], "")), *expected);
    }
}

#[test]
fn each_level_binds_tighter_than_the_last() {
    assert_groups(&[
        "‹a = ‹b ? c : ‹d || ‹e && ‹‹f ~ ‹g < ‹h ‹i + ‹j * ‹-‹k ^ ‹$l›››››››› in m›››››",
        "‹a - b + c›",
        "‹a ~ b !~ c›",
        "‹a ^ ‹b ** ‹-c›››",
        "‹a = ‹b += c››",
        "‹a ? ‹b ? c : d› : ‹e ? f : g››",
        "‹‹!a› ~ b›",
    ]);
}

#[test]
fn an_assignment_takes_the_variable_before_it() {
    assert_groups(&["‹a && ‹b = ‹c || d›››", "‹a < ‹b = ‹c < d›››", "‹a ? b : ‹c = 1››"]);
}

#[test]
fn a_sign_or_slash_after_an_operand_is_an_operator() {
    assert_groups(&["‹a -1›", "‹a ‹b -1››", "‹a /b/ c›", "‹a ‹!b››", "‹‹length› / 2›", "‹a (b)›"]);
}

#[test]
fn increments_go_with_a_variable() {
    assert_groups(&["‹‹a ++›b›", "‹1 ‹++b››", "‹‹$a›++›", "‹$‹++a››", "‹‹$‹‹$a›++››--›"]);
}

#[test]
fn a_field_takes_a_power_only_after_a_sign() {
    assert_groups(&["‹‹$a› ^ 2›", "‹‹$‹-‹a ^ 2››› * 3›", "‹‹$NF› - 1›"]);
}

#[test]
fn membership() {
    assert_groups(&["‹‹a in b› in c›", "‹‹a in b› < c›", "‹1 + ‹(a, b) in c››"]);
}

#[test]
fn getline() {
    assert_groups(&[
        "‹‹‹a b› | getline c› > 0›",
        "‹a < ‹b | getline››",
        "‹‹a | getline› + 1›",
        "‹‹getline a < ‹b + 1›› c›",
        "‹‹getline < a› < b›",
    ]);
}

#[test]
fn print_keeps_its_redirection() {
    assert_groups(&["print a > ‹b c›", "print (‹a > b›), ‹c >= d› | e", "print a | ‹getline›"]);
}

#[test]
fn a_typed_regex_ends_its_operator() {
    assert_groups(&["‹‹a = @/b/› && c›", "‹‹a ~ @/b/› < c›"]);
}
