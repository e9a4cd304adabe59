//! Every code of `docs/diagnostics.md` has an input here that provokes it.

use std::collections::{BTreeMap, BTreeSet};
use std::io;

use chainl::edit::Edits;
use chainl::lexical::{Number, Quote, identifier};
use chainl::prelude::*;
use chainl::{CommandLine, Diagnostic, Language, Limits, Parsed, Spaced};
use chainl_call::{Model, Scheme};
use chainl_embedded::Host;
use chainl_spec::Declaration;
use chainl_subst::{ExpandOptions, Value};
use chainl_tests::documented_codes;

/// A code, and the diagnostics of an input that should provoke it.
type Case = (&'static str, Vec<Diagnostic>);

fn faults<T>(parsed: Parsed<T>) -> Vec<Diagnostic> {
    parsed.into_parts().1
}

fn line(text: &str) -> CommandLine {
    CommandLine::new(text.split(' '))
}

/// `value = number | string | "@" unit | "[" [ comparison { "," comparison } ] "]"`
fn value(input: Text<'_>) -> TextResult<'_, ()> {
    const STRING: Quote = Quote::new("'").with_escapes(&[('t', '\t')]).without_controls();
    let number = Number::new().without_leading_zeros().integer::<u8, _>();
    let unit = preceded(token("@"), lookup("unit", identifier, &[("second", ())]));
    let list = block(token("["), items(comparison, token(",")), "]");
    alt((number.map(drop), STRING.string().map(drop), unit.map(drop), list.map(drop))).parse(input)
}

/// `comparison = value [ "<" value ]`
fn comparison(input: Text<'_>) -> TextResult<'_, ()> {
    non_associative(value, token("<"), |(), _, ()| ()).parse(input)
}

fn toolkit() -> Vec<Case> {
    let within = |limits, text: &str| {
        faults(Language::new(Spaced).with_limits(limits).parse(text, comparison))
    };
    let limits = Limits::default();
    let parse = |text| within(limits, text);
    let edit_twice = |span| Vec::from_iter(Edits::new("a").replace_all([(span, "b"); 2]).err());
    vec![
        ("syntax::unexpected", parse("? ? ? ?")),
        ("syntax::missing-operand", parse("1 <")),
        ("syntax::unclosed", parse("[1, 2")),
        ("syntax::missing-token", parse("[1 2, 3]")),
        ("syntax::extra-token", parse("[1, 2]]")),
        ("syntax::wrong-token", parse("[1; 2]")),
        ("syntax::non-associative", parse("1 < 2 < 3")),
        ("syntax::unknown-name", parse("@secnod")),
        ("syntax::invalid-value", parse("01")),
        ("syntax::overflow", parse("256")),
        ("syntax::bad-escape", parse(r"'\q'")),
        ("syntax::bad-character", parse("'\t'")),
        ("input::encoding", Vec::from_iter(chainl::text::decode(b"\xff\xfea").err())),
        ("edit::overlap", edit_twice(Span::new(0, 1))),
        ("edit::bad-span", edit_twice(Span::new(0, 2))),
        ("limit::nesting", within(limits.with_nesting(2), "[[[[1]]]]")),
        ("limit::input-size", within(limits.with_input_size(2), "[1]")),
        ("limit::diagnostics", within(limits.with_diagnostics(1), r"'\q\q\q'")),
    ]
}

fn shell() -> Vec<Case> {
    let bash = |text: &str| faults(chainl_shell::parse(text));
    let options = chainl_shell::Options::default().with_dialect(chainl_shell::Dialect::Posix);
    let posix = |text: &str| faults(chainl_shell::parse_with(text, &options));
    let tree = chainl_shell::parse("a").into_result().unwrap();
    let with_nul = tree.index().editor().replace_with_text(Span::new(0, 1), "\0");
    vec![
        ("shell::bad-condition", bash("[[ a b ]]")),
        ("shell::bad-edit", Vec::from_iter(with_nul.err())),
        ("shell::bad-shebang", bash("#/bin/sh\n")),
        ("shell::bad-test", bash("[ a b ]")),
        ("shell::bare-body", posix("f() echo a")),
        ("shell::bash-feature", posix("a <<< b")),
        ("shell::bats", bash("@test a {\n  b\n}")),
        ("shell::binary", bash("\x7fELF\x02\x01\x01\0\0\0")),
        ("shell::byte-order-mark", bash("\u{feff}a")),
        ("shell::colour-codes", bash("\x1b[1mecho\x1b[0m")),
        ("shell::crlf", bash("a\r\n")),
        ("shell::cut-command", bash("a \\\n  # b\n  c")),
        ("shell::empty-list", bash("if a; then fi")),
        ("shell::final-backslash", bash("a \\\n")),
        ("shell::foreign-text", bash("// a")),
        ("shell::merge-conflict", bash("<<<<<<< a\n=======\n>>>>>>> b\n")),
        ("shell::missing-blank", bash("{date; }")),
        ("shell::missing-case-terminator", bash("case a in\nb) c\nd) e;;\nesac")),
        ("shell::missing-keyword", bash("while a; b; done")),
        ("shell::missing-separator", bash("if a; then b fi")),
        ("shell::missing-target", bash("a >")),
        ("shell::no-assignment", bash("a = 1")),
        ("shell::nul", bash("a\nb\0")),
        ("shell::open-subscript", bash("coproc a b[ c ]")),
        ("shell::quirk", bash("$(time { a; })")),
        ("shell::runaway-quotes", bash("a \"b\nc \"d")),
        ("shell::stray", bash("fi")),
        ("shell::typographic", bash("a “b”")),
        ("shell::unclosed", bash("if a; then b")),
        ("shell::unended-here-document", bash("a <<E\nb\n")),
        ("shell::unexpected", bash("a &; b")),
        ("subst::apostrophe", bash("a 'it's b, isn't it'")),
        ("subst::broken-continuation", bash("a \\ \n  b")),
        ("subst::needs-braces", bash("a $10")),
        ("shell::utf-16", faults(chainl_shell::parse(&b"\xff\xfea\0"[..]))),
        ("subst::loop-expressions", bash("for ((a; b)); do c; done")),
        ("subst::not-a-process", bash(r#"a "${a:-<(b 'c')}""#)),
    ]
}

fn subst() -> Vec<Case> {
    let variables = BTreeMap::from([
        ("text", Value::from("a b")),
        ("me", Value::from("me")),
        ("prompt", Value::from(r"\u")),
        ("broken", Value::from("${a b}")),
        ("list", Value::from_iter(["a", "b"])),
    ]);
    let parse = |text: &str| faults(chainl_subst::parse(text));
    let expand_with = |options: ExpandOptions<'_>, text: &str| {
        let template = chainl_subst::parse(text).into_parts().0.unwrap();
        match template.expand_with(&variables, &options) {
            Ok(expansion) => expansion.warnings().to_vec(),
            Err(error) => vec![error],
        }
    };
    let options = ExpandOptions::default;
    let expand = |text| expand_with(options(), text);
    let failing = options().with_commands(|_| Err(io::Error::other("no")));
    let plain = chainl_subst::Options::default().with_dialect(chainl_subst::Dialect::Plain);
    let fill = |text| {
        faults(chainl_subst::fill(text, &plain, &variables, &options(), io::sink()).unwrap())
    };
    let glob = chainl_subst::parse_words("*").into_result().unwrap();
    let no_globs = options().with_globs(|_| Err(io::Error::other("no")));
    let dotenv = |text| faults(chainl_subst::dotenv::parse(text));
    vec![
        ("subst::unclosed", parse("${a")),
        ("subst::empty", parse("${}")),
        ("subst::blank", parse("${a b}")),
        ("subst::blank-before-slice", parse("${a[@] : 1}")),
        ("subst::bad-parameter", parse("${%a}")),
        ("subst::bad-operator", parse("${a;b}")),
        ("subst::bad-transform", parse("${a@Z}")),
        ("subst::bad-subscript", parse("${a[]}")),
        ("subst::second-subscript", parse("${a[0][1]}")),
        ("subst::subscript-on-non-array", parse("${1[0]}")),
        ("subst::operator-after-length", parse("${#a[@]:1:2}")),
        ("subst::bad-arithmetic", parse("$((1 +))")),
        ("subst::bad-number", parse("$((08))")),
        ("subst::not-assignable", parse("$((1 = 2))")),
        ("subst::unset", expand_with(options().with_nounset(true), "$a")),
        ("subst::required", expand("${a?}")),
        ("subst::bad-reference", expand("${!text}")),
        ("subst::no-such-element", expand("${list[-4]}")),
        ("subst::joined-name", expand(r#"${a:-$b"c"}"#)),
        ("subst::negative-length", expand("${text:2:-2}")),
        ("subst::division-by-zero", expand("$((1 / 0))")),
        ("subst::negative-exponent", expand("$((2 ** -1))")),
        ("subst::self-reference", expand("$((me))")),
        ("subst::command", expand("$(a)")),
        ("subst::command-failed", expand_with(failing, "$(a)")),
        ("subst::prompt-escape", expand("${prompt@P}")),
        ("subst::malformed", expand("${broken@P}")),
        ("subst::kept-as-text", fill("${a b}")),
        ("subst::not-a-default", fill("${a:80}")),
        ("subst::spans-lines", fill("${a:-b\n}")),
        ("subst::dropped-parameter", expand("$1")),
        ("subst::operator", faults(chainl_subst::parse_words("a | b"))),
        ("subst::glob-failed", faults(glob.expand_checked(&variables, &no_globs))),
        ("dotenv::bad-key", dotenv("1=a")),
        ("dotenv::missing-equals", dotenv("a: b")),
        ("dotenv::after-quote", dotenv("a='b'c")),
        ("dotenv::typographic", dotenv("a=“b”")),
        ("limit::expand-steps", expand_with(options().with_step_budget(1), "$text$text")),
        ("limit::expand-output", expand_with(options().with_output_budget(1), "$text")),
    ]
}

fn find() -> Vec<Case> {
    let gnu = |text| faults(chainl_find::parse(line(text).arguments()));
    let with = |dialect, line: CommandLine| {
        let options = chainl_find::Options::default().with_dialect(dialect);
        faults(chainl_find::parse_with(line.arguments(), &options))
    };
    let bsd = |text| with(chainl_find::Dialect::Bsd, line(text));
    let bfs = |line| with(chainl_find::Dialect::Bfs, line);
    vec![
        ("find::unknown-primary", gnu(". -nmae a")),
        ("find::other-dialect", gnu(". -flags uchg")),
        ("find::misplaced-path", gnu("-type f src")),
        ("find::misplaced-flag", gnu(". -L")),
        ("find::invalid-flag", gnu("-Ofast .")),
        ("find::missing-start-point", bsd("-type f")),
        ("find::missing-expression", gnu(". ( )")),
        ("find::unclosed-group", gnu(". ( -empty")),
        ("find::unopened-group", gnu(". -empty )")),
        ("find::missing-operand", gnu(". -name")),
        ("find::invalid-operand", gnu(". -perm 648")),
        ("find::obsolete-perm", gnu(". -perm +6000")),
        ("find::unterminated-exec", gnu(". -exec rm {}")),
        ("find::misplaced-placeholder", gnu(". -exec ls ./{} +")),
        ("find::conflict", gnu(". -files0-from list")),
        ("find::typographic", gnu(". –name a")),
        (
            "find::leading-blank",
            faults(chainl_find::parse(CommandLine::new([".", " -empty"]).arguments())),
        ),
        ("find::unknown-directive", gnu(". -printf %z")),
        ("find::prune-with-delete", gnu(". -name a -prune -o -delete")),
        ("find::action-before-test", gnu(". -print -type f")),
        ("find::or-precedence", gnu(". -name a -o -name b -delete")),
        ("find::late-global-option", gnu(". -type f -maxdepth 1")),
        ("find::slash-in-name", gnu(". -name a/b")),
        ("find::missing-action", bfs(line("-limit 1"))),
        ("find::ignored-text", bsd(". -type f,d")),
        ("find::read-as-flags", bsd("-follow")),
        ("find::obsolete-form", bfs(CommandLine::new(["-links", " 1"]))),
        ("find::trailing-slash", gnu(". -path ./a/")),
        ("find::path-outside-start", gnu(". -path a")),
        ("find::pattern-syntax", gnu(". -name {a,b}")),
        ("find::empty-mode", gnu(". -perm /000")),
        ("find::exact-mode", gnu(". -perm u+x")),
        ("find::rounded-size", gnu(". -size -1M")),
        ("find::mixed-sizes", bsd(". -size +1 -size -1M")),
        ("find::missing-placeholder", gnu(". -exec rm ;")),
        ("find::placeholder-in-script", gnu(". -exec sh -c {} ;")),
        ("find::file-as-script-name", gnu(". -exec sh -c f {} +")),
        ("find::operator-in-command", gnu(". -exec cat {} | wc ;")),
        ("find::contradiction", gnu(". -type f -type d")),
        ("find::late-positional-option", gnu(". -mtime 0 -daystart")),
        ("find::prune-with-depth", gnu(". -depth -prune")),
        ("find::pruned-is-printed", gnu(". -name a -prune -o -empty")),
        ("find::path-in-exclusion", bfs(line("-exclude a -empty"))),
    ]
}

fn spec() -> Vec<Case> {
    let mow = chainl_spec::Options::default();
    let synopsis = mow.clone().with_dialect(chainl_spec::Dialect::Synopsis);
    let compile = |options, spec| faults(chainl_spec::compile_with(spec, options));
    let refuse = |options: &chainl_spec::Options, spec, call| {
        let matcher = chainl_spec::compile_with(spec, options).into_result();
        Vec::from_iter(matcher.and_then(|it| it.matches(line(call).arguments()).map(drop)).err())
    };
    let docopt = mow.clone().with_dialect(chainl_spec::Dialect::Docopt);
    let badly_declared = mow.clone().with_declaration(Declaration::new(["force"]));
    let (matcher, word) = (chainl_spec::compile("COUNT").into_result().unwrap(), line("many"));
    let conversion = matcher.matches(word.arguments()).unwrap().parse::<u8>("COUNT");
    // Some budget is enough to refuse this call, but not to find out why.
    let tight_budgets = (1..500).flat_map(|steps| {
        refuse(
            &mow.clone().with_step_budget(steps),
            "[-a] [-b] [-c] X... Y... -z",
            "a b c d e f g h",
        )
    });
    vec![
        ("spec::invalid-option", compile(&mow, "-a-b")),
        ("spec::invalid-operand", compile(&mow, "file")),
        ("spec::invalid-hint", compile(&mow, "-o=")),
        ("spec::invalid-literal", compile(&synopsis, "git 'add")),
        ("spec::value-on-folded", compile(&mow, "-ab=<v>")),
        ("spec::typographic", compile(&mow, "[\u{2212}f]")),
        ("spec::invalid-declaration", compile(&badly_declared, "[OPTIONS]")),
        ("spec::no-usage", compile(&synopsis, "This is only a sentence.")),
        ("spec::second-usage", compile(&docopt, "usage: a\n\nusage: b")),
        ("spec::guess", compile(&synopsis, "svc (on|off)")),
        ("spec::passed-over", compile(&docopt, "usage: a X\n\n  a -v")),
        ("spec::doubtful-description", compile(&docopt, "usage: a -v\noptions: -v Say more")),
        (
            "spec::unplaced-option",
            [
                compile(&docopt, "usage: a\noptions: -v"),
                refuse(&docopt, "usage: a\noptions: -v", "-v"),
            ]
            .concat(),
        ),
        ("spec::ambiguous-option", refuse(&docopt, "usage: a [--all --also]", "--al")),
        ("spec::endless-rule", compile(&synopsis, "a L\nL := L X")),
        ("spec::tight-choice", compile(&mow, "[A [B] | C]")),
        ("spec::option-after-separator", compile(&mow, "-- X -f")),
        ("spec::inconsistent-value", compile(&mow, "-o=<v> [-o]")),
        ("spec::unknown-option", refuse(&mow, "[-a]", "-b")),
        ("spec::unknown-word", refuse(&synopsis, "git 'add'", "ad")),
        ("spec::missing-value", refuse(&mow, "-o=<v>", "-o")),
        ("spec::unexpected-value", refuse(&mow, "--all", "--all=a")),
        ("spec::missing-operand", refuse(&mow, "X Y", "a")),
        ("spec::missing-option", refuse(&mow, "-a X", "a")),
        ("spec::missing-separator", refuse(&synopsis, "run a -- b", "a")),
        ("spec::extra-operand", refuse(&mow, "X", "a b")),
        ("spec::conflict", refuse(&mow, "-a | -b", "-a -b")),
        ("spec::repeated-option", refuse(&mow, "-a", "-a -a")),
        ("spec::misplaced-option", refuse(&mow, "[-a] X Y", "a -a b")),
        ("spec::no-match", tight_budgets.collect()),
        ("spec::invalid-value", Vec::from_iter(conversion.err())),
        ("limit::match-steps", refuse(&mow.clone().with_step_budget(1), "X...", "a b c")),
    ]
}

fn call() -> Vec<Case> {
    let parse = |text| faults(chainl_call::parse(line(text).arguments()));
    let options = chainl_call::Options::default().with_scheme(Scheme::POSIX_STRICT);
    let strict = |text| faults(chainl_call::parse_with(line(text).arguments(), &options));
    let model = |rest| faults(Model::from_toml(format!("version = 1\nname = 'a'\n{rest}")));
    vec![
        ("call::no-program", faults(chainl_call::parse(&[]))),
        ("call::missing-value", parse("sort -k")),
        ("call::unexpected-value", parse("ls --all=1")),
        ("call::ambiguous-option", parse("ls --a")),
        ("call::unknown-option", parse("ls --recusrive")),
        ("call::unknown-key", parse("dd cuont=1")),
        ("call::operands", parse("cp a")),
        ("call::foreign-style", strict("frob --long")),
        ("model::encoding", faults(Model::from_toml(b"name = 'caf\xe9'"))),
        ("model::syntax", model("[")),
        ("model::version", faults(Model::from_toml("version = 999"))),
        ("model::missing-field", faults(Model::from_toml("version = 1"))),
        ("model::unknown-field", model("sheme = 'a'")),
        ("model::wrong-type", model("complete = 1")),
        ("model::bad-value", model("scheme = 'a'")),
        ("model::bad-option", model("options.'-a --all' = ''")),
        ("model::duplicate-option", model("[options]\n-b = ''\n'-b, -c' = ''")),
        ("model::undeclared-option", model("[[runs]]\nkind = 'command'\nwith = '-x'")),
        ("model::bad-synopsis", model("synopsis = 'A [B'")),
        ("help::no-options", faults(Model::from_help("a", "Nothing to see."))),
    ]
}

fn sed() -> Vec<Case> {
    let gnu = |text: &str| faults(chainl_sed::parse(text));
    let posix = chainl_sed::Options::default().with_dialect(chainl_sed::Dialect::Posix);
    vec![
        ("sed::unknown-command", gnu("k")),
        ("sed::missing-command", gnu("/a/")),
        ("sed::extra-characters", gnu("pd")),
        ("sed::missing-argument", gnu("w")),
        ("sed::invalid-address", gnu("0p")),
        ("sed::unterminated", gnu("s/a/b")),
        ("sed::invalid-delimiter", gnu("s§a§b§")),
        ("sed::invalid-flag", gnu("s/a/b/x")),
        ("sed::unclosed-block", gnu("1{p")),
        ("sed::unopened-block", gnu("p}")),
        ("sed::unknown-label", gnu("bend")),
        ("sed::unequal-lengths", gnu("y/ab/c/")),
        ("sed::newer-version", gnu("v 4.10")),
        ("sed::invalid-escape", gnu(r"s/a/\c\d/")),
        ("sed::invalid-reference", gnu(r"s/(a)/\1/")),
        ("sed::unmatched-parenthesis", gnu(r"/\(a/p")),
        ("sed::unclosed-bracket", gnu("s/[a/b/")),
        ("sed::invalid-repetition", gnu("/a**/p")),
        ("sed::invalid-class", gnu("/[:space:]/d")),
        ("sed::invalid-range", gnu("/[z-a]/d")),
        ("sed::duplicate-label", gnu(":a;p;:a;ba")),
        ("sed::command-in-file-name", gnu("w out;d")),
        ("sed::no-previous-regex", gnu("s//x/")),
        ("sed::digit-escape", gnu(r"s/\d\+/n/")),
        ("sed::removed-command", gnu("L")),
        ("sed::other-dialect", faults(chainl_sed::parse_with("z", &posix))),
    ]
}

fn awk() -> Vec<Case> {
    let gnu = |text: &str| faults(chainl_awk::parse(text));
    let posix = chainl_awk::Options::default().with_dialect(chainl_awk::Dialect::Posix);
    vec![
        ("awk::unclosed-regex", gnu("/a")),
        ("awk::invalid-regex", gnu("/(/")),
        ("awk::suspect-regex", gnu("/[:digit:]/")),
        ("awk::missing-action", gnu("BEGIN")),
        ("awk::misplaced-expression", gnu("{ x = (a, b) }")),
        ("awk::misplaced-statement", gnu("{ break }")),
        ("awk::not-assignable", gnu("{ 1 = 2 }")),
        ("awk::argument-count", gnu("{ substr(a) }")),
        ("awk::invalid-argument", gnu("{ index(a, /b/) }")),
        ("awk::division-by-zero", gnu("{ x = 1 / 0 }")),
        ("awk::duplicate", gnu("function f(a, a) {}")),
        ("awk::name-clash", gnu("function f() {} { f = 1 }")),
        ("awk::invalid-name", gnu("{ if::a = 1 }")),
        ("awk::undefined-function", gnu("{ lenght(a) }")),
        ("awk::bad-character", gnu("{ a\0 }")),
        ("awk::other-dialect", faults(chainl_awk::parse_with("a ** b", &posix))),
    ]
}

fn explain() -> Vec<Case> {
    vec![
        ("limit::rereading", chainl_explain::check("eval ".repeat(20_000) + "a")),
        ("limit::splitting", chainl_explain::check(format!("env {}a", "-S".repeat(12)))),
        (
            "check::not-shell",
            chainl_explain::check_with(
                "",
                &chainl_explain::Options::default().with_file_name("Makefile"),
            ),
        ),
        ("check::unknown-code", chainl_explain::check("# chainl: ignore=a::b")),
        ("check::bad-comment", chainl_explain::check("# chainl: ignore")),
    ]
}

fn embedded() -> Vec<Case> {
    let dockerfile = |text| faults(chainl_embedded::parse(text, Host::Dockerfile));
    let workflow = |text: &str| faults(chainl_embedded::parse(text, Host::Actions));
    let jobs = String::from_iter((0..2000).map(|job| format!("j{job}: *j, ")));
    let aliases = format!("a: &j {{steps: [{}]}}\njobs: {{{jobs}}}", "a, ".repeat(2000));
    vec![
        ("dockerfile::unknown-instruction", dockerfile("RNU a")),
        ("dockerfile::bad-directive", dockerfile("# escape=a")),
        ("dockerfile::unended-here-document", dockerfile("RUN <<END")),
        ("dockerfile::not-json", dockerfile("CMD ['a']")),
        ("workflow::syntax", workflow("a: b: c")),
        ("workflow::unclosed-expression", workflow("runs:\n steps:\n - run: ${{ a")),
        ("limit::aliases", workflow(&aliases)),
    ]
}

fn cases() -> impl Iterator<Item = Case> {
    [toolkit(), shell(), subst(), find(), spec(), call(), sed(), awk(), embedded(), explain()]
        .into_iter()
        .flatten()
}

#[test]
fn every_documented_code_is_provoked() {
    let provoked: BTreeSet<String> = cases()
        .filter(|(code, found)| found.iter().any(|diagnostic| diagnostic.code() == *code))
        .map(|(code, _)| code.to_owned())
        .collect();
    let documented = documented_codes();
    let missing = Vec::from_iter(documented.difference(&provoked));
    assert!(missing.is_empty(), "no case in this file provokes {missing:?}");
    assert_eq!(provoked, documented);
}

#[test]
fn only_the_limit_codes_are_limits_and_one_is_the_summary() {
    for diagnostic in cases().flat_map(|(_, found)| found) {
        let code = diagnostic.code();
        let is_summary = code == "limit::diagnostics";
        assert_eq!(diagnostic.is_summary(), is_summary, "{code}");
        assert_eq!(diagnostic.is_limit(), code.starts_with("limit::") && !is_summary, "{code}");
    }
}
