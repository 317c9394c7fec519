// Ideals

say(`Take some integers, and add every element of a semigroup to each. The result is an ideal: adding an element never
leads out of it. It need not lie in the semigroup.`);
demo("S = semigroup(3, 7, 8); I = [1, 5] + S");
demo("I.show()");
exercise("What is the largest integer that is not in [2, 3] + S?", "([2, 3] + S).frobenius()",
    "Write out 2 + S and 3 + S, and look for what both miss.");

say(`I + J has every sum of a member of I and a member of J. The difference I - J undoes that as far as it can: it has the x
for which x + J lies in I. The positive elements form the maximal ideal M.`);
demo("M = S.maximal_ideal(); [M + M, S - M]");
demo("(S - M).difference(S)");
say("Those are the integers outside S that any positive element takes into it: the pseudo-Frobenius numbers.");
exercise("M - M is a semigroup too. What is its genus?", "(M - M).to_semigroup().genus()",
    "It is S with its pseudo-Frobenius numbers.");

say(`Reflect the integers that are not in S about half the Frobenius number F, taking x to F - x. That gives the canonical ideal K.
Subtracting from K twice gives any ideal back, which subtracting from S need not.`);
demo("K = S.canonical_ideal()");
demo("[K - (K - I) == I, S - (S - K) == K]");
exercise("How many generators has the canonical ideal of semigroup(5, 6, 7, 8, 9)?",
    "semigroup(5, 6, 7, 8, 9).canonical_ideal().generators().len()",
    "There is one for each pseudo-Frobenius number.");

say(`k * M has the sums of k positive elements. From some k on, each of these is only the one before it, shifted by the
multiplicity. The first such k is the reduction number, and the Hilbert function counts what each step loses.`);
demo("T = semigroup(5, 6, 19); (0..=5).map(|k| T.hilbert_function(k))");
exercise("What is the reduction number of T?", "T.reduction_number()",
    "Find where the Hilbert function reaches the multiplicity. It starts at k = 0.");
