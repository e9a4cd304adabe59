//! Compares the verdicts of a dialect with those of the real program, on generated commands.
//!
//! ```sh
//! cargo run -p chainl-tests --example find_verdicts -- gnu find 0 20000
//! ```
//!
//! The arguments are the dialect, the program, the first seed and the count. It prints each
//! difference, shrunk, and then exits with 1. The program runs in a folder of its own. No command
//! deletes or writes a file, and none of the words is a program that `-exec` could find.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};

use chainl_find::{CommandLine, Dialect, Options, codes, parse_with};
use fastrand::Rng;

const WORDS: &str = "( ) ( ) ! ! , -o -o -a -or -and -not -exclude -- - . dir 2 \
    -H -L -P -E -X -d -s -x -O2 -Ofast -O+1 -O -j4 -j0 -j -Sdfs -Size -Dopt -HL -Ex -sx -LO2 -Lj2 \
    -xj2 -fL -fdir -ESdfs -depth -true -false -print -print0 -printx -prune -quit -exit -ls -empty \
    -follow -xdev -mount -daystart -noleaf -nowarn -noerror -nohidden -hidden -unique -nocolor \
    -readable -sparse -nouser -ignore_readdir_race -nmae ; + {}";
const PHRASES: &str = "-name x|-path x|-regex x|-newer list|-samefile list|-mnewer list|-user root|\
    -uid root|-gid 0|-since 2020-01-01|-newermt 2020-01-01|-neweraa list|-files0-from list|\
    -files0-from -|-f dir|-Lf dir|-S dfs|-S x|-D opt|-LD opt|-limit 1|-exit 3|-depth 2|-d 2|\
    -regextype awk|-regextype posix-minimal-basic|-regextype perl|-fstype x|-xattrname x";
const NUMERIC: &str =
    "-links -inum -maxdepth -mindepth -size -mtime -mmin -used -limit -depth -exit";
const NUMBER: &str = "+|-|-| |0|1|1|25|9223372036854775808|2147483648|.5|e|x|c|k|K|M|T|b|w|h|m|s|d";
const MODE: &str = "-|+|+|=|,|u|g|o|a|r|w|x|X|s|t|0|7|64|8";
const FORMAT: &str = r"%|%|%|%|\|-|+| |#|0|5|.|p|d|m|S|s|w|T|W|A|@|Y|E|n|c|q|{";
const COMMAND: &str = "absent|absent|{}|{}|x{}|+|+|;|;|;x";

fn pick<'a>(random: &mut Rng, choices: &'a str, separator: char) -> &'a str {
    let choices: Vec<&str> = choices.split(separator).collect();
    choices[random.usize(..choices.len())]
}

fn pieces<'a>(random: &mut Rng, choices: &'a str) -> Vec<&'a str> {
    (0..random.usize(1..5)).map(|_| pick(random, choices, '|')).collect()
}

fn phrase(random: &mut Rng) -> Vec<String> {
    let (name, operand) = match random.usize(..20) {
        0..=9 => return vec![pick(random, WORDS, ' ').into()],
        10..=12 => return pick(random, PHRASES, '|').split(' ').map(String::from).collect(),
        13 => {
            let name = pick(random, "-exec -execdir -ok", ' ');
            return [name].into_iter().chain(pieces(random, COMMAND)).map(String::from).collect();
        }
        14 | 15 => (pick(random, NUMERIC, ' '), pieces(random, NUMBER).concat()),
        16 => ("-perm", pick(random, "||/u|/0", '|').to_owned() + &pieces(random, MODE).concat()),
        17 => (pick(random, "-type -xtype", ' '), pieces(random, "f|d|l|w|D|,|,|x").concat()),
        _ => ("-printf", pieces(random, FORMAT).concat()),
    };
    vec![name.into(), operand]
}

/// Whether the program got past its arguments. `None` if it failed on the way for a reason that
/// chainl does not judge.
fn is_taken(program: &str, folder: &Path, arguments: &[String]) -> Option<bool> {
    let mut command = Command::new(program);
    command.args(arguments).current_dir(folder).env("PATH", folder).env("LC_ALL", "C");
    let output = command.stdin(Stdio::null()).output().expect("the program starts");
    let said = String::from_utf8_lossy(&output.stderr);
    let is_open = ["No such file", "Permission denied", "platform support", "arithmetic overflow"];
    let faults = said.lines().filter(|line| !line.contains("warning") && !line.contains("-D opt:"));
    match output.status.code() {
        Some(0) => Some(true),
        _ if is_open.iter().any(|reason| said.contains(reason)) => None,
        code => code.map(|_| faults.count() == 0),
    }
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let read = || {
        let [name, program, first, count] = &arguments[..] else { return None };
        let dialect = *Dialect::ALL.iter().find(|dialect| dialect.name() == name)?;
        Some((dialect, program, first.parse::<u64>().ok()?, count.parse::<u64>().ok()?))
    };
    let Some((dialect, program, first, count)) = read() else {
        eprintln!("usage: find_verdicts DIALECT PROGRAM FIRST-SEED COUNT");
        return ExitCode::from(2);
    };
    // The search would find a program by a relative name in the wrong folder.
    let on_path = std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default())
        .map(|folder| folder.join(program))
        .find(|path| path.is_file());
    let program = &on_path.expect("the program exists").to_string_lossy().into_owned();
    let folder = tempfile::tempdir().expect("a folder can be made");
    for name in ["list", "dir", "2", "-", ")", ",", ";", "+"] {
        std::fs::write(folder.path().join(name), "").expect("a file can be made");
    }
    let options = Options::default().with_dialect(dialect);
    let verdicts = |arguments: &[String]| {
        let parsed = parse_with(CommandLine::new(arguments).arguments(), &options);
        let is_obsolete = parsed.diagnostics().iter().any(|it| it.code() == codes::OBSOLETE_FORM);
        Some((!parsed.has_errors() && !is_obsolete, is_taken(program, folder.path(), arguments)?))
    };
    let differs = |arguments: &[String]| verdicts(arguments).is_some_and(|(ours, its)| ours != its);
    let (mut taken, mut refused, mut skipped, mut different) = (0, 0, 0, 0);
    let mut shown = BTreeSet::new();
    for seed in first..first.saturating_add(count) {
        let random = &mut Rng::with_seed(seed);
        let mut words: Vec<String> = (0..random.usize(1..5)).flat_map(|_| phrase(random)).collect();
        match verdicts(&words) {
            None => skipped += 1,
            Some((true, true)) => taken += 1,
            Some((false, false)) => refused += 1,
            Some(_) => {
                different += 1;
                let shorter = |words: &[String]| {
                    let cuts = (0..words.len()).flat_map(|start| [(start, 1), (start, 2)]);
                    cuts.filter_map(|(at, cut)| {
                        Some([&words[..at], words.get(at + cut..)?].concat())
                    })
                    .find(|rest| differs(rest))
                };
                while let Some(rest) = shorter(&words) {
                    words = rest;
                }
                let taker = if verdicts(&words) == Some((true, false)) { "chainl" } else { "find" };
                let line = format!("only {taker} takes: {}", CommandLine::new(&words).source());
                if shown.insert(line.clone()) {
                    println!("{line}");
                }
            }
        }
    }
    println!(
        "both take {taken}, both refuse {refused}, {different} differ, {skipped} not compared"
    );
    ExitCode::from(u8::from(different > 0))
}
