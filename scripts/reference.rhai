// Writes the command reference from the commands' own declarations.
//
//     numsg scripts/reference.rhai > docs/commands.md

fn code(text) {
    "`" + text + "`"
}

print("# Commands");
print("");
print("`scripts/reference.rhai` writes this page from the same source as `help`. S is a semigroup, Z a list of");
print("factorizations, M a memo, T a table, F a figure, P a page, A an array or a range, x a number, s a string and v any value.");
print("Every `S.f(x)` is also `f(S, x)`, and a method with no arguments may drop its brackets. Each example shows the");
print("last line that it prints.");

topic = "";
for command in commands() {
    if command.topic != topic {
        topic = command.topic;
        print("\n## " + topic);
    }
    print("\n### " + command.name + "\n");
    print(command.forms.map(|form| code(form)).join(", ") + "\n");
    print(command.about + "\n");
    if !command.options.is_empty() {
        print("Options: " + command.options.map(|key| code(key)).join(", ") + ".\n");
    }
    if command.gap != "" {
        print("In GAP: " + command.gap.split(", ").map(|name| code(name)).join(", ") + ".\n");
    }
    print("```\n» " + command.example + "\n" + command.result + "\n```");
}
