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
const WITH_BASH: [&str; 13] = [
    "almalinux", "amazonlinux", "archlinux", "centos", "fedora", "oraclelinux", "rockylinux", "leap",
    "tumbleweed", "ubi", "ubi-minimal", "ubi-init", "photon",
];

const OTHER_LINUX: [&str; 3] = ["alpine", "busybox", "scratch"];

const SIGNS_OF_WINDOWS: [&str; 7] = [
    "windows",
    "nanoserver",
    "servercore",
    "ltsc20",
    "dotnet/framework",
    "dotnet-framework",
    "/iis",
];

pub(crate) fn is_windows(image: &[u8]) -> bool {
    let image = image.to_ascii_lowercase();
    SIGNS_OF_WINDOWS.iter().any(|sign| image.contains_str(sign))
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
        WITH_BASH.contains(&name).then_some(Dialect::Bash)
    }
}
