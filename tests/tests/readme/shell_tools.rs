{
use chainl_shell::ast::{Command, Part};
use chainl_shell::chainl::text::Unit;
use chainl_shell::index::Node;

let source = "# Count them.\ndeclare -A seen=([a-b]=1) # so far\nlet n+=${seen[a-b]}\ntouch {a,b{1..3}}";
let tree = chainl_shell::parse(source).into_result()?;
let index = tree.index();
let [Command::Simple(declare), Command::Simple(count), Command::Simple(touch)] = tree.script().body.commands
else { panic!() };

let path = index.path_at(56); // the script, its list, `let`, a word, and the `${...}` in that
assert!(matches!(path[4].node(), Node::Part(Part::Parameter(_))));
assert_eq!(index.parent(&count.words[1]), Some(path[2]));
assert_eq!(index.nodes().filter(|it| matches!(it.node(), Node::Comment(_))).count(), 2);
assert_eq!(index.lines().position(56, Unit::Utf16).line, 2);
use chainl_shell::ast::Expression;
use chainl_shell::facts::ArrayKind;

let declaration = index.declaration(declare).unwrap();
assert!(declaration.has('A') && declaration.assignments().all(|it| it.name == "seen"));

let braces = index.braces(&touch.words[1]); // flat: each has its depth
assert_eq!((tree.text(braces[1].span), braces[1].depth), ("{1..3}".into(), 1));

let Node::Subscript(subscript) = index.path_at(63)[6].node() else { panic!() };
assert_eq!(subscript.key().unwrap().as_literal().unwrap(), "a-b");
assert_eq!(index.array_kind("seen"), Some(ArrayKind::Associative));

let arithmetic = index.arithmetic(&count.words[1]).unwrap(); // also beside `-eq` in `[[ ]]`
assert!(matches!(arithmetic.expression, Some(Expression::Assign(_))));

let comments = index.comments(declare.span);
assert_eq!([comments.above[0].text, comments.after.unwrap().text], [" Count them.", " so far"]);

let uses = index.variables().iter().map(|it| format!("{:?} {}", it.access, it.name)); // or `functions`
assert_eq!(Vec::from_iter(uses), ["Set seen", "Update n", "Read seen"]);
let mut editor = index.editor();
editor.replace(touch.words[0].span(), "mkdir -p")?; // code
editor.replace_with_text(touch.words[1].span(), "Bob's $5")?; // text that stands for itself
assert_eq!(editor.replace(touch.span, ":").unwrap_err().code(), "edit::overlap");
assert!(editor.apply()?.ends_with(br"mkdir -p 'Bob'\''s $5'"));
}
