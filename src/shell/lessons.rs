//! The tutor. A lesson is a script that calls `say`, `demo` and `exercise`. Those only queue their
//! steps, which are then played up to each exercise in turn, while the student keeps the ordinary prompt.

use super::diagnose::Failure;
use super::dialect::Source;
use super::dialect::lexer::{Kind, code_tokens};
use super::interpreter::{Interpreter, Workspace, read_source};
use super::state::State;
use crate::error::{Result, invalid};
use crate::formats::decode;
use crate::render::{Document, Element, Style};
use crate::values::display;
use crate::values::{self, equal};
use rhai::Dynamic;
use std::collections::VecDeque;
use std::path::Path;
use std::rc::Rc;

const LESSONS: &[&[u8]] = include!(concat!(env!("OUT_DIR"), "/lessons.rs"));

pub(super) struct Exercise {
    pub(super) question: String,
    pub(super) solution: String,
    pub(super) hint: String,
    pub(super) check: Option<String>,
}

pub(super) enum Step {
    Say(String),
    Demo(String),
    Exercise(Exercise),
}

pub(super) enum Request {
    Contents,
    /// A lesson, and its number if it is one of the course.
    Start(Rc<Source>, Option<usize>),
    Add(Step),
    Answer(Dynamic),
    Hint,
    Solution,
}

pub(super) fn numbered(number: usize) -> Result<Request> {
    let lesson = LESSONS
        .get(number.wrapping_sub(1))
        .ok_or_else(|| invalid!("there is no lesson {number}: they go from 1 to {}", LESSONS.len()))?;
    Ok(Request::Start(Source::typed(&decode(lesson)), Some(number)))
}

pub(super) fn from_file(state: &State, path: &Path) -> Result<Request> {
    Ok(Request::Start(read_source(state, path)?, None))
}

/// A lesson's title is the comment on its first line.
fn title(text: &str) -> &str {
    text.lines().next().and_then(|line| line.strip_prefix("//")).unwrap_or_default().trim()
}

struct Lesson {
    number: Option<usize>,
    steps: VecDeque<Step>,
    /// The lesson's own variables, so that nothing the student does can change a solution.
    workspace: Workspace,
    open: Option<Exercise>,
    asked: usize,
}

#[derive(Default)]
pub(super) struct Tutor(Option<Lesson>);

type Played<T = ()> = std::result::Result<T, Failure>;

/// What the tutor works with: the interpreter, and the student's variables.
pub(super) struct Desk<'a> {
    pub(super) interpreter: &'a Interpreter,
    pub(super) student: &'a mut Workspace,
}

impl Desk<'_> {
    fn show(&self, document: impl Into<Document>) -> Played {
        Ok(self.interpreter.state.host().show(&document.into())?)
    }

    /// Shows prose after a lead, which may be empty. Lines are joined, and a blank one starts a paragraph.
    fn say(&self, lead: &str, text: &str) -> Played {
        let mut lead = lead.to_string();
        let paragraph = |part: &str| {
            let text = part.split_whitespace().collect::<Vec<_>>().join(" ");
            [Element::Paragraph { lead: std::mem::take(&mut lead), text, is_indented: false }]
        };
        self.show(text.split("\n\n").map(paragraph).collect::<Vec<_>>().join(&Element::Blank))
    }

    fn demonstrate(&mut self, lesson: &mut Lesson, code: &str) -> Played {
        self.show(Element::Line(vec![Style::Plain.of("» "), Style::Command.of(code.trim())]))?;
        let value = self.interpreter.evaluate(&mut lesson.workspace, &Source::typed(code))?.value;
        if !value.is_unit() {
            self.show(display::shown(&self.interpreter.state.resources, &value, true)?)?;
        }
        lesson.workspace.scope.iter().for_each(|(name, _, value)| self.student.set(name, value));
        self.student.functions.combine(lesson.workspace.functions.clone());
        Ok(())
    }

    fn is_right(&self, lesson: &Lesson, exercise: &Exercise, answer: &Dynamic) -> Played<bool> {
        let mut scratch = lesson.workspace.clone();
        let Some(check) = &exercise.check else {
            let wanted = self.interpreter.evaluate(&mut scratch, &Source::typed(&exercise.solution))?.value;
            return Ok(equal(self.interpreter.state.context(), answer, &wanted)?);
        };
        scratch.set("it", answer.clone());
        // An answer of the wrong kind makes the check fail, and is simply wrong.
        match self.interpreter.evaluate(&mut scratch, &Source::typed(check)) {
            Err(Failure::Stopped) => Err(Failure::Stopped),
            checked => Ok(checked.is_ok_and(|outcome| outcome.value.as_bool() == Ok(true))),
        }
    }
}

impl Lesson {
    fn new(number: Option<usize>) -> Self {
        Self { number, steps: VecDeque::new(), workspace: Workspace::default(), open: None, asked: 0 }
    }
}

impl Tutor {
    pub(super) fn is_teaching(&self) -> bool {
        self.0.is_some()
    }

    /// Acts on what the last input asked for. If it asked nothing, its value may be an answer.
    pub(super) fn respond(&mut self, desk: &mut Desk<'_>, input: &str, value: &Dynamic) -> Played {
        let mut requests: VecDeque<Request> = desk.interpreter.state.lesson_requests.take().into();
        if requests.is_empty()
            && let Some(lesson @ Lesson { open: Some(exercise), .. }) = &self.0
            && !value.is_unit()
        {
            // Working something out is not a wrong answer. Typing a bare value is.
            let is_guess = code_tokens(input).iter().all(|token| {
                matches!(
                    token.kind,
                    Kind::Integer
                        | Kind::Float
                        | Kind::End
                        | Kind::Symbol("[" | "]" | "," | "-" | "/" | ";" | "⟨" | "⟩")
                ) || matches!(&input[token.span.clone()], "true" | "false")
            });
            if is_guess || (!value.is::<values::Page>() && desk.is_right(lesson, exercise, value)?) {
                requests.push_back(Request::Answer(value.clone()));
            }
        }
        let mut started = 0;
        while let Some(request) = requests.pop_front() {
            match request {
                Request::Contents => {
                    desk.say("The course.", "lesson(k) starts any of these.")?;
                    for (number, lesson) in (1..).zip(LESSONS) {
                        let title = desk.interpreter.state.host().screen().prose(title(&decode(lesson)));
                        desk.show(Element::line(Style::Plain, format!("{number:>4}  {title}")))?;
                    }
                    desk.show(Element::Blank)?;
                }
                Request::Start(..) if started > LESSONS.len() * 8 => {
                    return Err(Failure::at("a lesson keeps starting lessons; does it start itself?".into(), None));
                }
                Request::Start(source, number) => {
                    started += 1;
                    let lesson = self.0.insert(Lesson::new(number));
                    desk.say(
                        &number.map_or("Lesson.".into(), |number| format!("Lesson {number}.")),
                        title(&source.text),
                    )?;
                    desk.interpreter.evaluate(&mut lesson.workspace, &source)?;
                    desk.interpreter
                        .state
                        .lesson_requests
                        .take()
                        .into_iter()
                        .rev()
                        .for_each(|request| requests.push_front(request));
                }
                Request::Add(step) => self
                    .0
                    .get_or_insert_with(|| Lesson { workspace: desk.student.clone(), ..Lesson::new(None) })
                    .steps
                    .push_back(step),
                reply => {
                    self.play(desk)?;
                    self.reply(desk, reply)?;
                }
            }
        }
        self.play(desk)
    }

    fn reply(&mut self, desk: &mut Desk<'_>, reply: Request) -> Played {
        let Some((lesson, exercise)) =
            self.0.as_mut().and_then(|lesson| lesson.open.take().map(|exercise| (lesson, exercise)))
        else {
            return Err(Failure::at("no exercise is open; tutorial starts the lessons".into(), None));
        };
        let closed = match reply {
            Request::Answer(answer) => match desk.is_right(lesson, &exercise, &answer) {
                Ok(true) => desk.say("Right.", "").map(|()| true),
                Ok(false) => desk.say("Not yet.", &format!("Hint: {}", exercise.hint)).map(|()| false),
                Err(failure) => Err(failure),
            },
            Request::Solution => desk.demonstrate(lesson, &exercise.solution).map(|()| true),
            _ => desk.say("Hint:", &exercise.hint).map(|()| false),
        };
        lesson.open = (!matches!(closed, Ok(true))).then_some(exercise);
        closed.map(drop)
    }

    /// Plays the steps up to the next exercise.
    fn play(&mut self, desk: &mut Desk<'_>) -> Played {
        let Some(lesson) = self.0.as_mut().filter(|lesson| lesson.open.is_none()) else { return Ok(()) };
        while let Some(step) = lesson.steps.pop_front() {
            desk.show(Element::Blank)?;
            match step {
                Step::Say(text) => desk.say("", &text)?,
                Step::Demo(code) => desk.demonstrate(lesson, &code)?,
                Step::Exercise(exercise) => {
                    lesson.asked += 1;
                    desk.say(&format!("Exercise {}.", lesson.asked), &exercise.question)?;
                    if lesson.asked == 1 {
                        desk.show(Element::line(
                            Style::Faint,
                            "Type the answer, or a command that finds it. hint and solution help.",
                        ))?;
                    }
                    lesson.open = Some(exercise);
                    return Ok(());
                }
            }
        }
        let next = lesson
            .number
            .filter(|&number| number < LESSONS.len())
            .map_or(String::new(), |number| format!(" lesson({}) is next.", number + 1));
        self.0 = None;
        desk.show(vec![Element::Blank, Element::line(Style::Plain, format!("That is the end of the lesson.{next}"))])
    }

    /// Plays the rest with its solutions, where nobody can answer. A solution that fails its own check is an error.
    pub(super) fn finish(&mut self, desk: &mut Desk<'_>) -> Played {
        while let Some(lesson @ Lesson { open: Some(exercise), .. }) = &self.0 {
            let solved =
                desk.interpreter.evaluate(&mut lesson.workspace.clone(), &Source::typed(&exercise.solution))?.value;
            if !desk.is_right(lesson, exercise, &solved)? {
                return Err(Failure::at(
                    format!("the solution `{}` does not pass its own check", exercise.solution),
                    None,
                ));
            }
            self.reply(desk, Request::Solution)?;
            self.play(desk)?;
        }
        Ok(())
    }
}
