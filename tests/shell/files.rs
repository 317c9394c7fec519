use crate::run::{BINARY, Folder, Ran, assert_has};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use serde_json::{Value, json};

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
fn rows_are_read_as_people_write_them() {
    let folder = Folder::new();
    let forms = [
        "3,5,7\n4,9\n",
        "\u{feff}a;b;c\r\n3;5;7\r\n;;\r\n4;9;\r\n",
        "Semigroups of 2024\n\ng1\tg2\tg3\n3\t5\t7\n\n4\t9\t\n",
        "Table 1\n  3  5\u{a0}7\n# a comment\n4 9 # another",
        "sep=,\n\"first\",\"second\",\"third\"\n\"3\",\"5\",\"7\"\n+4, 9.0,\n",
        ",,\n,3,5,7\n,4,9,\n",
        "gens := [ [ 3, 5, 7 ],\n  [ 4,\n 9 ] ];;\n",
        "generators\n\"[3, 5, 7]\"\n\"[4, 9]\"\n",
        "⟨3, 5, 7⟩\n(4,9)\n",
        "NumericalSemigroup(3,5,7);\nNumericalSemigroup([4,9]);\n",
        "3, 5, 7\n4 9\n",
        "[ [ 3, 5 .. 7 ], [ 4, 9 ] ]",
        "3.000e+00 5.000e+00 7.000e+00\n4e0 0.9e+01\n",
    ];
    for form in forms {
        for bytes in [
            form.as_bytes().to_vec(),
            form.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        ] {
            folder.write("rows", bytes);
            assert_eq!(
                folder.json("read_rows(\"rows\")"),
                json!([[3, 5, 7], [4, 9]]),
                "{form:?}"
            );
        }
    }
    folder.write("rows", "Genus 3\n2 7\n3 4\n");
    assert_eq!(folder.eval("read_rows(\"rows\")").ok(), "[[2, 7], [3, 4]]");
    let faults = [
        ("a,b\n3,5\n4,x\n", "line 3, column 2"),
        ("3,x,7\n4,9,11\n", "line 1, column 2"),
        ("x,5\n4,9\n", "line 1, column 1"),
        ("1.5,2.5\n", "line 1, column 1"),
        ("3;5\n4;9,5\n", "line 2, column 2"),
        ("3;5\n1.000;9\n", "line 2, column 1"),
        ("3,5\n\"1,234\",9\n", "line 2, column 1"),
        ("3,5\n1 234,9\n", "line 2, column 1"),
        ("3,5\n4,1.2E+15\n", "line 2, column 2"),
        ("a,b\n#DIV/0!,5\n4,9\n", "line 2, column 1"),
        ("3,5\n#N/A,9\n", "line 2, column 1"),
        ("a b\nOops 5\n4 9\n", "line 2, column 1"),
        ("a,b\nNA,NA\n4,9\n", "line 2, column 1"),
        ("[{\"a\": 3, \"b\": 5}]", "read_json"),
        ("3,,7\n", "line 1, column 2"),
        ("[[3, 5],\n [4, 9/2]]", "line 2, column 2"),
        ("[[3, 5],\n [4, 9]", "never closed"),
        ("Dear reader,\nthis is prose.\n", "line 2, column 1"),
    ];
    for (form, place) in faults {
        folder.write("rows", form);
        assert_has(&folder.eval("read_rows(\"rows\")").error(), &[place]);
    }
}

#[test]
fn random_files_give_rows_or_an_error_with_its_line() {
    let folder = Folder::new();
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let pieces = [
        "1", "23", "456", "-", ".0", ",", ",", ";", "\t", " ", "\n", "\n", "\r", "\"", "[", "]",
        "(", "⟩", "#", "\\", "x", "é", "=", "|", "\0",
    ];
    for index in 0..3000 {
        folder.write(
            &index.to_string(),
            (0..random.random_range(0..16))
                .map(|_| *pieces.choose(&mut random).unwrap())
                .collect::<String>(),
        );
    }
    let results =
        folder.json("(0..3000).map(|i| { try { r = read_rows(`${i}`) } catch (e) { r = e } r })");
    let (errors, read): (Vec<&Value>, Vec<&Value>) = results
        .as_array()
        .unwrap()
        .iter()
        .partition(|result| result.is_string());
    assert!(
        read.len() > 300
            && read
                .iter()
                .flat_map(|rows| rows.as_array().unwrap())
                .all(|row| row[0].is_number())
    );
    errors.iter().for_each(|error| {
        assert!(
            ["line", "backslash"]
                .iter()
                .any(|word| error.as_str().unwrap().contains(word)),
            "{error}"
        )
    });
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
        Ran::of(&mut folder.command("python3"), python.as_bytes()).ok(),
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

#[test]
fn a_dash_reads_standard_input() {
    let read =
        |code: &str, input: &[u8]| Ran::of(Folder::new().command(BINARY).args(["-e", code]), input);
    assert_eq!(
        read("read_rows(\"-\")", b"3,5\r\n4,7\r\n").ok(),
        "[[3, 5], [4, 7]]"
    );
    assert_eq!(read("read_json(\"-\").n", b"{\"n\": 60}").ok(), "60");
    assert_has(
        &read("read_rows(\"-\")", b"\x1f\x8b").error(),
        &["standard input", "compressed"],
    );
}
