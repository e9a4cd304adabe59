//! What the name of a file stands for.

use std::path::Path;

use super::{Host, Kind};

pub(super) const YAML: &str = "YAML";

const STEMS: [&str; 2] = ["dockerfile", "containerfile"];

/// Gitea and Forgejo read GitHub's workflows.
const FORGES: [&str; 3] = [".github", ".gitea", ".forgejo"];

/// Each shell, with the endings of its files.
const OTHER_SHELLS: [(&str, &[&str]); 11] = [
    ("zsh", &["zsh", "zsh-theme", "zshrc", "zshenv", "zprofile", "zlogin", "zlogout"]),
    ("ksh", &["ksh", "kshrc"]),
    ("ksh93", &[]),
    ("mksh", &["mksh", "mkshrc"]),
    ("csh", &["csh", "cshrc"]),
    ("tcsh", &["tcsh", "tcshrc"]),
    ("fish", &["fish"]),
    ("nu", &["nu"]),
    ("elvish", &["elv"]),
    ("pwsh", &["ps1", "psm1"]),
    ("cmd", &["bat"]),
];

/// Each kind of file, with its endings. A name without a dot is its own ending.
const OTHER_FILES: [(&str, &[&str]); 19] = [
    (YAML, &["yml", "yaml"]),
    ("a Makefile", &["makefile", "gnumakefile", "mk", "mak"]),
    ("a justfile", &["justfile", "just"]),
    ("a Jenkinsfile", &["jenkinsfile"]),
    ("JSON", &["json", "jsonl", "ipynb", "sarif"]),
    ("TOML", &["toml"]),
    ("markup", &["md", "markdown", "rst", "adoc", "html", "htm", "xml", "svg", "css", "tex"]),
    ("a patch", &["diff", "patch"]),
    ("a list of paths", &["dockerignore", "containerignore", "gitignore", "gitattributes"]),
    ("Python", &["py", "pyi"]),
    ("Perl", &["pl", "pm"]),
    ("Ruby", &["rb"]),
    ("PHP", &["php"]),
    ("JavaScript or TypeScript", &["js", "mjs", "cjs", "jsx", "ts", "tsx"]),
    ("C or C++", &["c", "h", "cc", "cpp", "cxx", "hpp"]),
    (
        "a program in another language",
        &["rs", "go", "java", "kt", "cs", "swift", "hs", "lua", "sql"],
    ),
    ("a program in another language", &["awk", "sed", "tcl", "el", "vim", "nix", "tf", "hcl"]),
    ("a program in another language", &["cmake", "groovy", "gradle", "bzl"]),
    ("a lock file", &["lock"]),
];

/// Endings under which a Dockerfile is still to be filled in, or is packed or set aside.
#[rustfmt::skip]
const NOT_FOR_DOCKER: [&str; 21] = [
    "in", "j2", "jinja", "jinja2", "template", "tmpl", "tpl", "erb", "ejs", "m4", "mustache", "hbs", "tt",
    "gz", "xz", "bz2", "zst", "tar", "swp", "rej", "log",
];

pub(super) fn kind(path: &Path) -> Kind {
    let name = lower_case(path);
    let ending = name.rsplit('.').next().unwrap_or_default();
    let with_ending = |table: &[(&'static str, &[&str])]| {
        table.iter().find(|(_, endings)| endings.contains(&ending)).map(|(what, _)| *what)
    };
    let has_dot = name.contains('.');
    if STEMS.contains(&ending) {
        Kind::Host(Host::Dockerfile)
    } else if has_dot && matches!(ending, "sh" | "bash" | "bats") {
        Kind::Script
    } else if let Some(shell) = with_ending(&OTHER_SHELLS).filter(|_| has_dot) {
        Kind::OtherShell(shell.into())
    } else if let Some(what) =
        with_ending(&OTHER_FILES).filter(|_| has_dot || ending.ends_with("file"))
    {
        let is_for_actions =
            what == YAML && (name == format!("action.{ending}") || is_workflow(path));
        if is_for_actions { Kind::Host(Host::Actions) } else { Kind::OtherFile(what) }
    } else if name.starts_with("makefile.") {
        Kind::OtherFile("a Makefile")
    } else if !name.split(['.', '-', '_']).any(|part| STEMS.contains(&part)) {
        Kind::Unknown
    } else if name.split('.').skip(1).any(|part| NOT_FOR_DOCKER.contains(&part)) {
        Kind::OtherFile("a template or a copy of a Dockerfile")
    } else if is_variant(path) {
        Kind::Host(Host::Dockerfile)
    } else {
        Kind::Unknown
    }
}

/// Whether the name is like `Dockerfile.test` or `Dockerfile-arm64`. In lower case such a name is
/// more often that of a program for Dockerfiles.
pub(super) fn is_variant(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    let rest = name.strip_prefix(b"Dockerfile").or(name.strip_prefix(b"Containerfile"));
    matches!(rest, Some([b'.' | b'-' | b'_', ..]))
}

/// Whether it is not standard input or the like.
pub(super) fn is_of_a_file(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name != "-")
}

pub(super) fn is_other_shell(program: &[u8]) -> bool {
    OTHER_SHELLS.iter().any(|(shell, _)| shell.as_bytes() == program)
}

fn is_workflow(path: &Path) -> bool {
    let mut folders = path.ancestors().skip(1).map(lower_case);
    folders.next().is_some_and(|folder| folder == "workflows")
        && folders.next().is_some_and(|folder| FORGES.contains(&folder.as_str()))
}

fn lower_case(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}
