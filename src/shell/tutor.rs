//! The tutor plays a lesson's steps up to each exercise in turn, while the student keeps the
//! ordinary prompt.

use super::failure::Failure;
use super::interpreter::Interpreter;
use super::workspace::Workspace;
use crate::commands::course::{self, Exercise, LESSON_COUNT, LessonStep, TutorRequest};
use crate::render::{Document, Element, Style};
use crate::syntax::Script;
use crate::syntax::lexer::{TokenKind, code_tokens};
use crate::values::{self, Key, Page, display, equal};
use rhai::Dynamic;
use std::collections::VecDeque;

/// Lessons that start more lessons than this in one input are taken to go in a circle.
const MAX_STARTS: usize = 64;

struct Lesson {
    number: Option<usize>,
    steps: VecDeque<LessonStep>,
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

    /// Shows prose after a lead, which may be empty. Lines are joined, and a blank one starts a
    /// paragraph.
    fn say(&self, lead: &str, text: &str) -> Played {
        let mut lead = lead.to_string();
        let paragraph = |part: &str| {
            let text = part.split_whitespace().collect::<Vec<_>>().join(" ");
            [Element::Paragraph {
                lead: std::mem::take(&mut lead),
                text,
                is_indented: false,
            }]
        };
        self.show(
            text.split("\n\n")
                .map(paragraph)
                .collect::<Vec<_>>()
                .join(&Element::Blank),
        )
    }

    fn ask(&self, lesson: &Lesson, exercise: &Exercise) -> Played {
        self.say(&format!("Exercise {}.", lesson.asked), &exercise.question)
    }

    /// Whether an answer has the same items as the solution, in whatever order.
    fn is_reordered(&self, lesson: &Lesson, exercise: &Exercise, answer: &Dynamic) -> bool {
        let resources = &self.interpreter.state.resources;
        // Whatever has no items, or items with no order, has no order to be wrong about.
        let sorted = |value: &Dynamic| {
            let items = values::array(resources, value, "an answer").ok()?;
            let keys = items
                .iter()
                .map(|item| Key::of(resources, item, "an answer").ok());
            let mut keys: Vec<Key> = keys.collect::<Option<_>>()?;
            keys.sort();
            Some(keys)
        };
        let solve = || {
            self.interpreter.evaluate(
                &mut lesson.workspace.clone(),
                &Script::typed(&exercise.solution),
            )
        };
        values::len(answer).is_some()
            && solve().is_ok_and(|wanted| {
                values::len(&wanted) == values::len(answer)
                    && sorted(&wanted).is_some_and(|wanted| Some(wanted) == sorted(answer))
            })
    }

    fn demonstrate(&mut self, lesson: &mut Lesson, code: &str) -> Played {
        self.show(Element::Line(vec![
            Style::Plain.of("» "),
            Style::Command.of(code.trim()),
        ]))?;
        let value = self
            .interpreter
            .evaluate(&mut lesson.workspace, &Script::typed(code))?;
        if !value.is_unit() {
            self.show(display::shown(
                &self.interpreter.state.resources,
                &value,
                true,
            )?)?;
        }
        lesson
            .workspace
            .scope
            .iter()
            .for_each(|(name, _, value)| self.student.set(name, value));
        self.student
            .functions
            .combine(lesson.workspace.functions.clone());
        Ok(())
    }

    fn is_right(&self, lesson: &Lesson, exercise: &Exercise, answer: &Dynamic) -> Played<bool> {
        let mut scratch = lesson.workspace.clone();
        let Some(check) = &exercise.check else {
            let wanted = self
                .interpreter
                .evaluate(&mut scratch, &Script::typed(&exercise.solution))?;
            return Ok(equal(&self.interpreter.state.resources, answer, &wanted)?);
        };
        scratch.set("it", answer.clone());
        // An answer of the wrong kind makes the check fail, and is simply wrong.
        match self
            .interpreter
            .evaluate(&mut scratch, &Script::typed(check))
        {
            Err(Failure::Stopped) => Err(Failure::Stopped),
            checked => Ok(checked.is_ok_and(|value| value.as_bool() == Ok(true))),
        }
    }
}

impl Lesson {
    fn new(number: Option<usize>) -> Self {
        Self {
            number,
            steps: VecDeque::new(),
            workspace: Workspace::default(),
            open: None,
            asked: 0,
        }
    }
}

impl Tutor {
    pub(super) fn is_teaching(&self) -> bool {
        self.0.is_some()
    }

    /// Acts on what the last input asked for. If it asked nothing, its value may be an answer.
    pub(super) fn respond(&mut self, desk: &mut Desk<'_>, input: &str, value: &Dynamic) -> Played {
        let mut requests: VecDeque<TutorRequest> =
            desk.interpreter.state.tutor_requests.take().into();
        if requests.is_empty()
            && let Some(
                lesson @ Lesson {
                    open: Some(exercise),
                    ..
                },
            ) = &self.0
            && !value.is_unit()
        {
            // Working something out is not a wrong answer. Typing a bare value is.
            let is_guess = code_tokens(input).iter().all(|token| {
                matches!(
                    token.kind,
                    TokenKind::Integer
                        | TokenKind::Float
                        | TokenKind::End
                        | TokenKind::Symbol("[" | "]" | "," | "-" | "/" | ";" | "⟨" | "⟩")
                ) || matches!(token.at.of(input), "true" | "false")
            });
            if is_guess
                || (!value.is::<Page>() && desk.is_right(lesson, exercise, value)?)
                || desk.is_reordered(lesson, exercise, value)
            {
                requests.push_back(TutorRequest::Answer(value.clone()));
            }
        }
        let mut started = 0;
        while let Some(request) = requests.pop_front() {
            match request {
                TutorRequest::Contents => {
                    desk.say("The course.", "lesson(k) starts any of these.")?;
                    for (number, title) in (1..).zip(course::titles()) {
                        let title = desk.interpreter.state.host().screen().prose(&title);
                        desk.show(Element::line(Style::Plain, format!("{number:>4}  {title}")))?;
                    }
                    desk.show(Element::Blank)?;
                }
                TutorRequest::Start(..) if started > MAX_STARTS => {
                    return Err(Failure::at(
                        "a lesson keeps starting lessons; does it start itself?",
                        None,
                    ));
                }
                TutorRequest::Start(source, number) => {
                    started += 1;
                    let lesson = self.0.insert(Lesson::new(number));
                    desk.say(
                        &number.map_or("Lesson.".into(), |number| format!("Lesson {number}.")),
                        course::title(&source.text),
                    )?;
                    drop(desk.interpreter.evaluate(&mut lesson.workspace, &source)?);
                    desk.interpreter
                        .state
                        .tutor_requests
                        .take()
                        .into_iter()
                        .rev()
                        .for_each(|request| requests.push_front(request));
                }
                TutorRequest::Add(step) => self
                    .0
                    .get_or_insert_with(|| Lesson {
                        workspace: desk.student.clone(),
                        ..Lesson::new(None)
                    })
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

    fn reply(&mut self, desk: &mut Desk<'_>, reply: TutorRequest) -> Played {
        let Some((lesson, exercise)) = self
            .0
            .as_mut()
            .and_then(|lesson| lesson.open.take().map(|exercise| (lesson, exercise)))
        else {
            return Err(Failure::at(
                "no exercise is open; tutorial starts the lessons",
                None,
            ));
        };
        let closed = match reply {
            TutorRequest::Answer(answer) => match desk.is_right(lesson, &exercise, &answer) {
                Ok(true) => desk.say("Right.", "").map(|()| true),
                Ok(false) if desk.is_reordered(lesson, &exercise, &answer) => desk
                    .say("Not yet.", "Your answer is right but for its order.")
                    .map(|()| false),
                Ok(false) => desk
                    .say("Not yet.", &format!("Hint: {}", exercise.hint))
                    .map(|()| false),
                Err(failure) => Err(failure),
            },
            TutorRequest::Solution => desk.demonstrate(lesson, &exercise.solution).map(|()| true),
            TutorRequest::Question => desk.ask(lesson, &exercise).map(|()| false),
            _ => desk.say("Hint:", &exercise.hint).map(|()| false),
        };
        lesson.open = (!matches!(closed, Ok(true))).then_some(exercise);
        closed.map(drop)
    }

    /// Plays the steps up to the next exercise.
    fn play(&mut self, desk: &mut Desk<'_>) -> Played {
        let Some(lesson) = self.0.as_mut().filter(|lesson| lesson.open.is_none()) else {
            return Ok(());
        };
        while let Some(step) = lesson.steps.pop_front() {
            desk.show(Element::Blank)?;
            match step {
                LessonStep::Say(text) => desk.say("", &text)?,
                LessonStep::Demo(code) => desk.demonstrate(lesson, &code)?,
                LessonStep::Exercise(exercise) => {
                    lesson.asked += 1;
                    desk.ask(lesson, &exercise)?;
                    if lesson.asked == 1 {
                        desk.show(Element::line(
                            Style::Faint,
                            "Type the answer, or a command that finds it. question, hint and \
                             solution help.",
                        ))?;
                    }
                    lesson.open = Some(exercise);
                    return Ok(());
                }
            }
        }
        let next = lesson
            .number
            .filter(|&number| number < LESSON_COUNT)
            .map_or(String::new(), |number| {
                format!(" lesson({}) is next.", number + 1)
            });
        self.0 = None;
        desk.show(vec![
            Element::Blank,
            Element::line(
                Style::Plain,
                format!("That is the end of the lesson.{next}"),
            ),
        ])
    }

    /// Plays the rest with its solutions, where nobody can answer. A solution that fails its own
    /// check is an error.
    pub(super) fn finish(&mut self, desk: &mut Desk<'_>) -> Played {
        while let Some(
            lesson @ Lesson {
                open: Some(exercise),
                ..
            },
        ) = &self.0
        {
            let solved = desk.interpreter.evaluate(
                &mut lesson.workspace.clone(),
                &Script::typed(&exercise.solution),
            )?;
            if !desk.is_right(lesson, exercise, &solved)? {
                return Err(Failure::at(
                    format!(
                        "the solution `{}` does not pass its own check",
                        exercise.solution
                    ),
                    None,
                ));
            }
            self.reply(desk, TutorRequest::Solution)?;
            self.play(desk)?;
        }
        Ok(())
    }
}
