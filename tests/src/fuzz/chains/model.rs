//! The language without the toolkit, and by another method: split at the loosest operator.

/// The tree of `tokens` as an S-expression, if they are an expression.
pub(super) fn parse(tokens: &[u8]) -> Option<String> {
    let binary = |at: usize| {
        let (left, right) = (parse(&tokens[..at])?, parse(&tokens[at + 1..])?);
        Some(format!("({} {left} {right})", char::from(tokens[at])))
    };
    if let Some(&question) = infix(tokens, b"?").first() {
        let mut open = 0;
        let colon = infix(tokens, b"?:").into_iter().find(|&at| {
            open += if tokens[at] == b'?' { 1 } else { -1 };
            open == 0
        })?;
        let test = parse(&tokens[..question])?;
        let yes = parse(tokens.get(question + 1..colon)?)?;
        return Some(format!("(? {test} {yes} {})", parse(&tokens[colon + 1..])?));
    }
    let bars = infix(tokens, b"|");
    if !bars.is_empty() {
        let starts = [0].into_iter().chain(bars.iter().map(|at| at + 1));
        let ends = bars.iter().copied().chain([tokens.len()]);
        let parts: Option<Vec<String>> =
            starts.zip(ends).map(|(start, end)| parse(&tokens[start..end])).collect();
        return Some(format!("(| {})", parts?.join(" ")));
    }
    match infix(tokens, b"<")[..] {
        [] => {}
        [at] => return binary(at),
        _ => return None,
    }
    if let Some(&at) = infix(tokens, b"+-").last().or(infix(tokens, b"^").first()) {
        return binary(at);
    }
    match tokens {
        [b'-', operand @ ..] => Some(format!("(- {})", parse(operand)?)),
        [operand @ .., b'!'] => Some(format!("(! {})", parse(operand)?)),
        [b'(', inner @ .., b')'] => parse(inner),
        [name @ (b'a' | b'b')] => Some(char::from(*name).to_string()),
        _ => None,
    }
}

/// Where one of `operators` follows an operand, outside all brackets.
fn infix(tokens: &[u8], operators: &[u8]) -> Vec<usize> {
    let mut depth = 0;
    let mut places = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        depth += i32::from(*token == b'(') - i32::from(*token == b')');
        if depth == 0 && operators.contains(token) && at > 0 && b"ab)!".contains(&tokens[at - 1]) {
            places.push(at);
        }
    }
    places
}
