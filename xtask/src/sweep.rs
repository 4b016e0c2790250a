//! `cargo xtask sweep`: the main job, from a fresh clone to a report and its page.

use std::ffi::OsString;
use std::io::{Write, stderr, stdout};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::sync::Arc;

use anyhow::{Context, Result};

use crate::workspace;

/// Well inside every file system's limit on a name.
const LONGEST_NAME: usize = 100;

pub(crate) fn run(passed_on: &[OsString]) -> Result<ExitCode> {
    let product = workspace::product_in("sweep")?;
    let has = |flag: &str| passed_on.iter().any(|argument| argument == flag);
    let mut sweep = Command::new(&product);
    sweep.arg("sweep");
    let report = if let Some(named) = named_out(passed_on) {
        named
    } else {
        workspace::create_folder(&workspace::local_results())?;
        let local = workspace::local_results().join(default_name(passed_on));
        sweep.arg("--out").arg(&local);
        local
    };

    // Ctrl-C reaches the sweep too. Outlive it, so that it can save its checkpoint and speak last.
    signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::default())?;
    let status = sweep.args(passed_on).status();
    let status = status.with_context(|| format!("cannot start {}", product.display()))?;
    let code = status.code().with_context(|| format!("the sweep was ended by {status}"))?;

    // A disagreement (1) is reported like a success (0). A device such as /dev/null keeps nothing.
    if matches!(code, 0 | 1) && !has("--help") && !has("-h") && report.is_file() {
        let page = page_beside(&report);
        let mut render = Command::new(&product);
        render.arg("report").arg(&report).arg("--out").arg(&page).stdout(Stdio::null());
        let rendered = workspace::output(&mut render);
        let say = |line: String| {
            // With --json, stdout holds the document alone. A closed pipe ends quietly.
            let _ = if has("--json") {
                writeln!(stderr(), "{line}")
            } else {
                writeln!(stdout(), "{line}")
            };
        };
        say(format!("Report: {}", workspace::shown(&report)));
        rendered.context("no page was made")?;
        say(format!("Page:   {}", workspace::shown(&page)));
    }
    Ok(ExitCode::from(u8::try_from(code).unwrap_or(2)))
}

/// The value of `--out`, if the user gave one.
fn named_out(arguments: &[OsString]) -> Option<PathBuf> {
    arguments.iter().enumerate().find_map(|(index, argument)| match argument.to_str()? {
        "--out" => Some(arguments.get(index + 1).map(PathBuf::from).unwrap_or_default()),
        other => other.strip_prefix("--out=").map(PathBuf::from),
    })
}

/// A name made of the arguments, so that a quick sweep does not replace a long one's report.
fn default_name(arguments: &[OsString]) -> String {
    let text = arguments.join(" ".as_ref()).to_string_lossy().replace('+', " plus ");
    let words = text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let mut name = std::iter::once("sweep").chain(words).collect::<Vec<_>>().join("-");
    name.truncate(LONGEST_NAME);
    name + ".json"
}

/// The page's path, which is never the report's own.
fn page_beside(report: &Path) -> PathBuf {
    match report.extension() {
        Some(extension) if extension.eq_ignore_ascii_case("json") => report.with_extension("html"),
        _ => report.with_added_extension("html"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(line: &str) -> Vec<OsString> {
        line.split(' ').map(OsString::from).collect()
    }

    #[test]
    fn out_is_found_in_both_spellings() {
        assert_eq!(named_out(&words("--to 9 --out a.json")), Some("a.json".into()));
        assert_eq!(named_out(&words("--out=b/a.json --to 9")), Some("b/a.json".into()));
        assert_eq!(named_out(&words("--to 9")), None);
    }

    #[test]
    fn the_default_name_follows_the_arguments_and_stays_in_its_folder() {
        assert_eq!(default_name(&words("--to 1e6")), "sweep-to-1e6.json");
        assert_eq!(
            default_name(&words("--to 2^9+1 --shard 0/4")),
            "sweep-to-2-9-plus-1-shard-0-4.json"
        );
        assert_eq!(default_name(&words(&"../é".repeat(99))), "sweep.json");
        assert_eq!(default_name(&words(&"9".repeat(999))).len(), LONGEST_NAME + ".json".len());
    }

    #[test]
    fn the_page_never_replaces_the_report() {
        assert_eq!(page_beside(Path::new("a/b.json")), Path::new("a/b.html"));
        assert_eq!(page_beside(Path::new("b.html")), Path::new("b.html.html"));
        assert_eq!(page_beside(Path::new("to-2.5e9")), Path::new("to-2.5e9.html"));
    }
}
