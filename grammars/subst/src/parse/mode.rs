//! Where a word stands decides what its quotes mean and where it ends.

use chainl::text::ByteSet;

/// What quotes and backslashes mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Quoting {
    Unquoted,
    Double,
    HereDocument,
    /// The word in `"${name:-word}"`, and arithmetic.
    OperandInDouble,
    /// The word of `${name:-word}` in a here-document.
    OperandInHereDocument,
}

impl Quoting {
    /// The quoting of the word after `:-` and its kin, in an expansion that stands in this one.
    pub(super) fn of_operand(self) -> Self {
        match self {
            Self::Unquoted => Self::Unquoted,
            Self::Double | Self::OperandInDouble => Self::OperandInDouble,
            Self::HereDocument | Self::OperandInHereDocument => Self::OperandInHereDocument,
        }
    }

    #[inline]
    pub(super) fn has_dollar_quotes(self) -> bool {
        matches!(self, Self::Unquoted | Self::OperandInDouble)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Mode {
    /// The bytes that need no second look.
    pub(super) plain: &'static ByteSet,
    pub(super) quoting: Quoting,
    /// The bytes that end the word outside any `pair`.
    pub(super) stops: &'static [u8],
    /// Brackets that nest.
    pub(super) pair: Option<(u8, u8)>,
    /// The `}` of the enclosing expansion, which ends the word even inside a `pair`.
    pub(super) closer: Option<u8>,
    pub(super) has_extglobs: bool,
    pub(super) has_processes: bool,
}

pub(super) static PLAIN_IN_COMMAND: ByteSet = ByteSet::except(b"\\'\"$` \t\n;&|<>()?*+@!");
pub(super) static ENDS_COMMAND_WORD: ByteSet = ByteSet::new(Mode::COMMAND.stops);
static AFTER_COMMAND_WORD: ByteSet = ByteSet::new(b" \t\n;&|)");
static PLAIN_IN_QUOTES: ByteSet = ByteSet::except(b"\\\"$`");
static PLAIN_IN_HERE_DOCUMENT: ByteSet = ByteSet::except(b"\\$`");
static PLAIN_ANYWHERE: ByteSet = ByteSet::except(b"\\'\"$` \t\n;&|<>()?*+@![]{}/:");

impl Mode {
    const INNER: Self = Self {
        plain: &PLAIN_ANYWHERE,
        quoting: Quoting::Unquoted,
        stops: b"",
        pair: None,
        closer: None,
        has_extglobs: false,
        has_processes: false,
    };

    pub(super) const COMMAND: Self = Self {
        plain: &PLAIN_IN_COMMAND,
        stops: b" \t\n;&|<>()",
        has_extglobs: true,
        has_processes: true,
        ..Self::INNER
    };

    /// After `=~`, parentheses and `|` belong to the word.
    pub(super) const REGEX: Self =
        Self { stops: b" \t\n;&<>)", pair: Some((b'(', b')')), has_processes: true, ..Self::INNER };

    pub(super) const EXTGLOB: Self =
        Self { stops: b"|)", pair: Some((b'(', b')')), has_extglobs: true, ..Self::INNER };

    pub(super) const DOUBLE: Self =
        Self { plain: &PLAIN_IN_QUOTES, quoting: Quoting::Double, ..Self::INNER };

    pub(super) const HERE_DOCUMENT: Self =
        Self { plain: &PLAIN_IN_HERE_DOCUMENT, quoting: Quoting::HereDocument, ..Self::INNER };

    pub(super) const SUBSCRIPT: Self =
        Self { stops: b"]", pair: Some((b'[', b']')), ..Self::INNER };

    pub(super) const ARITHMETIC: Self = Self {
        quoting: Quoting::OperandInDouble,
        stops: b")",
        pair: Some((b'(', b')')),
        ..Self::INNER
    };

    pub(super) const SQUARE_ARITHMETIC: Self =
        Self { quoting: Quoting::OperandInDouble, ..Self::SUBSCRIPT };

    /// The offset of a slice ends at a `:` that no `?` is waiting for.
    pub(super) const OFFSET: Self =
        Self { stops: b":", pair: Some((b'?', b':')), ..Self::ARITHMETIC };

    /// An operand in an expansion that ends at `closer`.
    pub(super) fn operand(quoting: Quoting, closer: u8) -> Self {
        Self { quoting, ..Self::INNER }.within(closer)
    }

    pub(super) fn within(self, closer: u8) -> Self {
        Self { closer: Some(closer), ..self }
    }

    /// Whether the word ends at `next`, as far as that can be told at a glance.
    #[inline(always)]
    pub(super) fn surely_ends(&self, next: Option<u8>) -> bool {
        match next {
            None => true,
            Some(byte) if self.quoting == Quoting::Double => byte == b'"',
            Some(byte) if self.has_extglobs && self.pair.is_none() => {
                AFTER_COMMAND_WORD.contains(byte)
            }
            _ => next == self.closer,
        }
    }

    /// Whether a backslash quotes `byte`, rather than standing for itself.
    #[inline]
    pub(super) fn escapes(&self, byte: u8) -> bool {
        match (self.quoting, byte) {
            (Quoting::Unquoted, _) | (_, b'$' | b'`' | b'\\' | b'\n') => true,
            (Quoting::HereDocument, _) => false,
            _ => byte == b'"' || Some(byte) == self.closer,
        }
    }
}
