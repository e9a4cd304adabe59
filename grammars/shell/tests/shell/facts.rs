//! Declarations, braces, arithmetic in words, arrays and comments.

use chainl_shell::ast::word::{BraceForm, Subscript};
use chainl_shell::ast::{Command, Declared, Expression, Part};
use chainl_shell::facts::{ArrayKind, Declarer};
use chainl_shell::index::Node;
use chainl_shell::{Span, Tree};
use serde_json::{Value, json};

use crate::tree;

/// The flags, variables and other operands of the first declaration, by what their spans hold.
fn declared(source: &str) -> Option<String> {
    let tree = tree(source);
    let index = tree.index();
    let declaration = index.nodes().find_map(|place| match place.node() {
        Node::Command(Command::Simple(command)) => index.declaration(command),
        _ => None,
    })?;
    let flag = |it: &chainl_shell::facts::Flag| {
        format!("{}{}", if it.is_off { '+' } else { '-' }, tree.text(it.span))
    };
    let variable = |it: &Declared<'_>| {
        assert_eq!(tree.text(it.name_span), it.name);
        let subscript = it.subscript.map(|it| format!("[{}]", tree.text(it.span())));
        let operator = if it.append { "+=" } else { "=" };
        let value = it.value.map(|it| format!("{operator}<{}>", tree.text(it.span())));
        format!("{}{}{}", it.name, subscript.unwrap_or_default(), value.unwrap_or_default())
    };
    let others = declaration.others.iter().map(|word| format!("?{}", tree.text(word.span())));
    let all = declaration.flags.iter().map(flag).chain(declaration.variables.iter().map(variable));
    Some(Vec::from_iter(all.chain(others)).join(" "))
}

#[test]
fn declarations_give_their_flags_and_variables() {
    let cases = [
        ("local x=1 y z= w+=$a'b'", "x=<1> y z=<> w+=<$a'b'>"),
        ("declare -gA +x -- m=([k]=v) -r", "-g -A +x m=<([k]=v)> ?-r"),
        ("export \"PATH=$a:b\" 'q=1 2'3 r=\"\" \"s\"=t", "PATH=<$a:b> q=<1 2'3> r=<\"\"> s=<t>"),
        ("typeset a[i+1]=2 'b[k y]=3' c[$n]", "a[i+1]=<2> b[k y]=<3> c[$n]"),
        ("readonly \"$name=1\" x_$i=2 1a=3 a-b", "?\"$name=1\" ?x_$i=2 ?1a=3 ?a-b"),
        ("export -f greet", "-f ?greet"),
        ("export +x", "?+x"),
        ("declare -é\\üx", "-é -\\ü -x"),
        ("`local $'-r\\$\\\\x78'`", "-r -\\$ -\\\\x78"),
        ("a=1 command -p builtin \\local '-r' x", "-r x"),
        ("`local x=\\$y\\\\$z w`", "x=<\\$y\\\\$z> w"),
    ];
    for (source, expected) in cases {
        assert_eq!(declared(source).as_deref(), Some(expected), "{source}");
    }
    assert_eq!(declared("echo local x=1; command -v local; x=1"), None);
}

#[test]
fn a_declared_value_is_a_word_like_any_other() {
    let tree = tree("declare -Ar +r m=([k]=v) \"s=a \\\"b\" t=~/$(pwd) u");
    let [Command::Simple(command)] = tree.script().body.commands else { panic!() };
    let index = tree.index();
    let declaration = index.declaration(command).unwrap();
    assert_eq!(declaration.builtin, Declarer::Declare);
    assert_eq!(['A', 'r', 'x'].map(|flag| declaration.has(flag)), [true, false, false]);
    let [m, s, t] = Vec::from_iter(declaration.assignments())[..] else { panic!() };
    let [Part::Array(array)] = m.value.parts() else { panic!() };
    assert_eq!(array.elements[0].subscript.unwrap().key().unwrap().as_literal().unwrap(), "k");
    assert_eq!(s.value.static_value().unwrap(), &b"a \"b"[..]);
    assert!(t.value.has_tilde() && matches!(t.value.parts(), [Part::Literal(_), Part::Command(_)]));
}

fn braces(source: &str) -> Vec<String> {
    let tree = tree(source);
    let index = tree.index();
    let all = index.nodes().flat_map(|place| match place.node() {
        Node::Word(word) => index.braces(word),
        _ => Vec::new(),
    });
    let text = |span: &Span| tree.text(*span).to_string();
    all.map(|it| match &it.form {
        BraceForm::List { items, .. } => {
            format!("{}:{}", it.depth, Vec::from_iter(items.iter().map(text)).join("|"))
        }
        BraceForm::Numbers { first, last, step, width, .. } => {
            format!("{} is {first} {last} {step} {width}", text(&it.span))
        }
        BraceForm::Letters { first, last, step, .. } => format!("{first} {last} {step}"),
        other => panic!("{other:?}"),
    })
    .collect()
}

#[test]
fn braces_pair_as_in_bash() {
    let cases: [(&str, &[&str]); 13] = [
        (": a{b,,'c,d'$e}f{,}", &["0:b||'c,d'$e", "0:|"]),
        (": {a,b{c,{d,e}}}", &["0:a|b{c,{d,e}}", "1:c|{d,e}", "2:d|e"]),
        (
            ": {1..9..2} {-02..3..-1} {5..1..0}",
            &["{1..9..2} is 1 9 2 0", "{-02..3..-1} is -2 3 1 3", "{5..1..0} is 5 1 1 0"],
        ),
        (": {a..e} {Z..A..3}", &["a e 1", "Z A 3"]),
        (": {a} {} {a,b '{c,d}' \\{e,f} {g\\,h} ${i:-{j,k}}", &[]),
        (": {1..$n} {a..3} {1..2..x} {1.\"\".3} {'1'..3} {1..99999999999999999999}", &[]),
        (": {a},b} {{c,d} {e{f,g}}", &["0:a}|b", "0:c|d", "0:f|g"]),
        (": {},a} x{},b}", &["0:}|b"]),
        (": @({a,b}|c) {1\\\n..2}", &["0:a|b", "{1\\\n..2} is 1 2 1 0"]),
        ("v={a,b} w=({c,d}); for i in {e,f}; do :; done >{g,h}", &["0:c|d", "0:e|f", "0:g|h"]),
        ("declare -A m=(k {a,b}); m+=([k]={c,d}); n=([1]={e,f})", &["0:e|f"]),
        ("case {a,b} in {c,d}) [[ {e,f} ]] <<<{g,h};; esac", &[]),
        ("`: \\${a} \\$/{b,c}`", &["0:b|c"]),
    ];
    for (source, expected) in cases {
        assert_eq!(braces(source), expected, "{source}");
    }
}

fn bracketed(tree: &Tree<'_>, expression: Expression<'_>) -> String {
    let inner = |it| bracketed(tree, it);
    match expression {
        Expression::Assign(it) => format!("({} := {})", inner(it.target), inner(it.value)),
        Expression::Chain(it) => it.links.iter().fold(inner(it.first), |left, link| {
            format!("({left} {:?} {})", link.operator, inner(link.operand))
        }),
        Expression::Unary(it) => format!("({:?} {})", it.operator, inner(it.operand)),
        Expression::Group(it) => inner(it.inner),
        Expression::Word(word) => format!("<{}>", tree.text(word.span())),
        leaf => tree.text(leaf.span()).to_string(),
    }
}

#[test]
fn let_and_comparisons_hold_arithmetic() {
    let cases: [(&str, &[&str]); 6] = [
        (
            "let i++ \"n = $a * 2\" 'm[k]'+=1",
            &["(PostIncrement i)", "(n := (<$a> Multiply 2))", "(m[k] := 1)"],
        ),
        ("let -- -1", &["(Minus 1)"]),
        (
            "let a=2*(b+c) d=(e + f)*2",
            &["(a := (2 Multiply (b Add c)))", "(d := ((e Add f) Multiply 2))"],
        ),
        ("[[ n+1 -ge \"$(a)\" && b == c+d ]]", &["(n Add 1)", "<$(a)>"]),
        ("let 'a b' \"c $op d\"", &["<a b>", "<c $op d>"]),
        ("[ a+1 -eq 2 ]; echo let a", &[]),
    ];
    for (source, expected) in cases {
        let tree = tree(source);
        let index = tree.index();
        let all = index.nodes().filter_map(|place| match place.node() {
            Node::Word(word) => index.arithmetic(word)?.expression,
            _ => None,
        });
        assert_eq!(Vec::from_iter(all.map(|it| bracketed(&tree, it))), expected, "{source}");
    }
}

#[test]
fn a_subscript_is_a_key_too() {
    let tree = tree("m[some key]=${m[a-b]}${m[@]}");
    let keys = Vec::from_iter(tree.index().nodes().filter_map(|place| match place.node() {
        Node::Subscript(it) => {
            Some((matches!(it, Subscript::Index(_)), it.key().map(|key| tree.text(key.span()))))
        }
        _ => None,
    }));
    assert_eq!(keys, [(false, Some("some key".into())), (true, Some("a-b".into())), (false, None)]);
}

#[test]
fn declarations_and_lists_tell_an_array_s_kind() {
    let tree = tree(
        "local -A a=(k v) both f; a+=([k]=v); f=(1); declare -a b both; c=(1); read -ra d; mapfile -n 1 e; g[1]=1; h=()",
    );
    let index = tree.index();
    let kinds = ["a", "b", "c", "d", "e", "BASH_REMATCH", "h", "both", "f", "g"]
        .map(|it| index.array_kind(it));
    let (keys, numbers) = (Some(ArrayKind::Associative), Some(ArrayKind::Indexed));
    assert_eq!(
        kinds,
        [keys, numbers, numbers, numbers, numbers, numbers, numbers, None, None, None]
    );
}

#[test]
fn comments_belong_to_the_command_below_or_before() {
    let source = "#!/bin/sh\n#1\na #2\nb\n#lost\n\n  #3\n  #4\n  c; d & #5\ne | #6\n  #7\n  f\n\
        if g; then #none\n  h <<E #8\n#text\nE\n  i\nfi #9\ncase j in\n  #10\n  k) l ;; #11\nesac";
    let tree = tree(source);
    let index = tree.index();
    let shown = index.nodes().filter_map(|place| {
        let is_asked = matches!(
            place.node(),
            Node::Command(Command::Simple(_) | Command::If(_)) | Node::CaseItem(_)
        );
        let comments = is_asked.then(|| index.comments(place.span()))?;
        let above = Vec::from_iter(comments.above.iter().map(|it| it.text.to_string())).join("+");
        let after = comments.after.map(|it| it.text.to_string()).unwrap_or_default();
        Some(format!("{above}{}{after}", &tree.text(place.span())[..1]))
    });
    assert_eq!(Vec::from_iter(shown).join(" "), "1a2 b 3+4c d5 e6 7f i9 g h8 i 10k11 l11");
}

fn to_json(source: &str) -> Value {
    serde_json::to_value(tree(source)).unwrap()
}

#[test]
fn the_json_has_the_facts() {
    let source = "# why\ndeclare -A m=([k]=$v) n+=1 $o # so\nf() { let 'x[i]=-1' y=2**$p; }\nf {a,b} {1..3} ${m[a-b]}";
    let mut json = to_json(source);
    let key = &json["body"]["commands"][2]["words"][3]["parts"][0]["reference"]["subscript"]["key"];
    assert_eq!(*key, json!({"type": "Excerpt", "span": [91, 94], "text": "a-b"}));
    let tables = json.as_object_mut().unwrap().iter().skip(5).map(|(name, rows)| {
        let rows = rows.as_array().unwrap().iter().map(|row| format!("  {row}\n"));
        format!("{name}\n{}", String::from_iter(rows))
    });
    insta::assert_snapshot!(format!("{source}\n\n{}", String::from_iter(tables)));
}

#[test]
fn the_json_holds_each_expansion_once_and_arithmetic_has_its_usual_keys() {
    let nested =
        (0..40).fold("x".to_owned(), |inner, _| format!("local v=${{m[$(let w=$({inner}))]}}"));
    assert_eq!(
        serde_json::to_string(&tree(&nested)).unwrap().matches("\"SimpleCommand\"").count(),
        81
    );

    let formula = "a[i+1] = -b++ ? (c[@] ** 2) : 3 * d - 4";
    let usual = to_json(&format!("((   {formula}))"));
    let of_let = to_json(&format!("let '{formula}'"));
    assert_eq!(
        of_let["arithmetic"][0]["expression"],
        usual["body"]["commands"][0]["arithmetic"]["expression"]
    );
}
