// Checks Wilf's inequality on every numerical semigroup up to a genus, and counts where it is tight.
//
//     numsg scripts/wilf.rhai [GENUS]

last = if args.is_empty() { 25 } else { parse_int(args[0]) };

rows = [];
for genus in 1..=last {
    tally = semigroups(#{genus: genus}).tally(|S| S.wilf_number());
    total = sum(tally.map(|[number, count]| count));
    rows.push([genus, total, tally[0][0], dict(tally).get(0, 0), tally[-1][0]]);
}
table(rows, ["genus", "semigroups", "least Wilf number", "with equality", "greatest"]);

assert(rows.all(|row| row[2] >= 0), "a counterexample to Wilf's conjecture");
`Wilf's inequality holds for all ${sum(rows.map(|row| row[1]))} semigroups of genus 1 to ${last}.`
