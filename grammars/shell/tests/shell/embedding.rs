//! What a program that embeds the parser reads from a tree.

use chainl_shell::ast::{Command, Part, SimpleCommand};
use chainl_shell::visit::{Visitor, walk_script, walk_simple_command};
use chainl_shell::{ToSource, Tree, parse};

use crate::tree;

/// The source text of each command's name.
struct Names<'s>(&'s str, Vec<&'s str>);

impl<'a> Visitor<'a> for Names<'_> {
    fn visit_simple_command(&mut self, command: &'a SimpleCommand<'a>) {
        self.1.extend(command.words.first().map(|name| &self.0[name.span().range()]));
        walk_simple_command(self, command);
    }
}

#[test]
fn the_visitor_reaches_every_command_once() {
    let source = r#"
        v[$(c0)]=$(c1) w=($(c2) [$(c3)]=x) c4 "${v:-$(c5)}" `c6 \`c7\`` >$(c8) <(c9) | c10 && ! c11 &
        if c12; then c13; elif c14; then c15; else time c16; fi 2>$(c17)
        while c18; do (c19); done; f() { c20; }; coproc n { c21; }
        for i in $(c22); do c23; done; select i in $(c24); do c25; done
        for (($(c26); $(c27); $(c28))); do c29; done; (( 1 + $(c30) ))
        case $(c31) in $(c32) | @($(c33))) c34;; esac
        [[ ! $(c35) && ( -f $(c36) || $(c37) == $(c38) ) ]]
        c39 ${v/$(c40)/$(c41)} ${v:$(c42):$(c43)} $(($(c44))) ${ c45; } <<E <<'F'
$(c46)
E
$(quoted)
F
"#;
    let mut names = Names(source, Vec::new());
    walk_script(&mut names, tree(source).script());
    names.1.sort_by_key(|name| name[1..].parse::<u32>().unwrap());
    assert_eq!(names.1, (0..47).map(|number| format!("c{number}")).collect::<Vec<_>>());
}

#[test]
fn comments_are_kept_in_source_order() {
    let source = "#1\na b#no '#no' $# $(c #2\n) `d #3` <<E #4\n#no\nE\nv=(#5\n)\n[[ #6\na ]]";
    let tree = tree(source);
    let comments = tree.script().comments;
    let texts: Vec<String> = comments.iter().map(|comment| comment.text.to_string()).collect();
    assert_eq!(texts, ["1", "2", "3", "4", "5", "6"]);
    for comment in comments {
        assert_eq!(source[comment.span.range()], format!("#{}", comment.text));
    }
}

#[test]
fn a_redirection_finds_its_here_document() {
    let tree = tree("a <<A >f <<-\"B\"\n$x\nA\n\t$y\n\tB\n");
    let [Command::Simple(simple)] = tree.script().body.commands else { panic!() };
    let documents = simple.redirects.iter().map(|redirect| tree.script().here_document(redirect));
    let [Some(first), None, Some(second)] = documents.collect::<Vec<_>>()[..] else { panic!() };
    assert!(matches!(first.body.parts(), [Part::Variable(_), Part::Literal(_)]));
    assert_eq!(second.body.as_literal().unwrap(), "\t$y\n");
    assert!(second.quoted && second.strips_tabs && second.delimiter == "B");
}

#[test]
fn a_word_without_expansions_has_a_static_value() {
    let tree = tree(r#"a\ b'c'"d\"" $'\x41' "$e" $(f)"#);
    let [Command::Simple(simple)] = tree.script().body.commands else { panic!() };
    let values: Vec<_> = simple.words.iter().map(|word| word.static_value()).collect();
    assert_eq!(values, [Some(b"a bcd\"".into()), Some(b"A".into()), None, None]);
}

#[test]
fn a_tree_that_owns_its_source_goes_to_another_thread() {
    let tree: Tree<'static> = parse(String::from("a `b \\`c\\``")).into_result().unwrap();
    let printed = std::thread::spawn(move || tree.to_string()).join().unwrap();
    assert_eq!(printed, "a `b \\`c\\``\n");
}

#[test]
fn printing_keeps_bytes_and_display_replaces_them() {
    let tree = parse(b"a caf\xe9").into_result().unwrap();
    assert_eq!(tree.to_source(), b"a caf\xe9\n");
    assert_eq!(tree.to_string(), "a caf\u{fffd}\n");
}

#[test]
fn printing_keeps_what_the_start_and_the_end_of_a_script_mean() {
    assert_eq!(
        parse("#!/bin/sh\na | # b\nc\\").tree().unwrap().to_string(),
        "#!/bin/sh\n# b\na | c\\"
    );
    for source in [&b"\n\xfe\xff\n"[..], b"\na\0\n", b"\n#!/bin/bats\n"] {
        assert_eq!(parse(source).tree().unwrap().to_source(), source);
    }
}

#[test]
fn printing_does_not_make_tokens_of_text() {
    for source in ["a \\", "> f if\n", "a $(!; ) $( ( b; ))\n", "a+ () ((1))\n", "a << -\n-\n"] {
        assert_eq!(tree(source).to_string(), source);
    }
}
