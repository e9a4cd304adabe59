use chainl_embedded::{Host, Span};

use crate::{place, sound, workflow};

fn in_yaml(value: &str, old: &str, new: &str) -> Option<String> {
    let source = workflow("runs-on: linux", value);
    let document = sound(&source, Host::Actions);
    document.quote(place(&document, old), new)
}

#[test]
fn text_is_spelt_for_its_style() {
    for (value, new, expected) in [
        ("a old b", r#"'\""#, Some(r#"'\""#)),
        ("a old b", "c: d", None),
        ("a old b", "# c", None),
        ("'a old b'", "'c'", Some("''c''")),
        ("\"a old b\"", "\"\\\n", Some(r#"\"\\\n"#)),
        ("|\n          a old b", "c\n d", Some("c\n           d")),
        (">\n          a old b", "c\nd", Some("c\n\n          d")),
    ] {
        assert_eq!(in_yaml(value, "old", new).as_deref(), expected, "{value}");
    }
}

#[test]
fn an_expression_is_kept_or_nothing_is_written() {
    assert_eq!(in_yaml("'a [${{ ''b'' }}'", "[\x1a", "[ \x1a").unwrap(), "[ ${{ ''b'' }}");
    assert_eq!(in_yaml("a [${{ b }}", "[\x1a", "["), None);
}

#[test]
fn a_dockerfile_loses_no_line() {
    let source = "RUN a \\\r\n# note\r\n b\r\nCMD [\"c\"]\r\nRUN <<E\r\nd\r\nE\r\n";
    let document = sound(source, Host::Dockerfile);
    let quote = |old, new| document.quote(place(&document, old), new);
    assert_eq!([quote("a  b", "x"), quote("b", "x\ny"), quote("b", "\\")], [None, None, None]);
    assert_eq!([quote("c", "\"").unwrap(), quote("d", "x\ny").unwrap()], ["\\\"", "x\r\ny"]);
    assert_eq!(document.quote(Span::new(0, 3), "CMD"), None);
}
