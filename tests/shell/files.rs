use crate::run::{Folder, assert_has};
use serde_json::json;

#[test]
fn each_format_is_as_documented() {
    let folder = Folder::new();
    folder
        .eval(
            "for kind in [\"csv\", \"tsv\", \"json\", \"jsonl\", \"tex\"] { semigroup(3, \
             5).stream(15).save(`z.${kind}`) }",
        )
        .ok();
    assert_eq!(folder.read("z.csv"), "g3,g5\n5,0\n0,3\n");
    assert_eq!(folder.read("z.tsv"), "g3\tg5\n5\t0\n0\t3\n");
    assert_eq!(folder.read("z.json"), "[[5,0],[0,3]]\n");
    assert_eq!(folder.read("z.jsonl"), "[5,0]\n[0,3]\n");
    assert_eq!(
        folder.read("z.tex"),
        "\\begin{tabular}{rr}\n3 & 5 \\\\\n\\hline\n5 & 0 \\\\\n0 & 3 \\\\\n\\end{tabular}\n"
    );
    assert_has(
        &folder
            .eval("semigroup(3, 5).factor(15).save(\"z.xlsx\")")
            .error(),
        &[".csv", ".npy"],
    );
}

#[test]
fn what_is_saved_reads_back_equal() {
    let lists = [
        "semigroup(13, 37, 38, 40).stream(9000).shard(1, 3)",
        "semigroup(3, 5).factor(7)",
        "semigroup(7).factor(14)",
        "semigroup(2^61, 1).factor(2^63 - 1)",
        "[[2^200, -1], [3], [4, 5, 6]]",
    ];
    for list in lists {
        let code = format!(
            "Z = {list}; [\"csv\", \"tsv\", \"g\", \"json\", \"jsonl\"].filter(|kind| {{ path = \
             `z.${{kind}}`; Z.save(path); Z != if \"json\" in kind {{ read_json(path) }} else {{ \
             read_rows(path) }} }})"
        );
        assert_eq!(Folder::new().json(&code), json!([]), "{list}");
    }
}

#[test]
#[cfg(unix)]
fn a_failed_save_leaves_the_older_file() {
    let folder = Folder::new();
    folder.write("z.csv", "older");
    let save = |n: &str| format!("semigroup(13, 37, 38, 40, 41).stream({n}).save(\"z.csv\")");
    assert_has(
        &folder
            .sh("ulimit -f 100; exec \"$0\" -e \"$1\"", &save("5000"))
            .error(),
        &["z.csv", "too large"],
    );
    assert_has(
        &folder.eval(&save("10^6")).error(),
        &["at least", "free space"],
    );
    assert_has(
        &folder.eval("[[1]].save(\"none/z.csv\")").error(),
        &["folder", "none"],
    );
    assert_has(
        &folder.eval("[[1/2]].save(\"z.npy\")").error(),
        &["integers"],
    );

    assert_eq!(
        (folder.names(""), folder.read("z.csv")),
        (vec!["z.csv".to_string()], "older".to_string())
    );
}

#[test]
#[cfg(target_os = "linux")]
fn pipes_devices_and_links_are_written_through() {
    let folder = Folder::new();
    let save = |path: &str| format!("semigroup(3, 5).factor(8).save({path:?})");
    assert_eq!(
        folder
            .sh(
                "mkfifo p.json; \"$0\" -e \"$1\" & cat p.json; wait; test -p p.json",
                &save("p.json")
            )
            .ok(),
        "[[1,1]]"
    );
    assert_eq!(
        folder
            .sh(
                "ln -s real.csv link.csv; \"$0\" -e \"$1\"; test -L link.csv && cat real.csv",
                &save("link.csv")
            )
            .ok(),
        "g3,g5\n1,1"
    );
    assert_has(&folder.eval(&save("/dev/full")).error(), &["disk is full"]);
}

#[test]
#[cfg(unix)]
#[ignore = "needs Python with NumPy, and GAP"]
fn real_readers_load_the_files() {
    let folder = Folder::new();
    let code = "Z = semigroup(13, 37, 38).stream(30000); T = table([[2^70, -1/2, \"=1+1, \\\"x\\\"\"]], \
         [\"a\", \"b\", \"c\"]); for kind in [\"csv\", \"tsv\", \"json\", \"jsonl\", \"npy\", \
         \"g\"] { Z.save(`z.${kind}`); if kind != \"npy\" { T.save(`t.${kind}`) } } semigroup(3, \
         5).factor(7).save(\"none.npy\"); table([[1, -2], [3, 4]]).save(\"t.npy\")";
    folder.eval(code).ok();
    let python = r#"
import csv, json, numpy
want = [[a, b, (30000 - 13*a - 37*b) // 38] for a in range(30000 // 13, -1, -1) for b in range((30000 - 13*a) // 37, -1, -1) if (30000 - 13*a - 37*b) % 38 == 0]
array = numpy.load("z.npy")
assert array.dtype == "<i8" and array.flags.c_contiguous and array.tolist() == want
assert numpy.load("none.npy").shape == (0, 2) and numpy.load("t.npy").tolist() == [[1, -2], [3, 4]]
for kind, delimiter in ("csv", ","), ("tsv", "\t"):
    assert list(csv.reader(open("z." + kind), delimiter=delimiter)) == [["g13", "g37", "g38"]] + [list(map(str, row)) for row in want]
    assert list(csv.reader(open("t." + kind), delimiter=delimiter))[1] == [str(2**70), "-1/2", "'=1+1, \"x\""]
assert json.load(open("z.json")) == want == [json.loads(line) for line in open("z.jsonl")]
assert json.load(open("t.json")) == [{"a": 2**70, "b": "-1/2", "c": "=1+1, \"x\""}]
print("same")
"#;
    assert_eq!(
        crate::run::Ran::of(&mut folder.command("python3"), python.as_bytes()).ok(),
        "same"
    );
    let gap = r#"Read("z.g"); Read("t.g"); Print(factorizations = Reversed(Set(FactorizationsIntegerWRTList(30000, [13, 37, 38]))), rows = [[2^70, -1/2, "=1+1, \"x\""]]);
                 PrintTo("back.txt", [[3^300, 2], [1 .. 40] * 7 + List([1 .. 40], x -> x^2)]);"#;
    assert_eq!(crate::gap::run(&folder, gap), "truetrue");
    assert_eq!(
        folder.json("read_rows(\"back.txt\") == [[3^300, 2], (1..=40).map(|x| 7*x + x^2)]"),
        json!(true)
    );
}
