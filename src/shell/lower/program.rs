//! The top level of a script.

use super::lowerer::{Lowerer, Piece, Surroundings};
use crate::commands::{Calling, Traits};
use crate::syntax::lexer::starts_line;
use crate::syntax::tree::{Action, Expression, Form, Statement};
use crate::syntax::{Extent, Resolved, SyntaxError};
use crate::values::text::quoted;
use std::collections::HashMap;

/// Statements that Rhai runs in one go.
#[derive(Default)]
pub(in crate::shell) struct Passage<'a> {
    pub(in crate::shell) pieces: Vec<Piece<'a>>,
    /// If it ends in `run(path)` or `load_session(path)`, which and where. Its value is then the
    /// path.
    pub(in crate::shell) interlude: Option<(Calling, Extent)>,
}

pub(in crate::shell) struct Lowered<'a> {
    /// One, and one more after each `run(path)`. Only the shell can run a script in the scope of
    /// another, so it does that between two passages.
    pub(in crate::shell) passages: Vec<Passage<'a>>,
    /// The traits of each function, by the place that its opening brace stands for.
    pub(in crate::shell) traits: HashMap<usize, Traits>,
}

pub(in crate::shell) fn lower<'a>(
    tree: &'a Resolved,
    surroundings: &'a Surroundings<'a>,
) -> Result<Lowered<'a>, SyntaxError> {
    let mut lowerer = Lowerer::new(tree, surroundings);
    lowerer.survey_functions();
    let mut passages = Vec::new();
    lowerer.declare_own(&tree.program.own);
    let statements = &tree.program.body;
    for (index, statement) in statements.iter().enumerate() {
        let next = statements.get(index + 1);
        if let Some((path, calling, at)) = lowerer.interlude(statement) {
            lowerer.has_run_script = true;
            lowerer.put("(", at);
            lowerer.expression(path)?;
            lowerer.add(")");
            passages.push(Passage {
                pieces: std::mem::take(&mut lowerer.out),
                interlude: Some((calling, at)),
            });
        } else if next.is_some_and(|next| lowerer.is_shown(statement, next)) {
            lowerer.put(format!("__answer({}, {{", statement.at.start), statement.at);
            lowerer.statement(statement)?;
            lowerer.add("});");
        } else {
            lowerer.listed_statement(statement, next.is_none())?;
        }
        if let Action::Import {
            alias: Some(alias), ..
        } = &statement.action
        {
            lowerer.add(format!("__imported({});", quoted(&alias.text)));
        }
    }
    passages.push(Passage {
        pieces: lowerer.out,
        interlude: None,
    });
    Ok(Lowered {
        passages,
        traits: lowerer.traits,
    })
}

impl<'a> Lowerer<'a> {
    /// Whether a statement has a value and ends a line of a paste.
    fn is_shown(&self, statement: &Statement, next: &Statement) -> bool {
        self.surroundings.shows_lines
            && matches!(statement.action, Action::Evaluate(_) | Action::Help(_))
            && starts_line(&self.surroundings.script.text, next.at)
    }

    /// The path, the kind and the place of the whole call, if the shell must carry this out.
    fn interlude(&self, statement: &'a Statement) -> Option<(&'a Expression, Calling, Extent)> {
        let Action::Evaluate(Expression {
            form: Form::Call(call),
            ..
        }) = &statement.action
        else {
            return None;
        };
        match &call.arguments[..] {
            [path] if self.calling(call).is_interlude() => {
                Some((path, self.calling(call), call.whole))
            }
            _ => None,
        }
    }
}
