//! Running the binary in a folder of its own.

use serde_json::Value;
use std::fs::File;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_numsg");

/// The program that [`Folder::numsg`] and [`Folder::json`] run. `NUMSG_BINARY` names another build
/// to test.
fn binary() -> String {
    std::env::var("NUMSG_BINARY").unwrap_or_else(|_| BINARY.into())
}

pub fn project(path: &str) -> String {
    format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))
}

#[derive(Debug)]
pub struct Ran {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Ran {
    pub fn of(command: &mut Command, input: &[u8]) -> Self {
        let started = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn();
        let mut child =
            started.unwrap_or_else(|cause| panic!("{command:?} must be installed: {cause}"));
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            scope.spawn(move || stdin.write_all(input));
            child.wait_with_output().unwrap()
        });
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).trim_end().to_string();
        Self {
            status: output.status.code(),
            out: text(&output.stdout),
            err: text(&output.stderr),
        }
    }

    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, Some(0), "{self:?}");
        self.out
    }

    /// The message of a failure, without the source that follows it.
    #[track_caller]
    pub fn error(self) -> String {
        assert_eq!(self.status, Some(1), "{self:?}");
        self.err
            .lines()
            .find(|line| line.starts_with("error: "))
            .unwrap()
            .to_string()
    }
}

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn names(&self, inside: &str) -> Vec<String> {
        let mut names: Vec<String> = std::fs::read_dir(self.path(inside))
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// A program that runs here, with nothing of the caller's terminal, home or launcher.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(&self.0)
            .env_clear()
            .env("HOME", self.0.path())
            .env("LANG", "C.UTF-8")
            .env("TERM", "xterm");
        command.envs(std::env::vars_os().filter(|(name, _)| {
            ["PATH", "SYSTEMROOT"]
                .iter()
                .any(|kept| name.eq_ignore_ascii_case(kept))
        }));
        command
    }

    pub fn numsg(&self, arguments: &[&str]) -> Ran {
        Ran::of(self.command(&binary()).args(arguments), b"")
    }

    pub fn eval(&self, code: &str) -> Ran {
        self.numsg(&["-e", code])
    }

    /// All that the prompt writes, results and notes in their order, when these lines are piped to
    /// it.
    pub fn session(&self, lines: &[&str]) -> String {
        self.write("typed", lines.join("\n") + "\n");
        let written = File::create(self.path("written")).unwrap();
        let mut prompt = self.command(BINARY);
        prompt
            .arg("-i")
            .stdin(File::open(self.path("typed")).unwrap());
        assert!(
            prompt
                .stdout(written.try_clone().unwrap())
                .stderr(written)
                .status()
                .unwrap()
                .success()
        );
        self.read("written").trim_end().into()
    }

    /// A shell command line, in which `$0` is the binary and `$1` is `code`.
    #[cfg(unix)]
    pub fn sh(&self, line: &str, code: &str) -> Ran {
        Ran::of(self.command("sh").args(["-c", line, BINARY, code]), b"")
    }

    #[track_caller]
    pub fn json(&self, code: &str) -> Value {
        serde_json::from_str(&Ran::of(self.command(&binary()).arg("--json"), code.as_bytes()).ok())
            .unwrap()
    }
}

pub fn eval(code: &str) -> Ran {
    Folder::new().eval(code)
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    assert!(
        parts.iter().all(|part| text.contains(part)),
        "{parts:?} is not all in: {text}"
    );
}

#[track_caller]
pub fn assert_gives(pairs: &[(&str, &str)]) {
    pairs
        .iter()
        .for_each(|(code, want)| assert_eq!(eval(code).ok(), *want, "{code}"));
}

#[track_caller]
pub fn assert_fails(pairs: &[(&str, &str)]) {
    pairs
        .iter()
        .for_each(|(code, want)| assert_has(&eval(code).error(), &[want]));
}

/// The names of the functions that stock Rhai has.
pub fn rhais_functions() -> Vec<String> {
    // A getter's name is `get$name`.
    let name =
        |function: rhai::FuncInfo<'_>| function.metadata.name.rsplit('$').next().map(String::from);
    let mut names = rhai::Engine::new().collect_fn_metadata(None, name, true);
    names.retain(|name| name.starts_with(char::is_alphabetic));
    names.extend(
        [
            "type_of",
            "call",
            "curry",
            "Fn",
            "is_def_var",
            "is_def_fn",
            "is_shared",
        ]
        .map(String::from),
    );
    names
}
