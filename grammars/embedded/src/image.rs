//! What the name of a container image tells of its `/bin/sh`.

use bstr::ByteSlice;

use crate::ast::Dialect;

/// Official images that are Debian or Ubuntu unless their tag says otherwise.
#[rustfmt::skip]
const WITH_DASH: [&str; 16] = [
    "debian", "ubuntu", "buildpack-deps", "gcc", "golang", "haskell", "httpd", "nginx", "node", "perl",
    "php", "postgres", "python", "redis", "ruby", "rust",
];

#[rustfmt::skip]
const WITH_BASH: [&str; 10] = [
    "almalinux", "amazonlinux", "archlinux", "centos", "fedora", "oraclelinux", "rockylinux", "leap",
    "tumbleweed", "photon",
];

const OTHER_LINUX: [&str; 3] = ["alpine", "busybox", "scratch"];

#[rustfmt::skip]
const SIGNS_OF_WINDOWS: [&str; 10] = [
    "/windows/", "/windows:", "=windows/", "nanoserver", "servercore", "ltsc20", "dotnet/framework",
    "dotnet-framework", "microsoft/iis", "microsoft/aspnet:",
];

/// Whether an image or a `--platform` is of Windows.
pub(crate) fn is_windows(image: &[u8]) -> bool {
    let image = [b"/", &image.to_ascii_lowercase()[..], b":"].concat();
    SIGNS_OF_WINDOWS.iter().any(|sign| image.contains_str(sign))
}

/// A Linux that builds for Windows may have such a name too.
pub(crate) fn may_be_windows(image: &[u8]) -> bool {
    is_windows(image) || image.to_ascii_lowercase().contains_str("windows")
}

/// The dialect of `/bin/sh`, if the image is known to be a Linux.
pub(crate) fn sh_of(image: &[u8]) -> Option<Dialect> {
    let image = image.to_str().ok()?;
    let (folder, last) = image.rsplit_once('/').unwrap_or(("", image));
    let (name, tag) = last.split_once([':', '@']).unwrap_or((last, ""));
    let is_official = matches!(folder, "" | "library" | "docker.io" | "docker.io/library");
    // A variable in the tag may choose the Alpine variant, and Debian and Ubuntu have none.
    let may_be_alpine = tag.contains('$') && !matches!(name, "debian" | "ubuntu");
    if OTHER_LINUX.contains(&name) || tag.contains("alpine") {
        Some(Dialect::AnySh)
    } else if WITH_DASH.contains(&name) {
        Some(if is_official && !may_be_alpine { Dialect::Posix } else { Dialect::AnySh })
    } else {
        let is_ubi = |part: &str| {
            part.strip_prefix("ubi").is_some_and(|it| !it.starts_with(char::is_alphabetic))
        };
        (WITH_BASH.contains(&name) || image.split('/').any(is_ubi)).then_some(Dialect::Bash)
    }
}
