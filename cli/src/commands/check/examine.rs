//! Checking one file, and fixing it if that is asked for.

use std::io;
use std::path::PathBuf;

use bstr::ByteSlice;
use chainl::Limits;
use chainl::text::encode_like;
use chainl_explain::{Findings, Options};
use serde::Serialize;

use super::files::Target;
use super::{patch, rewrite};
use crate::input::{Input, full_name};

/// What becomes of the suggestions.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Mode {
    #[default]
    Report,
    Diff,
    Fix,
}

#[derive(Default)]
pub(super) struct Examined {
    pub(super) path: PathBuf,
    pub(super) is_named: bool,
    /// The text that the diagnostics point into.
    pub(super) input: Input,
    /// The bytes of the file, if that text was decoded from them.
    pub(super) saved: Option<Vec<u8>>,
    pub(super) findings: Findings,
    pub(super) passed_over: Vec<PassedOver>,
    /// How many suggestions were applied, or are in the patch.
    pub(super) fixes: usize,
    pub(super) patch: Vec<u8>,
    /// Why the fixes could not be written.
    pub(super) unwritten: Option<String>,
}

/// A script that was not judged.
#[derive(Serialize)]
pub(super) struct PassedOver {
    pub(super) file: String,
    pub(super) line: usize,
    pub(super) interpreter: Option<String>,
}

pub(super) fn examine(
    target: &Target,
    options: &Options,
    limits: Limits,
    mode: Mode,
) -> io::Result<Examined> {
    let Target { path, is_named, other } = target.clone();
    let input = if other.is_some() { Input::unread(&path) } else { Input::read(&path, limits)? };
    let name = full_name(&path);
    let mut file = Examined { path, is_named, input, ..Examined::default() };
    if other.is_some() {
        file.passed_over.push(PassedOver {
            file: file.input.name.clone(),
            line: 1,
            interpreter: other,
        });
        return Ok(file);
    }
    match file.input.decode_unless_script(&name) {
        Ok(saved) => file.saved = saved,
        Err(refusal) => {
            (file.findings.diagnostics, file.findings.is_read) = (vec![refusal], true);
            return Ok(file);
        }
    }
    let options = options.clone().with_file_name(name);
    file.findings = chainl_explain::findings(&file.input.bytes, &options);
    if mode != Mode::Report && !file.findings.diagnostics.is_empty() {
        fix(&mut file, &options, mode);
    }
    file.passed_over = passed_over_in(&file);
    if file.findings.diagnostics.is_empty() {
        (file.input.bytes, file.saved) = (Vec::new(), None);
    }
    Ok(file)
}

fn fix(file: &mut Examined, options: &Options, mode: Mode) {
    let fixed = chainl_explain::fix(&file.input.bytes, options);
    if fixed.count == 0 {
        return;
    }
    let encoded = file.saved.as_ref().map(|saved| encode_like(&fixed.text, saved));
    let old = file.saved.as_ref().unwrap_or(&file.input.bytes);
    let new = encoded.as_ref().unwrap_or(&fixed.text);
    if mode == Mode::Diff {
        file.patch = patch::between(&file.path, old, new);
    } else if let Err(error) = rewrite::replace(&file.path, old, new) {
        file.unwritten = Some(format!("cannot write {}: {error}", file.input.name));
        return;
    } else {
        file.findings = chainl_explain::findings(&fixed.text, options);
        (file.input.bytes, file.saved) = (fixed.text, encoded);
    }
    file.fixes = fixed.count;
}

fn passed_over_in(file: &Examined) -> Vec<PassedOver> {
    let (mut done, mut line) = (0, 1);
    let place = |script: &chainl_explain::PassedOver| {
        let start = script.span.start as usize;
        line += file.input.bytes[done..start].find_iter("\n").count();
        done = start;
        PassedOver { file: file.input.name.clone(), line, interpreter: script.interpreter.clone() }
    };
    file.findings.passed_over.iter().map(place).collect()
}
