//! A grammar's diagnostic codes as a list, for tools that take codes from people or describe them.

/// A diagnostic code and what it means, from [`catalogue!`](crate::catalogue!).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Code {
    name: &'static str,
    meaning: &'static str,
}

impl Code {
    /// The code `name`, which stands for `meaning`.
    pub const fn new(name: &'static str, meaning: &'static str) -> Self {
        Self { name, meaning: meaning.trim_ascii() }
    }

    /// What [`Diagnostic::code`](crate::Diagnostic::code) gives.
    pub const fn name(self) -> &'static str {
        self.name
    }

    /// A sentence or two, in Markdown. The wording may change.
    pub const fn meaning(self) -> &'static str {
        self.meaning
    }
}

/// Declares the constants of a grammar's codes, and `ALL`, which lists each as a [`Code`] with its
/// doc comment.
///
/// ```
/// chainl::catalogue! {
///     /// No colour has this name.
///     pub const UNKNOWN_COLOUR: &str = "paint::unknown-colour";
/// }
/// assert_eq!((ALL[0].name(), ALL[0].meaning()), (UNKNOWN_COLOUR, "No colour has this name."));
/// ```
#[macro_export]
macro_rules! catalogue {
    ($($(#[doc = $line:literal])+ pub const $name:ident: &str = $code:literal;)*) => {
        $($(#[doc = $line])+ pub const $name: &str = $code;)*

        /// Every code of this module, with its meaning.
        pub const ALL: &[$crate::Code] = &[$($crate::Code::new($name, concat!($($line),+))),*];
    };
}
