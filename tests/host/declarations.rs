//! What the commands declare of themselves, against what they do.

use crate::memory::{Visitor, on_large_stack, text};
use numsg::shell::Ending;
use rand::SeedableRng;
use rand::seq::IndexedRandom;
use serde_json::Value;
use std::collections::BTreeSet;

/// Values of each kind.
const SAMPLES: &[(&str, &[&str])] = &[
    ("nothing", &["()"]),
    ("truth value", &["true"]),
    ("integer", &["1", "2", "3", "5", "7", "18"]),
    ("fraction", &["7/2"]),
    ("float", &["2.5"]),
    (
        "string",
        &[
            "\"count\"",
            "\"genus\"",
            "\"12\"",
            "\"threads\"",
            "\"rows.json\"",
            "\"out.tex\"",
        ],
    ),
    (
        "array",
        &["[1, 2]", "[0, 3]", "[[1], [2]]", "[0, 5, 10]", "[[1, 2]]"],
    ),
    ("range", &["1..=2", "0..=1"]),
    ("map", &["#{}", "#{genus: 2}"]),
    ("family", &["semigroups(#{genus: 3})"]),
    ("function", &["|x| x", "|x| true", "|a, b| true", "|| 1"]),
    ("dictionary", &["dict([[1, 2], [2, 3]])"]),
    ("character", &["'a'"]),
    ("blob", &["blob(8)"]),
    ("timestamp", &["timestamp()"]),
    (
        "semigroup",
        &["semigroup(3, 5)", "semigroup(2, 3)", "semigroup(1)"],
    ),
    (
        "ideal",
        &["(3 + semigroup(3, 5))", "([0, 1] + semigroup(2, 3))"],
    ),
    (
        "factorizations",
        &["semigroup(3, 5).factor(15)", "semigroup(3, 5).factor(7)"],
    ),
    ("memo", &["semigroup(3, 5).factor_up_to(20)"]),
    ("table", &["table([[1]])"]),
    ("figure", &["plot([1])"]),
    ("page", &["semigroup(3, 5).show()"]),
];

fn receiver_kinds(letter: &str) -> Vec<&'static str> {
    match letter {
        "S" => vec!["semigroup"],
        "I" => vec!["ideal"],
        "X" => vec!["semigroup", "ideal"],
        "Z" => vec!["factorizations"],
        "M" => vec!["memo"],
        "T" => vec!["table"],
        "F" => vec!["figure"],
        "P" => vec!["page"],
        "A" => vec!["array", "range"],
        "C" => vec!["array", "range", "factorizations", "family"],
        "G" => vec!["family"],
        "L" => vec!["array"],
        "R" => vec!["range"],
        "D" => vec!["dictionary"],
        "m" => vec!["map"],
        "b" => vec!["blob"],
        "f" => vec!["function"],
        "t" => vec!["timestamp"],
        "n" => vec!["integer"],
        "x" => vec!["integer", "fraction", "float"],
        "s" => vec!["string"],
        _ => vec!["any"],
    }
}

fn samples(kinds: &[&str]) -> Vec<&'static str> {
    let wanted = SAMPLES
        .iter()
        .filter(|(kind, _)| kinds.contains(kind) || kinds == ["any"]);
    wanted
        .flat_map(|(_, samples)| samples.iter().copied())
        .collect()
}

fn strings(list: &Value) -> Vec<&str> {
    list.as_array()
        .unwrap()
        .iter()
        .map(|item| item.as_str().unwrap())
        .collect()
}

/// The kind of which `type_of` gives this name.
fn kind_named(name: &str) -> &str {
    match name {
        "()" => "nothing",
        "bool" => "truth value",
        "i64" | "bigint" => "integer",
        "f64" => "float",
        "Fn" => "function",
        "char" => "character",
        "range=" => "range",
        same => same,
    }
}

/// The receiver's letter, the name and the parameters of a form.
fn parts(form: &str) -> (Option<&str>, &str, Vec<&str>) {
    let (head, parameters) = form.trim_end_matches(')').split_once('(').unwrap();
    let parameters = parameters
        .split_terminator(", ")
        .filter(|&name| name != "…")
        .collect();
    head.split_once('.')
        .map_or((None, head, Vec::clone(&parameters)), |(letter, name)| {
            (Some(letter), name, parameters)
        })
}

fn commands(visitor: &mut Visitor) -> Vec<Value> {
    serde_json::from_str(&visitor.says("print(commands().to_json())")).unwrap()
}

#[test]
fn every_parameter_of_a_form_is_declared() {
    on_large_stack(|| {
        for command in commands(&mut Visitor::new()) {
            let mut named: BTreeSet<&str> = strings(&command["forms"])
                .into_iter()
                .flat_map(|form| parts(form).2)
                .collect();
            assert_eq!(
                named.remove("options"),
                !strings(&command["options"]).is_empty(),
                "{command}"
            );
            let declared = command["parameters"]
                .as_object()
                .unwrap()
                .keys()
                .map(String::as_str)
                .collect();
            assert_eq!(named, declared, "{command}");
        }
    });
}

/// Each form is called with arguments of the declared kinds. It must work on some of them, give a
/// declared kind whenever it works, and give the same again if it is declared pure.
#[test]
fn results_have_their_declared_kinds() {
    on_large_stack(|| {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let mut visitor = Visitor::new();
        // These end the input, need an open exercise, or cannot be part of an expression.
        let untried = [
            "exit",
            "quit",
            "run",
            "load_session",
            "answer",
            "hint",
            "solution",
            "tutorial",
            "lesson",
            "demo",
            "exercise",
            "question",
        ];
        for command in commands(&mut visitor)
            .iter()
            .filter(|command| !untried.contains(&command["name"].as_str().unwrap()))
        {
            let gives = strings(&command["gives"]);
            for (letter, name, parameters) in strings(&command["forms"]).into_iter().map(parts) {
                let kinds = |&name: &&str| {
                    if name == "options" {
                        vec!["map"]
                    } else {
                        strings(&command["parameters"][name])
                    }
                };
                let pools: Vec<Vec<&str>> = letter
                    .map(receiver_kinds)
                    .into_iter()
                    .chain(parameters.iter().map(kinds))
                    .map(|kinds| samples(&kinds))
                    .collect();
                let mut worked = 0;
                for _ in 0..2000 {
                    visitor.write("rows.json", "[[1, 2]]");
                    visitor.write("12", r#"{"format": 1, "numsg": "value", "value": 1}"#);
                    let arguments: Vec<&str> = pools
                        .iter()
                        .map(|pool| *pool.choose(&mut random).unwrap())
                        .collect();
                    let call = format!("{name}({})", arguments.join(", "));
                    let ending = visitor
                        .shell
                        .run_code(&format!("let result = {call}; note(type_of(result))"));
                    let said = text(visitor.world.notes.take());
                    visitor.world.shown.take();
                    if ending != Ending::Done {
                        continue;
                    }
                    let kind = kind_named(said.lines().last().unwrap());
                    assert!(
                        gives == ["any"] || gives.contains(&kind),
                        "{call} gives {kind}"
                    );
                    if command["pure"] == true {
                        assert_eq!(
                            visitor.says(&format!("to_debug({call}) == to_debug(result)")),
                            "true",
                            "{call}"
                        );
                    }
                    worked += 1;
                    if worked == 8 {
                        break;
                    }
                }
                assert!(
                    worked > 0,
                    "{name}({parameters:?}) never works on what it declares"
                );
            }
        }
    });
}
