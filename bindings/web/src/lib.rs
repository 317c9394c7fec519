//! The shell as WebAssembly. The script puts a request where [`reserve`] says and calls [`serve`].
//! Requests, events and answers are JSON, whose shapes are in `page/types.d.ts`.

#![warn(clippy::undocumented_unsafe_blocks)]

mod files;
mod host;
mod script;

use host::Page;
use numsg::Session;
use numsg::shell::{CountingAllocator, Document, Ending, Shell};
use serde_json::{Value, json};
use std::cell::RefCell;
use std::rc::Rc;

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

thread_local! {
    static REQUEST: RefCell<Vec<u8>> = RefCell::default();
    static PAGE: Rc<Page> = Rc::default();
    static SHELL: RefCell<Shell> = {
        let session = Session::new();
        session.context().set_lookout(|| PAGE.with(|page| page.look()));
        RefCell::new(Shell::new(session, PAGE.with(Rc::clone)))
    };
}

/// Room for a request of so many bytes.
#[unsafe(no_mangle)]
pub extern "C" fn reserve(len: usize) -> *mut u8 {
    REQUEST.with_borrow_mut(|request| {
        *request = vec![0; len];
        request.as_mut_ptr()
    })
}

/// Carries out the request. The last event is its answer.
#[unsafe(no_mangle)]
pub extern "C" fn serve() {
    let request: Value = serde_json::from_slice(&REQUEST.take()).expect("a request is JSON");
    let answer = SHELL.with_borrow_mut(|shell| answer(shell, &request));
    script::emit(&json!({"kind": "answer", "answer": answer}));
}

fn answer(shell: &mut Shell, request: &Value) -> Value {
    let text = request["text"].as_str().unwrap_or_default();
    match request["ask"].as_str().unwrap_or_default() {
        "about" => json!({"style": Document::HTML_STYLE, "lessons": shell.lessons()}),
        "run" => {
            let ending = match shell.eval(text) {
                Ending::Done => "done",
                Ending::Stopped => "stopped",
                Ending::Exited(_) => "exited",
                Ending::Failed | Ending::Unreadable => "failed",
            };
            json!({"ending": ending, "history": shell.history()})
        }
        "isComplete" => shell.is_complete(text).into(),
        "forms" => shell.forms_at(text).into(),
        "highlight" => {
            let phrases = shell.highlight(text).into_iter();
            let pair = |phrase: numsg::shell::Phrase| {
                json!([format!("{:?}", phrase.style).to_lowercase(), phrase.text])
            };
            phrases.map(pair).collect()
        }
        "complete" => {
            let found = shell.complete(text);
            let candidates: Vec<Value> = (found.candidates.iter())
                .map(|one| json!({"text": one.text, "label": one.label}))
                .collect();
            json!({"replaced": text[found.start..], "candidates": candidates})
        }
        "addFile" => {
            let bytes = request["bytes"].as_u64().unwrap_or_default();
            PAGE.with(|page| page.files.add(text.as_ref(), bytes));
            Value::Null
        }
        other => panic!("there is no request {other:?}"),
    }
}
