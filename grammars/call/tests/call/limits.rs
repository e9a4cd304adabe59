//! Long and deep inputs, on a small stack.

use chainl_call::{CommandLine, Limits, Model, Nested, Options, parse, parse_with};

const MANY: usize = 100_000;

fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

fn repeated(program: &str, arguments: &[&str]) -> CommandLine {
    CommandLine::new([program].into_iter().chain(arguments.repeat(MANY)))
}

#[test]
fn long_calls() {
    on_small_stack(|| {
        let line = repeated("frob", &["-x", "y"]);
        assert_eq!(parse(line.arguments()).tree().unwrap().ambiguous().count(), 2 * MANY);

        let line = repeated("cp", &["a", "-v"]);
        let call = parse(line.arguments()).into_result().unwrap();
        assert_eq!(call.operands().last().unwrap().name, Some("DEST"));
        assert_eq!(call.clone(), call);

        let line = repeated("ls", &["--colour"]);
        assert_eq!(parse(line.arguments()).diagnostics().len(), 101);

        let line = CommandLine::new(["ls".to_owned(), format!("-{}", "lY".repeat(MANY))]);
        assert_eq!(parse(line.arguments()).tree().unwrap().options().len(), 2 * MANY);
    });
}

#[test]
fn a_chain_of_wrappers_is_read_without_copying() {
    let line = repeated("env", &["env"]);
    let (mut arguments, mut depth) = (line.arguments(), 0);
    while let Some(Nested::Command(command)) = parse(arguments).tree().unwrap().nested().pop() {
        let std::borrow::Cow::Borrowed(inner) = command.arguments else { panic!("a copy") };
        (arguments, depth) = (inner, depth + 1);
    }
    assert_eq!(depth, MANY);
}

#[test]
fn deep_model_files_are_refused() {
    on_small_stack(|| {
        let deep_table = format!("[{}x]", "subcommands.a.".repeat(MANY));
        for body in [deep_table, format!("aliases = {}", "[".repeat(MANY))] {
            assert!(Model::from_toml(format!("version = 1\nname = 'a'\n{body}")).has_errors());
        }
        let file = "version = 1\nname = 'a'\n[subcommands.b.subcommands.c]";
        let refused = Model::from_toml_with(file, Limits::default().with_nesting(1));
        assert_eq!(refused.into_result().unwrap_err().code(), "limit::nesting");
    });
}

#[test]
fn long_help_texts() {
    on_small_stack(|| {
        let entries: String = (0..MANY).map(|n| format!("  --o{n}=X  about\n")).collect();
        let one_entry: String = (0..MANY).map(|n| format!("--o{n}, ")).collect();
        for text in [entries, one_entry + "-z  about"] {
            assert!(Model::from_help("frob", text).tree().unwrap().option("--o99999").is_some());
        }
        assert!(Model::from_help("frob", format!("  -a {}", "[".repeat(MANY))).tree().is_none());
    });
}

#[test]
fn the_size_limit_holds() {
    let limits = Limits::default().with_input_size(4);
    let (line, options) = (CommandLine::new(["ls", "-la"]), Options::default().with_limits(limits));
    let refusals = [
        parse_with(line.arguments(), &options).into_result().unwrap_err(),
        Model::from_toml_with("version = 1", limits).into_result().unwrap_err(),
        Model::from_help_with("frob", " -a  all", limits).into_result().unwrap_err(),
    ];
    assert_eq!(refusals.map(|refusal| refusal.code()), ["limit::input-size"; 3]);
    assert_eq!(parse(&[]).into_result().unwrap_err().code(), "call::no-program");
}
