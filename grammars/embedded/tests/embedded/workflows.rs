use chainl_embedded::Dialect::*;
use chainl_embedded::Host::Actions;

use crate::{dialects, place, sound, texts, workflow};

const UBUNTU: &str = "runs-on: ubuntu-latest";

#[test]
fn every_style_keeps_its_places() {
    for (value, expected) in [
        ("é one  two # note", "é one  two"),
        ("one\n          two\n\n          é", "one two\né"),
        ("'''é'' one\n\n          two '", "'é' one\ntwo "),
        (r#""\"\u00e9\x41\t one\\ \ud83d\ude00\n two""#, "\"éA\t one\\ 😀\n two"),
        ("\"a\\\n          b \\\n\n          \\ one\n          two\"", "ab \n one two"),
        ("| # note\n\n          one \n\n            two\n\n", "\none \n\n  two\n"),
        ("|2+\n            one\n          two\n", "  one\ntwo\n\n"),
        (
            ">-\n          a\n          one\n\n          b\n            two\n          c",
            "a one\nb\n  two\nc",
        ),
        ("!!str &name one two", "one two"),
    ] {
        for line_end in ["\n", "\r\n"] {
            let source = workflow(UBUNTU, value).replace('\n', line_end);
            assert_eq!(texts(&source, Actions), [expected], "{source}");
            for word in ["one", "two"] {
                let span = place(&sound(&source, Actions), word);
                assert_eq!(Some(span.start as usize), source.find(word), "{source}");
                assert_eq!(span.len(), word.len());
            }
        }
    }
}

#[test]
fn only_the_run_of_a_step_is_a_script() {
    let source = "
run: a
jobs:
  one:
    defaults: {run: {working-directory: b}}
    steps: &steps
      - {uses: c, with: {run: d}}
      - run:
      - {'run': &e e}
      - run: *e
      - parallel: [{run: g}, {run: h}]
  two: {steps: *steps}
  three: {uses: f}
";
    assert_eq!(texts(source, Actions), ["e", "g", "h"]);
    assert_eq!(texts("runs:\n  steps:\n  - run: a\n  - run: b", Actions), ["a", "b"]);
}

#[test]
fn an_expression_becomes_a_stand_in() {
    let source = workflow(UBUNTU, "a ${{ b }}${{ format('{0}}}', 'it''s') }} ${c} }}");
    assert_eq!(texts(&source, Actions), ["a \x1a\x1a ${c} }}"]);
    let document = sound(&source, Actions);
    assert_eq!(&source[document.scripts()[0].unknowns[0].range()], "${{ b }}");
    assert_eq!(&source[place(&document, "${c}").range()], "${c}");
}

#[test]
fn the_shell_comes_from_the_step_the_defaults_or_the_runner() {
    let matrix =
        |values| format!("runs-on: ${{{{ matrix.os }}}}\n    strategy: {{matrix: {values}}}");
    let mixed = matrix("{os: [ubuntu-24.04], include: [{os: windows-2022}]}");
    for (keys, step, expected) in [
        (UBUNTU, "", Bash),
        (UBUNTU, "shell: sh", Posix),
        (UBUNTU, "shell: python", Other),
        (UBUNTU, "shell: sudo /bin/bash -eo pipefail {0} x", Bash),
        (UBUNTU, "shell: bash -c 'perl {0}'", Other),
        (UBUNTU, "shell: ${{ inputs.shell }}", Unknown),
        ("runs-on: macos-latest", "shell: sh", AnySh),
        ("runs-on: windows-latest", "", Other),
        ("runs-on: windows-latest", r"shell: C:\msys64\bin\bash.exe {0}", Bash),
        ("runs-on: windows-latest\n    defaults: {run: {shell: bash}}", "", Bash),
        ("runs-on: [self-hosted, Windows]", "", Other),
        ("runs-on: {group: big, labels: [linux]}", "", Bash),
        ("runs-on: self-hosted", "", Unknown),
        ("runs-on: ${{ inputs.os }}", "", Unknown),
        ("runs-on: ubuntu-latest\n    container: debian", "", Posix),
        ("runs-on: ubuntu-latest\n    container: {image: fedora}", "", Bash),
        (&matrix("{os: [ubuntu-latest, macos-14]}"), "if: matrix.extra", Bash),
        (&matrix("{os: [windows-2022]}"), "", Other),
        (&mixed, "", Bash),
        (&mixed, "if: matrix.extra", Other),
        (&mixed, "if: runner.os == 'Windows'", Other),
        (&mixed, "if: matrix.os != 'ubuntu-24.04'", Other),
        (&mixed, "if: success() && runner.os != 'Windows'", Bash),
        (&mixed, "if: matrix.os != 'windows-2022'", Bash),
        (&mixed, "if: ${{ !contains(matrix.os, 'Win') && (a || b) }}", Bash),
        (&mixed, "if: runner.os == 'Linux' || runner.os == 'macOS'", Bash),
        (&mixed, "if: runner.os == 'Windows' && matrix.target == 'linux'", Other),
        (&mixed, "if: always()", Unknown),
        (&mixed, "if: a[0] > 1", Other),
        ("runs-on: self-hosted", "if: runner.os != 'Windows'", Bash),
        ("runs-on: ubuntu-latest\n    container: ''", "", Bash),
        (UBUNTU, "shell: bash --rcfile a -i {0}", Bash),
        (UBUNTU, r#"shell: '"C:\Program Files\Git\bash.exe" {0}'"#, Bash),
        (&mixed, "if: startsWith(matrix.os, 'ubuntu')", Bash),
    ] {
        let source = workflow(keys, &format!("a\n        {step}"));
        assert_eq!(dialects(&source, Actions), [expected], "{source}");
    }
}

#[test]
fn the_nearest_default_wins() {
    let with_default =
        |keys| format!("defaults: {{run: {{shell: pwsh}}}}\n{}", workflow(keys, "a"));
    assert_eq!(dialects(&with_default("defaults: {run: {shell: bash}}"), Actions), [Bash]);
    let source = with_default(UBUNTU);
    assert_eq!(sound(&source, Actions).scripts()[0].interpreter.as_deref(), Some("pwsh"));
}
