//! Writing new text into a script, as its file must spell it.

use bstr::ByteSlice;
use chainl::{Argument, Span};

use crate::ast::{Document, STAND_IN, Script, Style};
use crate::options::Options;

impl Document<'_> {
    /// What must replace `span` of the file, so that a script gets `text` at that place. Each
    /// [`STAND_IN`] in `text` brings back the next `${{ }}` of `span`.
    ///
    /// It is `None` if `span` is in no script, or if no spelling works there, as for a `: ` in YAML
    /// without quotes. The answer is tried, so each call reads the whole file again.
    pub fn quote(&self, span: Span, text: &str) -> Option<String> {
        let (script, index, part) = self.part_around(span)?;
        let old = part.origin().unmap(span)?;
        let new = spliced(part.text(), old, text)?;
        let mut expected = Vec::from_iter(self.parts().map(|(_, part)| part.text()));
        expected[index] = &new;

        let options = Options::default().with_limits(self.limits);
        let gives_text = |spelling: &String| {
            let file = spliced(self.source, span, spelling).unwrap_or_default();
            crate::parse_with(&file, self.host, &options).tree().is_some_and(|edited| {
                edited.comments.len() == self.comments.len()
                    && edited.parts().map(|(_, part)| part.text()).eq(expected.iter().copied())
            })
        };
        let spellings = self.spellings(script, text).into_iter();
        spellings.filter_map(|it| self.with_unknowns(script, span, &it)).find(gives_text)
    }

    fn parts(&self) -> impl Iterator<Item = (&Script, &Argument<'static>)> {
        self.scripts.iter().flat_map(|it| it.body.parts().iter().map(move |part| (it, part)))
    }

    fn part_around(&self, span: Span) -> Option<(&Script, usize, &Argument<'static>)> {
        let mut parts = self.parts().enumerate();
        let (index, (script, part)) = parts.find(|(_, (_, part))| part.span().contains(span))?;
        Some((script, index, part))
    }

    fn spellings(&self, script: &Script, text: &str) -> Vec<String> {
        let text = match script.style {
            Style::Verbatim | Style::Indented => text.to_owned(),
            Style::SingleQuoted => text.replace('\'', "''"),
            Style::DoubleQuoted => [("\\", r"\\"), ("\"", r#"\""#), ("\n", r"\n"), ("\t", r"\t")]
                .iter()
                .fold(text.to_owned(), |text, (plain, escaped)| text.replace(plain, escaped)),
        };
        if !text.contains('\n') {
            return vec![text];
        }
        let before = &self.source[..script.span.start as usize];
        let column = before.rsplit_str("\n").next().unwrap_or_default().chars().count();
        let indentation = " ".repeat(if script.style == Style::Verbatim { 0 } else { column });
        let line_end = if self.source.contains_str("\r\n") { "\r\n" } else { "\n" };
        // Where YAML folds lines, it takes an empty one to keep a line break.
        let breaks = [1, 2].map(|count| line_end.repeat(count) + &indentation);
        breaks.iter().map(|line_break| text.replace('\n', line_break)).collect()
    }

    fn with_unknowns(&self, script: &Script, span: Span, text: &str) -> Option<String> {
        let mut unknowns = script.unknowns.iter().filter(|unknown| span.contains(**unknown));
        let mut pieces = text.split(char::from(STAND_IN));
        let mut whole = pieces.next()?.to_owned();
        for piece in pieces {
            whole += self.source[unknowns.next()?.range()].to_str().ok()?;
            whole += piece;
        }
        unknowns.next().is_none().then_some(whole)
    }
}

fn spliced(old: &[u8], span: Span, new: &str) -> Option<Vec<u8>> {
    Some([old.get(..span.start as usize)?, new.as_bytes(), old.get(span.end as usize..)?].concat())
}
