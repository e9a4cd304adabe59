//! "Did you mean ...?"

/// Longer words are not slips of the finger, and would make the search quadratic.
const LONGEST_WORD: usize = 64;

// What each slip costs. The likelier it is to give this very word, the less.
const WRONG_CASE: usize = 5;
const SWAPPED_KEYS: usize = 9;
const MISSED_KEY: usize = 10;
const REPEATED_KEY: usize = 11;
const NEIGHBOUR_INSTEAD: usize = 12;
const NEIGHBOUR_TOO: usize = 13;
const SHIFTED_HANDS: usize = 15;
const UNRELATED_KEY: usize = 18;
const MOST_PER_LETTER: usize = 8;

const ROWS: [&[u8]; 4] = [b"1234567890-=", b"qwertyuiop[]", b"asdfghjkl;'", b"zxcvbnm,./"];
const LEFT_HAND_COLUMNS: isize = 5;

/// The name nearest to a mistyped word, or `None` when nothing is near.
///
/// Near means one edit in three letters, where swapping two letters is one edit, or the same word
/// typed with one or both hands a key off on a QWERTY keyboard. Slips onto a neighbouring key
/// count for less than others. Of equally near names the first wins, so list common ones first.
///
/// ```
/// let names = ["-name", "-type", "-follow"];
/// assert_eq!(chainl::suggest("-nmae", names), Some("-name"));
/// assert_eq!(chainl::suggest("-dikkiq", names), Some("-follow"));
/// assert_eq!(chainl::suggest("-banana", names), None);
/// ```
pub fn suggest<'n>(
    typed: impl AsRef<[u8]>,
    names: impl IntoIterator<Item = &'n str>,
) -> Option<&'n str> {
    let typed = typed.as_ref();
    if typed.len() > LONGEST_WORD {
        return None;
    }
    let typed = String::from_utf8_lossy(typed);
    let near = names.into_iter().filter_map(|name| Some((cost(&typed, name)?, name)));
    near.min_by_key(|(cost, _)| *cost).map(|(_, name)| name)
}

/// How unlikely it is that `typed` was meant as `name`, if it is plausible at all.
fn cost(typed: &str, name: &str) -> Option<usize> {
    let count_letters = |word: &str| word.chars().filter(|c| c.is_alphanumeric()).count();
    let letters = count_letters(typed).max(count_letters(name));
    let allowed_edits = (letters / 3).max(1);
    if typed.chars().count().abs_diff(name.chars().count()) > allowed_edits {
        return None;
    }
    let edits = strsim::osa_distance(&typed.to_lowercase(), &name.to_lowercase());
    let edited = (edits <= allowed_edits).then(|| edit_cost(typed, name));
    let shifted = is_shifted(typed, name).then_some(SHIFTED_HANDS);
    edited.into_iter().chain(shifted).min().filter(|cost| *cost <= letters * MOST_PER_LETTER)
}

/// The optimal string alignment distance, with each edit priced by the keyboard.
fn edit_cost(typed: &str, name: &str) -> usize {
    let (typed, name): (Vec<char>, Vec<char>) = (typed.chars().collect(), name.chars().collect());
    let mut costs: Vec<Vec<usize>> = vec![(0..=name.len()).map(|n| n * MISSED_KEY).collect()];
    for (i, &pressed) in typed.iter().enumerate() {
        let extra = extra_key_cost(&typed, i);
        let mut row = vec![costs[i][0] + extra];
        for (j, &meant) in name.iter().enumerate() {
            let mut best = (costs[i][j] + wrong_key_cost(pressed, meant))
                .min(costs[i][j + 1] + extra)
                .min(row[j] + MISSED_KEY);
            if i > 0 && j > 0 && pressed == name[j - 1] && typed[i - 1] == meant {
                best = best.min(costs[i - 1][j - 1] + SWAPPED_KEYS);
            }
            row.push(best);
        }
        costs.push(row);
    }
    costs[typed.len()][name.len()]
}

fn wrong_key_cost(pressed: char, meant: char) -> usize {
    match pressed {
        _ if pressed == meant => 0,
        _ if pressed.to_lowercase().eq(meant.to_lowercase()) => WRONG_CASE,
        _ if are_neighbours(pressed, meant) => NEIGHBOUR_INSTEAD,
        _ => UNRELATED_KEY,
    }
}

fn extra_key_cost(typed: &[char], index: usize) -> usize {
    let beside = [index.wrapping_sub(1), index + 1].into_iter().filter_map(|at| typed.get(at));
    let costs = beside.map(|&other| match typed[index] {
        extra if extra == other => REPEATED_KEY,
        extra if are_neighbours(extra, other) => NEIGHBOUR_TOO,
        _ => UNRELATED_KEY,
    });
    costs.min().unwrap_or(UNRELATED_KEY)
}

/// The row and column of a key.
fn position(key: char) -> Option<(isize, isize)> {
    let key = u8::try_from(key.to_ascii_lowercase()).ok()?;
    (0..).zip(ROWS).find_map(|(row, keys)| Some((row, memchr::memchr(key, keys)? as isize)))
}

fn key_at(row: isize, column: isize) -> Option<char> {
    ROWS.get(usize::try_from(row).ok()?)?.get(usize::try_from(column).ok()?).map(|&key| key.into())
}

/// The steps to the keys that touch a key. Each row starts a little right of the one above.
const STEPS: [(isize, isize); 6] = [(0, -1), (0, 1), (-1, 0), (-1, 1), (1, 0), (1, -1)];

fn are_neighbours(one: char, other: char) -> bool {
    let step = position(one).zip(position(other)).map(|(a, b)| (b.0 - a.0, b.1 - a.1));
    step.is_some_and(|step| STEPS.contains(&step))
}

/// Whether `typed` is `name` with one hand, or both, one key off in the same direction.
fn is_shifted(typed: &str, name: &str) -> bool {
    let fits = |step: (isize, isize), hands: [bool; 2]| {
        typed.chars().zip(name.chars()).all(|(pressed, meant)| match position(meant) {
            Some((row, column)) if hands[usize::from(column >= LEFT_HAND_COLUMNS)] => {
                let hit = key_at(row + step.0, column + step.1);
                // People look for the keys that are not letters, and notice when they hit one.
                let is_exempt = !meant.is_alphabetic() || !hit.is_some_and(char::is_alphabetic);
                hit == Some(pressed) || (is_exempt && pressed == meant)
            }
            _ => pressed == meant,
        })
    };
    let hands = [[true, true], [true, false], [false, true]];
    typed.len() == name.len()
        && STEPS.iter().any(|&step| hands.iter().any(|&hands| fits(step, hands)))
}

#[cfg(test)]
mod tests {
    use super::suggest;

    const NAMES: [&str; 8] =
        ["status", "commit", "checkout", "branch", "push", "pull", "rm", "größe"];

    #[test]
    fn mends_each_kind_of_edit() {
        for typed in ["comit", "commmit", "commti", "commot", "commzt", "COMMIT", "cmomti"] {
            assert_eq!(suggest(typed, NAMES), Some("commit"), "{typed}");
        }
        assert_eq!(suggest("mr", NAMES), Some("rm"));
        assert_eq!(suggest("gröse", NAMES), Some("größe"));
        assert_eq!(suggest(b"bran\xffh", NAMES), Some("branch"));
    }

    #[test]
    fn follows_shifted_hands() {
        assert_eq!(suggest("vjrvlpiy", NAMES), Some("checkout"), "both to the right");
        assert_eq!(suggest("xinnur", NAMES), Some("commit"), "both to the left");
        assert_eq!(suggest("cp,,ot", NAMES), Some("commit"), "the right one alone");
        assert_eq!(suggest("dysyud", NAMES), Some("status"), "the left one alone");
        assert_eq!(suggest("w5q57w", NAMES), Some("status"), "a row up");
    }

    #[test]
    fn prefers_the_neighbouring_key_then_the_earlier_name() {
        assert_eq!(suggest("vat", ["hat", "cat"]), Some("cat"));
        assert_eq!(suggest("jat", ["cat", "hat"]), Some("hat"));
        assert_eq!(suggest("pat", ["hat", "cat"]), Some("hat"));
    }

    #[test]
    fn is_silent_when_nothing_is_near() {
        for typed in ["", "x", "am", "merge", "rebase", "stop", &"commit".repeat(200_000)] {
            assert_eq!(suggest(typed, NAMES), None, "{typed:.20}");
        }
        assert_eq!(suggest("-z", ["-x", "-a"]), None);
        assert_eq!(suggest("push", []), None);
    }
}
