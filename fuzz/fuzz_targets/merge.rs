//! Any files merge or are refused, alike in either order, and a merged report can be merged again.
#![no_main]

use pascal_report::Json;
use pascal_report::census::Census;
use pascal_report::merge::{self, Covering, Merger};
use pascal_report::pseudoprimes::Pseudoprimes;
use pascal_report::sweep::Sweep;

fn join<'a, B: Covering>(files: impl IntoIterator<Item = &'a Json>) -> Option<String> {
    let mut merger = Merger::<B>::default();
    files.into_iter().try_for_each(|json| merger.add("file", json)).ok()?;
    Some(serde_json::to_string(&merger.finish().ok()?).unwrap())
}

fn check<B: Covering>(files: &[Json]) {
    let merged = join::<B>(files);
    assert_eq!(merged, join::<B>(files.iter().rev()));
    if let Some(merged) = merged {
        assert!(join::<B>([&Json::read(merged.as_bytes()).unwrap()]).is_some(), "{merged}");
    }
}

// The input is several files, with a tilde between each two.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let files: Vec<_> = data.split(|&byte| byte == b'~').flat_map(Json::read).collect();
    match files.first().map(merge::command).as_deref() {
        Some("census") => check::<Census>(&files),
        Some("pseudoprimes") => check::<Pseudoprimes>(&files),
        _ => check::<Sweep>(&files),
    }
});
