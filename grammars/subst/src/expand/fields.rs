//! Turning words into arguments, in bash's order: braces, `~`, expansions, splitting and globs.

use std::collections::BTreeMap;

use bstr::ByteSlice;
use bumpalo::Bump;
use chainl::{Diagnostic, Parsed};

use super::braces::Choices;
use super::budget::ALLOCATION;
use super::faults::OnError;
use super::split::{Field, Piece};
use super::word::{Context, Purpose};
use super::{ExpandOptions, Expander, Job, Outcome, Value, Variables};
use crate::ast::{Parameter, Part, Variable, Word};
use crate::embed::Syntax;
use crate::parse::NAME;
use crate::{Words, error};

impl Words<'_> {
    /// The arguments that bash would make of the words. It runs no command and expands no glob.
    ///
    /// `IFS`, `HOME` and `PWD` are read like other variables, and `"$@"` from `1`, `2` and so on.
    ///
    /// ```
    /// use std::collections::HashMap;
    ///
    /// let words = chainl_subst::parse_words(r#"$path "$@""#).into_result()?;
    /// let variables = HashMap::from([("IFS", ":"), ("path", "/bin:/usr/bin"), ("1", "a:b")]);
    /// assert_eq!(words.expand(&variables)?.to_strings(), ["/bin", "/usr/bin", "a:b"]);
    /// # Ok::<(), chainl_subst::Diagnostic>(())
    /// ```
    ///
    /// # Errors
    /// The first thing that would stop bash, a command substitution, or a budget that runs out.
    pub fn expand(&self, variables: &(impl Variables + ?Sized)) -> Result<Fields, Diagnostic> {
        self.expand_with(variables, &ExpandOptions::default())
    }

    /// The arguments, with options. Each counts one byte more than its text against the output budget.
    ///
    /// # Errors
    /// As for [`expand`](Self::expand).
    pub fn expand_with(
        &self,
        variables: &(impl Variables + ?Sized),
        options: &ExpandOptions<'_>,
    ) -> Result<Fields, Diagnostic> {
        self.fields(&variables, options, OnError::Stop).into_result()
    }

    /// Like [`expand_with`](Self::expand_with), but goes on after an error to find the others, as
    /// [`Template::expand_checked`](crate::Template::expand_checked) does.
    pub fn expand_checked(
        &self,
        variables: &(impl Variables + ?Sized),
        options: &ExpandOptions<'_>,
    ) -> Parsed<Fields> {
        self.fields(&variables, options, OnError::GoOn)
    }

    fn fields(
        &self,
        variables: &dyn Variables,
        options: &ExpandOptions<'_>,
        on_error: OnError,
    ) -> Parsed<Fields> {
        let job = Job { only: self.only.as_ref(), ..Job::new(self.source(), Syntax::Words) };
        let (mut expander, mut found) =
            (Expander::new(job, variables, options, on_error), Found::default());
        let outcome = self.words().iter().try_for_each(|word| {
            expander.at(word.span(), |this| this.going_on(|this| this.word(word, &mut found)))
        });
        expander.finish(outcome, |assignments, warnings| Fields {
            all: found.all,
            assignments,
            warnings,
        })
    }
}

/// The arguments that words have become.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fields {
    all: Vec<Vec<u8>>,
    assignments: BTreeMap<String, Value>,
    warnings: Vec<Diagnostic>,
}

impl Fields {
    /// The arguments.
    pub fn as_slice(&self) -> &[Vec<u8>] {
        &self.all
    }

    /// The arguments, without a copy.
    pub fn into_vec(self) -> Vec<Vec<u8>> {
        self.all
    }

    /// The arguments, with U+FFFD for bytes that are not UTF-8.
    pub fn to_strings(&self) -> Vec<String> {
        self.all.iter().map(|field| field.to_str_lossy().into_owned()).collect()
    }

    /// The last values of the variables that `${name:=word}` or arithmetic assigned to.
    pub fn assignments(&self) -> &BTreeMap<String, Value> {
        &self.assignments
    }

    /// What bash would complain of and then go on from.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}

/// The arguments so far.
#[derive(Default)]
struct Found {
    all: Vec<Vec<u8>>,
    /// Their size, with a byte for the end of each.
    size: usize,
}

const UNQUOTED: Context = Context::unquoted(Purpose::Fields);

impl Expander<'_> {
    fn word(&mut self, word: &Word<'_>, found: &mut Found) -> Outcome<()> {
        let braces = word.braces(self.job.source);
        let is_assignment = braces.is_empty() && word.has_assigned_tilde();
        let mut choices = Choices::new(word, braces, self.limits)?;
        // Paying for all the words beforehand ends `{1..9999999999}` at once.
        let count = choices.count();
        if count > 1 {
            self.budget.admit(found.size.saturating_add(count))?;
        }
        self.budget.spend(count.saturating_mul(ALLOCATION))?;
        let (mut arena, mut text) = (Bump::new(), Vec::new());
        loop {
            let mut parts = Vec::new();
            self.budget.spend(choices.write(&mut parts, &arena))?;
            self.forget_pieces();
            self.single_word(&rejoined(parts, &arena), is_assignment, &mut text)?;
            for field in self.split(&text)? {
                self.add_field(field, found)?;
            }
            if !choices.advance() {
                return Ok(());
            }
            arena.reset();
            text.clear();
        }
    }

    /// A word without braces. If it `is_assignment`, a `~` also counts after the `=` and each `:`.
    fn single_word(
        &mut self,
        parts: &[Part<'_>],
        is_assignment: bool,
        out: &mut Vec<u8>,
    ) -> Outcome<()> {
        let mut mark = is_assignment.then_some(b'=');
        for (index, part) in parts.iter().enumerate() {
            let Part::Literal(literal) = part else {
                self.parts(std::slice::from_ref(part), UNQUOTED, out)?;
                continue;
            };
            let (mut text, ends_word): (&[u8], _) = (literal.text, index + 1 == parts.len());
            if index == 0 {
                text = self.tilde(text, ends_word, UNQUOTED, out)?;
            }
            while let Some(before) = mark.and_then(|mark| text.find_byte(mark)) {
                self.add_piece(Piece::Written, &text[..=before], out)?;
                text = self.tilde(&text[before + 1..], ends_word, UNQUOTED, out)?;
                mark = Some(b':');
            }
            self.add_piece(Piece::Written, text, out)?;
        }
        Ok(())
    }

    /// Adds the paths that `field` matches, or else its text.
    fn add_field(&mut self, field: Field, found: &mut Found) -> Outcome<()> {
        let mut paths = Vec::new();
        if let Some(handler) = self.options.globs.as_ref().filter(|_| !self.faults.has_errors())
            && let Some(pattern) = field.pattern(&mut self.budget)?
        {
            paths = handler(&pattern).map_err(|cause| error::glob_failed(&cause, self.site()))?;
        }
        let itself = paths.is_empty().then_some(field.text);
        for text in paths.into_iter().chain(itself) {
            found.size += text.len() + 1;
            self.budget.admit(found.size)?;
            self.budget.spend(ALLOCATION)?;
            found.all.push(text);
        }
        Ok(())
    }
}

/// bash expands braces in the text of a word, and reads the result afresh. So literals that have
/// come together are one, and they lengthen a name before them: `$a{1,2}` reads `a1` and `a2`.
fn rejoined<'w>(mut parts: Vec<Part<'w>>, arena: &'w Bump) -> Vec<Part<'w>> {
    parts
        .retain(|part| !matches!(part, Part::Escape(continuation) if continuation.text.is_empty()));
    let mut joined: Vec<Part<'w>> = Vec::with_capacity(parts.len());
    for run in parts.chunk_by(|a, b| matches!((a, b), (Part::Literal(_), Part::Literal(_)))) {
        let span = run[0].span().to(run[run.len() - 1].span());
        let mut text: &[u8] = match run {
            [Part::Literal(only)] => only.text,
            [other] => {
                joined.push(*other);
                continue;
            }
            literals => {
                let texts = literals.iter().filter_map(|part| Word::one(*part).as_literal());
                arena.alloc_slice_copy(&bstr::concat(texts))
            }
        };
        if let Some(Part::Variable(Variable { parameter: Parameter::Name(name), .. })) =
            joined.last_mut()
            && let (more @ [_, ..], rest) = text.split_at(NAME.run(text))
        {
            *name = arena.alloc_slice_copy(&[name.as_bytes(), more].concat()).as_bstr();
            text = rest;
        }
        joined.push(Part::literal(span, text));
    }
    joined
}
