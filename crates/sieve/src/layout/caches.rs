//! The sizes of one core's caches.

use std::sync::LazyLock;

/// In bytes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Caches {
    /// The first level, for data.
    pub(crate) level1: usize,
    /// The second level, or one core's share of it.
    pub(crate) level2: usize,
}

impl Caches {
    /// This processor's; or, if they cannot be found, sizes that nearly all current ones reach.
    pub(crate) fn detect() -> Self {
        static FOUND: LazyLock<Option<Caches>> = LazyLock::new(find);
        FOUND.unwrap_or(Self { level1: 32 << 10, level2: 512 << 10 })
    }
}

/// x86-64 tells them itself.
#[cfg(target_arch = "x86_64")]
fn find() -> Option<Caches> {
    let (mut level1, mut level2) = (None, None);
    for cache in raw_cpuid::CpuId::new().get_cache_parameters()? {
        let bytes = cache.associativity() * cache.coherency_line_size() * cache.sets();
        match (cache.level(), cache.cache_type()) {
            (1, raw_cpuid::CacheType::Data) => level1 = Some(bytes),
            (2, _) => level2 = Some(bytes),
            _ => {}
        }
    }
    Some(Caches { level1: level1?, level2: level2? })
}

/// On Apple's processors, level 0 is the fast cores, several of which share a second-level cache.
#[cfg(all(not(target_arch = "x86_64"), target_os = "macos"))]
fn find() -> Option<Caches> {
    use sysctl::{Ctl, Sysctl};
    let read = |name: &str| -> Option<usize> {
        Ctl::new(&format!("hw.perflevel0.{name}")).ok()?.value_string().ok()?.parse().ok()
    };
    let level2 = read("l2cachesize")?.checked_div(read("cpusperl2")?)?;
    Some(Caches { level1: read("l1dcachesize")?, level2 })
}

/// Linux lists them. Other systems have no such folder.
#[cfg(not(any(target_arch = "x86_64", target_os = "macos")))]
fn find() -> Option<Caches> {
    listed_in("/sys/devices/system/cpu/cpu0/cache".as_ref())
}

#[cfg(any(test, not(any(target_arch = "x86_64", target_os = "macos"))))]
fn listed_in(folder: &std::path::Path) -> Option<Caches> {
    let read = |index: u32, name: &str| {
        let text = std::fs::read_to_string(folder.join(format!("index{index}/{name}"))).ok()?;
        Some(text.trim().to_owned())
    };
    let size = |level: &str| {
        let holds_data = |&index: &u32| {
            read(index, "level").is_some_and(|found| found == level)
                && read(index, "type").is_some_and(|kind| kind != "Instruction")
        };
        let text = read((0..8).find(holds_data)?, "size")?;
        text.strip_suffix('K')?.parse::<usize>().ok()?.checked_mul(1024)
    };
    Some(Caches { level1: size("1")?, level2: size("2")? })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_list_of_linux_is_read() {
        let folder = tempfile::tempdir().unwrap();
        assert_eq!(listed_in(folder.path()), None);
        let caches = [["1", "Instruction", "32K"], ["1", "Data", "64K"], ["2", "Unified", "1024K"]];
        for (index, values) in caches.iter().enumerate() {
            let cache = folder.path().join(format!("index{index}"));
            std::fs::create_dir(&cache).unwrap();
            for (name, value) in ["level", "type", "size"].iter().zip(values) {
                std::fs::write(cache.join(name), format!("{value}\n")).unwrap();
            }
        }
        assert_eq!(listed_in(folder.path()), Some(Caches { level1: 64 << 10, level2: 1 << 20 }));
    }
}
