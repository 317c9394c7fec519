//! The topics in chapters. `help` has a line for each, and the reference has a page.

pub(crate) struct Chapter {
    /// What follows `help`. No command has this name.
    pub(crate) key: &'static str,
    /// The titles of its topics.
    pub(super) topics: &'static [&'static str],
    /// The commands to start with, between spaces.
    pub(super) first: &'static str,
}

const fn chapter(
    key: &'static str,
    topics: &'static [&'static str],
    first: &'static str,
) -> Chapter {
    Chapter { key, topics, first }
}

pub(crate) const CHAPTERS: &[Chapter] = &[
    chapter(
        "invariants",
        &["Semigroups", "Invariants", "Gaps and series"],
        "semigroup frobenius genus gaps apery type",
    ),
    chapter(
        "factorizations",
        &["Factorizations", "Lists", "Memos"],
        "factor count stream enumerate sample memo",
    ),
    chapter(
        "distances",
        &["Lengths and distances"],
        "lengths elasticity delta_set catenary omega sweep",
    ),
    chapter(
        "relations",
        &["Relations"],
        "betti_elements presentation graver_basis",
    ),
    chapter(
        "properties",
        &["Properties"],
        "is_symmetric is_irreducible is_arf is_free",
    ),
    chapter(
        "constructions",
        &["New semigroups", "Gluings and decompositions"],
        "from_gaps quotient glue decomposition",
    ),
    chapter(
        "families",
        &["Listings", "Families"],
        "semigroups semigroups_of_genus oversemigroups",
    ),
    chapter(
        "ideals",
        &["Ideals", "Members", "Powers and tangent cones"],
        "ideal canonical_ideal blow_up tangent_cone",
    ),
    chapter(
        "figures",
        &["Explanations", "Figures and tables"],
        "show plot graph table explain trace",
    ),
    chapter(
        "numbers",
        &["Numbers", "Floats", "Chance"],
        "mod div binomial isqrt random",
    ),
    chapter(
        "collections",
        &["Collections"],
        "count filter map find tally min_by",
    ),
    chapter(
        "arrays",
        &["Arrays", "Parts and changes"],
        "sum max gcd sorted union push",
    ),
    chapter(
        "dictionaries",
        &["Dictionaries and maps"],
        "dict keys values get",
    ),
    chapter("strings", &["Strings"], "split replace to_upper"),
    chapter(
        "functions",
        &["Functions, times and bytes"],
        "type_of timestamp",
    ),
    chapter(
        "files",
        &["Files", "Reading data", "Clusters"],
        "save load read_rows task",
    ),
    chapter("learning", &["Learning"], "tutorial lesson hint exercise"),
    chapter(
        "session",
        &["Settings", "The session"],
        "set vars run save_history quit",
    ),
];

/// The chapter that has a topic.
pub(crate) fn chapter_of(topic: &str) -> &'static Chapter {
    let found = CHAPTERS
        .iter()
        .find(|chapter| chapter.topics.contains(&topic));
    found.expect("every topic is in a chapter")
}
