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
        "plot([1e-299, 1e299], #{log_y: true, bars: true})",
        "plot([5e-324, 1], #{log_y: true, lines: true})",
        "plot([7, 7], #{log_y: true})",
        "plot([-1, 0, 5], #{log_y: true, y_limits: [1, 2], lines: true})",
        "plot([1, 2], #{x_limits: [5, 6], bars: true})",
        "plot([1, 1e200], #{y_limits: [1, 1.0000001], lines: true})",
        "plot(#{a: [], b: [1]}, #{bars: true})",
        "semigroup(3, 5, 7).factor(0..=30).plot()",
        "semigroup(3, 5, 7).factor(4).plot()",
        "semigroup(3, 5, 7).graph(0)",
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

/// One attribute of each element of a kind, or with "" its text.
fn attributes(svg: &str, element: &str, attribute: &str) -> Vec<String> {
    let [opener, closer] = if attribute.is_empty() {
        [">".into(), "<".into()]
    } else {
        [format!(" {attribute}=\""), "\"".to_string()]
    };
    let elements = svg
        .lines()
        .filter(|line| line.starts_with(&format!("<{element} ")));
    elements
        .filter_map(|line| Some(line.split_once(&opener)?.1.split_once(&closer)?.0.into()))
        .collect()
}

fn numbers(svg: &str, element: &str, attribute: &str) -> Vec<f64> {
    attributes(svg, element, attribute)
        .iter()
        .filter_map(|text| text.parse().ok())
        .collect()
}

fn svg(figure: &str) -> String {
    let folder = Folder::new();
    folder.eval(&format!("{figure}.save(\"f.svg\")")).ok();
    folder.read("f.svg")
}

#[test]
fn bars_show_the_gaps_that_there_are_and_no_others() {
    // The lengths of n in ⟨5, 6⟩ are consecutive.
    let band = svg("semigroup(5, 6).plot_lengths(100000)");
    assert_eq!(attributes(&band, "polygon", "points").len(), 1);
    assert!(numbers(&band, "rect", "x").is_empty());
    let split = svg("plot((0..5000).filter(|x| x !in 2000..2100).map(|x| [x, 1]), #{bars: true})");
    assert_eq!(attributes(&split, "polygon", "points").len(), 2);
    for bars in [30, 45, 60, 3000] {
        let text = Folder::new()
            .eval(&format!("plot((1..={bars}).map(|x| 1), #{{bars: true}})"))
            .ok();
        let row = text.lines().nth(5).unwrap().trim_start_matches([' ', '│']);
        let gaps = row.split_whitespace().count() - 1;
        assert!(gaps == 0 || gaps == bars - 1, "{text}");
    }
}

#[test]
fn axes_keep_clear_of_the_points_and_say_what_they_are() {
    let genera = svg("plot(count_by_genus(20), #{bars: true, log_y: true})");
    let labels = attributes(&genera, "text", "");
    assert!(
        !labels.iter().any(|label| label.starts_with(['-', '−'])),
        "{labels:?}"
    );
    assert_has(&labels.join(" "), &["10⁴", "0 2 4"]);

    let sweep = svg("plot(semigroup(6, 9, 20).sweep(\"catenary\", 0..=200))");
    assert_has(
        &attributes(&sweep, "text", "").join("|"),
        &["|n|", "catenary degree", "⟨6, 9, 20⟩"],
    );
    let frame = attributes(&sweep, "polyline", "points").pop().unwrap();
    let corner: Vec<f64> = frame
        .split([' ', ','])
        .skip(2)
        .take(2)
        .map(|at| at.parse().unwrap())
        .collect();
    assert!(
        numbers(&sweep, "circle", "cx")
            .iter()
            .all(|&x| x > corner[0] + 3.0)
    );
    assert!(
        numbers(&sweep, "circle", "cy")
            .iter()
            .all(|&y| y < corner[1] - 3.0)
    );
    assert!(
        !svg("plot(semigroup(6, 9, 20).sweep(\"catenary\", 0..=200).map(|[n, c]| [n, 2 * c]))")
            .contains("catenary")
    );
}

#[test]
fn series_have_colours_a_legend_and_limits() {
    let folder = Folder::new();
    let want = json!({"series": [{"name": "b", "points": [[1.0, 3.0]]}, {"name": "a", "points": [[1.0, 4.0]]}]});
    assert_eq!(
        folder.json("plot([1], [[3], [4]], #{legend: [\"b\", \"a\"]})"),
        want
    );
    let both = svg("plot(#{up: [1, 2, 3], down: [9, 5, 1]}, #{y_limits: [0, 6]})");
    let mut colours = attributes(&both, "circle", "fill");
    // Five points are within the limits, and the legend has two.
    assert_eq!(colours.len(), 7);
    colours.dedup();
    assert_eq!(colours[..2], colours[2..]);
    assert_has(&both, &[">up<", ">down<"]);
    let heights = numbers(&svg("plot([1, 10, 100], #{log_y: true})"), "circle", "cy");
    assert!(
        (heights[0] - 2.0 * heights[1] + heights[2]).abs() < 0.3,
        "{heights:?}"
    );
    for (figure, cause) in [
        ("plot([0, 1], #{log_y: true})", "y = 0"),
        ("plot([1], #{x_limits: [2, 2]})", "low below high"),
        ("plot([[1], [2]], #{legend: [\"a\"]})", "1 for 2"),
        ("semigroup(3, 4, 5, 6).factor(9).plot()", "three generators"),
        ("semigroup(3, 4, 5).stream(10^9).plot()", "would need"),
    ] {
        assert_has(&folder.eval(figure).error(), &[cause]);
    }
    for figure in [
        "genus_tree(2,",
        "S.apery_poset(",
        "S.graph(60,",
        "S.plot_lengths(60,",
        "S.factor(60).plot(",
    ] {
        assert_has(
            &svg(&format!(
                "S = semigroup(6, 9, 20); {figure} #{{title: \"Mine\"}})"
            )),
            &[">Mine<"],
        );
    }
}

#[test]
fn factorizations_are_at_their_places_in_the_triangle() {
    // Z(60) is (10, 0, 0), (7, 2, 0), (4, 4, 0), (1, 6, 0) and (0, 0, 3).
    let places = json!({"points": [[0.0, 0.0], [0.3, 0.0], [0.6, 0.0], [0.9, 0.0], [0.5, 1.0]]});
    assert_eq!(
        Folder::new().json("semigroup(6, 9, 20).factor(60).plot()"),
        places
    );
    for figure in [
        "factor(60).plot()",
        "graph(60)",
        "graph(60, #{kind: \"catenary\"})",
    ] {
        let across = numbers(
            &svg(&format!("semigroup(6, 9, 20).{figure}")),
            "circle",
            "cx",
        );
        let parts: Vec<f64> = across
            .iter()
            .map(|x| (9.0 * (x - across[0]) / (across[3] - across[0])).round())
            .collect();
        assert_eq!(parts, [0.0, 3.0, 6.0, 9.0, 5.0], "{figure}");
    }
    // The catenary degree of 60 is 7.
    let tree = svg("semigroup(6, 9, 20).graph(60, #{kind: \"catenary\"})");
    assert_has(&tree, &["longest step, 7"]);
    assert_eq!(
        numbers(&tree, "polyline", "stroke-width")
            .iter()
            .filter(|&&width| width == 2.0)
            .count(),
        1
    );
    let crowded = svg("semigroup(6, 9, 20).graph(300)");
    assert_has(&crowded, &["spanning forest"]);
    assert_eq!(
        attributes(&crowded, "polyline", "points").len() + 1,
        numbers(&crowded, "circle", "cx").len()
    );
}

#[test]
fn an_edge_of_the_apery_poset_has_its_generators_colour() {
    // Its elements are 0, 9, 20, 29, 40 and 49: three edges add 9, and four add 20.
    let colours = attributes(
        &svg("semigroup(6, 9, 20).apery_poset()"),
        "polyline",
        "stroke",
    );
    let (legend, edges) = colours.split_at(2);
    let count = |colour: &String| edges.iter().filter(|&edge| edge == colour).count();
    assert_eq!([count(&legend[0]), count(&legend[1])], [3, 4]);
}

#[test]
#[ignore = "needs pdfLaTeX"]
fn large_figures_compile_and_stay_on_the_page() {
    let figures = [
        "semigroup(5, 6).plot_lengths(100000)",
        "plot((0..40000).map(|i| random()), #{title: \"α ≠ β\"})",
        "plot((0..40000).map(|i| random()), #{lines: true})",
        "plot((0..8).map(|k| (0..30000).map(|i| random())), #{legend: [1..=8], log_y: true})",
        "semigroup(13, 37, 38).factor(30000).plot()",
        "semigroup(13, 37, 38).graph(4000)",
        "semigroup(6, 9, 20, 25).graph(200, #{kind: \"catenary\"})",
        "semigroup(401, 407, 433, 451, 499).apery_poset()",
    ];
    let folder = Folder::new();
    let names: Vec<String> = (0..figures.len())
        .map(|index| format!("f{index}.tex"))
        .collect();
    for (figure, name) in figures.iter().zip(&names) {
        folder
            .eval(&format!("seed(1); {figure}.save({name:?})"))
            .ok();
        // The time of TikZ goes with the commands that it must parse.
        assert!(folder.read(name).lines().count() < 2000, "{figure}");
    }
    let log = crate::writing::typeset(
        &folder,
        &names.iter().map(String::as_str).collect::<Vec<_>>(),
    );
    assert_has(&log, &["(8 pages"]);
}
