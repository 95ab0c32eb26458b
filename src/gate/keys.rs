//! The key of each model: a name that lasts from one delivery to the next.

use foldhash::HashSet;

/// A report may come from another system, so both separators count everywhere.
const SEPARATORS: [char; 2] = ['/', '\\'];

pub fn file_name(path: &str) -> &str {
    path.rsplit(SEPARATORS).next().unwrap_or(path)
}

/// The keys of the models of one run: each file name, with as many of its parent folders as tell
/// it from the others.
pub fn from_paths(paths: &[&str]) -> Vec<String> {
    with_inherited(paths, vec![None; paths.len()])
}

/// As [`from_paths`], where some models already have the key of a partner. No key is given twice.
pub fn with_inherited(paths: &[&str], mut keys: Vec<Option<String>>) -> Vec<String> {
    let mut taken = HashSet::default();
    for key in &mut keys {
        key.take_if(|key| !taken.insert(key.clone()));
    }

    let parts: Vec<Vec<&str>> = paths.iter().map(|path| parts_of(path)).collect();
    for (index, key) in keys.iter_mut().enumerate() {
        if key.is_some() {
            continue;
        }
        let wanted = shortest_distinct_ending(index, &parts);
        let mut candidate = wanted.clone();
        let mut number = 1;
        while !taken.insert(candidate.clone()) {
            number += 1;
            candidate = format!("{wanted} ({number})");
        }
        *key = Some(candidate);
    }
    keys.into_iter().flatten().collect()
}

fn parts_of(path: &str) -> Vec<&str> {
    let parts = path.split(SEPARATORS);
    parts.filter(|&part| !matches!(part, "" | ".")).collect()
}

fn shortest_distinct_ending(index: usize, paths: &[Vec<&str>]) -> String {
    let own = &paths[index];
    for start in (1..own.len()).rev() {
        let ending = &own[start..];
        let sharers = paths.iter().filter(|path| path.ends_with(ending));
        if sharers.count() == 1 {
            return ending.join("/");
        }
    }
    own.join("/")
}
