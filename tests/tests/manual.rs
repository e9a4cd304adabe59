//! The README and docs/ say what the product does.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use chainl_tests::{command, documented_codes, workspace};

fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let found =
        entries.flat_map(|path| if path.is_dir() { files(&path, extension) } else { vec![path] });
    found.filter(|path| path.extension().is_some_and(|found| found == extension)).collect()
}

fn pages() -> Vec<(PathBuf, String)> {
    let at_the_top = ["README.md", "CONTRIBUTING.md", "CHANGELOG.md"];
    let mut paths = files(&workspace().join("docs"), "md");
    paths.extend(at_the_top.map(|name| workspace().join(name)));
    paths.into_iter().map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

/// What a terminal would show for `line`, with the binary on the path.
fn shown(line: &str, folder: &Path) -> String {
    let binary = PathBuf::from(command().get_program());
    let path = format!("{}:{}", binary.parent().unwrap().display(), std::env::var("PATH").unwrap());
    let mut shell = Command::new("bash");
    shell.args(["-c", &format!("exec 2>&1; {line}")]).env("PATH", path).current_dir(folder);
    String::from_utf8(shell.output().unwrap().stdout).unwrap()
}

#[test]
fn each_console_example_prints_what_it_shows() {
    let folder = tempfile::tempdir().unwrap();
    let mut count = 0;
    for (path, page) in pages() {
        for block in blocks(&page, "console") {
            for step in format!("\n{block}").split("\n$ ").skip(1) {
                let (line, expected) = step.split_once('\n').unwrap_or((step, ""));
                // `cat` shows a file that the next step reads.
                if let Some(name) = line.strip_prefix("cat ").filter(|name| !name.contains(' ')) {
                    fs::write(folder.path().join(name), format!("{expected}\n")).unwrap();
                    continue;
                }
                assert_eq!(
                    shown(line, folder.path()).trim_end(),
                    expected.trim_end(),
                    "{line} in {path:?}"
                );
                count += 1;
            }
        }
    }
    assert!(count >= 8, "only {count} examples were found");
}

#[test]
fn the_first_command_of_the_readme_prints_what_it_shows() {
    let readme = fs::read_to_string(workspace().join("README.md")).unwrap();
    let line = blocks(&readme, "sh")[0].lines().next().unwrap();
    let arguments = line.strip_prefix("cargo run -q -- ").unwrap();
    assert_eq!(shown(&format!("chainl {arguments}"), workspace()), blocks(&readme, "text")[1]);
}

#[test]
fn the_grammar_of_the_readme_gives_what_it_shows() {
    mod grammar {
        include!("readme/grammar.rs");

        pub(super) const CHECK: fn(&str) -> String = check;
    }
    let readme = fs::read_to_string(workspace().join("README.md")).unwrap();
    assert_eq!(blocks(&readme, "rust"), [include_str!("readme/grammar.rs")]);
    let source = readme.split("`check(\"").nth(1).unwrap().split('"').next().unwrap();
    assert_eq!(grammar::CHECK(source), blocks(&readme, "text")[0]);
}

#[test]
fn the_shell_s_tools_give_what_its_page_shows() -> Result<(), chainl::Diagnostic> {
    let page = fs::read_to_string(workspace().join("docs/shell.md")).unwrap();
    let (_, section) = page.split_once("## Tools on the tree").unwrap();
    let code = format!("{{\n{}}}\n", blocks(section, "rust").concat());
    assert_eq!(code, include_str!("readme/shell_tools.rs"));
    include!("readme/shell_tools.rs");
    Ok(())
}

#[test]
fn links_lead_to_files_and_the_readme_lists_every_page() {
    let readme = fs::read_to_string(workspace().join("README.md")).unwrap();
    for (path, page) in pages() {
        let prose: String = page.split("```").step_by(2).collect();
        for link in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            assert!(
                link.contains("://") || path.with_file_name(link).exists(),
                "{link} in {path:?}"
            );
        }
        let name = path.strip_prefix(workspace()).unwrap().to_str().unwrap();
        assert!(
            name == "README.md" || readme.contains(&format!("({name})")),
            "{name} is not listed"
        );
    }
}

/// Whether `text` has the form `grammar::what-is-wrong`.
fn is_code(text: &str) -> bool {
    let is_name = |name: &str| {
        !name.is_empty()
            && name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'))
    };
    text.split_once("::").is_some_and(|(grammar, fault)| is_name(grammar) && is_name(fault))
}

/// Each source file of the product, without its tests and comment lines.
fn product_sources() -> Vec<(PathBuf, String)> {
    let paths = ["toolkit", "grammars", "cli"]
        .iter()
        .flat_map(|folder| files(&workspace().join(folder), "rs"))
        .map(|path| path.strip_prefix(workspace()).unwrap().to_owned())
        .filter(|path| !path.iter().any(|part| part == "tests" || part == "examples"));
    let read = |path: PathBuf| {
        let text = fs::read_to_string(workspace().join(&path)).unwrap();
        let product = text.split("#[cfg(test)]").next().unwrap();
        let lines = product.lines().filter(|line| !line.trim_start().starts_with("//"));
        (path, Vec::from_iter(lines).join("\n"))
    };
    paths.map(read).collect()
}

#[test]
fn the_manual_lists_exactly_the_exported_codes() {
    let mut exported = BTreeSet::new();
    for (path, text) in product_sources() {
        for code in text.split('"').filter(|text| is_code(text)) {
            assert!(path.ends_with("src/codes.rs"), "{path:?} spells {code}: use its constant");
            let (prefix, name) = code.split_once("::").unwrap();
            let is_own_prefix =
                prefix == "syntax" || path.starts_with(format!("grammars/{prefix}"));
            let name = if is_own_prefix { name.to_owned() } else { format!("{prefix}_{name}") };
            let name = name.to_uppercase().replace('-', "_");
            assert!(text.contains(&format!("pub const {name}: &str = \"{code}\";")), "{code}");
            assert!(exported.insert(code.to_owned()), "{code} has two constants");
        }
    }
    assert!(exported.contains("find::unknown-primary"));
    let documented = documented_codes();
    assert_eq!(Vec::from_iter(exported.symmetric_difference(&documented)), [] as [&String; 0]);
}

/// `Diagnostic::error` and `warning` infer a limit from the code only for older programs.
#[test]
fn limits_are_made_by_their_own_constructor() {
    let inferred = regex::Regex::new(r"Diagnostic::(error|warning)\(\s*[\w:]*\bLIMIT_").unwrap();
    for (path, text) in product_sources() {
        assert!(!inferred.is_match(&text), "{path:?} should use `Diagnostic::limit`");
    }
}
