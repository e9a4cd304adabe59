//! The grammar of `# chainl: ignore=CODE`.

use chainl::prelude::*;
use chainl::text::ByteSet;
use chainl::{Limits, Spaced, suggest};

use crate::{codes, error};

const NAME: ByteSet = ByteSet::ALPHANUMERIC.with(b"-_");
const CODE: ByteSet = NAME.with(b":");
const SETTINGS: [(&str, bool); 2] = [("ignore", false), ("ignore-file", true)];

pub(super) struct Request {
    pub(super) is_for_file: bool,
    pub(super) codes: Vec<&'static str>,
}

/// What a comment asks for, if anything, and what is wrong with that.
pub(super) fn read(comment: &Derived<'_>) -> (Option<Request>, Vec<Diagnostic>) {
    let parsed = comment.parse(Spaced, Limits::default(), any_comment).expect("the text is known");
    let (request, faults) = parsed.into_parts();
    let reword =
        |fault: Diagnostic| if fault.is_error() { error::bad_comment(&fault) } else { fault };
    (request.flatten(), faults.into_iter().map(reword).collect())
}

/// `comment = [ "#" "chainl" ":" request ] { any }`
fn any_comment(input: Text<'_>) -> TextResult<'_, Option<Request>> {
    // Prose may start so too, and has neither a setting's name nor an `=`.
    let is_like_setting = |name: &[u8]| suggest(name, SETTINGS.map(|it| it.0)).map(drop);
    let setting = alt((
        lookup_by(run_of(&NAME), is_like_setting).map(drop),
        (run_of(&NAME), token("=")).map(drop),
    ));
    let start = (token("#"), token("chainl"), token(":"), ahead(setting));
    terminated(opt(preceded(start, commit(request))), measured(input.len())).parse(input)
}

/// `request = ( "ignore" | "ignore-file" ) "=" code { "," code }`
fn request(input: Text<'_>) -> TextResult<'_, Request> {
    let code = label("a code", run_of(&CODE)).build(|typed: Text<'_>, at| {
        known_code(typed.bytes(), at.span()).map_err(|unknown| at.report(unknown)).ok()
    });
    (lookup("setting", run_of(&NAME), &SETTINGS), token("="), separated_list1(token(","), code))
        .map(|(setting, _, codes)| Request {
            is_for_file: setting.value,
            codes: codes.into_iter().flatten().collect(),
        })
        .parse(input)
}

/// The code that is spelt `typed`, or a warning with the nearest one.
pub(crate) fn known_code(typed: &[u8], span: Span) -> Result<&'static str, Diagnostic> {
    let names = || codes::joined().map(|code| code.name());
    names().find(|name| name.as_bytes() == typed).ok_or_else(|| {
        // A code may also lack its grammar's name.
        let fault_of = |name: &'static str| name.split_once("::").map_or(name, |(_, fault)| fault);
        let by_fault = || {
            let fault = suggest(typed, names().map(fault_of))?;
            names().find(|name| fault_of(name) == fault)
        };
        let nearest = if typed.contains(&b':') { suggest(typed, names()) } else { by_fault() };
        error::unknown_code(typed, span, nearest)
    })
}
