//! The arguments that name a script.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use chainl::Limits;
use clap::Args;

use crate::input::Input;

#[derive(Debug, Args)]
pub(crate) struct Script {
    /// The script; standard input if it is `-` or left out
    file: Option<PathBuf>,

    /// The script's text, in place of a file
    #[arg(short = 'c', value_name = "TEXT", conflicts_with = "file", allow_hyphen_values = true)]
    text: Option<OsString>,
}

impl Script {
    /// The file that was named, unless it is standard input.
    pub(crate) fn file(&self) -> Option<&Path> {
        self.file.as_deref().filter(|file| *file != Path::new("-"))
    }

    pub(crate) fn read(self, limits: Limits) -> io::Result<Input> {
        match self.text {
            Some(text) => Ok(Input::text("command", text)),
            None => Input::read(self.file.as_deref().unwrap_or(Path::new("-")), limits),
        }
    }
}
