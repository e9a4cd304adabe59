use chainl_embedded::{Host, parse};

fn codes(source: String, host: Host) -> Vec<&'static str> {
    let work = move || parse(&source, host).diagnostics().iter().map(|it| it.code()).collect();
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap()
}

#[test]
fn deep_yaml_is_one_error() {
    for piece in ["[", "- ", "{a: ", "? "] {
        assert_eq!(codes(piece.repeat(100_000), Host::Actions), ["limit::nesting"], "{piece}");
    }
    assert_eq!(codes("[".repeat(256) + &"]".repeat(256), Host::Actions), [""; 0]);
}

#[test]
fn aliases_are_not_expanded() {
    let level = |at: usize| format!("a{}: &a{0} [*a{at}, *a{at}, *a{at}]\n", at + 1);
    let laughs = format!(
        "a0: &a0 [b]\n{}jobs: {{a: {{steps: *a99}}}}",
        String::from_iter((0..99).map(level))
    );
    assert_eq!(codes(laughs, Host::Actions), [""; 0]);
    assert_eq!(codes("jobs: &a {a: {steps: *a, runs-on: *a}}".into(), Host::Actions), [""; 0]);
}

#[test]
fn long_dockerfiles_need_no_stack() {
    for piece in ["ONBUILD ", "RUN a \\\n", "RUN [\"a\", \\\n", "# a\n"] {
        assert!(codes(piece.repeat(20_000), Host::Dockerfile).len() <= 1, "{piece}");
    }
}

#[test]
fn wide_text_is_refused() {
    assert_eq!(parse(b"\xff\xfeR\0", Host::Dockerfile).diagnostics()[0].code(), "input::encoding");
}
