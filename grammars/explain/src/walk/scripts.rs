//! Scripts: the outermost, and those that commands run.

use std::cell::LazyCell;

use chainl::text::OriginMap;
use chainl::{Argument, Diagnostic, Severity, Span};
use chainl_call::Shell;
use chainl_shell::ast::{Command, RedirectOperator};
use chainl_shell::{Dialect, Options, codes, detail};

use super::marks::Marks;
use super::rewriter::Rewriter;
use super::visitor::{Reader, Site, descriptor};
use super::words::{Layer, Splitting};
use super::{Frame, Walk, plain, stand_ins};
use crate::ast::Kind;
use crate::unresolved::Reason;

/// What a script gets from the command that runs it.
#[derive(Clone, Copy, Default)]
pub(super) struct Handover<'a> {
    /// That command, if it hands on its standard input.
    pub(super) caller: Option<&'a Site<'a>>,
    /// Whether arguments are added at the script's end.
    pub(super) appends: bool,
    /// Whether the script is all that its shell runs.
    pub(super) starts_shell: bool,
    pub(super) marks: Marks,
}

impl Walk<'_, '_> {
    /// Reads `text`, which `origin` leads back to the source. It says whether the script is for
    /// another shell, and may mean something else there.
    pub(super) fn script(
        &mut self,
        text: &[u8],
        origin: Option<&OriginMap>,
        frame: Frame,
        handover: Handover<'_>,
    ) -> bool {
        let dialect = match frame.language {
            Shell::Posix => Dialect::Posix,
            _ if self.is_bats && origin.is_none() => Dialect::Bats,
            _ => Dialect::Bash,
        };
        let options = Options::default().with_dialect(dialect).with_limits(frame.limits);
        let options =
            options.with_mending(self.shows_faults(frame) && frame.language != Shell::Other);
        let (tree, mut faults) = chainl_shell::parse_with(text, &options).into_parts();
        if handover.marks == Marks::Values {
            stand_ins::excuse(&mut faults, text, &options);
        }
        let loads_in_bash = LazyCell::new(|| {
            let as_bash = Options::default().with_limits(frame.limits).with_mending(false);
            !chainl_shell::parse_with(text, &as_bash).has_errors()
        });
        let mut has_syntax_error = false;
        for fault in faults {
            let reason = doubt(&fault);
            let fault = soften(fault, frame, || *loads_in_bash);
            let fault = fault.map_spans(|span| origin.map_or(span, |origin| origin.map(span)));
            if let Some(reason) = reason {
                let start = origin.map_or(Span::at(0), |origin| origin.map(Span::at(0)));
                self.unresolved(frame, reason, fault.span().unwrap_or(start));
                has_syntax_error |= reason == Reason::Syntax;
            }
            if !is_false_alarm(&fault, frame) {
                self.report(frame, fault);
            }
        }
        let is_foreign = frame.language == Shell::Other;
        let Some(tree) = tree else { return is_foreign };
        let script = tree.script();
        let end = text.iter().rposition(|byte| !b" \t".contains(byte)).map_or(0, |last| last + 1);
        let open_end = handover.appends.then_some(end as u32).into();
        let marks = if frame.is_guess { Marks::Gaps } else { handover.marks };
        let layer = Layer { text, origin, script, marks, open_end };
        let first_nested_fault = self.diagnostics.len();
        let mut reader = Reader { walk: self, layer: &layer, frame, has_syntax_error };
        match script.body.commands {
            // Only a lone command is known to get all of the caller's standard input. Among
            // several, any could read a part of it.
            [Command::Simple(only)] => reader.simple_command(only, handover.caller),
            commands => reader.top_level(commands, handover.starts_shell),
        }
        if let Some(end) = layer.open_end.get() {
            reader.unresolved(Reason::UnknownName, Span::at(end));
        }
        self.quote_suggestions(first_nested_fault, &tree, origin);
        if let Some(silence) = self.silence.as_mut().filter(|_| !frame.is_guess) {
            silence.note_script(&tree, origin);
        }
        is_foreign && (has_syntax_error || !plain::is_plain(script))
    }

    /// Reads a script that the command in `frame` runs.
    pub(super) fn nested_script(
        &mut self,
        text: &Argument<'_>,
        shell: Shell,
        frame: Frame,
        handover: Handover<'_>,
    ) {
        let Some(mut inner) = self.descend(frame, std::slice::from_ref(text)) else { return };
        let starts_shell = shell != Shell::Caller;
        if starts_shell {
            self.shells += 1;
            (inner.shell, inner.language, inner.is_in_eval) = (self.shells, shell, false);
        }
        inner.parent = Some(self.add(frame, text.span(), Kind::Script));
        let handover = Handover { starts_shell, ..handover };
        let may_differ =
            chainl::grow_stack(|| self.script(text.text(), Some(&text.origin()), inner, handover));
        if may_differ && starts_shell {
            self.unresolved(frame, Reason::OtherShell, text.span());
        }
    }

    /// Like [`nested_script`](Self::nested_script), for text that may have gaps which are noted.
    pub(super) fn script_with_gaps(
        &mut self,
        text: &Argument<'_>,
        shell: Shell,
        frame: Frame,
        handover: Handover<'_>,
    ) {
        if text.is_known() {
            return self.nested_script(text, shell, frame, handover);
        }
        self.unresolved(frame, Reason::UnknownScript, text.span());
        self.nested_script(
            &self.with_gaps(text),
            shell,
            Frame { is_guess: true, ..frame },
            handover,
        );
    }

    /// Reads the script on the standard input of `site`, if the source holds it. `reader` is the
    /// program that takes it.
    pub(super) fn standard_input(
        &mut self,
        reader: Span,
        shell: Shell,
        mut frame: Frame,
        site: &Site<'_>,
    ) {
        let mut sites = std::iter::successors(Some(site), |site| site.caller);
        let input = sites.find_map(|site| {
            let redirects = site.redirects;
            Some((site, redirects.iter().rfind(|redirect| descriptor(redirect) == Some(0))?))
        });
        let written = input.filter(|(site, _)| !site.is_input_taken.replace(true));
        let written = written.and_then(|(site, redirect)| match redirect.operator {
            RedirectOperator::HereString => Some((site.layer, &redirect.target, false)),
            _ => {
                let document = site.layer.script.here_document(redirect)?;
                Some((site.layer, &document.body, document.strips_tabs))
            }
        });
        // zsh joins a pipe and all redirections into one input.
        if written.is_none() || frame.language == Shell::Other {
            self.unresolved(frame, Reason::StandardInput, reader);
        }
        let Some((layer, word, strips_tabs)) = written else { return };
        let mut text = layer.argument(word, Splitting::Never, self.found.source);
        if !text.is_known() {
            self.unresolved(frame, Reason::UnknownScript, text.span());
            self.note_gaps(layer, word.parts());
            text = self.with_gaps(&text);
            frame.is_guess = true;
        }
        if strips_tabs {
            text = without_leading_tabs(&text);
        }
        // A command may read a part of the later lines, and `exec` may put a file in their place.
        let lines = text.text().trim_ascii();
        if lines.contains(&b'\n') || lines.contains(&b'<') {
            self.doubt(frame, Reason::StandardInput, reader);
        }
        self.nested_script(&text, shell, frame, Handover::default());
    }
}

/// Why `fault` makes it uncertain what the script runs. It is `None` if the tree still shows the
/// script as bash would read it.
fn doubt(fault: &Diagnostic) -> Option<Reason> {
    const READ_AS_BY_BASH: [&str; 8] = [
        codes::BARE_BODY,
        codes::BYTE_ORDER_MARK,
        codes::COLOUR_CODES,
        codes::CRLF,
        codes::TYPOGRAPHIC,
        codes::UNENDED_HERE_DOCUMENT,
        chainl_subst::codes::JOINED_NAME,
        chainl_subst::codes::NO_SUCH_ELEMENT,
    ];
    match fault.code() {
        // In some substitutions bash first only counts parentheses. It may then look for the
        // delimiter beyond the text that we took for the body.
        codes::UNENDED_HERE_DOCUMENT if detail::takes_rest_of_input(fault) => Some(Reason::Syntax),
        _ if detail::is_misread(fault) => None,
        codes::BASH_FEATURE => Some(Reason::BashFeature),
        _ if fault.is_limit() || fault.is_summary() => Some(Reason::Limit),
        code if READ_AS_BY_BASH.contains(&code) && !fault.is_error() => None,
        // Warnings count too, since a syntax error in backquotes, `${ }` or a here-document is
        // reported as one.
        _ => Some(Reason::Syntax),
    }
}

/// Whether `fault` would be one in a file for bash or dash, and is none where this script stands.
fn is_false_alarm(fault: &Diagnostic, frame: Frame) -> bool {
    match fault.code() {
        codes::BASH_FEATURE => frame.is_in_eval,
        codes::BAD_SHEBANG if frame.shell > 0 || frame.parent.is_some() => true,
        _ => frame.language == Shell::Other && detail::is_misread(fault),
    }
}

/// Turns an error into a warning if the script's own shell may well load the script.
fn soften(fault: Diagnostic, frame: Frame, loads_in_bash: impl Fn() -> bool) -> Diagnostic {
    let is_loaded = match frame.language {
        _ if fault.is_limit() => false,
        Shell::Other => true,
        // The diagnostics that were left out may all be features that dash loads. So their summary
        // stays an error only if bash would refuse the script too.
        Shell::Posix if fault.is_summary() => loads_in_bash(),
        Shell::Posix if frame.sh_may_be_bash && fault.code() == codes::BASH_FEATURE => true,
        Shell::Posix if frame.sh_may_be_bash && loads_in_bash() => true,
        _ => detail::loads_in_posix_shell(&fault),
    };
    if is_loaded { fault.with_severity(Severity::Warning) } else { fault }
}

/// The body of a `<<-` as the command gets it.
fn without_leading_tabs(body: &Argument<'_>) -> Argument<'static> {
    let mut rewriter = Rewriter::new(body);
    for line in body.text().split_inclusive(|&byte| byte == b'\n') {
        let tabs = line.iter().take_while(|&&byte| byte == b'\t').count();
        rewriter.replace(tabs, b"");
        rewriter.keep(line.len() - tabs);
    }
    rewriter.finish(Argument::new)
}
