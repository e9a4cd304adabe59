//! The part of the shell's language that means the same in zsh and ksh as in bash.
//!
//! It is a list of what is allowed, since those shells have many more ways to run things.

use bstr::ByteSlice;
use chainl_shell::ast::word::{Parameter, SubstitutionForm};
use chainl_shell::ast::{
    Assignment, Command, Descriptor, Part, Redirect, RedirectOperator, Script, SimpleCommand, Word,
};
use chainl_shell::visit::{self, Visitor};

use super::numbers;

/// The reserved words, builtins and standard aliases of those shells that bash lacks or reads in
/// another way. Some run their arguments, and many take them for arithmetic.
const OWN_WORDS: &str = "- . alias autoload bindkey break builtin bye chdir compound continue coproc \
    declare disable emulate enable end enum eval exec fc float foreach functions getln getopts \
    global hash hist history integer let local logout nameref namespace nocorrect noglob print \
    pushln r read readonly redirect rehash repeat return run-help sched setopt shift source trap \
    typeset ulimit unfunction unhash unset unsetopt vared zargs zcompile zformat zle zmodload \
    zparseopts zpty zregexparse zstyle";

/// The variables whose values those shells take for arithmetic, in which a name may lead to code.
const INTEGERS: &str = "ARGC BAUD COLUMNS DIRSTACKSIZE EGID ERRNO FUNCNEST GID HISTSIZE JOBMAX KEYTIMEOUT \
    KSHEGID KSHGID KSHUID LINES LISTMAX LOGCHECK MAILCHECK PERIOD PGRP PIPESTATUS REPORTMEMORY \
    REPORTTIME SAVEHIST SHLVL TMOUT TRY_BLOCK_ERROR TRY_BLOCK_INTERRUPT TTYIDLE USER_ID \
    ZLE_RPROMPT_INDENT ZSH_SUBSHELL";

/// The operators of `test` that take no operand for arithmetic.
const SAFE_TESTS: &[u8] = b"abcdefghkLnoprsSuwxz";

const SAFE_SETTINGS: [&[u8]; 3] = [b"pipefail", b"errexit", b"nounset"];

pub(super) fn is_plain(script: &Script<'_>) -> bool {
    let mut check = Check { script, is_plain: script.comments.is_empty() };
    check.visit_list(&script.body);
    check.is_plain
}

struct Check<'c, 'a> {
    script: &'c Script<'a>,
    is_plain: bool,
}

impl<'a> Visitor<'a> for Check<'_, 'a> {
    fn visit_command(&mut self, command: &Command<'a>) {
        use Command::*;
        self.is_plain &= match command {
            Simple(simple) => is_plain_command(simple),
            For(clause) => {
                clause.items.is_some()
                    && clause.variable.as_literal().is_some_and(|it| is_plain_assignment(it, None))
            }
            Pipeline(_) | AndOr(_) | Negated(_) | Redirected(_) | Group(_) | Subshell(_)
            | If(_) | While(_) => true,
            _ => false,
        };
        if self.is_plain {
            visit::walk_command(self, command);
        }
    }

    fn visit_assignment(&mut self, assignment: &'a Assignment<'a>) {
        self.is_plain &= assignment.subscript.is_none()
            && is_plain_assignment(assignment.name, assignment.value.unquoted().as_deref());
        visit::walk_assignment(self, assignment);
    }

    fn visit_redirect(&mut self, redirect: &'a Redirect<'a>) {
        // To zsh, `>!` is an operator and `<1-9>` a pattern.
        let is_operator = match redirect.target.parts() {
            [Part::Literal(literal), ..] => match redirect.operator {
                RedirectOperator::Input => {
                    literal.text[0] == b'-' || literal.text[0].is_ascii_digit()
                }
                _ => literal.text[0] == b'!',
            },
            _ => false,
        };
        self.is_plain &=
            !is_operator && matches!(redirect.descriptor, None | Some(Descriptor::Number(0..=9)));
        match self.script.here_document(redirect) {
            Some(document) if document.quoted => {}
            Some(document) => self.check_parts(document.body.parts(), true),
            None => self.visit_word(&redirect.target),
        }
    }

    fn visit_word(&mut self, word: &'a Word<'a>) {
        // zsh replaces `=ls` by the program's path.
        let names_program =
            matches!(word.parts(), [Part::Literal(first), ..] if first.text[0] == b'=');
        match word.as_literal().map(|text| text.as_bytes()) {
            Some(b"{}" | b"=") => {}
            _ if names_program => self.is_plain = false,
            _ => self.check_parts(word.parts(), false),
        }
    }
}

impl<'a> Check<'_, 'a> {
    fn check_parts(&mut self, parts: &[Part<'a>], is_quoted: bool) {
        for (index, part) in parts.iter().enumerate() {
            let is_last = index + 1 == parts.len();
            self.is_plain &= match part {
                Part::Literal(literal) => {
                    let follows_variable =
                        index > 0 && matches!(parts[index - 1], Part::Variable(_));
                    is_plain_text(literal.text, is_quoted, is_last)
                        && !(follows_variable && extends_variable(literal.text))
                }
                Part::Escape(escape) => !escape.text.is_empty() || index == 0 || is_last,
                Part::SingleQuoted(_) => true,
                Part::DoubleQuoted(quoted) => {
                    self.check_parts(quoted.parts, true);
                    true
                }
                Part::Variable(variable) => {
                    is_last
                        || matches!(
                            variable.parameter,
                            Parameter::Name(_) | Parameter::Positional(_)
                        )
                }
                Part::Parameter(expansion) => {
                    !expansion.indirect
                        && expansion.operation.is_none()
                        && expansion.reference.subscript.is_none()
                }
                Part::Command(substitution) if substitution.form == SubstitutionForm::Dollar => {
                    chainl::grow_stack(|| self.visit_list(&substitution.body));
                    true
                }
                _ => false,
            };
        }
    }
}

/// A `$` may start an expansion that bash lacks, `}` may close a group, and `~[` calls a function.
fn is_plain_text(text: &[u8], is_quoted: bool, is_last: bool) -> bool {
    let before_end =
        if is_quoted && is_last { &text[..text.len().saturating_sub(1)] } else { text };
    !before_end.contains(&b'$')
        && (is_quoted || (text.find_byteset(b"{}").is_none() && !text.contains_str("~[")))
}

/// zsh reads a subscript or a modifier after `$name`.
fn extends_variable(text: &[u8]) -> bool {
    matches!(text, [b'[', ..] | [b':', b'a'..=b'z' | b'A'..=b'Z' | b'&', ..])
}

fn is_listed(name: &[u8], list: &str) -> bool {
    list.split(' ').any(|own| own.as_bytes() == name)
}

/// zsh has special variables in lower case, such as `path`. None is a single letter.
fn is_plain_assignment(name: &[u8], value: Option<&[u8]>) -> bool {
    let is_ordinary = name.len() == 1
        || !name.iter().any(u8::is_ascii_lowercase)
        || matches!(name, b"file" | b"dir" | b"name");
    let is_integer = is_listed(name, INTEGERS) || numbers::is_integer_of_bash(name);
    numbers::is_name(name)
        && is_ordinary
        && !matches!(name, b"MODULE_PATH" | b"PROMPT4")
        && (!is_integer || value.is_some_and(numbers::is_digits))
}

/// Whether a format of printf takes all its arguments for text.
fn is_text_format(format: &[u8]) -> bool {
    let is_text =
        |rest: &[u8]| rest.iter().find(|byte| !b"-.0123456789".contains(byte)) == Some(&b's');
    !format.starts_with(b"-") && format.split(|&byte| byte == b'%').skip(1).all(is_text)
}

fn is_plain_command(command: &SimpleCommand<'_>) -> bool {
    // Without a command, zsh runs one of its own on the redirections.
    let [name, rest @ ..] = command.words else { return command.redirects.is_empty() };
    let Some(name) = name.unquoted() else { return true };
    let all = |is_plain: fn(&[u8]) -> bool| {
        rest.iter()
            .all(|word| !word.has_pattern() && word.unquoted().is_some_and(|text| is_plain(&text)))
    };
    match &*name {
        b"test" | b"[" => all(|word| match word {
            [b'-', letter] => SAFE_TESTS.contains(letter),
            other => !other.starts_with(b"-"),
        }),
        b"printf" => {
            rest.first().and_then(Word::unquoted).is_some_and(|it| is_text_format(&it))
                && !rest[0].has_pattern()
        }
        b"exit" | b"sleep" => {
            all(|word| word.iter().all(|byte| byte.is_ascii_digit() || *byte == b'.'))
        }
        b"kill" | b"wait" => all(|word| word.starts_with(b"-") || numbers::is_digits(word)),
        b"command" => rest.first().and_then(Word::as_literal).is_some_and(|first| first == "-v"),
        b"set" => all(|word| match word {
            [b'-', letters @ ..] => letters.iter().all(|letter| b"euxo".contains(letter)),
            name => SAFE_SETTINGS.contains(&name),
        }),
        b"export" => all(|word| {
            word.split_once_str("=")
                .is_some_and(|(name, value)| is_plain_assignment(name, Some(value)))
        }),
        name => name != b"{}" && !is_listed(name, OWN_WORDS),
    }
}
