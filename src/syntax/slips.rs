//! Code that is right Rhai, and is usually not what was meant. It keeps its meaning, with a
//! warning.

use super::lexer::{KEYWORDS, Token, TokenKind, code_tokens, open_brackets, tokenize};
use super::operators::Prefix;
use super::parser::Parser;
use super::script::Extent;
use super::tree::{Action, Expression, Form, HIDDEN, Part, Statement, Word};
use super::walk::Node;
use std::collections::HashSet;

pub(crate) struct Slip {
    pub(crate) message: String,
    pub(crate) at: Extent,
}

/// The comments that look like Python's `a // b`. `is_known` says whether a name, which is called
/// or not, has a meaning outside this source.
pub(crate) fn divisions(source: &str, is_known: &dyn Fn(&str, bool) -> bool) -> Vec<Slip> {
    if !source.contains("//") {
        return Vec::new();
    }
    let tokens = tokenize(source);
    let names: HashSet<_> = names(source, &tokens).collect();
    let mut slips = Vec::new();
    for line in tokens.chunk_by(|_, next| !next.starts_line) {
        let [code @ .., comment] = line else { continue };
        let Some(text) = comment
            .at
            .of(source)
            .strip_prefix("//")
            .filter(|_| ends_with_number(source, code))
        else {
            continue;
        };
        let is_assignment = text.starts_with('=');
        let divisor = first_value(
            &text[usize::from(is_assignment)..],
            !open_brackets(code).is_empty(),
        );
        // A comment that only repeats the name being assigned is a label.
        let statement = code
            .rsplit(|token| token.kind == TokenKind::Symbol(";"))
            .next()
            .unwrap_or(code);
        let is_label = statement
            .windows(2)
            .any(|pair| pair[0].at.of(source) == divisor && pair[1].kind == TokenKind::Symbol("="));
        let has_meaning = |(name, is_called): (&str, bool)| {
            names.contains(&(name, is_called)) || is_known(name, is_called)
        };
        if !is_label
            && is_arithmetic(divisor)
            && self::names(divisor, &code_tokens(divisor)).all(has_meaning)
        {
            let advice = if is_assignment {
                "n = div(n, d)"
            } else {
                "div(a, b)"
            };
            slips.push(Slip {
                message: format!(
                    "`//` starts a comment, so nothing is divided here; write \
                     {advice}, or put `;` before a real comment"
                ),
                at: comment.at,
            });
        }
    }
    slips
}

/// Each name that is not a field or a method, with whether it is called.
fn names<'a>(source: &'a str, tokens: &[Token]) -> impl Iterator<Item = (&'a str, bool)> {
    let is = |index: usize, symbol| {
        tokens
            .get(index)
            .is_some_and(|token| token.kind == TokenKind::Symbol(symbol))
    };
    (0..tokens.len())
        .filter(move |&index| {
            tokens[index].kind == TokenKind::Name && !is(index.wrapping_sub(1), ".")
        })
        .map(move |index| (tokens[index].at.of(source), is(index + 1, "(")))
}

/// Whether a line of code ends with something that may be a number.
fn ends_with_number(source: &str, code: &[Token]) -> bool {
    let Some((last, before)) = code.split_last() else {
        return false;
    };
    match last.kind {
        TokenKind::Integer | TokenKind::Float | TokenKind::Symbol("]") => true,
        TokenKind::Name => !KEYWORDS.contains(&last.at.of(source)),
        // `print(x) // 43` says what is printed.
        TokenKind::Symbol(")") => open_brackets(before)
            .last()
            .and_then(|opener| before.get(opener.wrapping_sub(1)))
            .is_none_or(|called| called.at.of(source) != "print"),
        _ => false,
    }
}

/// The text up to where an expression that it went on with would end.
fn first_value(text: &str, in_brackets: bool) -> &str {
    let mut depth = 0_usize;
    for token in tokenize(text) {
        match token.kind {
            TokenKind::Symbol("(" | "[") => depth += 1,
            TokenKind::Symbol(")" | "]") if depth > 0 => depth -= 1,
            TokenKind::Symbol(",") if depth > 0 || !in_brackets => {}
            TokenKind::Symbol(")" | "]" | "}" | "{" | ";" | ",") | TokenKind::Comment => {
                return text[..token.at.start].trim();
            }
            _ => {}
        }
    }
    text.trim()
}

fn is_arithmetic(text: &str) -> bool {
    let mut parser = Parser::new(text);
    let may_be_number = |expression: &Expression| {
        let form = &expression.leftmost().ungrouped().leftmost().form;
        let is_range = expression
            .last_operator()
            .is_some_and(|operator| operator.symbol().starts_with(".."));
        !is_range
            && matches!(
                form,
                Form::Integer(_)
                    | Form::Float(_)
                    | Form::Variable(..)
                    | Form::Call(_)
                    | Form::Prefixed(Prefix::Minus, _)
            )
    };
    parser
        .expression()
        .is_ok_and(|expression| parser.is_at_end() && may_be_number(&expression))
}

/// Where two names stand for an item and its position, their place, if the body seems to take them
/// for the two halves of a pair: it uses the second, and never indexes the first or passes it on.
pub(crate) fn pair_taken_apart(names: &[Word], body: &[Statement]) -> Option<Extent> {
    let [item, position] = names else { return None };
    if item.text.starts_with(HIDDEN) {
        return None;
    }
    let mut uses_of_position = 0;
    let mut uses_of_item = 0;
    let mut uses_as_number = 0;
    for statement in body {
        Node::Statement(statement).walk(&mut |node| {
            if let Node::Expression(Expression {
                form: Form::Variable(name, _),
                ..
            }) = node
            {
                uses_of_position += usize::from(*name == position.text);
                uses_of_item += usize::from(*name == item.text);
            }
            let is_item = |operand: &&&Expression| operand.name() == Some(&item.text);
            uses_as_number += numeric_operands(node).iter().filter(is_item).count();
            true
        });
    }
    (uses_of_position > 0 && uses_of_item == uses_as_number).then_some(Extent {
        start: item.at.start,
        end: position.at.end,
    })
}

/// The parts of a node that it treats as numbers.
fn numeric_operands(node: Node<'_>) -> Vec<&Expression> {
    let form = match node {
        Node::Statement(Statement {
            action: Action::Assign(assign),
            ..
        }) if assign.operator.symbol() != "=" => return vec![&assign.value],
        Node::Statement(_) => return Vec::new(),
        Node::Expression(expression) => &expression.form,
    };
    match form {
        Form::Prefixed(_, operand) => vec![operand],
        Form::Power(power) => vec![&power.base, &power.exponent],
        Form::Chain(first, links) => {
            let operands: Vec<&Expression> = std::iter::once(&**first)
                .chain(links.iter().map(|link| &link.right))
                .collect();
            let is_about_arrays = operands
                .iter()
                .any(|operand| matches!(operand.form, Form::Array(_) | Form::Quoted(_)))
                || links
                    .iter()
                    .any(|link| link.operator.symbol().ends_with("in"));
            if is_about_arrays {
                Vec::new()
            } else {
                operands
            }
        }
        Form::Accessed(_, accesses) => accesses
            .iter()
            .filter(|access| matches!(access.part, Part::Index(_)))
            .flat_map(|access| access.part.arguments())
            .collect(),
        _ => Vec::new(),
    }
}
