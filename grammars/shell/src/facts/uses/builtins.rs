//! The builtins that take the names of variables or functions, or a script.

use super::walk::{Meant, Walk};
use super::{Access, By};
use crate::ast::{Declared, SimpleCommand, Word};
use crate::facts::Declaration;
use crate::facts::builtin::{Call, Value, called};
use crate::index::Node;
use crate::parse::Rereader;

/// The options that take a value.
const READ: &[u8] = b"adinNptu";
const MAPFILE: &[u8] = b"CcdnOsu";

/// The array that the builtin `name` fills.
pub(crate) fn filled_array<'a>(
    name: &[u8],
    arguments: &'a [Word<'a>],
    reader: &Rereader<'a>,
) -> Option<Declared<'a>> {
    let call = |valued| Call::new(arguments, b"-", valued, reader.source());
    let (word, skipped) = match name {
        b"read" => call(READ).value(b'a')?,
        b"mapfile" | b"readarray" => (call(MAPFILE).operands.first()?, 0),
        _ => return None,
    };
    reader.variable(word, skipped)
}

impl<'a> Walk<'_, 'a> {
    pub(super) fn builtin(&mut self, command: &SimpleCommand<'a>) {
        if let Some(declaration) = Declaration::of(command, self.reader) {
            return self.declaration(&declaration);
        }
        let Some((name, arguments)) = called(command) else { return };
        if let Some(array) = filled_array(&name, arguments, self.reader) {
            self.declared(&array, Access::Set, By::Builtin);
        }
        let (source, is_bats) = (self.reader.source(), self.is_bats);
        let call = |valued| Call::new(arguments, b"-", valued, source);
        let mut set = |value| self.named(value, Access::Set, By::Builtin);
        match &*name {
            b"read" => {
                let call = call(READ);
                call.operands.iter().filter(|_| !call.has('a')).for_each(|word| set((word, 0)));
            }
            b"mapfile" | b"readarray" => {
                let callback = call(MAPFILE).value(b'C');
                callback.into_iter().for_each(|it| self.function(it, Access::Read, By::Call));
            }
            b"run" if is_bats => {
                let is_option = |word: &&Word<'_>| {
                    word.unquoted().is_some_and(|it| it.starts_with(b"-") || *it == *b"!")
                };
                let command = arguments.iter().find(|word| !is_option(word));
                command.into_iter().for_each(|it| self.function((it, 0), Access::Read, By::Call));
            }
            b"getopts" => call(b"").operands.get(1).into_iter().for_each(|word| set((word, 0))),
            b"printf" => call(b"v").value(b'v').into_iter().for_each(set),
            b"wait" => call(b"p").value(b'p').into_iter().for_each(set),
            b"unset" => self.unset(&call(b"")),
            b"test" | b"[" => self.test(arguments),
            b"complete" | b"compgen" => {
                let function = call(b"ACFGPSWXo").value(b'F');
                function.into_iter().for_each(|it| self.function(it, Access::Read, By::Builtin));
            }
            b"eval" => self.script(call(b"").operands),
            b"trap" => {
                let call = call(b"");
                if let ([], [action, _, ..]) = (&call.flags[..], call.operands) {
                    self.script(std::slice::from_ref(action));
                }
            }
            _ => {}
        }
    }

    /// The variable that an argument names.
    pub(super) fn named(&mut self, (word, skipped): Value<'a>, access: Access, by: By) {
        if let Some(variable) = self.reader.variable(word, skipped).filter(|it| it.value.is_none())
        {
            self.declared(&variable, access, by);
        }
    }

    fn declared(&mut self, variable: &Declared<'a>, access: Access, by: By) {
        self.variable(variable.name, variable.name_span, access, by);
        self.subscript(variable.name, variable.subscript);
    }

    fn declaration(&mut self, declaration: &Declaration<'a>) {
        let (by, reader) = (By::Declaration, self.reader);
        let [prints, refers, counts] = ['p', 'n', 'i'].map(|it| declaration.has_of_declare(it));
        if declaration.is_of_functions() {
            let only_asks = (declaration.has_of_declare('f') || declaration.has_of_declare('F'))
                && declaration.flags.iter().all(|it| "fFp".contains(it.letter));
            let access = if only_asks { Access::Read } else { Access::Declare };
            return declaration.others.iter().for_each(|word| self.function((word, 0), access, by));
        }
        for variable in &declaration.variables {
            let access = match variable.value {
                _ if prints => Access::Read,
                None => Access::Declare,
                Some(_) if variable.append => Access::Update,
                Some(_) => Access::Set,
            };
            self.declared(variable, access, by);
            if let Some(value) = variable.value {
                self.assigned(variable.name, reader.keep(value), Meant::new(refers, counts));
            }
        }
    }

    fn unset(&mut self, call: &Call<'a>) {
        let (is_of_functions, is_plain) = (call.has('f'), call.flags.is_empty());
        for word in call.operands {
            if !is_of_functions {
                self.named((word, 0), Access::Unset, By::Builtin);
            }
            // Without such a variable, it unsets the function.
            if is_of_functions || is_plain {
                self.guessing_if(is_plain, |walk| {
                    walk.function((word, 0), Access::Unset, By::Builtin)
                });
            }
        }
    }

    /// `-v` is an operator where an expression starts.
    fn test(&mut self, arguments: &'a [Word<'a>]) {
        let is = |word: &Word<'_>, texts: &[&str]| {
            word.unquoted().is_some_and(|text| texts.iter().any(|it| it.as_bytes() == &*text))
        };
        for (index, pair) in arguments.windows(2).enumerate() {
            let starts = arguments[..index].last().is_none_or(|it| is(it, &["!", "(", "-a", "-o"]));
            if starts && is(&pair[0], &["-v", "-R"]) {
                self.named((&pair[1], 0), Access::Read, By::Test);
            }
        }
    }

    /// `words` as a script that this shell runs.
    fn script(&mut self, words: &[Word<'a>]) {
        let (reader, has_expansion) = (self.reader, words.iter().any(|it| it.unquoted().is_none()));
        let read = || reader.script(words).map(|script| (Node::Script(script), Some(script)));
        self.guessing_if(has_expansion, |walk| walk.reread(read));
    }
}
