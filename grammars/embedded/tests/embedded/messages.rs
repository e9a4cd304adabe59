use chainl_embedded::{Host, parse};

use crate::workflow;

fn drawn(source: impl AsRef<[u8]>, host: Host) -> String {
    let parsed = parse(source.as_ref(), host);
    assert_eq!(parsed.diagnostics().len(), 1);
    parsed.render("file", source.as_ref())
}

#[test]
fn faults_of_a_dockerfile() {
    let sources = [
        "RUN a\n  && b",
        "WORKDRI /a",
        "# escape=`\n# escape=`",
        "# escape=^",
        "RUN cat <<END; ls\nEND",
        "RUN <<END\n  END",
        "CMD [\"a\", \"b\",]",
        "CMD [\"a\" \"b\"]",
        "CMD [\"c:\\dir\"]",
        "SHELL bash -c",
    ];
    insta::assert_snapshot!(sources.map(|source| drawn(source, Host::Dockerfile)).join("\n"));
}

#[test]
fn faults_of_a_workflow() {
    let values = [
        "echo a: b",
        "\"$a\" b",
        "\"grep \\d\"",
        "[ -f a ] && b",
        "'echo",
        "|\n          a\n       b",
        "a\n\tshell: b",
        "*a",
        "& a",
        "| a",
        "@a",
        "!contains(a, 'b')",
        "{a: ${{ b }}}",
        "|\n          a\n          \x1b",
        "a\n        run: b",
        "echo ${{ 'a }}",
    ];
    let all = values.map(|value| drawn(workflow("runs-on: linux", value), Host::Actions));
    insta::assert_snapshot!(all.join("\n") + "\n" + &drawn(b"a: \xe9", Host::Actions));
}
