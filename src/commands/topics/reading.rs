//! Files that others have written.

use crate::commands::call::{Call, Command, OptionMap};
use crate::commands::declaration::{command, parameter};
use crate::error::{Error, Result, invalid};
use crate::formats::read::{
    Remarks, RowOptions, TableCell, WantedColumn, WantedColumns, parse_rows, parse_table,
};
use crate::formats::{Format, decode, is_guesswork, read_all, read_bytes};
use crate::values::{self, Kinds, Progression, json, number};
use num_bigint::BigInt;
use rhai::{Array, Dynamic, Map};
use std::path::Path;

/// The bytes of memory that a byte of rows or of a table may take while it is read.
const TEXT_WEIGHT: u64 = 60;

pub(super) const COMMANDS: &[Command] = &[
    command(&["read_rows(path)", "read_rows(path, options)"])
        .about(
            "The rows of integers in a CSV, TSV or plain text file, in a list from GAP or Python, \
             or in a matrix from 4ti2. A title, a header, and a first column of names or row \
             numbers are left out, and a note says so. Any other cell that is not an integer is \
             an error. The options overrule that: skip (so many lines), header (true for one \
             line, false for none) and columns (positions from 0, names, or a range such as 1..).",
        )
        .example(
            "semigroup(3, 5).factor(15).save(\"z.csv\"); read_rows(\"z.csv\")",
            "[[5, 0], [0, 3]]",
        )
        .in_gap(&["ReadCSV"])
        .takes(&[parameter("path", Kinds::STRING)])
        .options(&[
            parameter("header", Kinds::TRUTH),
            parameter("skip", Kinds::INTEGER),
            parameter(
                "columns",
                Kinds::INTEGER
                    .or(Kinds::STRING)
                    .or(Kinds::ARRAY)
                    .or(Kinds::RANGE),
            ),
        ])
        .gives(Kinds::ARRAY)
        .runs(&|call| read_rows(call)),
    command(&["read_table(path)", "read_table(path, options)"])
        .about(
            "A CSV or TSV file with a header, as an array with a map for each row. Cells are \
             integers, fractions, floats or text. The option skip is the number of lines above \
             the header.",
        )
        .example(
            "table([[\"nuggets\", 10/3]], [\"name\", \"rho\"]).save(\"t.csv\"); \
             read_table(\"t.csv\")[0].rho * 3",
            "10",
        )
        .takes(&[parameter("path", Kinds::STRING)])
        .options(&[parameter("skip", Kinds::INTEGER)])
        .gives(Kinds::ARRAY)
        .newer()
        .runs(&|call| read_table(call)),
    command(&["read_json(path)"])
        .about(
            "The value in a JSON file, with big integers exact. A .jsonl file gives an array \
             with an item for each line.",
        )
        .example(
            "semigroup(3, 5).factor(15).save(\"z.json\"); read_json(\"z.json\")",
            "[[5, 0], [0, 3]]",
        )
        .takes(&[parameter("path", Kinds::STRING)])
        .gives(Kinds::ANY)
        .runs(&|call| {
            let is_lines = Format::Jsonl.is_named_by(&call.path(0)?);
            read(call, 4, |text| {
                json::parse(call.resources(), text, is_lines)
            })
        }),
];

/// Parses a file, each byte of which may take `weight` bytes of memory.
fn read<T>(call: &Call<'_, '_>, weight: u64, parse: impl FnOnce(&str) -> Result<T>) -> Result<T> {
    let path = call.path(0)?;
    let limit = call.resources().guard.room() / weight;
    let bytes = if path == Path::new("-") {
        read_all(call.state.host().input(), "standard input", limit)?
    } else {
        read_bytes(call.state.files(), &path, limit)?
    };
    if is_guesswork(&bytes) {
        call.resources().note(format!(
            "{}: it is not UTF-8, and is read as Windows-1252; if its letters \
             come out wrong, save it as UTF-8",
            path.display()
        ));
    }
    let text = decode(&bytes);
    drop(bytes);
    parse(&text).map_err(|error| {
        if let Error::Invalid(why) = error {
            invalid!("{}: {why}", path.display())
        } else {
            error
        }
    })
}

fn tell(call: &Call<'_, '_>, path: &Path, remarks: Remarks) {
    for phrase in remarks.phrases() {
        call.resources()
            .note(format!("{}: {phrase}", path.display()));
    }
}

fn wanted_columns(options: &OptionMap) -> Result<Option<WantedColumns>> {
    let Some(value) = options.get("columns") else {
        return Ok(None);
    };
    let position = |value: &Dynamic| values::bounded::<usize>(value, "a column's position");
    if let Some(run) = Progression::of(value) {
        if run.len() == 0 || (run.len() > 1 && run.at(1) - run.at(0) != 1) {
            return Err(invalid!(
                "a range of columns must be consecutive and not empty; list them in an array"
            ));
        }
        let run = position(&run.at(0).into())?
            ..=usize::try_from(run.at(run.len() - 1)).unwrap_or(usize::MAX);
        return Ok(Some(WantedColumns::Run(run)));
    }
    let column = |value: &Dynamic| match value.as_immutable_string_ref() {
        Ok(name) => Ok(WantedColumn::Named(name.to_string())),
        Err(_) => position(value).map(WantedColumn::At),
    };
    let columns = match value.as_array_ref() {
        Ok(columns) => columns.iter().map(column).collect::<Result<_>>()?,
        Err(_) => vec![column(value)?],
    };
    Ok(Some(WantedColumns::Listed(columns)))
}

fn read_rows(call: &Call<'_, '_>) -> Result<Vec<Vec<BigInt>>> {
    let path = call.path(0)?;
    let given = call.options(1)?;
    let options = RowOptions {
        header: given.typed("header")?,
        skip: given.bounded("skip")?,
        columns: wanted_columns(&given)?,
    };
    let (rows, remarks) = read(call, TEXT_WEIGHT, |text| {
        parse_rows(call.context(), text, &path, &options)
    })?;
    tell(call, &path, remarks);
    Ok(rows)
}

fn read_table(call: &Call<'_, '_>) -> Result<Array> {
    let skip = call.options(1)?.bounded("skip")?;
    let (table, remarks) = read(call, TEXT_WEIGHT, |text| {
        parse_table(call.context(), text, skip)
    })?;
    tell(call, &call.path(0)?, remarks);
    let entry = |(name, cell): (&String, TableCell)| {
        let value = match cell {
            TableCell::Exact(above, below) => number::fraction(call.context(), above, below)?,
            TableCell::Float(float) => float.into(),
            TableCell::Text(text) => text.into(),
        };
        Ok((name.into(), value))
    };
    let record = |row: Vec<TableCell>| {
        call.resources().check()?;
        table
            .names
            .iter()
            .zip(row)
            .map(entry)
            .collect::<Result<Map>>()
            .map(Dynamic::from_map)
    };
    table.rows.into_iter().map(record).collect()
}
