//! Semigroups made from other things, and all of them at once.

use super::{Call, Command, commands};
use crate::Semigroup;
use crate::error::{Result, invalid};
use crate::values;

pub(super) const COMMANDS: &[Command] = commands! {
    ["S.quotient(k)"] "The integers x for which k times x is an element.",
    "semigroup(6, 9, 20).quotient(2)" => "⟨3, 10⟩", gap "QuotientOfNumericalSemigroup",
    |call| call.semigroup().quotient(call.context(), call.bounded(1, "the divisor of a quotient")?);

    ["S.intersection(T)"] "The semigroup of the elements that two have in common.",
    "semigroup(2, 5).intersection(semigroup(3, 4, 5))" => "⟨4, 5, 6, 7⟩", gap "IntersectionOfNumericalSemigroups",
    |call| call.semigroup().intersection(call.context(), &call.typed(1)?);

    ["S.arf_closure()"] "The smallest Arf semigroup that contains it.",
    "semigroup(6, 9, 20).arf_closure()" => "⟨6, 9, 20, 22, 23, 25⟩", gap "ArfClosure, ArfNumericalSemigroupClosure",
    |call| call.semigroup().arf_closure(call.context());

    ["S.med_closure()"] "The smallest semigroup of maximal embedding dimension that contains it and has the same multiplicity.",
    "semigroup(6, 9, 20).med_closure()" => "⟨6, 9, 20, 23, 34, 37⟩", gap "MEDClosure, MEDNumericalSemigroupClosure",
    |call| call.semigroup().med_closure(call.context());

    ["S.remove_generator(g)"] "The semigroup without the one element g, which must be a minimal generator.",
    "semigroup(2, 3).remove_generator(3)" => "⟨2, 5⟩", gap "RemoveMinimalGeneratorFromNumericalSemigroup",
    |call| call.semigroup().remove_generator(call.context(), call.element()?);

    ["S.fill_gap(x)"] "The semigroup with the one more element x, which must be a special gap.",
    "semigroup(3, 5).fill_gap(7)" => "⟨3, 5, 7⟩", gap "AddSpecialGapOfNumericalSemigroup",
    |call| call.semigroup().fill_gap(call.context(), call.element()?);

    ["S.parent()"] "Its parent in the tree of all numerical semigroups: itself with the Frobenius number added.",
    "semigroup(2, 5).parent()" => "⟨2, 3⟩", gap "",
    |call| call.semigroup().parent(call.context());

    ["S.children()"] "Its children in that tree: itself without one minimal generator above the Frobenius number.",
    "semigroup(2, 3).children()" => "[⟨2, 5⟩, ⟨3, 4, 5⟩]", gap "",
    |call| call.semigroup().children(call.context());

    ["S.oversemigroups()"] "Every numerical semigroup that contains it, itself and ℕ included.",
    "semigroup(2, 5).oversemigroups()" => "[⟨1⟩, ⟨2, 3⟩, ⟨2, 5⟩]", gap "OverSemigroups",
    |call| call.semigroup().oversemigroups(call.context());

    ["from_gaps(list)"] "The semigroup with exactly these gaps. If there is none, the error shows a sum that proves it.",
    "from_gaps([1, 2, 4, 7])" => "⟨3, 5⟩", gap "NumericalSemigroupByGaps",
    |call| Semigroup::from_gaps(call.context(), &call.integers(0, "a gap")?);

    ["from_small_elements(list)"] "The semigroup of these elements and every integer above the greatest.",
    "from_small_elements([0, 3, 5, 6, 8])" => "⟨3, 5⟩", gap "NumericalSemigroupBySmallElements",
    |call| Semigroup::from_small_elements(call.context(), &call.integers(0, "an element")?);

    ["from_apery(list)"] "The semigroup with this Apéry set, in any order.",
    "from_apery([0, 5, 10])" => "⟨3, 5⟩", gap "NumericalSemigroupByAperyList",
    |call| Semigroup::from_apery(call.context(), &call.integers(0, "an Apéry element")?);

    ["from_kunz(list)"] "The semigroup with these Kunz coordinates.",
    "from_kunz([8, 3, 1, 6, 4])" => "⟨6, 9, 20⟩", gap "",
    |call| {
        let coordinates = call.array(0)?.iter().map(|k| values::bounded(k, "a Kunz coordinate")).collect::<Result<Vec<u64>>>()?;
        Semigroup::from_kunz(call.context(), &coordinates)
    };

    ["random_semigroup(dim, max)", "random_semigroup(dim, max, seed)"]
    "A random numerical semigroup with exactly dim minimal generators, none above max. The same seed gives the same one.",
    "random_semigroup(4, 100).embedding_dimension()" => "4", gap "RandomNumericalSemigroup",
    |call| Semigroup::random(call.context(), call.bounded(0, "the number of generators")?, call.bounded(1, "the largest generator")?, call.seed(2)?);

    ["semigroups_of_genus(g)"] "Every numerical semigroup with g gaps.",
    "semigroups_of_genus(2)" => "[⟨2, 5⟩, ⟨3, 4, 5⟩]", gap "NumericalSemigroupsWithGenus",
    |call| crate::semigroups_of_genus(call.context(), call.bounded(0, "a genus")?);

    ["semigroups_with_frobenius(f)"] "Every numerical semigroup with the Frobenius number f.",
    "semigroups_with_frobenius(3)" => "[⟨2, 5⟩, ⟨4, 5, 6, 7⟩]", gap "NumericalSemigroupsWithFrobeniusNumber",
    |call| crate::semigroups_with_frobenius(call.context(), call.bounded(0, "a Frobenius number")?);

    ["count_by_genus(g)", "count_by_genus(g, options)"]
    "How many numerical semigroups have each genus from 0 to g. With #{shard: [i, k]}, part i of k: the parts add up to the whole.",
    "count_by_genus(7)" => "[1, 1, 2, 4, 7, 12, 23, 39]", gap "", options &["shard"],
    |call| count_by_genus(call);
};

fn count_by_genus(call: &Call<'_, '_>) -> Result<Vec<u128>> {
    let (index, parts) = match call.options(1)?.typed::<rhai::Array>("shard")?.as_deref() {
        None => (0, 1),
        Some([index, parts]) => {
            (values::bounded(index, "a shard index")?, values::bounded(parts, "the number of shards")?)
        }
        Some(other) => return Err(invalid!("shard must be two integers, [i, k], not {}", other.len())),
    };
    crate::count_by_genus_shard(call.context(), call.bounded(0, "a genus")?, index, parts)
}
