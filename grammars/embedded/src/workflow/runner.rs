//! Which shell runs a step: its own, the default of its job or workflow, or that of its runner.

use super::yaml::Node;
use crate::ast::{Dialect, Language};
use crate::image;
use crate::interpreter::{language_of, words};

const DEFAULT_SHELL: [&str; 3] = ["defaults", "run", "shell"];

/// The systems that a job may run on.
#[derive(Clone, Copy, Default)]
struct Systems {
    ubuntu: bool,
    other_unix: bool,
    windows: bool,
    unknown: bool,
}

impl Systems {
    fn add(&mut self, label: &str) {
        let label = label.to_ascii_lowercase();
        let has = |signs: &[&str]| signs.iter().any(|sign| label.contains(sign));
        let is_windows = has(&["windows", "vs20"]) || label.split(['-', '_']).any(|it| it == "win");
        *match () {
            _ if is_windows => &mut self.windows,
            _ if has(&["ubuntu"]) => &mut self.ubuntu,
            _ if has(&["linux", "macos", "debian"]) => &mut self.other_unix,
            _ => &mut self.unknown,
        } = true;
    }

    fn has_unix(self) -> bool {
        self.ubuntu || self.other_unix
    }
}

/// What the steps of one job or action share.
pub(super) struct Runner<'t> {
    job: Node<'t>,
    systems: Systems,
    /// What `sh` is there.
    sh: Dialect,
    is_container: bool,
    default: Option<Language>,
}

impl<'t> Runner<'t> {
    /// An action has no `runs-on`, so it may run anywhere.
    pub(super) fn new(job: Node<'t>, root: Node<'t>) -> Self {
        let systems = systems(job);
        let container = job.get(&["container"]).map(|node| node.get(&["image"]).unwrap_or(node));
        let is_only_ubuntu =
            systems.ubuntu && !(systems.other_unix || systems.windows || systems.unknown);
        let sh = match container.and_then(Node::text) {
            Some(image) => image::sh_of(image.as_bytes()).unwrap_or(Dialect::AnySh),
            None if is_only_ubuntu => Dialect::Posix,
            None => Dialect::AnySh,
        };
        let mut runner =
            Self { job, systems, sh, is_container: container.is_some(), default: None };
        let default = job.get(&DEFAULT_SHELL).or_else(|| root.get(&DEFAULT_SHELL));
        runner.default = default.map(|shell| runner.named(shell));
        runner
    }

    pub(super) fn language(&self, step: Node<'t>) -> Language {
        let own = step.get(&["shell"]).map(|shell| self.named(shell));
        own.or_else(|| self.default.clone()).unwrap_or_else(|| self.of_system(step))
    }

    /// The language of a `shell` such as `bash`, `perl {0}` or `${{ matrix.shell }}`.
    fn named(&self, shell: Node<'t>) -> Language {
        let mut languages = values(shell, self.job).into_iter().map(|value| match value.text() {
            Some(command) if !command.contains("${{") => {
                let is_before_script = |word: &&[u8]| !word.windows(3).any(|it| it == b"{0}");
                let command =
                    Vec::from_iter(words(command.as_bytes()).take_while(is_before_script));
                language_of(&command, self.sh)
            }
            _ => Dialect::Unknown.into(),
        });
        let first = languages.next().filter(|first| languages.all(|other| other == *first));
        first.unwrap_or(Dialect::Unknown.into())
    }

    fn of_system(&self, step: Node<'t>) -> Language {
        let Systems { windows, unknown, .. } = self.systems;
        let condition = step.get(&["if"]).and_then(Node::text);
        match (self.systems.has_unix(), condition) {
            // An image that is only known at run time may be none, and then bash runs the step.
            _ if self.is_container && !windows => self.sh.into(),
            // Without a condition it also runs on Unix, whatever else the matrix has.
            (true, None) => Dialect::Bash.into(),
            (true, _) if !windows && !unknown => Dialect::Bash.into(),
            (_, Some(condition)) if rules_out_windows(condition) => Dialect::Bash.into(),
            _ if windows => Language::other("pwsh"),
            _ => Dialect::Unknown.into(),
        }
    }
}

fn systems(job: Node<'_>) -> Systems {
    let mut systems = Systems::default();
    let Some(runs_on) = job.get(&["runs-on"]) else { return Systems { unknown: true, ..systems } };
    for runner in values(runs_on, job) {
        // The labels of one runner all hold, so one that names a system is enough.
        let labels = runner.get(&["labels"]).or(runner.get(&["group"])).unwrap_or(runner).items();
        let mut own = Systems::default();
        let labels = labels.into_iter().flat_map(|label| values(label, job));
        labels.for_each(|label| own.add(label.text().unwrap_or_default()));
        systems.ubuntu |= own.ubuntu;
        systems.other_unix |= own.other_unix;
        systems.windows |= own.windows;
        systems.unknown |= !own.has_unix() && !own.windows;
    }
    systems
}

/// What `node` may stand for: the matrix's values if it holds one `${{ matrix.name }}` and no
/// other expression, and otherwise itself. Text around that, as in `${{ matrix.os }}-latest`, is dropped
/// only if it follows.
fn values<'t>(node: Node<'t>, job: Node<'t>) -> Vec<Node<'t>> {
    let from_matrix = || {
        let (inside, after) = node.text()?.trim().strip_prefix("${{")?.split_once("}}")?;
        let path = inside.trim().strip_prefix("matrix.").filter(|_| !after.contains("${{"))?;
        let path = Vec::from_iter(path.split('.'));
        let matrix = job.get(&["strategy", "matrix"])?;
        let listed = matrix.get(&path[..1]).map(Node::items).unwrap_or_default();
        let included = matrix.get(&["include"]).map(Node::items).unwrap_or_default();
        let listed = listed.into_iter().filter_map(|item| item.get(&path[1..]));
        let all = Vec::from_iter(listed.chain(included.into_iter().filter_map(|it| it.get(&path))));
        (!all.is_empty()).then_some(all)
    };
    from_matrix().unwrap_or_else(|| vec![node])
}

/// Whether a condition such as `runner.os == 'Linux'` or `!startsWith(matrix.os, 'windows')` can
/// only hold on Unix. It knows the usual forms, joined by `&&`.
fn rules_out_windows(condition: &str) -> bool {
    let condition = condition.to_ascii_lowercase().replace("${{", "");
    let is_for_unix = |term: &str| {
        let mut named = Systems::default();
        term.split('\'').skip(1).step_by(2).for_each(|literal| named.add(literal));
        let is_negated = term.contains('!') || term.contains("false");
        if is_negated { named.windows && !term.contains("windows-") } else { named.has_unix() }
    };
    !condition.contains("||") && !condition.contains("!(") && condition.split("&&").any(is_for_unix)
}
