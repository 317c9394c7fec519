// Loops and closures: asking your own questions

say(`This lesson needs only the first. A loop runs a block for each item. The range 1..=4 is the numbers
from 1 to 4, and += adds to a variable.`);
demo("total = 0; for n in 1..=4 { total += n^2 }; total");
say("A block after if runs only when its condition holds. push adds an item to an array.");
demo("S = semigroup(6, 9, 20); odd = []; for n in S.gaps() { if is_odd(n) { odd.push(n) } }; odd");
exercise(
    "What is the sum of the even gaps of S?",
    "total = 0; for n in S.gaps() { if is_even(n) { total += n } }; total",
    "Start a total at 0, and add each gap n for which is_even(n).",
);

say(`A closure is a small function. Its parameter goes between bars, and its value comes after them. It
can use the variables around it.`);
demo("ways = |n| S.count(n); ways(60)");
say(`Most loops are shorter with a closure. map gives its value for each item. filter keeps the items for
which it is true, count counts those, and find gives the first.`);
demo("(58..=62).map(|n| S.count(n))");
demo("S.gaps().filter(|n| is_odd(n))");
exercise(
    "Which is the least number with three factorizations in S?",
    "(0..=100).find(|n| S.count(n) == 3)",
    "Use (0..=100).find(|n| ...), with a condition on S.count(n). == compares.",
);

say(`Many commands give pairs. Square brackets take a pair apart, in a loop or in a closure. Here each pair
is a length and the number of factorizations that have it.`);
demo("S.length_counts(150).filter(|[length, count]| count > 1)");
say("all asks whether a closure is true of every item, which is how to test a conjecture.");
demo("semigroups_of_genus(8).all(|T| T.frobenius() < 2 * T.genus())");
exercise(
    "How many semigroups of genus 8 have a type above 3?",
    "semigroups_of_genus(8).count(|T| T.type() > 3)",
    "Use count on semigroups_of_genus(8), with a closure that compares T.type() with 3.",
);
