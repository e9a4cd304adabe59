//! Edits, and the quoting of new text.

use chainl_shell::ast::Command;
use chainl_shell::edit::Editor;
use chainl_shell::index::Node;
use chainl_shell::{Diagnostic, Span};

use crate::tree;

/// `marked` without its `«` and `»`, and the span between them.
fn unmarked(marked: &str) -> (String, Span) {
    let (start, end) = (marked.find('«').unwrap(), marked.find('»').unwrap() - '«'.len_utf8());
    (marked.replace(['«', '»'], ""), (start..end).into())
}

fn edited(
    source: &str,
    edit: impl FnOnce(&mut Editor<'_>) -> Result<(), Diagnostic>,
) -> Result<String, Diagnostic> {
    let tree = tree(source);
    let index = tree.index();
    let mut editor = index.editor();
    edit(&mut editor)?;
    Ok(String::from_utf8(editor.apply()?).unwrap())
}

fn with_text(marked: &str, text: &str) -> Result<String, Diagnostic> {
    let (source, span) = unmarked(marked);
    edited(&source, |editor| editor.replace_with_text(span, text))
}

fn assert_texts(cases: &[(&str, &str, &str)]) {
    for (marked, text, expected) in cases {
        assert_eq!(with_text(marked, text).as_deref(), Ok(*expected), "{marked} with {text}");
    }
}

#[test]
fn text_is_quoted_for_its_place() {
    const TEXT: &str = r#"'$a" `\"#;
    assert_texts(&[
        (": «x»", TEXT, r#": ''\''$a" `\'"#),
        (": 'a«x»'", TEXT, r#": 'a'\''$a" `\'"#),
        (": $'«x»'", TEXT, r#": $'\'$a" `\\'"#),
        (": \"«x»\"", TEXT, r#": "'\$a\" \`\\""#),
        (": \"${a:-«x»}\"", TEXT, r#": "${a:-"'\$a"\"" \`\\"}""#),
        (": ${a[«x»]}", "k y", r#": ${a["k y"]}"#),
        (": \"$(: «x»)\"", "a b", ": \"$(: 'a b')\""),
        (": `: «x»`", TEXT, r#": `: ''\\''$a" \`\\'`"#),
        (": \"`: «x»`\"", "\"$(", r#": "`: '\"\$('`""#),
        (": `: \\`: «x»\\``", "`", r": `: \`: '\\\`'\``"),
        (": <<E\n«x»\nE\n", TEXT, ": <<E\n'\\$a\" \\`\\\\\nE\n"),
        (": <<'E'\n«x»\nE\n", TEXT, ": <<'E'\n'$a\" `\\\nE\n"),
        (": <<E\n«»E\n", "$a\n", ": <<E\n\\$a\nE\n"),
        (": # «x»", TEXT, r#": # '$a" `\"#),
    ]);
}

#[test]
fn plain_text_gets_quotes_only_where_it_would_mean_more() {
    assert_texts(&[
        (": «'x'»", "--to=a/b.c", ": --to=a/b.c"),
        (": --to=«x»", "a/b.c", ": --to=a/b.c"),
        ("a=«»", "1", "a=1"),
        ("«x» a", "./run", "./run a"),
        ("«x» a", "b=c", "'b=c' a"),
        ("«x» a", "if", "'if' a"),
        (": «x»", "", ": ''"),
        (": «x»>f", "2", ": '2'>f"),
        (": {a,«x»}", "b,c", ": {a,'b,c'}"),
        (": [a«x»z]", "-", ": [a'-'z]"),
        ("[[ a =~ «x» ]]", "b.c", "[[ a =~ 'b.c' ]]"),
        ("case a in «x») esac", "esac", "case a in 'esac') esac"),
        (": ${a/«x»/b}", "c/d", ": ${a/\"c/d\"/b}"),
        (": $«x»", "y", ": $y"),
    ]);
}

#[test]
fn text_does_not_join_what_stands_before_it() {
    assert_texts(&[
        (": $a«-»", "b", ": $a'b'"),
        (": \"$a«-»\"", "b", ": \"$a\"\"b\""),
        (": \"$a«-»b\"", "", ": \"$a\"\"b\""),
        (": <<E\n$a«»\nE\n", "b", ": <<E\n${a}b\nE\n"),
        (": \"$«%»\"", "a", ": \"\\$a\""),
        (": \"C:\\«x»\"", "$", ": \"C:\\\\\\$\""),
        (": ~«/a»/b", "/c d", ": ~/'c d'/b"),
        (": ~«a»", "-", ": ~'-'"),
        (": \"${a:-'$b«/c»'}\"", "d/$", ": \"${a:-'${b}d/\\$'}\""),
        (": $'\\x4«x»'", "1", ": $'\\x4'$'1'"),
    ]);
}

#[test]
fn what_cannot_be_written_is_refused() {
    let cases = [
        (": 'a«b' c»", "d"),
        (": «$(a»)", "b"),
        (": \\«a»", "b"),
        (": «a»", "\0"),
        (": $((«a»))", "b c"),
        (": $((m[«a»]))", "b'"),
        (": \"${a:-'«b»'}\"", "'"),
        (": ${«a»}", "b c"),
        ("«a»=1", "b c"),
        (": # «a»", "b\nc"),
        (": <<E\n«a»\nE\n", "b\nE"),
        (": <<E\na«\n»E\n", "b"),
        (": <<-E\n\t«a»\nE\n", "\tb"),
        ("$(: <<E\n«a»\nE\n)", "E)"),
    ];
    for (marked, text) in cases {
        let code = with_text(marked, text).map_err(|error| error.code());
        assert_eq!(code, Err("shell::bad-edit"), "{marked}");
    }
    let outside = edited(":", |editor| editor.replace_with_text(Span::new(1, 9), "a"));
    assert_eq!(outside.unwrap_err().code(), "edit::bad-span");
}

#[test]
fn edits_that_spell_a_delimiter_only_together_are_refused() {
    let result = edited(": <<END\nab\nEND\n", |editor| {
        editor.replace(Span::new(8, 9), "EN")?;
        editor.replace(Span::new(9, 10), "D")
    });
    assert_eq!(result.unwrap_err().span(), Some(Span::new(8, 11)));
}

#[test]
fn a_here_document_is_not_lost_unawares() {
    let code = |marked, code| {
        let (source, span) = unmarked(marked);
        edited(&source, |editor| editor.replace(span, code)).map_err(|error| error.code())
    };
    assert_eq!(code("«a <<E»\nb\nE\n", "c"), Err("shell::bad-edit"));
    assert_eq!(code("a <<E; «c»\nb\nE\n", "c\nd"), Err("shell::bad-edit"));
    assert_eq!(code("«a <<E»\nb\nE\n", "c <<'E'").as_deref(), Ok("c <<'E'\nb\nE\n"));
    assert_eq!(code("«a <<E\nb\nE»\n", "c").as_deref(), Ok("c\n"));
    let removed = edited("a <<-E; c\nb\n\tE\n", |editor| {
        editor.replace(Span::new(0, 8), "")?;
        editor.replace(Span::new(10, 15), "")
    });
    assert_eq!(removed.unwrap(), "c\n");
}

#[test]
fn an_overlap_names_both_and_changes_nothing() {
    let script = edited("one two", |editor| {
        editor.replace(Span::new(0, 3), "1")?;
        let clash = editor.replace(Span::new(0, 7), "2").unwrap_err();
        assert_eq!(clash.message(), "the edit of 0..7 overlaps that of 0..3");
        Ok(())
    });
    assert_eq!(script.unwrap(), "1 two");
}

#[test]
fn code_moves_in_and_out_of_backquotes() {
    let (source, span) = unmarked(r#"a; "`«b \"\$c\" \\\\ \`d\`»`""#);
    let script = edited(&source, |editor| {
        let code = editor.index().code(span);
        editor.replace(Span::new(0, 1), &code)?;
        editor.replace(span, [b"! ", &code[..]].concat())
    });
    assert_eq!(script.unwrap(), r#"b "$c" \\ `d`; "`! b \"$c\" \\\\ \`d\``""#);

    let (source, span) = unmarked(r"`: \«a»`");
    assert_eq!(edited(&source, |it| it.replace(span, "$")).unwrap_err().code(), "shell::bad-edit");
}

/// Puts `text` in place of the word `x y`, in the scripts after `-c` at any depth.
fn replace_in_scripts(editor: &mut Editor<'_>, text: &str) -> Result<(), Diagnostic> {
    for place in editor.index().nodes() {
        let Node::Command(Command::Simple(command)) = place.node() else { continue };
        match command.words {
            [_, flag, script] if flag.as_literal().is_some_and(|it| it == "-c") => {
                editor.edit_script(script, |inner| replace_in_scripts(inner, text))?
            }
            [_, first, .., last] => editor.replace_with_text(first.span().to(last.span()), text)?,
            _ => {}
        }
    }
    Ok(())
}

#[test]
fn a_script_in_a_word_is_edited_through_its_quotes() {
    let cases = [
        ("sh -c ': x y'", r"sh -c ': '\''$a b'\'''"),
        ("sh -c \": x y\"", r#"sh -c ": '\$a b'""#),
        ("sh -c ': x'\" y;\"", r#"sh -c ': '\''$a b'\'''";""#),
        (r#"sh -c 'sh -c ": x y"'"#, r#"sh -c 'sh -c ": '\''\$a b'\''"'"#),
        ("sh -c \"cd $d; : x y\"", r#"sh -c "cd $d; : '\$a b'""#),
        ("`sh -c ': x y'`", r"`sh -c ': '\\''$a b'\\'''`"),
    ];
    for (source, expected) in cases {
        assert_eq!(edited(source, |it| replace_in_scripts(it, "$a b")).unwrap(), expected);
    }
    let refusal = |source| {
        let error = edited(source, |it| replace_in_scripts(it, "a")).unwrap_err();
        (error.code(), error.span().unwrap().start)
    };
    assert_eq!(refusal("sh -c \": x $y\""), ("shell::bad-edit", 9));
    assert_eq!(refusal("sh -c 'a; fi'"), ("shell::stray", 10));
}
