//! The lessons, and what commands ask of the tutor.
//!
//! A lesson is a script that calls `say`, `demo` and `exercise`. Those only queue their steps,
//! which the tutor then plays.

use crate::error::{Result, invalid};
use crate::formats::decode;
use crate::syntax::Script;
use rhai::Dynamic;
use std::rc::Rc;

const LESSONS: &[&[u8]] = include!(concat!(env!("OUT_DIR"), "/lessons.rs"));
pub(crate) const LESSON_COUNT: usize = LESSONS.len();

pub(crate) struct Exercise {
    pub(crate) question: String,
    /// Code that finds the answer.
    pub(crate) solution: String,
    pub(crate) hint: String,
    /// Code that says whether the answer `it` is right, where several are.
    pub(crate) check: Option<String>,
}

pub(crate) enum LessonStep {
    Say(String),
    Demo(String),
    Exercise(Exercise),
}

pub(crate) enum TutorRequest {
    Contents,
    /// Start a lesson, which has a number if it is one of the course.
    Start(Rc<Script>, Option<usize>),
    Add(LessonStep),
    Answer(Dynamic),
    Question,
    Hint,
    Solution,
}

/// The request to start a lesson of the course. They are numbered from 1.
pub(super) fn numbered(number: usize) -> Result<TutorRequest> {
    let lesson = LESSONS
        .get(number.wrapping_sub(1))
        .ok_or_else(|| invalid!("there is no lesson {number}: they go from 1 to {LESSON_COUNT}"))?;
    Ok(TutorRequest::Start(
        Script::typed(&decode(lesson)),
        Some(number),
    ))
}

/// A lesson's title, which is the comment on its first line.
pub(crate) fn title(text: &str) -> &str {
    text.lines()
        .next()
        .and_then(|line| line.strip_prefix("//"))
        .unwrap_or_default()
        .trim()
}

/// The titles of the course, in order.
pub(crate) fn titles() -> impl Iterator<Item = String> {
    LESSONS.iter().map(|lesson| title(&decode(lesson)).into())
}
