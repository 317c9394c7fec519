//! The look of results and errors. The values in them are checked elsewhere.

use crate::run::eval;

fn transcript(inputs: &[&str]) -> String {
    let entry = |code: &&str| {
        let ran = eval(code);
        format!(
            "» {code}\n{}\n\n",
            [ran.err, ran.out].join("\n").trim_matches('\n')
        )
    };
    inputs.iter().map(entry).collect()
}

#[test]
fn tables() {
    insta::assert_snapshot!(transcript(&[
        "semigroup(13, 37, 38).factor(3000)",
        "semigroup(6, 9, 20).stream(10^18).shard(1, 2).slice(0, 2)",
        "semigroup(6, 9, 20).factor(43)",
        "semigroup(6, 9, 20).show()",
        "semigroup(4, 6).show()",
        "table(semigroup(3, 5).sweep(\"elasticity\", 14..=16), [\"n\", \"elasticity\"])",
        "[#{n: 1, kind: \"one\"}, #{n: 20, lengths: [2, 3]}]",
        "memos",
        "?genus",
        "?S.genus()",
    ]));
}

#[test]
fn traces() {
    insta::assert_snapshot!(transcript(&[
        "semigroup(6, 9, 20).trace(60)",
        "semigroup(10^9..=10^9 + 99).trace(8 * 10^9 + 76, #{steps: 2})",
        "semigroup(1009, 1234, 1619).trace(400000, #{steps: 3})",
        "set(\"memory\", \"1G\"); semigroup(100..=139).explain(900)",
        "semigroup(6, 9, 20).trace(18, #{algorithm: \"dynamic\"})",
        "semigroup(6, 9, 20).trace(600, #{algorithm: \"lex\", steps: 5})",
        "semigroup(6, 9, 20).trace(38, #{algorithm: \"lex_memo\", memo_dim: 2, workers: 2, \
         split_every: 3})",
    ]));
}

#[test]
fn errors() {
    insta::assert_snapshot!(transcript(&[
        "semigroup([5, 7 .. 13])",
        "range(0, 10^20, 10^19)",
        "S = semigroup(3, 5); S.facter(8)",
        "semigroup(3, 5).factor(8, #{algoritm: \"lex\"})",
        "semigroup(3, 5).factor(8, #{algorithm: \"fast\"})",
        "semigroup(3, 5).factor(8, {algorithm: \"lex\"})",
        "semigroup(3, 5).factor()",
        "semigroup(3, 5).factor(8)[1]",
        "semigroup(4, 6).frobenius",
        "from_gaps([1, 4])",
        "fn f(n) {\n\t⟨3, 5⟩.lengths(n)\n}\nx = 2^3 / 2\nf(x)",
        "x = [1, (2 + 3]",
        "print(\"open)",
        "if 1 = 2 { }",
    ]));
}
