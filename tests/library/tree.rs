use crate::brute::{semigroup, session};
use numsg::{
    Context, Error, Semigroup, count_by_genus, count_by_genus_shard, semigroups_of_genus,
    semigroups_with_frobenius,
};

/// OEIS A007323.
const BY_GENUS: [u128; 35] = [
    1, 1, 2, 4, 7, 12, 23, 39, 67, 118, 204, 343, 592, 1001, 1693, 2857, 4806, 8045, 13467, 22464,
    37396, 62194, 103246, 170963, 282828, 467224, 770832, 1270267, 2091030, 3437839, 5646773,
    9266788, 15195070, 24896206, 40761087,
];
/// OEIS A124506.
const BY_FROBENIUS: [usize; 20] = [
    1, 1, 2, 2, 5, 4, 11, 10, 21, 22, 51, 40, 106, 103, 200, 205, 465, 405, 961, 900,
];

fn generators(list: &[Semigroup]) -> Vec<Vec<u64>> {
    list.iter().map(|s| s.generators().to_vec()).collect()
}

#[test]
fn counts_match_the_published_sequence() {
    for genus in (0..12).chain([34]) {
        assert_eq!(
            count_by_genus(&Context::new(), genus as u64).unwrap(),
            BY_GENUS[..=genus]
        );
    }
}

#[test]
fn shards_add_up_on_any_number_of_threads() {
    for parts in [2, 7] {
        let shard = |index, threads| {
            count_by_genus_shard(session(threads).context(), 22, index, parts).unwrap()
        };
        let shards: Vec<Vec<u128>> = (0..parts).map(|index| shard(index, 1)).collect();
        assert_eq!(
            (0..=22)
                .map(|g| shards.iter().map(|counts| counts[g]).sum())
                .collect::<Vec<u128>>(),
            BY_GENUS[..=22]
        );
        assert!(
            shards
                .iter()
                .all(|counts| counts[22] > BY_GENUS[22] / u128::from(parts) / 2)
        );
        assert_eq!(shards[1], shard(1, 3));
    }
}

#[test]
fn lists_match_the_tree_of_children() {
    let c = &Context::new();
    let mut level = vec![semigroup(&[1])];
    for genus in 0..12 {
        let mut want = generators(&level);
        want.sort();
        assert_eq!(generators(&semigroups_of_genus(c, genus).unwrap()), want);
        level = level.iter().flat_map(|s| s.children(c).unwrap()).collect();
    }
    for (frobenius, want) in (1..).zip(BY_FROBENIUS) {
        let list = semigroups_with_frobenius(c, frobenius).unwrap();
        assert!(
            list.len() == want && generators(&list).is_sorted_by(|a, b| a < b),
            "{frobenius}"
        );
        assert!(
            list.iter()
                .all(|s| semigroup(s.generators()).frobenius(c).unwrap() == i128::from(frobenius))
        );
    }
    assert!(matches!(semigroups_of_genus(c, 70), Err(Error::Memory(_))));
}

#[test]
fn oversemigroups_are_those_of_lower_genus_that_contain_it() {
    let c = &Context::new();
    let s = semigroup(&[5, 7, 9]);
    let smaller = (0..=8).flat_map(|genus| semigroups_of_genus(c, genus).unwrap());
    let mut want = generators(
        &smaller
            .filter(|t| [5, 7, 9].iter().all(|&g| t.contains(c, g).unwrap()))
            .collect::<Vec<_>>(),
    );
    want.sort();
    assert_eq!(generators(&s.oversemigroups(c).unwrap()), want);
    assert!(
        semigroup(&[100, 101])
            .oversemigroups(c)
            .unwrap_err()
            .to_string()
            .contains("at least")
    );
}
