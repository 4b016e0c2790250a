//! The folder of a run: what it is for, what has been submitted, and what is finished.

use std::collections::BTreeSet;
use std::fs::{self, File, TryLockError};
use std::io::{ErrorKind, Write};
use std::path::{self, Path, PathBuf};

use anyhow::{Context as _, Result, bail, ensure};
use pascal_tiling::documents::Json;

use super::job::JobId;
use crate::output::Sink;

/// The shard count and the command, so that no other run is mixed into the folder.
const PLAN: &str = "plan.txt";
/// A line for each [`Record`].
const JOBS: &str = "jobs.txt";
pub(super) const SHARD_SCRIPT: &str = "shard.sh";
pub(super) const SERIES_SCRIPT: &str = "series.sh";
pub(super) const MERGE_SCRIPT: &str = "merge.sh";
pub(super) const MERGE_LOG: &str = "merge.log";
pub(super) const MERGED: &str = "merged.json";

/// An array that was submitted. Its task t does shard `base` + t. With a `series` file, it does the
/// shards on that line of the file, counted from 0, one after another.
pub(super) struct Record {
    pub job: JobId,
    pub base: u64,
    pub series: Option<String>,
}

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

    /// How the path of each of its files begins.
    pub(super) fn prefix(&self) -> String {
        self.file("").display().to_string()
    }

    /// Makes the folder, and keeps a second submission out of it until the result is dropped.
    pub(super) fn claim(&self) -> Result<File> {
        // Windows cannot lock a file that is open for appending only.
        let mut options = File::options();
        options.write(true).create(true).truncate(false);
        let lock = fs::create_dir_all(&self.0)
            .and_then(|()| options.open(self.file("jobs.lock")))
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

    pub(super) fn has_plan(&self) -> bool {
        self.file(PLAN).exists()
    }

    pub(super) fn write_plan(&self, plan: &str) -> Result<()> {
        self.write(PLAN, &format!("{plan}\n"))
    }

    pub(super) fn write(&self, name: &str, text: &str) -> Result<()> {
        let mut file = Sink::open(Some(&self.file(name)))?;
        file.write_all(text.as_bytes())?;
        file.finish()
    }

    /// A new name for a series file, since tasks in the queue have yet to read the old ones.
    pub(super) fn next_series(&self) -> String {
        let mut names = (1..u32::MAX).map(|number| format!("series-{number}.txt"));
        names.find(|name| !self.file(name).exists()).unwrap_or_default()
    }

    /// Writes a line of shards for each task, and returns the file's name.
    pub(super) fn write_series(&self, tasks: &[Vec<u64>]) -> Result<String> {
        let line = |shards: &Vec<u64>| {
            shards.iter().map(u64::to_string).collect::<Vec<_>>().join(" ") + "\n"
        };
        let name = self.next_series();
        self.write(&name, &tasks.iter().map(line).collect::<String>())?;
        Ok(name)
    }

    /// The shards that the tasks with these indices do.
    pub(super) fn shards_of(&self, record: &Record, indices: &[u64]) -> Result<BTreeSet<u64>> {
        let places = indices.iter().filter_map(|index| index.checked_add(record.base));
        let Some(name) = &record.series else { return Ok(places.collect()) };
        let text = self.read(name)?;
        let lines: Vec<&str> = text.lines().collect();
        let line = |place| lines.get(usize::try_from(place).ok()?).copied();
        let words = places.flat_map(|place| line(place).unwrap_or_default().split(' '));
        let shards: Result<_, _> = words.map(str::parse).collect();
        shards.ok().with_context(|| format!("{} is damaged", self.file(name).display()))
    }

    /// A report appears whole, and only at the end. One that was damaged since is made again.
    pub(super) fn has_report(&self, name: &str) -> bool {
        Json::open(&self.file(name)).is_ok()
    }

    pub(super) fn is_finished(&self, shard: u64) -> bool {
        self.has_report(&format!("shard-{shard}.json"))
    }

    pub(super) fn record(&self, Record { job, base, series }: &Record) -> Result<()> {
        let series = series.as_ref().map(|name| format!(" {name}")).unwrap_or_default();
        let path = self.file(JOBS);
        let file = File::options().append(true).create(true).open(&path);
        file.and_then(|mut file| file.write_all(format!("{job} {base}{series}\n").as_bytes()))
            .with_context(|| format!("submitted job {job}, but cannot write {}", path.display()))
    }

    /// Each array that was ever submitted, oldest first.
    pub(super) fn records(&self) -> Result<Vec<Record>> {
        let record = |line: &str| {
            let mut words = line.split(' ');
            let (job, base) = (JobId::parse(words.next()?)?, words.next()?.parse().ok()?);
            Some(Record { job, base, series: words.next().map(str::to_owned) })
        };
        let records: Option<_> = self.read(JOBS)?.lines().map(record).collect();
        records.with_context(|| format!("{} is damaged", self.file(JOBS).display()))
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

#[cfg(test)]
mod tests {
    use super::*;

    /// The other tests need a shell, so this is the one that tries the lock on Windows.
    #[test]
    fn a_claim_keeps_out_a_second_until_it_is_released() {
        let home = tempfile::tempdir().unwrap();
        let folder = Folder::new(&home.path().join("run")).unwrap();
        let first = folder.claim().unwrap();
        assert!(folder.claim().unwrap_err().to_string().contains("another process"));
        first.unlock().unwrap();
        folder.claim().unwrap();
    }
}
