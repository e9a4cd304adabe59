//! The caller's variables, under those that the template has assigned.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Value, Variables};
use crate::parse::is_name;

/// The name under which the positional parameters are kept, as an array that starts at 1.
pub(super) const ARGUMENTS: &str = "@";
const STATUS: &str = "?";

pub(super) struct Scope<'v> {
    outer: &'v dyn Variables,
    known: FxHashMap<Vec<u8>, Option<Rc<Value>>>,
    assigned: BTreeSet<String>,
    outer_names: Option<BTreeSet<String>>,
    has_status: bool,
}

impl<'v> Scope<'v> {
    pub(super) fn new(outer: &'v dyn Variables) -> Self {
        Self {
            outer,
            known: FxHashMap::default(),
            assigned: BTreeSet::new(),
            outer_names: None,
            has_status: false,
        }
    }

    #[inline]
    pub(super) fn get(&mut self, name: &str) -> Option<Rc<Value>> {
        match self.known.get(name.as_bytes()) {
            Some(value) => value.clone(),
            None => self.fetch(name),
        }
    }

    /// What [`get`](Self::get) gives, if the variable has been read before.
    #[inline]
    pub(super) fn recall(&self, name: &[u8]) -> Option<Option<&Value>> {
        self.known.get(name).map(Option::as_deref)
    }

    /// Whether the caller or an assignment has given the parameter a value. `$?`, `$#` and `$@` have
    /// one in any case, so they ask whether that is made up.
    pub(super) fn is_given(&mut self, name: &str) -> bool {
        match name {
            ARGUMENTS | "#" => self.get("1").is_some(),
            STATUS => self.get(name).is_some() && self.has_status,
            _ => self.get(name).is_some(),
        }
    }

    fn fetch(&mut self, name: &str) -> Option<Rc<Value>> {
        let value = match name {
            ARGUMENTS => {
                let arguments = (1..).map_while(|number: i64| {
                    Some((number, self.get(&number.to_string())?.as_scalar()?.to_vec()))
                });
                Some(Value::Indexed(arguments.collect()))
            }
            "#" => self.get(ARGUMENTS).map(|all| all.elements().len().to_string().into()),
            STATUS => {
                let given = self.outer.get(name);
                self.has_status = given.is_some();
                given.or_else(|| Some("0".into()))
            }
            _ => self.outer.get(name),
        };
        self.known.entry(name.into()).or_insert(value.map(Rc::new)).clone()
    }

    /// The variable, to assign to. If it is unset, it becomes `initial`.
    pub(super) fn get_mut(&mut self, name: &str, initial: Value) -> &mut Value {
        self.get(name);
        self.assigned.insert(name.to_owned());
        let value = self.known.entry(name.into()).or_default();
        Rc::make_mut(value.get_or_insert_with(|| Rc::new(initial)))
    }

    pub(super) fn set(&mut self, name: &str, value: Value) {
        self.assigned.insert(name.to_owned());
        self.known.insert(name.into(), Some(Rc::new(value)));
    }

    /// The names of the variables that start with `prefix`, sorted.
    pub(super) fn names(&mut self, prefix: &str) -> BTreeSet<&String> {
        let outer = self.outer_names.get_or_insert_with(|| {
            self.outer.names().into_iter().filter(|name| is_name(name.as_bytes())).collect()
        });
        let sets = [&*outer, &self.assigned].into_iter();
        sets.flat_map(|set| set.range(prefix.to_owned()..).take_while(|n| n.starts_with(prefix)))
            .collect()
    }

    pub(super) fn into_assignments(mut self) -> BTreeMap<String, Value> {
        let values = self.assigned.into_iter().filter_map(|name| {
            let value = Rc::unwrap_or_clone(self.known.remove(name.as_bytes())??);
            Some((name, value))
        });
        values.collect()
    }
}
