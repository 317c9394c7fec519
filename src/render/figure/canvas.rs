//! A grid of characters to draw on, with 2 × 4 dots in each where Braille can be shown.

use unicode_width::UnicodeWidthChar;

#[derive(Clone)]
pub(super) struct Canvas {
    width: usize,
    dots: Vec<u8>,
    /// Where a cell has a character, that is shown instead of its dots.
    characters: Vec<Option<char>>,
    unicode: bool,
}

impl Canvas {
    pub(super) fn new(width: usize, height: usize, unicode: bool) -> Self {
        Self {
            width,
            dots: vec![0; width * height],
            characters: vec![None; width * height],
            unicode,
        }
    }

    /// Marks a point, measured in cells from the top left corner. `plain` is its look without
    /// Braille.
    pub(super) fn dot(&mut self, x: f64, y: f64, plain: char) {
        let cell = y as usize * self.width + (x as usize).min(self.width - 1);
        if cell >= self.dots.len() {
            return;
        }
        if self.unicode {
            self.dots[cell] |= [[1, 2, 4, 64], [8, 16, 32, 128]][(x.fract() * 2.0) as usize]
                [(y.fract() * 4.0) as usize];
        } else {
            self.characters[cell] = Some(plain);
        }
    }

    pub(super) fn line(&mut self, from: (f64, f64), to: (f64, f64)) {
        let across = to.0 - from.0;
        let down = to.1 - from.1;
        let plain = match down * 2.0 / across {
            slope if slope.abs() < 0.25 => '-',
            slope if slope.abs() > 3.0 => '|',
            slope if slope.abs() < 1.2 => '.',
            slope => {
                if slope > 0.0 {
                    '\\'
                } else {
                    '/'
                }
            }
        };
        let (columns, rows) = if self.unicode { (2.0, 4.0) } else { (1.0, 1.0) };
        let steps = (across.abs() * columns)
            .max(down.abs() * rows)
            .ceil()
            .max(1.0);
        (0..=steps as usize)
            .map(|step| step as f64 / steps)
            .for_each(|t| self.dot(from.0 + t * across, from.1 + t * down, plain));
    }

    pub(super) fn text(&mut self, column: usize, row: usize, text: &str) {
        for (x, c) in (column..self.width).zip(text.chars()) {
            self.characters[row * self.width + x] =
                Some(if c.width() == Some(1) { c } else { '?' });
        }
    }

    /// How many cells with dots a text of some length would hide. `None` if it would not fit, or
    /// would touch other text.
    pub(super) fn covered(&self, column: usize, row: usize, len: usize) -> Option<usize> {
        let cells = row * self.width + column.saturating_sub(1)
            ..row * self.width + self.width.min(column + len + 1);
        let is_text = |c: &Option<char>| c.is_some_and(|c| !".-|/\\".contains(c));
        let is_free =
            column + len <= self.width && !self.characters[cells.clone()].iter().any(is_text);
        is_free.then(|| {
            cells
                .filter(|&cell| self.dots[cell] != 0 || self.characters[cell].is_some())
                .count()
        })
    }

    pub(super) fn lines(&self) -> Vec<String> {
        let cell = |index: usize| match (self.characters[index], self.dots[index]) {
            (Some(c), _) => c,
            (None, 0) => ' ',
            (None, dots) => char::from_u32(0x2800 + u32::from(dots)).unwrap_or(' '),
        };
        (0..self.dots.len())
            .step_by(self.width)
            .map(|start| {
                (start..start + self.width)
                    .map(cell)
                    .collect::<String>()
                    .trim_end()
                    .into()
            })
            .collect()
    }
}
