//! The output so far, and what is known of the names around it.

use crate::commands::{Catalogue, Site, State, Traits};
use crate::shell::workspace::Workspace;
use crate::syntax::tree::Word;
use crate::syntax::{Arities, Extent, Resolved, Script, SyntaxError};
use rhai::{Dynamic, FnPtr};
use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// Some tokens of output, and the part of the source that they stand for.
pub(in crate::shell) struct Piece<'a> {
    pub(in crate::shell) text: Cow<'a, str>,
    pub(in crate::shell) at: Extent,
}

/// What lowering needs to know of the shell that will run the output.
pub(in crate::shell) struct Surroundings<'a> {
    pub(in crate::shell) state: &'a State,
    pub(in crate::shell) script: &'a Rc<Script>,
    /// What earlier inputs have left.
    pub(in crate::shell) workspace: &'a Workspace,
    /// Whether Rhai or numsg has a function of this name for so many arguments.
    pub(in crate::shell) has_builtin: &'a dyn Fn(&str, usize) -> bool,
    /// Whether each line's value is shown, as if the lines were typed one by one.
    pub(in crate::shell) shows_lines: bool,
}

pub(super) type Written = Result<(), SyntaxError>;

pub(super) struct Lowerer<'a> {
    pub(super) tree: &'a Resolved,
    pub(super) surroundings: &'a Surroundings<'a>,
    pub(super) out: Vec<Piece<'a>>,
    /// The traits of each function so far, by the place that its opening brace stands for.
    pub(super) traits: HashMap<usize, Traits>,
    /// The `fn`s of this script and of earlier inputs.
    functions: Arities,
    /// The names that any closure of the script captures.
    pub(super) captured: HashSet<&'a str>,
    /// The parameters of the functions that are being written, outermost first.
    pub(super) parameters: Vec<&'a str>,
    /// How many functions are being written.
    pub(super) depth: usize,
    /// The names whose new values are being written, each with whether this is inside a closure in
    /// that value.
    pub(super) naming: Vec<(&'a str, bool)>,
    /// Where the fields start that may be missing with no warning.
    pub(super) optional_fields: HashSet<usize>,
    /// Where the names start of the calls that try a variable first.
    pub(super) variable_calls: HashSet<usize>,
    /// Whether this is a second copy of some source, which gives no warnings.
    pub(super) is_repeating: bool,
    /// Whether a `run` has come before, whose script may have captured any variable.
    pub(super) has_run_script: bool,
}

impl<'a> Lowerer<'a> {
    pub(super) fn new(tree: &'a Resolved, surroundings: &'a Surroundings<'a>) -> Self {
        let mut functions = tree.functions.clone();
        for (name, arity) in surroundings.workspace.function_arities() {
            functions.entry(name.into()).or_default().push(arity);
        }
        Self {
            tree,
            surroundings,
            out: Vec::new(),
            traits: HashMap::new(),
            functions,
            captured: HashSet::new(),
            parameters: Vec::new(),
            depth: 0,
            naming: Vec::new(),
            optional_fields: HashSet::new(),
            variable_calls: HashSet::new(),
            is_repeating: false,
            has_run_script: false,
        }
    }

    pub(super) fn put(&mut self, text: impl Into<Cow<'a, str>>, at: Extent) {
        self.out.push(Piece {
            text: text.into(),
            at,
        });
    }

    /// Writes punctuation, which takes the place of the piece before it.
    pub(super) fn add(&mut self, text: impl Into<Cow<'a, str>>) {
        let at = self.out.last().map(|piece| piece.at).unwrap_or_default();
        self.put(text, at);
    }

    pub(super) fn word(&mut self, word: &'a Word) {
        self.put(&*word.text, word.at);
    }

    pub(super) fn words(&mut self, words: &'a [Word], separator: &'static str) {
        for (index, word) in words.iter().enumerate() {
            if index > 0 {
                self.add(separator);
            }
            self.word(word);
        }
    }

    /// Writes each item, with commas between them.
    pub(super) fn commas<T>(
        &mut self,
        items: &'a [T],
        write: impl Fn(&mut Self, &'a T) -> Written,
    ) -> Written {
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.add(",");
            }
            write(self, item)?;
        }
        Ok(())
    }

    pub(super) fn catalogue(&self) -> &'a Catalogue {
        self.surroundings.state.catalogue
    }

    /// A place that may turn out to need a warning.
    pub(super) fn site(&self, at: Extent) -> Site {
        self.surroundings
            .state
            .warnings
            .site(self.surroundings.script, at)
    }

    pub(super) fn is_user_function(&self, name: &str) -> bool {
        self.functions.contains_key(name)
    }

    pub(super) fn has_user_function(&self, name: &str, arity: usize) -> bool {
        self.functions
            .get(name)
            .is_some_and(|arities| arities.contains(&arity))
    }

    /// Whether this is the name of a command, and of no `fn`.
    pub(super) fn is_only_command(&self, name: &str) -> bool {
        self.catalogue().has(name) && !self.is_user_function(name)
    }

    /// Whether a variable of this name is known to be given a closure.
    pub(super) fn is_closure(&self, name: &str) -> bool {
        self.tree.closures.contains_key(name)
            || self.earlier_value(name).is_some_and(Dynamic::is_fnptr)
    }

    pub(super) fn has_closure(&self, name: &str, arity: usize) -> bool {
        let earlier = self
            .earlier_value(name)
            .and_then(Dynamic::read_lock::<FnPtr>);
        let functions = &self.surroundings.state.functions;
        self.tree
            .closures
            .get(name)
            .is_some_and(|arities| arities.contains(&arity))
            || earlier.is_some_and(|pointer| functions.arity_of_closure(&pointer) == Some(arity))
    }

    /// Whether a variable may be in a cell, because a closure has captured it or a caller has lent
    /// it.
    pub(super) fn may_be_shared(&self, name: &str) -> bool {
        self.has_run_script
            || self.captured.contains(name)
            || self.parameters.contains(&name)
            || self.earlier_value(name).is_some_and(Dynamic::is_shared)
    }

    fn earlier_value(&self, name: &str) -> Option<&'a Dynamic> {
        self.surroundings.workspace.scope.get(name)
    }
}
