//! Moving in the tree.

use chainl_shell::ast::{Command, SimpleCommand};
use chainl_shell::chainl::text::{Position, Unit};
use chainl_shell::index::{Node, Place};
use chainl_shell::parse;
use chainl_shell::visit::{Visitor, walk_script, walk_simple_command};

use crate::tree;

/// The name of a node's variant, and for a command or a part that of the one inside.
fn kind(place: Place<'_, '_>) -> String {
    let shown = match place.node() {
        Node::Command(command) => format!("{command:?}"),
        Node::Part(part) => format!("{part:?}"),
        node => format!("{node:?}"),
    };
    shown.split('(').next().unwrap().to_owned()
}

/// The path to the first `^` in `source`, or to its last `x`.
fn path(source: &str) -> String {
    let offset = source.find('^').or(source.rfind('x')).unwrap() as u32;
    let tree = parse(source).into_parts().0.unwrap();
    Vec::from_iter(tree.index().path_at(offset).into_iter().skip(1).map(kind)).join(" ")
}

#[test]
fn paths_lead_through_every_kind_of_nesting() {
    let cases = [
        (
            "a | b \"${c:-^}\"",
            "List Pipeline Simple Word DoubleQuoted Parameter Operation Word Literal",
        ),
        ("v=([x]=1)", "List Simple Assignment Word Array Element Subscript Arithmetic Reference"),
        ("((1 + -x))", "List Arithmetic Arithmetic Expression Expression Reference"),
        ("[[ a && ^ ]]", "List Conditional Condition Word Literal"),
        ("for x in a; do :; done", "List For Word Literal"),
        ("case a in b) ^;; esac", "List Case CaseItem List Simple Word Literal"),
        (
            "`a \\`^\\``",
            "List Simple Word Command List Simple Word Command List Simple Word Literal",
        ),
        ("if a; then\n  # ^\n  b\nfi", "List If Branch Comment"),
        ("# ^", "Comment"),
    ];
    for (source, expected) in cases {
        assert_eq!(path(source), expected, "{source}");
    }
}

#[test]
fn a_here_document_belongs_to_its_redirection_wherever_it_stands() {
    let expected = "List Simple Redirect HereDocument Word";
    assert_eq!(path("a <<E; { b\n^\nE\n}"), format!("{expected} Literal"));
    assert_eq!(path("a <<E; { b\n$(# ^\n)\nE\n}"), format!("{expected} Command Comment"));
}

#[test]
fn a_tree_with_faults_has_paths_too() {
    assert_eq!(path("if a; then\n  ^\n"), "List If Branch List Simple Word Literal");
    let options = chainl_shell::Options::default().with_mending(false);
    let tree = chainl_shell::parse_with("a <<E (\nbody\nE\n", &options).into_parts().0.unwrap();
    assert!(tree.index().path_at(9).iter().any(|it| matches!(it.node(), Node::HereDocument(_))));
}

#[test]
fn nodes_come_in_source_order() {
    let tree = tree("# one\n>two three # four\nfive");
    let index = tree.index();
    let leaves = index.nodes().filter(|place| place.children().next().is_none());
    let texts = Vec::from_iter(leaves.map(|place| tree.text(place.span())));
    assert_eq!(texts, ["# one", "two", "three", "# four", "five"]);
    assert_eq!(index.at(tree.source().len() as u32), None);
}

#[test]
fn nodes_outlive_the_index_and_a_cursor_finds_the_word_before_it() {
    let tree = tree("echo $fo");
    let node = tree.index().covering(chainl_shell::Span::at(8)).unwrap().node();
    assert_eq!(tree.text(node.span()), "$fo");
}

#[test]
fn a_visitor_can_ask_for_parents() {
    struct Commands<'a>(Vec<&'a SimpleCommand<'a>>);

    impl<'a> Visitor<'a> for Commands<'a> {
        fn visit_simple_command(&mut self, command: &'a SimpleCommand<'a>) {
            self.0.push(command);
            walk_simple_command(self, command);
        }
    }

    let tree = tree("a; b | c && ! d");
    let (index, mut commands) = (tree.index(), Commands(Vec::new()));
    walk_script(&mut commands, tree.script());
    let parents = commands.0.iter().map(|command| kind(index.parent(*command).unwrap()));
    assert_eq!(Vec::from_iter(parents), ["List", "Pipeline", "Pipeline", "Negated"]);
    assert_eq!(kind(index.parent(&commands.0[0].words[0]).unwrap()), "Simple");
    assert_eq!(index.parent(tree.script()), None);
}

#[test]
fn an_editor_position_finds_its_node() {
    let tree = tree("true\necho 🙂 $user");
    let index = tree.index();
    let offset = index.lines().offset(Position { line: 1, column: 9 }, Unit::Utf16).unwrap();
    assert_eq!(tree.text(index.at(offset).unwrap().span()), "$user");
}

#[test]
fn long_chains_need_no_deep_stack() {
    const LINKS: usize = 100_000;
    let chains = [
        format!("a{}", " && x=1".repeat(LINKS)),
        format!("let '1{}'", "+x".repeat(LINKS)),
        format!("if a; then b{}; fi", "; elif a; then x=1".repeat(LINKS)),
    ];
    let walk = move || {
        for source in chains {
            let tree = tree(&source);
            let index = tree.index();
            let commands = index.nodes().filter(|it| matches!(it.node(), Node::Command(_)));
            assert!(commands.count() > LINKS || source.starts_with("let"));
            assert_eq!(index.variables().len(), LINKS);
        }
        let source = format!("a {}{}", "{b,".repeat(LINKS), "}".repeat(LINKS));
        let tree = tree(&source);
        let [Command::Simple(command)] = tree.script().body.commands else { panic!() };
        assert_eq!(tree.index().braces(&command.words[1]).len(), LINKS);
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(walk).unwrap().join().unwrap();
}
