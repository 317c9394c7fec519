//! The layout that `docs/architecture.md` describes: each room imports only the rooms above it, no
//! files import each other in a circle, and only `terminal/` touches the process.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use syn::visit::{self, Visit};

/// From the top down.
const ROOMS: &[&str] = &[
    "error",
    "words",
    "search",
    "cpu",
    "context",
    "gcd",
    "storage",
    "lattice",
    "knapsack",
    "semigroup",
    "memo",
    "factor",
    "gpu",
    "invariants",
    "ideals",
    "tree",
    "formats",
    "session",
    "render",
    "host",
    "syntax",
    "values",
    "compile",
    "commands",
    "shell",
    "terminal",
];

/// The names on the way to a module or an item, from the crate's root.
type ItemPath = Vec<String>;

/// What one source file mentions.
#[derive(Default)]
struct Mentions {
    /// The module that the walk is in.
    module: ItemPath,
    paths: BTreeSet<ItemPath>,
    /// Where each name that it re-exports comes from.
    exports: BTreeMap<String, ItemPath>,
    bytes: usize,
}

impl Mentions {
    /// A path with `crate`, `self` and `super` replaced. Other crates' paths start with `::`.
    fn absolute(&self, written: &[String]) -> ItemPath {
        let mut path = match written[0].as_str() {
            "crate" => Vec::new(),
            "self" | "super" => self.module.clone(),
            child if source_file(&[&self.module[..], &[child.into()]].concat()).is_some() => {
                self.module.clone()
            }
            _ => vec!["::".into()],
        };
        for name in written {
            match name.as_str() {
                "crate" | "self" => {}
                "super" => drop(path.pop()),
                _ => path.push(name.clone()),
            }
        }
        path
    }

    fn import(&mut self, mut written: ItemPath, tree: &syn::UseTree, is_export: bool) {
        match tree {
            syn::UseTree::Path(path) => {
                written.push(path.ident.to_string());
                self.import(written, &path.tree, is_export);
            }
            syn::UseTree::Group(group) => {
                for item in &group.items {
                    self.import(written.clone(), item, is_export);
                }
            }
            syn::UseTree::Glob(_) => drop(self.paths.insert(self.absolute(&written))),
            syn::UseTree::Name(syn::UseName { ident })
            | syn::UseTree::Rename(syn::UseRename { ident, .. }) => {
                written.push(ident.to_string());
                let path = self.absolute(&written);
                if is_export {
                    self.exports.insert(ident.to_string(), path.clone());
                }
                self.paths.insert(path);
            }
        }
    }
}

impl Visit<'_> for Mentions {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.import(
            Vec::new(),
            &item.tree,
            !matches!(item.vis, syn::Visibility::Inherited),
        );
    }

    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        if item.ident != "tests" {
            self.module.push(item.ident.to_string());
            visit::visit_item_mod(self, item);
            self.module.pop();
        }
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        let written: ItemPath = path
            .segments
            .iter()
            .map(|segment| segment.ident.to_string())
            .collect();
        if written.len() > 1 {
            self.paths.insert(self.absolute(&written));
        }
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        type Arguments = syn::punctuated::Punctuated<syn::Expr, syn::Token![,]>;
        self.paths
            .insert(self.absolute(&[format!("{}!", call.path.segments.last().unwrap().ident)]));
        for argument in call
            .parse_body_with(Arguments::parse_terminated)
            .iter()
            .flatten()
        {
            self.visit_expr(argument);
        }
        visit::visit_macro(self, call);
    }
}

fn source_file(module: &[String]) -> Option<std::path::PathBuf> {
    // Some file systems ignore case, and would take the type `Semigroup` for a module.
    if module.iter().any(|name| name.contains(char::is_uppercase)) {
        return None;
    }
    let stem = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("src")
        .join(module.join("/"));
    let candidates = if module.is_empty() {
        vec![stem.join("lib.rs")]
    } else {
        vec![stem.with_extension("rs"), stem.join("mod.rs")]
    };
    candidates.into_iter().find(|file| file.is_file())
}

/// Every module of the library that has a file.
struct Library(BTreeMap<ItemPath, Mentions>);

impl Library {
    fn read() -> Self {
        let mut files = BTreeMap::new();
        let mut pending = vec![Vec::new()];
        while let Some(module) = pending.pop() {
            let text = std::fs::read_to_string(source_file(&module).unwrap()).unwrap();
            let syntax = syn::parse_file(&text).unwrap();
            for item in &syntax.items {
                if let syn::Item::Mod(syn::ItemMod {
                    ident,
                    content: None,
                    ..
                }) = item
                {
                    pending.push([&module[..], &[ident.to_string()]].concat());
                }
            }
            let mut mentions = Mentions {
                module: module.clone(),
                bytes: text.len(),
                ..Mentions::default()
            };
            mentions.visit_file(&syntax);
            files.insert(module, mentions);
        }
        assert!(files.len() > 100);
        Self(files)
    }

    /// The file that defines what a path names, with re-exports followed.
    fn definer(&self, path: &[String]) -> Option<ItemPath> {
        if path.first().is_some_and(|first| first == "::") {
            return None;
        }
        let depth = (0..=path.len())
            .rfind(|&depth| self.0.contains_key(&path[..depth]))
            .unwrap();
        let module = &path[..depth];
        match path
            .get(depth)
            .and_then(|name| self.0[module].exports.get(name))
        {
            Some(origin) => self.definer(&[origin, &path[depth + 1..]].concat()),
            None => Some(module.to_vec()),
        }
    }

    fn imports(&self, module: &ItemPath) -> BTreeSet<ItemPath> {
        let definers = self.0[module]
            .paths
            .iter()
            .filter_map(|path| self.definer(path));
        definers.filter(|definer| definer != module).collect()
    }

    /// The files that mention something of another crate whose path starts so.
    fn users(&self, outside: &str) -> Vec<String> {
        let start: Vec<&str> = ["::"].into_iter().chain(outside.split("::")).collect();
        let mentions =
            |path: &ItemPath| path.len() >= start.len() && path[..start.len()] == start[..];
        self.0
            .iter()
            .filter(|(_, file)| file.paths.iter().any(mentions))
            .map(|(module, _)| module.join("/"))
            .collect()
    }
}

fn floor(module: &[String]) -> usize {
    let room = module.first().map_or("the crate's root", String::as_str);
    ROOMS
        .iter()
        .position(|known| *known == room)
        .unwrap_or_else(|| panic!("{room} is not among the rooms"))
}

#[test]
fn each_room_imports_only_those_above_it() {
    let library = Library::read();
    let mut faults = Vec::new();
    for module in library.0.keys().filter(|module| !module.is_empty()) {
        let from_below = library
            .imports(module)
            .into_iter()
            .filter(|import| floor(import) > floor(module));
        faults.extend(
            from_below.map(|import| format!("{} imports {}", module.join("/"), import.join("/"))),
        );
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let library = Library::read();
    let mut left: BTreeMap<ItemPath, BTreeSet<ItemPath>> = library
        .0
        .keys()
        .map(|module| (module.clone(), library.imports(module)))
        .collect();
    // A file is on no circle if it imports none of the files that are left, or none of them imports
    // it.
    let is_outside = |left: &BTreeMap<ItemPath, BTreeSet<ItemPath>>, module: &ItemPath| {
        !left[module].iter().any(|import| left.contains_key(import))
            || !left.values().any(|imports| imports.contains(module))
    };
    while let Some(module) = left
        .keys()
        .find(|module| is_outside(&left, module))
        .cloned()
    {
        left.remove(&module);
    }
    let describe = |(module, imports): (&ItemPath, &BTreeSet<ItemPath>)| {
        let within: Vec<String> = imports
            .iter()
            .filter(|import| left.contains_key(*import))
            .map(|import| import.join("/"))
            .collect();
        format!("{} imports {}", module.join("/"), within.join(", "))
    };
    assert!(
        left.is_empty(),
        "{:#?}",
        left.iter().map(describe).collect::<Vec<_>>()
    );
}

#[test]
fn no_room_holds_over_a_quarter_of_the_source() {
    let library = Library::read();
    let total: usize = library.0.values().map(|file| file.bytes).sum();
    for &room in ROOMS {
        let inside = library
            .0
            .iter()
            .filter(|(module, _)| module.first().is_some_and(|first| first == room));
        let bytes: usize = inside.map(|(_, file)| file.bytes).sum();
        assert!(
            bytes > 0 && 4 * bytes <= total,
            "{room} has {bytes} of {total} bytes"
        );
    }
}

#[test]
fn the_world_is_touched_only_where_it_should_be() {
    let allowed: &[(&str, &[&str])] = &[
        ("rhai", &["values/", "compile/", "commands/", "shell/"]),
        ("rustyline", &["terminal/"]),
        ("ctrlc", &["terminal/"]),
        ("signal_hook", &["terminal/"]),
        ("dirs", &["terminal/"]),
        ("terminal_size", &["terminal/"]),
        ("std::process", &["terminal/"]),
        ("std::env", &["terminal/"]),
        ("std::panic::set_hook", &["terminal/"]),
        ("std::io::stdin", &["terminal/"]),
        ("std::io::stderr", &["terminal/"]),
        ("eprintln!", &["terminal/"]),
        ("libc", &["terminal/", "context/system"]),
        ("std::io::stdout", &["terminal/", "formats/disk"]),
        (
            "std::fs",
            &[
                "terminal/",
                "formats/disk",
                "formats/hidden",
                "context/system",
            ],
        ),
        ("rand::random", &["terminal/"]),
        ("cudarc", &["gpu/driver", "gpu/card", "gpu/status"]),
        ("libloading", &["gpu/driver"]),
    ];
    let library = Library::read();
    for (outside, places) in allowed {
        let users = library.users(outside);
        assert!(!users.is_empty(), "nothing uses {outside}");
        assert!(
            users
                .iter()
                .all(|user| places.iter().any(|place| user.starts_with(place))),
            "{outside} is used in {users:?}"
        );
    }
    assert_eq!(library.users("println!"), [""; 0]);
}
