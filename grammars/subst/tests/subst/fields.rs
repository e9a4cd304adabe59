//! Turning words into arguments. Each expected list is what `bash -f` gives, unless a test says
//! otherwise.

use std::io;

use chainl_subst::{
    Diagnostic, ExpandOptions, Options, expand_words, parse_words, parse_words_with,
};

use crate::variables;

/// Each argument in `<>`.
fn shown(
    source: &str,
    ifs: Option<&str>,
    options: &ExpandOptions<'_>,
) -> Result<String, Diagnostic> {
    let mut variables = variables();
    variables.extend([("path", "/a::/b c :".into()), ("PWD", "/a b".into())]);
    variables.extend(ifs.map(|ifs| ("IFS", ifs.into())));
    let fields = parse_words(source).into_result()?.expand_with(&variables, options)?;
    Ok(fields.to_strings().iter().map(|field| format!("<{field}>")).collect())
}

#[track_caller]
fn assert_fields(ifs: Option<&str>, cases: &[(&str, &str)]) {
    for (source, wanted) in cases {
        assert_eq!(
            shown(source, ifs, &ExpandOptions::default()).as_deref(),
            Ok(*wanted),
            "{source}"
        );
    }
}

fn code(source: &str) -> &'static str {
    expand_words(source, &variables()).expect_err(source).code()
}

#[test]
fn quotes_keep_text_together_and_are_removed() {
    assert_fields(
        None,
        &[
            (r#"$s "$s" '$s' \$s a\ b $'\t'"#, "<a.b><c.d><a.b c.d><$s><$s><a b><\t>"),
            (r#"$empty $u "" "$u" ''$empty"#, "<><><>"),
            (r#"${u:-a b} ${u:-"a b"} "${u:-'a b'}" ${u:-""}"#, "<a><b><a b><'a b'><>"),
            ("a#b #c\nd \\\n e", "<a#b><d><e>"),
            ("", ""),
        ],
    );
}

#[test]
fn only_what_was_expanded_is_split() {
    assert_fields(
        Some(":"),
        &[("a:b $path", "<a:b></a><></b c >"), ("x${path}y", "<x/a><></b c ><y>")],
    );
    assert_fields(Some(": "), &[("$path", "</a><></b><c>")]);
    assert_fields(Some(""), &[("$path ${list[*]}", "</a::/b c :><ab><c d><4>")]);
    assert_fields(Some("1"), &[("$((n * 104))", "<3><2>")]);
    assert_fields(Some("À"), &[("$accents", "<é><ß>")]);
}

#[test]
fn a_quoted_list_keeps_its_elements() {
    assert_fields(
        Some(",. "),
        &[
            (r#""$@" "x${list[@]}y" "$*""#, "<one><two><xab><c d><4y><one,two>"),
            (r#""${u[@]}" "${u[@]}$empty" "${u[*]}" "${u[@]}"''"#, "<><>"),
            (
                r#""${list[@]:1}" "${list[@]/#/-}" "${!sparse[@]}""#,
                "<c d><4><-ab><-c d><-4><2><5><9>",
            ),
            (r#"${list[@]+"${list[@]}"} "${!each}""#, "<ab><c d><4><ab><c d><4>"),
        ],
    );
}

#[test]
fn braces_come_first() {
    assert_fields(
        None,
        &[
            ("a{b,c{d,}}{1..2}", "<ab1><ab2><acd1><acd2><ac1><ac2>"),
            ("{08..12..2} {c..a} {1..-1}", "<08><10><12><c><b><a><1><0><-1>"),
            (r#"{a} {} "{a,b}" {a\,b} {1..$n} {,}"#, "<{a}><{}><{a,b}><{a,b}><{1..3}>"),
            ("$s{um,.} {$((n++)),$n}", "<1+2><a.b><c.d.><3><4>"),
        ],
    );
}

#[test]
fn a_tilde_is_a_directory_that_is_not_split() {
    assert_fields(
        None,
        &[
            (r#"~ ~+/x "~" ~"/x" a~ {~,b}/c"#, "</home/ada></a b/x><~><~/x><a~></home/ada/c><b/c>"),
            ("a=~:~/x --b=~", "<a=/home/ada:/home/ada/x><--b=~>"),
        ],
    );
}

#[test]
fn only_a_handler_knows_the_home_of_a_user() {
    let homes = ExpandOptions::default()
        .with_home_directories(|name| (name == b"bo").then(|| "/b o".into()));
    assert_eq!(shown("~bo/x ~cy", None, &homes).unwrap(), "</b o/x><~cy>");
    assert_fields(None, &[("~root", "<~root>")]);
}

#[test]
fn only_a_handler_expands_a_glob() {
    assert_fields(None, &[("* $op [ab]", "<*><*><[ab]>")]);
    let echo =
        ExpandOptions::default().with_globs(|pattern| Ok(vec![pattern.to_vec(), "+".into()]));
    assert_eq!(
        shown(r#"'[a]'* $op "$op" [ \? @(a)"#, None, &echo).unwrap(),
        r"<\[a\]*><+><*><+><*><[><?><@(a)><+>"
    );
    let failing = ExpandOptions::default().with_globs(|_| Err(io::Error::other("no")));
    assert_eq!(shown("a *", None, &failing).unwrap_err().code(), "subst::glob-failed");
}

#[test]
fn no_command_is_run_and_no_operator_passes() {
    for source in ["$(a)", "\"`a`\"", "${u:-$(a)}"] {
        assert_eq!(code(source), "subst::command", "{source}");
    }
    for source in ["a; b", "a|b", "a >b", "a &", "(a)", "a )"] {
        assert_eq!(code(source), "subst::operator", "{source}");
    }
    assert!(expand_words("<(a)", &variables()).is_err());
}

#[test]
fn what_is_kept_is_one_argument() {
    let words = parse_words_with("$s ${u:-a b}", &Options::default().with_only(["s"]));
    let fields = words.into_result().unwrap().expand(&variables()).unwrap();
    assert_eq!(fields.to_strings(), ["a.b", "c.d", "${u:-a b}"]);
}

#[test]
fn too_many_words_are_refused_before_any_is_made() {
    let no_steps = ExpandOptions::default().with_step_budget(100);
    for source in
        ["{1..9999999999}", "{-9223372036854775807..9223372036854775807}", &"{a,b}".repeat(100)]
    {
        assert_eq!(shown(source, None, &no_steps).unwrap_err().code(), "limit::expand-output");
    }
    let within =
        |bytes| shown("{10..19}", None, &ExpandOptions::default().with_output_budget(bytes));
    assert!(within(30).is_ok() && within(29).is_err());
}

#[test]
fn braces_nest_up_to_the_limit() {
    let nest = |levels| ["{a,".repeat(levels), "b".into(), "}".repeat(levels)].concat();
    assert_eq!(expand_words(nest(250), &variables()).unwrap().as_slice().len(), 251);
    assert_eq!(code(&nest(5000)), "limit::nesting");
}
