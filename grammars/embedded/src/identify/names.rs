//! What the name of a file stands for.

use std::path::Path;

use super::{Host, Kind};

pub(super) const YAML: &str = "YAML";

const MAKEFILE: &str = "a Makefile";
const OTHER_CODE: &str = "a program in another language";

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
    ("cmd", &["bat", "cmd"]),
];

/// Each kind of file that a whole name stands for, with those names.
const OTHER_NAMES: [(&str, &[&str]); 6] = [
    (MAKEFILE, &["makefile", "gnumakefile", "makefile.am", "makefile.in"]),
    ("a build file", &["justfile", "jenkinsfile", "cmakelists.txt", "meson.build", "procfile"]),
    ("Ruby", &["gemfile", "rakefile", "vagrantfile", "brewfile", "podfile"]),
    ("TOML", &["pipfile"]),
    ("a list of packages", &["requirements.txt", "go.mod", "go.sum"]),
    ("prose", &["readme", "license", "licence", "copying", "changelog", "authors", "notice"]),
];

/// Each kind of file that an ending stands for, with those endings.
const OTHER_FILES: [(&str, &[&str]); 16] = [
    (YAML, &["yml", "yaml"]),
    (MAKEFILE, &["mk", "mak"]),
    ("settings or data", &["ini", "properties", "service", "desktop", "gitconfig", "csv", "lock"]),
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
    (OTHER_CODE, &["rs", "go", "java", "kt", "cs", "swift", "hs", "lua", "sql", "r", "el", "vim"]),
    (OTHER_CODE, &["awk", "sed", "tcl", "nix", "tf", "hcl", "cmake", "groovy", "gradle", "bzl"]),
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
    let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
    if STEMS.contains(&ending) {
        Kind::Host(Host::Dockerfile)
    } else if matches!(extension, "sh" | "bash" | "bats") {
        Kind::Script
    } else if let Some(shell) = look_up(extension, &OTHER_SHELLS) {
        Kind::OtherShell(shell.into())
    } else if let Some(what) = look_up(&name, &OTHER_NAMES).or(look_up(extension, &OTHER_FILES)) {
        let is_action = name.strip_suffix(extension) == Some("action.");
        let is_for_actions = what == YAML && (is_action || is_workflow(path));
        if is_for_actions { Kind::Host(Host::Actions) } else { Kind::OtherFile(what) }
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

fn look_up(key: &str, table: &[(&'static str, &[&str])]) -> Option<&'static str> {
    table.iter().find(|(_, keys)| keys.contains(&key)).map(|(what, _)| *what)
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
