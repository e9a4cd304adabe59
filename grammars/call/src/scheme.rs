//! The ways of writing options that a program takes.

use std::fmt;

use crate::token::{Candidates, SemanticType};

/// One way of writing an option.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// `-o`
    PosixShortSwitch,
    /// `-opq`
    PosixGroupedShortFlags,
    /// `-o value`
    PosixShortAssignment,
    /// `-ovalue`
    PosixShortStickyValue,
    /// `--`
    PosixEndOfOptions,
    /// `-option`
    X2lktSwitch,
    /// `+option`
    X2lktReverseSwitch,
    /// `-option value`
    X2lktImplicitAssignment,
    /// `-option=value`
    X2lktExplicitAssignment,
    /// `--option`
    GnuSwitch,
    /// `--option value`
    GnuImplicitAssignment,
    /// `--option=value`
    GnuExplicitAssignment,
    /// `option`
    HeadlessOption,
}

impl Style {
    /// The styles by their names in a model file.
    pub(crate) const NAMES: [(&str, Self); 13] = [
        ("short-switch", Self::PosixShortSwitch),
        ("short-group", Self::PosixGroupedShortFlags),
        ("short-value", Self::PosixShortAssignment),
        ("short-sticky", Self::PosixShortStickyValue),
        ("end-of-options", Self::PosixEndOfOptions),
        ("x-switch", Self::X2lktSwitch),
        ("x-reverse", Self::X2lktReverseSwitch),
        ("x-implicit", Self::X2lktImplicitAssignment),
        ("x-explicit", Self::X2lktExplicitAssignment),
        ("long-switch", Self::GnuSwitch),
        ("long-implicit", Self::GnuImplicitAssignment),
        ("long-explicit", Self::GnuExplicitAssignment),
        ("headless", Self::HeadlessOption),
    ];

    #[inline]
    const fn types(self) -> Candidates {
        use SemanticType::*;

        Candidates::of(match self {
            Self::PosixShortSwitch => &[PosixShortSwitch],
            Self::PosixGroupedShortFlags => &[PosixGroupedShortFlags],
            Self::PosixShortAssignment => {
                &[PosixShortAssignmentLeftSide, PosixShortAssignmentValue]
            }
            Self::PosixShortStickyValue => &[PosixShortStickyValue],
            Self::PosixEndOfOptions => &[PosixEndOfOptions],
            Self::X2lktSwitch => &[X2lktSwitch],
            Self::X2lktReverseSwitch => &[X2lktReverseSwitch],
            Self::X2lktImplicitAssignment => {
                &[X2lktImplicitAssignmentLeftSide, X2lktImplicitAssignmentValue]
            }
            Self::X2lktExplicitAssignment => &[X2lktExplicitAssignment],
            Self::GnuSwitch => &[GnuSwitch],
            Self::GnuImplicitAssignment => {
                &[GnuImplicitAssignmentLeftSide, GnuImplicitAssignmentValue]
            }
            Self::GnuExplicitAssignment => &[GnuExplicitAssignment],
            Self::HeadlessOption => &[HeadlessOption],
        })
    }
}

/// A set of option styles. The default has all but [`Style::HeadlessOption`].
///
/// ```
/// use chainl_call::{Scheme, Style};
///
/// assert_eq!(Scheme::preset("linux-explicit"), Some(Scheme::LINUX_EXPLICIT));
/// assert!(!Scheme::LINUX_EXPLICIT.contains(Style::GnuImplicitAssignment));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Scheme(Candidates);

impl Scheme {
    /// No style at all, to build on.
    pub const EMPTY: Self = Self(Candidates::of(&[SemanticType::Operand]));
    /// One-letter options and `--`.
    pub const POSIX_STRICT: Self = Self::EMPTY
        .with(Style::PosixShortSwitch)
        .with(Style::PosixGroupedShortFlags)
        .with(Style::PosixShortAssignment)
        .with(Style::PosixShortStickyValue)
        .with(Style::PosixEndOfOptions);
    /// Those of POSIX, and long options with a value after `=` or in the next argument.
    pub const LINUX_STANDARD: Self = Self::LINUX_EXPLICIT.with(Style::GnuImplicitAssignment);
    /// The value of a long option stands only after `=`.
    pub const LINUX_EXPLICIT: Self =
        Self::POSIX_STRICT.with(Style::GnuSwitch).with(Style::GnuExplicitAssignment);
    /// The value of a long option is only the next argument.
    pub const LINUX_IMPLICIT: Self = Self::LINUX_STANDARD.without(Style::GnuExplicitAssignment);
    /// Words after one dash or a plus, and `--`.
    pub const X_TOOLKIT_STRICT: Self = Self::EMPTY
        .with(Style::X2lktSwitch)
        .with(Style::X2lktReverseSwitch)
        .with(Style::X2lktImplicitAssignment)
        .with(Style::X2lktExplicitAssignment)
        .with(Style::PosixEndOfOptions);
    /// Those of the X toolkit, and one-letter switches.
    pub const X_TOOLKIT_STANDARD: Self = Self::X_TOOLKIT_STRICT.with(Style::PosixShortSwitch);
    /// A value stands only after `=`.
    pub const X_TOOLKIT_EXPLICIT: Self =
        Self::X_TOOLKIT_STANDARD.without(Style::X2lktImplicitAssignment);
    /// A value is only the next argument.
    pub const X_TOOLKIT_IMPLICIT: Self =
        Self::X_TOOLKIT_STANDARD.without(Style::X2lktExplicitAssignment);

    /// The presets and their names.
    pub const PRESETS: &[(&str, Self)] = &[
        ("posix-strict", Self::POSIX_STRICT),
        ("linux-standard", Self::LINUX_STANDARD),
        ("linux-explicit", Self::LINUX_EXPLICIT),
        ("linux-implicit", Self::LINUX_IMPLICIT),
        ("x-toolkit-strict", Self::X_TOOLKIT_STRICT),
        ("x-toolkit-standard", Self::X_TOOLKIT_STANDARD),
        ("x-toolkit-explicit", Self::X_TOOLKIT_EXPLICIT),
        ("x-toolkit-implicit", Self::X_TOOLKIT_IMPLICIT),
    ];

    /// The preset of that name.
    pub fn preset(name: &str) -> Option<Self> {
        Self::PRESETS.iter().find(|preset| preset.0 == name).map(|preset| preset.1)
    }

    /// These styles and one more.
    #[must_use]
    pub const fn with(self, style: Style) -> Self {
        Self(self.0.or(style.types()))
    }

    /// These styles but one.
    #[must_use]
    pub const fn without(self, style: Style) -> Self {
        Self(self.0.without(style.types()))
    }

    /// The styles of both.
    #[must_use]
    pub const fn union(self, other: Self) -> Self {
        Self(self.0.or(other.0))
    }

    /// Whether `style` is among them.
    #[inline]
    pub const fn contains(self, style: Style) -> bool {
        !self.0.and(style.types()).is_empty()
    }

    /// The readings that these styles allow.
    #[inline]
    pub(crate) fn allowed(self) -> Candidates {
        self.0
    }

    pub(crate) fn style_names(self) -> impl Iterator<Item = &'static str> {
        Style::NAMES.into_iter().filter(move |style| self.contains(style.1)).map(|style| style.0)
    }
}

impl Default for Scheme {
    fn default() -> Self {
        Self::LINUX_STANDARD.union(Self::X_TOOLKIT_STANDARD)
    }
}

impl fmt::Debug for Scheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.style_names()).finish()
    }
}
