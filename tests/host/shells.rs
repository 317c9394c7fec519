use crate::memory::{Visitor, on_large_stack, text};
use numsg::shell::{Ending, Host, Style};
use std::time::Duration;

#[test]
fn two_shells_in_one_process_share_nothing() {
    on_large_stack(|| {
        let mut ann = Visitor::new();
        let mut bob = Visitor::new();
        ann.says("S = semigroup(6, 9, 20); fn twice(x) { 2 * x }");
        bob.says("S = semigroup(3, 5)");
        assert_eq!(
            [ann.says("S.frobenius()"), bob.says("S.frobenius()")],
            ["43", "7"]
        );
        assert_eq!([ann.says("twice(ans)"), bob.says("ans")], ["86", "7"]);
        assert!(text(vec![bob.error("twice(1)")]).contains("unknown function `twice`"));

        ann.says("M = S.memo(2, 100); set(\"memory\", \"1M\"); S.factor(18).save(\"z.csv\")");
        let facts = "[memos().len(), settings().memory == 2^20, file_exists(\"z.csv\")]";
        assert_eq!(
            [ann.says(facts), bob.says(facts)],
            ["[1, true, true]", "[0, false, false]"]
        );
        assert_eq!(ann.read("z.csv"), "g6,g9,g20\n3,0,0\n0,2,0\n");
        assert!(!std::path::Path::new("z.csv").exists());

        ann.says("lesson(1)");
        assert_eq!(
            [ann.shell.is_teaching(), bob.shell.is_teaching()],
            [true, false]
        );
        assert_eq!(ann.shell.eval("exit(3)"), Ending::Exited(3));
        bob.says("save_history(\"h.rhai\")");
        assert!(
            bob.read("h.rhai")
                .starts_with("S = semigroup(3, 5);\nans = S.frobenius();\nans;\n")
        );
    });
}

#[test]
fn shells_run_at_once_on_their_own_threads() {
    // Sylvester: two coprime generators a and b leave (a − 1)(b − 1)/2 gaps.
    let survey = |a: u64| {
        move || {
            on_large_stack(move || {
                let total = Visitor::new().says(&format!(
                    "sum((1..=500).map(|k| semigroup({a}, {a} * k + 1).genus()))"
                ));
                assert_eq!(
                    total,
                    (1..=500)
                        .map(|k| (a - 1) * a * k / 2)
                        .sum::<u64>()
                        .to_string()
                );
            });
        }
    };
    for thread in [5, 8].map(|a| std::thread::spawn(survey(a))) {
        thread.join().unwrap();
    }
}

#[test]
fn files_the_clock_the_environment_and_chance_are_the_hosts() {
    on_large_stack(|| {
        let mut visitor = Visitor::new();
        visitor.write("work/lib.rhai", "fn half(x) { x / 2 }");
        visitor.write("work/main.rhai", "import \"lib\" as lib; lib::half(3)");
        assert_eq!(visitor.says("run(\"work/main\")"), "3/2");
        assert_eq!(
            visitor.shell.run_file("absent.rhai".as_ref()),
            Ending::Unreadable
        );
        assert_eq!(visitor.says("read_rows(\"-\")"), "[[3, 5]]");
        assert_eq!(
            visitor.says("start = timestamp(); sleep(3600); start.elapsed"),
            "3600.0"
        );
        visitor.world.variables.replace(
            [("PMI_RANK", "2"), ("PMI_SIZE", "5")]
                .map(|(name, value)| (name.into(), value.into()))
                .into(),
        );
        assert_eq!(visitor.says("[task_index(), task_count()]"), "[2, 5]");
        assert_eq!(
            visitor.says(
                "Z = semigroup(6, 9, 20).stream(10^9); drawn = Z.sample(3); \
                 seed(7); drawn == Z.sample(3)"
            ),
            "true"
        );
    });
}

#[test]
fn stop_and_deep_recursion_end_one_input_and_keep_the_variables() {
    on_large_stack(|| {
        let mut visitor = Visitor::new();
        visitor
            .world
            .stop_at
            .set(Some(visitor.world.now() + Duration::from_millis(2500)));
        assert_eq!(
            visitor.shell.eval("n = 0; loop { sleep(1); n += 1 }"),
            Ending::Stopped
        );
        assert!(text(vec![visitor.error("f = |k| [k].map(|m| f(m)); f(0)")]).contains("recursion"));
        assert_eq!(visitor.says("n"), "2");
    });
}

#[test]
fn a_paste_runs_as_its_lines_would() {
    on_large_stack(|| {
        let mut visitor = Visitor::new();
        let paste = "» S = semigroup(3, 5)\n» 1; S.genus()\n» twice(ans)\n» for n in 0..2 {\n n\n}\n» fn \
             twice(x) { 2 * x }\n» ans + 1";
        assert_eq!(visitor.says(paste), "4\n8\n9");
        assert_eq!(visitor.shell.eval("ans + 1\n1/0\n5"), Ending::Failed);
        assert_eq!(visitor.says("ans + 1"), "10\n11");
        visitor.says("save_history(\"h.rhai\")");
        assert_eq!(
            Visitor::new()
                .shell
                .run_code(&format!("{} assert(ans + 1 == 11)", visitor.read("h.rhai"))),
            Ending::Done
        );
    });
}

#[test]
fn completion_follows_the_declarations() {
    on_large_stack(|| {
        let mut visitor = Visitor::new();
        visitor.says("nuggets = semigroup(6, 9, 20); record = #{genus: 22}");
        visitor.write("data/gens.csv", "");
        let cases: [(&str, &[&str]); 14] = [
            ("1 + nug", &["nuggets"]),
            ("nuggets.fro", &["frobenius"]),
            ("nuggets.frobenius().fl", &["floor"]),
            ("nuggets.frobenius().fro", &[]),
            ("nuggets.parent.quotient(2).ku", &["kunz"]),
            ("nuggets.factor_up_to(60)[18].sh", &["shard"]),
            ("nuggets.graph(18).s", &["save"]),
            ("G = nuggets.gaps(); G.fi", &["filter", "find", "find_map"]),
            ("record.ge", &["genus", "get"]),
            ("nuggets.count(60, #{at_", &["at_least: ", "at_most: "]),
            ("nuggets.graph(60, #{kind: \"r", &["rosales\""]),
            ("set(\"backend\", \"c", &["cpu\""]),
            ("read_rows(\"d", &["data/"]),
            ("read_rows(\"data/g", &["data/gens.csv"]),
        ];
        for (typed, want) in cases {
            let completions = visitor.shell.complete(typed);
            let texts: Vec<&str> = completions
                .candidates
                .iter()
                .map(|candidate| candidate.text.as_str())
                .collect();
            assert_eq!(texts, want, "{typed}");
            assert!(
                want.iter()
                    .all(|text| text.starts_with(&typed[completions.start..])),
                "{typed}"
            );
        }
        assert_eq!(
            visitor.shell.forms_at("nuggets.quotient(max(1, 2), "),
            ["S.quotient(k)"]
        );
    });
}

#[test]
fn half_typed_input_is_judged_and_coloured() {
    on_large_stack(|| {
        let shell = Visitor::new().shell;
        for (input, is_complete) in [
            ("f(1)", true),
            ("f(1,", false),
            ("1 +", false),
            ("`a", false),
            ("\"a", true),
            ("1)", true),
        ] {
            assert_eq!(shell.is_complete(input), is_complete, "{input}");
        }
        let want = [
            Style::Keyword.of("if"),
            Style::Plain.of(" "),
            Style::Command.of("gcd"),
            Style::Plain.of("(x, "),
            Style::Number.of("2"),
        ];
        assert_eq!(shell.highlight("if gcd(x, 2"), want);
    });
}
