//! bash itself reads back the text that an edit has quoted, and expands the braces that are found.

use std::io::Write;
use std::process::{Command, Stdio};

use chainl_shell::ast::word::{BraceExpansion, BraceForm};
use chainl_shell::edit::Editor;
use chainl_shell::index::Node;
use chainl_shell::{Diagnostic, Span, parse};

/// The scripts here only print.
fn printed_by_bash(script: &[u8]) -> String {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(script).unwrap();
    let output = Command::new("bash").arg(file.path()).stdin(Stdio::null()).output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

fn random_text(random: &mut fastrand::Rng, pieces: &[&str], longest: usize) -> String {
    (0..random.usize(..=longest)).map(|_| random.choice(pieces).copied().unwrap()).collect()
}

/// Each prints what stands at `@`, between `<` and `>`, and a newline.
const PLACES: [&str; 28] = [
    r"printf '<%s>\n' @",
    r"printf '<%s>\n' $none@",
    r"printf '%s\n' '<@>'",
    r"printf '%s\n' $'\74@>'",
    r#"printf '%s\n' "<$none@>""#,
    r#"v=@; printf '<%s>\n' "$v""#,
    r#"v=(@); printf '<%s>\n' "${v[0]}""#,
    r#"printf '%s\n' "<${none:-@}>""#,
    r#"v=x; printf '%s\n' "<${v/x/@}>""#,
    r#"printf '%s\n' "$(printf '<%s>' @)""#,
    r#"v=`printf '<%s>' @`; printf '%s\n' "$v""#,
    r#"printf '%s\n' "`printf %s \"<@>\"`""#,
    r#"v=`printf %s "\`printf %s '<@>'\`"`; printf '%s\n' "$v""#,
    r#"printf '%s\n' "<${none:-"@"}>""#,
    r#"printf '%s\n' "`printf %s "<@>"`""#,
    r#"printf '<%s>\n' ${none:-@}"#,
    r#"v=$(printf 'x%s.' '@'); w=${v#x}; printf '<%s>\n' "${w%.}""#,
    r#"declare -A m=(); m[k@]=1; k=${!m[*]}; printf '<%s>\n' "${k#k}""#,
    r#"HOME='<'; printf '%s>\n' ~/@ | sed '1s,/,,'"#,
    "v=x; cat <<END\n<${v/x/@}>\nEND",
    "v=x; cat <<END\n<${v/x/\"@\"}>\nEND",
    "cat <<END\n<${none:-\"@\"}>\nEND",
    "cat <<END\n<$none@>\nEND",
    "cat <<'END'\n<@>\nEND",
    "cat <<END\n<${none:-@}>\nEND",
    "cat <<END\n$(printf %s '<@>')\nEND",
    "cat <<END\n`printf '<%s>' @`\nEND",
    "v=`cat <<END\n<@>\nEND\n`; printf '%s\\n' \"$v\"",
];

/// Replaces the `@`, which stands in the script after the last `-c` if there is one.
fn fill(editor: &mut Editor<'_>, text: &str) -> Result<(), Diagnostic> {
    let index = editor.index();
    let source = index.tree().source();
    let at = source.iter().position(|byte| *byte == b'@').unwrap() as u32;
    match index.path_at(at).iter().map(|place| place.node()).find(|it| matches!(it, Node::Word(_)))
    {
        Some(Node::Word(word)) if source.starts_with(b"bash -c") => {
            editor.edit_script(word, |inner| fill(inner, text))
        }
        _ => editor.replace_with_text(Span::new(at, at + 1), text),
    }
}

#[test]
fn text_comes_out_of_every_place_as_it_went_in() {
    const PIECES: [&str; 28] = [
        "a", "1", " ", "\n", "\t", "'", "\"", "\\", "\\", "`", "$", "$v", "$(", "<(", "(", ")",
        "{", "}", "*", "~", "#", "&", "/", "!", "é", "{a,b}", "{1..2}", ";",
    ];
    let in_single = |script: &str| format!("bash -c '{}'", script.replace('\'', r"'\''"));
    let in_double = |script: &str| {
        let escaped = ['\\', '$', '`', '"'].iter().fold(script.to_owned(), |text, special| {
            text.replace(*special, &format!("\\{special}"))
        });
        format!("bash -c \"{escaped}\"")
    };
    let mut random = fastrand::Rng::with_seed(1);
    for place in PLACES {
        for source in [place.to_owned(), in_single(place), in_single(&in_double(place))] {
            let tree = parse(&source).into_result().unwrap();
            let (index, mut scripts, mut expected) = (tree.index(), Vec::new(), String::new());
            for _ in 0..if source == place { 60 } else { 10 } {
                let (text, mut editor) = (random_text(&mut random, &PIECES, 6), index.editor());
                fill(&mut editor, &text).unwrap();
                scripts.push(editor.apply().unwrap());
                expected += &format!("<{text}>\n");
            }
            let printed = printed_by_bash(&scripts.join(&b'\n'));
            let mut lines = printed.lines().zip(expected.lines());
            assert!(printed == expected, "{source}: {:?}", lines.find(|(got, due)| got != due));
        }
    }
}

/// The words that `span` of `word` becomes, by the `braces` in it.
fn expanded(word: &str, span: Span, braces: &[BraceExpansion]) -> Vec<String> {
    let Some(first) = braces.iter().find(|it| span.contains(it.span)) else {
        return vec![word[span.range()].to_owned()];
    };
    let steps = |first: i64, last: i64, step: u64| {
        let distances = (0..=first.abs_diff(last)).step_by(step as usize);
        distances.map(move |distance| first + distance as i64 * (last - first).signum())
    };
    let middles: Vec<String> = match first.form {
        BraceForm::List { ref items, .. } => {
            items.iter().flat_map(|it| expanded(word, *it, braces)).collect()
        }
        BraceForm::Numbers { first, last, step, width, .. } => {
            steps(first, last, step).map(|it| format!("{it:0width$}")).collect()
        }
        BraceForm::Letters { first, last, step, .. } => steps(first as i64, last as i64, step)
            .map(|it| char::from(it as u8).to_string())
            .collect(),
        _ => unreachable!("there are three forms"),
    };
    let head = &word[span.start as usize..first.span.start as usize];
    let tails = expanded(word, Span::new(first.span.end, span.end), braces);
    middles
        .iter()
        .flat_map(|middle| tails.iter().map(move |tail| format!("{head}{middle}{tail}")))
        .collect()
}

#[test]
fn braces_expand_as_in_bash() {
    const PIECES: [&str; 16] =
        ["{", "{", "{", "}", "}", "}", ",", ",", "..", "a", "c", "1..3", "02", "-", "'{'", "\\}"];
    let (mut random, mut found) = (fastrand::Rng::with_seed(1), 0);
    let (mut script, mut expected) = (String::new(), Vec::new());
    for _ in 0..10_000 {
        let word = random_text(&mut random, &PIECES, 12) + "z";
        let line = format!("{word}\n");
        let tree = parse(&line).into_result().unwrap();
        let index = tree.index();
        let Some(Node::Word(node)) = index.at(0).unwrap().ancestors().map(|it| it.node()).nth(1)
        else {
            panic!()
        };
        let braces = index.braces(node);
        found += braces.len();
        script += &format!("printf '%s ' {word}; echo\n");
        let words = expanded(&word, node.span(), &braces).join(" ").replace(['\'', '\\'], "");
        expected.push((word, words));
    }
    let printed = printed_by_bash(script.as_bytes());
    assert!(found > 400 && printed.lines().count() == expected.len(), "{found}");
    for (line, (word, words)) in printed.lines().zip(expected) {
        assert_eq!(words, line.trim_end(), "{word}");
    }
}
