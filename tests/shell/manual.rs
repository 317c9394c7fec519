//! Everything that users are shown to type: the examples in help and in the docs, the scripts and
//! the lessons.

use crate::run::{Folder, assert_has, eval, project, rhais_functions};

#[test]
fn every_example_prints_its_stated_result() {
    let commands = Folder::new().json("commands()");
    assert!(commands.as_array().unwrap().len() > 100);
    for command in commands.as_array().unwrap() {
        let [name, example, result] =
            ["name", "example", "result"].map(|key| command[key].as_str().unwrap());
        assert!(
            example.contains(name) || name == "contains",
            "the example of {name} must use it"
        );
        assert_eq!(
            eval(example).ok().trim_start_matches('\n'),
            result,
            "{example}"
        );
    }
}

/// Help for a word ends with its example, and with all that the example prints.
#[test]
fn every_keyword_has_help() {
    let words = "let const if else switch while loop do until for in break continue return throw try \
         catch fn private import export as true false this closure ans args .. ?? + ==";
    for word in words.split(' ') {
        let page = eval(&format!("?{word}")).ok();
        let (example, printed) = page
            .split_once("  » ")
            .unwrap()
            .1
            .split_once("\n  ")
            .unwrap();
        assert_eq!(eval(example).ok(), printed.replace("\n  ", "\n"), "{word}");
    }
    assert_eq!(eval("help for").ok(), eval("help(\"for\")").ok());
}

#[test]
fn every_function_of_rhais_has_help() {
    let names = rhais_functions();
    let missing = format!(
        "{names:?}.unique().filter(|name| {{ try {{ return !help(name).to_string().contains(name) \
         }} catch {{ return true }} }})"
    );
    assert_eq!(Folder::new().json(&missing), serde_json::json!([]));
}

#[test]
fn help_for_factor_has_rows_before_tuning() {
    let page = eval("help factor").ok();
    let at = |text: &str| page.find(text).unwrap();
    assert!(at("every way") < at("7   2    0") && at("7   2    0") < at("memo_dim"));
}

#[test]
fn help_fits_a_screen_and_leads_to_every_command() {
    let overview = eval("help").ok();
    assert!(overview.lines().count() < 24, "{overview}");
    assert!(overview.lines().all(|line| line.chars().count() <= 80));
    let mut pages = String::new();
    for line in overview.lines().take_while(|line| !line.is_empty()) {
        let words: Vec<&str> = line.trim_end_matches('…').split_whitespace().collect();
        let page = eval(&format!("help {}", words[0])).ok();
        assert!(
            !page.contains('»'),
            "a command hides the topic {}",
            words[0]
        );
        assert_has(&page, &words[1..]);
        pages += &page;
    }
    let forms = Folder::new().json("commands().map(|c| c.forms[0])");
    for form in forms.as_array().unwrap() {
        assert_has(&pages, &[form.as_str().unwrap()]);
    }
    assert_has(&eval("?everything").ok(), &["feng_rao_number", "switch"]);
}

#[test]
fn the_reference_is_current() {
    let folder = Folder::new();
    let script = project("scripts/reference.rhai");
    let is_current = |page: &str, arguments: &[&str]| {
        let kept = std::fs::read_to_string(project(&format!("docs/{page}.md"))).unwrap();
        let written = folder.numsg(arguments).ok();
        assert!(
            written == kept.trim_end(),
            "write {page} again, as {script} says"
        );
    };
    is_current("commands", &[&script]);
    let chapters = folder.json("commands().map(|c| c.chapter).unique()");
    let chapters = chapters.as_array().unwrap();
    for chapter in chapters.iter().map(|chapter| chapter.as_str().unwrap()) {
        is_current(&format!("commands/{chapter}"), &[&script, chapter]);
    }
    let pages = std::fs::read_dir(project("docs/commands")).unwrap();
    assert_eq!(pages.count(), chapters.len());
}

/// A block marked `numsg` is one session: lines after `» ` are typed, and the rest is what they
/// print.
#[test]
fn the_transcripts_in_the_docs_are_real() {
    let pages = std::fs::read_dir(project("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([project("README.md").into()]);
    let mut checked = 0;
    for page in pages.filter(|page| page.extension().is_some_and(|extension| extension == "md")) {
        for block in std::fs::read_to_string(&page)
            .unwrap()
            .split("```numsg\n")
            .skip(1)
        {
            let (typed, printed): (Vec<&str>, Vec<&str>) = block
                .split("```")
                .next()
                .unwrap()
                .lines()
                .partition(|line| line.starts_with("» "));
            let typed: Vec<&str> = typed
                .iter()
                .map(|line| line.trim_start_matches("» "))
                .collect();
            assert_eq!(
                Folder::new().session(&typed),
                printed.join("\n"),
                "{page:?}"
            );
            checked += 1;
        }
    }
    assert!(checked >= 3);
}

#[test]
fn every_script_runs() {
    // The totals are OEIS A007323, the mean is (1/6 + 1/9 + 1/20)/3, and the period is that in
    // Barron, O'Neill and Pelayo.
    let runs: [(&str, &[&str], &str); 6] = [
        ("catenary_survey.rhai", &[], "holds for all 300 semigroups"),
        ("delta_periodicity.rhai", &[], "period 20"),
        ("length_distribution.rhai", &[], "59/540"),
        ("mcnuggets.rhai", &["60"], "5 factorizations of 60"),
        ("table1.rhai", &[], "779257"),
        ("wilf.rhai", &["12"], "all 1412 semigroups"),
    ];
    for (script, arguments, finding) in runs {
        assert_has(
            &Folder::new()
                .numsg(&[&[project(&format!("scripts/{script}")).as_str()], arguments].concat())
                .ok(),
            &[finding],
        );
    }
    let tested_elsewhere = ["export.rhai", "gpu_check.rhai", "reference.rhai"];
    let names = std::fs::read_dir(project("scripts"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    assert_eq!(
        names.filter(|name| name.ends_with(".rhai")).count(),
        runs.len() + tested_elsewhere.len(),
        "a script has no test"
    );
}

#[test]
fn every_lesson_plays_to_its_end() {
    for (number, _) in (1..).zip(std::fs::read_dir(project("scripts/lessons")).unwrap()) {
        assert_has(
            &eval(&format!("lesson({number})")).ok(),
            &[
                &format!("Lesson {number}."),
                "Exercise 3.",
                "end of the lesson",
            ],
        );
    }
}

#[test]
fn a_teachers_file_is_a_lesson() {
    let folder = Folder::new();
    folder.write(
        "mine.rhai",
        "// Threes and fives\ndemo(\"S = semigroup(3, 5)\"); exercise(\"Genus?\", \"S.genus()\", \
         \"Count the gaps.\")",
    );
    let out = folder.session(&[
        "lesson(\"mine.rhai\")",
        "S.gaps()",
        "S = 0",
        "5",
        "answer(2 + 2)",
    ]);
    assert_eq!(
        out.matches("Not yet. Hint: Count the gaps.").count(),
        1,
        "{out}"
    );
    assert_has(
        &out,
        &[
            "Threes and fives",
            "[1, 2, 4, 7]",
            "Right.",
            "end of the lesson",
        ],
    );
    assert_has(
        &folder
            .eval("exercise(\"?\", \"1\", \"\", \"it == 2\")")
            .error(),
        &["own check"],
    );
}

#[test]
fn the_tutor_repeats_its_question_and_notices_an_order() {
    let out = Folder::new().session(&[
        "exercise(\"Which gaps?\", \"[1, 2, 4]\", \"Look.\")",
        "question",
        "[4, 2, 1]",
        "[4, 2, 2]",
        "[1, 2, 4]",
    ]);
    let counts = ["Which gaps?", "but for its order", "Hint: Look.", "Right."]
        .map(|text| out.matches(text).count());
    assert_eq!(counts, [2, 1, 1, 1], "{out}");
    assert_eq!(eval("lesson 2").ok(), eval("lesson(2)").ok());
}

#[test]
#[cfg(unix)]
#[ignore = "needs GAP"]
fn every_gap_name_in_help_exists() {
    let names = Folder::new()
        .json("union(commands().filter(|c| c.gap != \"\").map(|c| c.gap.split(\", \")))");
    let unknown = crate::gap::run(
        &Folder::new(),
        &format!(
            "Print(Filtered({names}, name -> not (name in GAPInfo.Keywords or \
             IsBoundGlobal(name))));"
        ),
    );
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&unknown).unwrap(),
        serde_json::json!([])
    );
}
