//! The folder of a run: what it is for, what has been submitted, and what is finished.

use std::collections::BTreeMap;
use std::fs::{self, File, TryLockError};
use std::io::{ErrorKind, Write};
use std::path::{self, Path, PathBuf};

use anyhow::{Context as _, Result, bail, ensure};
use pascal_tiling::documents::Json;

use super::cluster::JobId;
use super::scripts::Scripts;
use crate::output::Sink;

/// The shard count and the command, so that no other run is mixed into the folder.
const PLAN: &str = "plan.txt";
/// A line for each array that was submitted: its job and its first shard.
const JOBS: &str = "jobs.txt";
pub(super) const MERGE_LOG: &str = "merge.log";

/// An absolute path, as text because it goes into scripts.
pub(super) struct Folder(String);

impl Folder {
    pub(super) fn new(path: &Path) -> Result<Self> {
        let absolute = path::absolute(path).context("--dir")?;
        Ok(Self(absolute.to_str().context("the path of --dir is not UTF-8")?.to_owned()))
    }

    pub(super) fn path(&self) -> &str {
        &self.0
    }

    pub(super) fn file(&self, name: &str) -> PathBuf {
        Path::new(&self.0).join(name)
    }

    /// Makes the folder, and keeps a second submission out of it until the result is dropped.
    pub(super) fn claim(&self) -> Result<File> {
        let lock = fs::create_dir_all(&self.0)
            .and_then(|()| File::options().append(true).create(true).open(self.file("jobs.lock")))
            .with_context(|| format!("cannot write in {}", self.0))?;
        match lock.try_lock() {
            Ok(()) => Ok(lock),
            Err(TryLockError::WouldBlock) => bail!("another process is submitting from {}", self.0),
            Err(TryLockError::Error(error)) => bail!("cannot lock {}: {error}", self.0),
        }
    }

    /// Refuses a folder that another run has submitted jobs from.
    pub(super) fn check_plan(&self, plan: &str) -> Result<()> {
        let earlier = self.read(PLAN)?;
        let earlier = earlier.trim_end();
        let is_used = !self.read(JOBS)?.is_empty() || self.is_finished(0);
        ensure!(
            earlier == plan || !is_used,
            "{} holds another run{}; repeat that, or choose a new --dir",
            self.0,
            if earlier.is_empty() { String::new() } else { format!(", `{earlier}`") }
        );
        Ok(())
    }

    pub(super) fn write(&self, scripts: &Scripts) -> Result<()> {
        let plan = format!("{}\n", scripts.plan);
        for (name, text) in scripts.files().into_iter().chain([(PLAN, plan.as_str())]) {
            let mut file = Sink::open(Some(&self.file(name)))?;
            file.write_all(text.as_bytes())?;
            file.finish()?;
        }
        Ok(())
    }

    /// A report appears whole, and only at the end. One that was damaged since is made again.
    pub(super) fn has_report(&self, name: &str) -> bool {
        Json::open(&self.file(name)).is_ok()
    }

    pub(super) fn is_finished(&self, shard: u64) -> bool {
        self.has_report(&format!("shard-{shard}.json"))
    }

    pub(super) fn record(&self, job: &JobId, base: u64) -> Result<()> {
        let path = self.file(JOBS);
        let file = File::options().append(true).create(true).open(&path);
        file.and_then(|mut file| file.write_all(format!("{job} {base}\n").as_bytes()))
            .with_context(|| format!("submitted job {job}, but cannot write {}", path.display()))
    }

    /// Each array that was ever submitted, and its first shard.
    pub(super) fn jobs(&self) -> Result<BTreeMap<JobId, u64>> {
        let entry = |line: &str| {
            let (job, base) = line.split_once(' ')?;
            Some((JobId::parse(job)?, base.parse().ok()?))
        };
        let jobs: Option<_> = self.read(JOBS)?.lines().map(entry).collect();
        jobs.with_context(|| format!("{} is damaged", self.file(JOBS).display()))
    }

    /// The last words of the merge job.
    pub(super) fn merge_message(&self) -> Result<String> {
        let log = self.read(MERGE_LOG)?;
        Ok(log
            .lines()
            .last()
            .unwrap_or("it did not start")
            .trim_start_matches("error: ")
            .to_owned())
    }

    /// A file's text, which is empty if there is no such file.
    fn read(&self, name: &str) -> Result<String> {
        match fs::read(self.file(name)) {
            Ok(bytes) => Ok(String::from_utf8_lossy(&bytes).into_owned()),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(String::new()),
            Err(error) => bail!("cannot read {}: {error}", self.file(name).display()),
        }
    }
}
