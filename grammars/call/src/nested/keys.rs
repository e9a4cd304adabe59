//! Values that start with a key, as in `git -c core.pager=less`.

use chainl::Argument;

fn is_separator(byte: &u8) -> bool {
    matches!(byte, b'=' | b' ' | b'\t')
}

/// The key and the value of a setting, unless the key is only known at run time.
pub(super) fn split_setting<'t, 'a>(setting: &'t Argument<'a>) -> Option<(&'t [u8], Argument<'a>)> {
    let text = setting.known_prefix();
    let start = text.iter().take_while(|byte| is_separator(byte)).count();
    let end_at =
        |is_end: fn(&u8) -> bool| text[start..].iter().position(is_end).map(|at| start + at);
    let (end, gap) = match end_at(is_separator) {
        // A key with dots is one of git's, in which a space is a letter like any other.
        Some(end) if text[start..end].contains(&b'.') => (end_at(|&byte| byte == b'='), 1),
        end => {
            (end, end.map_or(0, |end| text[end..].iter().take_while(|it| is_separator(it)).count()))
        }
    };
    let length = setting.text().len();
    match end {
        Some(end) => Some((&text[start..end], setting.slice(end + gap..length))),
        None => setting.is_known().then(|| (&text[start..], setting.slice(length..length))),
    }
}

/// What follows one of `keys` in `value`, or all of it if there are none. The error is a value
/// whose key is only known at run time.
pub(super) fn after_key<'a>(
    value: Argument<'a>,
    keys: &[String],
) -> Option<Result<Argument<'a>, Argument<'a>>> {
    if keys.is_empty() {
        return Some(Ok(value));
    }
    let text = value.known_prefix();
    let is_mark = |key: &String| key.bytes().all(|byte| byte.is_ascii_punctuation());
    if keys.iter().all(is_mark) {
        return match keys.iter().find(|key| text.starts_with(key.as_bytes())) {
            Some(key) => Some(Ok(value.slice(key.len()..value.text().len()))),
            None => {
                (!value.is_known() && !value.is_path() && text.is_empty()).then_some(Err(value))
            }
        };
    }
    let start = text.iter().take_while(|byte| is_separator(byte)).count();
    let Some(length) = text[start..].iter().position(is_separator) else {
        return (!value.is_known()).then_some(Err(value));
    };
    let (key, rest) = text[start..].split_at(length);
    keys.iter().find(|own| own.as_bytes().eq_ignore_ascii_case(key))?;
    let rest = start + length + rest.iter().take_while(|byte| is_separator(byte)).count();
    Some(Ok(value.slice(rest..value.text().len())))
}
