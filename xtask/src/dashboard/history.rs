//! Finds every benchmark run that a repository holds.

use std::collections::HashSet;
use std::path::Path;

use anyhow::{Context, Result};

use crate::bench::{FILE, format::Run};
use crate::workspace::{self, git, output};

pub(super) struct Entry {
    pub(super) run: Run,
    /// The short id and subject of the commit that added the run; `None` if none has yet.
    pub(super) recorded_in: Option<String>,
}

/// The runs in the history of HEAD and of `branch`, and in the working tree; oldest first.
pub(super) fn read(repository: &Path, branch: Option<&str>) -> Result<Vec<Entry>> {
    let log = |revision: &str| {
        let options =
            ["log", "--reverse", "--diff-filter=AM", "--format=%h %s", "--end-of-options"];
        output(git(repository).args(options).args([revision, "--", FILE]))
    };
    // A source archive has no history, and still has its file.
    let own = log("HEAD").unwrap_or_default();
    let other = branch.map(log).transpose()?.unwrap_or_default();

    let (mut entries, mut seen) = (Vec::new(), HashSet::new());
    for commit in own.lines().chain(other.lines()) {
        let id = commit.split(' ').next().unwrap_or(commit);
        let text = output(git(repository).args(["show", &format!("{id}:./{FILE}")]))?;
        match Run::parse(&text) {
            Ok(run) if seen.insert(text) => {
                entries.push(Entry { run, recorded_in: Some(commit.into()) });
            }
            Ok(_) => {}
            // History cannot be mended, so a bad file in it must not stop every later dashboard.
            Err(error) => eprintln!("warning: left out {FILE} of commit {id}: {error:#}"),
        }
    }
    let current = repository.join(FILE);
    if current.exists() {
        let text = workspace::read(&current)?;
        let run = Run::parse(&text).with_context(|| workspace::shown(&current))?;
        if !seen.contains(text.trim_end()) {
            entries.push(Entry { run, recorded_in: None });
        }
    }
    entries.sort_by(|a, b| a.run.date.cmp(&b.run.date));
    Ok(entries)
}
