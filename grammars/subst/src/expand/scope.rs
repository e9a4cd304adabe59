//! The caller's variables, under those that the template has assigned.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;

use super::{Value, Variables};
use crate::parse::is_name;

/// The name under which the positional parameters are kept, as an array that starts at 1.
pub(super) const ARGUMENTS: &str = "@";

pub(super) struct Scope<'v> {
    outer: &'v dyn Variables,
    known: HashMap<String, Option<Rc<Value>>>,
    assigned: BTreeSet<String>,
    outer_names: Option<BTreeSet<String>>,
}

impl<'v> Scope<'v> {
    pub(super) fn new(outer: &'v dyn Variables) -> Self {
        Self { outer, known: HashMap::new(), assigned: BTreeSet::new(), outer_names: None }
    }

    pub(super) fn get(&mut self, name: &str) -> Option<Rc<Value>> {
        if let Some(value) = self.known.get(name) {
            return value.clone();
        }
        let value = match name {
            ARGUMENTS => {
                let arguments = (1..).map_while(|number: i64| {
                    Some((number, self.get(&number.to_string())?.as_scalar()?.to_vec()))
                });
                Some(Value::Indexed(arguments.collect()))
            }
            "#" => self.get(ARGUMENTS).map(|all| all.elements().len().to_string().into()),
            "?" => self.outer.get(name).or_else(|| Some("0".into())),
            _ => self.outer.get(name),
        };
        self.known.entry(name.to_owned()).or_insert(value.map(Rc::new)).clone()
    }

    /// The variable, to assign to. If it is unset, it becomes `initial`.
    pub(super) fn get_mut(&mut self, name: &str, initial: Value) -> &mut Value {
        self.get(name);
        self.assigned.insert(name.to_owned());
        let value = self.known.entry(name.to_owned()).or_default();
        Rc::make_mut(value.get_or_insert_with(|| Rc::new(initial)))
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
            let value = Rc::unwrap_or_clone(self.known.remove(&name)??);
            Some((name, value))
        });
        values.collect()
    }
}
