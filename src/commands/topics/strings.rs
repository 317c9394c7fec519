//! Rhai's functions on strings, which count positions in characters.

use crate::commands::call::Command;
use crate::commands::declaration::{command, parameter};
use crate::values::Kinds;

pub(super) const COMMANDS: &[Command] = &[
    command(&["v.to_string()"])
        .about(
            "A value as print writes it. In backticks, `${v}` does the same, and so does adding v \
             to a string.",
        )
        .example("to_string(7/2) + \" is exact\"", "7/2 is exact")
        .in_gap(&["String"])
        .gives(Kinds::STRING)
        .pure()
        .provided_by_rhai(),
    command(&["v.to_debug()"])
        .about("A value as it could be typed: a string gets its quotes.")
        .example("to_debug(\"a\")", "\"a\"")
        .gives(Kinds::STRING)
        .pure()
        .provided_by_rhai(),
    command(&["s.parse_float()"])
        .about("The float that a string spells.")
        .example("parse_float(\"2.5\") * 2", "5.0")
        .gives(Kinds::FLOAT)
        .pure()
        .provided_by_rhai(),
    command(&["s.contains(part)"])
        .about("Whether a string has a part. `part in s` asks the same.")
        .example("\"ob\" in \"Frobenius\"", "true")
        .takes(&[parameter("part", Kinds::TEXT)])
        .gives(Kinds::TRUTH)
        .pure()
        .provided_by_rhai(),
    command(&["s.starts_with(part)"])
        .about("Whether a string starts with a part.")
        .example("\"g13\".starts_with(\"g\")", "true")
        .takes(&[parameter("part", Kinds::TEXT)])
        .gives(Kinds::TRUTH)
        .pure()
        .provided_by_rhai(),
    command(&["s.ends_with(part)"])
        .about("Whether a string ends with a part.")
        .example("\"z.csv\".ends_with(\".csv\")", "true")
        .takes(&[parameter("part", Kinds::TEXT)])
        .gives(Kinds::TRUTH)
        .pure()
        .provided_by_rhai(),
    command(&["s.index_of(part)", "s.index_of(part, start)"])
        .about("The position of a part in a string, or -1.")
        .example("\"6, 9\".index_of(\"9\")", "3")
        .takes(&[
            parameter("part", Kinds::TEXT),
            parameter("start", Kinds::INTEGER),
        ])
        .gives(Kinds::INTEGER)
        .pure()
        .provided_by_rhai(),
    command(&["s.sub_string(start)", "s.sub_string(start, count)"])
        .about("The characters from a position on, or so many of them.")
        .example("\"g13\".sub_string(1)", "13")
        .takes(&[
            parameter("start", Kinds::INTEGER),
            parameter("count", Kinds::INTEGER),
        ])
        .gives(Kinds::STRING)
        .pure()
        .provided_by_rhai(),
    command(&["s.crop(start)", "s.crop(start, count)"])
        .about("Cuts a string down, in place, to what sub_string would give.")
        .example("s = \"g13\"; s.crop(1); s", "13")
        .takes(&[
            parameter("start", Kinds::INTEGER),
            parameter("count", Kinds::INTEGER),
        ])
        .changes_receiver()
        .provided_by_rhai(),
    command(&["s.split()", "s.split(separator)"])
        .about(
            "The parts of a string between spaces, or between separators. split_rev gives them \
             from the end.",
        )
        .example(
            "\"6,9,20\".split(\",\").map(|part| parse_int(part))",
            "[6, 9, 20]",
        )
        .takes(&[parameter("separator", Kinds::TEXT)])
        .gives(Kinds::ARRAY)
        .pure()
        .also_explains(&["split_rev"])
        .provided_by_rhai(),
    command(&["s.replace(part, other)"])
        .about("Replaces every occurrence of a part, in place. It gives nothing.")
        .example("s = \"6;9\"; s.replace(\";\", \", \"); s", "6, 9")
        .takes(&[
            parameter("part", Kinds::TEXT),
            parameter("other", Kinds::TEXT),
        ])
        .changes_receiver()
        .provided_by_rhai(),
    command(&["s.remove(part)"])
        .about("Takes out every occurrence of a part, in place.")
        .example("s = \"1,000\"; s.remove(\",\"); s", "1000")
        .takes(&[parameter("part", Kinds::TEXT)])
        .changes_receiver()
        .provided_by_rhai(),
    command(&["s.trim()"])
        .about("Takes the spaces off both ends, in place. It gives nothing.")
        .example("s = \" a \"; s.trim(); [s]", "[\"a\"]")
        .changes_receiver()
        .provided_by_rhai(),
    command(&["s.to_upper()", "s.to_lower()"])
        .about("A copy in capitals, or in small letters.")
        .example(
            "[\"gap\".to_upper(), \"GAP\".to_lower()]",
            "[\"GAP\", \"gap\"]",
        )
        .gives(Kinds::STRING)
        .pure()
        .also_explains(&["to_lower"])
        .provided_by_rhai(),
    command(&["s.make_upper()", "s.make_lower()"])
        .about("Turns a string into capitals, or into small letters, in place.")
        .example("s = \"gap\"; s.make_upper(); s", "GAP")
        .changes_receiver()
        .also_explains(&["make_lower"])
        .provided_by_rhai(),
    command(&["s.to_chars()"])
        .about(
            "The characters of a string, as an array. `for c in s` and s.chars() go through them.",
        )
        .example("\"ab\".to_chars()", "['a', 'b']")
        .gives(Kinds::ARRAY)
        .pure()
        .also_explains(&["chars"])
        .provided_by_rhai(),
    command(&["s.bytes()"])
        .about("The length of a string in UTF-8.")
        .example("\"Apéry\".bytes()", "6")
        .gives(Kinds::INTEGER)
        .pure()
        .provided_by_rhai(),
];
