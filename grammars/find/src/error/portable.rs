//! Helps that say in the chosen dialect what was written in another.

use crate::ast::{BLOCK, Comparison, Keyword, ModeMatch, TimeUnit, Value};
use crate::dialect::{ALL, BSD, Dialect, Dialects, GNU, GNU_BSD};
use crate::table;

/// Words, perhaps with an operand; the dialects in which they can be replaced; and how. The first
/// row that fits counts.
const REPLACEMENTS: &[(&[&str], Dialects, &str)] = &[
    (
        &["-executable"],
        ALL,
        r"`-exec test -x {} \;`, which needs a `-print` after it, or for the owner's bit `-perm -u+x`",
    ),
    (
        &["-readable"],
        ALL,
        r"`-exec test -r {} \;`, which needs a `-print` after it, or for the owner's bit `-perm -u+r`",
    ),
    (
        &["-writable"],
        ALL,
        r"`-exec test -w {} \;`, which needs a `-print` after it, or for the owner's bit `-perm -u+w`",
    ),
    (&["-printf"], ALL, r"`-exec printf '%s\n' {} +`, which formats the paths"),
    (&["-fprint"], ALL, "`-print`, whose output the shell can send to a file"),
    (&["-fprint0"], ALL, "`-print0`, whose output the shell can send to a file"),
    (&["-fls"], GNU_BSD, "`-ls`, whose output the shell can send to a file"),
    (&["-ls", "-fls"], ALL, "`-exec ls -ild {} +`"),
    (&["-rm"], GNU_BSD, "`-delete`"),
    (&["-delete", "-rm"], ALL, "`-exec rm {} +`, and for folders `-depth -exec rmdir {} +`"),
    (&["-empty"], ALL, "`-type f -size 0` for empty files, and nothing for empty folders"),
    (&["-xtype l"], ALL, r"`-type l ! -exec test -e {} \; -print`, which finds broken links"),
    (&["-maxdepth 0"], ALL, "`-prune`, before the tests"),
    (
        &["-maxdepth 1"],
        ALL,
        r"`\( -name . -o -prune \)`, before the tests, for start points written as `dir/.`",
    ),
    (&["-mindepth 1"], ALL, "`! -name .`, for start points written as `dir/.`"),
    (&["-mmin", "-newermt"], ALL, "`-newer FILE`, whose time touch can set"),
    (&["-since", "-msince"], GNU_BSD, "`-newermt DATE`"),
    (&["-asince"], GNU_BSD, "`-newerat DATE`"),
    (&["-csince"], GNU_BSD, "`-newerct DATE`"),
    (&["-Bsince"], GNU_BSD, "`-newerBt DATE`"),
    (&["-Bnewer"], GNU_BSD, "`-newerBm FILE`"),
    (&["-mnewer", "-newermm"], ALL, "`-newer FILE`"),
    (&["-wholename"], ALL, "`-path PATTERN`"),
    (&["-uid"], ALL, "`-user 0`, with a name or a number, but no `+` or `-`"),
    (&["-gid"], ALL, "`-group 0`, with a name or a number, but no `+` or `-`"),
    (&["-hidden"], ALL, "`-name '.?*'`"),
    (&["-nohidden"], ALL, "`-name '.?*' -prune -o -print`"),
    (&["-exclude"], ALL, "`-name PATTERN -prune -o -print`"),
    (&["-true"], ALL, "`-name '*'`"),
    (&["-false"], ALL, "`! -name '*'`"),
    (
        &["-regextype posix-extended", "-regextype posix-egrep", "-regextype egrep"],
        BSD,
        "`-E`, before the start points",
    ),
    (&["-E"], GNU, "`-regextype posix-extended`, before the tests"),
    (&["-follow"], ALL, "`-L`, before the start points"),
    (&["-d"], ALL, "`-depth`, after the start points"),
    (&["-x"], ALL, "`-xdev`, after the start points"),
    (&["-", "-f"], ALL, "`./-name`, for a start point that begins with a dash"),
    (&["-not", "-!"], ALL, "`!`"),
    (&["-and"], ALL, "`-a`"),
    (&["-or"], ALL, "`-o`"),
    (&["-(", "-)"], ALL, r"`\(` and `\)`"),
];

/// Words that change no result in a usual search.
const NEEDLESS: &[&str] = &[
    "-P",
    "-O",
    "-D",
    "-S",
    "-j",
    "-noleaf",
    "-warn",
    "-nowarn",
    "-nocolor",
    "-regextype posix-basic",
    "-regextype sed",
    "-regextype ed",
];

/// A help that offers a `spelling` which these dialects have.
fn offer(dialects: Dialects, spelling: &str) -> String {
    match dialects {
        ALL => format!("every find has {spelling}"),
        GNU_BSD => format!("GNU find, BSD find and bfs all have {spelling}"),
        _ => format!("this find has {spelling}"),
    }
}

/// For a primary, operator or flag, which has `next` after it.
pub(super) fn word(word: &[u8], next: &[u8], chosen: Dialect) -> Option<String> {
    let is_among = |keys: &[&str]| {
        keys.iter().any(|key| match key.split_once(' ') {
            Some((name, operand)) => name.as_bytes() == word && operand.as_bytes() == next,
            None => key.as_bytes() == word,
        })
    };
    let row = REPLACEMENTS.iter().find(|row| is_among(row.0) && row.1.contains(chosen));
    row.map(|&(_, dialects, spelling)| offer(dialects, spelling))
        .or_else(|| is_among(NEEDLESS).then(|| "leave it out: find does the same work".to_owned()))
}

/// For the `letters` of several flags, or of one with its value.
pub(super) fn bundle(letters: &[u8], chosen: Dialect) -> Option<String> {
    for &letter in letters {
        let (kind, dialects) = table::flag(letter)?;
        if !dialects.contains(chosen) {
            return word(&[b'-', letter], b"", chosen);
        }
        if kind.takes_value() {
            break;
        }
    }
    Some("give each flag and value as an argument of its own".to_owned())
}

/// For the operand `text`, which has this `value` in another dialect.
pub(super) fn operand(
    keyword: Keyword,
    text: &[u8],
    value: &Value,
    chosen: Dialect,
) -> Option<String> {
    match *value {
        Value::Mode { bits, directory_bits, .. } if bits != directory_bits => None,
        Value::Mode { matching: ModeMatch::Any, bits, .. } => {
            any_bit(bits).map(|help| match chosen.is_bsd() {
                true => format!("{help}; this find also has `-perm +{bits:03o}`"),
                false => help,
            })
        }
        Value::Mode { matching, bits, .. } => {
            let dash = if matching == ModeMatch::All { "-" } else { "" };
            Some(offer(ALL, &format!("`-perm {dash}{bits:03o}`")))
        }
        Value::Types { .. } => any_type(text),
        Value::Size { comparison, amount, unit } => in_bytes(comparison, amount, unit),
        Value::Age { comparison, amount, unit } if GNU_BSD.contains(chosen) => {
            in_minutes(keyword, comparison, amount, unit)
        }
        _ => None,
    }
}

fn any_of(tests: &[String]) -> Option<String> {
    match tests {
        [] => None,
        [only] => Some(offer(ALL, &format!("`{only}`"))),
        _ => Some(offer(ALL, &format!(r"`\( {} \)`", tests.join(" -o ")))),
    }
}

/// How every find asks for one of these permission `bits`.
pub(super) fn any_bit(bits: u16) -> Option<String> {
    let each = (0..12).rev().map(|place| 1 << place).filter(|bit| bits & bit != 0);
    any_of(&Vec::from_iter(each.map(|bit| format!("-perm -{bit:03o}"))))
}

/// How every find asks for one of the types in a `list` like `f,d`.
pub(super) fn any_type(list: &[u8]) -> Option<String> {
    const LETTERS: &[u8] = b"bcdflps";
    let tests = list.split(|&byte| byte == b',').map(|item| match item {
        [letter] if LETTERS.contains(letter) => Some(format!("-type {}", char::from(*letter))),
        _ => None,
    });
    any_of(&tests.collect::<Option<Vec<_>>>().filter(|tests| tests.len() <= LETTERS.len())?)
}

/// How to say `-depth` with this operand, such as `+1`, by options.
pub(super) fn levels(operand: &[u8], chosen: Dialect) -> Option<String> {
    let operand = str::from_utf8(operand).ok()?;
    let level = u32::from(operand.trim_start_matches(['+', '-']).parse::<u16>().ok()?);
    let options = match operand.as_bytes()[0] {
        b'+' => format!("`-mindepth {}`", level + 1),
        b'-' => format!("`-maxdepth {}`", level.checked_sub(1)?),
        _ => format!("`-mindepth {level} -maxdepth {level}`"),
    };
    GNU_BSD.contains(chosen).then(|| offer(GNU_BSD, &format!("{options}, for the whole search")))
}

fn sign(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Less => "-",
        Comparison::Exactly => "",
        Comparison::Greater => "+",
    }
}

fn in_bytes(comparison: Comparison, amount: u64, unit: u64) -> Option<String> {
    let size = match unit {
        BLOCK => amount.to_string(),
        _ => format!("{}c", i64::try_from(amount.checked_mul(unit)?).ok()?),
    };
    let is_same = unit == BLOCK || comparison == Comparison::Greater;
    let remark = if is_same { "" } else { ", which does not round sizes up as GNU find does" };
    Some(offer(ALL, &format!("`-size {}{size}`{remark}", sign(comparison))))
}

fn in_minutes(
    keyword: Keyword,
    comparison: Comparison,
    amount: f64,
    unit: TimeUnit,
) -> Option<String> {
    let name = match keyword {
        Keyword::MTime => "-mmin",
        Keyword::ATime => "-amin",
        Keyword::CTime => "-cmin",
        _ => return None,
    };
    let minutes = match (unit, comparison) {
        (_, Comparison::Exactly) => return None,
        (TimeUnit::Seconds, _) => amount / 60.0,
        // `-mtime +1` is two days or more.
        (_, Comparison::Greater) => (amount + 1.0) * 24.0 * 60.0,
        _ => amount * 24.0 * 60.0,
    };
    let is_whole = minutes.fract() == 0.0 && (0.0..1e9).contains(&minutes);
    is_whole.then(|| offer(GNU_BSD, &format!("`{name} {}{minutes}`", sign(comparison))))
}
