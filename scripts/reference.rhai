// Writes the command reference from the commands' own declarations: its index, or one chapter.
//
//     numsg scripts/reference.rhai > docs/commands.md
//     for chapter in $(numsg -e 'print(commands().map(|c| c.chapter).unique().join(" "))'); do
//         numsg scripts/reference.rhai "$chapter" > "docs/commands/$chapter.md"
//     done

fn code(text) {
    "`" + text + "`"
}

/// Each value once, in the order in which they come.
fn distinct(values) {
    values.filter(|value, i| values.index_of(|other| other == value) == i)
}

fn print_index(all) {
    print("# Commands");
    print("");
    print("`scripts/reference.rhai` writes these pages from the same source as `help`. The letter before a dot says what a method is for:");
    print("S a semigroup, I an ideal, X either of those, Z a list of factorizations, M a memo, T a table, F a figure, P a page, L an array,");
    print("R a range, A either of those, G a family, C any of L, R, Z and G, D a dictionary, m a map, x a number, n an integer, s a string,");
    print("f a function, b a blob and v any value. Every `S.f(x)` is also `f(S, x)`, and a method with no arguments may drop its brackets.");
    print("[language.md](language.md) has the keywords and the operators.");
    print("\n| topic | commands |\n|---|---|");
    for chapter in distinct(all.map(|command| command.chapter)) {
        names = distinct(all.filter(|command| command.chapter == chapter).map(|command| command.name));
        print(`| [${chapter}](commands/${chapter}.md) | ${names.map(code).join(" ")} |`);
    }
}

fn print_command(command) {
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

fn print_chapter(all, chapter) {
    own = all.filter(|command| command.chapter == chapter);
    assert(!own.is_empty(), "there is no chapter " + chapter);
    print("# Commands: " + chapter);
    print("\n[The index](../commands.md) has the other topics, and what the letter before a dot means.");
    for topic in distinct(own.map(|command| command.topic)) {
        print("\n## " + topic);
        for command in own.filter(|command| command.topic == topic) {
            print_command(command);
        }
    }
}

if args.is_empty() { print_index(commands()) } else { print_chapter(commands(), args[0]) }
