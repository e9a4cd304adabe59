//! The examples of "Grammar for Variable Substitutions" (oilshell.org, 2016).

use chainl_subst::parse;

use crate::{assert_expands, code};

#[test]
fn operands_nest() {
    assert_expands(&[("${a-${a-${a-unset}}}", "unset")]);
}

#[test]
fn parameters_can_be_numbers_and_symbols() {
    assert_expands(&[("${@:1:2}", "one two"), ("${10}${11}|$10", "|one0"), ("${#}${!}", "2")]);
}

#[test]
fn an_array_takes_one_subscript() {
    assert_expands(&[("${array[0]}", "abc")]);
    for source in ["${array[0][1]}", "${array[0][1][2]}", "${array[0][1][2] : 1 : 2}"] {
        assert_eq!(code(source), "subst::second-subscript");
    }
    assert_eq!(code("${1[0]}"), "subst::subscript-on-non-array");
}

#[test]
fn an_array_has_a_length_or_a_slice_but_not_both() {
    assert_expands(&[("${#array[@]}", "4"), ("${array[@] : 1 : 2}", "def ghi")]);
    assert_eq!(parse("${array[@] : 1 : 2}").diagnostics()[0].code(), "subst::blank-before-slice");
    assert_expands(&[("${array[@] \\\n: 1 : 2}", "def ghi")]);
    assert_eq!(code("${#array[@] : 1 : 2}"), "subst::operator-after-length");
}

#[test]
fn an_exclamation_mark_starts_a_reference_keys_or_names() {
    assert_expands(&[
        ("${!ref[0]}", "a.b c.d"),
        ("${!ref%.*}", "a.b c"),
        ("${!sparse[@]}", "2 5 9"),
        ("${!s*}|${!s@}", "s sparse sum|s sparse sum"),
    ]);
}
