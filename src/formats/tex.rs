//! Text for LaTeX. It compiles with any engine, and needs no package.

use std::fmt::Write;

/// What a `$` in a user's text means.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Dollars {
    /// Itself.
    Text,
    /// What is between two of them is mathematics, and is passed on as it is.
    Mathematics,
}

/// The signs that LaTeX sets in math mode.
#[rustfmt::skip]
const SIGNS: &[(char, &str)] = &[
    ('α', r"\alpha"), ('β', r"\beta"), ('γ', r"\gamma"), ('δ', r"\delta"), ('ε', r"\varepsilon"),
    ('ϵ', r"\epsilon"), ('ζ', r"\zeta"), ('η', r"\eta"), ('θ', r"\theta"), ('ϑ', r"\vartheta"),
    ('ι', r"\iota"), ('κ', r"\kappa"), ('λ', r"\lambda"), ('μ', r"\mu"), ('µ', r"\mu"),
    ('ν', r"\nu"), ('ξ', r"\xi"), ('π', r"\pi"), ('ϖ', r"\varpi"), ('ρ', r"\rho"),
    ('ϱ', r"\varrho"), ('σ', r"\sigma"), ('ς', r"\varsigma"), ('τ', r"\tau"), ('υ', r"\upsilon"),
    ('φ', r"\varphi"), ('ϕ', r"\phi"), ('χ', r"\chi"), ('ψ', r"\psi"), ('ω', r"\omega"),
    ('Γ', r"\Gamma"), ('Δ', r"\Delta"), ('∆', r"\Delta"), ('Θ', r"\Theta"), ('Λ', r"\Lambda"),
    ('Ξ', r"\Xi"), ('Π', r"\Pi"), ('Σ', r"\Sigma"), ('Υ', r"\Upsilon"), ('Φ', r"\Phi"),
    ('Ψ', r"\Psi"), ('Ω', r"\Omega"), ('∈', r"\in"), ('∉', r"\notin"), ('∋', r"\ni"),
    ('≠', r"\neq"), ('≤', r"\le"), ('⩽', r"\le"), ('≥', r"\ge"), ('⩾', r"\ge"), ('≪', r"\ll"),
    ('≫', r"\gg"), ('»', r"\gg"), ('«', r"\ll"), ('≡', r"\equiv"), ('≈', r"\approx"),
    ('≃', r"\simeq"), ('≅', r"\cong"), ('∼', r"\sim"), ('∝', r"\propto"), ('≺', r"\prec"),
    ('≻', r"\succ"), ('⪯', r"\preceq"), ('⪰', r"\succeq"), ('≼', r"\preceq"), ('≽', r"\succeq"),
    ('⊂', r"\subset"), ('⊃', r"\supset"), ('⊆', r"\subseteq"), ('⊇', r"\supseteq"), ('∪', r"\cup"),
    ('∩', r"\cap"), ('⋃', r"\bigcup"), ('⋂', r"\bigcap"), ('⊔', r"\sqcup"), ('∖', r"\setminus"),
    ('∅', r"\emptyset"), ('∞', r"\infty"), ('±', r"\pm"), ('∓', r"\mp"), ('×', r"\times"),
    ('÷', r"\div"), ('·', r"\cdot"), ('⋅', r"\cdot"), ('⋯', r"\cdots"), ('∘', r"\circ"),
    ('•', r"\bullet"), ('●', r"\bullet"), ('∗', r"\ast"), ('⋆', r"\star"), ('⊕', r"\oplus"),
    ('⊖', r"\ominus"), ('⊗', r"\otimes"), ('∑', r"\sum"), ('∏', r"\prod"), ('∫', r"\int"),
    ('√', r"\surd"), ('∂', r"\partial"), ('∇', r"\nabla"), ('∀', r"\forall"), ('∃', r"\exists"),
    ('¬', r"\neg"), ('∧', r"\wedge"), ('∨', r"\vee"), ('⊥', r"\perp"), ('⊤', r"\top"),
    ('∣', r"\mid"), ('∥', r"\parallel"), ('→', r"\to"), ('←', r"\leftarrow"),
    ('↔', r"\leftrightarrow"), ('↑', r"\uparrow"), ('↓', r"\downarrow"), ('⇒', r"\Rightarrow"),
    ('⇐', r"\Leftarrow"), ('⇔', r"\Leftrightarrow"), ('↦', r"\mapsto"), ('⟨', r"\langle"),
    ('⟩', r"\rangle"), ('⌊', r"\lfloor"), ('⌋', r"\rfloor"), ('⌈', r"\lceil"), ('⌉', r"\rceil"),
    ('ℓ', r"\ell"), ('ℵ', r"\aleph"), ('−', r"-"), ('<', r"<"), ('>', r">"), ('|', r"|"),
    ('∤', r"\not|"), ('⊄', r"\not\subset"), ('⊈', r"\not\subseteq"), ('≢', r"\not\equiv"),
    ('′', r"'"), ('ο', r"o"), ('ℕ', r"\mathbf{N}"), ('ℤ', r"\mathbf{Z}"), ('ℚ', r"\mathbf{Q}"),
    ('ℝ', r"\mathbf{R}"), ('ℂ', r"\mathbf{C}"), ('Α', r"\mathrm{A}"), ('Β', r"\mathrm{B}"),
    ('Ε', r"\mathrm{E}"), ('Ζ', r"\mathrm{Z}"), ('Η', r"\mathrm{H}"), ('Ι', r"\mathrm{I}"),
    ('Κ', r"\mathrm{K}"), ('Μ', r"\mathrm{M}"), ('Ν', r"\mathrm{N}"), ('Ο', r"\mathrm{O}"),
    ('Ρ', r"\mathrm{P}"), ('Τ', r"\mathrm{T}"), ('Χ', r"\mathrm{X}"),
];

/// What may be raised or lowered, and the characters for that.
const ON_THE_LINE: &str = "0123456789+-=()ni";
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱ";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₙᵢ";
/// What LaTeX knows, but not in its default font encoding.
const ONLY_IN_T1: &str = "ÐðÞþĄąĘęĮįŲųǪǫĐđŊŋ˛‚„‹›";

fn sign(c: char) -> Option<&'static str> {
    SIGNS.iter().find(|sign| sign.0 == c).map(|sign| sign.1)
}

fn translated(c: char, from: &str, to: &str) -> Option<char> {
    from.chars()
        .zip(to.chars())
        .find(|pair| pair.0 == c)
        .map(|pair| pair.1)
}

/// A number such as `1.5e-7` as `1.5×10⁻⁷`. One with no exponent stays as it is.
pub(crate) fn with_power_of_ten(number: &str) -> String {
    let Some((digits, exponent)) = number.split_once('e') else {
        return number.into();
    };
    let raised: String = exponent
        .chars()
        .filter_map(|c| translated(c, ON_THE_LINE, RAISED))
        .collect();
    match digits {
        "1" | "-1" => format!("{digits}0{raised}"),
        _ => format!("{digits}×10{raised}"),
    }
}

/// Whether a hyphen between these is a minus sign, as in `-3`, `[1, -2]` and `n - 1`.
fn is_minus(before: Option<char>, after: Option<char>) -> bool {
    let starts_number = after.is_some_and(|after| after.is_ascii_digit())
        && before.is_none_or(|before| !before.is_alphanumeric() && before != '-');
    starts_number || (before == Some(' ') && after == Some(' '))
}

fn special(c: char) -> Option<&'static str> {
    Some(match c {
        '\\' => r"\textbackslash{}",
        '{' => r"\{",
        '}' => r"\}",
        '$' => r"\$",
        '&' => r"\&",
        '#' => r"\#",
        '%' => r"\%",
        '_' => r"\_",
        '^' => r"\textasciicircum{}",
        '~' => r"\textasciitilde{}",
        '…' => r"\dots{}",
        // After a line break, these would be read as its arguments.
        '[' => "{[}",
        '*' => "{*}",
        _ if c.is_control() || c.is_whitespace() => " ",
        _ => return None,
    })
}

/// Text that stays text.
pub(crate) fn escaped(text: &str) -> String {
    let mut tex = String::with_capacity(text.len());
    let mut characters = text.chars().peekable();
    let mut before = None;
    while let Some(c) = characters.next() {
        let after = characters.peek().copied();
        let shifted = [('^', RAISED), ('_', LOWERED)]
            .into_iter()
            .find(|(_, all)| all.contains(c));
        let _ = if let Some(special) = special(c) {
            write!(tex, "{special}")
        } else if let Some(sign) = sign(c) {
            write!(tex, "${sign}$")
        } else if let Some((shift, all)) = shifted {
            let run =
                std::iter::successors(Some(c), |_| characters.next_if(|&next| all.contains(next)));
            let run: String = run
                .filter_map(|c| translated(c, all, ON_THE_LINE))
                .collect();
            write!(tex, "${shift}{{{run}}}$")
        } else if c == '-' && is_minus(before, after) {
            write!(tex, "$-$")
        } else if c == '-' && after == Some('-') {
            write!(tex, "-{{}}")
        } else if ONLY_IN_T1.contains(c) {
            write!(tex, r"{{\fontencoding{{T1}}\selectfont {c}}}")
        } else if c <= 'ÿ' {
            write!(tex, "{c}")
        } else {
            // pdfLaTeX stops at a character that it has no meaning for, so that one is shown by
            // its number. The engines that have \Umathchar take any.
            write!(
                tex,
                r"{{\ifcsname u8:\detokenize{{{c}}}\endcsname {c}\else\ifdefined\Umathchar {c}\else[U+{:04X}]\fi\fi}}",
                u32::from(c)
            )
        };
        before = Some(c);
    }
    tex
}

impl Dollars {
    pub(crate) fn has_mathematics(self, text: &str) -> bool {
        let dollars = text.matches('$').count();
        self == Self::Mathematics && dollars > 0 && dollars.is_multiple_of(2)
    }

    pub(crate) fn to_tex(self, text: &str) -> String {
        if !self.has_mathematics(text) {
            return escaped(text);
        }
        let spelled = |c: char| sign(c).map_or(c.to_string(), |sign| format!("{sign} "));
        let part = |(index, part): (usize, &str)| match index % 2 {
            0 => escaped(part),
            _ if part.is_empty() => String::new(),
            _ => format!("${}$", part.chars().map(spelled).collect::<String>()),
        };
        text.split('$').enumerate().map(part).collect()
    }
}
