//! Dotenv files.

use std::collections::BTreeMap;

use chainl_subst::{Diagnostic, ExpandOptions, dotenv};

use crate::variables;

/// Each key as `key<value>`, and all diagnostics.
fn read(source: &str) -> (String, Vec<Diagnostic>) {
    let (file, faults) = dotenv::parse(source).into_parts();
    let (values, later) = file.unwrap().values(&variables()).into_parts();
    (shown(values.unwrap_or_default()), [faults, later].concat())
}

fn shown(values: dotenv::Values) -> String {
    values.to_strings().iter().map(|(key, value)| format!("{key}<{value}>")).collect()
}

#[track_caller]
fn assert_reads(cases: &[(&str, &str)]) {
    for (source, wanted) in cases {
        assert_eq!(read(source), (wanted.to_string(), vec![]), "{source}");
    }
}

#[test]
fn reads_lines_as_people_write_them() {
    assert_reads(&[
        ("", ""),
        ("\u{feff}A=1\n\u{feff}B=2", "A<1>B<2>"),
        ("# note\n\n  A=1\nexport B = two words  \n\texport\tC=\nexport A", "A<1>B<two words>C<>"),
        ("A=1 # note\nB=#fff\nC=a#b\nD= # note\nE='x'# note", "A<1>B<#fff>C<a#b>D<>E<x>"),
        ("export=1\nexported=2\nA==b=\nexported=3", "export<1>exported<3>A<=b=>"),
        (r#"A=it's "x" C:\new\ $(a) `b`"#, r#"A<it's "x" C:\new\ $(a) `b`>"#),
    ]);
}

#[test]
fn quotes_hold_blanks_comments_and_lines() {
    assert_reads(&[
        ("A=' $n # \\n\"'\nB='1\n2'", "A< $n # \\n\">B<1\n2>"),
        ("A=\" $n # '\n\\n\\t\\\\\\\"\\$n\\d \\\nz\"", "A< 3 # '\n\n\t\\\"$n\\d z>"),
        ("A='it\\'s'\nB='it'\\''s'\nC='C:\\'", r"A<it's>B<it's>C<C:\>"),
    ]);
}

#[test]
fn any_line_ends_and_a_byte_order_mark_give_the_same() {
    let lines = ["A=1", "# note", "B=\"2", "3\"", "C='4", "5' # note", ""];
    for source in [lines.join("\r\n"), lines.join("\r"), format!("\u{feff}{}", lines.join("\n"))] {
        assert_reads(&[(&source, "A<1>B<2\n3>C<4\n5>")]);
    }
}

#[test]
fn references_read_earlier_keys_and_then_what_is_inherited() {
    assert_reads(&[
        ("A=$n\nn=${n}4\nB=\"${n%4}$n ${u:-x}\"", "A<3>n<34>B<334 x>"),
        (r"A=$\$n $$\$n $$$n\", r"A<$$n $$n $3\>"),
        ("A=${v:=1}\nB=$v", "A<1>B<1>"),
        ("A=$2y$10$$n \\$n\nB='$A'\nC=$B", "A<$2y$10$n $n>B<$A>C<$A>"),
    ]);
}

#[test]
fn an_override_goes_before_the_file() {
    let file = dotenv::parse("A=${u?}\nB=$A$C").into_result().unwrap();
    let overrides = BTreeMap::from([("A", "1"), ("C", "2")]);
    let values = file.values_with(&variables(), &overrides, &ExpandOptions::default());
    assert_eq!(shown(values.into_result().unwrap()), "A<1>B<12>");
}

#[test]
fn a_faulty_line_costs_no_other() {
    let (file, faults) = dotenv::parse("A=1\nB 2\nC=${x\n=4\nE='5' 5\nF=6}").into_parts();
    let file = file.unwrap();
    assert_eq!(Vec::from_iter(file.entries().iter().map(|entry| entry.key)), ["A", "C", "F"]);
    assert_eq!(faults.len(), 4);
}

#[test]
fn a_no_break_space_is_named_where_a_blank_would_be_dropped() {
    for source in ["A=\u{a0}1", "A=1\u{a0}", "A=1\u{a0}# note"] {
        assert_eq!(
            Vec::from_iter(read(source).1.iter().map(Diagnostic::code)),
            ["dotenv::typographic"]
        );
    }
    assert_reads(&[("A=1\u{a0}kg “net”", "A<1\u{a0}kg “net”>")]);
}

#[test]
fn values_that_double_meet_the_budget() {
    let file = dotenv::parse(format!("A=x\n{}", "A=$A$A\n".repeat(64))).into_result().unwrap();
    let options = ExpandOptions::default().with_output_budget(1 << 20);
    let error =
        file.values_with(&variables(), &BTreeMap::<&str, &str>::new(), &options).into_result();
    assert_eq!(error.unwrap_err().code(), "limit::expand-output");
}

#[test]
fn faults_are_shown_in_the_file() {
    let sources = [
        "A=1\r\nPORT: 80\r\n",
        "MY KEY=1",
        "A=first line\nsecond\n",
        "2FA=on",
        "// note",
        "app.port=80",
        "A=\"open\nB=2\n",
        "A=\"open\nB=\"closed\"\n",
        "A=\"say \"hi\"\"",
        "A=“curly”",
        "A=\"C:\\Users\\\"\nB=2",
        "A=$B\nB=2",
        "\u{feff}HOST=db\nURL=\"a\\n${HSOT}\"",
        "A=\"\\t${B:?is needed}\"",
        "A=${B:-x\nC=}",
    ];
    let shown = sources.iter().flat_map(|source| {
        let faults = read(source).1;
        assert!(!faults.is_empty(), "{source}");
        faults.into_iter().map(|fault| fault.with_source(".env", *source).render())
    });
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!("dotenv", Vec::from_iter(shown).join("\n"));
    });
}
