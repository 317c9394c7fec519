//! Files as people and other programs save them.

use crate::run::{BINARY, Folder, Ran, assert_has};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use serde_json::{Value, json};

/// Runs `command("name", options)` on a file of that name, and gives the value as JSON.
fn read(command: &str, name: &str, contents: &str, options: &str) -> Ran {
    let folder = Folder::new();
    folder.write(name, contents);
    folder.numsg(&[
        "--json",
        "-e",
        &format!("{command}({name:?}, #{{{options}}})"),
    ])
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
                .flat_map(|row| row.as_array().unwrap())
                .all(Value::is_number)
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

#[test]
fn a_note_says_what_is_left_out() {
    let files = [
        ("a.mat", "2 3\n6 9 20\n13 37 38\n", "line 1 (the size"),
        ("a.gen", "2\n3\n6 9 20\n13 37 38\n", "line 1 (the size"),
        ("a.gen", "6 9 20\n13 37 38\n", ""),
        (
            "r.csv",
            "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",6,9,20\n\"2\",13,37,38\n",
            "row numbers",
        ),
        (
            "r.txt",
            "\"V1\" \"V2\" \"V3\"\n\"1\" 6 9 20\n\"2\" 13 37 38\n",
            "row numbers",
        ),
        (
            "pandas.csv",
            ",0,1,2\n0,6,9,20\n1,13,37,38\n",
            "row numbers",
        ),
        (
            "pandas.txt",
            "    a   b   c\n0   6   9  20\n1  13  37  38\n",
            "row numbers",
        ),
        (
            "a.csv",
            "Table 1\nname;a;b;c\nMc Nugget;6;9;20\npaper;13;37;38\n",
            "line 2 (name;a;b;c), the first column (names)",
        ),
        (
            "a.txt",
            "nuggets 6 9 20\npaper 13 37 38\n",
            "out the first column (names)",
        ),
        (
            "a.txt",
            "6 9 20 // the usual example\n13 37 38 % another\n",
            "2 comments",
        ),
        (
            "a.csv",
            "6,9,20, # the usual example\n13,37,38\n",
            "1 comment",
        ),
        (
            "a.csv",
            "7,the least prime\n6,9,20\n13,37,38\n",
            "line 1 (7,the least prime)",
        ),
        ("a.m", "A = [6 9 20; 13 37 38];", ""),
        ("a.m", "[6 9 20;\n 13 37 38;\n]", ""),
        (
            "a.py",
            "np.array([[ 6,  9, 20],\n [13, 37, 38]], dtype=int64)",
            "",
        ),
    ];
    for (name, contents, note) in files {
        let ran = read("read_rows", name, contents, "");
        assert_has(&ran.err, &[note]);
        assert_eq!(ran.err.is_empty(), note.is_empty(), "{contents}");
        assert_eq!(ran.ok(), "[[6,9,20],[13,37,38]]", "{contents}");
    }
}

#[test]
fn what_may_be_a_size_or_row_numbers_is_kept_with_a_warning() {
    let size = read("read_rows", "a.txt", "1 3\n6 9 20\n", "");
    assert_has(&size.err, &["line 1", "skip: 1"]);
    assert_eq!(size.ok(), "[[1,3],[6,9,20]]");
    let index = read("read_rows", "a.csv", ",a\n3,6\n7,9\n", "");
    assert_has(&index.err, &["columns: 1.."]);
    assert_eq!(index.ok(), "[[3,6],[7,9]]");
    assert_eq!(
        read("read_rows", "a.csv", "n,a\n1,6\n2,9\n", "").ok(),
        "[[1,6],[2,9]]"
    );
}

#[test]
fn a_bad_first_row_is_not_taken_for_a_heading() {
    let faults = [
        ("a.csv", "generator\nabout 12223\n12224\n", "line 2"),
        ("a.csv", "generator\ntwelve\n13\n", "line 2"),
        ("a.csv", "a,b,c\nabout,some,5\n6,9,20\n", "line 2"),
        (
            "a.csv",
            "name,a,b\nfirst,x,5\nsecond,4,9\n",
            "line 2, column 2",
        ),
        ("a.csv", "name,a,b\nfi\trst,3,5\nsecond,4,9\n", "line 2"),
        ("a.mat", "3 3\n6 9 20\n13 37 38\n", "3 × 3"),
        ("a.mat", "2 3\n6 9 20\n13 37", "2 × 3"),
    ];
    for (name, contents, cause) in faults {
        assert_has(&read("read_rows", name, contents, "").error(), &[cause]);
    }
}

#[test]
fn options_overrule_the_rules() {
    let mixed = "Trials\nid,when,a,b\n1,May,6,9\n2,June,13,37\n";
    let cases = [
        ("a.csv", mixed, "columns: [\"b\", \"a\"]", "[[9,6],[37,13]]"),
        ("a.csv", mixed, "columns: 2..", "[[6,9],[13,37]]"),
        (
            "a.csv",
            mixed,
            "skip: 1, header: true, columns: 0",
            "[[1],[2]]",
        ),
        ("a.csv", ",a\n1,6\n2,9\n", "columns: 0..=1", "[[1,6],[2,9]]"),
        ("a.csv", "2024,2025\n6,9\n", "header: true", "[[6,9]]"),
        ("a.mat", "1 2\n3 5\n", "header: false", "[[1,2],[3,5]]"),
        ("a.txt", "1 3\n6 9 20\n", "skip: 1", "[[6,9,20]]"),
        (
            "a.g",
            "[[4..7], [], [3, 5]]",
            "columns: 1..",
            "[[5,6,7],[],[5]]",
        ),
    ];
    for (name, contents, options, want) in cases {
        assert_eq!(
            read("read_rows", name, contents, options).ok(),
            want,
            "{options}"
        );
    }
    for (options, cause) in [
        ("header: false", "line 1"),
        ("columns: \"c\"", "no column"),
        ("columns: 4", "column 5"),
        ("columns: -1", "negative"),
    ] {
        assert_has(
            &read("read_rows", "a.csv", mixed, options).error(),
            &[cause],
        );
    }
}

#[test]
fn tables_are_read_with_their_kinds() {
    let forms = [
        "name,n,rho\n\"a, \"\"b\"\"\",43,10/3\nc,-2,1.5\n",
        "Results\n\nname;n;rho;\n\"a, \"\"b\"\"\";43;10/3;\n;;\nc;−2;1,5;\n",
        "sep=|\n|name|n|rho\n0|a, \"b\"|43|10/3\n1|c|-2|15e-1",
        "# made by hand\nname\tn\trho\na, \"b\"\t43\t20/6\nc\t-2\t1.5\n",
        "name          n   rho\n\"a, \"\"b\"\"\"  43  10/3\nc            -2   1.5\n",
    ];
    for form in forms {
        let want = r#"[{"n":43,"name":"a, \"b\"","rho":"10/3"},{"n":-2,"name":"c","rho":1.5}]"#;
        assert_eq!(read("read_table", "t.csv", form, "").ok(), want, "{form}");
    }
    for (form, cause) in [
        ("a,a\n1,2\n", "two columns"),
        ("a,b\n1,2,3\n", "line 2 has 3"),
        ("a,b\n1,\"2\n3,4\n", "never closed"),
        ("", "empty"),
    ] {
        assert_has(&read("read_table", "t.csv", form, "").error(), &[cause]);
    }
    let mixed = read("read_table", "t.csv", "n;x\n1.234;1,5\n7;2\n", "");
    assert_has(&mixed.err, &["\"1.234\" on line 2"]);
    assert_eq!(mixed.ok(), r#"[{"n":"1.234","x":1.5},{"n":7,"x":2}]"#);
    let folder = Folder::new();
    folder.write("t.csv", b"name\nM\xfcller\n");
    let guessed = folder.eval("read_table(\"t.csv\")[0].name");
    assert_has(&guessed.err, &["Windows-1252"]);
    assert_eq!(guessed.ok(), "Müller");
    let round_trip = r#"T = [#{a: "=1+1", b: 2^70, c: "x;-y\nz"}, #{a: "'q", b: -1/3, c: ""}, #{a: "1/0", b: 1e-7, c: "é"}];
        ["t.csv", "t.tsv"].map(|name| { T.save(name); read_table(name) == T })"#;
    assert_eq!(Folder::new().json(round_trip), json!([true, true]));
}
