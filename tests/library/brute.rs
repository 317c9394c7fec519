//! Answers straight from the definitions, and the random inputs to compare on.

use numsg::{Options, Semigroup, Session};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::collections::BTreeSet;

pub type Rows = Vec<Vec<u64>>;

pub fn seeded(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

pub fn semigroup(generators: &[u64]) -> Semigroup {
    Semigroup::new(generators.iter().copied()).unwrap()
}

pub fn session(threads: usize) -> Session {
    let session = Session::new();
    session.context().set_threads(threads).unwrap();
    session
}

pub fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

/// Z(n) in descending order, by trying every coefficient.
pub fn factorizations(generators: &[u64], n: u64) -> Rows {
    match generators {
        [] => unreachable!(),
        [g] => Vec::from_iter(n.is_multiple_of(*g).then(|| vec![n / g])),
        [g, rest @ ..] => (0..=n / g)
            .rev()
            .flat_map(|a| {
                factorizations(rest, n - a * g)
                    .into_iter()
                    .map(move |tail| [vec![a], tail].concat())
            })
            .collect(),
    }
}

/// Z(0) … Z(top) by the older recurrence on sets, with membership from the Apéry set (Barron,
/// O'Neill and Pelayo, Algorithm 3.3).
pub fn by_sets(generators: &[u64], top: u64) -> Vec<Rows> {
    let m = *generators.iter().min().unwrap();
    let mut apery = vec![u64::MAX; m as usize];
    apery[0] = 0;
    for _ in 0..m {
        for residue in 0..m as usize {
            for w in generators
                .iter()
                .filter_map(|g| apery[residue].checked_add(*g))
                .collect::<Vec<_>>()
            {
                apery[(w % m) as usize] = apery[(w % m) as usize].min(w);
            }
        }
    }
    let member = |n: u64| n >= apery[(n % m) as usize];
    let mut sets = vec![BTreeSet::from([vec![0; generators.len()]])];
    for n in 1..=top {
        let mut set = BTreeSet::new();
        for (i, &g) in generators
            .iter()
            .enumerate()
            .filter(|&(_, &g)| member(n) && g <= n && member(n - g))
        {
            for mut row in sets[(n - g) as usize].iter().cloned() {
                row[i] += 1;
                set.insert(row);
            }
        }
        sets.push(set);
    }
    sets.into_iter()
        .map(|set| set.into_iter().rev().collect())
        .collect()
}

/// Unordered generators, at times repeated or with a divisor in common, and an n with few enough
/// rows.
pub fn problem(random: &mut ChaCha8Rng) -> (Vec<u64>, u64) {
    let d = random.random_range(1..=7);
    let largest = [5, 14, 40][random.random_range(0..3)];
    let mut generators: Vec<u64> = (0..d).map(|_| random.random_range(1..=largest)).collect();
    if random.random_bool(0.4) {
        let from = random.random_range(0..d);
        let factor = random.random_range(2..=4);
        generators[from..].iter_mut().for_each(|g| *g *= factor);
    }
    let mut n = random.random_range(0..600);
    while generators[..d - 1]
        .iter()
        .map(|g| (n / g + 1) as f64)
        .product::<f64>()
        > 3e3 * (1..d).product::<usize>() as f64
    {
        n = n * 3 / 4;
    }
    (generators, n)
}

/// Coprime generators, not always minimal.
pub fn numerical(random: &mut ChaCha8Rng, most: usize, largest: u64) -> Vec<u64> {
    loop {
        let generators: Vec<u64> = (0..random.random_range(2..=most))
            .map(|_| random.random_range(2..=largest))
            .collect();
        if generators
            .iter()
            .fold(0, |gcd, &g| num_integer::gcd(gcd, g))
            == 1
        {
            return generators;
        }
    }
}

/// A numerical semigroup as a table of membership that reaches past its conductor.
pub struct Sieve(Vec<bool>);

impl Sieve {
    pub fn new(generators: &[u64]) -> Self {
        let mut member = vec![true];
        for n in 1..=generators.iter().max().unwrap() * generators.iter().min().unwrap() {
            member.push(
                generators
                    .iter()
                    .any(|&g| g <= n && member[(n - g) as usize]),
            );
        }
        Self(member)
    }

    pub fn has(&self, n: i128) -> bool {
        n >= 0 && self.0.get(n as usize).is_none_or(|&member| member)
    }

    pub fn gaps(&self) -> Vec<i128> {
        (0..self.0.len() as i128)
            .filter(|&n| !self.has(n))
            .collect()
    }

    pub fn minimal_generators(&self) -> Vec<u64> {
        (1..=self.0.len() as i128)
            .filter(|&n| self.has(n) && !(1..n).any(|a| self.has(a) && self.has(n - a)))
            .map(|n| n as u64)
            .collect()
    }
}
