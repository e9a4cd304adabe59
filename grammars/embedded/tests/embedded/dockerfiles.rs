use chainl_embedded::Dialect::*;
use chainl_embedded::Host::Dockerfile;
use chainl_embedded::parse;

use crate::{dialects, place, sound, texts};

#[test]
fn each_instruction_gives_what_it_runs() {
    for (source, expected) in [
        ("RUN a\ncmd b\n  EntryPoint\tc  ", &["a", "b", "c"][..]),
        ("RUN --mount=type=cache,target=\"/a b\" --network=none a --b", &["a --b"]),
        ("RUN -- --a", &["--a"]),
        ("HEALTHCHECK --interval=5s CMD --a\nHEALTHCHECK NONE", &["--a"]),
        ("ONBUILD RUN a\nONBUILD COPY a b\nONBUILD HEALTHCHECK CMD [\"b\"]", &["a", "b"]),
        ("ENV a=\"RUN b\"\nLABEL c \\\n RUN d\nRUN\nCMD []", &[]),
        (r#"RUN [ "a", "b \"c\"\u00e9\n", "" ]"#, &["a|b \"c\"é\n|"]),
        (r#"RUN [ "$a" = b ] && [ -f c ]"#, &[r#"[ "$a" = b ] && [ -f c ]"#]),
    ] {
        assert_eq!(texts(source, Dockerfile), expected, "{source}");
    }
}

#[test]
fn lines_are_joined_as_docker_joins_them() {
    for (source, expected) in [
        ("RUN a \\\n  b", "a   b"),
        ("RUN a\\ \t\nb", "ab"),
        ("RUN a \\\n  # note \\\n\n \n b # c", "a  b # c"),
        ("RU\\\nN a \\", "a"),
        ("RUN a \\\\\nENV b c", "a \\\\"),
        ("RUN [\"a \\\n b\", \\\n \"c\"]", "a  b|c"),
        ("# syntax=docker/dockerfile:1\n#  ESCAPE = `\nRUN a\\ `\n b\\", "a\\  b\\"),
        ("# note\n# escape=`\nRUN a \\\n`b`", "a `b`"),
    ] {
        assert_eq!(texts(source, Dockerfile), [expected], "{source}");
    }
}

#[test]
fn here_documents_belong_to_their_instruction() {
    for (source, expected) in [
        ("RUN <<E\n# a \\\n\nFROM b\nE\nRUN c", &["# a \\\n\nFROM b\n", "c"][..]),
        ("RUN --a=b <<-'E'\n\ta\n\t\tb\n\tE", &["a\nb\n"]),
        ("RUN << 'E?'\na\nE?", &["a\n"]),
        ("RUN << E\n E\nE", &[" E\n"]),
        ("RUN a <<E 3<<\"F\" \\\n >b\nc\nE\nd\nF", &["a <<E 3<<\"F\"  >b\nc\nE\nd\nF\n"]),
        ("COPY <<E <<F /a/\nRUN a\nE\nb\nF\nONBUILD RUN <<E\nc\nE", &["c\n"]),
        (
            "RUN a '<<E' b<<E <<<c $((1 << 2))\nCMD a <<E",
            &["a '<<E' b<<E <<<c $((1 << 2))", "a <<E"],
        ),
    ] {
        assert_eq!(texts(source, Dockerfile), expected, "{source}");
    }
}

#[test]
fn a_cmd_gives_its_entrypoint_arguments() {
    for (source, expected) in [
        ("ENTRYPOINT [\"a\"]\nRUN b\nCMD [\"c\"]", &["a|c", "b"][..]),
        ("ENTRYPOINT [\"a\"]\nFROM b\nCMD [\"c\"]", &["a|...", "c"]),
        ("ENTRYPOINT [\"a\"]\nCMD c", &["a|...", "c"]),
        ("ENTRYPOINT [\"a\"]\nENTRYPOINT []\nCMD [\"b\"]\nCMD [\"c\"]", &["a|...", "b", "c"]),
    ] {
        assert_eq!(texts(source, Dockerfile), expected, "{source}");
    }
    assert_eq!(dialects("CMD [\"c\"]\nENTRYPOINT [\"a\"]", Dockerfile), [Other, AnySh]);
}

#[test]
fn the_image_tells_what_sh_is() {
    for (image, expected) in [
        ("debian:$RELEASE", Posix),
        ("docker.io/library/python:3-slim AS build", Posix),
        ("python:3-alpine", AnySh),
        ("node:$TAG", AnySh),
        ("someone/ubuntu", AnySh),
        ("$BASE", AnySh),
        ("quay.io/centos/centos:stream9", Bash),
        ("registry.access.redhat.com/ubi9/python-311", Bash),
        ("dockcross/windows-x64", Unknown),
        ("windows", Other),
        ("golang:1-nanoserver", Other),
        ("--platform=windows/amd64 a", Other),
    ] {
        assert_eq!(dialects(&format!("FROM {image}\nRUN a"), Dockerfile), [expected], "{image}");
    }
}

#[test]
fn a_stage_keeps_its_shell() {
    for (source, expected) in [
        ("RUN a\nSHELL [\"/bin/bash\", \"-o\", \"pipefail\", \"-c\"]\nRUN b", &[Posix, Bash][..]),
        ("SHELL [\"bash\", \"-c\"]\nFROM FIRST\nRUN a\nFROM debian\nRUN b", &[Bash, Posix]),
        (
            "SHELL [\"conda\", \"run\", \"bash\", \"-lc\"]\nCMD a\nSHELL [\"cmd\", \"/C\"]\nCMD b",
            &[Bash, Other],
        ),
        ("SHELL [\"bash\", \"-oeux\", \"pipefail\", \"-c\"]\nRUN a", &[Bash]),
        ("ONBUILD SHELL [\"bash\", \"-c\"]\nFROM first\nRUN a", &[Bash]),
        ("ENTRYPOINT [\"a\"]\nFROM first\nCMD [\"b\"]", &[Posix, Other]),
        ("RUN cmd a\nFROM b\nRUN powershell c\nRUN d", &[Posix, Unknown, Unknown]),
        ("RUN apt install bash; useradd -s /bin/sh a\nRUN b", &[Posix, Posix]),
        ("ONBUILD RUN a\nSHELL [\"bash\", \"-c\"]", &[Bash]),
        ("RUN ln -sf bash /bin/sh\nRUN a", &[Posix, AnySh]),
        ("RUN <<E\n#!/usr/bin/env bash\nE\nRUN <<E\n#!/usr/bin/perl\nE", &[Bash, Other]),
    ] {
        let source = format!("FROM debian AS first\n{source}");
        assert_eq!(dialects(&source, Dockerfile), expected, "{source}");
    }
    assert_eq!(
        dialects("# escape=`\nFROM a\nRUN b\nFROM ubuntu\nRUN c", Dockerfile),
        [Unknown, Posix]
    );
    assert_eq!(dialects("ARG A=servercore\nFROM $A\nRUN b", Dockerfile), [Unknown]);
}

#[test]
fn places_and_comments_are_those_of_the_file() {
    let source = "\u{feff}# one\r\nRUN [\"x \\\r\n # two\r\n y \\\"é\\\" z\"]\r\nRUN <<-E\r\n\t# own\r\n\tw\r\nE";
    let document = sound(source, Dockerfile);
    let written = |piece| &source[place(&document, piece).range()];
    assert_eq!([written("y"), written("\"é\" z"), written("w\n")], ["y", "\\\"é\\\" z", "w\r\n"]);
    let comments = Vec::from_iter(document.comments().iter().map(|span| &source[span.range()]));
    assert_eq!(comments, ["# one", "# two"]);
}

#[test]
fn a_fault_costs_only_its_instruction() {
    let parsed = parse("RUN a\n && b \\\n && c\nRUN d", Dockerfile);
    assert_eq!((parsed.diagnostics().len(), parsed.tree().unwrap().scripts().len()), (1, 2));
    assert_eq!(texts("# syntax=example/plus\nINCLUDE+ a\nRUN b", Dockerfile), ["b"]);
}
