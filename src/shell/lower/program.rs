//! The top level of a script.

use super::lowerer::{Lowerer, Piece, Surroundings};
use crate::commands::Calling;
use crate::syntax::tree::{Action, Expression, Form, Statement};
use crate::syntax::{Extent, Resolved, SyntaxError};

/// Statements that Rhai runs in one go.
#[derive(Default)]
pub(in crate::shell) struct Passage<'a> {
    pub(in crate::shell) pieces: Vec<Piece<'a>>,
    /// The name and the file of each top-level `import "file" as name`.
    pub(in crate::shell) imports: Vec<(&'a str, &'a str)>,
    /// If it ends in `run(path)`, where that is. Its value is then the path.
    pub(in crate::shell) run: Option<Extent>,
}

/// A script as one passage, and one more after each `run(path)`. Only the shell can run a script in
/// the scope of another, so it does that between two passages.
pub(in crate::shell) fn lower<'a>(
    tree: &'a Resolved,
    surroundings: &'a Surroundings<'a>,
) -> Result<Vec<Passage<'a>>, SyntaxError> {
    let mut lowerer = Lowerer {
        tree,
        surroundings,
        out: Vec::new(),
    };
    let mut passages = Vec::new();
    let mut imports = Vec::new();
    lowerer.declare_own(&tree.program.own);
    let statements = &tree.program.body;
    for (index, statement) in statements.iter().enumerate() {
        imports.extend(named_import(statement));
        if let Some((path, run)) = lowerer.script_to_run(statement) {
            lowerer.put("(", run);
            lowerer.expression(path)?;
            lowerer.add(")");
            let pieces = std::mem::take(&mut lowerer.out);
            passages.push(Passage {
                pieces,
                imports: std::mem::take(&mut imports),
                run: Some(run),
            });
        } else {
            lowerer.listed_statement(statement, index + 1 == statements.len())?;
        }
    }
    passages.push(Passage {
        pieces: lowerer.out,
        imports,
        run: None,
    });
    Ok(passages)
}

/// The name and the file, if this is `import "file" as name`.
fn named_import(statement: &Statement) -> Option<(&str, &str)> {
    match &statement.action {
        Action::Import {
            file:
                Expression {
                    form: Form::Quoted(file),
                    ..
                },
            alias: Some(alias),
        } => Some((&alias.text, file.trim_matches('"'))),
        _ => None,
    }
}

impl<'a> Lowerer<'a> {
    /// The path and the place of the whole call, if this is `run(path)`.
    fn script_to_run(&self, statement: &'a Statement) -> Option<(&'a Expression, Extent)> {
        let Action::Evaluate(Expression {
            form: Form::Call(call),
            ..
        }) = &statement.action
        else {
            return None;
        };
        match &call.arguments[..] {
            [path] if self.calling(call) == Calling::RunsScript => Some((path, call.whole)),
            _ => None,
        }
    }
}
