//! The README and the docs: their examples run, their links lead somewhere, and the schema is current.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::stdout;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub(crate) fn pages() -> Vec<PathBuf> {
    let folders = ["", "docs", "docs/guide", "docs/reference", "results"];
    let entries = folders.into_iter().flat_map(|folder| fs::read_dir(root().join(folder)).unwrap());
    let paths = entries.map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "md")).collect()
}

/// What a link to this heading ends with.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    words.chars().filter(|&letter| letter.is_alphanumeric() || letter == '-').collect()
}

#[test]
fn console_examples_print_what_they_show() {
    let scratch = tempfile::tempdir().unwrap();
    let cases = trycmd::TestCases::new();
    cases.register_bin("pascal-tiling", Path::new(env!("CARGO_BIN_EXE_pascal-tiling")));
    for (index, page) in pages().into_iter().enumerate() {
        // A page's commands run in the folder named after it.
        let copy = scratch.path().join(format!("{index}-{}", page.file_name().unwrap().display()));
        fs::copy(&page, &copy).unwrap();
        fs::create_dir(copy.with_extension("in")).unwrap();
        cases.case(copy);
    }
    cases.run();
}

#[test]
fn relative_links_lead_to_files_and_headings() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        for link in text.split("](").skip(1).filter(|link| !link.starts_with("http")) {
            let link = link.split(')').next().unwrap();
            let (file, place) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            assert!(target.exists(), "{}: {link}", page.display());
            if !place.is_empty() {
                let text = fs::read_to_string(target).unwrap();
                let mut headings = text.lines().filter(|line| line.starts_with('#'));
                assert!(headings.any(|line| anchor(line) == place), "{}: {link}", page.display());
            }
        }
    }
}

#[test]
fn the_published_schema_is_current() {
    let published = fs::read_to_string(root().join("docs/sweep.schema.json")).unwrap();
    assert!(
        published == stdout("schema"),
        "run `pascal-tiling schema --out docs/sweep.schema.json`"
    );
}
