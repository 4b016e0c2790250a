//! A sweep that works for half a second at a time, and then writes its report as a page.

use std::time::{Duration, Instant};
use std::{env, fs, process};

use pascal_tiling::sweep::Check;
use pascal_tiling::{ErrorKind, Result, report, sweep};

fn main() -> Result<()> {
    let file = env::temp_dir().join(format!("sweep-{}", process::id()));
    let finished = loop {
        let began = Instant::now();
        let task = sweep(2..=10_000_000_000)
            .check(Check::Sample)
            .checkpoint(file.with_extension("checkpoint"))
            .notes(|note| println!("{note}"))
            .cancel_if(|| began.elapsed() > Duration::from_millis(500));
        match task.run() {
            Err(error) if error.kind() == ErrorKind::Cancelled => {}
            outcome => break outcome?,
        }
    };
    println!("{} primes, {} disagreements", finished.results.primes, finished.check.disagreements);
    let page = file.with_extension("html");
    fs::write(&page, report(&finished)?)?;
    println!("The page is {}", page.display());
    Ok(())
}
