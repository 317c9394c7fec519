//! Help, and the commands with which lessons are taken and written.

use super::{Call, Command, TOPICS, commands};
use crate::error::Result;
use crate::shell::help;
use crate::shell::lessons::{self, Exercise, Request, Step};
use crate::values;
use rhai::{Dynamic, Map};

pub(super) const COMMANDS: &[Command] = commands! {
    ["help()", "help(name)"] "The commands by topic, or one command with its definition and an example. ?factor is short for help(\"factor\").",
    "help(\"genus\")" => "In GAP: Genus", gap "HELP",
    |call| if call.has(0) { help::page(&call.text(0)?) } else { Ok(help::overview()) };

    ["commands()"] "Every command as a map, with its topic, name, forms, about, options, example, result and gap.",
    "commands().find(|c| c.name == \"genus\").gap" => "Genus", gap "",
    |_call| Ok(TOPICS.iter().flat_map(|(topic, commands)| commands.iter().map(|command| describe(topic, command))).collect::<Vec<Map>>());

    ["tutorial()"] "Lists the lessons and starts the first. A lesson explains, shows and then asks. Type your answer, or work it out at the prompt.",
    "tutorial()" => "That is the end of the lesson. lesson(2) is next.", gap "",
    |call| request(call, Request::Contents).and_then(|()| request(call, lessons::numbered(1)?));

    ["lesson(k)"] "Starts lesson k, or the lesson in a file. With no terminal to answer from, it prints the whole lesson with its solutions.",
    "lesson(2)" => "That is the end of the lesson. lesson(3) is next.", gap "",
    |call| request(call, if call.value(0).is_string() { lessons::from_file(call.state, &call.path(0)?)? } else { lessons::numbered(call.bounded(0, "a lesson's number")?)? });

    ["answer(value)"] "Answers the open exercise. A wrong answer gets a hint. Typing the right value alone works too.",
    "exercise(\"What is 6 * 7?\", \"6 * 7\", \"Multiply.\"); answer(42)" => "That is the end of the lesson.", gap "",
    |call| request(call, Request::Answer(call.value(0).clone()));

    ["hint()"] "Gives the hint for the open exercise.",
    "exercise(\"What is 6 * 7?\", \"6 * 7\", \"Multiply.\"); hint" => "That is the end of the lesson.", gap "",
    |call| request(call, Request::Hint);

    ["solution()"] "Shows how to solve the open exercise, and goes on.",
    "exercise(\"What is 6 * 7?\", \"6 * 7\", \"Multiply.\"); solution" => "That is the end of the lesson.", gap "",
    |call| request(call, Request::Solution);

    ["say(text)"] "In a lesson's file: a paragraph for the student.",
    "say(\"A gap is a number that cannot be made.\")" => "That is the end of the lesson.", gap "",
    |call| request(call, Request::Add(Step::Say(call.text(0)?)));

    ["demo(code)"] "In a lesson's file: code that is shown and run. The student gets its variables.",
    "demo(\"S = semigroup(3, 5); S.gaps()\")" => "That is the end of the lesson.", gap "",
    |call| request(call, Request::Add(Step::Demo(call.text(0)?)));

    ["exercise(question, solution, hint)", "exercise(question, solution, hint, check)"]
    "In a lesson's file: a question. The solution is code, which is run to check the answer. Where many answers are right, check is \
     code that says whether the answer, called `it`, is one of them.",
    "exercise(\"Name an even number.\", \"2\", \"Double any.\", \"mod(it, 2) == 0\"); answer(8)" => "That is the end of the lesson.", gap "",
    |call| {
        let check = call.has(3).then(|| call.text(3)).transpose()?;
        request(call, Request::Add(Step::Exercise(Exercise { question: call.text(0)?, solution: call.text(1)?, hint: call.text(2)?, check })))
    };
};

fn request(call: &Call<'_, '_>, request: Request) -> Result<()> {
    call.state.lesson_requests.borrow_mut().push(request);
    Ok(())
}

fn describe(topic: &str, command: &Command) -> Map {
    let strings = |items: &[&str]| Dynamic::from_array(items.iter().map(|&item| item.into()).collect());
    values::map([
        ("topic", topic.into()),
        ("name", command.name().into()),
        ("forms", strings(command.forms)),
        ("about", command.about.into()),
        ("options", strings(command.options)),
        ("example", command.example[0].into()),
        ("result", command.example[1].into()),
        ("gap", command.gap.into()),
    ])
}
