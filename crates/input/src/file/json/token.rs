//! The tokens of JSON, and of Python's dictionaries.
//!
//! A JSON library will not do here: values are wanted as each line arrives, with their line numbers
//! and all their digits, and a bad one must not end the file.

/// A key or a value comes without its quotes.
pub(super) enum Token<'a> {
    Open { is_object: bool },
    Close,
    Key(&'a str),
    Value(&'a str),
}

/// Takes the first token off `rest`.
pub(super) fn next<'a>(rest: &mut &'a str) -> Option<Token<'a>> {
    let text = rest.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, ',' | ':'));
    let first = text.chars().next()?;
    let bracket = match first {
        '{' | '[' | '(' => Some(Token::Open { is_object: first == '{' }),
        '}' | ']' | ')' => Some(Token::Close),
        _ => None,
    };
    if bracket.is_some() {
        *rest = &text[1..];
        return bracket;
    }
    let (content, len) = string(text).unwrap_or_else(|| {
        let len = bare_len(text);
        (text[..len].trim_end(), len)
    });
    *rest = &text[len..];
    Some(if rest.trim_start().starts_with(':') {
        Token::Key(content)
    } else {
        Token::Value(content)
    })
}

/// The content of the string that starts `text`, and its length with the quotes.
pub(super) fn string(text: &str) -> Option<(&str, usize)> {
    let quote = text.bytes().next().filter(|byte| matches!(byte, b'"' | b'\''))?;
    let mut is_escaped = false;
    let len = text.bytes().skip(1).position(|byte| {
        let closes = byte == quote && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        closes
    })?;
    Some((&text[1..=len], len + 2))
}

/// The length of a value without quotes. Its own round brackets belong to it.
fn bare_len(text: &str) -> usize {
    let mut depth = 0_usize;
    let ends = |c| {
        match c {
            '(' => depth += 1,
            ')' if depth > 0 => depth -= 1,
            ',' | ':' | ')' | '[' | ']' | '{' | '}' => return depth == 0,
            _ => {}
        }
        false
    };
    text.find(ends).unwrap_or(text.len())
}
