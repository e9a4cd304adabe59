//! What an argument looks like, and what it can mean.

use std::fmt;

use chainl::Argument;
use chainl::text::ByteSet;

use SemanticType::*;

/// The type of an argument taken alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "SCREAMING_SNAKE_CASE"))]
#[non_exhaustive]
pub enum ContextFreeType {
    /// `-o12`, `-I/usr`
    PosixShortStickyValue,
    /// `--option=value`
    GnuExplicitAssignment,
    /// `-option=value`
    X2lktExplicitAssignment,
    /// `+option`
    X2lktReverseSwitch,
    /// `--`
    PosixEndOfOptions,
    /// `-o`
    OneDashLetter,
    /// `-opq`
    OneDashWordAlphanum,
    /// `-long-option`
    OneDashWord,
    /// `--option`
    TwoDashWord,
    /// `option`: a word that could be the name of one.
    OptWord,
    /// `/some/file`, and any argument of which nothing is known.
    Word,
}

pub(crate) static NAME: ByteSet = ByteSet::ALPHANUMERIC.with(b"-_");

fn is_name(text: &[u8]) -> bool {
    text.first().is_some_and(u8::is_ascii_alphabetic) && NAME.run(text) == text.len()
}

impl ContextFreeType {
    /// The type of `argument`.
    pub fn of(argument: &Argument<'_>) -> Self {
        let is_whole = argument.is_known();
        match argument.known_prefix() {
            b"--" if is_whole => Self::PosixEndOfOptions,
            b"-" if is_whole => Self::Word,
            [b'-', b'-', name @ ..] if name.contains(&b'=') => Self::GnuExplicitAssignment,
            [b'-', b'-', ..] => Self::TwoDashWord,
            [b'-', rest @ ..] => Self::after_one_dash(rest, is_whole),
            [b'+', name @ ..] if is_whole && is_name(name) => Self::X2lktReverseSwitch,
            name if is_whole && is_name(name) => Self::OptWord,
            _ => Self::Word,
        }
    }

    fn after_one_dash(text: &[u8], is_whole: bool) -> Self {
        let name = NAME.run(text);
        match text {
            _ if name > 0 && text.get(name) == Some(&b'=') => Self::X2lktExplicitAssignment,
            [_, _, ..] if name == 1 => Self::PosixShortStickyValue,
            _ if !is_whole => Self::OneDashWord,
            [_] => Self::OneDashLetter,
            [letter, number @ ..]
                if letter.is_ascii_alphabetic() && number.iter().all(u8::is_ascii_digit) =>
            {
                Self::PosixShortStickyValue
            }
            _ if ByteSet::ALPHANUMERIC.run(text) == text.len() => Self::OneDashWordAlphanum,
            _ => Self::OneDashWord,
        }
    }

    /// Whether an argument of this type names an option.
    pub fn is_option_flag(self) -> bool {
        !matches!(self, Self::OptWord | Self::Word)
    }

    /// All that an argument of this type can mean.
    #[inline]
    pub fn candidates(self) -> Candidates {
        match self {
            Self::PosixShortStickyValue => PosixShortStickyValue.into(),
            Self::GnuExplicitAssignment => GnuExplicitAssignment.into(),
            Self::X2lktExplicitAssignment => X2lktExplicitAssignment.into(),
            Self::X2lktReverseSwitch => X2lktReverseSwitch.into(),
            Self::PosixEndOfOptions => PosixEndOfOptions.into(),
            Self::OneDashLetter => {
                Candidates::of(&[PosixShortSwitch, PosixShortAssignmentLeftSide])
            }
            Self::OneDashWordAlphanum => {
                Self::OneDashWord.candidates().with(PosixGroupedShortFlags)
            }
            Self::OneDashWord => Candidates::of(&[X2lktSwitch, X2lktImplicitAssignmentLeftSide]),
            Self::TwoDashWord => Candidates::of(&[GnuSwitch, GnuImplicitAssignmentLeftSide]),
            Self::OptWord => Self::Word.candidates().with(HeadlessOption),
            Self::Word => Candidates::of(&[
                Operand,
                PosixShortAssignmentValue,
                GnuImplicitAssignmentValue,
                X2lktImplicitAssignmentValue,
            ]),
        }
    }
}

/// The part that an argument plays in a call. `Display` words it for a person.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "SCREAMING_SNAKE_CASE"))]
#[non_exhaustive]
pub enum SemanticType {
    /// `+option`
    X2lktReverseSwitch,
    /// `-o`
    PosixShortSwitch,
    /// `-opq`. With a model, a letter of it may take a value.
    PosixGroupedShortFlags,
    /// The `-o` of `-o value`
    PosixShortAssignmentLeftSide,
    /// The `value` of `-o value`
    PosixShortAssignmentValue,
    /// `-ovalue`
    PosixShortStickyValue,
    /// `-option`
    X2lktSwitch,
    /// The `-option` of `-option value`
    X2lktImplicitAssignmentLeftSide,
    /// The `value` of `-option value`
    X2lktImplicitAssignmentValue,
    /// `-option=value`
    X2lktExplicitAssignment,
    /// `--option`
    GnuSwitch,
    /// The `--option` of `--option value`
    GnuImplicitAssignmentLeftSide,
    /// The `value` of `--option value`
    GnuImplicitAssignmentValue,
    /// `--option=value`
    GnuExplicitAssignment,
    /// `--`
    PosixEndOfOptions,
    /// Anything that is no part of an option.
    Operand,
    /// Options without a dash, like the `aux` of `ps aux`.
    HeadlessOption,
}

impl SemanticType {
    pub(crate) const ALL: [Self; 17] = [
        X2lktReverseSwitch,
        PosixShortSwitch,
        PosixGroupedShortFlags,
        PosixShortAssignmentLeftSide,
        PosixShortAssignmentValue,
        PosixShortStickyValue,
        X2lktSwitch,
        X2lktImplicitAssignmentLeftSide,
        X2lktImplicitAssignmentValue,
        X2lktExplicitAssignment,
        GnuSwitch,
        GnuImplicitAssignmentLeftSide,
        GnuImplicitAssignmentValue,
        GnuExplicitAssignment,
        PosixEndOfOptions,
        Operand,
        HeadlessOption,
    ];

    /// How an argument of this type stands to its neighbours.
    pub fn positional_model(self) -> PositionalModel {
        match self {
            PosixShortAssignmentLeftSide
            | X2lktImplicitAssignmentLeftSide
            | GnuImplicitAssignmentLeftSide => PositionalModel::OptImplicitAssignmentLeftSide,
            PosixShortAssignmentValue
            | X2lktImplicitAssignmentValue
            | GnuImplicitAssignmentValue => PositionalModel::OptImplicitAssignmentValue,
            PosixShortStickyValue | X2lktExplicitAssignment | GnuExplicitAssignment => {
                PositionalModel::StandaloneOptAssignment
            }
            X2lktReverseSwitch
            | PosixShortSwitch
            | PosixGroupedShortFlags
            | X2lktSwitch
            | GnuSwitch
            | PosixEndOfOptions
            | HeadlessOption => PositionalModel::OptSwitch,
            Operand => PositionalModel::CommandOperand,
        }
    }

    /// The type of the value that a left side takes.
    pub(crate) fn value_type(self) -> Option<Self> {
        match self {
            PosixShortAssignmentLeftSide => Some(PosixShortAssignmentValue),
            X2lktImplicitAssignmentLeftSide => Some(X2lktImplicitAssignmentValue),
            GnuImplicitAssignmentLeftSide => Some(GnuImplicitAssignmentValue),
            _ => None,
        }
    }
}

impl fmt::Display for SemanticType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            X2lktReverseSwitch => "a switch turned off",
            PosixShortSwitch | X2lktSwitch | GnuSwitch => "a switch",
            PosixGroupedShortFlags => "a group of one-letter switches",
            PosixShortAssignmentLeftSide
            | X2lktImplicitAssignmentLeftSide
            | GnuImplicitAssignmentLeftSide => "an option that takes the next argument",
            PosixShortAssignmentValue
            | X2lktImplicitAssignmentValue
            | GnuImplicitAssignmentValue => "the value of the option before it",
            PosixShortStickyValue => "a one-letter option with its value",
            X2lktExplicitAssignment | GnuExplicitAssignment => "an option with its value",
            PosixEndOfOptions => "the end of the options",
            Operand => "an operand",
            HeadlessOption => "options without a dash",
        })
    }
}

/// How an argument stands to its neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PositionalModel {
    /// An option whose value is the next argument.
    OptImplicitAssignmentLeftSide,
    /// The value of the option before it.
    OptImplicitAssignmentValue,
    /// An option and its value in one argument.
    StandaloneOptAssignment,
    /// An option without a value.
    OptSwitch,
    /// An operand.
    CommandOperand,
    /// Not settled. [`Candidates`] then tells what all the readings agree on.
    Unset,
}

/// The neighbour that an argument belongs with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Binding {
    /// It stands alone.
    None,
    /// The argument before it.
    Left,
    /// The argument after it.
    Right,
}

impl PositionalModel {
    /// The neighbour that it belongs with, unless it is unset.
    pub fn binding(self) -> Option<Binding> {
        match self {
            Self::OptImplicitAssignmentLeftSide => Some(Binding::Right),
            Self::OptImplicitAssignmentValue => Some(Binding::Left),
            Self::Unset => None,
            _ => Some(Binding::None),
        }
    }

    /// Whether it is an option or the value of one, unless it is unset.
    pub fn is_option_part(self) -> Option<bool> {
        self.is_semantic().then_some(self != Self::CommandOperand)
    }

    /// Whether it names an option, unless it is unset.
    pub fn is_option_flag(self) -> Option<bool> {
        Some(self.is_option_part()? && self != Self::OptImplicitAssignmentValue)
    }

    /// Whether it is settled.
    pub fn is_semantic(self) -> bool {
        self != Self::Unset
    }
}

/// The readings that are left for an argument.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Candidates(u32);

impl Candidates {
    pub(crate) const LEFT_SIDES: Self = Self::of(&[
        PosixShortAssignmentLeftSide,
        X2lktImplicitAssignmentLeftSide,
        GnuImplicitAssignmentLeftSide,
    ]);

    #[inline]
    pub(crate) const fn of(mut types: &[SemanticType]) -> Self {
        let mut set = Self(0);
        while let [first, rest @ ..] = types {
            set = set.with(*first);
            types = rest;
        }
        set
    }

    #[inline]
    pub(crate) const fn with(self, semantic: SemanticType) -> Self {
        Self(self.0 | 1 << semantic as u32)
    }

    #[inline]
    pub(crate) const fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline]
    pub(crate) const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline]
    pub(crate) const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    #[inline]
    pub(crate) const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// Whether `semantic` is among them.
    #[inline]
    pub const fn contains(self, semantic: SemanticType) -> bool {
        self.0 & 1 << semantic as u32 != 0
    }

    /// The readings, one by one.
    pub fn iter(self) -> impl Iterator<Item = SemanticType> {
        SemanticType::ALL.into_iter().filter(move |&semantic| self.contains(semantic))
    }

    /// The answer, if one reading is left.
    #[inline]
    pub fn only(self) -> Option<SemanticType> {
        self.0.is_power_of_two().then(|| SemanticType::ALL[self.0.trailing_zeros() as usize])
    }

    /// The positional model of the answer, or [`PositionalModel::Unset`].
    pub fn positional_model(self) -> PositionalModel {
        self.only().map_or(PositionalModel::Unset, SemanticType::positional_model)
    }

    /// The binding, if all the readings agree on it.
    pub fn binding(self) -> Option<Binding> {
        self.agreed(PositionalModel::binding)
    }

    /// Whether it is an option or the value of one, if all the readings agree on that.
    pub fn is_option_part(self) -> Option<bool> {
        self.agreed(PositionalModel::is_option_part)
    }

    /// Whether it names an option, if all the readings agree on that.
    pub fn is_option_flag(self) -> Option<bool> {
        self.agreed(PositionalModel::is_option_flag)
    }

    fn agreed<T: PartialEq>(self, property: fn(PositionalModel) -> Option<T>) -> Option<T> {
        let mut answers = self.iter().map(|semantic| property(semantic.positional_model()));
        let first = answers.next()?;
        if answers.all(|answer| answer == first) { first } else { None }
    }
}

impl From<SemanticType> for Candidates {
    #[inline]
    fn from(semantic: SemanticType) -> Self {
        Self(0).with(semantic)
    }
}

impl fmt::Debug for Candidates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
