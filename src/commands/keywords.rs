//! Help for the words and signs of the language itself.

pub(super) struct Keyword {
    /// The names under which help finds it. The first is the one that it lists.
    pub(super) names: &'static [&'static str],
    pub(super) forms: &'static [&'static str],
    pub(super) about: &'static str,
    pub(super) example: &'static str,
    /// All that the example prints.
    pub(super) example_prints: &'static str,
}

pub(super) const KEYWORDS: &[Keyword] = &[
    Keyword {
        names: &["for"],
        forms: &[
            "for x in items { … }",
            "for [a, b] in pairs { … }",
            "for (x, i) in items { … }",
        ],
        about: "Runs a block for each item of an array, a range or a list of factorizations. [a, b] \
             unpacks an item that is a pair. In (x, i), i is the item's position.",
        example: "for [length, count] in semigroup(3, 5).length_counts(15) { print(length, count) }",
        example_prints: "3 1\n5 1",
    },
    Keyword {
        names: &["while"],
        forms: &["while condition { … }"],
        about: "Runs a block for as long as a condition holds.",
        example: "n = 27; steps = 0; while n > 1 { n = div(n, 2); steps += 1 }; steps",
        example_prints: "4",
    },
    Keyword {
        names: &["loop"],
        forms: &["loop { … }"],
        about: "Runs a block until it meets break.",
        example: "n = 40; loop { n += 1; if n !in semigroup(6, 9, 20) { break } }; n",
        example_prints: "43",
    },
    Keyword {
        names: &["do", "until"],
        forms: &["do { … } while condition", "do { … } until condition"],
        about: "Runs a block once, and then again while a condition holds, or until it does. \
             continue starts it again without testing the condition.",
        example: "n = 1; do { n *= 2 } until n > 100; n",
        example_prints: "128",
    },
    Keyword {
        names: &["break"],
        forms: &["break", "break value"],
        about: "Leaves the innermost loop, which then has the value, if one is given.",
        example: "for n in 1..100 { if n^2 > 50 { break n } }",
        example_prints: "8",
    },
    Keyword {
        names: &["continue"],
        forms: &["continue"],
        about: "Goes on with the next round of the innermost loop.",
        example: "for n in 1..=4 { if is_even(n) { continue }; print(n) }",
        example_prints: "1\n3",
    },
    Keyword {
        names: &["if", "else"],
        forms: &["if a { … } else if b { … } else { … }"],
        about: "Runs the first block whose condition holds, and has that block's value. A condition \
             must be true or false. The braces are always needed.",
        example: "n = 7; if n in semigroup(3, 5) { \"element\" } else { \"gap\" }",
        example_prints: "gap",
    },
    Keyword {
        names: &["switch"],
        forms: &["switch value { case => result, … }"],
        about: "Chooses by a value. A case is a literal, several between |, a range, or _ for any \
             other.",
        example: "switch semigroup(3, 5).type() { 1 => \"symmetric\", 2 | 3 => \"small\", _ => \
             \"large\" }",
        example_prints: "symmetric",
    },
    Keyword {
        names: &["fn", "private"],
        forms: &["fn name(a, b) { … }"],
        about: "Defines a function, whose value is that of its last statement. It sees only its \
             arguments, and changing one does not change the caller's variable. Other scripts \
             cannot call one that is marked private.",
        example: "fn spread(S, n) { S.max_length(n) - S.min_length(n) } spread(semigroup(6, 9, 20), 60)",
        example_prints: "7",
    },
    Keyword {
        names: &["closure", "closures", "|", "||"],
        forms: &["|x| …", "|a, b| { … }", "|[a, b]| …"],
        about: "A closure is a function with no name, such as map and filter take. Its parameters go \
             between bars, and [a, b] unpacks a pair. It shares the variables around it, so write \
             let for one of its own. If a variable f holds it, f(x) calls it.",
        example: "S = semigroup(3, 5); is_gap = |n| n !in S; [is_gap(7), (1..=9).filter(is_gap)]",
        example_prints: "[true, [1, 2, 4, 7]]",
    },
    Keyword {
        names: &["return"],
        forms: &["return", "return value"],
        about: "Ends a fn or a closure at once, with a value.",
        example: "fn first_gap(S) { for n in 1..100 { if n !in S { return n } } } \
             first_gap(semigroup(2, 3))",
        example_prints: "1",
    },
    Keyword {
        names: &["let", "=", "unpacking"],
        forms: &["x = value", "let x = value", "[a, b] = pair"],
        about: "x = value gives a name a value for the whole script or function. let makes a new \
             variable that lasts to the end of its block. [a, b] = pair unpacks, and _ skips an \
             item. Values are copied, so after B = A a change to B leaves A as it is.",
        example: "[a, b] = [1, 2]; [a, b] = [b, a]; { let a = 9 }; [a, b]",
        example_prints: "[2, 1]",
    },
    Keyword {
        names: &["const"],
        forms: &["const NAME = value"],
        about: "A variable that cannot be changed. A fn reads one of its own script as global::NAME.",
        example: "const N = 60; fn twice() { 2 * global::N } twice()",
        example_prints: "120",
    },
    Keyword {
        names: &["in", "!in"],
        forms: &["x in items", "x !in items"],
        about: "Whether a semigroup, an array, a range, a list of factorizations or a string has a \
             value, or a dictionary or a map has a key.",
        example: "[43 in semigroup(6, 9, 20), 2 in [1, 2], 5 !in 1..5]",
        example_prints: "[false, true, true]",
    },
    Keyword {
        names: &["ranges", "..", "..="],
        forms: &["a..=b", "a..b", "[a..=b]"],
        about: "a..=b is the integers from a to b, and a..b stops before b. A range takes no memory. \
             [a..=b] is the array of its members.",
        example: "[sum(1..=4), sum(1..4), [1..=4]]",
        example_prints: "[10, 6, [1, 2, 3, 4]]",
    },
    Keyword {
        names: &[
            "operators",
            "+",
            "-",
            "*",
            "/",
            "%",
            "^",
            "**",
            "+=",
            "-=",
            "*=",
            "/=",
            "<<",
            ">>",
            "&",
        ],
        forms: &["+ - * / % ^", "+= -= *= /= %= ^="],
        about: "Arithmetic is exact at any size: / gives a fraction, and ^ is a power. % keeps the \
             sign of its left side. div and mod round down. // starts a comment. + also joins \
             arrays and strings. & | << and >> work on bits.",
        example: "[2^70, 7/2, div(7, 2), -7 % 3, mod(-7, 3)]",
        example_prints: "[1180591620717411303424, 7/2, 3, -1, 2]",
    },
    Keyword {
        names: &["true", "false", "==", "!=", "<", "<=", ">", ">=", "&&", "!"],
        forms: &["true, false", "== != < <= > >=", "a && b, a || b, !a"],
        about: "Comparisons give true or false. && is and, || is or, and ! is not. Arrays compare \
             item by item, and two semigroups are equal if they have the same elements.",
        example: "[1/2 == 0.5 && !(3 < 2), [1, 2] < [1, 3], semigroup(3, 5, 8) == semigroup(3, 5)]",
        example_prints: "[true, true, true]",
    },
    Keyword {
        names: &["??", "?.", "()"],
        forms: &["a ?? b", "a?.name"],
        about: "() is nothing: what find gives when no item fits, and what a missing field of a map \
             is. a ?? b is a unless that is (), and then b. a?.name is () if a is.",
        example: "[[1, 2].find(|x| x > 5) ?? 0, #{genus: 4}.type ?? 1]",
        example_prints: "[0, 1]",
    },
    Keyword {
        names: &["try", "catch", "throw"],
        forms: &["try { … } catch (error) { … }", "throw value"],
        about: "throw ends the work with an error. If the block after try has one, the block after \
             catch runs instead, with the message or the thrown value.",
        example: "try { semigroup(0) } catch (error) { print(error) }",
        example_prints: "a generator must be a positive integer, not 0",
    },
    Keyword {
        names: &["import", "as", "export", "::"],
        forms: &["import \"file\" as name", "export x"],
        about: "import loads another script as a module, whose fns are then name::f(…). Of its \
             variables, only those that it exports can be read, as name::x. run(\"file\") shares \
             everything instead.",
        example: "export const N = 60; N",
        example_prints: "60",
    },
    Keyword {
        names: &["this"],
        forms: &["this"],
        about: "In a fn that is called as a method, the value before the dot. Changing it changes \
             that variable.",
        example: "fn double() { this *= 2 } x = 4; x.double(); x",
        example_prints: "8",
    },
    Keyword {
        names: &["ans"],
        forms: &["ans"],
        about: "At the prompt, the last value that was shown, unless that was a page of help. A \
             script has no ans unless it assigns one.",
        example: "ans = 6 * 7; ans + 1",
        example_prints: "43",
    },
    Keyword {
        names: &["args"],
        forms: &["args"],
        about: "What follows a script's name on the command line, as an array of strings. parse_int \
             reads a number from one.",
        example: "n = parse_int(args.get(0) ?? \"60\"); n",
        example_prints: "60",
    },
];
