//! What `derive` would write for an expression, on a stack that grows. One pair of parentheses can
//! hold a node for each level of precedence, so a tree may be ten times deeper than its nesting.

use std::{fmt, mem};

use chainl::grow_stack;

use super::{Expression, ExpressionKind};

impl Clone for Expression {
    fn clone(&self) -> Self {
        Self { kind: grow_stack(|| self.kind.clone()), ..*self }
    }
}

impl PartialEq for Expression {
    fn eq(&self, other: &Self) -> bool {
        self.span == other.span && grow_stack(|| self.kind == other.kind)
    }
}

impl fmt::Debug for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Expression");
        grow_stack(|| fields.field("span", &self.span).field("kind", &self.kind).finish())
    }
}

impl Drop for Expression {
    fn drop(&mut self) {
        const SHALLOW: u32 = 16;
        if self.height > SHALLOW {
            grow_stack(|| drop(mem::replace(&mut self.kind, ExpressionKind::Invalid)));
        }
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Expression {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(serde::Serialize)]
        struct Flat<'e> {
            span: chainl::Span,
            #[serde(flatten)]
            kind: &'e ExpressionKind,
        }
        grow_stack(|| Flat { span: self.span, kind: &self.kind }.serialize(serializer))
    }
}
