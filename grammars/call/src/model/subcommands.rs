//! A model's subcommands. Those of a built-in model are read one by one, when they are used.

use std::sync::OnceLock;

use super::{Model, read};

/// What starts the table of a subcommand in a built-in file.
const HEADER: &str = "\n[subcommands.";

#[derive(Clone)]
pub(crate) struct Child {
    model: OnceLock<Model>,
    /// The model with its parent's global options. It is only made for a call that uses it.
    with_globals: OnceLock<Model>,
    /// The name and the tables of a subcommand that may be unread.
    deferred: Option<(&'static str, &'static str)>,
}

/// Comparing reads nothing, so a deferred subcommand equals only one with the same text.
impl PartialEq for Child {
    fn eq(&self, other: &Self) -> bool {
        self.deferred == other.deferred && (self.deferred.is_some() || self.model == other.model)
    }
}

impl Model {
    /// Its subcommands.
    pub fn subcommands(&self) -> impl Iterator<Item = &Self> {
        self.children.iter().map(|child| self.read_child(child))
    }

    /// The subcommand with this name or alias.
    pub fn subcommand(&self, name: impl AsRef<[u8]>) -> Option<&Self> {
        self.child_named(name.as_ref()).map(|child| self.read_child(child))
    }

    fn child_named(&self, name: &[u8]) -> Option<&Child> {
        let is_it = |own: &str| own.as_bytes() == name;
        self.children.iter().find(|child| match child.deferred {
            Some((own, _)) => is_it(own),
            None => self.read_child(child).names().any(is_it),
        })
    }

    /// The model that is in force after the subcommand `name`, in a call of `program`.
    pub(crate) fn after_subcommand<'a>(
        &'a self,
        name: &[u8],
        program: &'a Self,
    ) -> Option<&'a Self> {
        let model = self.with_globals(name)?;
        match &model.same_as[..] {
            [] => Some(model),
            path => {
                path.iter().try_fold(program, |above, name| above.with_globals(name.as_bytes()))
            }
        }
    }

    fn with_globals(&self, name: &[u8]) -> Option<&Self> {
        let child = self.child_named(name)?;
        let own = self.read_child(child);
        if !self.has_global_options {
            return Some(own);
        }
        Some(child.with_globals.get_or_init(|| {
            let inherited = self.options.iter().filter_map(|option| {
                let mut option = option.clone();
                option.names.retain(|name| own.option(name).is_none());
                (!option.names.is_empty()).then_some(option)
            });
            let mut model = Self { has_global_options: true, ..own.clone() };
            model.set_options(own.options.iter().cloned().chain(inherited).collect());
            model
        }))
    }

    pub(crate) fn has_subcommands(&self) -> bool {
        !self.children.is_empty()
    }

    pub(crate) fn add_subcommand(&mut self, model: Self) {
        self.children.push(Child {
            model: model.into(),
            with_globals: OnceLock::new(),
            deferred: None,
        });
    }

    fn read_child<'a>(&self, child: &'a Child) -> &'a Self {
        child.model.get_or_init(|| {
            let (name, tables) = child.deferred.unwrap_or_default();
            let holder = read::built_in(tables, Some(self.child(name)));
            let only = holder.children.into_iter().next().and_then(|only| only.model.into_inner());
            only.expect("a test reads every built-in subcommand")
        })
    }

    /// Reads a built-in file up to its subcommands, which come last and have no aliases.
    pub(super) fn with_deferred_subcommands(file: &'static str) -> Self {
        let headers = bstr::ByteSlice::find_iter(file.as_bytes(), HEADER);
        let mut starts: Vec<(usize, &str)> = headers
            .filter_map(|at| Some((at, file[at + HEADER.len()..].split_once(']')?.0)))
            .filter(|(_, name)| !name.contains('.'))
            .collect();
        starts.push((file.len(), ""));
        let mut model = read::built_in(&file[..starts[0].0], None);
        model.children.extend(starts.windows(2).map(|pair| Child {
            model: OnceLock::new(),
            with_globals: OnceLock::new(),
            deferred: Some((pair[0].1, &file[pair[0].0..pair[1].0])),
        }));
        model
    }
}
