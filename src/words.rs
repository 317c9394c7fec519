//! Numbers, sizes and lists as they appear in messages.

use std::fmt::Display;

/// A byte count in decimal units, such as `1.5 GB`.
pub(crate) fn bytes(bytes: f64) -> String {
    const UNITS: [&str; 6] = ["kB", "MB", "GB", "TB", "PB", "EB"];
    if bytes < 1000.0 {
        return format!("{bytes:.0} B");
    }
    let mut scaled = bytes;
    for unit in UNITS {
        scaled /= 1000.0;
        if scaled < 999.95 {
            return format!("{scaled:.1} {unit}");
        }
    }
    if bytes.is_finite() {
        format!("{bytes:.1e} bytes")
    } else {
        "over 1e308 bytes".into()
    }
}

/// `1 row` or `2 rows`.
pub(crate) fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// A sentence with a small first letter, as a message has.
pub(crate) fn uncapitalized(sentence: &str) -> String {
    let mut chars = sentence.chars();
    chars
        .next()
        .into_iter()
        .flat_map(char::to_lowercase)
        .chain(chars)
        .collect()
}

/// The items with `separator` between them.
pub(crate) fn join<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items
        .into_iter()
        .map(|item| item.to_string())
        .collect::<Vec<_>>()
        .join(separator)
}

/// `3, 5, 7`, with the middle of a long list left out.
pub(crate) fn brief<T: Display>(items: &[T]) -> String {
    brief_with(items, T::to_string)
}

fn brief_with<T>(items: &[T], show: impl Fn(&T) -> String) -> String {
    let all = |items: &[T]| join(items.iter().map(&show), ", ");
    match items.len() {
        0..=20 => all(items),
        n => format!("{}, …, {}", all(&items[..5]), all(&items[n - 3..])),
    }
}

/// An integer, with the middle of a very long one left out.
pub(crate) fn number(number: impl Display) -> String {
    let digits = number.to_string();
    match digits.len() {
        0..=60 => digits,
        len => format!(
            "{}…{} ({} digits)",
            &digits[..12],
            &digits[len - 12..],
            digits.trim_start_matches('-').len()
        ),
    }
}

/// `⟨3, 5, 7⟩`.
pub(crate) fn span<T: Display>(generators: &[T]) -> String {
    format!(
        "⟨{}⟩",
        brief_with(generators, |generator| number(generator))
    )
}

/// Declares an enum whose values users spell out in options.
macro_rules! named_enum {
    (
        $(#[$meta:meta])* $name:ident,
        $what:literal { $($(#[$doc:meta])* $variant:ident = $text:literal,)* }
    ) => {
        $(#[$meta])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
        #[non_exhaustive]
        pub enum $name { $($(#[$doc])* $variant,)* }

        impl $name {
            pub(crate) const NAMES: &'static [&'static str] = &[$($text),*];
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(match self { $(Self::$variant => $text,)* })
            }
        }

        impl std::str::FromStr for $name {
            type Err = $crate::error::Error;

            fn from_str(text: &str) -> $crate::error::Result<Self> {
                match text {
                    $($text => Ok(Self::$variant),)*
                    _ => Err($crate::error::invalid!(
                        "unknown {} {text:?}: the valid ones are {}", $what, Self::NAMES.join(", ")
                    )),
                }
            }
        }
    };
}
pub(crate) use named_enum;
