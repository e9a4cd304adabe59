//! Diagnostics as a user sees them.

use chainl::Severity;
use chainl_call::{Diagnostic, Model, parse};

use crate::line;

/// Asserts the worst severity, and draws all.
fn drawn(diagnostics: &[Diagnostic], worst: Severity, source: &[u8]) -> String {
    assert_eq!(diagnostics.iter().map(Diagnostic::severity).max(), Some(worst), "{diagnostics:?}");
    diagnostics.iter().map(|found| found.with_source("input", source).render()).collect()
}

fn calls(texts: &[&str], worst: Severity) -> String {
    let lines = texts.iter().map(|text| line(text));
    lines
        .map(|line| drawn(parse(line.arguments()).diagnostics(), worst, line.source().as_bytes()))
        .collect()
}

#[test]
fn refused_calls() {
    insta::assert_snapshot!(calls(&["sort -nk", "ls --all=yes", "grep --no x"], Severity::Error));
}

#[test]
fn doubtful_calls() {
    let texts = ["ls --recusrive", "wc -lines", "cut -F1", "dd cuont=1", "mv a", "uniq a b c"];
    insta::assert_snapshot!(calls(&texts, Severity::Warning));
}

#[test]
fn refused_models() {
    let files: [&[u8]; 7] = [
        b"name = 'a'",
        b"version = 99",
        b"version = 1\nname = 'a\n",
        b"version = 1\nname = 'caf\xe9'",
        b"version = 1\nname = 'bin/a'",
        b"version = 1\nname = 'a'\nsheme = 'x'\nscheme = 'linux-standrad'\ncomplete = 1\nsynopsis = 'A [B'",
        b"version = 1\nname = 'a'\n[options]\n'-a --all' = ''\n-b = ''\n'-b, -c' = ''\n-d = { role = 'script' }\n[[runs]]\nkind = 'command'\nwith = '-x'",
    ];
    let shown = files.map(|file| {
        let parsed = Model::from_toml(file);
        assert!(parsed.tree().is_none());
        drawn(parsed.diagnostics(), Severity::Error, file)
    });
    insta::assert_snapshot!(shown.concat());
}
