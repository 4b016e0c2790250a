//! The census against the definition, and against a plain loop over every cell.

use std::ops::ControlFlow;

use pascal_census::{Census, Counts, Error, MAX_GRID, MAX_N};
use pascal_kernel::{Backend, Span, column, exact};

/// Counts by row, column and diagonal, and the grid.
type Expected = ([Vec<u32>; 3], Vec<Vec<u64>>);

/// Counts the cells of the rows that `next_row` gives, one by one, without the mirror symmetry.
fn count(n: usize, side: usize, mut next_row: impl FnMut(usize) -> Vec<u32>) -> Expected {
    let [mut rows, mut columns, mut diagonals] = [0; 3].map(|zero| vec![zero; n]);
    let mut grid = vec![vec![0; side]; side];
    let starts: Vec<usize> = (0..=side).map(|place| (place * n).div_ceil(side)).collect();
    for i in 0..n {
        let nonzero: Vec<u32> = next_row(i).into_iter().map(|cell| cell.min(1)).collect();
        columns
            .iter_mut()
            .zip(&nonzero)
            .for_each(|(sum, &one)| *sum = u32::wrapping_add(*sum, one));
        let along = diagonals.iter_mut().zip(nonzero.iter().rev());
        along.for_each(|(sum, &one)| *sum = u32::wrapping_add(*sum, one));
        for (sum, ends) in grid[i * side / n].iter_mut().zip(starts.windows(2)) {
            let part = &nonzero[ends[0].min(i + 1)..ends[1].min(i + 1)];
            let part = part.iter().fold(0, |sum: u32, &one| sum.wrapping_add(one));
            *sum += u64::from(part);
            rows[i] += part;
        }
    }
    ([rows, columns, diagonals], grid)
}

/// X by additions, with column 0 from Pascal's own triangle.
fn by_additions(n: u32, side: usize) -> Expected {
    let below = |row: &[u32], first: u32, last: u32| {
        let sums = row.iter().zip(&row[1..]).map(|(a, &b)| a.wrapping_add(b));
        let inner = sums.map(|sum| sum.min(sum.wrapping_sub(n)));
        [first].into_iter().chain(inner).chain([last]).collect::<Vec<u32>>()
    };
    let pascal = (1..n).fold(vec![1], |row, _| below(&row, 1, 1));
    let mut row = vec![0];
    count(n as usize, side, |i| {
        if i > 0 {
            row = below(&row, (if i % 2 == 0 { 1 + n - pascal[i] } else { 1 + pascal[i] }) % n, 0);
        }
        row.clone()
    })
}

fn with_lines(n: u64, side: usize, backend: Backend) -> Counts {
    Census::new(side, backend).unwrap().watched(n, true, |_| ControlFlow::Continue(())).unwrap()
}

fn check(n: u32, side: usize, (lines, grid): &Expected) {
    let n = u64::from(n);
    for backend in Backend::available() {
        let mut counts = with_lines(n, side, backend);
        let found = counts.lines.take().unwrap();
        let case = format!("N = {n}, grid {side}, {backend:?}");
        assert!([found.rows, found.columns, found.diagonals] == *lines, "{case}");
        assert!(counts.grid.rows().eq(grid), "{case}");
        let [number] = counts.numbers[..] else { panic!("{case}") };
        assert_eq!(number.nonzero, grid.iter().flatten().sum::<u64>(), "{case}");
        assert_eq!((number.n, number.cells), (n, (1..=n).sum()));
        assert_eq!(number.first, column(n, backend).witness(), "{case}");
        assert!(Census::new(side, backend).unwrap().number(n) == Ok(counts), "{case}");
    }
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

#[test]
fn agrees_with_the_definition() {
    for n in 2..=64 {
        let residue = |i, j| exact::residue(u64::from(n), i as u64, j as u64).unwrap();
        let row = |i| (0..=i).map(|j| u32::from(residue(i, j) != 0)).collect();
        check(n, 5, &count(n as usize, 5, row));
    }
}

#[test]
fn agrees_with_additions_for_any_grid() {
    let mut random = fastrand::Rng::with_seed(7);
    for n in (2..=530).chain(1020..1030) {
        let side = random.usize(1..=40);
        check(n, side, &by_additions(n, side));
    }
    for (n, side) in [(9, MAX_GRID), (1024, MAX_GRID), (2050, MAX_GRID - 1), (705, 1)] {
        check(n, side, &by_additions(n, side));
    }
}

#[test]
fn tiles_join_up_on_any_number_of_threads() {
    for n in [8191, 8192, 8193, 10_240, 16_386] {
        let expected = by_additions(n, 7);
        for threads in [1, 3] {
            on_threads(threads, || check(n, 7, &expected));
        }
    }
}

#[test]
fn right_where_the_lanes_change() {
    for n in [32_767, 32_768, 32_769, 32_770, 32_771] {
        check(n, 16, &by_additions(n, 16));
    }
}

#[test]
#[ignore = "slow"]
fn right_where_a_residue_passes_16_bits() {
    for n in [65_535, 65_536, 65_538] {
        check(n, 16, &by_additions(n, 16));
    }
}

#[test]
fn known_counts() {
    let census = Census::new(1, Backend::detect()).unwrap();
    let known = [(9, 12), (10, 31), (35, 360), (705, 176_500), (200_001, 13_962_002_220)];
    for (n, nonzero) in known {
        assert_eq!(census.number(n).unwrap().numbers[0].nonzero, nonzero, "{n}");
    }
}

#[test]
fn a_range_is_the_sum_of_its_numbers() {
    let census = Census::new(6, Backend::detect()).unwrap();
    let span = Span::new(2, 1200).unwrap();
    let (mut numbers, mut grid) = (Vec::new(), vec![0; 36]);
    for counts in span.numbers().map(|n| census.number(n).unwrap()) {
        grid.iter_mut().zip(counts.grid.rows().flatten()).for_each(|(sum, count)| *sum += count);
        numbers.extend(counts.numbers);
    }
    for threads in [1, 2, 5] {
        let range = pascal_scheduler::run(&census, span, threads).unwrap();
        assert!(range.numbers == numbers && range.grid.rows().flatten().eq(&grid), "{threads}");
    }
}

#[test]
fn the_watcher_sees_progress_and_can_stop_it() {
    let census = Census::new(4, Backend::detect()).unwrap();
    for threads in [1, 2] {
        let mut shares = Vec::new();
        let record = |share| {
            shares.push(share);
            ControlFlow::Continue(())
        };
        let counts = on_threads(threads, || census.watched(200_001, false, record)).unwrap();
        assert_eq!(counts.numbers[0].nonzero, 13_962_002_220);
        assert!(shares.len() > 1 && shares.is_sorted() && shares.ends_with(&[1.0]), "{shares:?}");
    }
    assert_eq!(census.watched(1_000_000, false, |_| ControlFlow::Break(())), Err(Error::Stopped));
}

#[test]
fn bad_input_is_an_error() {
    let backend = Backend::detect();
    for side in [0, MAX_GRID + 1, usize::MAX] {
        assert_eq!(Census::new(side, backend).unwrap_err(), Error::Grid(side));
    }
    let census = Census::new(1, backend).unwrap();
    assert_eq!(census.number(1), Err(Error::TooSmall(1)));
    for n in [MAX_N + 1, (1 << 32) + 9, u64::MAX] {
        assert_eq!(census.number(n), Err(Error::TooLarge(n)));
    }
    assert_eq!(Census::check(MAX_N), Ok(()));
    let too_far = pascal_scheduler::run(&census, Span::new(2, u64::MAX).unwrap(), 2);
    assert!(too_far.unwrap_err().to_string().contains("too large"));
}
