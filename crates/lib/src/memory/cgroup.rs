//! The memory that Linux's control groups leave to this process. Slurm, systemd and containers set their
//! limits there, and a process that passes one is killed with no message.

use std::fs;
use std::path::{Path, PathBuf};

/// What one version of control groups calls things.
struct Version {
    /// The type of its file system, in /proc/self/mountinfo.
    file_system: &'static str,
    /// Its name in /proc/self/cgroup and among a mount's options. Version 2 needs none.
    controller: &'static str,
    limit: &'static str,
    usage: &'static str,
    /// The lines of memory.stat that count cached files, which give way when memory is wanted.
    caches: &'static [&'static str],
}

const VERSIONS: [Version; 2] = [
    Version {
        file_system: "cgroup",
        controller: "memory",
        limit: "memory.limit_in_bytes",
        usage: "memory.usage_in_bytes",
        caches: &["total_active_file", "total_inactive_file"],
    },
    Version {
        file_system: "cgroup2",
        controller: "",
        limit: "memory.max",
        usage: "memory.current",
        caches: &["active_file", "inactive_file", "slab_reclaimable"],
    },
];

/// The bytes that are left under the tightest limit of the process's group and its parents, if any has
/// a limit. `root` is `/`, except in tests.
pub(super) fn room(root: &Path) -> Option<u64> {
    let (groups, mounts) = (text(root, "proc/self/cgroup")?, text(root, "proc/self/mountinfo")?);
    let rooms = VERSIONS.iter().flat_map(|version| {
        let folders = version.folders(&groups, &mounts).unwrap_or_default();
        folders.into_iter().filter_map(|folder| version.room_in(&root.join(folder)))
    });
    rooms.min()
}

impl Version {
    /// The folders of the process's group and of each parent that is mounted, with no `/` in front.
    fn folders(&self, groups: &str, mounts: &str) -> Option<Vec<PathBuf>> {
        let has_controller = |list: &str| list.split(',').any(|name| name == self.controller);
        // A line is `number:controllers:group`.
        let group = groups.lines().find_map(|line| {
            let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
            has_controller(controllers).then_some(Path::new(group))
        })?;
        // A line is `id parent device top place … - type source options`. In a container, the top of
        // the mount may be the container's own group.
        let folders = mounts.lines().filter_map(|line| {
            let (mount, system) = line.split_once(" - ")?;
            let (mut mount, mut system) = (mount.split(' '), system.split(' '));
            let (top, place) = (unescape(mount.nth(3)?), unescape(mount.next()?));
            let is_ours = system.next()? == self.file_system
                && (self.controller.is_empty() || has_controller(system.next_back()?));
            let below = group.strip_prefix(top).ok().filter(|_| is_ours)?;
            let place = PathBuf::from(place.trim_start_matches('/'));
            Some(below.ancestors().map(move |group| place.join(group)))
        });
        Some(folders.flatten().collect())
    }

    fn room_in(&self, folder: &Path) -> Option<u64> {
        let number = |file| text(folder, file)?.trim().parse::<u64>().ok();
        let limit = number(self.limit)?;
        let statistics = text(folder, "memory.stat").unwrap_or_default();
        let statistic = |name: &str| {
            let mut values = statistics.lines().filter_map(|line| line.split_once(' '));
            values.find(|line| line.0 == name)?.1.parse::<u64>().ok()
        };
        // Version 1 also tells the limit of parents that are not mounted.
        let limit = limit.min(statistic("hierarchical_memory_limit").unwrap_or(limit));
        let caches = self.caches.iter().filter_map(|name| statistic(name));
        let used = caches.fold(number(self.usage).unwrap_or(0), u64::saturating_sub);
        Some(limit.saturating_sub(used))
    }
}

fn text(folder: &Path, file: &str) -> Option<String> {
    Some(String::from_utf8_lossy(&fs::read(folder.join(file)).ok()?).into_owned())
}

/// mountinfo writes a space or a backslash in octal, and systemd's names often have a backslash.
fn unescape(path: &str) -> String {
    path.replace("\\040", " ").replace("\\134", "\\")
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    const V1: &str = "31 25 0:27 / /cg/cpu rw shared:9 - cgroup cgroup rw,cpu,cpuacct\n\
        32 25 0:28 / /cg/memory rw shared:10 - cgroup cgroup rw,memory\n\
        33 25 0:29 / /cg/unified rw - cgroup2 cgroup2 rw\n";
    const V2: &str = "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n\
        30 22 0:26 / /cg rw shared:4 - cgroup2 cgroup2 rw,nsdelegate\n";

    /// The room on a made-up system that has these `files` under /cg.
    fn room_with(groups: &str, mounts: &str, files: &[(&str, &str)]) -> Option<u64> {
        let root = tempfile::tempdir().unwrap();
        let write = |path: String, text: &str| {
            let path = root.path().join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        };
        write("proc/self/cgroup".into(), groups);
        write("proc/self/mountinfo".into(), mounts);
        for (path, text) in files {
            write(format!("cg/{path}"), text);
        }
        room(root.path())
    }

    #[test]
    fn a_slurm_task_has_the_limit_of_its_job_less_what_cannot_give_way() {
        let files = [
            ("slurm/job_7/step_0/memory.max", "max\n"),
            ("slurm/job_7/memory.max", "1000\n"),
            ("slurm/job_7/memory.current", "900\n"),
            ("slurm/job_7/memory.stat", "anon 200\nfile 750\ninactive_file 500\nactive_file 100\n"),
            ("slurm/job_8/memory.max", "10\n"),
            ("slurm/memory.max", "5000\n"),
        ];
        assert_eq!(room_with("0::/slurm/job_7/step_0\n", V2, &files), Some(700));
    }

    #[test]
    fn a_parent_that_is_nearly_full_counts_though_its_limit_is_higher() {
        let files = [
            ("memory/jobs/ours/memory.limit_in_bytes", "1000\n"),
            ("memory/jobs/memory.limit_in_bytes", "5000\n"),
            ("memory/jobs/memory.usage_in_bytes", "4900\n"),
            ("memory/jobs/memory.stat", "inactive_file 1\ntotal_inactive_file 50\n"),
            ("memory/memory.limit_in_bytes", "9223372036854771712\n"),
            ("cpu/jobs/ours/memory.limit_in_bytes", "1\n"),
        ];
        let groups = "5:cpu,cpuacct:/other\n4:memory:/jobs/ours\n0::/\n";
        assert_eq!(room_with(groups, V1, &files), Some(150));
    }

    #[test]
    fn a_container_sees_its_group_at_the_top_of_the_mount() {
        let files = [("memory.max", "1000\n"), ("memory.current", "1200\n")];
        assert_eq!(room_with("0::/\n", V2, &files), Some(0));

        let mounts = r"40 39 0:28 /a\134x2db /cg/my\040memory ro - cgroup cgroup rw,memory";
        let files = [
            ("my memory/memory.limit_in_bytes", "9223372036854771712\n"),
            ("my memory/memory.stat", "hierarchical_memory_limit 800\n"),
        ];
        assert_eq!(room_with(r"4:memory:/a\x2db", mounts, &files), Some(800));
    }

    #[test]
    fn what_is_missing_or_unreadable_is_no_limit() {
        assert_eq!(room(tempfile::tempdir().unwrap().path()), None);
        assert_eq!(room_with("0::/user\n", V2, &[("user/memory.max", "max\n")]), None);
        assert_eq!(room_with("0::/user\n", "", &[("user/memory.max", "5\n")]), None);
        assert_eq!(room_with("nonsense", V2, &[("memory.max", "5\n")]), None);
    }
}
