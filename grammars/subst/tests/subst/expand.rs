//! Expansion. Each expected text is what bash 5.2 gives, unless a test says otherwise.

use std::collections::HashMap;
use std::io;

use chainl_subst::{Environment, ExpandOptions, Options, Value, parse, parse_with};

use crate::{assert_expands, code, expand_with, variables};

#[test]
fn gives_what_bash_gives() {
    let lines = include_str!("expansions.txt").lines();
    let cases = lines.filter(|line| !line.is_empty() && !line.starts_with('#'));
    assert_expands(&Vec::from_iter(cases.map(|line| line.split_once("  =>  ").expect(line))));
}

#[test]
fn arithmetic_works_in_a_pattern_although_bash_refuses_it_in_a_here_document() {
    assert_expands(&[("${list[2]%$((2 + 2))}", "")]);
}

#[test]
fn an_associative_array_is_in_the_order_of_its_keys() {
    assert_expands(&[
        ("${!map[@]}|${map[@]}|${map[@]:2}", "a ]b k|5 v|v"),
        ("${map[@]@A}", r#"declare -A map=(["a ]b"]="5" [k]="v" )"#),
    ]);
}

#[test]
fn assignments_are_returned() {
    let template = parse("${new:=x} $((n += 2, grid[1] = 7))").into_result().unwrap();
    let expansion = template.expand(&variables()).unwrap();
    let wanted = [
        ("grid".to_owned(), Value::Indexed([(1, "7".into())].into())),
        ("n".to_owned(), "5".into()),
        ("new".to_owned(), "x".into()),
    ];
    assert_eq!(expansion.assignments(), &wanted.into());
}

#[test]
fn warnings_leave_a_result() {
    for (source, text, wanted) in [
        ("<${list[-4]}>", "<>", "subst::no-such-element"),
        ("<${map[$empty]}>", "<>", "subst::no-such-element"),
        (r#"${u:-$s"um"}"#, "1+2", "subst::joined-name"),
    ] {
        let expansion = parse(source).into_result().unwrap().expand(&variables()).unwrap();
        assert_eq!(
            (expansion.to_string().as_str(), expansion.warnings()[0].code()),
            (text, wanted)
        );
    }
}

#[test]
fn nounset_refuses_only_what_is_read_without_a_test() {
    let options = ExpandOptions::default().with_nounset(true);
    for source in ["$u", "$3", "${#u}", "${u%x}", "${u:1}", "${u@Q}", "${list[7]}", "$((u + 1))"] {
        assert_eq!(expand_with(source, &options).unwrap_err().code(), "subst::unset", "{source}");
    }
    let allowed = "${u-}${u:+x}${u[@]}$empty${s:-$u}$((0 && u))$((v = 1))";
    assert_eq!(expand_with(allowed, &options).unwrap(), "a.b c.d01");
}

#[test]
fn only_the_templates_own_commands_reach_the_handler() {
    assert_eq!(code("$(date)"), "subst::command");
    assert_eq!(code("`date`"), "subst::command");
    assert_expands(&[("${n:-$(date)}", "3")]);
    let options = ExpandOptions::default().with_commands(|text| match text {
        b"fail" => Err(io::Error::other("no")),
        _ => Ok([b"<\0", text, b">\n\n"].concat()),
    });
    assert_eq!(expand_with(r"$(a ')') `b \$c`", &options).unwrap(), "<a ')'> <b $c>");
    assert_eq!(expand_with("$(fail)", &options).unwrap_err().code(), "subst::command-failed");
    for reader in ["$((v))", "${!v}", "${v@P}"] {
        let error = expand_with(&format!(r"${{v:=list[\$(x)]}}{reader}"), &options).unwrap_err();
        assert_eq!(error.code(), "subst::command", "{reader}");
    }
}

#[test]
fn bytes_that_are_not_utf8_count_as_characters() {
    let template = parse(b"\xff${#v} ${v:1:1} ${v#?} ${v^^} ${v@Q}").into_result().unwrap();
    let expansion = template.expand(&HashMap::from([("v", &b"\xe9\xc3\xa9a"[..])])).unwrap();
    let wanted = b"\xff3 \xc3\xa9 \xc3\xa9a \xe9\xc3\x89A $'\\351\xc3\xa9a'";
    assert_eq!(expansion.as_bytes(), wanted);
}

#[test]
fn angles_replace_braces() {
    let source = r"${s} $<s%.*> $<u:-$<n>\>> $((n > 1)) $<list[$((n >> 1))]>";
    let template = parse_with(source, &Options::default().with_angles(true)).into_result().unwrap();
    assert_eq!(template.expand(&variables()).unwrap().to_string(), "${s} a.b c 3> 1 c d");
    assert_eq!(template.to_string(), source);
}

#[test]
fn the_first_of_two_sources_hides_the_environment() {
    let template = parse("$CARGO_PKG_NAME $CARGO_PKG_VERSION").into_result().unwrap();
    let sources = (HashMap::from([("CARGO_PKG_VERSION", "mine")]), Environment);
    assert_eq!(template.expand(&sources).unwrap().to_string(), "chainl-subst mine");
}

#[test]
fn lists_the_variables_that_are_read() {
    for (source, wanted) in [
        (r"$a ${b:-$a${c#$d}} \$e $(f $g) ${!h} ${!i*}", "a b c d h"),
        ("${#a[i]} ${!b[@]} ${c:j:$k} $@ ${10}", "a i b c j k @ 10"),
        ("$((a = b, c += 1, d[e] = f++))", "b c e f"),
        ("$((a $op b + slot_$k + 16#ff))", "a op b k"),
    ] {
        let template = parse(source).into_result().unwrap();
        let names = Vec::from_iter(template.variables().iter().map(|read| read.value.to_string()));
        assert_eq!(names.join(" "), wanted);
    }
}
