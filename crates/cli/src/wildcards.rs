//! `merge shard-*.json` on Windows, where no shell expands the wildcard.
//!
//! Only the names of files to read are expanded. `2*3` is a number, and must stay one.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result, ensure};
use clap::{ArgMatches, Command};

/// `words`, with each pattern among the command's list of files replaced by the files that it matches.
/// `definition` has parsed them into `matches`.
pub(crate) fn expand(
    words: &[OsString],
    definition: &Command,
    matches: &ArgMatches,
) -> Result<Vec<OsString>> {
    let Some((name, matches)) = matches.subcommand() else { return Ok(words.to_vec()) };
    let lists = definition.find_subcommand(name).into_iter().flat_map(Command::get_positionals);
    let files: Vec<&PathBuf> = lists
        .filter_map(|list| matches.try_get_many(list.get_id().as_str()).ok()?)
        .flatten()
        .collect();
    let mut expanded = Vec::new();
    for word in words {
        // No file on Windows has these in its name, though a long path starts with `\\?\`.
        let pattern = word.to_str().filter(|text| {
            text.trim_start_matches(r"\\?\").contains(['*', '?'])
                && files.iter().any(|file| *file == Path::new(word))
        });
        match pattern {
            Some(pattern) => expanded.extend(matching(pattern)?),
            None => expanded.push(word.clone()),
        }
    }
    Ok(expanded)
}

fn matching(pattern: &str) -> Result<Vec<OsString>> {
    // As in cmd, a square bracket stands for itself, and letter case does not matter.
    let options = glob::MatchOptions { case_sensitive: false, ..glob::MatchOptions::new() };
    let cannot = || format!("cannot look for {pattern}");
    let found = glob::glob_with(&pattern.replace('[', "[[]"), options).with_context(cannot)?;
    let files = found.collect::<Result<Vec<_>, _>>().with_context(cannot)?;
    ensure!(!files.is_empty(), "no file matches {pattern}");
    // A name that starts with a hyphen must not become a flag.
    let is_like_flag = |file: &Path| file.as_os_str().as_encoded_bytes().starts_with(b"-");
    let named = |file: PathBuf| if is_like_flag(&file) { Path::new(".").join(file) } else { file };
    Ok(files.into_iter().map(|file| named(file).into()).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn expanded(line: &[&str]) -> Result<Vec<OsString>> {
        let words: Vec<OsString> = ["pascal-tiling"].iter().chain(line).map(Into::into).collect();
        let mut definition = crate::cli::definition();
        let matches = definition.try_get_matches_from_mut(&words)?;
        Ok(expand(&words, &definition, &matches)?.split_off(1))
    }

    #[test]
    fn only_the_files_to_read_are_expanded() {
        let scratch = tempfile::tempdir().unwrap();
        let folder = scratch.path().join("run[1]");
        std::fs::create_dir(&folder).unwrap();
        let path = |name: &str| folder.join(name).into_os_string().into_string().unwrap();
        for name in ["shard-1.json", "shard-0.JSON", "other.json"] {
            std::fs::write(path(name), "").unwrap();
        }
        let (first, second, other) = (path("shard-0.JSON"), path("shard-1.json"), path("o*.json"));
        for command in ["merge", "verify"] {
            let found = expanded(&[command, &path("shard-?.json"), "--out", &other]).unwrap();
            assert_eq!(found, [command, &first, &second, "--out", &other]);
        }
        assert_eq!(expanded(&["test", "2*3", "*"]).unwrap(), ["test", "2*3", "*"]);
        let refusal = expanded(&["merge", &path("*.csv")]).unwrap_err().to_string();
        assert!(refusal.starts_with("no file matches"), "{refusal}");
    }
}
