//! What a reader tells the user of how it took a file.

use super::lines::Line;

#[derive(Default)]
pub(crate) struct Remarks {
    left_out: Vec<String>,
    warnings: Vec<String>,
}

impl Remarks {
    pub(super) fn leave_out(&mut self, what: String) {
        self.left_out.push(what);
    }

    pub(super) fn leave_out_headings<'a>(
        &mut self,
        lines: impl ExactSizeIterator<Item = Line<'a>>,
    ) {
        const MOST_QUOTED: usize = 3;
        const LONGEST_QUOTE: usize = 40;
        let more = lines.len().saturating_sub(MOST_QUOTED);
        for Line { number, text } in lines.take(MOST_QUOTED) {
            let text = text.trim();
            let start: String = text
                .chars()
                .take(LONGEST_QUOTE)
                .map(|c| if c.is_control() { ' ' } else { c })
                .collect();
            let dots = if text.chars().nth(LONGEST_QUOTE).is_some() {
                "…"
            } else {
                ""
            };
            self.leave_out(format!("line {number} ({start}{dots})"));
        }
        if more > 0 {
            self.leave_out(format!("{more} more above the rows"));
        }
    }

    pub(super) fn warn(&mut self, warning: String) {
        self.warnings.push(warning);
    }

    /// Each as a phrase that can follow the file's name.
    pub(crate) fn phrases(self) -> impl Iterator<Item = String> {
        let left_out =
            (!self.left_out.is_empty()).then(|| format!("left out {}", self.left_out.join(", ")));
        left_out.into_iter().chain(self.warnings)
    }
}
