// What GAP lacks or gets wrong, against the definitions.

fn least_step(A, B) { A.map(|a| B.map(|b| distance(a, b)).min()).min() }

fn by_definition(rows, kind) {
    lengths = rows.map(|z| sum(z)).unique();
    of = |test| rows.filter(|z| test(sum(z)));
    switch kind {
        "equal" => lengths.map(|l| catenary(of(|k| k == l))).max(),
        "homogeneous" => lengths.map(|l| catenary(of(|k| k <= l))).max(),
        "adjacent" => max([0] + (1..lengths.len()).map(|i| {
            least_step(of(|k| k == lengths[i - 1]), of(|k| k == lengths[i]))
        })),
        "monotone" => max(by_definition(rows, "equal"), by_definition(rows, "adjacent")),
    }
}

checked = 0;
for seed in 0..40 {
    S = random_semigroup(2 + seed % 3, 8 + seed % 4, seed);
    G = S.minimal_generators();
    F = S.frobenius();

    for kind in ["equal", "homogeneous", "adjacent", "monotone"] {
        swept = S.sweep("catenary", 0..=170, #{kind: kind});
        assert(S.catenary(#{kind: kind}) == swept.map(|p| p[1]).max(), `${S}, ${kind}`);
        for [n, degree] in swept.extract(20, 12) {
            assert(degree == by_definition(S.factor(n).to_array(), kind), `${S}, ${kind} at ${n}`);
            assert(degree == catenary(S.factor(n), #{kind: kind}));
        }
    }
    assert(tame(S.factor(F + 20).to_array()) == S.tame(F + 20));
    assert(r_classes(S.factor(F + 9)) == S.r_classes(F + 9));

    all = S.presentations();
    assert(all[0] == S.presentation() && all.unique().len() == S.count_presentations());
    assert(all.union() == S.minimal_relations().sorted() && S.is_uniquely_presented() == (all.len() == 1));

    deltas = (0..=900).map(|n| if n in S { S.delta_set(n) } else { [] });
    period = (1..=200).find(|p| (450..=700).all(|n| deltas[n + p] == deltas[n]));
    start = (0..=450).find(|first| (first..=450).all(|n| deltas[n + period] == deltas[n]));
    assert(S.delta_periodicity() == #{period: period, start: start}, `${S}`);

    for n in [0, 5, F, 2 * F + 1] {
        later = S.elements_up_to(n + 3 * F + 9).filter(|x| x >= n);
        pairs = later.subsets(2).map(|p| S.divisors(p[0]).union(S.divisors(p[1])).len());
        assert(S.feng_rao_distance(n, 2) == pairs.min(), `${S} at ${n}`);
    }
    assert((1..=40).all(|n| sum(S.divisors(n).map(|d| S.moebius(d))) == 0));

    parts = S.decomposition();
    meet = |some| some.reduce(|met, T| met.intersection(T), semigroup(1));
    assert(parts.all(|T| T.is_irreducible()) && meet(parts) == S);
    assert(parts.all(|spare| meet(parts.filter(|T| T != spare)) != S));
    for [A, B] in S.gluings() {
        [a, b] = [gcd(A), gcd(B)];
        assert(semigroup(A.map(|g| g / a)).glue(a, semigroup(B.map(|g| g / b)), b) == S);
    }

    [a, b] = [1 + (seed + 3) / 7, 1 + (seed + 3) / 7 + (1 + seed % 5) / 6];
    for open in [false, true] {
        is_in = |x| x == 0 || (1..=x).some(|k| {
            if open { k * a < x && x < k * b } else { k * a <= x && x <= k * b }
        });
        T = from_interval(a, b, #{open: open});
        assert(T.elements_up_to(400) == (0..=400).filter(is_in) && T.is_proportionally_modular());
    }
    checked += 1;
}
checked
