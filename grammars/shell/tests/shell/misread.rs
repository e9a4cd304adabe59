//! What bash loads and misreads, and the sound scripts that look alike.

use chainl_shell::chainl::testing::apply_suggestions;
use chainl_shell::detail::is_misread;
use chainl_shell::{Diagnostic, parse};

fn warning(source: &str) -> Diagnostic {
    match parse(source).diagnostics() {
        [only] if !only.is_error() => only.clone(),
        all => panic!("{source:?}: {all:?}"),
    }
}

#[test]
fn the_suggestion_gives_what_was_meant() {
    #[rustfmt::skip]
    let fixes = [
        ("[$a = 1]", "[ $a = 1 ]"), ("[[-f a ]]", "[[ -f a ]]"), ("[ \"$a\" = 1]", "[ \"$a\" = 1 ]"),
        ("[ a ]]", "[ a ]"), ("[ -f a; b", "[ -f a ]; b"), ("[ a = 1 || b = 2 ]", "[ a = 1 ] || [ b = 2 ]"),
        ("[ a ] -a [ b ]", "[ a ] && [ b ]"), ("[ a -a\n b ]", "[ a -a \\\n b ]"),
        ("[ $a > 1 ]", "[ $a -gt 1 ]"), ("[ \"$a\" -gte 1 ]", "[ \"$a\" -ge 1 ]"),
        ("test \"$a\"=\"$b\"", "test \"$a\" = \"$b\""), ("[ $a !=b ]", "[ $a != b ]"),
        ("[[ $a==b ]]", "[[ $a == b ]]"), ("[[ $a <=1 ]]", "[[ $a -le 1 ]]"), ("![ a ]", "! [ a ]"),
        ("[ -z\"$a\" ]", "[ -z \"$a\" ]"), ("[ $a eq 1 ]", "[ $a -eq 1 ]"), ("a[0] = 1", "a[0]=1"),
        ("a=(b); c $a[0]", "a=(b); c ${a[0]}"), ("#!bin/sh\n", "#!/bin/sh\n"),
        ("a = 1", "a=1"), ("a =1", "a=1"), ("a= 1", "a=1"), ("a += 1", "a+=1"), ("local a = 1", "local a=1"),
        ("$a=1", "a=1"), ("${a} = 1", "a=1"), ("for $a in b; do c; done", "for a in b; do c; done"),
        ("a $10", "a ${10}"), ("a \"$b[@]\"", "a \"${b[@]}\""), ("a \\ \n  b", "a \\\n  b"),
        ("a &gt; b", "a > b"), ("a http://b?c&d", "a http://b?c\\&d"), ("// a", "# a"),
        ("#/bin/sh\n", "#!/bin/sh\n"), ("!#/bin/sh\n", "#!/bin/sh\n"), (" #!/bin/sh\n", "#!/bin/sh\n"),
        ("a <<E\nE \nb", "a <<E\nE\nb"), ("a <<E\ne", "a <<E\nE"), ("a <<E\nb E", "a <<E\nb\nE"),
        ("a <<E\n  E\nb <<'E'\nE", "a <<E\nE\nb <<'E'\nE"),
    ];
    for (source, meant) in fixes {
        let fixed = apply_suggestions(&[warning(source)], source);
        assert_eq!(String::from_utf8(fixed).unwrap(), meant);
        assert_eq!(parse(meant).diagnostics(), [], "{meant}");
    }
}

#[test]
fn the_main_label_is_on_the_cause() {
    #[rustfmt::skip]
    let causes = [
        ("[ a = b c ]", "c"), ("[ \"$a\" = ]", "="), ("[ = a ]", "="), ("[ ! -f ]", "-f"),
        ("[ a -o ]", "-o"), ("[ \"$a\" =~ b ]", "=~"), ("test a = b ]", "]"), ("[ a ] b", "b"),
        ("[ \\( a = b c \\) ]", "c"), ("[ a | b ]", "|"), ("[ a < b ]", "<"), ("a$b=1", "a$b"),
        ("a==1", "=="), ("a = b c", " = "), ("/* a */", "/*"), ("# a\n#!/bin/sh", "#!"),
        ("a \\\n  # b\n  c", "# b"), ("a # b \\\n  -c", "# b \\"), ("a \\ # b\n  -c", " # b"),
        ("a 'it's b, isn't it'", "'"), ("a \"b\nc \"d", "\""), ("a it's\nb that's", "'"),
    ];
    for (source, cause) in causes {
        let warning = warning(source);
        assert_eq!(&source[warning.span().unwrap().range()], cause, "{source}");
        assert!(is_misread(&warning), "{source}");
    }
}

#[test]
fn sound_scripts_that_look_alike_pass() {
    #[rustfmt::skip]
    let sound = [
        "[ \"$a\" = \"]\" ]", "[ -f a ] 2>/dev/null", "[ ]", "test", "[ ! ]", "[ -t ]", "[ = = = ]",
        "[ -z -a b ]", "[ \\( a -o ! b \\) -a -n c ]", "[ $a ]", "[ $not -f a ]", "[ \"$a\" \"$op\" b ]",
        "[ \"$op\" a ]", "[ a = b $more ]", "[ \"$@\"", "[ \"a=b\" ]", "[ a \\> b ]", "[ a=b = c ]",
        "[ab]*/run", "test() { :; }; test a b c", "echo = a", "echo a = b", "tr = -", "a ==> b", "a =",
        "a() { :; }; a = 1", "IFS= read", "LANG= \"$a\"", "a= b c", "a=====", "\"$@\" --a=1", "$a/b=c",
        "declare \"$a=1\"", "a \"$b[0-9]\" $100 ${c}[0]", "eval a=\\${$b[0]}", "a b\\ c \\\n  d",
        "cut -d \\ \nb", "IFS=\\ \nb", "a \\\n  `# b` \\\n  c", "a \\\n  # b\nc", "a # b\n  c", "a&b",
        "a 'b's", "a \"b\n  \"$c\" d\"", "# /bin/ is a folder", "#!/bin/sh\n#!/bin/sh",
        "a=b; c \"$a[0]\"", "tr _ \\ \nb", "a http://b&c", "CC= $(which make)", "[ ! -n -a b ]",
        "#! /bin/sh\n#!/bin/sh", "a <<E\n  E\nE", "a <<'E'\n<<<<<<< a\n=======\n>>>>>>> b\nE",
    ];
    for source in sound {
        assert_eq!(parse(source).diagnostics(), [], "{source}");
    }
}
