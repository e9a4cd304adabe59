//! Where a help text, or the way it is read, misleads about the program.

/// Programs, and the names in which they differ.
const KNOWN: &[(&str, &str)] = &[
    // The help leaves out the value, or does not show that it is optional.
    ("bash, rbash", "--init-file --rcfile"),
    ("curl, ps", "-h --help"),
    ("bind", "-m -q -u -r -f -x"),
    ("enable", "-f"),
    ("fdfind", "--strip-cwd-prefix"),
    ("git mergetool", "--tool-help -O"),
    (
        "git send-email",
        "--from --to --cc --bcc --subject --reply-to --in-reply-to \
        --sendmail-cmd --smtp-server --smtp-server-option --smtp-server-port \
        --smtp-user --smtp-pass --smtp-encryption --identity --to-cmd --cc-cmd \
        --header-cmd --suppress-cc --confirm",
    ),
    ("nsenter", "-m -u -i -n -p -C -U -T"),
    (
        "prlimit",
        "-c --core -d --data -e --nice -f --fsize -i --sigpending -l --memlock \
        -m --rss -n --nofile -q --msgqueue -r --rtprio -s --stack -t --cpu -u \
        --nproc -v --as -x --locks -y --rttime",
    ),
    // `-L` needs a value and `-l` does not. The long name is that of `-l`.
    ("xargs", "-L --max-lines"),
    // `-h` alone asks for help, and `-h HOST` is `--host`.
    ("sudo", "-h --help"),
    // These are no options: `--list[-full]`, the range `-M`, and a word after flock's file.
    ("busybox", "-full"),
    ("cut", "-M"),
    ("flock", "-c --command"),
    // The models describe the shell's builtins, which print these as they are.
    ("echo, printf", "--help --version"),
    // These scripts answer `--help` and `--version` themselves, and hand all else to gzip.
    ("gunzip, zcat", "abbreviations"),
    // These belong to its subcommands, or to the program that it runs.
    ("git config", "--all --regexp --value --get-colorbool"),
    ("git hook", "--ignore-missing --to-stdin"),
    ("git merge-index", "-a"),
    (
        "git submodule",
        "-b -f --force --name --reference --recursive --all --init --filter \
        --remote -N --no-fetch --checkout --merge --rebase --recommend-shallow \
        --no-recommend-shallow --single-branch --no-single-branch --default \
        --branch --files --summary-limit",
    ),
    ("setarch linux64", "--list"),
    ("sg", "-c"),
    // These stand for numbers, or are words of the prose.
    ("dirs, popd, pushd", "-N"),
    ("chronic", "-M -O -R -E -_ -P -T -I -N -S"),
    ("numfmt", "-M"),
    ("pr", "-COLUMN"),
    // The help shows repeated letters as options, and gives letters the values of their long names.
    ("strace", "-DD -DDD -ff --quiet --stack-traces -qq -qqq -r -tt -ttt -T -xx -yy"),
    // The help leaves out the value that it needs.
    ("wget", "--max-redirect"),
    // It answers any unknown option with its help.
    ("tini, tini-static", "abbreviations"),
    // The model follows curl 8.7 and later.
    ("curl", "abbreviations"),
];

/// Whether the model of `program` is right to differ about `name`.
pub(crate) fn is_known(program: &str, name: &str) -> bool {
    let has = |list: &str, separator, item| list.split(separator).any(|own| own == item);
    KNOWN.iter().any(|(programs, names)| has(programs, ", ", program) && has(names, " ", name))
}
