//! The outermost level: a file that is a script, holds scripts, or is something else.

use std::borrow::Cow;
use std::path::Path;

use chainl::{Argument, Diagnostic, Parsed, Span};
use chainl_call::Shell;
use chainl_embedded::{Body, Dialect, Document, Host, Kind, Script, identify};

use super::marks::Marks;
use super::scripts::Handover;
use super::visitor::Site;
use super::words::Layer;
use super::{Frame, Task, Walk, causes, stand_ins};
use crate::error;
use crate::findings::PassedOver;
use crate::options::Options;
use crate::shebang::shebang;
use crate::unresolved::Reason;

/// How a file is to be read.
pub(super) enum Reading<'s> {
    Script {
        language: Shell,
        is_bats: bool,
        /// Whether a `#!` line names a program that is not known to be a shell.
        is_doubted: bool,
    },
    Host(Host, Parsed<Document<'s>>),
    Not {
        /// The program that it is a script for.
        interpreter: Option<String>,
        notice: Option<Diagnostic>,
    },
}

impl<'s> Reading<'s> {
    pub(super) fn of(source: &'s [u8], options: &Options, task: Task) -> Self {
        if let Some(dialect) = options.dialect {
            let is_posix = dialect == chainl_shell::Dialect::Posix;
            let language = if is_posix { Shell::Posix } else { Shell::Bash };
            let is_bats = dialect == chainl_shell::Dialect::Bats;
            return Self::Script { language, is_bats, is_doubted: false };
        }
        let (name, has_shebang) = (options.file_name.as_deref(), source.starts_with(b"#!"));
        let kind = match name {
            // Without a name, the caller vouches for a script, and only zsh's marks can tell more.
            None if has_shebang || !source.starts_with(b"#") => Kind::Unknown,
            _ => identify(name.unwrap_or(Path::new("")), source),
        };
        let not = |interpreter, notice| Self::Not { interpreter, notice };
        let language = match kind {
            Kind::OtherShell(shell) if name.is_some() && task != Task::Explain => {
                return not(Some(shell), None);
            }
            Kind::OtherShell(_) => Shell::Other,
            _ if name.is_none() => shebang(source).unwrap_or(Shell::Bash),
            Kind::Host(host) => {
                let options = chainl_embedded::Options::default().with_limits(options.limits);
                return Self::Host(host, chainl_embedded::parse_with(source, host, &options));
            }
            Kind::OtherLanguage(program) => {
                let notice = error::not_shell(&format!("a script for `{program}`"));
                return not(Some(program), Some(notice));
            }
            Kind::OtherFile(what) => return not(None, Some(error::not_shell(what))),
            Kind::Binary => return not(None, Some(error::binary())),
            _ => shebang(source).unwrap_or(Shell::Bash),
        };
        let is_bats = name.and_then(Path::extension).is_some_and(|end| end == "bats");
        Self::Script { language, is_bats, is_doubted: has_shebang && shebang(source).is_none() }
    }

    pub(super) fn document(&self) -> Option<&Document<'s>> {
        match self {
            Self::Host(_, parsed) => parsed.tree(),
            _ => None,
        }
    }
}

impl Walk<'_, '_> {
    /// `as_meant` says to read each script [as it was meant](causes::as_meant).
    pub(super) fn file(&mut self, reading: &Reading<'_>, frame: Frame, as_meant: bool) {
        let source = self.found.source;
        let start = Span::from(0..source.len().min(2));
        match *reading {
            Reading::Script { language, is_bats, is_doubted } => {
                if language == Shell::Other {
                    self.unresolved(frame, Reason::OtherShell, start);
                } else if is_doubted {
                    self.doubt(frame, Reason::OtherShell, start);
                }
                (self.is_bats, self.scripts) = (is_bats, 1);
                let handover = Handover { starts_shell: true, ..Handover::default() };
                self.script(&typed(source, as_meant), None, Frame { language, ..frame }, handover);
            }
            Reading::Host(host, ref parsed) => self.host(host, parsed, frame, as_meant),
            Reading::Not { ref interpreter, ref notice } => {
                self.unresolved(frame, Reason::OtherShell, start);
                self.diagnostics.extend(notice.clone().map(|notice| (None, notice)));
                if interpreter.is_some() {
                    let (span, interpreter) = ((0..source.len()).into(), interpreter.clone());
                    self.passed_over.push(PassedOver { span, interpreter });
                }
            }
        }
    }

    fn host(&mut self, host: Host, parsed: &Parsed<Document<'_>>, frame: Frame, as_meant: bool) {
        self.doubt(frame, Reason::HostFile, Span::at(0));
        for fault in parsed.diagnostics() {
            let reason = if fault.is_limit() { Reason::Limit } else { Reason::Syntax };
            self.unresolved(frame, reason, fault.span().unwrap_or_default());
            self.report(frame, fault.clone());
        }
        let Some(document) = parsed.tree() else { return };
        if let Some(silence) = &mut self.silence {
            silence.note_host(document, self.found.source);
        }
        for script in document.scripts() {
            let Some(language) = language(script, frame) else {
                self.unresolved(frame, Reason::OtherShell, script.span);
                let (span, interpreter) = (script.span, script.interpreter.clone());
                self.passed_over.push(PassedOver { span, interpreter });
                continue;
            };
            // A `SHELL` that names bash says nothing of the image's `sh`, and a runner's is seldom bash.
            let sh_may_be_bash = script.dialect == Dialect::AnySh
                || (host == Host::Dockerfile && script.dialect == Dialect::Bash);
            self.shells += 1;
            self.scripts += 1;
            let frame = Frame { shell: self.shells, language, sh_may_be_bash, ..frame };
            match &script.body {
                Body::Text(text) => self.hosted_text(text, &script.unknowns, frame, as_meant),
                Body::Arguments(arguments) => self.hosted_arguments(arguments, frame),
                _ => self.unresolved(frame, Reason::Opaque, script.span),
            }
        }
    }

    fn hosted_text(
        &mut self,
        text: &Argument<'_>,
        unknowns: &[Span],
        frame: Frame,
        as_meant: bool,
    ) {
        for &unknown in unknowns {
            // Its value is pasted into the script, so it may hold any command.
            self.unresolved(frame, Reason::UnknownScript, unknown);
            self.note_gap(unknown);
        }
        let marks = if unknowns.is_empty() { Marks::None } else { Marks::Values };
        let handover = Handover { starts_shell: true, marks, ..Handover::default() };
        self.script(&typed(text.text(), as_meant), Some(&text.origin()), frame, handover);
    }

    fn hosted_arguments(&mut self, arguments: &[Argument<'static>], frame: Frame) {
        let (Some(empty), _) = chainl_shell::parse("").into_parts() else { return };
        let (script, open_end) = (empty.script(), None.into());
        let layer = Layer { text: b"", origin: None, script, marks: Marks::None, open_end };
        let site = Site::new(&layer, (&[], &[]), None);
        self.run_by_program(arguments.iter().cloned().collect(), &[], frame, &site);
    }
}

fn typed(text: &[u8], as_meant: bool) -> Cow<'_, [u8]> {
    if as_meant { causes::as_meant(text).into() } else { text.into() }
}

/// The shell to read a script for, unless it is passed over.
fn language(script: &Script, frame: Frame) -> Option<Shell> {
    match (script.dialect, &script.body) {
        (Dialect::Posix | Dialect::AnySh, _) => Some(Shell::Posix),
        (Dialect::Bash, _) => Some(Shell::Bash),
        // It may be PowerShell, so it counts as bash only if nothing in it speaks against that.
        (Dialect::Unknown, Body::Text(text)) => {
            let options =
                chainl_shell::Options::default().with_limits(frame.limits).with_mending(false);
            let (_, mut faults) = chainl_shell::parse_with(text.text(), &options).into_parts();
            stand_ins::excuse(&mut faults, text.text(), &options);
            faults.is_empty().then_some(Shell::Bash)
        }
        _ => None,
    }
}
