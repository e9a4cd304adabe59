//! What the tree holds.

use chainl_sed::ast::{AddressKind, Case, PartKind, Substitution};
use chainl_sed::{Action, Span};

use crate::tree;

fn substitution(line: &str) -> Substitution {
    let Action::Substitute(it) = tree(line).commands.remove(0).action else { panic!("{line}") };
    *it
}

#[test]
fn a_span_has_no_blanks_or_separators_at_its_ends() {
    let source = " 1 , 2 ! p ; b ; s/a/b/ g ; { q } ; /a/ d ";
    let script = tree(source);
    let written: Vec<&str> = script.walk().map(|command| &source[command.span.range()]).collect();
    assert_eq!(written, ["1 , 2 ! p", "b", "s/a/b/ g", "{ q }", "q", "/a/ d"]);
    assert_eq!(script.commands[0].addresses[0].span, Span::new(1, 2));
    assert_eq!(&source[script.commands[4].addresses[0].span.range()], "/a/");
}

#[test]
fn addresses_are_typed() {
    let command = tree("2~3,+4!p").commands.remove(0);
    assert!(matches!(command.addresses[0].kind, AddressKind::Step { first: 2, step: 3, .. }));
    assert!(matches!(command.addresses[1].kind, AddressKind::Following { count: 4, .. }));
    assert!(command.negated);
}

#[test]
fn texts_are_decoded() {
    for (line, expected) in [
        (r"a  x\ty\qz", "x\tyqz\n"),
        (r"a\  x", "  x\n"),
        (r"a\⏎ x\⏎ y⏎p", " x\n y\n"),
        (r"a\x41", "x41\n"),
        (r"a\\x41", "A\n"),
        (r"a x\ty\", "x\\ty\n"),
        (r"a\", ""),
    ] {
        let Action::Append { text, .. } = tree(line).commands.remove(0).action else { panic!() };
        assert_eq!(text.as_bytes(), expected.as_bytes(), "{line}");
    }
}

#[test]
fn a_pattern_leads_back_to_the_script() {
    let regex = substitution(r"s,\(a\,\x41[\,]\),,I").regex;
    assert_eq!(regex.pattern.as_bytes(), br"\(a,A[\,]\)");
    assert_eq!(regex.pattern.span_of(4..5), Span::new(7, 11));
    assert_eq!((regex.groups, regex.ignore_case, regex.multiline), (Some(1), true, false));
}

#[test]
fn a_replacement_has_parts() {
    let it = substitution(r"s/\(a\)/\U\1\x26\&\/\n&/2gp");
    let [convert, group, literal, all] = &it.replacement[..] else { panic!("{it:?}") };
    assert!(matches!(convert.kind, PartKind::Convert { case: Case::Upper, .. }));
    assert!(matches!(group.kind, PartKind::Reference { group: 1, .. }));
    assert!(matches!(&literal.kind, PartKind::Literal { text, .. } if text.as_bytes() == b"&&/\n"));
    assert!(matches!(all.kind, PartKind::Reference { group: 0, .. }));
    assert_eq!(literal.span, Span::new(12, 22));
    assert_eq!((it.occurrence, it.global, it.print, it.execute), (Some(2), true, true, false));
}

#[test]
fn files_are_found_in_blocks() {
    let script = tree("1{r a⏎2{W b⏎s/x/y/w c⏎}}⏎R d");
    let read = script.walk().filter_map(|command| Some(command.file_read()?.as_bytes()));
    let written = script.walk().filter_map(|command| Some(command.file_written()?.as_bytes()));
    assert_eq!(
        (Vec::from_iter(read).concat(), Vec::from_iter(written).concat()),
        ("ad".into(), "bc".into())
    );
}

#[test]
fn only_the_first_two_bytes_make_a_script_quiet() {
    assert!(tree("#n⏎p").quiet);
    assert!(!tree(" #n⏎p").quiet);
}

#[cfg(feature = "serde")]
#[test]
fn json() {
    let script = tree("/a/I,$!{s/b/&c/w f⏎}");
    insta::assert_snapshot!(serde_json::to_string(&script).unwrap());
}
