//! Saving and loading.

use crate::commands::call::{Call, Command};
use crate::commands::declaration::{Calling, command, parameter};
use crate::commands::stored;
use crate::error::{Error, Result, invalid};
use crate::formats::tex::Dollars;
use crate::formats::{Format, PathKind};
use crate::render::{Document, Figure, Screen};
use crate::values;
use crate::values::{Kinds, List, Page, Table, json};
use rhai::Dynamic;
use std::path::Path;

pub(crate) const LOADING_IS_A_STATEMENT: &str =
    "load_session(path) works only as a statement of its own, at the top level";

pub(super) const COMMANDS: &[Command] = &[
    command(&[
        "v.save(path)",
        "Z.save(path)",
        "A.save(path)",
        "T.save(path)",
        "F.save(path)",
        "P.save(path)",
        "v.save(path, options)",
    ])
    .about(
        "Writes any data value exactly as .numsg, which load reads. For other programs, it writes \
         a list, a table or an array as .csv, .tsv, .json, .jsonl, .npy, .g (for GAP's Read) or \
         .tex, a figure as .svg, .tex (TikZ) or, for a graph, .dot, and a page such as a card or \
         a trace as .txt, .html or .tex. With #{math: true}, text between two $ in a table or a \
         figure is LaTeX's mathematics. The path \"-\" is standard output. A stream is written in \
         bounded memory. A file appears whole or not at all.",
    )
    .example("semigroup(3, 5).factor(15).save(\"-\")", "g3,g5\n5,0\n0,3")
    .in_gap(&["PrintTo", "PrintCSV"])
    .takes(&[parameter("path", Kinds::STRING)])
    .options(&[parameter("math", Kinds::TRUTH)])
    .runs(&|call| save(call)),
    command(&["load(path)"])
        .about(
            "The value that save wrote to a .numsg file. A list of factorizations comes back as a \
             stream.",
        )
        .example(
            "[10/3, 2^70, semigroup(3, 5)].save(\"v.numsg\"); load(\"v.numsg\")",
            "[10/3, 1180591620717411303424, ⟨3, 5⟩]",
        )
        .takes(&[parameter("path", Kinds::STRING)])
        .gives(Kinds::ANY)
        .newer()
        .runs(&|call| stored::load_value(call.state, &call.path(0)?)),
    command(&["save_session(path)"])
        .about(
            "Writes all variables and functions to a file, for load_session. A note names any \
             that cannot be saved, such as a figure or a memo. It may stand in a loop, but not in \
             a function.",
        )
        .example(
            "n = 60; save_session(\"s.numsg\"); file_exists(\"s.numsg\")",
            "true",
        )
        .in_gap(&["SaveWorkspace"])
        .takes(&[parameter("path", Kinds::STRING)])
        .calling(Calling::SavesSession)
        .newer()
        .runs(&|_| {
            Err::<(), _>(invalid!(
                "save_session(path) must be called by its name and outside any function, where it \
                 sees all the variables"
            ))
        }),
    command(&["load_session(path)"])
        .about(
            "Brings back the variables and functions that save_session wrote. Those of other \
             names stay. It must be a statement of its own at the top level.",
        )
        .example(
            "n = 60; save_session(\"s.numsg\"); n = 0; load_session(\"s.numsg\"); n",
            "60",
        )
        .takes(&[parameter("path", Kinds::STRING)])
        .calling(Calling::LoadsSession)
        .newer()
        .runs(&|_| Err::<(), _>(invalid!("{LOADING_IS_A_STATEMENT}"))),
    command(&["v.to_json()"])
        .about("Any value as JSON text, as --json prints it.")
        .example(
            "[10/3, 2^70, semigroup(3, 5)].to_json()",
            "[\"10/3\",1180591620717411303424,[3,5]]",
        )
        .gives(Kinds::STRING)
        .pure()
        .runs(&|call| json::to_text(call.resources(), call.value(0))),
    command(&["s.parse_json()"])
        .about("The value of a JSON text.")
        .example("parse_json(\"[1, 2]\")[1]", "2")
        .gives(Kinds::ANY)
        .pure()
        .runs(&|call| json::parse(call.resources(), &call.text(0)?, false)),
    command(&["file_exists(path)"])
        .about(
            "Whether a file or a folder is there. A file that save wrote is whole if it is there \
             at all.",
        )
        .example("file_exists(\"no such file\")", "false")
        .in_gap(&["IsExistingFile"])
        .takes(&[parameter("path", Kinds::STRING)])
        .gives(Kinds::TRUTH)
        .runs(&|call| Ok(call.state.files().kind(&call.path(0)?) != PathKind::Missing)),
    command(&["make_folder(path)"])
        .about("Makes a folder, and those above it, unless it is there already.")
        .example("make_folder(\"parts\"); file_exists(\"parts\")", "true")
        .in_gap(&["CreateDir"])
        .takes(&[parameter("path", Kinds::STRING)])
        .runs(&|call| {
            let path = call.path(0)?;
            call.state.files().make_folder(&path).map_err(|cause| {
                Error::Io(format!(
                    "cannot make the folder {}: {cause}",
                    path.display()
                ))
            })
        }),
];

fn save(call: &Call<'_, '_>) -> Result<()> {
    let state = call.state;
    let value = call.value(0);
    let path = call.path(1)?;
    let dollars = match call.options(2)?.typed("math")? {
        Some(true) => Dollars::Mathematics,
        _ => Dollars::Text,
    };
    if Format::Numsg.is_named_by(&path) {
        stored::save_value(state, value, &path)
    } else if let Some(list) = value.read_lock::<List>() {
        list.save_to(state.files(), &path)
    } else if let Some(table) = value.read_lock::<Table>() {
        table.save(&state.resources, &path, dollars)
    } else if let Some(figure) = value.read_lock::<Figure>() {
        save_figure(call, &figure, &path, dollars)
    } else if let Some(page) = value.read_lock::<Page>() {
        save_page(call, &page.0, &path)
    } else {
        save_array(call, &path, dollars)
    }
}

fn save_figure(call: &Call<'_, '_>, figure: &Figure, path: &Path, dollars: Dollars) -> Result<()> {
    let files = call.state.files();
    let formats: &[Format] = match figure {
        Figure::Graph(_) => &[Format::Svg, Format::Tex, Format::Dot],
        Figure::Plot(_) | Figure::Rows(_) => &[Format::Svg, Format::Tex],
    };
    let text = match (figure, Format::of(files, path, formats)?) {
        (Figure::Graph(graph), Format::Dot) => graph.to_dot(),
        (_, Format::Svg) => figure.to_svg(),
        _ => figure.to_tikz(dollars),
    };
    files.save(call.context(), path, text.as_bytes())
}

fn save_page(call: &Call<'_, '_>, page: &Document, path: &Path) -> Result<()> {
    let files = call.state.files();
    let text = match Format::of(files, path, &[Format::Text, Format::Html, Format::Tex])? {
        Format::Html => page.to_html_page(),
        Format::Tex => page.to_tex(),
        _ => page.to_plain(&Screen::default()) + "\n",
    };
    files.save(call.context(), path, text.as_bytes())
}

/// As JSON a value keeps its own shape. In any other format an array is a table.
fn save_array(call: &Call<'_, '_>, path: &Path, dollars: Dollars) -> Result<()> {
    let has_rows = Kinds::of(call.value(0)).meets(Kinds::SEQUENCE.or(Kinds::DICTIONARY));
    let formats = if has_rows {
        Format::ROWS
    } else {
        &[Format::Json]
    };
    if Format::of(
        call.state.files(),
        path,
        &[formats, &[Format::Numsg]].concat(),
    )? == Format::Json
    {
        let mut output = call.state.files().create(call.context(), path, 0.0)?;
        return json::write_line(call.resources(), call.value(0), output.as_mut())
            .and_then(|()| output.finish());
    }
    let row = |item: Dynamic| {
        values::semigroup(&item).map_or(Ok(item), |semigroup| values::generators(&semigroup))
    };
    Table::new(
        call.resources(),
        call.array(0)?.into_iter().map(row).collect::<Result<_>>()?,
        None,
    )?
    .save(call.resources(), path, dollars)
}
