//! Where a word stands decides what its quotes mean and where it ends.

use chainl::text::ByteSet;

use super::host::Syntax;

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

    fn is_here_document(self) -> bool {
        matches!(self, Self::HereDocument | Self::OperandInHereDocument)
    }

    #[inline]
    pub(super) fn has_dollar_quotes(self) -> bool {
        matches!(self, Self::Unquoted | Self::OperandInDouble)
    }
}

/// What `<(` and `>(` start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Processes {
    Text,
    /// They are text in the value. But to find the word's end, bash skims them as commands.
    Skimmed,
    Run,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Mode {
    /// The bytes that are always plain text.
    pub(super) plain: &'static ByteSet,
    pub(super) quoting: Quoting,
    /// The bytes that end the word outside any `pair`.
    pub(super) stops: &'static [u8],
    /// Brackets that nest.
    pub(super) pair: Option<(u8, u8)>,
    /// The `}` of the enclosing expansion, which ends the word even inside a `pair`.
    pub(super) closer: Option<u8>,
    pub(super) has_extglobs: bool,
    pub(super) processes: Processes,
    /// Whether bash finds the end by counting `pair`, also within `${ }` and `$[ ]`.
    pub(super) is_counted: bool,
    /// Whether bash reads the commands of a substitution only when it runs them.
    pub(super) defers_commands: bool,
    /// The mode of an expansion inside a `pair`, if it is not this one.
    pub(super) in_pair: Option<&'static Mode>,
    /// Whether a blank or an operator ends the word, also inside a `pair`.
    pub(super) is_command_word: bool,
    /// Whether it is read as arithmetic, where a `$((` could never be text.
    pub(super) is_formula: bool,
}

const MARKS_IN_COMMAND: &[u8] = b"\\'\"$` \t\n;&|<>()?*+@!";

static PLAIN_IN_COMMAND: ByteSet = ByteSet::except(MARKS_IN_COMMAND);
/// Without the bytes that may make a word an assignment.
pub(super) static PLAIN_IN_NAME: ByteSet = ByteSet::except(MARKS_IN_COMMAND).without(b"=[");
pub(super) static ENDS_COMMAND_WORD: ByteSet = ByteSet::new(Mode::COMMAND.stops);
static AFTER_COMMAND_WORD: ByteSet = ByteSet::new(b" \t\n;&|)");
static PLAIN_IN_QUOTES: ByteSet = ByteSet::except(b"\\\"$`");
static PLAIN_IN_HERE_DOCUMENT: ByteSet = ByteSet::except(b"\\$`");
static PLAIN_IN_ARGUMENT: ByteSet = ByteSet::except(MARKS_IN_COMMAND).without(b"\r");
static ALL_BUT_DOLLAR: ByteSet = ByteSet::except(b"$");
static ALL_BUT_DOLLAR_AND_BRACKETS: ByteSet = ByteSet::except(b"${}<>");
static PLAIN_ANYWHERE: ByteSet = ByteSet::except(b"\\'\"$` \t\n;&|<>()?*+@![]{}/:");

impl Mode {
    const INNER: Self = Self {
        plain: &PLAIN_ANYWHERE,
        quoting: Quoting::Unquoted,
        stops: b"",
        pair: None,
        closer: None,
        has_extglobs: false,
        processes: Processes::Text,
        is_counted: false,
        defers_commands: false,
        in_pair: None,
        is_command_word: false,
        is_formula: false,
    };

    pub(super) const COMMAND: Self = Self {
        plain: &PLAIN_IN_COMMAND,
        stops: b" \t\n;&|<>()",
        has_extglobs: true,
        processes: Processes::Run,
        is_command_word: true,
        ..Self::INNER
    };

    /// A word of a command, from a file whose lines may end in CRLF.
    pub(super) const ARGUMENT: Self =
        Self { plain: &PLAIN_IN_ARGUMENT, stops: b"\r", ..Self::COMMAND };

    /// After `=~`, parentheses and `|` belong to the word.
    pub(super) const REGEX: Self = Self {
        stops: b" \t\n;&<>)",
        pair: Some((b'(', b')')),
        processes: Processes::Run,
        in_pair: Some(&Self::EXTGLOB),
        ..Self::INNER
    };

    pub(super) const EXTGLOB: Self = Self {
        stops: b"|)",
        pair: Some((b'(', b')')),
        has_extglobs: true,
        processes: Processes::Run,
        is_counted: true,
        defers_commands: true,
        ..Self::INNER
    };

    pub(super) const DOUBLE: Self =
        Self { plain: &PLAIN_IN_QUOTES, quoting: Quoting::Double, ..Self::INNER };

    pub(crate) const HERE_DOCUMENT: Self =
        Self { plain: &PLAIN_IN_HERE_DOCUMENT, quoting: Quoting::HereDocument, ..Self::INNER };

    /// A template in which only a `$` can start anything.
    pub(super) const PLAIN: Self = Self { plain: &ALL_BUT_DOLLAR, ..Self::HERE_DOCUMENT };

    pub(super) const APOSTROPHES: Self = Self { defers_commands: true, ..Self::HERE_DOCUMENT };

    pub(super) const SUBSCRIPT: Self =
        Self { stops: b"]", pair: Some((b'[', b']')), is_formula: true, ..Self::INNER };

    pub(crate) const ASSIGNED_SUBSCRIPT: Self =
        Self { processes: Processes::Skimmed, ..Self::SUBSCRIPT };

    /// The subscript of an array's element, which is first expanded as any word is.
    pub(super) const ELEMENT_SUBSCRIPT: Self =
        Self { processes: Processes::Run, ..Self::SUBSCRIPT };

    /// A subscript where bash expects no assignment, and so reads a plain word.
    pub(crate) const SUBSCRIPT_IN_WORD: Self =
        Self { has_extglobs: true, is_command_word: true, ..Self::ELEMENT_SUBSCRIPT };

    pub(super) const ARITHMETIC: Self = Self {
        quoting: Quoting::OperandInDouble,
        stops: b")",
        pair: Some((b'(', b')')),
        is_counted: true,
        is_formula: true,
        ..Self::INNER
    };

    /// One of the three expressions of `for ((...))`.
    pub(super) const LOOP_ARITHMETIC: Self = Self { stops: b";)", ..Self::ARITHMETIC };

    pub(super) const SQUARE_ARITHMETIC: Self =
        Self { quoting: Quoting::OperandInDouble, is_counted: true, ..Self::SUBSCRIPT };

    /// The length of a slice.
    pub(super) const LENGTH: Self =
        Self { quoting: Quoting::OperandInDouble, is_formula: true, ..Self::INNER };

    /// The offset of a slice. It ends at a `:`, unless that belongs to a `? :` in it.
    pub(super) const OFFSET: Self = Self { stops: b":", pair: Some((b'?', b':')), ..Self::LENGTH };

    /// An operand in an expansion that ends at `closer`.
    pub(super) fn operand(quoting: Quoting, closer: u8) -> Self {
        Self { quoting, ..Self::INNER }.within(closer)
    }

    /// The word after `:-` and its kin, in an expansion that stands in this mode. In plain text no
    /// backslash or quote can hide the `closer`, so the brackets nest instead.
    #[inline]
    pub(super) fn of_word(&self, closer: u8, syntax: Syntax) -> Self {
        let quoting = self.quoting.of_operand();
        if !syntax.is_plain() || !quoting.is_here_document() {
            return Self::operand(quoting, closer);
        }
        let (pair, stops): (_, &[u8]) =
            if closer == b'>' { ((b'<', b'>'), b">") } else { ((b'{', b'}'), b"}") };
        Self {
            plain: &ALL_BUT_DOLLAR_AND_BRACKETS,
            quoting,
            stops,
            pair: Some(pair),
            ..Self::INNER
        }
    }

    /// This mode, for a part of an expansion that ends at `closer`.
    pub(super) fn within(self, closer: u8) -> Self {
        Self { closer: Some(closer), ..self }
    }

    /// This mode, for a part of an expansion that stands in `outer`.
    pub(super) fn under(self, outer: &Self, syntax: Syntax) -> Self {
        let processes = match self.processes {
            _ if !syntax.is_script() => Processes::Text,
            // Where bash counts brackets, and in a here-document, it does not look for the end of an
            // expansion when it loads the script. So it skims nothing there.
            Processes::Text if outer.is_counted || outer.quoting.is_here_document() => {
                Processes::Text
            }
            Processes::Text => Processes::Skimmed,
            other => other,
        };
        Self { processes, defers_commands: outer.defers_commands, ..self }
    }

    /// Whether `byte` ends the word, as far as that can be told without looking further.
    #[inline(always)]
    pub(super) fn surely_ends(&self, byte: u8) -> bool {
        match self.quoting {
            Quoting::Double => byte == b'"',
            _ if self.is_command_word => AFTER_COMMAND_WORD.contains(byte),
            _ => Some(byte) == self.closer,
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
