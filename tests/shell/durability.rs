//! A file appears whole or not at all, whatever goes wrong.

use crate::run::{BINARY, Folder, Ran, assert_has, project};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};

const LONG_SAVE: &str = "semigroup(13, 37, 38, 40, 41).stream(25000).save(\"z.csv\")";

/// Runs code on a file system whose `failing_call` reports a full quota.
fn watched(folder: &Folder, failing_call: &str, code: &str) -> Ran {
    let build = Folder::new();
    let source = project("tests/stand_in/file_system.c");
    let arguments = [
        "-shared", "-fPIC", "-Wall", "-Werror", "-o", "watch.so", &source, "-ldl",
    ];
    Ran::of(build.command("gcc").args(arguments), b"").ok();
    let mut command = folder.command(BINARY);
    command
        .env("LD_PRELOAD", build.path("watch.so"))
        .env("FAILING_CALL", failing_call);
    Ran::of(command.args(["-e", code]), b"")
}

fn assert_only_the_older_file_is_left(folder: &Folder) {
    assert_eq!(folder.names(""), ["z.csv"]);
    assert_eq!(folder.read("z.csv"), "older");
}

#[test]
fn a_quota_that_shows_only_at_the_end_leaves_the_older_file() {
    let folder = Folder::new();
    folder.write("z.csv", "older");
    for call in ["close", "fsync"] {
        for value in ["[[1]]", "semigroup(3, 5).factor(15)"] {
            let failed = watched(&folder, call, &format!("{value}.save(\"z.csv\")"));
            assert_has(&failed.error(), &["z.csv", "disk is full"]);
            assert_only_the_older_file_is_left(&folder);
        }
    }
}

#[test]
fn what_would_be_lost_in_a_power_cut_is_synced() {
    let folder = Folder::new();
    let calls = |code: &str| watched(&folder, "", code).err;
    let whole = "semigroup(3, 5).factor(15).save(\"z.csv\")";
    assert_eq!(calls(whole), "close");
    assert_eq!(calls(whole), "fsync\nclose");
    assert_eq!(calls("save_session(\"s.numsg\")"), "fsync\nclose");
    assert_eq!(
        calls("semigroup(3, 5).factor(15).shard(0, 1).save(\"p.csv\")"),
        "fsync\nclose"
    );
}

/// Starts a long save, and sends it these signals once its hidden file is there.
fn signalled(folder: &Folder, command: &mut Command, signals: &[&str]) -> Child {
    folder.write("z.csv", "older");
    let mut child = command
        .args(["-e", LONG_SAVE])
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    while folder.names("").len() == 1 && child.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    for signal in signals {
        folder
            .sh(&format!("kill -{signal} {}", child.id()), "")
            .ok();
    }
    child
}

#[test]
fn a_signal_leaves_no_hidden_file() {
    let folder = Folder::new();
    let ending = |command: &mut Command, signals: &[&str]| {
        let status = signalled(&folder, command, signals).wait().unwrap();
        assert_only_the_older_file_is_left(&folder);
        status
    };
    assert_eq!(
        ending(&mut folder.command(BINARY), &["INT"]).code(),
        Some(130)
    );
    assert_eq!(
        ending(&mut folder.command(BINARY), &["TERM"]).signal(),
        Some(15)
    );
    assert_eq!(
        ending(&mut folder.command(BINARY), &["HUP"]).signal(),
        Some(1)
    );
    assert_eq!(
        ending(folder.command("nohup").arg(BINARY), &["HUP", "TERM"]).signal(),
        Some(15)
    );
}
