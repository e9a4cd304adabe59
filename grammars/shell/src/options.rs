//! Settings.

use std::path::Path;

use bstr::ByteSlice;
use chainl::Limits;

/// Which shell's language to read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Dialect {
    /// bash 5.2 with extglob, and the `${ commands; }` of bash 5.3.
    #[default]
    Bash,
    /// POSIX sh. A feature of bash is parsed all the same, and reported by name.
    Posix,
    /// bash, with the `@test` of the Bats test runner. `Bash` is read so too after a `#!` line that
    /// names `bats`.
    Bats,
}

/// How to read a script.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    pub(crate) dialect: Dialect,
    pub(crate) limits: Limits,
    pub(crate) mends: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { dialect: Dialect::default(), limits: Limits::default(), mends: true }
    }
}

impl Options {
    /// Sets the dialect.
    #[must_use]
    pub fn with_dialect(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    /// Tells the name of the script's file, after any [`with_dialect`](Self::with_dialect). One that
    /// ends in `.bats` turns [`Dialect::Bash`] into [`Dialect::Bats`].
    #[must_use]
    pub fn with_file_name(self, path: impl AsRef<Path>) -> Self {
        let is_bats = path.as_ref().extension().is_some_and(|end| end == "bats");
        self.in_bats_if(is_bats)
    }

    /// These options, with the dialect that the `#!` line of `source` asks for.
    #[inline]
    pub(crate) fn for_source(&self, source: &[u8]) -> Self {
        self.clone().in_bats_if(source.starts_with(b"#!") && runs_bats(source))
    }

    fn in_bats_if(self, is_bats: bool) -> Self {
        if is_bats && self.dialect == Dialect::Bash {
            self.with_dialect(Dialect::Bats)
        } else {
            self
        }
    }

    /// Sets the limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Sets whether a faulty script is mended and parsed again to find the cause, as it is by
    /// default. Without that it is read once: the verdict is the same, errors stand where the parse
    /// stopped, and the tree has [`Invalid`](crate::ast::Invalid) commands for what was skipped.
    #[must_use]
    pub fn with_mending(self, mends: bool) -> Self {
        Self { mends, ..self }
    }
}

/// Whether the `#!` line that starts `source` names Bats, by its path or through `env`.
fn runs_bats(source: &[u8]) -> bool {
    let line = source[2..].lines().next().unwrap_or_default();
    let is_bats = |word: &[u8]| matches!(word.strip_suffix(b"bats"), Some([] | [.., b'/']));
    line.split(u8::is_ascii_whitespace).any(is_bats)
}
