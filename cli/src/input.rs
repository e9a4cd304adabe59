//! Reading an input from a file, standard input or an argument.

use std::borrow::Cow;
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use chainl::text::{Encoding, decode};
use chainl::{CommandLine, Diagnostic, Limits};
use chainl_embedded::{Kind, identify};

/// A source text, and the name that diagnostics call it by.
#[derive(Debug, Default)]
pub(crate) struct Input {
    pub(crate) name: String,
    pub(crate) bytes: Vec<u8>,
    /// Set when the input is past the size limit. Then `bytes` is empty.
    pub(crate) too_large: Option<Diagnostic>,
}

impl Input {
    /// Text given as an argument.
    pub(crate) fn text(name: &str, text: OsString) -> Self {
        Self { name: name.to_owned(), bytes: text.into_encoded_bytes(), too_large: None }
    }

    /// The source of a bare argument vector.
    pub(crate) fn arguments(line: &CommandLine) -> Self {
        Self::text("arguments", line.source().into())
    }

    /// Only the name of a file.
    pub(crate) fn unread(path: &Path) -> Self {
        let name = chainl::text::escape(path.as_os_str().as_encoded_bytes()).into_owned();
        Self { name, ..Self::default() }
    }

    /// A file, or standard input for `-`.
    pub(crate) fn read(path: &Path, limits: Limits) -> io::Result<Self> {
        if path == Path::new("-") {
            return Self::from_reader("stdin".to_owned(), io::stdin().lock(), 0, limits);
        }
        let Self { name, .. } = Self::unread(path);
        let (size, file) = File::open(path)
            .and_then(|file| Ok((file.metadata()?.len(), file)))
            .map_err(|error| cannot_read(&name, &error))?;
        Self::from_reader(name, file, usize::try_from(size).unwrap_or(usize::MAX), limits)
    }

    /// Makes the text UTF-8 without a byte-order mark. It fails if the input is too large, or damaged.
    pub(crate) fn decode(&mut self) -> Result<(), Diagnostic> {
        self.too_large.take().map_or(Ok(()), Err)?;
        match decode(&self.bytes)? {
            Cow::Owned(text) => self.bytes = text,
            Cow::Borrowed(text) => drop(self.bytes.drain(..self.bytes.len() - text.len())),
        }
        Ok(())
    }

    /// Like [`decode`](Self::decode), unless the file at `path` may be a script: a shell takes its
    /// bytes as they are. It gives the bytes that were replaced.
    pub(crate) fn decode_unless_script(
        &mut self,
        path: &Path,
    ) -> Result<Option<Vec<u8>>, Diagnostic> {
        self.too_large.take().map_or(Ok(()), Err)?;
        if Encoding::of(&self.bytes) == Encoding::Plain {
            return Ok(None);
        }
        let text = decode(&self.bytes);
        if matches!(
            identify(path, text.as_deref().unwrap_or_default()),
            Kind::Script | Kind::Unknown
        ) {
            return Ok(None);
        }
        let text = text?.into_owned();
        Ok(Some(std::mem::replace(&mut self.bytes, text)))
    }

    fn from_reader(
        name: String,
        reader: impl Read,
        size: usize,
        limits: Limits,
    ) -> io::Result<Self> {
        let mut bytes = Vec::new();
        if limits.admit(size).is_ok() {
            bytes.reserve_exact(size + 1);
            let mut bounded = reader.take(limits.input_size() as u64 + 1);
            bounded.read_to_end(&mut bytes).map_err(|error| cannot_read(&name, &error))?;
        }
        Ok(match limits.admit(size.max(bytes.len())) {
            Ok(()) => Self { name, bytes, too_large: None },
            Err(error) => Self { name, bytes: Vec::new(), too_large: Some(error) },
        })
    }
}

/// The path with the folders above it, by which a workflow is known.
pub(crate) fn full_name(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

fn cannot_read(name: &str, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot read {name}: {error}"))
}
