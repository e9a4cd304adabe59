//! What a command does.

use super::{Command, Substitution, Text};

/// What a command does. The *pattern space* is the line being edited, and the *hold space* is a
/// second buffer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub enum Action {
    /// `{ commands }`
    #[non_exhaustive]
    Block {
        /// What stands between the braces.
        commands: Vec<Command>,
    },
    /// `# text`
    #[non_exhaustive]
    Comment {
        /// The rest of the line.
        text: Text,
    },
    /// `:name`
    #[non_exhaustive]
    Label {
        /// What branches call it.
        name: Text,
    },
    /// `b` jumps.
    #[non_exhaustive]
    Branch {
        /// Without one, it goes to the end of the script.
        label: Option<Text>,
    },
    /// `t` jumps if an `s` has replaced something.
    #[non_exhaustive]
    BranchIfReplaced {
        /// Without one, it goes to the end of the script.
        label: Option<Text>,
    },
    /// `T` jumps if no `s` has replaced anything.
    #[non_exhaustive]
    BranchUnlessReplaced {
        /// Without one, it goes to the end of the script.
        label: Option<Text>,
    },
    /// `a` prints a text after the line.
    #[non_exhaustive]
    Append {
        /// What is printed, with its last newline.
        text: Text,
    },
    /// `i` prints a text at once.
    #[non_exhaustive]
    Insert {
        /// What is printed, with its last newline.
        text: Text,
    },
    /// `c` prints a text in place of the line.
    #[non_exhaustive]
    Change {
        /// What is printed, with its last newline.
        text: Text,
    },
    /// `e` starts a shell. See [`Script::runs`](super::Script::runs).
    #[non_exhaustive]
    Execute {
        /// What the shell gets. Without it, the shell gets the pattern space.
        command: Option<Text>,
    },
    /// `r` prints a file after the line, or with the address 0 before the first one.
    #[non_exhaustive]
    ReadFile {
        /// Its name.
        file: Text,
    },
    /// `R` prints the next line of a file after the line.
    #[non_exhaustive]
    ReadLine {
        /// Its name.
        file: Text,
    },
    /// `w` writes the pattern space to a file.
    #[non_exhaustive]
    Write {
        /// Its name.
        file: Text,
    },
    /// `W` writes the first line of the pattern space to a file.
    #[non_exhaustive]
    WriteFirstLine {
        /// Its name.
        file: Text,
    },
    /// `s/regex/replacement/flags`
    Substitute(Box<Substitution>),
    /// `y/from/to/`
    #[non_exhaustive]
    Transliterate {
        /// The characters to replace.
        from: Text,
        /// What takes the place of each.
        to: Text,
    },
    /// `q` ends the cycle as usual, and stops.
    #[non_exhaustive]
    Quit {
        /// The exit status.
        status: Option<u64>,
    },
    /// `Q` stops at once.
    #[non_exhaustive]
    QuitSilently {
        /// The exit status.
        status: Option<u64>,
    },
    /// `l` prints the pattern space with escapes.
    #[non_exhaustive]
    List {
        /// Where lines are wrapped.
        width: Option<u64>,
    },
    /// `L` filled paragraphs in old versions of GNU sed.
    #[non_exhaustive]
    Fill {
        /// Where lines are wrapped.
        width: Option<u64>,
    },
    /// `v` does nothing, but other and older seds refuse it.
    #[non_exhaustive]
    Version {
        /// The oldest GNU sed that will do.
        version: Option<Text>,
    },
    /// `=` prints the number of the line.
    PrintLineNumber,
    /// `F` prints the name of the input file.
    PrintFileName,
    /// `p` prints the pattern space.
    Print,
    /// `P` prints its first line.
    PrintFirstLine,
    /// `d` deletes the pattern space and starts the next cycle.
    Delete,
    /// `D` deletes its first line and starts over.
    DeleteFirstLine,
    /// `z` empties the pattern space.
    Clear,
    /// `n` goes on with the next line.
    Next,
    /// `N` adds the next line to the pattern space.
    AppendNext,
    /// `h` copies the pattern space to the hold space.
    Hold,
    /// `H` adds the pattern space to the hold space.
    AppendToHold,
    /// `g` copies the hold space to the pattern space.
    Get,
    /// `G` adds the hold space to the pattern space.
    AppendFromHold,
    /// `x` swaps the two.
    Exchange,
    /// Text that was skipped after an error.
    Invalid,
}
