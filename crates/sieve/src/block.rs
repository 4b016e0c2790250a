//! Sieves one block. In each residue class, the sieving primes cross off their multiples in ascending
//! order, and what is left is counted after each group of primes that has a count of its own.

use std::ops::Range;

use fearless_simd::dispatch;
use pascal_kernel::{Control, Span, odd_primes_below};

#[cfg(feature = "faults")]
use crate::faults;
use crate::layout::class::Class;
use crate::layout::memory::{Aligned, LINE};
use crate::layout::plan::{self, Plan};
use crate::layout::wheel;
use crate::settings::Settings;
use crate::tally::deepest;
use crate::tally::witnesses::Witnesses;
use crate::tiers::large::Large;
use crate::tiers::sparse;
use crate::tiers::visitors::Visitors;
use crate::watcher::{Unfinished, Watcher};

/// Decides `span`, in as many blocks as it needs, and adds the verdicts to `found`.
pub(crate) fn sieve_all(
    settings: Settings,
    span: Span,
    watcher: &mut dyn Watcher,
    control: &Control,
    found: &mut Witnesses,
) -> Result<(), Unfinished> {
    let mut rest = Some(span);
    while let Some(left) = rest {
        let block;
        (block, rest) = left.split(plan::block_len(
            settings.geometry,
            left.first(),
            left.first(),
            left.count(),
        ));
        found.merge(sieve(settings, block, watcher, control)?);
    }
    Ok(())
}

/// Shows `visit` the primes of `span`, a class at a time. This is how a block finds its greater rows.
pub(crate) fn find_rows(
    settings: Settings,
    span: Span,
    control: &Control,
    mut visit: &mut dyn FnMut(Class),
) -> Result<(), Unfinished> {
    let plain = Settings::new(settings.backend, settings.geometry, 0);
    sieve_all(plain, span, &mut visit, control, &mut Witnesses::default())
}

/// Decides `span`, which is no longer than [`plan::max_len`].
pub(crate) fn sieve(
    settings: Settings,
    span: Span,
    watcher: &mut dyn Watcher,
    control: &Control,
) -> Result<Witnesses, Unfinished> {
    assert!(span.count() <= plan::max_len(settings.geometry, span.first()));
    let plan = Plan::new(settings.geometry, span);
    let mut found = Witnesses::default();
    let mut lone_primes = Vec::new();
    for (row, count) in wheel::ROWS.into_iter().zip(wheel::strikes(span)) {
        found.credit_row(row, count, settings.exact_rows);
        lone_primes.extend(Some(u64::from(row)).filter(|row| span.numbers().contains(row)));
    }
    #[cfg(feature = "faults")]
    faults::plant_on_wheel(settings.faults, span, &mut lone_primes);
    for prime in lone_primes {
        found.credit_primes(1);
        watcher.prime(prime);
    }

    let recorded = plan.first_recorded_row(settings.exact_rows);
    if let Some(first) = wheel::classes(span).next() {
        let mut visitors = Visitors::new(settings, &plan, first);
        visitors.sparse = sparse_rows(settings, &plan, control)?;
        if plan.large.is_empty() {
            one_class_at_a_time(visitors, watcher, control, &mut found)?;
        } else {
            all_classes_at_once(settings, visitors, watcher, control, &mut found)?;
        }
    }
    // The rows before that one count their strikes without saying where they fell.
    deepest::search(span, u32::try_from(recorded - 1).unwrap_or(u32::MAX), &mut found);
    #[cfg(feature = "faults")]
    faults::miscount(settings.faults, span, settings.exact_rows, &mut found);
    Ok(found)
}

#[expect(clippy::cast_possible_truncation, reason = "a sparse row is below 2^27")]
fn sparse_rows(
    settings: Settings,
    plan: &Plan,
    control: &Control,
) -> Result<Vec<sparse::Octave>, Unfinished> {
    let octave = |rows: Span| {
        let ends = (rows.first() as u32, rows.last() as u32);
        let mut octave = sparse::Octave::new(ends, plan.span.first(), settings.exact_rows)?;
        find_rows(settings, rows, control, &mut |rows| {
            dispatch!(settings.backend.level(), simd => octave.add(simd, rows));
        })?;
        Ok(octave)
    };
    octaves(&plan.sparse).map(octave).collect()
}

fn one_class_at_a_time(
    mut visitors: Visitors,
    watcher: &mut dyn Watcher,
    control: &Control,
    found: &mut Witnesses,
) -> Result<(), Unfinished> {
    let mut memory = Aligned::new(visitors.plan.words)?;
    for first in wheel::classes(visitors.plan.span) {
        control.poll()?;
        found.credit_primes(visitors.strike(first, memory.words()));
        watcher.class(Class::new(first, memory.words()));
    }
    visitors.credit(found);
    Ok(())
}

fn all_classes_at_once(
    settings: Settings,
    mut visitors: Visitors,
    watcher: &mut dyn Watcher,
    control: &Control,
    found: &mut Witnesses,
) -> Result<(), Unfinished> {
    let plan = visitors.plan;
    // The spare line keeps the classes from all competing for the same sets of a cache.
    let stride = plan.words + LINE;
    let mut memory = Aligned::new(stride * wheel::classes(plan.span).count())?;
    let mut alive = 0;
    for (first, words) in wheel::classes(plan.span).zip(memory.words().chunks_mut(stride)) {
        control.poll()?;
        alive += visitors.strike(first, &mut words[..plan.words]);
    }
    visitors.credit(found);

    let large = Large::new(plan.span, (memory.words(), stride), settings.exact_rows);
    alive -= strike_large_rows(settings, plan, large, control, found)?;
    for (first, words) in wheel::classes(plan.span).zip(memory.words().chunks_mut(stride)) {
        control.poll()?;
        #[cfg(feature = "faults")]
        faults::plant(settings.faults, &plan.large, first, &mut words[..plan.words], &mut alive);
        watcher.class(Class::new(first, &words[..plan.words]));
    }
    found.credit_primes(alive);
    Ok(())
}

/// Returns how many strikes were fresh.
fn strike_large_rows(
    settings: Settings,
    plan: &Plan,
    mut large: Large,
    control: &Control,
    found: &mut Witnesses,
) -> Result<u64, Unfinished> {
    let (level, recorded) =
        (settings.backend.level(), plan.first_recorded_row(settings.exact_rows));
    let sieved = plan.large.end.min(plan::LISTED_ROWS).max(plan.large.start);
    let listed = odd_primes_below(if sieved > plan.large.start { sieved as u32 } else { 0 });
    // Rows that record their strikes need not come an octave at a time, so one sieve finds them all.
    let together = recorded.max(sieved);
    let mut fresh = 0;
    for rows in
        octaves(&(plan.large.start..together)).chain(Span::new(together, plan.large.end - 1))
    {
        large.records = rows.first() >= recorded;
        if rows.last() < sieved {
            let below = |bound: u64| listed.partition_point(|&row| u64::from(row) < bound);
            let rows = &listed[below(rows.first())..below(rows.last() + 1)];
            dispatch!(level, simd => large.strike_list(simd, rows, found));
        } else {
            find_rows(settings, rows, control, &mut |rows| {
                dispatch!(level, simd => large.strike_class(simd, rows, found));
            })?;
        }
        let count = large.finish(found);
        found.credit_octave(rows.first().ilog2() as usize, if large.records { 0 } else { count });
        fresh += count;
    }
    Ok(fresh)
}

/// `rows`, cut at each power of two.
fn octaves(rows: &Range<u64>) -> impl Iterator<Item = Span> {
    (0..32).filter_map(|k| Span::new(rows.start.max(1 << k), rows.end.min(2 << k) - 1))
}
