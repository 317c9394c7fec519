//! Seeded random programs, each in the dialect and in stock Rhai.
//!
//! The stock version spells out what the dialect promises. Every variable has its `let`, and every
//! operand and argument is first put in a variable of its own, from left to right.
//!
//! Each function has the integers x and y, the arrays A and B, and the map m. Closures change A in
//! place and assign B as a whole. Numbers are kept small, since stock Rhai has no others.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

#[derive(Clone)]
pub struct Code {
    pub ours: String,
    pub stock: String,
}

fn same(text: impl Into<String>) -> Code {
    let text = text.into();
    Code {
        ours: text.clone(),
        stock: text,
    }
}

/// Puts the parts in place of `$0`, `$1` and so on.
fn fill(ours: &str, stock: &str, parts: &[Code]) -> Code {
    let mut code = Code {
        ours: ours.into(),
        stock: stock.into(),
    };
    for (index, part) in parts.iter().enumerate() {
        code.ours = code.ours.replace(&format!("${index}"), &part.ours);
        code.stock = code.stock.replace(&format!("${index}"), &part.stock);
    }
    code
}

fn alike(pattern: &str, parts: &[Code]) -> Code {
    fill(pattern, pattern, parts)
}

/// What the code that is being written may use.
#[derive(Clone, Copy)]
struct Place {
    depth: u32,
    /// The names of closures from an integer to an integer.
    closures: &'static [&'static str],
    /// The names of `fn`s of an array, an integer and such a closure.
    functions: &'static [&'static str],
    is_in_closure: bool,
}

impl Place {
    fn deeper(self) -> Self {
        Self {
            depth: self.depth.saturating_sub(1),
            ..self
        }
    }
}

struct Writer {
    random: ChaCha8Rng,
    temporaries: usize,
}

impl Writer {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices.choose(&mut self.random).unwrap()
    }

    /// As [`fill`], with the stock version's parts evaluated first.
    fn in_order(&mut self, ours: &str, stock: &str, parts: &[Code]) -> Code {
        let mut lets = String::new();
        let mut named = Vec::new();
        for part in parts {
            self.temporaries += 1;
            let name = format!("t{}", self.temporaries);
            lets += &format!("let {name} = {}; ", part.stock);
            named.push(Code {
                ours: part.ours.clone(),
                stock: name,
            });
        }
        fill(ours, &format!("({{ {lets}{stock} }})"), &named)
    }

    fn integers<const N: usize>(&mut self, place: Place) -> [Code; N] {
        std::array::from_fn(|_| self.integer(place.deeper()))
    }

    /// An integer whose size is below 100.
    fn integer(&mut self, place: Place) -> Code {
        if place.depth == 0 {
            return same(self.pick(&[
                "x",
                "y",
                "x",
                "y",
                "0",
                "1",
                "7",
                "A[0]",
                "B[-1]",
                "m.k",
                "(A.len() % 9)",
                "(len(B) % 9)",
            ]));
        }
        let [a, b, c] = self.integers(place);
        match self.random.random_range(0..15) {
            0 | 1 => {
                let pattern = format!(
                    "(($0 {} $1 {} $2) % 97)",
                    self.pick(&["+", "-", "*"]),
                    self.pick(&["+", "-", "*"])
                );
                self.in_order(&pattern, &pattern, &[a, b, c])
            }
            2 => {
                let ours = self.pick(&["max($0, $1)", "($0).max($1)", "max($0, $1, -99)"]);
                self.in_order(ours, "max($0, $1)", &[a, b])
            }
            3 => self.in_order(
                "abs($0).min($1).max($2)",
                "abs($0).min($1).max($2)",
                &[a, b, c],
            ),
            4 => alike("(if $0 { $1 } else { $2 })", &[self.condition(place), a, b]),
            5 => alike("(switch $0 { 0 | 1 => $1, _ => $2 })", &[a, b, c]),
            6 => alike(
                self.pick(&[
                    "({ x = $0; $1 })",
                    "({ y = $0; $1 })",
                    "({ let x = $0; $1 })",
                ]),
                &[a, b],
            ),
            // What a named closure changes in place is seen through the receiver.
            7 if !place.closures.is_empty() => fill(
                "A[$0(1) % 2]",
                "({ let i = call($0, 1); A[i % 2] })",
                &[same(self.pick(place.closures))],
            ),
            8 => self.in_order("$0[$1 % 2]", "$0[$1 % 2]", &[same("B"), a]),
            9 if !place.is_in_closure => fill(
                "({ B.push($0); B.pop() })",
                "({ let v = $0; B.push(v); B.pop() })",
                &[a],
            ),
            10 | 11 if !place.closures.is_empty() => {
                let name = self.pick(place.closures);
                let ours = self
                    .pick(&["NAME($0)", "NAME($0)", "NAME.call($0)", "call(NAME, $0)"])
                    .replace("NAME", name);
                self.in_order(&ours, &format!("call({name}, $0)"), &[a])
            }
            12 | 13 if !place.functions.is_empty() => {
                let pattern = format!("{}($0, $1, $2)", self.pick(place.functions));
                let parts = [self.array(place), a, self.closure(place)];
                self.in_order(&pattern, &pattern, &parts)
            }
            _ => {
                let array = self.array(place);
                self.in_order(
                    "(sum($0) % 97)",
                    "($0.reduce(|a, b| a + b, 0) % 97)",
                    &[array],
                )
            }
        }
    }

    fn condition(&mut self, place: Place) -> Code {
        let [a, b] = self.integers(place);
        let (pattern, right) = match self.random.random_range(0..4) {
            0 => (self.pick(&["($0 in $1)", "($0 !in $1)"]), self.array(place)),
            _ => (
                self.pick(&["($0 < $1)", "($0 == $1)", "($0 >= $1)", "($0 != $1)"]),
                b,
            ),
        };
        let test = self.in_order(pattern, pattern, &[a, right]);
        match self.random.random_range(0..5) {
            0 => alike(
                self.pick(&["($0 && $1)", "($0 || !$1)"]),
                &[test, self.condition(place.deeper())],
            ),
            _ => test,
        }
    }

    /// An array of two integers or more.
    fn array(&mut self, place: Place) -> Code {
        match self.random.random_range(0..6) {
            0 => alike("[$0, $1]", &self.integers::<2>(place)),
            1 if place.depth > 0 => {
                let parts = [same(self.pick(&["A", "B"])), self.closure(place)];
                self.in_order("$0.map($1)", "$0.map($1)", &parts)
            }
            _ => same(self.pick(&["A", "B"])),
        }
    }

    fn closure(&mut self, place: Place) -> Code {
        let inside = Place {
            is_in_closure: true,
            ..place.deeper()
        };
        match self.random.random_range(0..3) {
            0 if !place.closures.is_empty() => same(self.pick(place.closures)),
            1 => alike(
                "|y| { $0 $1 }",
                &[self.change(inside), self.integer(inside)],
            ),
            _ => alike("|y| $0", &[self.integer(inside)]),
        }
    }

    /// A statement that changes variables, with its `;`.
    fn change(&mut self, place: Place) -> Code {
        let [a, b] = self.integers(place);
        let (ours, stock) = match self.random.random_range(0..9) {
            0 => ("x = $0;", "x = $0;"),
            1 => ("x += $0; x %= 97;", "let v = $0; x += v; x %= 97;"),
            2 => ("m.k -= $0; m.k %= 97;", "let v = $0; m.k -= v; m.k %= 97;"),
            3 => ("A[1] = $0;", "A[1] = $0;"),
            4 => (
                self.pick(&["A.push($0); A.truncate(4);", "push(A, $0); truncate(A, 4);"]),
                "let v = $0; A.push(v); A.truncate(4);",
            ),
            5 => ("B = [$0, $1];", "B = [$0, $1];"),
            6 => (
                "[x, [_, A[0]]] = [$0, [0, $1]];",
                "let v = [$0, $1]; x = v[0]; A[0] = v[1];",
            ),
            7 => (
                "[A[0], A[1]] = [A[1], A[0]];",
                "let v = A[0]; A[0] = A[1]; A[1] = v;",
            ),
            _ => ("own = $0; y = own;", "y = $0;"),
        };
        fill(ours, stock, &[a, b])
    }

    fn statements(&mut self, place: Place) -> Code {
        let count = self.random.random_range(0..=place.depth);
        (0..count).fold(same(""), |code, _| {
            alike("$0\n$1", &[code, self.statement(place)])
        })
    }

    fn statement(&mut self, place: Place) -> Code {
        let body = self.statements(place.deeper());
        match self.random.random_range(0..10) {
            0 => alike(
                "if $0 { $1 } else { $2 };",
                &[self.condition(place), body, self.change(place)],
            ),
            1 => alike(
                "for y in $0 { if y == 1 { continue; } $1 };",
                &[self.array(place), body],
            ),
            2 => fill(
                "for [x, y] in [[1, 2], [3, 4]] { $0 };",
                "for p in [[1, 2], [3, 4]] { let x = p[0]; let y = p[1]; $0 };",
                &[body],
            ),
            3 => alike(
                "{ let n = 0; while n < 2 { n += 1; $0 if $1 { break; } } };",
                &[body, self.condition(place)],
            ),
            4 => alike("try { $0 x = A[y]; } catch { y = 3; };", &[body]),
            _ => self.change(place),
        }
    }
}

pub fn program(seed: u64) -> Code {
    let mut writer = Writer {
        random: ChaCha8Rng::seed_from_u64(seed),
        temporaries: 0,
    };
    let mut code = same("");
    let mut add = |ours: &str, stock: &str, parts: &[Code]| {
        code = alike("$0\n$1", &[code.clone(), fill(ours, stock, parts)])
    };
    for (name, functions) in [("p", &[][..]), ("q", &["p"])] {
        // Half of them call no closure, so that they may be lent an array that a closure changes.
        let closures: &[&str] = if writer.random.random() { &["h"] } else { &[] };
        let place = Place {
            depth: writer.random.random_range(0..3),
            closures,
            functions,
            is_in_closure: false,
        };
        add(
            &format!("fn {name}(A, x, h) {{ y = 1; B = [2, 3]; m = #{{k: 4}}; $0 $1 }}"),
            &format!(
                "fn {name}(A, x, h) {{ let y = 1; let B = [2, 3]; let m = #{{k: 4}}; $0 $1 }}"
            ),
            &[writer.statements(place), writer.integer(place)],
        );
    }
    add(
        "x = 5; y = 6; A = [7, 8, 9]; B = [1, 0]; m = #{k: 2};",
        "let x = 5; let y = 6; let A = [7, 8, 9]; let B = [1, 0]; let m = #{k: 2};",
        &[],
    );
    // `gcd` is also a command's name.
    let functions = &["p", "q"];
    for (name, closures) in [("f", &[][..]), ("gcd", &["f"])] {
        let place = Place {
            depth: 2,
            closures,
            functions,
            is_in_closure: false,
        };
        add(
            &format!("{name} = $0;"),
            &format!("let {name} = $0;"),
            &[writer.closure(place)],
        );
    }
    let place = Place {
        depth: 3,
        closures: &["f", "gcd"],
        functions,
        is_in_closure: false,
    };
    add(
        "$0 x = $1;",
        "$0 x = $1;",
        &[writer.statements(place), writer.integer(place)],
    );
    let result = "`${x} ${y} ${A} ${B} ${m.k}`";
    add(result, result, &[]);
    code
}
