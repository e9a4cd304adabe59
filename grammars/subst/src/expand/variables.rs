//! The caller's variables.

use std::borrow::Borrow;
use std::collections::{BTreeMap, HashMap};
use std::ffi::OsString;
use std::hash::{BuildHasher, Hash};

/// Where an expansion finds its variables. It asks for each name at most once.
///
/// Maps from names to strings or [`Value`]s implement it, and so does [`Environment`].
///
/// ```
/// use chainl_subst::{Value, Variables};
///
/// struct Shouting;
///
/// impl Variables for Shouting {
///     fn get(&self, name: &str) -> Option<Value> {
///         Some(name.to_uppercase().into())
///     }
/// }
///
/// let template = chainl_subst::parse("$hello, $world").into_result()?;
/// assert_eq!(template.expand(&Shouting)?.to_string(), "HELLO, WORLD");
/// # Ok::<(), chainl_subst::Diagnostic>(())
/// ```
pub trait Variables {
    /// The value of a variable, or `None` if it is unset.
    ///
    /// `name` may also be a number, or one of `?`, `-`, `$` and `!`. `$@` holds the parameters
    /// from `1` up to the first that is unset.
    fn get(&self, name: &str) -> Option<Value>;

    /// The names that are set, in any order. Only `${!prefix*}` needs them, and the "did you
    /// mean" for an unset variable.
    fn names(&self) -> Vec<String> {
        Vec::new()
    }
}

impl<T: Variables + ?Sized> Variables for &T {
    fn get(&self, name: &str) -> Option<Value> {
        T::get(self, name)
    }

    fn names(&self) -> Vec<String> {
        T::names(self)
    }
}

impl<K, V, S> Variables for HashMap<K, V, S>
where
    K: Borrow<str> + Eq + Hash,
    V: Clone + Into<Value>,
    S: BuildHasher,
{
    fn get(&self, name: &str) -> Option<Value> {
        HashMap::get(self, name).cloned().map(V::into)
    }

    fn names(&self) -> Vec<String> {
        self.keys().map(|name| name.borrow().to_owned()).collect()
    }
}

impl<K: Borrow<str> + Ord, V: Clone + Into<Value>> Variables for BTreeMap<K, V> {
    fn get(&self, name: &str) -> Option<Value> {
        BTreeMap::get(self, name).cloned().map(V::into)
    }

    fn names(&self) -> Vec<String> {
        self.keys().map(|name| name.borrow().to_owned()).collect()
    }
}

/// Two sources, of which the first hides the second.
impl<A: Variables, B: Variables> Variables for (A, B) {
    fn get(&self, name: &str) -> Option<Value> {
        self.0.get(name).or_else(|| self.1.get(name))
    }

    fn names(&self) -> Vec<String> {
        [self.0.names(), self.1.names()].concat()
    }
}

/// The environment of this process.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Environment;

impl Variables for Environment {
    fn get(&self, name: &str) -> Option<Value> {
        std::env::var_os(name).map(Value::from)
    }

    fn names(&self) -> Vec<String> {
        std::env::vars_os().filter_map(|(name, _)| name.into_string().ok()).collect()
    }
}

/// The value of a variable. Strings convert to a scalar, and an iterator collects into an array.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// A string.
    Scalar(Vec<u8>),
    /// An array, which may have gaps. Indices are not negative.
    Indexed(BTreeMap<i64, Vec<u8>>),
    /// An associative array. It expands in the order of its keys.
    Associative(BTreeMap<Vec<u8>, Vec<u8>>),
}

impl Value {
    /// What `$name` gives: the string, or an array's element `0`.
    pub fn as_scalar(&self) -> Option<&[u8]> {
        self.at_index(0)
    }

    /// Sets an element. A string first becomes element 0 of an array.
    pub fn set_index(&mut self, index: i64, text: impl Into<Vec<u8>>) {
        match self {
            Self::Scalar(first) => {
                *self = Self::Indexed([(0, std::mem::take(first))].into());
                self.set_index(index, text);
            }
            Self::Indexed(elements) => drop(elements.insert(index, text.into())),
            Self::Associative(_) => self.set_key(index.to_string(), text),
        }
    }

    /// Sets an element by its key. Any other value first becomes an associative array, with its
    /// indices as keys.
    pub fn set_key(&mut self, key: impl Into<Vec<u8>>, text: impl Into<Vec<u8>>) {
        match self {
            Self::Associative(elements) => drop(elements.insert(key.into(), text.into())),
            _ => {
                let pairs = self.keys().into_iter().zip(self.elements().map(<[u8]>::to_vec));
                *self = Self::Associative(pairs.chain([(key.into(), text.into())]).collect());
            }
        }
    }

    pub(super) fn at_index(&self, index: i64) -> Option<&[u8]> {
        match self {
            Self::Scalar(text) => (index == 0).then_some(text),
            Self::Indexed(elements) => elements.get(&index).map(Vec::as_slice),
            Self::Associative(_) => self.at_key(index.to_string().as_bytes()),
        }
    }

    pub(super) fn at_key(&self, key: &[u8]) -> Option<&[u8]> {
        match self {
            Self::Associative(elements) => elements.get(key).map(Vec::as_slice),
            _ => None,
        }
    }

    pub(super) fn elements(&self) -> Box<dyn ExactSizeIterator<Item = &[u8]> + '_> {
        match self {
            Self::Scalar(text) => Box::new(std::iter::once(text.as_slice())),
            Self::Indexed(elements) => Box::new(elements.values().map(Vec::as_slice)),
            Self::Associative(elements) => Box::new(elements.values().map(Vec::as_slice)),
        }
    }

    pub(super) fn keys(&self) -> Vec<Vec<u8>> {
        match self {
            Self::Scalar(_) => vec![b"0".to_vec()],
            Self::Indexed(elements) => elements.keys().map(|key| key.to_string().into()).collect(),
            Self::Associative(elements) => elements.keys().cloned().collect(),
        }
    }

    /// The greatest index of an indexed array that has elements.
    pub(super) fn last_index(&self) -> Option<i64> {
        match self {
            Self::Indexed(elements) => elements.last_key_value().map(|(index, _)| *index),
            _ => None,
        }
    }
}

macro_rules! scalar_from {
    ($($text:ty),*) => {$(
        impl From<$text> for Value {
            fn from(text: $text) -> Self {
                Self::Scalar(text.into())
            }
        }
    )*};
}

scalar_from!(&str, String, &[u8], Vec<u8>);

impl From<OsString> for Value {
    fn from(text: OsString) -> Self {
        Self::Scalar(text.into_encoded_bytes())
    }
}

impl<T: Into<Vec<u8>>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(elements: I) -> Self {
        Self::Indexed((0..).zip(elements.into_iter().map(T::into)).collect())
    }
}
