// Writes the command reference from the commands' own declarations.
//
//     numsg scripts/reference.rhai > docs/commands.md

fn code(text) {
    "`" + text + "`"
}

print("# Commands");
print("");
print("`scripts/reference.rhai` writes this page from the same source as `help`. The letter before a dot says what a method is for:");
print("S a semigroup, Z a list of factorizations, M a memo, T a table, F a figure, P a page, L an array, R a range, A either of");
print("those, G a family, C any of L, R, Z and G, D a dictionary, m a map, x a number, n an integer, s a string, f a function, b a blob and v any value.");
print("Every `S.f(x)` is also `f(S, x)`, and a method with no arguments may drop its brackets. [language.md](language.md) has the");
print("keywords and the operators.");

topic = "";
for command in commands() {
    if command.topic != topic {
        topic = command.topic;
        print("\n## " + topic);
    }
    print("\n### " + command.name + "\n");
    print(command.forms.map(code).join(", ") + "\n");
    print(command.about + "\n");
    print("```\n» " + command.example + "\n" + command.result + "\n```");
    if !command.options.is_empty() {
        print("\nOptions: " + command.options.map(code).join(", ") + ".");
    }
    if command.tuning != "" {
        print("\nTuning: " + command.tuning);
    }
    if command.gap != "" {
        print("\nIn GAP: " + command.gap.split(", ").map(code).join(", ") + ".");
    }
}
