//! What the word language asks of the grammar around it.

use bumpalo::Bump;
use chainl::text::OriginMap;
use chainl::{Context, Diagnostic, Severity, Source, Span, Text, TextResult};

use super::input::Input;

/// The variants of the word language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// A script for bash. What bash only finds when it expands a word is a warning.
    Bash,
    /// A script for a POSIX shell.
    Posix,
    /// A template. Every fault is an error.
    Template,
    /// A template with `$<...>` for `${...}`.
    AngleTemplate,
    /// A template of the [`Plain`](crate::Dialect::Plain) dialect.
    Plain,
    /// The same with `$<...>` for `${...}`.
    AnglePlain,
    /// A template of the [`Envsubst`](crate::Dialect::Envsubst) dialect.
    Envsubst,
    /// The same with `$<...>` for `${...}`.
    AngleEnvsubst,
    /// The words of a script for bash, by themselves. Every fault is an error.
    Words,
}

impl Syntax {
    #[inline]
    pub(crate) fn is_script(self) -> bool {
        matches!(self, Self::Bash | Self::Posix | Self::Words)
    }

    /// Whether the text is a program that a shell loads long before it expands a word.
    #[inline]
    pub(crate) fn is_loaded(self) -> bool {
        matches!(self, Self::Bash | Self::Posix)
    }

    /// Whether only variables are substituted, and all else is text.
    #[inline]
    pub(crate) fn is_plain(self) -> bool {
        matches!(self, Self::Plain | Self::AnglePlain) || self.is_envsubst()
    }

    #[inline]
    pub(crate) fn is_envsubst(self) -> bool {
        matches!(self, Self::Envsubst | Self::AngleEnvsubst)
    }

    /// The brackets of a parameter expansion.
    #[inline]
    pub(crate) fn brackets(self) -> (&'static str, &'static str) {
        match self {
            Self::AngleTemplate | Self::AnglePlain | Self::AngleEnvsubst => ("$<", ">"),
            _ => ("${", "}"),
        }
    }
}

/// The grammar that words stand in.
pub trait Host<'a>: Context + Sized + 'a {
    /// The body of a command substitution.
    type Commands: Copy + 'a;

    /// Where the nodes go.
    fn arena(&self) -> &'a Bump;

    /// Which variant of the language to read.
    fn syntax(&self) -> Syntax;

    /// Reads the commands after `$(` or `<(`, and stops before the `)`.
    ///
    /// # Errors
    /// Those of the command grammar.
    fn commands(input: Text<'a, Self>) -> TextResult<'a, Self::Commands, Self>;

    /// Reads all of `body`, whose end was found without parsing it, as in backquotes. If the body
    /// had escapes, `unescaped` is the text to read instead, with its map to the source.
    ///
    /// # Errors
    /// Only a limit should fail it, since a shell reads such a body no sooner than it runs it.
    fn enclosed_commands(
        body: Text<'a, Self>,
        unescaped: Option<(&'a [u8], OriginMap)>,
    ) -> TextResult<'a, Self::Commands, Self>;

    /// Skips what may stand between the elements of an array.
    ///
    /// # Errors
    /// Those of the command grammar.
    fn between_elements(input: Text<'a, Self>) -> TextResult<'a, (), Self> {
        Ok((input.skip_trivia(), ()))
    }

    /// Hears of a construct that POSIX lacks, when the syntax is [`Syntax::Posix`]. The severity
    /// says whether such a shell refuses the script or fails on it later.
    fn extension(_input: Text<'a, Self>, _name: &'static str, _span: Span, _severity: Severity) {}

    /// Hears of an extension that a POSIX shell loads and reads as something else, as it takes
    /// `a+=1` for a command. By default it goes to [`extension`](Self::extension) as an error.
    fn misread_extension(input: Text<'a, Self>, name: &'static str, span: Span) {
        Self::extension(input, name, span, Severity::Error);
    }

    /// Hears of quotes that span lines and close right before a word. They suggest that an earlier
    /// quote was left open.
    fn suspicious_quotes(&self, _span: Span) {}

    /// Hears of each pair of quotes or brackets in a word, such as `$(` and `)`, once it is read.
    /// `start` is at the opener, and `end` after the closer unless that was not reached. A grammar
    /// that [mends](chainl::mend) looks among these for a closer that was lost.
    #[inline(always)]
    fn pair(_marks: [&'static str; 2], _start: Text<'a, Self>, _end: Option<Text<'a, Self>>) {}
}

/// Reports a fault that a shell finds only when it expands the word.
#[cold]
pub(super) fn report_late<'a, H: Host<'a>>(input: Input<'a, H>, fault: Diagnostic) {
    let is_loaded = input.context().syntax().is_loaded();
    let fault = fault.with_incomplete(false);
    input.report(if is_loaded { fault.with_severity(Severity::Warning) } else { fault });
}

/// Notes that bash's `name` stands at `span`.
#[inline(always)]
pub(super) fn note_extension<'a, H: Host<'a>>(
    input: Input<'a, H>,
    span: Span,
    name: &'static str,
    severity: Severity,
) {
    if input.context().syntax() == Syntax::Posix {
        H::extension(input.under(), name, span, severity);
    }
}

/// Like [`note_extension`], for one that a POSIX shell loads and reads as something else.
#[inline(always)]
pub(super) fn note_misread_extension<'a, H: Host<'a>>(
    input: Input<'a, H>,
    span: Span,
    name: &'static str,
) {
    if input.context().syntax() == Syntax::Posix {
        H::misread_extension(input.under(), name, span);
    }
}
