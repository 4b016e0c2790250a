//! What the library promises beyond the command: callbacks, threads, error kinds and whole documents.

use std::sync::Mutex;
use std::thread;

use pascal_tiling::list::{Format, Only};
use pascal_tiling::sweep::Check;
use pascal_tiling::{
    ErrorKind, Kind, Note, Report, Result, Source, Task, census, claims, compare, list, load,
    lucas, matrix, pseudoprimes, save, simplex, sweep, test, tester,
};
use serde::Serialize;
use serde_json::Value;

fn kind<T>(outcome: Result<T>) -> Option<ErrorKind> {
    outcome.err().map(|error| error.kind())
}

#[test]
fn a_literal_of_any_size_needs_no_suffix() {
    assert_eq!(test(3_825_123_056_546_413_051).unwrap().witness().unwrap().i, 149_491);
    assert_eq!(pascal_tiling::binomial(18_446_744_073_709_551_615, 2, 1_018_081), Ok(741_111));
}

/// Runs a task of hours until its first report of progress, which must come on this thread.
fn stops<'a, Q, T>(task: impl Fn() -> Task<'a, Q>, run: impl Fn(Task<'a, Q>) -> Result<T>) {
    let caller = thread::current().id();
    for threads in [1, 2] {
        let watched = task().threads(threads).progress(move |progress| {
            assert_eq!(thread::current().id(), caller);
            assert!(progress.done <= progress.total && (0.0..=1.0).contains(&progress.share));
        });
        let outcome = run(watched.cancel_if(move || thread::current().id() == caller));
        assert_eq!(kind(outcome), Some(ErrorKind::Cancelled));
    }
}

#[test]
#[expect(clippy::redundant_closure_for_method_calls, reason = "`Task::run` is ambiguous")]
fn every_long_task_can_be_cancelled_from_the_calling_thread() {
    const FAR: u64 = 1 << 46;
    let nowhere = std::io::sink;
    stops(|| sweep(2..=FAR).check(Check::None), |task| task.run());
    stops(|| census(2..=100_000), |task| task.run());
    stops(|| census(3_000_001), |task| task.run());
    stops(|| pseudoprimes("strong", FAR..=2 * FAR), |task| task.run());
    stops(|| compare(2..=FAR).tests(["fermat"]), |task| task.run());
    stops(|| list(2..=FAR), |task| task.write(Format::Csv, &mut nowhere()));
    stops(|| list(2..=FAR).only(Only::Primes), |task| task.stream(|_| Ok(())));
    stops(|| lucas(100_000_007), |task| task.write_json(&mut nowhere()));
    stops(|| lucas(1 << 42).terms(lucas::Terms::None), |task| task.run());
    stops(|| lucas(30_000_001 * 30_000_023).terms(lucas::Terms::None), |task| task.run());
    stops(|| matrix(Kind::S, 30_011), |task| task.write_json(&mut nowhere()));
    stops(|| simplex(simplex::Kind::X, 800, 3), |task| task.write_json(&mut nowhere()));
    stops(|| pascal_tiling::draw("S", [30_011]), |task| task.write_png(&mut nowhere()));
    stops(|| claims().to(300), |task| task.run());
    stops(|| Task::binomial(1 << 52, 1 << 50, u64::MAX - 58), |task| task.run());
    stops(|| Task::entry_wide(Kind::A, (1 << 127) - 1, 1 << 80, 1 << 32), |task| task.run());
    let semiprimes = vec![4_294_967_291 * 4_294_967_279; 1_000_000];
    stops(tester, |task| task.build()?.test(&semiprimes));
}

#[test]
fn a_cancelled_sweep_resumes_to_the_same_results() {
    let folder = tempfile::tempdir().unwrap();
    let notes = Mutex::new(Vec::new());
    let question = || sweep(2..=2_000_000_000).check(Check::Sample).threads(1);
    let task = || {
        let task = question().checkpoint(folder.path().join("saved"));
        task.notes(|note| notes.lock().unwrap().push(note))
    };
    assert_eq!(kind(task().cancel_if(|| true).run()), Some(ErrorKind::Cancelled));
    assert_eq!(task().run().unwrap().body, question().run().unwrap().body);
    let notes = notes.lock().unwrap();
    assert!(matches!(notes[..], [Note::Resumed { total: 1_999_999_999, .. }]), "{notes:?}");
}

/// Asserts that two documents differ at most in `run`.
fn assert_same(whole: Result<impl Serialize>, write: impl FnOnce(&mut Vec<u8>)) {
    let mut streamed = Vec::new();
    write(&mut streamed);
    let [whole, streamed] = [serde_json::to_vec(&whole.unwrap()).unwrap(), streamed].map(|text| {
        let mut document: Value = serde_json::from_slice(&text).unwrap();
        assert!(document["run"].take().is_object());
        document
    });
    assert_eq!(whole, streamed);
}

#[test]
fn a_document_kept_whole_is_the_one_that_is_streamed() {
    for exact in [false, true] {
        let task = || matrix(Kind::W, 9).exact(exact);
        assert_same(task().run(), |out| task().write_json(out).unwrap());
        let task = || simplex(simplex::Kind::U, 6, 3).axis(2).exact(exact);
        assert_same(task().run(), |out| task().write_json(out).unwrap());
        let task = || lucas(35).exact(exact);
        assert_same(task().run(), |out| _ = task().write_json(out).unwrap());
    }
}

#[test]
fn every_way_to_a_record_gives_the_same_one() {
    let numbers: Vec<u64> = (2..=40_000).collect();
    let records = list(0..=40_000).run().unwrap();
    let lines: Vec<_> = records.iter().map(|one| serde_json::to_string(one).unwrap()).collect();
    for threads in [1, 3] {
        let mut written = Vec::new();
        list(0..=40_000).threads(threads).write(Format::Jsonl, &mut written).unwrap();
        assert!(String::from_utf8(written).unwrap().lines().eq(&lines));
        let tested = tester().threads(threads).build().unwrap().test(&numbers).unwrap();
        let essence = |one: &pascal_tiling::Record| (one.n, one.verdict, one.witness);
        assert!(tested.iter().map(essence).eq(records.iter().map(essence)));
    }
}

#[test]
fn a_saved_report_loads() {
    let folder = tempfile::tempdir().unwrap();
    let (path, report) = (folder.path().join("census.json"), census(9).lines(true).run().unwrap());
    save(&report, &path).unwrap();
    assert_eq!(load(&path), Ok(Report::Census(report)));
}

#[test]
#[expect(clippy::reversed_empty_ranges, reason = "that is the bad input")]
fn each_error_has_its_kind() {
    let bad_inputs = [
        kind(sweep(9..=2).run()),
        kind(sweep(2..=9).threads(0).run()),
        kind(sweep(2..=9).shard(2, 2).run()),
        kind(census(9).grid(0).run()),
        kind(census(9).shard(0, 2).run()),
        kind(pseudoprimes("guess", 2..=9).run()),
        kind(pascal_tiling::binomial(5, 3, 0)),
        kind(matrix(Kind::X, 1).run()),
        kind(pascal_tiling::schema("draw")),
        kind(load(Source::reader("text", &b"{}"[..]))),
    ];
    assert_eq!(bad_inputs, [Some(ErrorKind::Input); 10]);
    assert_eq!(kind(list(2..=u64::MAX).run()), Some(ErrorKind::Memory));
    assert_eq!(kind(load("no such file")), Some(ErrorKind::Io(std::io::ErrorKind::NotFound)));
}

#[test]
fn every_kind_of_document_loads_as_it_was_written() {
    use pascal_tiling::{BigUint, Kind, Task};

    fn reloaded(document: &impl serde::Serialize) -> Report {
        let text = serde_json::to_string(document).unwrap();
        let report = load(Source::reader("text", text.as_bytes())).unwrap();
        assert_eq!(serde_json::to_string(&report).unwrap(), text);
        report
    }

    let k = BigUint::from(10_u8).pow(25);
    let wide = Task::binomial_wide(&k * &k, k.clone(), 1 << 100).run().unwrap();
    assert_eq!(reloaded(&wide), Report::WideBinomial(wide));
    #[expect(deprecated, reason = "its document is the one that a small modulus is read as")]
    let large = Task::binomial_any(&k * &k, k, 1 << 46).run().unwrap();
    assert_eq!(reloaded(&large), Report::Binomial(large));
    let wide = Task::entry_wide(Kind::X, u128::MAX, 3, 0).run().unwrap();
    assert_eq!(reloaded(&wide), Report::Entry(wide));
    let long = Task::binomial(50_000_000_000, 20_000_000_000, 100_000_000_003).run().unwrap();
    assert!(matches!(reloaded(&long), Report::Binomial(read) if read.method.contains("bostan")));
    let checked = pascal_tiling::verify([&sweep(2..=9).run().unwrap()]).run().unwrap();
    assert_eq!(reloaded(&checked), Report::Verify(checked));
    reloaded(&pascal_tiling::matrix(Kind::W, 80).exact(true).run().unwrap());
    reloaded(&pascal_tiling::simplex(pascal_tiling::simplex::Kind::X, 4, 3).run().unwrap());
}
