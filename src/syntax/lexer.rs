//! Cuts source into tokens. It never fails, so the prompt can colour and complete what is half
//! typed.

use super::script::Extent;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum TokenKind {
    Name,
    Integer,
    Float,
    /// A string or a character, in the quotes that Rhai knows.
    Text,
    /// A string in curly quotes.
    CurlyText,
    /// Part of a string in backticks. It may start at a `}` and may end at a `${`.
    Template {
        resumes: bool,
        suspends: bool,
    },
    /// Punctuation, in the spelling that the parser expects.
    Symbol(&'static str),
    Comment,
    /// A string or a comment that the input ends in the middle of.
    Unclosed,
    /// A character that means nothing here.
    Stray,
    End,
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub(crate) kind: TokenKind,
    pub(crate) at: Extent,
    pub(crate) starts_line: bool,
}

/// The symbols. One that starts another comes after it, so that the longer is found first.
const SYMBOLS: &[&str] = &[
    "..=", "**=", "<<=", ">>=", "#{", "..", "::", "=>", "==", "!=", "<=", ">=", "&&", "||", "??",
    "?.", "?[", "**", "<<", ">>", "+=", "-=", "*=", "/=", "%=", "^=", "&=", "|=", "->", "++", "<>",
    "(", ")", "[", "]", "{", "}", ",", ";", ":", ".", "+", "-", "*", "/", "%", "^", "&", "|", "!",
    "<", ">", "=", "?", "⟨", "⟩",
];

/// What GAP users type and what typeset text gives, with the symbol that each stands for.
const SPELLINGS: &[(&str, &str)] = &[
    (":=", "="),
    ("≔", "="),
    ("−", "-"),
    ("–", "-"),
    ("‐", "-"),
    ("‑", "-"),
    ("×", "*"),
    ("·", "*"),
    ("⋅", "*"),
    ("∗", "*"),
    ("÷", "/"),
    ("≤", "<="),
    ("≥", ">="),
    ("≠", "!="),
    ("ˆ", "^"),
    ("∈", "in"),
    ("∉", "!in"),
    ("\u{2329}", "⟨"),
    ("\u{232a}", "⟩"),
    ("\u{3008}", "⟨"),
    ("\u{3009}", "⟩"),
];

pub(crate) const KEYWORDS: &[&str] = &[
    "let", "const", "if", "else", "switch", "while", "loop", "do", "until", "for", "in", "break",
    "continue", "return", "throw", "try", "catch", "fn", "private", "import", "export", "as",
    "true", "false", "this",
];

fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{2060}' | '\u{ad}')
}

pub(crate) fn is_name_part(c: char) -> bool {
    c == '_' || c.is_ascii_digit() || (c.is_alphabetic() && !matches!(c, 'ˆ' | 'ﬀ'..='ﬆ'))
}

fn length_while(text: &str, keep: impl Fn(char) -> bool) -> usize {
    text.find(|c| !keep(c)).unwrap_or(text.len())
}

fn number(text: &str) -> (TokenKind, usize) {
    let digits =
        |from: usize| from + length_while(&text[from..], |c| c.is_ascii_digit() || c == '_');
    if matches!(
        text.as_bytes(),
        [b'0', b'x' | b'X' | b'o' | b'O' | b'b' | b'B', ..]
    ) {
        return (
            TokenKind::Integer,
            length_while(text, |c| c.is_ascii_alphanumeric() || c == '_'),
        );
    }
    let mut kind = TokenKind::Integer;
    let mut end = digits(0);
    if text[end..]
        .strip_prefix('.')
        .is_some_and(|rest| !rest.starts_with(|c: char| c == '.' || c == '_' || c.is_alphabetic()))
    {
        kind = TokenKind::Float;
        end = digits(end + 1);
    }
    match text.as_bytes()[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => (TokenKind::Float, digits(end + 1)),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => (TokenKind::Float, digits(end + 2)),
        _ => (kind, end),
    }
}

/// A string that ends on its line at one of `closers`.
fn quoted(text: &str, closers: &[char], kind: TokenKind) -> (TokenKind, usize) {
    let mut chars = text.char_indices().skip(1).peekable();
    while let Some((at, c)) = chars.next() {
        match c {
            '\\' => drop(chars.next()),
            '\n' => return (TokenKind::Unclosed, at),
            '"' if kind == TokenKind::Text
                && closers == ['"']
                && chars.next_if(|next| next.1 == '"').is_some() => {}
            _ if closers.contains(&c) => return (kind, at + c.len_utf8()),
            _ => {}
        }
    }
    (TokenKind::Unclosed, text.len())
}

fn template(text: &str) -> (TokenKind, usize) {
    let resumes = text.starts_with('}');
    let bytes = text.as_bytes();
    let mut at = 1;
    loop {
        at += match bytes[at..] {
            [] => return (TokenKind::Unclosed, at),
            [b'`', b'`', ..] => 2,
            [b'\\', b'$', b'{', ..] => 3,
            [b'`', ..] => {
                return (
                    TokenKind::Template {
                        resumes,
                        suspends: false,
                    },
                    at + 1,
                );
            }
            [b'$', b'{', ..] => {
                return (
                    TokenKind::Template {
                        resumes,
                        suspends: true,
                    },
                    at + 2,
                );
            }
            _ => 1,
        };
    }
}

fn block_comment(text: &str) -> (TokenKind, usize) {
    let bytes = text.as_bytes();
    let mut at = 2;
    let mut depth = 1;
    while depth > 0 {
        match bytes[at..] {
            [] => return (TokenKind::Unclosed, at),
            [b'/', b'*', ..] => (at, depth) = (at + 2, depth + 1),
            [b'*', b'/', ..] => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    (TokenKind::Comment, at)
}

/// The token at the start of `text`, and its length. `in_template` says that a `}` goes back into a
/// string.
fn next(text: &str, first: char, in_template: bool) -> (TokenKind, usize) {
    let line = || (TokenKind::Comment, length_while(text, |c| c != '\n'));
    match first {
        '0'..='9' => number(text),
        '"' | '\'' => quoted(text, &[first], TokenKind::Text),
        '“' | '”' | '„' => quoted(text, &['”', '“', '"'], TokenKind::CurlyText),
        '‘' | '’' => quoted(text, &['’', '\''], TokenKind::CurlyText),
        '`' => template(text),
        '}' if in_template => template(text),
        '/' if text.starts_with("//") => line(),
        '/' if text.starts_with("/*") => block_comment(text),
        '#' if !text.starts_with("#{") => {
            let hashes = length_while(text, |c| c == '#');
            let raw = text[hashes..]
                .strip_prefix('"')
                .and_then(|rest| rest.find(&format!("\"{}", &text[..hashes])));
            raw.map_or_else(line, |len| (TokenKind::Text, len + 2 * hashes + 2))
        }
        '!' if text
            .strip_prefix("!in")
            .is_some_and(|rest| !rest.starts_with(is_name_part)) =>
        {
            (TokenKind::Symbol("!in"), 3)
        }
        _ if is_name_part(first) => match &text[..length_while(text, is_name_part)] {
            "in" => (TokenKind::Symbol("in"), 2),
            name => (TokenKind::Name, name.len()),
        },
        _ => {
            let mut spellings = SPELLINGS
                .iter()
                .copied()
                .chain(SYMBOLS.iter().map(|&symbol| (symbol, symbol)));
            let found = spellings.find(|(spelling, _)| {
                spelling.as_bytes()[0] == text.as_bytes()[0] && text.starts_with(spelling)
            });
            found.map_or(
                (TokenKind::Stray, first.len_utf8()),
                |(spelling, symbol)| (TokenKind::Symbol(symbol), spelling.len()),
            )
        }
    }
}

/// All the tokens, comments included, and then `End`.
pub(crate) fn tokenize(source: &str) -> Vec<Token> {
    // For each open brace, whether it is the `${` of a string.
    let mut tokens: Vec<Token> = Vec::new();
    let mut braces: Vec<bool> = Vec::new();
    let mut at = 0;
    let mut starts_line = true;
    loop {
        let space = length_while(&source[at..], is_space);
        starts_line |= source[at..at + space].contains('\n');
        at += space;
        let Some(first) = source[at..].chars().next() else {
            break;
        };
        let (kind, len) = match first {
            // The prompt's sign, in a line that was copied with it, starts a statement.
            '»' if starts_line => (TokenKind::Symbol(";"), first.len_utf8()),
            _ => next(&source[at..], first, braces.last() == Some(&true)),
        };
        if matches!(
            kind,
            TokenKind::Symbol("}") | TokenKind::Template { resumes: true, .. }
        ) {
            braces.pop();
        }
        if matches!(
            kind,
            TokenKind::Symbol("{" | "#{") | TokenKind::Template { suspends: true, .. }
        ) {
            braces.push(!matches!(kind, TokenKind::Symbol(_)));
        }
        tokens.push(Token {
            kind,
            at: Extent {
                start: at,
                end: at + len,
            },
            starts_line,
        });
        starts_line &= kind == TokenKind::Comment;
        at += len;
    }
    let end = source.trim_end().len();
    tokens.push(Token {
        kind: TokenKind::End,
        at: Extent { start: end, end },
        starts_line: true,
    });
    tokens
}

/// The tokens that the parser reads: all but the comments.
pub(crate) fn code_tokens(source: &str) -> Vec<Token> {
    let mut tokens = tokenize(source);
    tokens.retain(|token| token.kind != TokenKind::Comment);
    tokens
}

/// The positions in `tokens` of the brackets that are still open at their end, outermost first.
pub(crate) fn open_brackets(tokens: &[Token]) -> Vec<usize> {
    let mut open = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        if matches!(
            token.kind,
            TokenKind::Symbol(")" | "]" | "}" | "⟩") | TokenKind::Template { resumes: true, .. }
        ) && open.pop().is_none()
        {
            return Vec::new();
        }
        if matches!(
            token.kind,
            TokenKind::Symbol("(" | "[" | "?[" | "{" | "#{" | "⟨")
                | TokenKind::Template { suspends: true, .. }
        ) {
            open.push(index);
        }
    }
    open
}

/// Whether the input stops in the middle of something.
pub(crate) fn is_unfinished(input: &str) -> bool {
    let tokens = code_tokens(input);
    let [before @ .., last, _] = &tokens[..] else {
        return false;
    };
    match last.kind {
        // A string in quotes cannot go on past its line.
        TokenKind::Unclosed => !last
            .at
            .of(input)
            .starts_with(['"', '\'', '“', '”', '‘', '’']),
        _ if before.iter().any(|token| token.kind == TokenKind::Unclosed) => false,
        TokenKind::Symbol("+" | "-" | "*" | "/" | "^" | "=" | "==" | "&&" | "||")
            if !before.is_empty() && !input.ends_with('\n') =>
        {
            true
        }
        _ => !open_brackets(&tokens).is_empty(),
    }
}

/// Whether nothing but a prompt sign stands before a token on its line.
pub(crate) fn starts_line(source: &str, token: Extent) -> bool {
    let before = source[..token.start].trim_end_matches(|c| c == '»' || (is_space(c) && c != '\n'));
    before.is_empty() || before.ends_with('\n')
}
