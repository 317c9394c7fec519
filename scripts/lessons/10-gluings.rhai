// Irreducible semigroups and gluings

say(`The elements that two semigroups have in common form a semigroup. One that cannot be made so from two larger
ones is irreducible, as a prime is among the integers.`);
demo("S = semigroup(4, 5, 6, 7); S.decomposition()");
demo("semigroup(2, 5).intersection(semigroup(3, 4, 5))");
say(`For a Frobenius number F, at most one of x and F - x is an element. An irreducible semigroup has as many
elements as that allows, so its genus is the least that goes with F.`);
demo(`semigroups_with_frobenius(9, #{family: "irreducible"})`);
exercise("What is the genus of an irreducible semigroup with the Frobenius number 41?",
    `semigroups_with_frobenius(41, #{family: "irreducible"})[0].genus()`,
    "The numbers from 0 to 41 fall into pairs x and 41 - x.");

say(`Each part of a decomposition must leave out some gap that the others fill. The special gaps are those that can
be filled by themselves, and there is a part for each.`);
demo("T = semigroup(5, 7, 9); [T.special_gaps(), T.decomposition().map(|part| part.frobenius())]");
exercise("How many parts does the decomposition of semigroup(7, 8, 9, 10) have?",
    "semigroup(7, 8, 9, 10).decomposition().len()", "Count its special gaps.");

say(`Gluing goes the other way, and makes a large semigroup of two small ones. Multiply the first by a and the second
by b. These share no divisor, and each is a sum of two or more generators of the semigroup that it does not multiply.`);
demo("N = semigroup(1); G = semigroup(2, 3).glue(3, N, 20)");
demo("G.gluings()");
say(`The two halves meet in just one new relation, at a * b. The Frobenius number follows too: it is a times that of the
first, plus b times that of the second, plus a * b.`);
exercise("What is the Frobenius number of semigroup(3, 5).glue(7, semigroup(2, 3), 8)?",
    "semigroup(3, 5).glue(7, semigroup(2, 3), 8).frobenius()", "The two Frobenius numbers are 7 and 1.");

say(`What can be glued together from copies of ℕ has the fewest relations possible, and is called a complete
intersection. Each of those is symmetric, but not the other way round.`);
exercise("Name a symmetric semigroup that is not a complete intersection.", "semigroup(5, 6, 7, 8)",
    `Try semigroups_with_frobenius(9, #{family: "symmetric"}).`,
    `type_of(it) == "semigroup" && it.is_symmetric() && !it.is_complete_intersection()`);
