//! An option of a synopsis.

use chainl::nom::bytes::complete::tag;
use chainl::nom::combinator::verify;
use chainl::prelude::*;
use chainl::text::ByteSet;

use super::value::{attached_value, value};
use super::{Input, Output, idioms, scan, vocabulary};
use crate::ast::Pattern;
use crate::error;
use crate::name::{NAME, means_options};
use crate::parse::forms::{dashed, grouped, hint_of, text_between};
use crate::parse::scan::{self as words, token_by};

/// `option = signed | any-options | letters | prefixed | abbreviated | glued | word-option | plain`
pub(super) fn option(input: Input<'_>) -> Output<'_, Pattern> {
    let may_be_one = matches!(input.first(), Some(b'-' | b'+' | b'[' | 0xc2));
    let guessed =
        alt((signed, any_options, bracketed_letters, prefixed, abbreviated, glued, word_option));
    alt((only_if(may_be_one && input.context().guesses, guessed), plain)).parse(input)
}

/// `plain = "-" | "--" | "-" letter letter { letter } | ( "-" letter | long ) [ value ]`
///
/// `long = ( "--" | "--[no-]" ) name`
fn plain(input: Input<'_>) -> Output<'_, Pattern> {
    let negated = input.strip_token("--[no-]");
    let (start, rest) = match (negated, input.first(), input.byte(1)) {
        (Some(start), ..) => (start, start.skip_while(&NAME)),
        (_, Some(b'-'), Some(b'-')) => (input, input.skip_while(&NAME)),
        (_, Some(b'-'), _) => (input, after_letters(input)),
        _ => return input.mismatch(),
    };
    let (span, negatable) = (input.span_to(rest), negated.is_some());
    let name = format!("{}{}", if negatable { "--" } else { "" }, text_between(start, rest));
    if name == "-" {
        return Ok((rest, Pattern::Literal { span, text: name }));
    }
    match dashed(name, span) {
        Some(Pattern::Option { name, .. }) => {
            let (rest, value) = value(input, rest, &name)?;
            let span = input.span_to(rest);
            Ok((rest, Pattern::Option { span, name, value, negatable, abbreviation: None }))
        }
        Some(_) if rest.first() == Some(b'=') => input.fail(error::value_on_folded(span)),
        Some(named) if !negatable => Ok((rest, named)),
        _ => input.fail(error::invalid_option(span, input.up_to(rest).bytes())),
    }
}

/// The input after a dash and its letters. The comma of `-h, --help` is none of them.
fn after_letters(input: Input<'_>) -> Input<'_> {
    let short = input.advance(2);
    let has_alias = input.context().guesses && scan::inner_bar(b'-', short.bytes(), true) > 0;
    let is_letter = |byte: u8| byte.is_ascii_graphic() && !b"[](){}|".contains(&byte);
    if has_alias && input.byte(1).is_some_and(is_letter) {
        short
    } else {
        input.skip_while(&scan::LETTERS)
    }
}

/// `signed = "±" letters`. Only the forms with a dash are options to the matcher.
fn signed(input: Input<'_>) -> Output<'_, Pattern> {
    let (rest, (signs, letters)) =
        (token_by(scan::signs), token_by(|text| scan::LETTERS.run(text))).parse(input)?;
    let Some(named) = dashed(format!("-{}", letters.to_str_lossy()), input.span_to(rest)) else {
        return input.mismatch();
    };
    input.report(error::plus_is_left_out(signs.span()));
    match named {
        Pattern::Option { name, .. } => with_value(input, rest, name),
        folded => Ok((rest, folded)),
    }
}

/// `any-options = "-" ( word | "[" word "]" )`, as the pages of X have it.
///
/// `word = "option" | "options"`
fn any_options(input: Input<'_>) -> Output<'_, Pattern> {
    let name = || token_by(|text| NAME.run(text));
    let word = || verify(name(), |name: &Input<'_>| means_options(&name.to_str_lossy()));
    preceded(tag("-"), alt((word(), delimited(tag("["), word(), (tag("]"), not_ahead(name()))))))
        .build(|_, at| Pattern::AnyOptions { span: at.span() })
        .parse(input)
}

/// `letters = "-[" letter letter { letter } "]"`
fn bracketed_letters(input: Input<'_>) -> Output<'_, Pattern> {
    let letters =
        verify(token_by(|text| ByteSet::ALPHANUMERIC.run(text)), |letters: &Input<'_>| {
            letters.len() > 1
        });
    delimited(tag("-["), letters, (tag("]"), not_ahead(token_by(|text| NAME.run(text)))))
        .build(|letters, at| Pattern::Folded {
            span: at.span(),
            letters: letters.to_str_lossy().into_owned(),
        })
        .parse(input)
}

/// `prefixed = "--[" prefix { "|" prefix } "]" name [ attached-value ]`, as in `--[no-|force-]cache`.
fn prefixed(input: Input<'_>) -> Output<'_, Pattern> {
    let name = || {
        token_by(|text| {
            if text.first().is_some_and(u8::is_ascii_alphanumeric) { NAME.run(text) } else { 0 }
        })
    };
    let prefixes = delimited(tag("--["), separated_list1(tag("|"), name()), tag("]"));
    let options = (preceded(not_ahead(tag("--[no-]")), prefixes), name()).build(
        |(prefixes, name): (Vec<Input<'_>>, Input<'_>), at| {
            let text = name.to_str_lossy();
            let with = |prefix: &Input<'_>| {
                Pattern::option(prefix.span(), format!("--{}{text}", prefix.to_str_lossy()), None)
            };
            let without = Pattern::option(name.span(), format!("--{text}"), None);
            let alternatives = prefixes.iter().map(with).chain([without]).collect();
            grouped(Pattern::Choice { span: at.span(), alternatives })
        },
    );
    (options, opt(attached_value))
        .map(|(options, value)| idioms::options_with_a_value(options, value))
        .parse(input)
}

/// `abbreviated = name "[" letters "]" [ value ]`, as in `-V[ersion]`.
fn abbreviated(input: Input<'_>) -> Output<'_, Pattern> {
    let (rest, (start, end)) = (token_by(name), token_by(scan::rest_of_name)).parse(input)?;
    let start = start.to_str_lossy().into_owned();
    let letters = end.to_str_lossy().trim_matches(['[', ']']).to_owned();
    let name = start.clone() + &letters;
    // `-e[eof]` and `-w[cols]` make no word.
    let word = name[1..].to_ascii_lowercase().into_bytes();
    if start.len() == 2 && (word[0] == word[1] || !vocabulary::starts_speakably(&word)) {
        return input.mismatch();
    }
    if !input.context().has_guessed_abbreviation.replace(true) {
        input.report(error::guessed_abbreviation(&start, &letters, input.span_to(rest)));
    }
    let (rest, value) = value(input, rest, &start)?;
    let (span, abbreviation) = (input.span_to(rest), Some(start));
    Ok((rest, Pattern::Option { span, name, value, negatable: false, abbreviation }))
}

/// `glued = "-" letter placeholder`, as in `-Olevel` and `-oFILE`.
fn glued(input: Input<'_>) -> Output<'_, Pattern> {
    let (short, whole) = (input.advance(2), input.advance(name(input.bytes())));
    let changes_case = match input.up_to(whole).bytes() {
        [b'-', b'A'..=b'Z', rest @ ..] => rest.iter().all(u8::is_ascii_lowercase),
        [b'-', b'a'..=b'z', rest @ ..] => rest.iter().all(u8::is_ascii_uppercase),
        _ => false,
    };
    let is_glued = changes_case
        && whole.position() > short.position() + 2
        && vocabulary::is_placeholder(&text_between(short, whole))
        && !is_described(input, whole);
    let (rest, value) = only_if(is_glued, token_by(|text| words::word(text, true))).parse(short)?;
    let name = text_between(input, short);
    input.report(error::guessed_value(&name, value.bytes(), input.span_to(rest)));
    Ok((rest, Pattern::option(input.span_to(rest), name, Some(hint_of(value, false)))))
}

/// `word-option = "-" name [ value ]`, where the name is one word and not several letters.
fn word_option(input: Input<'_>) -> Output<'_, Pattern> {
    let (page, rest) = (input.context(), input.advance(name(input.bytes())));
    let [b'-', letters @ ..] = input.up_to(rest).bytes() else { return input.mismatch() };
    let has_marks = rest.first().is_some_and(|next| b"@%?#".contains(&next));
    if letters.len() < 2 || letters[0] == b'-' || letters.ends_with(b"-") || has_marks {
        return input.mismatch();
    }
    let is_sure = is_described(input, rest)
        || letters.contains(&b'-')
        || matches!(rest.bytes(), [b'=', ..] | [b'[', b'=', ..]);
    let is_list = || letters.len() > 4 && letters.is_sorted_by_key(u8::to_ascii_lowercase);
    let are_described = || {
        letters.iter().all(|&letter| {
            page.described.borrow().contains_key(&format!("-{}", char::from(letter)))
        })
    };
    // Beside one `-help`, `-rf` is still two letters. Among many such words, `-crl` is another.
    let has_vowel =
        letters.iter().any(|letter| vocabulary::is_vowel(letter) || letter.is_ascii_digit());
    let is_likely =
        page.layout.word_options >= if has_vowel { 1 } else { 3 } && !is_list() && !are_described();
    if !is_sure && !is_likely {
        return input.mismatch();
    }
    if !is_sure && !page.has_guessed_word.replace(true) {
        input.report(error::guessed_word_option(input.up_to(rest).bytes(), input.span_to(rest)));
    }
    with_value(input, rest, text_between(input, rest))
}

/// The length of the dashes and the name that `text` starts with.
fn name(text: &[u8]) -> usize {
    match text {
        [b'-', b'-', first, ..] | [b'-', first, ..] if first.is_ascii_alphanumeric() => {
            NAME.run(text)
        }
        _ => 0,
    }
}

fn is_described(start: Input<'_>, rest: Input<'_>) -> bool {
    start.context().described.borrow().contains_key(&text_between(start, rest))
}

/// The option whose name stands from `start` to `rest`.
fn with_value<'a>(start: Input<'a>, rest: Input<'a>, name: String) -> Output<'a, Pattern> {
    let (rest, value) = value(start, rest, &name)?;
    Ok((rest, Pattern::option(start.span_to(rest), name, value)))
}
