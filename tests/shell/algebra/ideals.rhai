// Ideals against their definitions, on a window of integers that holds every conductor met.

fn members(X) { (-150..=400).filter(|x| x in X) }
fn window(X) { (-60..=200).filter(|x| x in X) }

checked = 0;
for seed in 0..60 {
    S = if seed == 0 { semigroup(1) } else { random_semigroup(2 + seed % 3, 7 + seed % 5, seed) };
    A = [seed % 7 - 3, seed % 11, seed % 5 + 2];
    B = [seed % 4, seed % 9 - 2];
    I = A + S;
    J = B + S;
    M = S.maximal_ideal();
    K = S.canonical_ideal();
    F = S.frobenius();
    ours = members(I);
    theirs = members(J);
    same = |X, test| assert(window(X) == (-60..=200).filter(test), `${X} for the seed ${seed}`);

    same(I, |x| A.some(|a| x - a in S));
    same(I + J, |x| theirs.some(|y| x - y in I));
    same(I - J, |x| theirs.all(|y| x + y in I));
    same(I.union(J), |x| x in I || x in J);
    same(I.intersection(J), |x| x in I && x in J);
    same(K, |x| F - x !in S);
    same(S.denumerant_ideal(seed % 2), |x| S.count(x) > seed % 2);
    assert(3 * I == I + I + I && 0 * I == S && I - 2 + 2 == I && K - (K - I) == I);
    assert(I.generators() == ours.filter(|x| x !in I + M));
    assert(I.frobenius() == (-150..=400).filter(|x| x !in I)[-1]);
    assert(I.pseudo_frobenius() == (I - M).difference(I));
    assert((0..40).all(|i| I[i] == ours[i] && I.index_of(ours[i]) == i));
    assert(I.apery(M[1]).sorted() == ours.filter(|x| x - M[1] !in I));

    T = random_semigroup(3, 9, seed);
    for Y in [J, T, B + T] {
        lacking = ours.filter(|x| x !in Y);
        assert(I.difference(Y) == lacking && I.is_subset(Y) == lacking.is_empty());
    }

    r = I.reduction_number();
    assert(r == (0..=99).find(|k| (k + 1) * I == I[0] + k * I));
    assert(I.blow_up() == r * I - r * I && (r + 9) * I == 9 * I[0] + r * I);
    parts = I.decomposition();
    assert(parts.all(|C| C.is_canonical()) && parts.len() == I.type());
    assert(parts.reduce(|met, C| met.intersection(C), parts[0]) == I);
    assert((0..6).all(|n| S.hilbert_function(n) == (n * M).difference((n + 1) * M).len()));
    assert(S.apery_table() == (0..=S.reduction_number()).map(|k| (k * M).apery()));
    checked += 1;
}
checked
