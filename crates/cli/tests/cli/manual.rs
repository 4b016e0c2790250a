//! The README and the docs: their examples run, their links lead somewhere, and the schema is current.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::stdout;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let docs = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    docs.chain([root().join("README.md")]).collect()
}

#[test]
fn console_examples_print_what_they_show() {
    let scratch = tempfile::tempdir().unwrap();
    let cases = trycmd::TestCases::new();
    cases.register_bin("pascal-tiling", Path::new(env!("CARGO_BIN_EXE_pascal-tiling")));
    for page in pages() {
        // A page's commands run in the folder named after it.
        let copy = scratch.path().join(page.file_name().unwrap());
        fs::copy(&page, &copy).unwrap();
        fs::create_dir(copy.with_extension("in")).unwrap();
        cases.case(copy);
    }
    cases.run();
}

#[test]
fn relative_links_lead_to_files() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        for link in text.split("](").skip(1).filter(|link| !link.starts_with("http")) {
            let target = link.split([')', '#']).next().unwrap();
            assert!(page.with_file_name("").join(target).exists(), "{}: {target}", page.display());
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
