//! Which modules import which, read from the source.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The folders and files of the interface. Each may import only those before it.
const LAYERS: [&str; 11] = [
    "launch", "keys", "widgets", "analysis", "actions", "screen", "prelude", "screens", "dialogs",
    "app", "runtime",
];

/// The words of each file's code, by the path of its module below a folder. Tests are left out.
fn modules(folder: &Path, parent: &[String]) -> BTreeMap<Vec<String>, String> {
    let mut found = BTreeMap::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_string_lossy().into_owned();
        let module = [parent, &[name.clone()][..usize::from(name != "mod")]].concat();
        if name == "tests" {
            continue;
        } else if path.is_dir() {
            found.extend(modules(&path, &module));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let source = fs::read_to_string(path).unwrap();
            let code = source.lines().take_while(|line| *line != "mod tests {");
            found.insert(module, code.filter(|line| !line.trim().starts_with("//")).collect());
        }
    }
    found
}

/// Each module of a folder of `src`, with each path in that folder that it names.
fn imports(folder: &str) -> Vec<(Vec<String>, Vec<String>)> {
    let (root, mut found) = (format!("crate::{folder}::"), Vec::new());
    for (module, code) in modules(&Path::new("src").join(folder), &[]) {
        // The folder's own `mod.rs` names all its parts.
        for prefix in [&root, "super::"].into_iter().filter(|_| !module.is_empty()) {
            // How far a path has climbed. Between the two words of `super::super::` there is nothing.
            let mut up = 0;
            for rest in code.split(prefix).skip(1) {
                up = if prefix == root { module.len() } else { up + 1 };
                if let Some(base) = module.len().checked_sub(up).filter(|_| !rest.is_empty()) {
                    let whole = |path: Vec<String>| [&module[..base], &path].concat();
                    found.extend(paths(rest).map(|path| (module.clone(), whole(path))));
                }
                up = if rest.is_empty() { up } else { 0 };
            }
        }
    }
    assert!(found.len() > 100, "the imports were not read");
    found
}

/// The path at the beginning of some code, with one for each name in braces.
fn paths(code: &str) -> impl Iterator<Item = Vec<String>> {
    let end = code.find(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).unwrap();
    let names = code[end..].strip_prefix('{').map_or("", |list| list.split('}').next().unwrap());
    names.split(',').map(move |name| {
        format!("{}{name}", &code[..end]).split("::").map(|word| word.trim().to_owned()).collect()
    })
}

/// Modules whose paths begin with the same `depth` words are the parts of one thing.
fn assert_no_cycle(folder: &str, depth: usize) {
    let things = imports(folder).into_iter().filter_map(|(module, import)| {
        Some((module.get(..depth)?.to_vec(), import.get(..depth)?.to_vec()))
    });
    let mut edges = BTreeSet::from_iter(things.filter(|(from, to)| from != to));
    while let Some(leaf) = edges.iter().find(|(_, to)| edges.iter().all(|(from, _)| from != to)) {
        edges.remove(&leaf.clone());
    }
    assert!(edges.is_empty(), "in {folder}, these lead into a cycle: {edges:?}");
}

#[test]
fn the_imports_of_the_interface_point_one_way() {
    let layer =
        |path: &[String]| LAYERS.iter().position(|layer| *layer == path[0]).expect(&path[0]);
    for (module, import) in imports("tui") {
        assert!(layer(&import) <= layer(&module), "{module:?} imports {import:?}");
    }
    assert_no_cycle("tui", 2);
}

#[test]
fn the_algorithms_and_the_formats_have_no_cycle() {
    assert_no_cycle("algorithm", 1);
    assert_no_cycle("format", 1);
}

#[test]
fn only_the_runtime_knows_the_terminal_threads_files_and_time() {
    let outside = [
        "std::thread",
        "std::fs",
        "std::process",
        "mpsc",
        "Instant",
        "workspace::Home",
        ".exists()",
        ".is_file()",
        ".is_dir()",
        ".canonicalize()",
    ];
    for (module, code) in modules(Path::new("src/tui"), &[]) {
        let is = |layer| module.first().is_some_and(|first| first == layer);
        assert!(is("runtime") || is("keys") || !code.contains("crossterm"), "{module:?}");
        let named = outside.iter().find(|name| code.contains(*name));
        assert!(is("runtime") || named.is_none(), "{module:?} names {named:?}");
    }
}
