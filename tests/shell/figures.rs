use crate::run::{Folder, assert_has};
use serde_json::json;

#[test]
fn graphs_have_the_edges_of_their_definitions() {
    let folder = Folder::new();
    let figure = |call: &str| folder.json(&format!("semigroup(7, 5, 3, 8).{call}"));
    let rows = json!(["(5, 0, 0)", "(1, 1, 1)", "(0, 3, 0)"]);
    assert_eq!(
        figure("graph(15)"),
        json!({"vertices": rows, "edges": [[0, 1], [1, 2]]})
    );
    assert_eq!(
        figure("graph(10, #{kind: \"rosales\"})"),
        json!({"vertices": ["3", "5", "7"], "edges": [[0, 2]]})
    );
    assert_eq!(
        figure("apery_poset()"),
        json!({"vertices": ["0", "5", "7"], "edges": [[0, 1], [0, 2]]})
    );
    folder
        .eval("semigroup(3, 5, 7).graph(15, #{kind: \"catenary\"}).save(\"g.dot\")")
        .ok();
    assert_has(
        &folder.read("g.dot"),
        &[
            "0 -- 1 [label=\"4\", color=red]",
            "0 -- 2 [label=\"5\"]",
            "1 -- 2 [label=\"2\", color=red]",
        ],
    );
    assert_eq!(
        folder.json("plot([[1, [2, 3]], [2, []], [4, 1/2]])"),
        json!({"points": [[1.0, 2.0], [1.0, 3.0], [4.0, 0.5]]})
    );
}

#[test]
fn text_from_the_user_stays_text() {
    let folder = Folder::new();
    let code = r#"t = "</text><a>&\\input{x}$%_"; F = plot([1, 2], #{title: t, x_label: t}); F.save("p.svg"); F.save("p.tex"); table([[t]], [t]).save("t.tex")"#;
    folder.eval(code).ok();
    assert_eq!(
        folder
            .read("p.svg")
            .matches(r"&lt;/text&gt;&lt;a&gt;&amp;\input{x}$%_")
            .count(),
        2
    );
    for file in ["p.tex", "t.tex"] {
        assert_eq!(
            folder
                .read(file)
                .matches(r"$<$/text$>$$<$a$>$\&\textbackslash{}input\{x\}\$\%\_")
                .count(),
            2
        );
    }
}

#[test]
fn awkward_data_still_draws() {
    let folder = Folder::new();
    let figures = [
        "plot([5])",
        "plot([0, 0, 0], #{bars: true})",
        "plot([-3, 4], #{bars: true})",
        "plot([10^18, 10^18 + 1], [1e-200, -1e200])",
        "plot([0.1, 0.1000001])",
        "semigroup(1).graph(0)",
        "semigroup(3, 5).graph(0, #{kind: \"rosales\"})",
        "semigroup(1).apery_poset()",
        "semigroup(300, 301).apery_poset()",
        "semigroup(13, 37, 38).graph(3000, #{kind: \"catenary\"})",
        "genus_tree(0)",
    ];
    for figure in figures {
        assert!(
            folder
                .eval(&format!(
                    "F = {figure}; F.save(\"f.svg\"); F.save(\"f.tex\"); F"
                ))
                .ok()
                .lines()
                .count()
                > 1,
            "{figure}"
        );
        let drawn = folder.read("f.svg") + folder.read("f.tex").as_str();
        assert!(!drawn.contains("NaN") && !drawn.contains("inf"), "{figure}");
    }
}
