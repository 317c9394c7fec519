//! Families of semigroups, against the tree of all semigroups and against formulas.

use crate::run::{assert_fails, assert_gives, eval};

#[test]
fn a_family_has_what_the_tree_has() {
    let code = "level = [semigroup(1)]; all = level
        for g in 1..=11 { level = level.map(|T| T.children()).union(); all += level }
        ranges = [0..=11, 0..=0, 5..=5, 3..=7, 9..=2]
        for genus in ranges { for frobenius in [-1..=99, -1..=-1, 0..=0, 9..=9, 6..=12] { for m in [0..=99, 1..=1, 4..=4, 3..=6] {
            F = semigroups(#{genus: genus, frobenius: frobenius, multiplicity: m})
            want = all.filter(|T| T.genus() in genus && T.frobenius() in frobenius && T.multiplicity() in m).sorted_by(|T| T.generators())
            shards = (0..3).map(|i| F.shard(i, 3));
            assert(F.to_array() == want && F.len() == want.len() && F.map(|T| T) == want && all.filter(|T| T in F).len() == want.len(), F)
            assert(shards.map(|G| G.to_array()).union() == want && sum(shards.map(|G| G.len())) == want.len(), F)
            assert(F.shard(1, 3).len() == F.shard(1, 3).shard(0, 2).len() + F.shard(1, 3).shard(1, 2).len(), F)
        } } }
        all.len()";
    // The sum of OEIS A007323 up to genus 11.
    assert_eq!(eval(code).ok(), "821");
}

/// There are ⌊g/3⌋ + 1 semigroups of multiplicity 3 and genus g ≥ 2 (Rosales, "Numerical semigroups
/// with multiplicity three and four", 2005). The count for F = 39 is from OEIS A124506.
#[test]
fn large_families() {
    assert_gives(&[
        (
            "[62, 63, 64, 65, 200, 500].all(|g| { let F = semigroups(#{genus: g, multiplicity: \
             3}); F.len() == div(g, 3) + 1 && F.map(|T| T.genus()).unique() == [g] && \
             F.unique().len() == F.len() })",
            "true",
        ),
        (
            "F = semigroups(#{frobenius: 39}); [F.len(), F.count(|T| T.frobenius() == 39)]",
            "[1156012, 1156012]",
        ),
        (
            "semigroups(#{genus: 90}).find(|T| T.genus() == 90).genus()",
            "90",
        ),
        (
            "F = semigroups(#{genus: 2..=3}); [F, F.shard(1, 2), F == semigroups(#{frobenius: \
             2..=5, genus: 2..=3}), F.min_by(|T| 0), F.max_by(|T| 0)]",
            "[semigroups(#{genus: 2..=3}), semigroups(#{genus: 2..=3}).shard(1, 2), true, ⟨2, 5⟩, \
             ⟨2, 5⟩]",
        ),
    ]);
    assert_fails(&[
        ("semigroups(#{multiplicity: 3})", "needs a genus"),
        ("semigroups(#{genus: -1})", "negative"),
        ("semigroups(#{genus: 0..5})", "0..=5"),
        ("semigroups(#{genus: 10^6})", "too large"),
        ("semigroups(#{gens: 3})", "`genus`"),
        ("semigroups_of_genus(60)", "semigroups(#{genus: 60})"),
        ("semigroups(#{genus: 45}).to_array()", "budget"),
    ]);
}

#[test]
fn the_order_does_not_depend_on_the_threads() {
    let first = |threads: u32| {
        eval(&format!(
            "set(\"threads\", {threads}); semigroups(#{{genus: 24}}).find(|T| \
             T.type() == 2 && T.multiplicity() > 19)"
        ))
        .ok()
    };
    assert_eq!(first(1), first(7));
}
