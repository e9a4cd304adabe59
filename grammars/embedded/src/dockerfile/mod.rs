//! Dockerfiles: from their instructions to scripts, stage by stage.

mod ast;
mod parse;
mod scan;

use std::collections::HashMap;

use bstr::ByteSlice;
use chainl::{Argument, Limits, Span};

use self::ast::{Form, Instruction, Kind, Purpose, Word};
use crate::ast::{Body, Dialect, Found, Language, Script, Style};
use crate::image;
use crate::interpreter::{dialect_of, interpreter, language_of};

pub(crate) fn find(text: &[u8], limits: Limits) -> Found {
    let (file, faults) = parse::run(text, limits).into_parts();
    let Some(file) = file else { return Found { faults, ..Found::default() } };
    // The backquote is the escape character for the sake of Windows's paths.
    let mut bases = Bases { named: HashMap::new(), hints_at_windows: file.escape == b'`' };
    let (mut stage, mut scripts) = (Stage::new(None, bases.shells(&[], b"")), Vec::new());
    let mut has_started = false;
    for Instruction { is_trigger, kind } in file.instructions {
        match kind {
            _ if is_trigger => stage.triggers.push(kind),
            Kind::Arg(text) if !has_started => {
                bases.hints_at_windows |= image::is_windows(text.text())
            }
            Kind::From { flags, image, name } => {
                bases.named.extend(stage.name.take().map(|name| (name, stage.shells.clone())));
                let shells = bases.shells(&flags, image.as_ref().map_or(b"", Word::text));
                let name = name.map(|name| name.text().to_ascii_lowercase());
                scripts.extend(std::mem::replace(&mut stage, Stage::new(name, shells)).finish());
                has_started = true;
            }
            _ => stage.add(kind),
        }
    }
    scripts.extend(stage.finish());
    Found { scripts, comments: file.comments, faults }
}

#[derive(Clone)]
struct Shells {
    /// What `/bin/sh` is.
    sh: Dialect,
    /// What the last `SHELL` made of the shell form. Without one it goes to `/bin/sh`.
    chosen: Option<Language>,
}

/// What a `FROM` may build on.
struct Bases {
    named: HashMap<Vec<u8>, Shells>,
    hints_at_windows: bool,
}

impl Bases {
    fn shells(&self, flags: &[Word], image: &[u8]) -> Shells {
        if let Some(earlier) = self.named.get(&image.to_ascii_lowercase()) {
            return earlier.clone();
        }
        let sh = image::sh_of(image);
        let chosen = if flags.iter().map(Word::text).chain([image]).any(image::is_windows) {
            Some(Language::other("cmd"))
        } else {
            (sh.is_none() && self.hints_at_windows).then(|| Dialect::Unknown.into())
        };
        Shells { sh: sh.unwrap_or(Dialect::AnySh), chosen }
    }
}

struct Stage {
    name: Option<Vec<u8>>,
    shells: Shells,
    scripts: Vec<Script>,
    triggers: Vec<Kind>,
    /// The last `ENTRYPOINT` and the last `CMD`, if they are in exec form.
    entrypoint: Option<Vec<Word>>,
    cmd: Option<Vec<Word>>,
}

impl Stage {
    fn new(name: Option<Vec<u8>>, shells: Shells) -> Self {
        Self {
            name,
            shells,
            scripts: Vec::new(),
            triggers: Vec::new(),
            entrypoint: None,
            cmd: None,
        }
    }

    fn add(&mut self, kind: Kind) {
        match kind {
            Kind::Shell(command) => {
                let command = Vec::from_iter(command.iter().map(Word::text));
                self.shells.chosen = Some(language_of(&command, self.shells.sh));
            }
            Kind::Command(purpose, form) => self.add_command(purpose, form),
            _ => {}
        }
    }

    fn add_command(&mut self, purpose: Purpose, form: Form) {
        let shell = self.shells.chosen.clone().unwrap_or(self.shells.sh.into());
        let arguments = match form {
            Form::Exec(arguments) => Some(arguments),
            Form::HereDocument(text) => {
                let named = interpreter(text.text()).map(|name| {
                    dialect_of(name, self.shells.sh).map_or(Language::other(name), Language::from)
                });
                return self.add_text(text, named.unwrap_or(shell));
            }
            Form::Shell(text) => {
                self.add_text(text, shell);
                None
            }
        };
        // One that a later one replaces is never run, and is checked by itself.
        let settled = match purpose {
            Purpose::Cmd => std::mem::replace(&mut self.cmd, arguments),
            Purpose::Entrypoint => {
                std::mem::replace(&mut self.entrypoint, arguments).map(left_open)
            }
            Purpose::Run | Purpose::Healthcheck => arguments,
        };
        self.add_arguments(settled);
    }

    fn add_text(&mut self, text: Word, language: Language) {
        let changes_sh = relinks_sh(text.text());
        if !text.text().trim_ascii().is_empty() {
            self.scripts.push(Script::new(Body::Text(text), language, Style::Verbatim));
        }
        if changes_sh {
            self.shells.sh = Dialect::AnySh;
        }
    }

    fn add_arguments(&mut self, arguments: Option<Vec<Word>>) {
        let body = arguments.filter(|all| !all.is_empty()).map(Body::Arguments);
        let sh = self.shells.sh;
        self.scripts.extend(body.map(|body| Script::new(body, sh.into(), Style::DoubleQuoted)));
    }

    /// A container runs its `ENTRYPOINT` with its `CMD` for further arguments.
    fn add_start(&mut self) {
        let entrypoint = self.entrypoint.take().filter(|all| !all.is_empty());
        match (entrypoint, self.cmd.take().filter(|all| !all.is_empty())) {
            (Some(entrypoint), Some(cmd)) if entrypoint[0].span() < cmd[0].span() => {
                self.add_arguments(Some([entrypoint, cmd].concat()))
            }
            // The arguments of a command stand in source order, so an earlier `CMD` is left out.
            (Some(entrypoint), cmd) => {
                self.add_arguments(Some(left_open(entrypoint)));
                let skipped =
                    |cmd| Script::new(cmd, Language::other("ENTRYPOINT"), Style::DoubleQuoted);
                self.scripts.extend(cmd.map(Body::Arguments).map(skipped));
            }
            (None, cmd) => self.add_arguments(cmd),
        }
    }

    /// The triggers run in an image that is built on the finished stage, so they come last.
    fn finish(mut self) -> Vec<Script> {
        self.add_start();
        std::mem::take(&mut self.triggers).into_iter().for_each(|kind| self.add(kind));
        self.add_start();
        self.scripts
    }
}

/// The arguments, and those that `docker run` may add.
fn left_open(mut arguments: Vec<Word>) -> Vec<Word> {
    let end = arguments.last().map(|last| Span::at(last.span().end));
    arguments.extend(end.map(|end| Argument::splitting("...", end)));
    arguments
}

/// Whether a script may make `/bin/sh` another shell, as `ln -sf /bin/bash /bin/sh` does.
fn relinks_sh(script: &[u8]) -> bool {
    (script.contains_str("bin/sh") && script.contains_str("bash")) || script.contains_str("dash/sh")
}
