//! Here-documents: announced by `<<`, and read after the next newline.

use bstr::BStr;
use chainl::Severity;
use chainl_subst::embed::{here_document, literal_word, malformed_word};

use super::host::read_later;
use super::prelude::*;

/// Notes that `redirect`, whose delimiter is `written`, has a body to come.
pub(super) fn announce<'a>(redirect: &mut Redirect<'a>, written: Input<'a>) {
    let shell = written.context();
    quirks::check_delimiter(written, &redirect.target);
    // Quotes within what looks like an expansion do not count.
    let quoted = redirect.target.parts().iter().any(|part| match part {
        Part::Literal(literal) => literal.text.contains(&b'\\'),
        Part::Escape(escape) => !escape.text.is_empty(),
        Part::SingleQuoted(_) | Part::AnsiQuoted(_) => true,
        Part::DoubleQuoted(_) | Part::LocaleQuoted(_) => true,
        _ => false,
    });
    let delimiter = redirect.target.unquoted().unwrap_or_else(|| {
        // What looks like an expansion in a delimiter is text.
        redirect.target = literal_word(written);
        if quoted { scan::without_quotes(&written.joined()).into() } else { written.joined() }
    });
    let mut documents = shell.state.here_documents.borrow_mut();
    let index = documents.len() as u32;
    documents.push(HereDocument {
        span: Span::at(redirect.span.end),
        delimiter: BStr::new(shell.arena.nodes(&delimiter)),
        quoted,
        strips_tabs: redirect.operator == RedirectOperator::IndentedHereDocument,
        body: literal_word(written.advance(written.len())),
    });
    shell.state.pending.borrow_mut().push((index, redirect.span));
    quirks::check_here_documents(written, redirect.span);
    redirect.here_document = Some(index);
}

/// `{ body }`, one for each here-document that was announced on the line before.
#[inline(always)]
pub(super) fn pending_bodies(input: Input<'_>) -> Output<'_, ()> {
    if input.context().state.has_pending_bodies() { bodies(input) } else { Ok((input, ())) }
}

#[inline(never)]
fn bodies(input: Input<'_>) -> Output<'_, ()> {
    let state = input.context().state;
    let pending: SmallVec<[_; 2]> =
        state.pending.borrow_mut().drain(state.scope.get().pending_outside..).collect();
    pending.into_iter().try_fold((input, ()), |(input, ()), announced| body(input, announced))
}

/// `body = { line } delimiter newline`, of the here-document with this index and operator.
fn body(input: Input<'_>, (index, operator): (u32, Span)) -> Output<'_, ()> {
    let state = input.context().state;
    let document = state.here_documents.borrow()[index as usize];
    let terminator = Terminator {
        delimiter: document.delimiter,
        joins_lines: !document.quoted,
        strips_tabs: document.strips_tabs,
        may_precede_parenthesis: state.scope.get().is_in_substitution,
    };
    let (rest, (text, ending)) = scan::lines_until(input, terminator)?;
    let near_miss = match ending {
        Ending::OwnLine => scan::overrun(text, document.delimiter, operator)
            .inspect(|miss| input.report(error::near_miss(miss))),
        Ending::BeforeParenthesis(span) => {
            let fault = error::here_document_ends_at_parenthesis(document.delimiter, span);
            let is_dash = input.context().dialect == Dialect::Posix;
            input.report(if is_dash { fault.with_severity(Severity::Error) } else { fault });
            None
        }
        Ending::Missing => {
            let miss = scan::near_miss(text, document.delimiter, operator);
            input.report(error::unended_here_document(document.delimiter, operator, miss.as_ref()));
            state.suspect.set(Some(Suspect::HereDocument(operator)));
            miss
        }
    };
    input.context().note(|notes| notes.near_misses.borrow_mut().extend(near_miss));
    let body = match document.quoted {
        true => literal_word(text),
        false => read_later(text, here_document)?.1.unwrap_or_else(|| malformed_word(text)),
    };
    state.here_documents.borrow_mut()[index as usize] =
        HereDocument { span: text.span(), body, ..document };
    Ok((rest, ()))
}
