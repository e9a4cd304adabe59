//! One stage of a build: what it runs, and in which shell.

use bstr::ByteSlice;
use chainl::{Argument, Span};

use super::ast::{Form, Kind, Purpose, Word};
use crate::ast::{Body, Dialect, Language, Script, Style};
use crate::interpreter::{base_name, dialect_of, interpreter, language_of, words};

/// What a stage takes over from its image, and hands on to those that are built on it.
#[derive(Clone)]
pub(super) struct Heritage {
    /// What `/bin/sh` is.
    pub(super) sh: Dialect,
    /// The language of the shell form, if that does not go to `/bin/sh`.
    pub(super) shell: Option<Language>,
    /// Whether the image is known to be a Linux.
    pub(super) is_linux: bool,
    /// Whether an earlier stage has left an `ENTRYPOINT` in exec form.
    pub(super) has_entrypoint: bool,
}

pub(super) struct Stage {
    heritage: Heritage,
    scripts: Vec<Script>,
    triggers: Vec<Kind>,
    /// The last `ENTRYPOINT` and the last `CMD`, if they are in exec form.
    entrypoint: Option<Vec<Word>>,
    cmd: Option<Vec<Word>>,
}

impl Stage {
    pub(super) fn new(heritage: Heritage) -> Self {
        Self { heritage, scripts: Vec::new(), triggers: Vec::new(), entrypoint: None, cmd: None }
    }

    pub(super) fn add_trigger(&mut self, kind: Kind) {
        self.triggers.push(kind);
    }

    pub(super) fn add(&mut self, kind: Kind) {
        match kind {
            Kind::Shell(command) => {
                let command = Vec::from_iter(command.iter().map(Word::text));
                self.heritage.shell = Some(language_of(&command, self.heritage.sh));
            }
            Kind::Command(purpose, form) => self.add_command(purpose, form),
            _ => {}
        }
    }

    fn add_command(&mut self, purpose: Purpose, form: Form) {
        if let Form::Shell(text) = &form
            && !self.heritage.is_linux
            && is_for_windows(text.text())
        {
            self.heritage.shell.get_or_insert(Dialect::Unknown.into());
        }
        self.heritage.has_entrypoint &= purpose != Purpose::Entrypoint;
        let shell = self.heritage.shell.clone().unwrap_or(self.heritage.sh.into());
        let arguments = match form {
            Form::Exec(arguments) => Some(arguments),
            Form::HereDocument(text) => {
                let named = interpreter(text.text()).map(|name| {
                    dialect_of(name, self.heritage.sh).map_or(Language::other(name), Language::from)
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
        if !text.text().trim_ascii().is_empty() {
            self.push(Script::new(Body::Text(text), language, Style::Verbatim));
        }
    }

    fn add_arguments(&mut self, arguments: Option<Vec<Word>>) {
        if let Some(arguments) = arguments.filter(|all| !all.is_empty()) {
            let language = self.heritage.sh.into();
            self.push(Script::new(Body::Arguments(arguments), language, Style::DoubleQuoted));
        }
    }

    fn push(&mut self, script: Script) {
        if self.heritage.sh == Dialect::Posix && may_relink_sh(&script.body) {
            self.heritage.sh = Dialect::AnySh;
        }
        self.scripts.push(script);
    }

    /// A container runs its `ENTRYPOINT` with its `CMD` for further arguments.
    fn add_start(&mut self) {
        let entrypoint = self.entrypoint.take().filter(|all| !all.is_empty());
        self.heritage.has_entrypoint |= entrypoint.is_some();
        match (entrypoint, self.cmd.take().filter(|all| !all.is_empty())) {
            (Some(entrypoint), Some(cmd)) if entrypoint[0].span() < cmd[0].span() => {
                self.add_arguments(Some([entrypoint, cmd].concat()))
            }
            // The arguments of a command stand together and in source order, so this `CMD` is left out.
            (entrypoint, cmd) if self.heritage.has_entrypoint => {
                self.add_arguments(entrypoint.map(left_open));
                let skipped =
                    |cmd| Script::new(cmd, Language::other("ENTRYPOINT"), Style::DoubleQuoted);
                self.scripts.extend(cmd.map(Body::Arguments).map(skipped));
            }
            (_, cmd) => self.add_arguments(cmd),
        }
    }

    /// The triggers run in an image that is built on the finished stage, so they come last.
    pub(super) fn finish(mut self, scripts: &mut Vec<Script>) -> Heritage {
        self.add_start();
        std::mem::take(&mut self.triggers).into_iter().for_each(|kind| self.add(kind));
        self.add_start();
        scripts.append(&mut self.scripts);
        self.heritage
    }
}

/// The arguments, and those that `docker run` may add.
fn left_open(mut arguments: Vec<Word>) -> Vec<Word> {
    let end = arguments.last().map(|last| Span::at(last.span().end));
    arguments.extend(end.map(|end| Argument::splitting("...", end)));
    arguments
}

/// Whether it may make `/bin/sh` another shell, as `ln -sf bash /bin/sh` and debconf's `dash/sh` do.
fn may_relink_sh(body: &Body) -> bool {
    let all = || body.parts().iter().flat_map(|part| words(part.text()));
    let has = |name: &str| {
        all().any(|word| base_name(word).trim_end_with(|it| it == ';') == name.as_bytes())
    };
    has("sh")
        && (all().any(|word| word.ends_with(b"dash/sh"))
            || has("bash") && ["ln", "cp", "mv"].into_iter().any(has))
}

fn is_for_windows(script: &[u8]) -> bool {
    let first = words(script).next().unwrap_or_default().to_ascii_lowercase();
    matches!(base_name(&first), b"powershell" | b"@powershell" | b"cmd")
}
