//! Which shell runs a step: its own, the default of its job or workflow, or that of its runner.

use chainl::Limits;

use super::condition::{Value, evaluate};
use super::yaml::Node;
use crate::ast::{Dialect, Language};
use crate::image;
use crate::interpreter::{language_of, words};

const DEFAULT_SHELL: [&str; 3] = ["defaults", "run", "shell"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum System {
    Ubuntu,
    Linux,
    Macos,
    Windows,
}

impl System {
    fn of(label: &str) -> Option<Self> {
        use System::*;
        #[rustfmt::skip]
        const SIGNS: [(&str, System); 6] = [
            ("windows", Windows), ("vs20", Windows), ("ubuntu", Ubuntu), ("linux", Linux),
            ("debian", Linux), ("macos", Macos),
        ];
        let label = label.to_ascii_lowercase();
        let by_sign =
            SIGNS.iter().find(|(sign, _)| label.contains(sign)).map(|(_, system)| *system);
        by_sign.or(label.split(['-', '_']).any(|part| part == "win").then_some(Windows))
    }

    /// What `runner.os` is there.
    fn name(self) -> &'static str {
        match self {
            Self::Ubuntu | Self::Linux => "linux",
            Self::Macos => "macos",
            Self::Windows => "windows",
        }
    }
}

/// A machine that a job may run on.
struct Machine<'t> {
    system: System,
    /// Whether its labels name no system, so that each is listed as one that it may have.
    is_guess: bool,
    /// Its `runs-on`, or the value in the matrix that this stands for.
    label: Option<Node<'t>>,
}

/// What the steps of one job or action share.
pub(super) struct Runner<'t> {
    job: Node<'t>,
    limits: Limits,
    machines: Vec<Machine<'t>>,
    /// The name by which `runs-on` takes its value from the matrix, such as `matrix.os`.
    variable: String,
    /// What `sh` is there.
    sh: Dialect,
    is_container: bool,
    default: Option<Language>,
}

impl<'t> Runner<'t> {
    /// An action has no `runs-on`, so it may run anywhere.
    pub(super) fn new(job: Node<'t>, root: Node<'t>, limits: Limits) -> Self {
        let runs_on = job.get(&["runs-on"]);
        let machines = machines(runs_on, job);
        let variable = runs_on.and_then(variable).unwrap_or_default().to_ascii_lowercase();
        let of_container = sh_of_container(job);
        let is_ubuntu = machines.iter().all(|machine| machine.system == System::Ubuntu);
        let sh = of_container.unwrap_or(if is_ubuntu { Dialect::Posix } else { Dialect::AnySh });
        let is_container = of_container.is_some();
        let mut runner = Self { job, limits, machines, variable, sh, is_container, default: None };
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
        let languages = values(shell, self.job).into_iter().map(|value| match value.text() {
            Some(command) if !command.contains("${{") => {
                let is_before_script = |word: &&[u8]| !word.windows(3).any(|it| it == b"{0}");
                let command =
                    Vec::from_iter(words(command.as_bytes()).take_while(is_before_script));
                language_of(&command, self.sh)
            }
            _ => Dialect::Unknown.into(),
        });
        common(languages).unwrap_or(Dialect::Unknown.into())
    }

    fn of_system(&self, step: Node<'t>) -> Language {
        let condition = step.get(&["if"]);
        let verdicts = self.machines.iter().map(|it| (it, self.verdict(condition, it)));
        let (windows, unix): (Vec<_>, Vec<_>) = verdicts
            .filter(|(_, verdict)| *verdict != Value::Truth(false))
            .partition(|(machine, _)| machine.system == System::Windows);
        let is_sure = |(machine, verdict): &(&Machine<'_>, Value)| {
            !machine.is_guess && *verdict == Value::Truth(true)
        };
        let is_chosen = |(machine, verdict): &(&Machine<'_>, Value)| {
            !machine.is_guess && *verdict == Value::Open { in_matrix: true }
        };
        match (&unix[..], &windows[..]) {
            ([], _) => Language::other("pwsh"),
            // Only Linux runs containers.
            _ if self.is_container && windows.iter().all(|(it, _)| it.is_guess) => self.sh.into(),
            (_, []) => Dialect::Bash.into(),
            // It must be bash, whatever else it is too.
            _ if unix.iter().any(is_sure) => Dialect::Bash.into(),
            _ if windows.iter().any(is_chosen) => Language::other("pwsh"),
            _ => Dialect::Unknown.into(),
        }
    }

    /// Whether a step runs on `machine`.
    fn verdict(&self, condition: Option<Node<'t>>, machine: &Machine<'t>) -> Value {
        // The label is read in any case, so that each machine is paid for from the tree's budget.
        let label = machine.label.and_then(Node::text).filter(|label| !label.contains("${{"));
        let Some(condition) = condition.and_then(Node::text) else { return Value::Truth(true) };
        let label = label.map(str::to_ascii_lowercase);
        let of_matrix = label.as_deref().map(|label| (self.variable.as_str(), label));
        let known =
            Vec::from_iter([("runner.os", machine.system.name())].into_iter().chain(of_matrix));
        evaluate(condition, &known, self.limits)
    }
}

fn machines<'t>(runs_on: Option<Node<'t>>, job: Node<'t>) -> Vec<Machine<'t>> {
    let named = |runner: Node<'t>| {
        let labels = runner.get(&["labels"]).or(runner.get(&["group"])).unwrap_or(runner).items();
        let labels = labels.into_iter().flat_map(|label| values(label, job));
        Vec::from_iter(labels.filter_map(|label| System::of(label.text()?)))
    };
    let on = |label: Option<Node<'t>>| {
        let systems = label.map(named).unwrap_or_default();
        let is_guess = systems.is_empty();
        let systems =
            if is_guess { vec![System::Linux, System::Macos, System::Windows] } else { systems };
        systems.into_iter().map(move |system| Machine { system, is_guess, label })
    };
    match runs_on {
        Some(node) => values(node, job).into_iter().map(Some).flat_map(on).collect(),
        None => on(None).collect(),
    }
}

/// It is `None` without a container, and an empty image is none.
fn sh_of_container(job: Node<'_>) -> Option<Dialect> {
    let image_of = |node| Node::get(node, &["image"]).unwrap_or(node);
    let images = values(image_of(job.get(&["container"])?), job).into_iter().map(|node| {
        let image = image_of(node).text().filter(|image| !matches!(*image, "" | "null" | "~"))?;
        Some(image::sh_of(image.as_bytes()).unwrap_or(Dialect::AnySh))
    });
    common(images).unwrap_or(Some(Dialect::AnySh))
}

fn common<T: PartialEq>(mut all: impl Iterator<Item = T>) -> Option<T> {
    all.next().filter(|first| all.all(|other| other == *first))
}

/// The name in a scalar that starts with its only expression, as `${{ matrix.os }}-latest` does.
fn variable(node: Node<'_>) -> Option<&str> {
    let (inside, after) = node.text()?.trim().strip_prefix("${{")?.split_once("}}")?;
    (!after.contains("${{")).then_some(inside.trim())
}

/// What `node` may stand for: the matrix's values if it names one of its variables, or else itself.
fn values<'t>(node: Node<'t>, job: Node<'t>) -> Vec<Node<'t>> {
    let from_matrix = || {
        let path = Vec::from_iter(variable(node)?.strip_prefix("matrix.")?.split('.'));
        let matrix = job.get(&["strategy", "matrix"])?;
        let listed = matrix.get(&path[..1]).map(Node::items).unwrap_or_default();
        let included = matrix.get(&["include"]).map(Node::items).unwrap_or_default();
        let listed = listed.into_iter().filter_map(|item| item.get(&path[1..]));
        let all = Vec::from_iter(listed.chain(included.into_iter().filter_map(|it| it.get(&path))));
        (!all.is_empty()).then_some(all)
    };
    from_matrix().unwrap_or_else(|| vec![node])
}
