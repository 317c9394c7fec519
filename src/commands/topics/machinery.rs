//! Rhai's functions on functions, variables, times, bits and bytes.

use crate::commands::call::Command;
use crate::commands::declaration::{command, parameter};
use crate::values::Kinds;

pub(super) const COMMANDS: &[Command] = &[
    command(&["v.type_of()"])
        .about(
            "The name of a value's type, such as \"i64\", \"fraction\", \"array\" or \
             \"semigroup\".",
        )
        .example("[type_of(7/2), type_of([1])]", "[\"fraction\", \"array\"]")
        .gives(Kinds::STRING)
        .pure()
        .provided_by_rhai(),
    command(&["f.call()", "f.call(a)"])
        .about("Runs a function on any number of arguments. f(a) does the same if f is a variable.")
        .example("[|x| x + 1][0].call(5)", "6")
        .takes(&[parameter("a", Kinds::ANY)])
        .gives(Kinds::ANY)
        .provided_by_rhai(),
    command(&["f.curry(a)"])
        .about("A function with its first arguments fixed.")
        .example("add = |a, b| a + b; add.curry(5).call(1)", "6")
        .takes(&[parameter("a", Kinds::ANY)])
        .gives(Kinds::FUNCTION)
        .pure()
        .provided_by_rhai(),
    command(&["Fn(name)"])
        .about(
            "The function of a name, as a value. f.name gives the name back, and f.is_anonymous \
             says whether f is a closure.",
        )
        .example("[-1, 2].map(Fn(\"abs\"))", "[1, 2]")
        .takes(&[parameter("name", Kinds::STRING)])
        .gives(Kinds::FUNCTION)
        .pure()
        .also_explains(&["name", "is_anonymous"])
        .provided_by_rhai(),
    command(&["is_def_var(name)"])
        .about(
            "Whether there is a variable of a name. is_shared(x) says whether a closure has \
             captured x.",
        )
        .example(
            "n = 1; [is_def_var(\"n\"), is_def_var(\"k\")]",
            "[true, false]",
        )
        .takes(&[parameter("name", Kinds::STRING)])
        .gives(Kinds::TRUTH)
        .also_explains(&["is_shared"])
        .provided_by_rhai(),
    command(&["is_def_fn(name, count)"])
        .about(
            "Whether there is a fn of a name with so many parameters. get_fn_metadata_list \
             describes them all.",
        )
        .example("fn twice(x) { 2 * x } is_def_fn(\"twice\", 1)", "true")
        .takes(&[
            parameter("name", Kinds::STRING),
            parameter("count", Kinds::INTEGER),
        ])
        .gives(Kinds::TRUTH)
        .also_explains(&["get_fn_metadata_list"])
        .provided_by_rhai(),
    command(&["v.take()"])
        .about("Moves a value out of a variable without copying it, and leaves () there.")
        .example("A = [1]; B = take(A); [A, B]", "[(), [1]]")
        .gives(Kinds::ANY)
        .changes_receiver()
        .provided_by_rhai(),
    command(&["v.set_tag(n)"])
        .about("Marks a value with a small integer, which tag gives back.")
        .example("x = \"a\"; x.set_tag(3); x.tag()", "3")
        .takes(&[parameter("n", Kinds::INTEGER)])
        .changes_receiver()
        .also_explains(&["tag"])
        .provided_by_rhai(),
    command(&["debug(value)"])
        .about("Writes a value, as it could be typed, to standard error.")
        .example("debug(\"a\"); 1", "1")
        .takes(&[parameter("value", Kinds::ANY)])
        .provided_by_rhai(),
    command(&["timestamp()"])
        .about("The time now. t.elapsed() is the seconds since then.")
        .example("start = timestamp(); start.elapsed() >= 0", "true")
        .gives(Kinds::TIMESTAMP)
        .also_explains(&["elapsed"])
        .provided_by_rhai(),
    command(&["n.to_binary()", "n.to_octal()", "n.to_hex()"])
        .about("The digits of a 64-bit integer in base 2, 8 or 16.")
        .example("[to_binary(10), to_hex(255)]", "[\"1010\", \"ff\"]")
        .gives(Kinds::STRING)
        .pure()
        .also_explains(&["to_octal", "to_hex"])
        .provided_by_rhai(),
    command(&["n.get_bit(i)"])
        .about(
            "Whether bit i of a 64-bit integer is set. n.get_bits(start, count) gives several as \
             an integer, and `for bit in n.bits()` goes through them.",
        )
        .example("[get_bit(10, 0), get_bit(10, 1)]", "[false, true]")
        .takes(&[parameter("i", Kinds::INTEGER)])
        .gives(Kinds::TRUTH)
        .pure()
        .also_explains(&["get_bits", "bits"])
        .provided_by_rhai(),
    command(&["n.set_bit(i, bit)"])
        .about(
            "Sets or clears bit i of a 64-bit integer, in place. n.set_bits(start, count, bits) \
             sets several.",
        )
        .example("n = 8; n.set_bit(0, true); n", "9")
        .takes(&[
            parameter("i", Kinds::INTEGER),
            parameter("bit", Kinds::TRUTH),
        ])
        .changes_receiver()
        .also_explains(&["set_bits"])
        .provided_by_rhai(),
    command(&["blob()", "blob(n)", "blob(n, byte)"])
        .about(
            "An array of n bytes, which takes a sixteenth of the memory of an ordinary one and \
             has most of its methods. to_blob gives the bytes of a string, and as_string reads \
             them back.",
        )
        .example("blob(3, 7).to_array()", "[7, 7, 7]")
        .takes(&[
            parameter("n", Kinds::INTEGER),
            parameter("byte", Kinds::INTEGER),
        ])
        .gives(Kinds::BLOB)
        .pure()
        .also_explains(&["to_blob", "as_string"])
        .provided_by_rhai(),
    command(&["b.write_le(start, count, value)"])
        .about(
            "Writes a number into some bytes of a blob, the least significant first. write_be \
             writes them the other way round, and write_utf8 and write_ascii write a string.",
        )
        .example("b = blob(2); b.write_le(0, 2, 258); b.to_array()", "[2, 1]")
        .takes(&[
            parameter("start", Kinds::INTEGER),
            parameter("count", Kinds::INTEGER),
            parameter("value", Kinds::INTEGER.or(Kinds::FLOAT)),
        ])
        .changes_receiver()
        .also_explains(&["write_be", "write_utf8", "write_ascii"])
        .provided_by_rhai(),
    command(&["b.parse_le_int(start, count)"])
        .about(
            "The integer in some bytes of a blob, the least significant first. parse_be_int reads \
             them the other way round, and parse_le_float and parse_be_float read a float.",
        )
        .example("blob(2, 1).parse_le_int(0, 2)", "257")
        .takes(&[
            parameter("start", Kinds::INTEGER),
            parameter("count", Kinds::INTEGER),
        ])
        .gives(Kinds::INTEGER)
        .pure()
        .also_explains(&["parse_be_int", "parse_le_float", "parse_be_float"])
        .provided_by_rhai(),
];
