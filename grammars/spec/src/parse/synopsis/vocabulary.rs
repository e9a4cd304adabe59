//! What English words suggest: that they are placeholders, or parts of a sentence.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

type List = LazyLock<FxHashSet<&'static [u8]>>;

/// Placeholders that are hardly ever the name of a subcommand.
static SURE_PLACEHOLDERS: List = LazyLock::new(|| {
    list(
        "\
    arg argument cmd command dest destination device dir directory dst expr expression file \
    filename filesystem folder hostname infile mountpoint number outfile path pathname pattern pid \
    prog program regex regexp src string subcommand uri url username",
    )
});

/// Placeholders that a program may also have as a keyword.
static LIKELY_PLACEHOLDERS: List = LazyLock::new(|| {
    list(
        "\
    account action addr address alg algorithm application archive attr attribute bytes category \
    cert char class code color column condition count data database date delay depth disk domain \
    duration encoding executable ext extension field filter flag font format gid group host id identifier \
    image index input instance int integer interface interval item job key keyword label language len length level \
    library line locale login macro mask message method mode module name namespace node num object \
    octal offset operand operation option output owner package page param parameter partition passphrase \
    password port prefix priority process project property protocol query range ref replacement \
    repository resource revision role rule script sec seconds section selector server service \
    session setting signal size socket source spec style suffix symbol target template term terminal text \
    timeout title token topic tty type uid unit user uuid val value var variable width word",
    )
});

/// Plurals that stand for several arguments, and not for a list in one.
static SEVERAL: List =
    LazyLock::new(|| list("args arguments directories dirs filenames files paths patterns urls"));

/// What subcommands are called, and placeholders are not.
static VERBS: List = LazyLock::new(|| {
    list(
        "\
    add apply build check clean create del delete disable enable export fetch flush get help \
    import info install list load merge pull push reload remove reset restart run save set show \
    start status stop sync uninstall unpack update upgrade verify",
    )
});

/// Words of a sentence that no program has as a keyword.
static SENTENCE_WORDS: List = LazyLock::new(|| {
    list(
        "\
    also an are be been can does has have intended is it its may must of please should that the \
    these this was which will would you",
    )
});

static REMARK_WORDS: List =
    LazyLock::new(|| list("as deprecated for form if only same see to when with without"));

/// The consonants that a word may end in, beside a single one.
static ENDINGS: List = LazyLock::new(|| {
    list("ch ck ct ft ld ll lp lt mp nd ng nk nt pt rd rk rm rt sh sk st tch th xt")
});

fn list(words: &'static str) -> FxHashSet<&'static [u8]> {
    words.split(' ').map(str::as_bytes).collect()
}

fn is_among(list: &List, word: &[u8]) -> bool {
    match word.iter().any(u8::is_ascii_uppercase) {
        true => list.contains(&word.to_ascii_lowercase()[..]),
        false => list.contains(word),
    }
}

/// Whether `list` has the word, or its singular.
fn has_noun(list: &List, word: &str) -> bool {
    let plural =
        |ending: &str, singular: &str| Some([word.strip_suffix(ending)?, singular].concat());
    let singulars = [plural("s", ""), plural("es", ""), plural("ies", "y")];
    is_among(list, word.as_bytes())
        || singulars.into_iter().flatten().any(|word| is_among(list, word.as_bytes()))
}

fn without_number(word: &str) -> &str {
    word.trim_end_matches(|last: char| last.is_ascii_digit())
}

/// Whether this is a word like `file`, `dir2` or `input_files`.
pub(super) fn is_sure_placeholder(word: &str) -> bool {
    has_noun(&SURE_PLACEHOLDERS, without_number(word.rsplit('_').next().unwrap_or(word)))
}

/// Whether this is a word like `user`, `log-level`, `keyfile` or `[user@]host`.
pub(super) fn is_placeholder(word: &str) -> bool {
    let is_noun = |part: &str| {
        let part = without_number(part.rsplit(['-', '_']).next().unwrap_or(part));
        let singular = part.strip_suffix('s').unwrap_or(part);
        is_listed(part)
            || ["dir", "file", "name", "path", "spec", "string"]
                .iter()
                .any(|end| singular.ends_with(end))
    };
    word.split(|mark: char| !mark.is_alphanumeric() && !"-_".contains(mark)).any(is_noun)
}

/// Whether this very word is a placeholder, in any case.
fn is_listed(word: &str) -> bool {
    has_noun(&SURE_PLACEHOLDERS, word) || has_noun(&LIKELY_PLACEHOLDERS, word)
}

/// Whether this is a name like `args`, `input-files` or `page(s)`.
pub(super) fn is_several(name: &str) -> bool {
    name.ends_with("(s)")
        || name.ends_with("(S)")
        || is_among(&SEVERAL, name.rsplit(['-', '_', ' ']).next().unwrap_or(name).as_bytes())
}

/// Whether this is a word like `show` or `get-url`.
pub(super) fn is_verb(word: &str) -> bool {
    is_among(&VERBS, word.split('-').next().unwrap_or(word).as_bytes())
}

pub(super) fn is_in_sentences(word: &[u8]) -> bool {
    is_among(&SENTENCE_WORDS, word)
}

pub(super) fn is_in_remarks(word: &[u8]) -> bool {
    is_in_sentences(word) || is_among(&REMARK_WORDS, word)
}

/// Whether a word can start as these letters do.
pub(super) fn starts_speakably(letters: &[u8]) -> bool {
    match letters.split(is_vowel).next().unwrap_or_default() {
        [] | [_] | [b's' | b'j', _] | [b's', _, b'r' | b'l'] => true,
        [_, second] => b"hlrw".contains(second),
        _ => false,
    }
}

pub(super) fn is_vowel(letter: &u8) -> bool {
    b"aeiouy".contains(letter)
}

/// Whether these letters can be spoken, as `help` can and `xzvf` cannot.
pub(super) fn is_speakable(letters: &[u8]) -> bool {
    let mut consonants = letters.split(is_vowel);
    consonants.next();
    let ends_well = consonants.next_back().is_some_and(|end| {
        let end = end.strip_suffix(b"s").unwrap_or(end);
        end.len() < 2 || is_among(&ENDINGS, end)
    });
    letters.iter().all(u8::is_ascii_lowercase)
        && starts_speakably(letters)
        && ends_well
        && consonants.all(|run| run.len() <= 3)
}
