//! Files that other programs must read as they were meant.

use crate::run::{Folder, Ran, assert_has};

fn saved(value: &str, name: &str) -> String {
    let folder = Folder::new();
    folder.eval(&format!("{value}.save({name:?})")).ok();
    folder.read(name)
}

#[test]
fn no_piece_of_a_cell_starts_a_formula() {
    let texts = r#"["a;=1+1", "\n=1+1", "a\r\n@b", "a\t-b", "a,+b", " =1", "a;\"=1", "＝1"]"#;
    for name in ["t.csv", "t.tsv"] {
        let file = saved(&format!("{texts}.map(|text| [1, text])"), name);
        let own = if name == "t.csv" { ',' } else { '\t' };
        // A program that takes another separator does not see our quotes.
        for other in [',', ';', '\t'].into_iter().filter(|&other| other != own) {
            for piece in file.split([other, '\n', '\r']) {
                assert!(
                    !piece
                        .trim_start_matches([' ', '"'])
                        .starts_with(['=', '+', '-', '@', '＝']),
                    "{piece:?} in {file}"
                );
            }
        }
        assert_has(&file, &["\"'\n'=1+1\"", "' =1", "'＝1"]);
    }
    assert_eq!(
        saved(r#"[[-1, "-2.5", "-", [1, -2], "a-b"]]"#, "t.csv"),
        "-1,-2.5,-,\"[1, -2]\",a-b\n"
    );
}

#[test]
fn tex_spells_signs_and_takes_mathematics_only_when_asked() {
    let table = r#"table([[-3, -1/2, 1e-7, "x ∈ S, α ≠ 2²"]], ["$n^2$", "a-b", "5$", "n - 1"])"#;
    assert_has(
        &saved(table, "t.tex"),
        &[
            r"\$n\textasciicircum{}2\$ & a-b & 5\$ & n $-$ 1",
            r"$-$3 & $-$1/2 & 10$^{-7}$ & x $\in$ S, $\alpha$ $\neq$ 2$^{2}$",
        ],
    );
    let folder = Folder::new();
    folder.eval(&format!(r#"{table}.save("t.tex", #{{math: true}}); plot([1], #{{title: "$ρ(n)$"}}).save("p.tex", #{{math: true}})"#)).ok();
    assert_has(&folder.read("t.tex"), &[r"$n^2$ & a-b & 5\$"]);
    assert_has(&folder.read("p.tex"), &[r"$\rho (n)$"]);
}

#[test]
#[cfg(unix)]
#[ignore = "needs GAP"]
fn gap_reads_every_float_and_string() {
    let folder = Folder::new();
    folder
        .eval(r#"[[1e-7, -2e300, 1.5e-9, 3.0, [1e22], 1e308 * 10, "a\tb\\"]].save("t.g")"#)
        .ok();
    let gap =
        r#"Read("t.g"); Print(rows = [[1.e-7, -2.e300, 1.5e-9, 3., [1.e22], 1./0., "a\tb\\"]]);"#;
    assert_eq!(crate::gap::run(&folder, gap), "true");
}

/// The log of pdfLaTeX on an article that has these files, which must compile and stay on the page.
pub fn typeset(folder: &Folder, files: &[&str]) -> String {
    let inputs: String = files
        .iter()
        .map(|file| format!("\\noindent\\input{{{file}}}\\clearpage\n"))
        .collect();
    folder.write("article.tex", format!("\\documentclass{{article}}\\usepackage{{tikz}}\\begin{{document}}\n{inputs}\\end{{document}}\n"));
    let arguments = ["-halt-on-error", "-interaction=nonstopmode", "article.tex"];
    let log = Ran::of(folder.command("pdflatex").args(arguments), b"").ok();
    assert!(!log.contains("Overfull"), "{log}");
    log
}

#[test]
#[ignore = "needs pdfLaTeX"]
fn any_table_compiles_and_stays_on_the_page() {
    let folder = Folder::new();
    let characters = ('\u{1}'..'\u{530}')
        .chain('\u{1e00}'..'\u{2c00}')
        .chain(['字', '😀']);
    let characters: Vec<String> = characters.map(String::from).collect();
    folder.write(
        "characters.json",
        serde_json::to_string(&characters).unwrap(),
    );
    let code = r#"
        read_json("characters.json").map(|c| [c]).save("characters.tex");
        semigroup(13, 37, 38, 40).factor(3000).save("long.tex");
        semigroup(30..=59).factor(120).save("wide.tex");
        table([[1, semigroup(50, 51).gaps(), 3^500]], ["n", "gaps", "power"]).save("cells.tex");
        semigroup(6, 9, 20).trace(300).save("trace.tex")"#;
    folder.eval(code).ok();
    typeset(&folder, &["characters", "long", "wide", "cells", "trace"]);
    let rows = folder.eval("semigroup(13, 37, 38, 40).count(3000)").ok();
    let long = folder.read("long.tex");
    assert_eq!(
        (long.matches(r"\\").count() - long.matches(r"\hline").count()).to_string(),
        rows
    );
}
