//! Shell scripts drawn from the grammar, and then damaged. They are parsed and never run.

mod grammar;

use fastrand::Rng;

use self::grammar::{HERE_DOCUMENTS, OF_BASH, RULES};

/// The script of `seed`. Most have a fault or two, and some have line continuations.
pub fn script(seed: u64) -> Vec<u8> {
    script_without(&[], seed)
}

/// The same without the features of bash, but for those that the damage brings in.
pub fn posix_script(seed: u64) -> Vec<u8> {
    script_without(OF_BASH, seed)
}

fn script_without(banned: &[&str], seed: u64) -> Vec<u8> {
    let mut random = Rng::with_seed(seed);
    let fuel = random.usize(5..60);
    let mut text = draw_without(banned, "‹script›", fuel, &mut random);
    for _ in 0..[0, 1, 1, 1, 2][random.usize(..5)] {
        damage(&mut text, &mut random);
    }
    for _ in 0..[0, 0, 0, 1, 4][random.usize(..5)] {
        let place = random.usize(..=text.len());
        text.splice(place..place, *b"\\\n");
    }
    text
}

/// Takes out, repeats or adds a little text, or cuts off the end.
fn damage(text: &mut Vec<u8>, random: &mut Rng) {
    let start = random.usize(..=text.len());
    let end = text.len().min(start + random.usize(1..5));
    let is_blank = u8::is_ascii_whitespace;
    let word_start = text[..start].iter().rposition(is_blank).map_or(0, |blank| blank + 1);
    let word_end = text[start..].iter().position(is_blank).map_or(text.len(), |n| start + n);
    let (range, replacement) = match random.usize(..10) {
        0 => (start..text.len(), Vec::new()),
        1 => (start..start, text[start..end].to_vec()),
        2 | 3 => (start..end, Vec::new()),
        4 => (word_start..word_end, Vec::new()),
        5 => (word_start..word_end, draw("‹damage›", 4, random)),
        6 | 7 => (word_end..word_end, draw("‹damage›", 4, random)),
        _ => (start..start, draw("‹damage›", 4, random)),
    };
    text.splice(range, replacement);
}

fn draw(pattern: &str, fuel: usize, random: &mut Rng) -> Vec<u8> {
    draw_without(&[], pattern, fuel, random)
}

fn draw_without(banned: &[&str], pattern: &str, fuel: usize, random: &mut Rng) -> Vec<u8> {
    let mut generator =
        Generator { random, banned, fuel, text: String::new(), pending: Vec::new() };
    generator.expand(pattern);
    generator.text.into_bytes()
}

struct Generator<'r> {
    random: &'r mut Rng,
    /// An alternative that holds one of these is not taken.
    banned: &'r [&'r str],
    /// How many choices are left before every rule takes its first alternative.
    fuel: usize,
    text: String,
    /// The last lines of the here-documents that follow the next newline.
    pending: Vec<&'static str>,
}

impl Generator<'_> {
    fn expand(&mut self, mut pattern: &str) {
        while let Some((text, rest)) = pattern.split_once('‹') {
            let (name, rest) = rest.split_once('›').expect("a rule's name ends");
            self.text.push_str(text);
            self.rule(name);
            pattern = rest;
        }
        self.text.push_str(pattern);
    }

    fn rule(&mut self, name: &str) {
        match name {
            "nl" => {
                self.text.push('\n');
                for last_line in std::mem::take(&mut self.pending) {
                    self.rule("lines");
                    self.text.push_str(last_line);
                }
            }
            "here" => {
                let (opener, last_line) = HERE_DOCUMENTS[self.random.usize(..HERE_DOCUMENTS.len())];
                self.text.push_str(opener);
                self.pending.push(last_line);
            }
            _ => {
                let (_, choices) = RULES.iter().find(|rule| rule.0 == name).expect("a known rule");
                let is_allowed = |choice: &&str| !self.banned.iter().any(|it| choice.contains(it));
                let choices: Vec<&str> = choices.iter().copied().filter(is_allowed).collect();
                let choice = if self.fuel == 0 { 0 } else { self.random.usize(..choices.len()) };
                self.fuel = self.fuel.saturating_sub(1);
                self.expand(choices[choice]);
            }
        }
    }
}

/// A smaller text for which `holds` is still true.
pub fn shrink(mut text: Vec<u8>, mut holds: impl FnMut(&[u8]) -> bool) -> Vec<u8> {
    loop {
        let before = text.len();
        let halves = std::iter::successors(Some(before / 2), |size| Some(size * 2 / 3));
        for size in halves.take_while(|&size| size > 12).chain((1..=12).rev()) {
            let mut start = 0;
            while start + size <= text.len() {
                let fillers: &[&[u8]] = if size > 1 { &[b"", b"a"] } else { &[b""] };
                let mut candidates = fillers
                    .iter()
                    .map(|filler| [&text[..start], filler, &text[start + size..]].concat());
                match candidates.find(|candidate| holds(candidate)) {
                    Some(smaller) => text = smaller,
                    None => start += size.div_ceil(12),
                }
            }
        }
        if text.len() == before {
            return text;
        }
    }
}
