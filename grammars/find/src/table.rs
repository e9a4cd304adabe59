//! Every word that find knows: primaries, flags and operators.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::dialect::{
    ALL, BFS, BSD, BSD_ONLY, Dialect, Dialects, GNU, GNU_BSD, GNU_FREEBSD, GNU_ONLY,
};
use crate::kind::{FlagKind, Role};

/// The syntax of one operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    /// Free text, and what to call it.
    Text(&'static str),
    /// Text that may not be empty.
    Owner(&'static str),
    Pattern,
    Count,
    /// The number of a user or group, or outside GNU find its name.
    Id,
    Levels,
    /// A number above zero.
    Limit,
    /// Days, or outside GNU find also a time with units.
    Time,
    Days,
    Minutes,
    Size,
    Mode,
    Types,
    Format,
    RegexType,
    Reference,
    /// `command... ;`, or also `command... {} +`.
    Command {
        may_batch: bool,
    },
}

impl Syntax {
    pub(crate) fn describe(self) -> &'static str {
        match self {
            Self::Text(name) | Self::Owner(name) => name,
            Self::Pattern => "a pattern",
            Self::Count | Self::Id | Self::Levels => "a number",
            Self::Limit => "a number above 0",
            Self::Time | Self::Days => "a number of days",
            Self::Minutes => "a number of minutes",
            Self::Size => "a size",
            Self::Mode => "a mode",
            Self::Types => "a file type",
            Self::Format => "a format",
            Self::RegexType => "a regular expression type",
            Self::Reference => "a file or date to compare with",
            Self::Command { .. } => "a command",
        }
    }
}

const FILE: Syntax = Syntax::Text("a file");
const DATE: Syntax = Syntax::Text("a date");
const REGEX: Syntax = Syntax::Text("a regular expression");
const COMMAND: Syntax = Syntax::Command { may_batch: true };
const CONFIRMED_COMMAND: Syntax = Syntax::Command { may_batch: false };

/// One spelling of a primary.
#[derive(Debug)]
pub(crate) struct Entry {
    pub(crate) spelling: &'static str,
    pub(crate) keyword: Keyword,
    pub(crate) dialects: Dialects,
}

macro_rules! primaries {
    ($($role:ident { $($keyword:ident($($syntax:expr),*) = $($($spelling:literal)+ in $dialects:ident),+;)* })*) => {
        /// Which primary this is. Synonyms such as `-path` and `-wholename` share one.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize))]
        #[non_exhaustive]
        pub enum Keyword {
            $($(#[doc = concat!($($("`", $spelling, "` "),+),+)] $keyword,)*)*
        }

        impl Keyword {
            /// Whether it is an option, a test or an action.
            pub fn role(self) -> Role {
                match self { $($(Self::$keyword)|* => Role::$role,)* }
            }

            pub(crate) fn operands(self) -> &'static [Syntax] {
                use Syntax::*;
                match self { $($(Self::$keyword => &[$($syntax),*],)*)* }
            }
        }

        static PRIMARIES: &[Entry] = &[$($($($(
            Entry { spelling: $spelling, keyword: Keyword::$keyword, dialects: $dialects },
        )+)+)*)*];
    };
}

// Common primaries come first, because the first of two equally near names is suggested.
primaries! {
    Test {
        Name(Pattern) = "-name" in ALL;
        Type(Types) = "-type" in ALL;
        IName(Pattern) = "-iname" in ALL;
        Path(Pattern) = "-path" in ALL, "-wholename" in GNU_BSD;
        MTime(Time) = "-mtime" in ALL;
        Size(Size) = "-size" in ALL;
        Perm(Mode) = "-perm" in ALL;
        User(Owner("a user")) = "-user" in ALL;
        Group(Owner("a group")) = "-group" in ALL;
        Regex(REGEX) = "-regex" in GNU_BSD;
        MMin(Minutes) = "-mmin" in GNU_BSD;
        Empty() = "-empty" in GNU_BSD;
        Newer(FILE) = "-newer" in ALL, "-mnewer" in BSD;
        ATime(Time) = "-atime" in ALL;
        CTime(Time) = "-ctime" in ALL;
        BTime(Time) = "-Btime" in BSD;
        AMin(Minutes) = "-amin" in GNU_BSD;
        CMin(Minutes) = "-cmin" in GNU_BSD;
        BMin(Minutes) = "-Bmin" in BSD;
        ANewer(FILE) = "-anewer" in GNU_BSD;
        CNewer(FILE) = "-cnewer" in GNU_BSD;
        BNewer(FILE) = "-Bnewer" in BSD;
        NewerXY(Reference) =
            "-newermt" "-newerat" "-newerct" "-newerBt" "-newermm" "-newerma" "-newermc" "-newermB"
            "-neweram" "-neweraa" "-newerac" "-neweraB" "-newercm" "-newerca" "-newercc" "-newercB"
            "-newerBm" "-newerBa" "-newerBc" "-newerBB" in GNU_BSD;
        Since(DATE) = "-since" "-msince" in BFS;
        ASince(DATE) = "-asince" in BFS;
        CSince(DATE) = "-csince" in BFS;
        BSince(DATE) = "-Bsince" in BFS;
        Used(Days) = "-used" in GNU;
        IPath(Pattern) = "-ipath" "-iwholename" in GNU_BSD;
        IRegex(REGEX) = "-iregex" in GNU_BSD;
        LName(Pattern) = "-lname" in GNU_BSD;
        ILName(Pattern) = "-ilname" in GNU_BSD;
        XType(Types) = "-xtype" in GNU;
        FsType(Text("a file system type")) = "-fstype" in GNU_BSD;
        Links(Count) = "-links" in ALL;
        INum(Count) = "-inum" in GNU_BSD;
        SameFile(FILE) = "-samefile" in GNU_BSD;
        Uid(Id) = "-uid" in GNU_BSD;
        Gid(Id) = "-gid" in GNU_BSD;
        NoUser() = "-nouser" in ALL;
        NoGroup() = "-nogroup" in ALL;
        Readable() = "-readable" in GNU_FREEBSD;
        Writable() = "-writable" in GNU_FREEBSD;
        Executable() = "-executable" in GNU_FREEBSD;
        True() = "-true" in GNU_BSD;
        False() = "-false" in GNU_BSD;
        Context(Pattern) = "-context" in GNU;
        // The parser tells it from the option by the number after it.
        AtDepth(Count) = "-depth" in BSD;
        Acl() = "-acl" in BSD;
        Flags(Text("file flags")) = "-flags" in BSD;
        Sparse() = "-sparse" in BSD;
        XAttr() = "-xattr" in BSD;
        XAttrName(Text("an attribute's name")) = "-xattrname" in BSD;
        Capable() = "-capable" in BFS;
        Hidden() = "-hidden" in BFS;
    }
    Action {
        Print() = "-print" in ALL;
        Exec(COMMAND) = "-exec" in ALL;
        Print0() = "-print0" in ALL;
        Printf(Format) = "-printf" in GNU_FREEBSD;
        Delete() = "-delete" in GNU_BSD, "-rm" in BFS;
        Prune() = "-prune" in ALL;
        Ls() = "-ls" in GNU_BSD;
        ExecDir(COMMAND) = "-execdir" in GNU_BSD;
        Ok(CONFIRMED_COMMAND) = "-ok" in ALL;
        OkDir(CONFIRMED_COMMAND) = "-okdir" in GNU_BSD;
        Quit() = "-quit" in GNU_BSD;
        FPrint(FILE) = "-fprint" in GNU_FREEBSD;
        FPrint0(FILE) = "-fprint0" in GNU_FREEBSD;
        FPrintf(FILE, Format) = "-fprintf" in GNU;
        FLs(FILE) = "-fls" in GNU;
        PrintX() = "-printx" in BFS;
        // Its operand may be left out.
        Exit(Levels) = "-exit" in BFS;
    }
    Option {
        MaxDepth(Levels) = "-maxdepth" in GNU_BSD;
        MinDepth(Levels) = "-mindepth" in GNU_BSD;
        Depth() = "-depth" in ALL, "-d" in GNU_BSD;
        XDev() = "-xdev" in ALL;
        Mount() = "-mount" in ALL;
        Follow() = "-follow" in GNU_BSD;
        RegexType(RegexType) = "-regextype" in GNU;
        DayStart() = "-daystart" in GNU;
        NoLeaf() = "-noleaf" in GNU_BSD;
        Warn() = "-warn" in GNU;
        NoWarn() = "-nowarn" in GNU;
        Files0From(FILE) = "-files0-from" in GNU;
        IgnoreReaddirRace() = "-ignore_readdir_race" in GNU_BSD;
        NoIgnoreReaddirRace() = "-noignore_readdir_race" in GNU_BSD;
        Help() = "-help" "--help" in GNU;
        Version() = "-version" "--version" in GNU;
        Color() = "-color" in BFS;
        NoColor() = "-nocolor" in BFS;
        NoHidden() = "-nohidden" in BFS;
        Status() = "-status" in BFS;
        Unique() = "-unique" in BFS;
        // A program may cast a keyword to its number, so new ones go at the end.
        NoError() = "-noerror" in BFS;
    }
    Action {
        Limit(Limit) = "-limit" in BFS;
    }
}

impl Keyword {
    /// Whether it takes the place of the implicit `-print`.
    pub(crate) fn replaces_print(self) -> bool {
        self.role() == Role::Action && !matches!(self, Self::Prune | Self::Quit | Self::Limit)
    }

    /// Whether it is an option that also applies to what stands before it.
    pub(crate) fn is_global(self) -> bool {
        let is_positional = matches!(
            self,
            Self::DayStart | Self::Follow | Self::RegexType | Self::Warn | Self::NoWarn
        );
        self.role() == Role::Option && !is_positional && !self.ends_parsing()
    }

    /// Whether find answers at once, and reads no further argument.
    pub(crate) fn ends_parsing(self) -> bool {
        matches!(self, Self::Help | Self::Version)
    }

    pub(crate) fn runs_command(self) -> bool {
        matches!(self.operands(), [Syntax::Command { .. }])
    }
}

/// The test that the option `entry` is before a number, as in `-depth 2`.
pub(crate) fn numbered(entry: &Entry) -> Option<&'static Entry> {
    static AT_DEPTH: [Entry; 2] = [
        Entry { spelling: "-depth", keyword: Keyword::AtDepth, dialects: BSD },
        Entry { spelling: "-d", keyword: Keyword::AtDepth, dialects: BSD_ONLY },
    ];
    AT_DEPTH.iter().find(|test| entry.keyword == Keyword::Depth && test.spelling == entry.spelling)
}

pub(crate) fn primary(word: &[u8]) -> Option<&'static Entry> {
    // Of two entries with one spelling, the later is kept.
    static BY_SPELLING: LazyLock<HashMap<&[u8], &Entry>> = LazyLock::new(|| {
        PRIMARIES.iter().map(|entry| (entry.spelling.as_bytes(), entry)).collect()
    });
    word.starts_with(b"-").then(|| BY_SPELLING.get(word).copied()).flatten()
}

/// The spellings of one operator, each with its dialects.
pub(crate) type Operator = &'static [(&'static str, Dialects)];

// GNU find drops a dash before any word, so it also takes `-(`.
pub(crate) const OPEN: Operator = &[("(", ALL), ("-(", GNU_ONLY)];
pub(crate) const CLOSE: Operator = &[(")", ALL), ("-)", GNU_ONLY)];
pub(crate) const NOT: Operator = &[("!", ALL), ("-not", GNU_BSD), ("-!", GNU_ONLY)];
pub(crate) const EXCLUDE: Operator = &[("-exclude", BFS)];
pub(crate) const AND: Operator = &[("-a", ALL), ("-and", GNU_BSD)];
pub(crate) const OR: Operator = &[("-o", ALL), ("-or", GNU_BSD)];
pub(crate) const COMMA: Operator = &[(",", GNU), ("-,", GNU_ONLY)];
const OPERATORS: [Operator; 7] = [OR, AND, NOT, OPEN, CLOSE, COMMA, EXCLUDE];

pub(crate) fn spells(operator: Operator, word: &[u8]) -> bool {
    operator.iter().any(|(spelling, _)| spelling.as_bytes() == word)
}

pub(crate) fn is_operator(word: &[u8]) -> bool {
    OPERATORS.iter().any(|operator| spells(operator, word))
}

/// Whether `word` is a primary or an operator of any dialect.
pub(crate) fn is_reserved(word: &[u8]) -> bool {
    is_operator(word) || primary(word).is_some()
}

/// The primary or operator of `dialect` that `word` may be a misspelling of.
pub(crate) fn nearest(word: &[u8], dialect: Dialect) -> Option<&'static str> {
    let primaries = PRIMARIES.iter().map(|entry| (entry.spelling, entry.dialects));
    let words = primaries.chain(OPERATORS.into_iter().flatten().copied());
    let offered = words.filter(|(spelling, dialects)| {
        dialects.contains(dialect) && spelling.contains(char::is_alphabetic)
    });
    chainl::suggest(word, offered.map(|(spelling, _)| spelling))
}

/// The flags, by their letter.
static FLAGS: [(u8, FlagKind, Dialects); 13] = [
    (b'H', FlagKind::FollowStartPoints, ALL),
    (b'L', FlagKind::FollowAll, ALL),
    (b'P', FlagKind::FollowNone, GNU_BSD),
    (b'D', FlagKind::Debug, GNU),
    (b'O', FlagKind::Optimize, GNU),
    (b'E', FlagKind::ExtendedRegex, BSD),
    (b'X', FlagKind::SafeForXargs, BSD),
    (b'd', FlagKind::DepthFirst, BSD),
    (b's', FlagKind::Sorted, BSD),
    (b'x', FlagKind::SameDevice, BSD),
    (b'f', FlagKind::StartPoint, BSD),
    (b'S', FlagKind::Strategy, BFS),
    (b'j', FlagKind::Threads, BFS),
];

pub(crate) fn flag(letter: u8) -> Option<(FlagKind, Dialects)> {
    FLAGS.iter().find(|flag| flag.0 == letter).map(|&(_, kind, dialects)| (kind, dialects))
}

/// The letter of a flag. That of `--` is its second dash.
pub(crate) fn letter(kind: FlagKind) -> u8 {
    FLAGS.iter().find(|flag| flag.1 == kind).map_or(b'-', |flag| flag.0)
}
