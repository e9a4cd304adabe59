//! The bounds that keep any input from exhausting the stack, the memory or the reader.

use crate::diagnostic::Diagnostic;
use crate::error;
use crate::span::Span;

/// Bounds on one parse. The defaults are 256 levels, 256 MiB and 100 diagnostics.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    nesting: u32,
    /// Levels that enclosing grammars have used already.
    depth: u32,
    input_size: u32,
    diagnostics: u32,
}

impl Default for Limits {
    fn default() -> Self {
        Self { nesting: 256, depth: 0, input_size: 256 << 20, diagnostics: 100 }
    }
}

fn narrow(value: usize) -> u32 {
    u32::try_from(value).unwrap_or(u32::MAX)
}

impl Limits {
    /// Sets how deep constructs may nest.
    #[must_use]
    pub fn with_nesting(self, levels: usize) -> Self {
        Self { nesting: narrow(levels), ..self }
    }

    /// Sets the size of the largest input. Spans cap it just below 4 GiB.
    #[must_use]
    pub fn with_input_size(self, bytes: usize) -> Self {
        Self { input_size: narrow(bytes), ..self }
    }

    /// Sets how many diagnostics are kept. The rest are counted.
    #[must_use]
    pub fn with_diagnostics(self, count: usize) -> Self {
        Self { diagnostics: narrow(count), ..self }
    }

    /// The limits for a grammar that starts `levels` deep inside another.
    #[must_use]
    pub fn below(self, levels: usize) -> Self {
        Self { depth: self.depth.saturating_add(narrow(levels)), ..self }
    }

    /// How deep constructs may nest, counted across grammars.
    pub fn nesting(self) -> usize {
        self.nesting as usize
    }

    /// The levels that enclosing grammars have left.
    #[inline]
    pub fn levels_left(self) -> usize {
        self.nesting.saturating_sub(self.depth) as usize
    }

    /// The size of the largest input, in bytes.
    pub fn input_size(self) -> usize {
        self.input_size as usize
    }

    /// How many diagnostics are kept.
    pub fn diagnostics(self) -> usize {
        self.diagnostics as usize
    }

    /// The limits one level down, for a construct at `span`.
    ///
    /// # Errors
    /// `limit::nesting`, if no level is left.
    pub fn descend(self, span: Span) -> Result<Self, Diagnostic> {
        match self.levels_left() {
            0 => Err(error::too_deep(self.nesting(), span)),
            _ => Ok(self.below(1)),
        }
    }

    /// Checks the size of an input.
    ///
    /// # Errors
    /// `limit::input-size`, if `bytes` is past the limit.
    #[inline]
    pub fn admit(self, bytes: usize) -> Result<(), Diagnostic> {
        if bytes > self.input_size() { Err(error::too_large(self.input_size())) } else { Ok(()) }
    }
}

/// Runs `work`, on a new piece of stack if little is left. Call it once a level in a recursive
/// walk over a tree.
///
/// Without the `stacker` feature it only runs `work`, and the nesting limit must suit the stack.
#[inline]
pub fn grow_stack<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(feature = "stacker")]
    return stacker::maybe_grow(RED_ZONE, 4 << 20, work);
    #[cfg(not(feature = "stacker"))]
    work()
}

/// Whether [`grow_stack`] would do nothing.
#[inline]
pub(crate) fn has_stack_room() -> bool {
    #[cfg(feature = "stacker")]
    return stacker::remaining_stack().is_some_and(|left| left >= RED_ZONE);
    #[cfg(not(feature = "stacker"))]
    true
}

/// One level of an unoptimised grammar can take over 100 KiB.
#[cfg(feature = "stacker")]
const RED_ZONE: usize = if cfg!(debug_assertions) { 384 << 10 } else { 128 << 10 };
