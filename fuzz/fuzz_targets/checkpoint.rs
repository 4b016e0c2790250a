//! Any file is a checkpoint or a refusal, and a checkpoint that is accepted can be saved and read again.
#![no_main]

use pascal_report::census::Census;
use pascal_report::pseudoprimes::Pseudoprimes;
use pascal_report::sweep::Sweep;
use pascal_report::{Checkpoint, Json, Mergeable};

fn open<B: Mergeable>(json: &Json) {
    let Ok(mut checkpoint) = Checkpoint::<B>::from_json(json) else { return };
    // A resumed run adds to the body. Counts that overflow are an error, never a panic.
    let more = checkpoint.document.body.clone();
    checkpoint.document.body.absorb(more).ok();
    let saved = Json::read(checkpoint.to_bytes().unwrap().as_slice()).unwrap();
    assert_eq!(Checkpoint::<B>::from_json(&saved).unwrap().pending, checkpoint.pending);
}

/// The file with its checksum put right, or else no change to its state would ever be read.
fn resealed(file: &[u8]) -> Option<Vec<u8>> {
    let state = str::from_utf8(file).ok()?.split_once("\"state\":")?.1.trim().strip_suffix('}')?;
    let crc32 = crc32fast::hash(state.trim().as_bytes());
    Some(
        format!(r#"{{"schema":"pascal-tiling/checkpoint/1","crc32":{crc32},"state":{state}}}"#)
            .into(),
    )
}

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    for file in [Some(file), resealed(file).as_deref()].into_iter().flatten() {
        let Ok(json) = Json::read(file) else { continue };
        open::<Sweep>(&json);
        open::<Census>(&json);
        open::<Pseudoprimes>(&json);
    }
});
