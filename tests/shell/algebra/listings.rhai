// Each listing with options against the full list, less what fails them.

fn has(T, option, value) {
    switch option {
        "family" => Fn("is_" + value).call(T),
        "elements" => value.all(|n| n in T),
        "gaps" => value.all(|n| n >= 0 && n !in T),
        _ => Fn(option).call(T) == value,
    }
}

fn sifted(all, options) {
    all.filter(|T| options.keys().all(|option| has(T, option, options[option])))
}

families = commands().filter(|c| c.topic == "Properties").map(|c| #{family: c.name.sub_string(3)});
others = [
    #{multiplicity: 1}, #{multiplicity: 5}, #{embedding_dimension: 2}, #{embedding_dimension: 3},
    #{embedding_dimension: 5}, #{type: 1}, #{type: 3}, #{genus: 9}, #{frobenius: 13},
    #{elements: [0, 7, 99]}, #{gaps: [6, 10]}, #{elements: [8], gaps: [4, 11]}, #{gaps: [0]},
];
every = others + families;
for (family, i) in families {
    every += [0, 4, 9].map(|step| family + others[(i + step) % others.len()]);
}

checked = 0;
for n in [-1, 0, 1, 2, 6, 13, 14, 17] {
    all = semigroups_with_frobenius(n);
    for options in every {
        assert(semigroups_with_frobenius(n, options) == sifted(all, options), `F ${n}, ${options}`);
        checked += 1;
    }
    for numbers in all.map(|T| T.pseudo_frobenius()).unique() + [[n - 3, n], [n, 1, 2]] {
        want = all.filter(|T| T.pseudo_frobenius() == numbers.unique());
        if numbers.max() != n { continue }
        assert(semigroups_with_pseudo_frobenius(numbers) == want, `${numbers}`);
        if want.is_empty() { continue }
        assert(forced_integers(numbers) == #{
            elements: (0..=n + 1).filter(|x| want.all(|T| x in T)),
            gaps: (0..=n + 1).filter(|x| want.all(|T| x !in T)),
        });
    }
}
for g in [0, 1, 5, 9] {
    all = semigroups_of_genus(g);
    for options in every.filter(|options| "genus" !in options) {
        want = sifted(all, options);
        G = semigroups(options + #{genus: g});
        assert(semigroups_of_genus(g, options) == want, `genus ${g}, ${options}`);
        assert(G.len() == want.len() && all.filter(|T| T in G) == want);
        assert(G.shard(0, 2).len() + G.shard(1, 2).len() == want.len());
    }
}
for S in [semigroup(1), semigroup(4, 7, 9), semigroup(5, 8)] {
    all = S.oversemigroups();
    assert(every.all(|options| S.oversemigroups(options) == sifted(all, options)));
}
checked
