use crate::run::{BINARY, Folder, Ran, assert_fails, assert_gives, assert_has};

#[test]
fn arithmetic_is_exact() {
    assert_gives(&[
        (
            "[10^6, -2^2, (-2)^2, 2^-1, 2^3^2, 2**3, 0^0, (-1)^(10^30 + 1), (2/3)^-2]",
            "[1000000, -4, 4, 1/2, 512, 8, 1, -1, 9/4]",
        ),
        (
            "x = 3; [-x^2, 7/2 + 1/2, 1/2*4, div(-7, 2), mod(-7, -3), -7 % 3, (7/2) % 1]",
            "[-9, 4, 2, -4, 2, -1, 1/2]",
        ),
        (
            "[1 << 64, 0x1_0000_0000_0000_0000, 2^32 * 2^32, 18446744073709551616].union([])",
            "[18446744073709551616]",
        ),
        (
            "[2^64 - 2^64 + 1, 2^64 >> 63, -9223372036854775808, type_of(2^64 / 2^60)]",
            "[1, 2, -9223372036854775808, \"i64\"]",
        ),
        (
            "x = 7; x /= 2; a = [3, 1]; a[0] ^= 2; a[1] <<= 64; a[1] /= 2^63; m = #{k: 2^62}; m.k \
             *= 4; m.k -= 1; [x, a, m.k]",
            "[7/2, [9, 2], 18446744073709551615]",
        ),
        (
            "[10^18 + 1 == 1e18, 10^18 == 1e18, 2^53 + 1 != 2.0^53, 1 == \"1\", () == ()]",
            "[false, true, true, false, true]",
        ),
        ("semigroup(range(5, 14, 2)).generators", "[5, 7, 9, 11, 13]"),
        (
            "r = range(9, 0, -4); t = 0; for n in r { t += n } [r, t, r.map(|n| n), 5 in r, 13 in \
             r, sum(range(0..7, 3))]",
            "[range(9, 0, -4), 15, [9, 5, 1], true, false, 9]",
        ),
        (
            "i = 0; next = || { i += 1; 0 }; a = [8]; a[next.call()] /= 2; [a, i]",
            "[[4], 1]",
        ),
        (
            "[1/2 < 0.6, 2^70 > 1e20, 1/2 == 0.5, 2^53 + 1 > 2.0^53, [1, 2] < [1, 3], \"a\" < \
             \"b\", 1/2 in [0.5]]",
            "[true, true, true, true, true, true, true]",
        ),
        (
            "a = [2^70, 0.75, 1/2, -1]; a.sort(); [a[1], min(a), max(a) == 2^70, sum(2^63 - 1, \
             1), (0..1e1).to_array().len()]",
            "[1/2, -1, true, 9223372036854775808, 10]",
        ),
        (
            "a = [3, 1, 2]; b = a; a.sort(|x, y| (x - y) / 7); b.sort_by(|x, y| (y - x) * 2^70); \
             [a, b]",
            "[[1, 2, 3], [3, 2, 1]]",
        ),
        (
            "[10^40 in semigroup(6, 9, 20), 10^40 + 1 in semigroup(4, 6), -(10^40) in \
             semigroup(1)]",
            "[true, false, false]",
        ),
    ]);
    assert_fails(&[
        ("\"5\" > 3", "parse_int"),
        ("[1, \"a\"].sort()", "parse_int"),
        ("[2, 1].sort(|a, b| a.nope())", "`nope`"),
        ("1/0", "division by zero"),
        ("4^(1/2)", "0.5"),
        ("semigroup(3, 5).count(1e300)", "too large"),
        ("semigroup(3, 5).stream(2^63)", "too large"),
        ("1 < 2 < 3", "&&"),
    ]);
}

#[test]
fn every_operator_goes_past_64_bits() {
    assert_gives(&[
        (
            "[2^62 + 2^62, -(2^62) - 2^62 - 1, -(-(2^63))]",
            "[9223372036854775808, -9223372036854775809, 9223372036854775808]",
        ),
        (
            "x = 2^63 - 1; A = [x]; m = #{k: -x}; d = dict([[1, x]]); x += 1; A[0] += 2; m.k -= \
             2; d[1] += x; [x, A[0], m.k, d[1]]",
            "[9223372036854775808, 9223372036854775809, -9223372036854775809, \
             18446744073709551615]",
        ),
        (
            "[2^70 & 1, (2^70 + 5) & 6, 2^70 | 1, (-(2^70) & (2^71 - 1)) == 2^70]",
            "[0, 4, 1180591620717411303425, true]",
        ),
        (
            "[exp(0), sqrt(1/4), ln(1), range(3).to_array(), [6, 7] == (6..=7), (6..8) == [7, 6]]",
            "[1.0, 0.5, 0.0, [0, 1, 2], true, false]",
        ),
        (
            "h = 0; for i in 1..=20 { h += 1/i }; [h, gcd(3^900 - 1, 3^600 - 1) == 3^300 - 1]",
            "[55835135/15519504, true]",
        ),
    ]);
}

#[test]
fn assignment_declares_for_the_enclosing_function() {
    assert_gives(&[
        ("if true { a = 1 } else { a = 2 } a", "1"),
        (
            "fn f(n) { t = 0; for i in 0..n { t += i } t } t = 9; [f(4), t]",
            "[6, 9]",
        ),
        (
            "t = 0; add = |x| { t += x; own = x }; add.call(2); add(3); [t, vars().keys()]",
            "[5, [\"add\", \"t\"]]",
        ),
        ("get = || late; late = 3; get.call()", "3"),
        (
            "for i in 0..3 { if i > 0 { a.push(i); push(a, 0); a[0] += 1 } else { a = [0] } } a",
            "[2, 1, 0, 2, 0]",
        ),
        ("x = 1; { let x = 2; x = 3 } x", "1"),
        (
            "f = |n| if n < 2 { 1 } else { n * f.call(n - 1) }; f.call(5)",
            "120",
        ),
        (
            "S = semigroup(3, 5); L = S.gaps(); [S.gaps().map(|x| S.frobenius - x), L.filter(|x| \
             x > L[1])]",
            "[[6, 5, 3, 0], [4, 7]]",
        ),
        (
            "help = 1; memos = 2; len = 3; [help + memos, len([len])]",
            "[3, 1]",
        ),
    ]);
    assert_fails(&[
        ("if x > 1 { 2 } x = 3", "`x` is read before it is assigned"),
        ("if false { x = [] } x.push(1)", "`x` is read before"),
        ("if false { x = 1 } print(x)", "`x` is read before"),
        ("x = x + 1", "`x` is read before"),
        ("S = semigroup(3, 5); fn f() { S.genus() } f()", "pass `S`"),
        ("t = 0; fn f() { t = t + 1 } f()", "pass its value"),
        ("total = 1; totl", "did you mean `total`"),
    ]);
}

#[test]
fn unpacking() {
    assert_gives(&[
        (
            "[a, [b, _], c] = [1, [2, 3], [4]]; [a, b] = [b, a]; [a, b, c, vars().keys()]",
            "[2, 1, [4], [\"a\", \"b\", \"c\"]]",
        ),
        (
            "x = [7]\n[a, b] = 1..=2\n[x[0], a] = [a, x[0]];\n[x, a, b]",
            "[[1], 7, 2]",
        ),
        (
            "a = 1; { let [a, b] = [5, 6]; a += b }; const [p, q] = [2, 3]; [a, p, q]",
            "[1, 2, 3]",
        ),
        (
            "A = [1, 2, 3]; m = #{}; [A[0], A[2], m.k] = [A[2], A[0], 9]; [A, m]",
            "[[3, 2, 1], #{k: 9}]",
        ),
        (
            "t = 0; for ([a, b], i) in semigroup(3, 5).factor(15) { t += (a + b) * 10^i }; for _ \
             in 0..2 { t += 100 }; t",
            "235",
        ),
        (
            "fn dot([a, b], [c, d]) { a*c + b*d } [dot([1, 2], [3, 4]), [[1, [2, 3]]].map(|[a, \
             [b, c]], i| a + b + c + i), [0, 0].map(|_| 1)]",
            "[11, [6], [1, 1]]",
        ),
        (
            "[y, z] = semigroup(3, 5).factor(15); fs = []; for [n] in [[1], [2]] { fs.push(|| n) \
             }; [y, z, fs.map(|f| f())]",
            "[[5, 0], [0, 3], [1, 2]]",
        ),
        ("a = 0; try { [a, [b]] = [1, [2, 3]] } catch { } a", "0"),
    ]);
    assert_fails(&[
        ("[a, b] = [1, 2, 3]", "unpack"),
        ("for [a, b] in [1] { }", "unpack"),
        ("[[1]].map(|[a, b]| a)", "unpack"),
        ("[a, b] = 1..=10^18", "unpack"),
        ("[a, 1] = [1, 1]", "unpack"),
        ("const [a] = [1]; a = 2", "constant"),
    ]);
}

#[test]
fn a_field_may_have_any_name() {
    assert_gives(&[(
        "m = #{}; m.graph = 1; m.show = 2; m.print = 3; m.new = [4]; m.in = 5; m.for = 6; \
         m.new.push(m.print); m.graph += 1; m",
        "#{for: 6, graph: 2, in: 5, new: [4, 3], print: 3, show: 2}",
    )]);
}

#[test]
fn strings_are_shown_as_they_could_be_typed() {
    assert_gives(&[(
        "[\"e\\u0301\", \"\\u0001\\u00a0\\t\\\"\", '\\'']",
        "[\"é\", \"\\u0001\\u00a0\\t\\\"\", '\\'']",
    )]);
}

#[test]
fn a_value_that_cannot_be_written_is_an_error_in_a_string_too() {
    for insertion in [
        "`${Z}`",
        "\"a\" + Z",
        "Z + \"a\"",
        "s = \"\"; s += Z",
        "s = \"\"; s.append(Z)",
    ] {
        assert_fails(&[(
            &format!("Z = [semigroup(1, 1, 1).stream(10^9)]; {insertion}"),
            "budget",
        )]);
    }
    assert_gives(&[(
        "s = \"a\" + [1/2] + 2^64; s += [\"b\"]; [s] + s",
        "[\"a[1/2]18446744073709551616[\\\"b\\\"]\"]a[1/2]18446744073709551616[\"b\"]",
    )]);
}

#[test]
fn imports_last_from_one_input_to_the_next_whatever_their_paths() {
    let folder = Folder::new();
    folder.write("Ape\u{301}ry.rhai", "fn one() { 1 }");
    folder.write(
        "b2.rhai",
        "import \"Ape\u{301}ry\" as inner; fn two() { 2 } fn adder(n) { |x| x + n }",
    );
    let typed = [
        "import \"Ape\u{301}ry\" as a",
        "import \"b\" + 2 as b; 1/0",
        "a::one() + b::two()",
    ];
    assert!(folder.session(&typed).ends_with("\n3"));
    assert_has(
        &folder.session(&["import \"b2\" as b", "inner::one()"]),
        &["error:", "inner"],
    );
    assert_has(
        &folder
            .eval("import \"b2\" as b; f = b::adder(2); f(1)")
            .error(),
        &["made by an imported script"],
    );
}

#[test]
fn habits_from_gap_and_text_from_pdfs() {
    assert_gives(&[
        (
            "S := semigroup([4..=7]);; # a note\nT = ⟨4,\u{a0}5, 6, 7⟩\nS == T && T == <4, 5, 6, \
             7>",
            "true",
        ),
        (
            "[3 − 1, 2 × 3, 2 ≤ 3, 8 ∈ ⟨3, 5⟩, “a” + ‘bc’]",
            "[2, 6, true, true, \"abc\"]",
        ),
        (
            "n = 3; [sum([1..=n]), 3 in [1..=5], [0..2, 2..4].len(), help(genus) == \
             help(\"genus\")]",
            "[6, true, 2, true]",
        ),
        ("x = [1,\n-2]\nx\n  .len() +\n 1", "3"),
    ]);
    assert_fails(&[
        ("x = 1\n-2", "`;`"),
        ("x = [1]\n[0]", "`;`"),
        ("x = y\n(2)", "`;`"),
        ("semigroup(4..7)", "4..=7"),
        ("for i in [1 .. 5] { }", "[1..=5]"),
        ("x = 1; x++", "+= 1"),
        ("fn half(x) { x / 2 } 4.half()", "write half(x)"),
        ("semigroup(3, 5).sweep(\"count\", [4..7])", "4..=7"),
        ("FrobeniusNumber(semigroup(3, 5))", "S.frobenius()"),
        ("GapsOfNumericalSemigroup(semigroup(3, 5))", "S.gaps()"),
        ("5 mod 3", "mod(a, b)"),
        ("List([1], x -> x)", "|x|"),
        ("semigroup(3, …, 9)", "3..=9"),
        ("10²", "^"),
    ]);
}

#[test]
fn the_rest_of_rhai_still_works() {
    assert_gives(&[
        (
            "switch 3 { 1 | 2 => \"a\", 3..5 if true => { k = 1; k / 2 } _ => -1 }",
            "1/2",
        ),
        (
            "[switch -1 { -1 => 1, _ => 0 }, switch () { () => 2, _ => 0 }]",
            "[1, 2]",
        ),
        (
            "x = 0; while x < 3 { x += 1 } do { x += 1 } until x > 5; y = loop { break x }; y",
            "6",
        ),
        ("fn double() { this *= 2 } x = 4; x.double(); x", "8"),
        ("const N = 2; fn f() { global::N } f() + (() ?? 1)", "3"),
        (
            "r = \"\"; try { semigroup(0) } catch (e) { r = e } r",
            "a generator must be a positive integer, not 0",
        ),
        (
            "for (z, i) in semigroup(3, 5).factor(15) { print(`${i}: ${z} ${`${1/2}`} \\${x}`) }",
            "0: [5, 0] 1/2 ${x}\n1: [0, 3] 1/2 ${x}",
        ),
        (
            "m = #{\"a b\": 1, type: 'c'}; /* a /* nested */ comment */ [m[\"a b\"], m.type, \
             m.none?.len(), #\"r\"aw\"#]",
            "[1, 'c', (), \"r\\\"aw\"]",
        ),
        (
            "s = \"a,b\"; s.replace(\",\", \", \"); s.pad(5, '!'); [s.split(\", \"), 1., 1.5e1, \
             1E2]",
            "[[\"a\", \"b!\"], 1.0, 15.0, 100.0]",
        ),
    ]);
}

#[test]
fn scripts_run_as_people_save_them() {
    let script = "#!/usr/bin/env numsg\n// Apéry\nname = “é”\nprint(`${name}\n`.len())\n";
    let utf16 = |word: fn(u16) -> [u8; 2], text: &str| {
        text.encode_utf16().flat_map(word).collect::<Vec<u8>>()
    };
    let forms = [
        script.as_bytes().to_vec(),
        format!("\u{feff}{}", script.replace('\n', "\r\n")).into_bytes(),
        script.replace('\n', "\r").into_bytes(),
        utf16(u16::to_le_bytes, &format!("\u{feff}{script}")),
        utf16(u16::to_be_bytes, script),
        encoding_rs::WINDOWS_1252.encode(script).0.to_vec(),
    ];
    let folder = Folder::new();
    for bytes in forms {
        folder.write("s.rhai", &bytes);
        assert_eq!(folder.numsg(&["s.rhai"]).ok(), "2");
        assert_eq!(Ran::of(&mut folder.command(BINARY), &bytes).ok(), "2");
    }
}

#[test]
fn import_and_run_find_files_beside_the_script() {
    let folder = Folder::new();
    folder.write(
        "work/lib.rhai",
        "base = 2^70; export base; fn half(x) { h = x / 2; h }\nfn broken() { nothing() }",
    );
    folder.write(
        "work/setup.rhai",
        "n = n + 1; S = semigroup(3, 5); fn twice(x) { 2 * x }",
    );
    folder.write(
        "work/main.rhai",
        "import \"lib\" as lib; n = 1; run(\"setup.rhai\")\n[lib::half(3), lib::base / 2^69, \
         twice(n), S.genus]",
    );
    assert_eq!(folder.numsg(&["work/main.rhai"]).ok(), "[3/2, 2, 4, 4]");
    assert_has(
        &folder.eval("import \"work/lib\" as lib; lib::broken()").err,
        &["`nothing`", "lib.rhai:2:15", "called from line 1"],
    );
    folder.write("again.rhai", "run(\"again\")");
    folder.write("circle.rhai", "import \"circle\" as c;");
    assert_has(&folder.numsg(&["again.rhai"]).error(), &["itself"]);
    assert_has(&folder.numsg(&["circle.rhai"]).error(), &["itself"]);
    assert_has(
        &folder.eval("run(\"again\") + 1").error(),
        &["statement of its own"],
    );
    assert_eq!(folder.eval("fn run(x) { [x] }\nrun(7)\n.len()").ok(), "1");
    assert_has(
        &folder.eval("if true { run(\"again\") }").error(),
        &["top level"],
    );
}
