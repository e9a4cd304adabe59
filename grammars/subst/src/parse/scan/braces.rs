//! Which braces of a word pair up, by bash's rule: a `{` ends at the first `}` of its own level
//! that follows a `,` or `..` of that level. So `{a}` is text, and `{a},b}` is `a}` and `b`.

use chainl::__private::sort_by_pair;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Open,
    Close,
    Comma,
    Dots,
}

/// A pair of braces, by offsets.
pub(crate) struct Braces {
    pub(crate) inside: Range<usize>,
    pub(crate) depth: u32,
    /// What the commas part. It is `None` without any comma, where only a sequence can stand.
    pub(crate) items: Option<Vec<Range<usize>>>,
}

/// The pairs in the `bare` stretches of `text`, in source order.
pub(crate) fn paired_braces(text: &[u8], bare: &[Range<usize>]) -> Vec<Braces> {
    let marks = Marks::new(text, bare);
    let mut found = Vec::new();
    // Each is a run of marks that bash expands by itself, where its text starts, and its depth.
    let mut runs = vec![(0..marks.all.len(), 0, 0)];
    while let Some((run, start, depth)) = runs.pop() {
        let pair = run.clone().find_map(|open| {
            let (offset, Mark::Open) = marks.all[open] else { return None };
            // This keeps the `{}` of find and xargs from opening anything.
            let stands_alone = marks.all.get(open + 1) == Some(&(offset + 1, Mark::Close))
                && (offset == start || text[offset - 1].is_ascii_whitespace());
            let close = marks.ends[open + 1].filter(|close| *close < run.end && !stands_alone)?;
            Some((open, close))
        });
        let Some((open, close)) = pair else { continue };
        let between = |left: usize, right: usize| marks.all[left].0 + 1..marks.all[right].0;
        let has_comma = marks.commas_before[close] > marks.commas_before[open];
        let items = has_comma.then(|| {
            let borders = marks.borders(open, close);
            let item = |pair: &[usize]| {
                let item = between(pair[0], pair[1]);
                runs.push((pair[0] + 1..pair[1], item.start, depth + 1));
                item
            };
            borders.windows(2).map(item).collect()
        });
        runs.push((close + 1..run.end, marks.all[close].0 + 1, depth));
        found.push(Braces { inside: between(open, close), depth, items });
    }
    sort_by_pair(&mut found, |braces| (braces.inside.start as u32, 0));
    found
}

/// The tables keep the search linear. They are by the index of a mark, with one more for the end.
struct Marks {
    all: Vec<(usize, Mark)>,
    /// The next mark of the same level, if the levels between are closed.
    next: Vec<Option<usize>>,
    /// The `}` that would end a `{` before this mark.
    ends: Vec<Option<usize>>,
    commas_before: Vec<usize>,
}

impl Marks {
    fn new(text: &[u8], bare: &[Range<usize>]) -> Self {
        let mark = |offset: usize, end: usize| match &text[offset..end] {
            [b'{', ..] => Some((offset, Mark::Open)),
            [b'}', ..] => Some((offset, Mark::Close)),
            [b',', ..] => Some((offset, Mark::Comma)),
            [b'.', b'.', after @ ..] if !after.starts_with(b"}") => Some((offset, Mark::Dots)),
            _ => None,
        };
        let in_stretch = |it: &Range<usize>| it.clone().zip(std::iter::repeat(it.end));
        let all =
            Vec::from_iter(bare.iter().flat_map(in_stretch).filter_map(|(at, end)| mark(at, end)));

        let [mut next, mut closes, mut ends] = [(); 3].map(|()| vec![None; all.len() + 1]);
        for (index, (_, mark)) in all.iter().enumerate().rev() {
            let after = index + 1;
            next[index] = match mark {
                Mark::Open => closes[after].map(|close| close + 1),
                _ => Some(after),
            };
            let Some(after) = next[index] else { continue };
            closes[index] = if *mark == Mark::Close { Some(index) } else { closes[after] };
            let separates = matches!(mark, Mark::Comma | Mark::Dots);
            ends[index] = if separates { closes[after] } else { ends[after] };
        }
        let mut commas_before = vec![0];
        for (index, (_, mark)) in all.iter().enumerate() {
            commas_before.push(commas_before[index] + usize::from(*mark == Mark::Comma));
        }
        Self { all, next, ends, commas_before }
    }

    /// `open`, the commas of its level, and `close`.
    fn borders(&self, open: usize, close: usize) -> Vec<usize> {
        let level = std::iter::successors(Some(open + 1), |index| self.next[*index]);
        let inside = level.take_while(|index| *index < close);
        let commas = inside.filter(|index| self.all[*index].1 == Mark::Comma);
        [open].into_iter().chain(commas).chain([close]).collect()
    }
}
