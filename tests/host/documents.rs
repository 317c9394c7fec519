//! One document in each of its renderings.

use crate::memory::{Visitor, on_large_stack};
use numsg::shell::{Document, Screen};

/// Markup for each renderer at once, as a string literal of the language.
const HOSTILE: &str = r#""<script>&\\end{tabular}%\x1b[31m""#;

#[test]
fn users_text_stays_text() {
    on_large_stack(|| {
        let mut visitor = Visitor::new();
        visitor.says(&format!("s = {HOSTILE}"));
        let inputs = [
            "table([[s]], [s])",
            "plot([1], #{title: s, x_label: s})",
            "say(s)",
            "demo(`// ${s}`)",
        ];
        let mut documents: Vec<Document> = inputs
            .iter()
            .flat_map(|input| visitor.documents(input))
            .collect();
        documents.push(visitor.error("throw s"));
        documents.push(visitor.error("1 + \"<script>&\\\\end{tabular}%\" * 2"));
        documents.retain(|document| document.to_ansi(&Screen::default()).contains("<script>"));
        assert_eq!(documents.len(), 6);
        for document in &documents {
            assert!(
                !document.to_ansi(&Screen::default()).contains('\x1b'),
                "{document:?}"
            );
        }
        // What a script prints is its own to colour on a terminal, but is text in a page.
        documents.extend(visitor.documents("print(s); [s]"));
        for document in &documents {
            let html = document.to_html();
            assert!(
                html.contains("&lt;script&gt;&amp;")
                    && !html.contains("<script")
                    && !html.contains('\x1b'),
                "{html}"
            );
            let tex = document.to_tex();
            assert!(
                tex.contains(r"\textbackslash{}end\{tabular\}\%")
                    && !tex.contains(r"\end{tabular}%"),
                "{tex}"
            );
        }
    });
}

#[test]
fn a_list_is_a_table_in_every_rendering() {
    on_large_stack(|| {
        let document = Visitor::new()
            .documents("semigroup(3, 5).factor(15)")
            .remove(0);
        let ascii = Screen {
            width: Some(40),
            unicode: false,
            colour: true,
        };
        assert_eq!(
            document.to_ansi(&ascii),
            "\x1b[1m   #   3   5   length\x1b[0m\n   0   5   0        5\n   1   0   3        3\n2 \
             factorizations of 15 in <3, 5>"
        );
        let cells = ["1", "0", "3", "3"]
            .map(|cell| format!("<td class=\"right\">{cell}</td>"))
            .concat();
        assert!(
            document
                .to_html()
                .contains(&format!("<tr>{cells}</tr>\n</tbody>"))
        );
        assert!(document.to_tex().contains(
            "{rrrr}\n\\# & 3 & 5 & length \\\\\n\\hline\n0 & 5 & 0 & 5 \\\\\n1 & 0 & 3 & 3 \\\\\n"
        ));
    });
}

#[test]
fn a_page_is_laid_out_where_it_is_shown() {
    on_large_stack(|| {
        let card = Visitor::new()
            .documents("semigroup(30, 31, 47).show()")
            .remove(0);
        for width in [40, 100] {
            let text = card.to_ansi(&Screen {
                width: Some(width),
                ..Screen::default()
            });
            let widest = text.lines().map(|line| line.chars().count()).max().unwrap();
            assert!((width - 10..=width).contains(&widest), "{text}");
        }
    });
}

#[test]
fn a_page_is_saved_as_text_html_or_tex() {
    on_large_stack(|| {
        let mut visitor = Visitor::new();
        let shown = visitor.says("card = semigroup(3, 5).show(); card");
        visitor.says("for kind in [\"txt\", \"html\", \"tex\"] { card.save(`card.${kind}`) }");
        assert_eq!(visitor.read("card.txt"), shown + "\n");
        assert!(visitor.read("card.html").contains("<title>⟨3, 5⟩</title>"));
        assert!(visitor.read("card.tex").contains("Frobenius number & 7"));
        assert!(
            visitor
                .error("card.save(\"card.csv\")")
                .to_html()
                .contains(".txt, .html, .tex")
        );
    });
}
