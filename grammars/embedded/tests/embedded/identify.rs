use chainl_embedded::{Host, Kind, identify};

const DOCKERFILE: Kind = Kind::Host(Host::Dockerfile);
const ACTIONS: Kind = Kind::Host(Host::Actions);

#[test]
fn a_name_tells() {
    for (names, expected) in [
        (
            "Dockerfile a/dockerfile Containerfile app.Dockerfile Dockerfile.dev Dockerfile-arm",
            DOCKERFILE,
        ),
        (".github/workflows/a.yml /b/.forgejo/workflows/a.yaml b/action.yml", ACTIONS),
        ("a.sh a.bash t/a.bats Dockerfile.sh", Kind::Script),
        ("a.zsh .zshrc", Kind::OtherShell("zsh".into())),
        ("Makefile GNUmakefile Makefile.am a.mk", Kind::OtherFile("a Makefile")),
        ("a.yml .github/dependabot.yml workflows/a.yml", Kind::OtherFile("YAML")),
        ("Dockerfile.in Dockerfile.j2", Kind::OtherFile("a template or a copy of a Dockerfile")),
        ("configure sh go .bashrc a.txt dockerfile-lint -", Kind::Unknown),
    ] {
        names.split(' ').for_each(|name| assert_eq!(identify(name, ""), expected, "{name}"));
    }
}

#[test]
fn the_first_lines_tell_more() {
    for (name, text, expected) in [
        ("a.py", &b"#!/bin/sh\n"[..], Kind::Script),
        ("a", b"\xef\xbb\xbf#!/usr/bin/env bats\r\n", Kind::Script),
        ("a.sh", b"#!/usr/bin/env python3\n", Kind::OtherLanguage("python3".into())),
        ("a.sh", b"#!/bin/ksh\n", Kind::OtherShell("ksh".into())),
        ("_a", b"#compdef a\n", Kind::OtherShell("zsh".into())),
        ("a.sh", b"#!@SHELL@\n", Kind::Script),
        ("a", b"#!/usr/bin/with-contenv bash\n", Kind::Unknown),
        ("a", b"#![no_std]\n", Kind::Unknown),
        ("a", b"\x7fELF\x02\x01\x01\0", Kind::Binary),
        ("a", b"\x89PNG\r\n\x1a\n\0", Kind::Binary),
        ("a", b"ls\nls\0\n", Kind::Unknown),
        ("Dockerfile", b"#!/bin/sh\nFROM a\n", DOCKERFILE),
        ("Dockerfile.build", b"#!/bin/sh\ndocker build .\n", Kind::Script),
        ("Dockerfile.5", b".TH DOCKERFILE\n", Kind::OtherFile("only named like a Dockerfile")),
        ("base", b"# a\nARG b\n\nFROM c\n", DOCKERFILE),
        ("-", b"FROM c\n", Kind::Unknown),
        ("a.yaml", b"'on': push\njobs:\n", ACTIONS),
        ("azure.yml", b"jobs:\n", Kind::OtherFile("YAML")),
    ] {
        assert_eq!(identify(name, text), expected, "{name}: {}", text.escape_ascii());
    }
}
