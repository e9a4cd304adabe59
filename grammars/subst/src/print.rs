//! Printing a tree as source that parses back to it.

use std::fmt;

use bstr::BStr;

use crate::Template;
use crate::ast::{
    Arithmetic, Array, Assignment, CommandSubstitution, CommandText, Operation, Part, Reference,
    Subscript, SubstitutionForm, Word,
};
use crate::spelling::{CASE_CHANGES, EXTGLOBS, REPLACEMENTS, STRIPS, TESTS, TRANSFORMS, spelling};

/// A node that can be written as source text. `Display` gives the same text, but with U+FFFD for
/// bytes that are not UTF-8.
///
/// ```
/// use chainl_subst::ToSource;
///
/// let template = chainl_subst::parse(b"caf\xe9 ${na\\\nme:-x}").into_result()?;
/// assert_eq!(template.to_source(), b"caf\xe9 ${name:-x}");
/// # Ok::<(), chainl_subst::Diagnostic>(())
/// ```
pub trait ToSource {
    /// Appends the source text to `out`.
    fn write_source(&self, out: &mut Vec<u8>);

    /// The source text.
    fn to_source(&self) -> Vec<u8> {
        let mut source = Vec::new();
        self.write_source(&mut source);
        source
    }
}

impl ToSource for CommandText<'_> {
    fn write_source(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(self.text);
    }
}

impl ToSource for Template<'_> {
    fn write_source(&self, out: &mut Vec<u8>) {
        let syntax = self.options.syntax();
        // Plain text has no line continuations, so a tree has only one way to be written.
        if syntax.is_plain() {
            return out.extend_from_slice(self.source());
        }
        Printer { out, brackets: syntax.brackets().into(), body: &mut own_source }
            .word(self.word());
    }
}

impl fmt::Display for Template<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        BStr::new(&self.to_source()).fmt(f)
    }
}

macro_rules! printable {
    ($($node:ident by $method:ident),*) => {$(
        impl<C: ToSource> ToSource for $node<'_, C> {
            fn write_source(&self, out: &mut Vec<u8>) {
                Printer { out, brackets: BRACES, body: &mut own_source }.$method(self);
            }
        }

        impl<C: ToSource> fmt::Display for $node<'_, C> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                BStr::new(&self.to_source()).fmt(f)
            }
        }
    )*};
}

printable!(Word by word, Part by part, Arithmetic by arithmetic, Assignment by assignment);

const BRACES: [&str; 2] = ["${", "}"];

/// Appends `word` to `out`. `body` appends what stands between the brackets of a substitution.
pub fn write_word<C>(
    word: &Word<'_, C>,
    out: &mut Vec<u8>,
    mut body: impl FnMut(&CommandSubstitution<C>, &mut Vec<u8>),
) {
    Printer { out, brackets: BRACES, body: &mut body }.word(word);
}

/// Appends `assignment` to `out`, with `body` as for [`write_word`].
pub fn write_assignment<C>(
    assignment: &Assignment<'_, C>,
    out: &mut Vec<u8>,
    mut body: impl FnMut(&CommandSubstitution<C>, &mut Vec<u8>),
) {
    Printer { out, brackets: BRACES, body: &mut body }.assignment(assignment);
}

fn own_source<C: ToSource>(substitution: &CommandSubstitution<C>, out: &mut Vec<u8>) {
    substitution.body.write_source(out);
}

struct Printer<'o, C> {
    out: &'o mut Vec<u8>,
    brackets: [&'static str; 2],
    body: &'o mut dyn FnMut(&CommandSubstitution<C>, &mut Vec<u8>),
}

impl<C> Printer<'_, C> {
    fn put(&mut self, text: impl AsRef<[u8]>) -> &mut Self {
        self.out.extend_from_slice(text.as_ref());
        self
    }

    fn put_if(&mut self, condition: bool, text: &str) -> &mut Self {
        self.put(if condition { text } else { "" })
    }

    fn word(&mut self, word: &Word<'_, C>) -> &mut Self {
        self.parts(word.parts())
    }

    fn arithmetic(&mut self, arithmetic: &Arithmetic<'_, C>) -> &mut Self {
        self.word(arithmetic.word())
    }

    fn parts(&mut self, parts: &[Part<'_, C>]) -> &mut Self {
        chainl::grow_stack(|| parts.iter().fold(self, Self::part))
    }

    fn part(&mut self, part: &Part<'_, C>) -> &mut Self {
        let [open, close] = self.brackets;
        match part {
            Part::Literal(literal) => self.put(literal.text),
            Part::Escape(escape) => {
                self.put("\\").put(escape.text).put_if(escape.text.is_empty(), "\n")
            }
            Part::SingleQuoted(quoted) => self.put("'").put(quoted.text).put("'"),
            Part::AnsiQuoted(quoted) => self.put("$'").put(quoted.text).put("'"),
            Part::DoubleQuoted(quoted) => self.put("\"").parts(quoted.parts).put("\""),
            Part::LocaleQuoted(quoted) => self.put("$\"").parts(quoted.parts).put("\""),
            Part::Apostrophes(quoted) => self.put("'").parts(quoted.parts).put("'"),
            Part::Variable(variable) => self.put("$").put(variable.parameter.to_string()),
            Part::Parameter(expansion) => {
                self.put(open).put_if(expansion.indirect, "!").reference(&expansion.reference);
                expansion.operation.into_iter().fold(self, Self::operation).put(close)
            }
            Part::Length(length) => self.put(open).put("#").reference(&length.reference).put(close),
            Part::Keys(keys) => self
                .put(open)
                .put("!")
                .put(keys.name)
                .put("[")
                .put(all(keys.joined))
                .put("]")
                .put(close),
            Part::Names(names) => {
                self.put(open).put("!").put(names.prefix).put(all(names.joined)).put(close)
            }
            Part::Arithmetic(expansion) => {
                let (open, close) = if expansion.square { ("$[", "]") } else { ("$((", "))") };
                self.put(open).arithmetic(&expansion.arithmetic).put(close)
            }
            Part::Command(substitution) => self.commands(substitution),
            Part::Extglob(extglob) => {
                self.put(spelling(EXTGLOBS, extglob.operator));
                for (index, pattern) in extglob.patterns.iter().enumerate() {
                    self.put_if(index > 0, "|").word(pattern);
                }
                self.put(")")
            }
            Part::Array(array) => self.array(array),
            Part::Malformed(malformed) => self.parts(malformed.parts),
        }
    }

    fn reference(&mut self, reference: &Reference<'_, C>) -> &mut Self {
        self.put(reference.parameter.to_string()).subscript(reference.subscript)
    }

    fn subscript(&mut self, subscript: Option<&Subscript<'_, C>>) -> &mut Self {
        match subscript {
            None => self,
            Some(Subscript::All(every)) => self.put("[").put(all(every.joined)).put("]"),
            Some(Subscript::Index(index)) => self.put("[").arithmetic(index).put("]"),
            Some(Subscript::Key(key)) => self.put("[").word(key).put("]"),
        }
    }

    fn operation(&mut self, operation: &Operation<'_, C>) -> &mut Self {
        match operation {
            Operation::Test(test) => {
                self.put_if(test.colon, ":").put(spelling(TESTS, test.kind)).word(&test.word)
            }
            Operation::Strip(strip) => {
                self.put(spelling(STRIPS, (strip.side, strip.longest))).word(&strip.pattern)
            }
            Operation::Case(change) => {
                self.put(spelling(CASE_CHANGES, (change.case, change.all))).word(&change.pattern)
            }
            Operation::Slice(slice) => {
                let bounds = std::iter::once(&slice.offset).chain(&slice.length);
                bounds.fold(self, |printer, bound| printer.put(":").arithmetic(bound))
            }
            Operation::Replace(replace) => {
                self.put(spelling(REPLACEMENTS, replace.scope)).word(&replace.pattern);
                replace.replacement.iter().fold(self, |printer, word| printer.put("/").word(word))
            }
            Operation::Transform(transform) => self.put(spelling(TRANSFORMS, transform.kind)),
        }
    }

    fn commands(&mut self, substitution: &CommandSubstitution<C>) -> &mut Self {
        let (open, close) = match substitution.form {
            SubstitutionForm::Backquotes => return self.backquotes(substitution),
            SubstitutionForm::Dollar => ("$(", ")"),
            SubstitutionForm::ProcessInput => ("<(", ")"),
            SubstitutionForm::ProcessOutput => (">(", ")"),
            SubstitutionForm::Braces => ("${ ", "}"),
            SubstitutionForm::Reply => ("${|", "}"),
        };
        self.put(open);
        (self.body)(substitution, self.out);
        self.put(close)
    }

    fn backquotes(&mut self, substitution: &CommandSubstitution<C>) -> &mut Self {
        let mut body = Vec::new();
        (self.body)(substitution, &mut body);
        self.put("`");
        for byte in body {
            self.put_if(matches!(byte, b'\\' | b'`'), "\\").put([byte]);
        }
        self.put("`")
    }

    fn array(&mut self, array: &Array<'_, C>) -> &mut Self {
        self.put("(");
        for (index, element) in array.elements.iter().enumerate() {
            self.put_if(index > 0, " ").subscript(element.subscript).put_if(element.append, "+");
            self.put_if(element.subscript.is_some(), "=").word(&element.value);
        }
        self.put(")")
    }

    fn assignment(&mut self, assignment: &Assignment<'_, C>) -> &mut Self {
        self.put(assignment.name).subscript(assignment.subscript);
        self.put_if(assignment.append, "+").put("=").word(&assignment.value)
    }
}

fn all(joined: bool) -> &'static str {
    if joined { "*" } else { "@" }
}
