//! Cutting a program's source into the few kinds of token that matter for finding a board or a
//! graph in it.
//!
//! The common languages agree well enough on brackets, quotes and comments, so there is no need to
//! know which one it is.

use crate::formats::input::NumberedLine;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TokenKind {
    /// `[`, `{` or `(`
    Open,
    Close,
    Comma,
    /// A name or a number.
    Word,
    /// Text in quotes.
    Quoted,
    Other,
}

#[derive(Clone, Copy)]
pub(super) struct SourceToken<'a> {
    pub kind: TokenKind,
    /// The token as it is written, and the line on which it starts.
    pub written: NumberedLine<'a>,
    /// Where it starts in the source, in bytes.
    pub start: usize,
}

impl<'a> SourceToken<'a> {
    pub fn end(self) -> usize {
        self.start + self.written.text.len()
    }

    /// What is between the quotes of a [`TokenKind::Quoted`].
    pub fn unquoted(self) -> NumberedLine<'a> {
        let text = self.written.text;
        let quote = opening_quote(text).unwrap_or_default();
        self.written
            .with_text(&text[quote.len()..text.len() - quote.len()])
    }
}

/// The tokens of a source, without its comments. Clone it to look ahead.
#[derive(Clone)]
pub(super) struct SourceTokens<'a> {
    pub source: &'a str,
    position: usize,
    line: usize,
}

impl<'a> SourceTokens<'a> {
    pub fn new(source: &'a str) -> Self {
        Self {
            source,
            position: 0,
            line: 1,
        }
    }

    /// Takes the next token only if it is of this kind.
    pub fn next_if(&mut self, kind: TokenKind) -> Option<SourceToken<'a>> {
        let mut ahead = self.clone();
        let token = ahead.next().filter(|token| token.kind == kind)?;
        *self = ahead;
        Some(token)
    }

    fn advance(&mut self, length: usize) {
        let bytes = self.source.as_bytes();
        for index in self.position..self.position + length {
            // Old Macs end a line with `\r` alone.
            let is_lone_return = bytes[index] == b'\r' && bytes.get(index + 1) != Some(&b'\n');
            if bytes[index] == b'\n' || is_lone_return {
                self.line += 1;
            }
        }
        self.position += length;
    }
}

impl<'a> Iterator for SourceTokens<'a> {
    type Item = SourceToken<'a>;

    fn next(&mut self) -> Option<Self::Item> {
        while let Some(length) = ignored_length(&self.source[self.position..]) {
            self.advance(length);
        }
        let rest = &self.source[self.position..];
        let first = rest.chars().next()?;
        let (kind, length) = match first {
            '[' | '{' | '(' => (TokenKind::Open, 1),
            ']' | '}' | ')' => (TokenKind::Close, 1),
            ',' => (TokenKind::Comma, 1),
            // Otherwise each escaped quote of an unclosed string would search the line again.
            '\\' if rest[1..].starts_with(['"', '\'']) => (TokenKind::Other, 2),
            _ if is_in_word(first) => (TokenKind::Word, word_length(rest)),
            _ => match quoted_length(rest) {
                Some(length) => (TokenKind::Quoted, length),
                None => (TokenKind::Other, first.len_utf8()),
            },
        };
        let token = SourceToken {
            kind,
            written: NumberedLine {
                number: self.line,
                text: &rest[..length],
            },
            start: self.position,
        };
        self.advance(length);
        Some(token)
    }
}

/// A word may be `-1.5`, `np.inf` or `vec!`.
fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || "_.-+!".contains(letter)
}

/// The length of the word that `text` starts with. Python's `n//2` is one word, and has no comment.
fn word_length(text: &str) -> usize {
    let mut rest = text.trim_start_matches(is_in_word);
    while let Some(divisor) = rest.strip_prefix("//")
        && divisor.starts_with(char::is_alphanumeric)
    {
        rest = divisor.trim_start_matches(is_in_word);
    }
    text.len() - rest.len()
}

/// The length of the white space or the comment that `text` starts with, if it does.
fn ignored_length(text: &str) -> Option<usize> {
    // A program that is copied from a web page may still have its code fences.
    let length = if ["#", "//", "```"]
        .iter()
        .any(|start| text.starts_with(start))
    {
        text.find(['\n', '\r']).unwrap_or(text.len())
    } else if text.starts_with("/*") {
        text.find("*/").map_or(text.len(), |end| end + "*/".len())
    } else {
        text.len() - text.trim_start().len()
    };
    (length > 0).then_some(length)
}

fn opening_quote(text: &str) -> Option<&'static str> {
    ["\"\"\"", "'''", "`", "\"", "'"]
        .into_iter()
        .find(|quote| text.starts_with(quote))
}

/// The length of the string that `text` starts with, if it does. That includes its quotes.
fn quoted_length(text: &str) -> Option<usize> {
    let quote = opening_quote(text)?;
    let is_one_line = matches!(quote, "\"" | "'");
    let bytes = text.as_bytes();
    let mut index = quote.len();
    while index < bytes.len() {
        if bytes[index..].starts_with(quote.as_bytes()) {
            return Some(index + quote.len());
        }
        match bytes[index] {
            b'\n' | b'\r' if is_one_line => return None,
            b'\\' if is_one_line => index += 2,
            _ => index += 1,
        }
    }
    None
}
