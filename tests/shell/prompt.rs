//! The prompt, through a pseudo-terminal.

use crate::run::{BINARY, Folder};
use rexpect::process::WaitStatus;
use rexpect::session::{PtySession, spawn_command};

struct Prompt(PtySession);

impl Prompt {
    fn start(folder: &Folder, variables: &[(&str, &str)], arguments: &[&str]) -> Self {
        let mut command = folder.command(BINARY);
        command
            .env("LANG", "C")
            .env("NO_COLOR", "1")
            .envs(variables.iter().copied())
            .args(arguments);
        Self(spawn_command(command, Some(60_000)).unwrap())
    }

    fn new(folder: &Folder) -> Self {
        let mut prompt = Self::start(folder, &[], &[]);
        prompt.expect("tutorial");
        prompt.ready();
        prompt
    }

    /// Returns what came before the text.
    #[track_caller]
    fn expect(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    /// Waits until the editor turns on bracketed paste, which it does to read a line.
    #[track_caller]
    fn ready(&mut self) -> String {
        self.expect("\x1b[?2004h")
    }

    fn press(&mut self, keys: &str) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
    }

    /// Types keys and Enter, and returns what the line printed.
    #[track_caller]
    fn enter(&mut self, keys: &str) -> String {
        self.press(&format!("{keys}\r"));
        self.expect("\x1b[?2004l");
        self.ready().trim().replace("\r\n", "\n")
    }

    fn status(mut self) -> i32 {
        self.0.exp_eof().unwrap();
        let WaitStatus::Exited(_, status) = self.0.process().wait().unwrap() else {
            panic!("it was killed")
        };
        status
    }
}

#[test]
fn tab_completes_by_context() {
    let folder = Folder::new();
    folder.write("generators.csv", "3,5");
    let mut prompt = Prompt::new(&folder);
    prompt.enter("nuggets = semigroup(6, 9, 20); Z = nuggets.factor(60)");
    assert_eq!(prompt.enter("nug\t.fro\t"), "43");
    assert_eq!(prompt.enter("Z.l\t"), "5");
    assert_eq!(
        prompt.enter("semigroup(3, 5).factor(15).to_a\t"),
        "[[5, 0], [0, 3]]"
    );
    assert_eq!(prompt.enter("T = semigroup(3, 5); T.ku\t"), "[3, 1]");
    assert_eq!(
        prompt.enter("nuggets.factor(60, #{al\t\"dy\t}).stats().algorithm"),
        "dynamic"
    );
    assert_eq!(prompt.enter("read_r\t(\"gen\t\")"), "[[3, 5]]");
    prompt.press("nuggets.quotient(");
    prompt.expect("S.quotient(k)");
}

#[test]
fn input_goes_on_while_a_bracket_is_open() {
    let mut prompt = Prompt::new(&Folder::new());
    assert_eq!(prompt.enter("sum([1, // a ] in a comment\r2,\r3])"), "6");
    assert_eq!(
        prompt.enter("\x1b[200~fn f(x) {\n\tx + 1\n}\ny = f(1)\nf(y)\x1b[201~"),
        "3"
    );
    assert_eq!(prompt.enter("f(ans) +\r1"), "5");
}

#[test]
fn tab_indents_at_the_start_of_a_line() {
    let mut prompt = Prompt::new(&Folder::new());
    assert_eq!(prompt.enter("`a\r\tb`"), "a\n    b");
}

#[test]
fn a_history_does_not_save_what_an_interrupted_loop_filled() {
    let folder = Folder::new();
    let mut prompt = Prompt::new(&folder);
    prompt.enter("r = []");
    prompt.press("loop { r.push(1); if r.len() == 2 { print(6 * 7) } sleep(0.01) }\r");
    prompt.expect("42");
    prompt.press("\x03");
    prompt.ready();
    prompt.enter("r.save(\"r.csv\")");
    assert!(
        prompt
            .enter("save_history(\"h.rhai\")")
            .contains("2 inputs commented out")
    );
    assert!(
        folder
            .read("h.rhai")
            .contains("it was interrupted after it had changed r")
    );
    folder.numsg(&["h.rhai"]).ok();
    assert!(folder.read("r.csv").starts_with("1\n1\n"));
}

#[test]
fn history_outlives_the_run_and_can_be_saved() {
    let folder = Folder::new();
    let mut prompt = Prompt::new(&folder);
    for line in [
        "g = 1; h = 1/0; g = 5",
        "S = semigroup(6, 9, 20) // nuggets",
        "S.nonsense()",
        "?genus",
        "S.frobenius",
        "ans + g",
        "save_history(\"saved.rhai\")",
    ] {
        prompt.enter(line);
    }
    prompt.press("\x04");
    assert_eq!(prompt.status(), 0);
    assert_eq!(folder.numsg(&["saved.rhai"]).ok(), "44");

    let mut prompt = Prompt::new(&folder);
    prompt.enter("\x12nugg");
    assert_eq!(prompt.enter("\x12frob"), "43");
    assert_eq!(prompt.enter("\x1b[A + 2"), "45");
}

#[test]
fn a_home_that_cannot_be_written_is_no_obstacle() {
    let folder = Folder::new();
    let mut prompt = Prompt::start(&folder, &[("HOME", "/dev/null")], &["-i", "-e", "x = 6"]);
    assert_eq!(prompt.ready(), "");
    assert_eq!(prompt.enter("x * 7"), "42");
    prompt.press("exit(3)\r");
    assert_eq!(prompt.status(), 3);
}

#[test]
fn an_error_keeps_what_was_finished() {
    let mut prompt = Prompt::new(&Folder::new());
    prompt.enter("b = 1; const C = 5");
    assert!(
        prompt
            .enter("a = 2; b = semigroup(0); c = 3")
            .starts_with("error:")
    );
    assert_eq!(prompt.enter("vars"), "#{C: 5, a: 2, b: 1}");
    assert!(prompt.enter("C = 6").starts_with("error:"));
    let long = prompt.enter("(1..=5000).to_array()");
    assert!(long.len() < 2000 && long.contains("5000 items"), "{long}");
    assert!(prompt.enter("print(ans)").contains(" 2500, "));
}

#[test]
fn ctrl_c_stops_the_work_and_keeps_variables_and_memos() {
    let mut prompt = Prompt::new(&Folder::new());
    prompt.enter("S = semigroup(13, 37, 38); M = S.memo(2, 100)");
    let endless = [
        (
            "kept = 1; loop { try { loop { } } catch { } }",
            "running for",
        ),
        ("lost = count_by_genus(80)", "counting semigroups"),
        ("loop { kept += 1 }", "running for"),
        ("S.stream(10^8).count(|z| z[0] > z[1])", "left"),
        (
            "semigroups(#{genus: 50}).count(|T| T.type() > 3)",
            "going through the semigroups",
        ),
        ("S.stream(10^7).save(\"/dev/null\")", "left"),
    ];
    for (code, progress) in endless {
        prompt.press(&format!("{code}\r"));
        prompt.expect(progress);
        prompt.press("\x03");
        assert!(prompt.ready().contains("interrupted"));
    }
    prompt.press("half typed\x03");
    prompt.ready();
    assert_eq!(
        prompt.enter("[vars().keys(), memos().len()]"),
        "[[\"M\", \"S\", \"kept\"], 1]"
    );
    assert_eq!(prompt.enter("kept > 1000"), "true");
    assert!(prompt.enter("sleep(0.6)").ends_with(" s)"));

    let folder = Folder::new();
    let mut script = Prompt::start(&folder, &[], &["-e", "loop { }"]);
    script.expect("running for");
    script.press("\x03");
    assert_eq!(script.status(), 130);
}

#[test]
fn colour_is_for_terminals_that_want_it() {
    let folder = Folder::new();
    let mut prompt = Prompt::start(&folder, &[("NO_COLOR", "")], &[]);
    prompt.ready();
    prompt.press("semigroup(3");
    prompt.expect("\x1b[38;5;30msemigroup\x1b[0m(\x1b[38;5;130m3");
    assert!(
        !Prompt::new(&folder)
            .enter("semigroup(3, 5).show(); oops")
            .contains('\x1b')
    );
}

#[test]
fn the_tutorial_checks_answers() {
    let mut prompt = Prompt::new(&Folder::new());
    assert!(prompt.enter("tutorial").contains("Exercise 1."));
    assert!(prompt.enter("true").contains("Not yet. Hint:"));
    assert!(prompt.enter("false").contains("Right."));
    assert!(!prompt.enter("S.genus()").contains("Not yet"));
    assert!(prompt.enter("S.frobenius()").contains("Right."));
    assert!(prompt.enter("solution").contains("Exercise 4."));
    assert!(
        prompt
            .enter("semigroup(3, 7)")
            .contains("lesson(2) is next")
    );
}
