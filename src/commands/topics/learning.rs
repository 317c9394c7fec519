//! Help, and the commands with which lessons are taken and written.

use crate::commands::call::{Call, Command};
use crate::commands::chapters::chapter_of;
use crate::commands::course::{self, Exercise, LessonStep, TutorRequest};
use crate::commands::declaration::{
    Calling, Choices, Declaration, Effect, choice, command, parameter,
};
use crate::commands::help;
use crate::error::Result;
use crate::syntax::Script;
use crate::values::{self, Kinds};
use rhai::{Dynamic, Map};

pub(super) const COMMANDS: &[Command] = &[
    command(&["help()", "help(name)"])
        .about(
            "The topics, or the commands of one, or one command or keyword with its definition \
             and an example. ?factor and help factor are short for help(\"factor\").",
        )
        .example("help(\"genus\")", include_str!("../examples/help.txt"))
        .in_gap(&["HELP"])
        .takes(&[choice("name", Choices::Commands)])
        .gives(Kinds::PAGE)
        .conversation()
        .calling(Calling::QuotesName)
        .bare()
        .runs(&|call| {
            if call.has(0) {
                help::page(call.state.catalogue, &call.text(0)?)
            } else {
                Ok(help::overview())
            }
        }),
    command(&["commands()"])
        .about(
            "Every command as a map, with its chapter, topic, name, forms, about, tuning, \
             options, example, result and gap. parameters and gives have the kinds of its \
             arguments and of its value, and pure says whether equal arguments always give equal \
             values and change nothing.",
        )
        .example("commands().find(|c| c.name == \"genus\").gap", "Genus")
        .gives(Kinds::ARRAY)
        .pure()
        .runs(&|call| Ok(describe_all(call))),
    command(&["tutorial()"])
        .about(
            "Lists the lessons and starts the first. A lesson explains, shows and then asks. \
             Type your answer, or work it out at the prompt.",
        )
        .example(
            "lesson() // tutorial lists these, and starts the first",
            include_str!("../examples/lesson.txt"),
        )
        .conversation()
        .bare()
        .runs(&|call| {
            request(call, TutorRequest::Contents).and_then(|()| request(call, course::numbered(1)?))
        }),
    command(&["lesson(k)", "lesson()"])
        .about(
            "Starts lesson k, or the lesson in a file, or lists the lessons. lesson 2 is short \
             for lesson(2). With no terminal to answer from, it prints the whole lesson with its \
             solutions.",
        )
        .example("lesson()", include_str!("../examples/lesson.txt"))
        .takes(&[parameter("k", Kinds::INTEGER.or(Kinds::STRING))])
        .conversation()
        .calling(Calling::TakesWord)
        .bare()
        .runs(&|call| lesson(call)),
    command(&["answer(value)"])
        .about(
            "Answers the open exercise. A wrong answer gets a hint. Typing the right value alone \
             works too.",
        )
        .example(
            "exercise(\"What is 6 * 7?\", \"6 * 7\", \"Multiply.\"); answer(42)",
            include_str!("../examples/answer.txt"),
        )
        .takes(&[parameter("value", Kinds::ANY)])
        .conversation()
        .runs(&|call| request(call, TutorRequest::Answer(call.value(0).clone()))),
    command(&["question()"])
        .about("Repeats the question of the open exercise.")
        .example(
            "exercise(\"What is 6 * 7?\", \"6 * 7\", \"Multiply.\"); question; answer(42)",
            include_str!("../examples/question.txt"),
        )
        .conversation()
        .newer()
        .bare()
        .runs(&|call| request(call, TutorRequest::Question)),
    command(&["hint()"])
        .about("Gives the hint for the open exercise.")
        .example(
            "exercise(\"What is 6 * 7?\", \"6 * 7\", \"Multiply.\"); hint",
            include_str!("../examples/hint.txt"),
        )
        .conversation()
        .bare()
        .runs(&|call| request(call, TutorRequest::Hint)),
    command(&["solution()"])
        .about("Shows how to solve the open exercise, and goes on.")
        .example(
            "exercise(\"What is 6 * 7?\", \"6 * 7\", \"Multiply.\"); solution",
            include_str!("../examples/solution.txt"),
        )
        .conversation()
        .bare()
        .runs(&|call| request(call, TutorRequest::Solution)),
    command(&["say(text)"])
        .about("In a lesson's file: a paragraph for the student.")
        .example(
            "say(\"A gap is a number that cannot be made.\")",
            include_str!("../examples/say.txt"),
        )
        .takes(&[parameter("text", Kinds::STRING)])
        .runs(&|call| request(call, TutorRequest::Add(LessonStep::Say(call.text(0)?)))),
    command(&["demo(code)"])
        .about("In a lesson's file: code that is shown and run. The student gets its variables.")
        .example(
            "demo(\"S = semigroup(3, 5); S.gaps()\")",
            include_str!("../examples/demo.txt"),
        )
        .takes(&[parameter("code", Kinds::STRING)])
        .runs(&|call| request(call, TutorRequest::Add(LessonStep::Demo(call.text(0)?)))),
    command(&[
        "exercise(question, solution, hint)",
        "exercise(question, solution, hint, check)",
    ])
    .about(
        "In a lesson's file: a question. The solution is code, which is run to check the answer. \
         Where many answers are right, check is code that says whether the answer, called `it`, \
         is one of them.",
    )
    .example(
        "exercise(\"Name an even number.\", \"2\", \"Double any.\", \"mod(it, 2) == 0\"); \
         answer(8)",
        include_str!("../examples/exercise.txt"),
    )
    .takes(&[
        parameter("question", Kinds::STRING),
        parameter("solution", Kinds::STRING),
        parameter("hint", Kinds::STRING),
        parameter("check", Kinds::STRING),
    ])
    .runs(&|call| {
        let check = call.has(3).then(|| call.text(3)).transpose()?;
        request(
            call,
            TutorRequest::Add(LessonStep::Exercise(Exercise {
                question: call.text(0)?,
                solution: call.text(1)?,
                hint: call.text(2)?,
                check,
            })),
        )
    }),
];

fn request(call: &Call<'_, '_>, request: TutorRequest) -> Result<()> {
    call.state.tutor_requests.borrow_mut().push(request);
    Ok(())
}

fn lesson(call: &Call<'_, '_>) -> Result<()> {
    if !call.has(0) {
        return request(call, TutorRequest::Contents);
    }
    if !call.value(0).is_string() {
        return request(
            call,
            course::numbered(call.bounded(0, "a lesson's number")?)?,
        );
    }
    let script = Script::read(
        call.state.files(),
        &call.path(0)?,
        call.resources().guard.room(),
    )?;
    request(call, TutorRequest::Start(script, None))
}

fn describe_all(call: &Call<'_, '_>) -> Vec<Map> {
    let topics = call.state.catalogue.topics.iter();
    topics
        .flat_map(|topic| {
            topic
                .declarations
                .iter()
                .map(|command| describe(topic.title, command))
        })
        .collect()
}

fn describe(topic: &str, command: &Declaration) -> Map {
    let strings =
        |items: &[&str]| Dynamic::from_array(items.iter().map(|&item| item.into()).collect());
    let parameters: Map = command
        .parameters
        .iter()
        .map(|parameter| (parameter.name.into(), strings(&parameter.kinds.names())))
        .collect();
    values::map([
        ("topic", topic.into()),
        ("chapter", chapter_of(topic).key.into()),
        ("name", command.name().into()),
        ("forms", strings(command.forms)),
        ("about", command.about.into()),
        ("tuning", command.tuning.into()),
        ("parameters", parameters.into()),
        ("options", strings(&command.option_names())),
        ("gives", strings(&command.result.names())),
        ("pure", (command.effect == Effect::Pure).into()),
        ("example", command.example.into()),
        ("result", command.example_prints.into()),
        ("gap", command.gap.join(", ").into()),
    ])
}
