//! Factorizations as files. Threads format one batch while the one before it is being written.

use super::disk::Disk;
use super::files::{Files, Sink};
use super::format::Format;
use super::tabular::Tabular;
use super::tex::Dollars;
use crate::context::Context;
use crate::error::Result;
use crate::factor::{Chunk, Factorizations};
use crate::storage::{Buffer, Cell, Column, dispatch};
use crate::words::join;
use num_traits::ToPrimitive;
use std::ops::Range;
use std::path::Path;

/// Cells that a thread formats in one go. Their text fits one huge page.
const PIECE_CELLS: usize = 1 << 16;
/// The most pieces in a batch, which bounds the memory however many threads there are.
const MAX_PIECES: usize = 16;
/// Cells that are turned from columns into rows together.
const TILE_CELLS: usize = 1 << 11;

/// The digits of each number below 10 000, the first in the lowest byte, with their count in the
/// highest.
static SHORT_NUMBERS: [u64; 10_000] = {
    let mut table = [0; 10_000];
    let mut n = 0;
    while n < table.len() {
        let mut rest = n as u64;
        let mut digits = 0;
        let mut count = 0;
        while rest > 0 || count == 0 {
            digits = digits << 8 | (b'0' as u64 + rest % 10);
            rest = rest / 10;
            count = count + 1;
        }
        table[n] = digits | count << 56;
        n += 1;
    }
    table
};

/// The text around the cells of a row. Each part has at most 8 bytes.
struct Punctuation {
    /// Between two rows.
    between: &'static str,
    open: &'static str,
    separator: &'static str,
    close: &'static str,
}

/// The header of a version 1.0 `.npy` file of little-endian int64 rows.
pub(crate) fn npy_header(rows: impl std::fmt::Display, columns: usize) -> Vec<u8> {
    let description =
        format!("{{'descr': '<i8', 'fortran_order': False, 'shape': ({rows}, {columns}), }}");
    let size = (description.len() + 11).next_multiple_of(64) - 10;
    [
        b"\x93NUMPY\x01\x00".as_slice(),
        &(size as u16).to_le_bytes(),
        format!("{description:<0$}\n", size - 1).as_bytes(),
    ]
    .concat()
}

/// What comes before the rows, how they look unless they are binary, and what comes after.
fn frame(list: &Factorizations, format: Format) -> (Vec<u8>, Option<Punctuation>, &'static str) {
    let generators = list.query().true_generators();
    let header =
        |separator: &str| join(generators.iter().map(|g| format!("g{g}")), separator) + "\n";
    let style = |between, open, separator, close| Punctuation {
        between,
        open,
        separator,
        close,
    };
    let (head, style, tail) = match format {
        Format::Npy => return (npy_header(list.len(), generators.len()), None, ""),
        Format::Tsv => (header("\t"), style("", "", "\t", "\n"), ""),
        Format::Json => ("[".into(), style(",", "[", ",", "]"), "]"),
        Format::Jsonl => (String::new(), style("", "[", ",", "]\n"), ""),
        Format::Gap => {
            let head = format!(
                "# Factorizations of {} over {}{}. Load this with Read.\nfactorizations := [",
                list.query().describe_values(),
                join(generators, ", "),
                list.query().describe_conditions()
            );
            (head, style(",", "\n[", ",", "]"), "\n];;\n")
        }
        _ => (header(","), style("", "", ",", "\n"), ""),
    };
    (head.into_bytes(), Some(style), tail)
}

/// Writes `rows` into `cells`, row after row.
fn transpose(columns: &[Column<'_>], rows: Range<usize>, cells: &mut [u64]) {
    for (j, &column) in columns.iter().enumerate() {
        dispatch!(Column, column, source => {
            for (row, cell) in cells.chunks_exact_mut(columns.len()).zip(&source[rows.clone()]) {
                row[j] = cell.widen();
            }
        });
    }
}

/// Formatted rows. The space is kept from one batch to the next.
struct FormattedRows {
    words: Buffer<u64>,
    len: usize,
}

impl FormattedRows {
    /// Room for `rows` rows. As text, a cell takes at most 19 digits and a separator.
    fn new(context: &Context, rows: usize, d: usize, is_text: bool) -> Result<Self> {
        Ok(Self {
            words: Buffer::working(
                context,
                if is_text {
                    rows * (3 * d + 2) + 2
                } else {
                    rows * d
                },
            )?,
            len: 0,
        })
    }

    fn bytes(&self) -> &[u8] {
        &bytemuck::cast_slice(&self.words)[..self.len]
    }

    fn format(&mut self, chunk: &Chunk, rows: Range<usize>, style: Option<&Punctuation>) {
        let columns = chunk.columns.columns();
        let d = chunk.columns.shape().widths().len();
        let tile_rows = (TILE_CELLS / d).max(1);
        let tiles = rows
            .clone()
            .step_by(tile_rows)
            .map(|start| start..rows.end.min(start + tile_rows));
        let Some(style) = style else {
            tiles
                .zip(self.words.chunks_mut(tile_rows * d))
                .for_each(|(tile, cells)| transpose(&columns, tile, cells));
            self.words[..rows.len() * d]
                .iter_mut()
                .for_each(|word| *word = word.to_le());
            self.len = rows.len() * d * 8;
            return;
        };
        // Each part is stored as a whole word, and then only its length is kept.
        let word = |text: &str| {
            (
                text.bytes()
                    .rev()
                    .fold(0u64, |word, byte| word << 8 | u64::from(byte)),
                text.len(),
            )
        };
        let open = word(&[style.between, style.open].concat());
        let separator = word(style.separator);
        let close = word(style.close);
        let mut cells = vec![0; tile_rows * d];
        self.len = 0;
        for tile in tiles {
            let text: &mut [u8] = bytemuck::cast_slice_mut(&mut self.words);
            let mut at: usize = self.len;
            let put = |text: &mut [u8], at: usize, (word, len): (u64, usize)| {
                text[at..at + 8].copy_from_slice(&word.to_le_bytes());
                at + len
            };
            transpose(&columns, tile.clone(), &mut cells);
            for row in cells.chunks_exact(d).take(tile.len()) {
                at = put(text, at, open);
                for &cell in row {
                    if let Some(&digits) = SHORT_NUMBERS.get(cell.min(u32::MAX.into()) as usize) {
                        at = put(text, at, (digits, (digits >> 56) as usize));
                    } else {
                        let mut buffer = itoa::Buffer::new();
                        let digits = buffer.format(cell).as_bytes();
                        text[at..at + digits.len()].copy_from_slice(digits);
                        at += digits.len();
                    }
                    at = put(text, at, separator);
                }
                at = put(text, at - separator.1, close);
            }
            self.len = at;
        }
    }
}

fn write_tabular(list: &Factorizations, output: &mut dyn Sink) -> Result<()> {
    let cells = |row: &[u64]| row.iter().map(u64::to_string).collect();
    let generators = list.query().true_generators();
    let mut tabular = Tabular::new(
        generators.iter().map(ToString::to_string).collect(),
        vec![true; generators.len()],
        Dollars::Text,
    );
    let task = list.context().task("writing", list.len().to_f64());
    for row in list.iter() {
        list.context().poll()?;
        output.write(tabular.push(cells(&row?)).as_bytes())?;
        task.advance(1);
    }
    output.write(tabular.finish().as_bytes())
}

/// Writes a list in a format, in bounded memory. JSON gets no line end, so that it can be part of a
/// larger value.
pub(crate) fn write_rows(
    list: &Factorizations,
    format: Format,
    output: &mut dyn Sink,
) -> Result<()> {
    if format == Format::Tex {
        return write_tabular(list, output);
    }
    let context: &Context = list.context();
    let (head, style, tail) = frame(list, format);
    let task = context.task("writing", list.len().to_f64());
    // Text is slower to make than to write, so every thread makes it. Binary is the other way
    // round, so the writer keeps a core to itself and gets larger pieces.
    let d = list.generators().len();
    let threads = context.threads();
    let (cells, pieces) = if style.is_some() {
        (PIECE_CELLS, 2 * threads)
    } else {
        (4 * PIECE_CELLS, threads - 1)
    };
    let piece_rows = (cells / d)
        .min(list.len().to_usize().unwrap_or(usize::MAX))
        .max(1);
    let batch_rows = piece_rows * pieces.clamp(1, MAX_PIECES);
    output.write(&head)?;
    let mut skip = style.as_ref().map_or(0, |style| style.between.len());
    let mut flush = |pieces: &[FormattedRows]| {
        pieces
            .iter()
            .try_for_each(|piece| output.write(&piece.bytes()[std::mem::take(&mut skip)..]))
    };
    let mut ready: Vec<FormattedRows> = Vec::new();
    let mut next: Vec<FormattedRows> = Vec::new();
    for chunk in list.chunks_of(list.chunk_rows()) {
        let chunk = chunk?;
        for start in chunk.rows.clone().step_by(batch_rows) {
            let end = chunk.rows.end.min(start + batch_rows);
            next.iter_mut().for_each(|piece| piece.len = 0);
            for _ in next.len()..(end - start).div_ceil(piece_rows) {
                next.push(FormattedRows::new(context, piece_rows, d, style.is_some())?);
            }
            let jobs: Vec<(&mut FormattedRows, usize)> = next
                .iter_mut()
                .zip((start..end).step_by(piece_rows))
                .collect();
            let format = |(piece, first): (&mut FormattedRows, usize)| {
                piece.format(&chunk, first..end.min(first + piece_rows), style.as_ref());
                Ok(())
            };
            if ready.is_empty() {
                context.map(jobs, format)?;
            } else {
                context.overlap(|| flush(&ready), || context.map(jobs, format))?;
            }
            std::mem::swap(&mut ready, &mut next);
            task.advance((end - start) as u64);
        }
    }
    flush(&ready)?;
    output.write(tail.as_bytes())
}

impl Factorizations {
    /// Writes the rows to a file, in the format that its extension names: `.csv`, `.tsv`, `.json`,
    /// `.jsonl`, `.npy`, `.g` or `.tex`. The path `-` is CSV on standard output.
    ///
    /// A stream is written in bounded memory. The file appears whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        self.save_to(&Disk, path.as_ref())
    }

    pub(crate) fn save_to(&self, files: &dyn Files, path: &Path) -> Result<()> {
        let format = Format::of(files, path, Format::ROWS)?;
        let least_cell = if format == Format::Npy { 8 } else { 2 };
        let least_row = least_cell * self.generators().len();
        let least_bytes = self.len().to_f64().unwrap_or(f64::INFINITY) * least_row as f64;
        let mut output = files.create(self.context(), path, least_bytes)?;
        // An export that resumes takes any part that it finds for a whole one.
        if self.is_cut() {
            output.make_durable();
        }
        write_rows(self, format, output.as_mut())?;
        if format == Format::Json {
            output.write(b"\n")?;
        }
        output.finish()
    }
}
