//! Clocks, the floor, and table rows.

use memmap2::MmapMut;
use rayon::prelude::{ParallelIterator, ParallelSliceMut};
use std::hint::black_box;
use std::time::Instant;

const HUGE_PAGE: usize = 2 << 20;

/// The milliseconds that `work` takes. Dropping its result is not counted.
pub fn time<T>(work: impl FnOnce() -> T) -> f64 {
    let started = Instant::now();
    let result = black_box(work());
    let elapsed = started.elapsed();
    drop(result);
    elapsed.as_secs_f64() * 1e3
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The medians of some measurements, taken in turn so that drift in the machine touches all alike.
pub fn in_turn(rounds: usize, measurements: &mut [&mut dyn FnMut() -> f64]) -> Vec<f64> {
    let mut samples: Vec<Vec<f64>> = vec![Vec::new(); measurements.len()];
    for _ in 0..rounds {
        measurements
            .iter_mut()
            .zip(&mut samples)
            .for_each(|(measure, samples)| samples.push(measure()));
    }
    samples.into_iter().map(median).collect()
}

/// The milliseconds to write `bytes` once into fresh huge pages, on all cores.
pub fn floor(bytes: usize) -> f64 {
    time(|| {
        let mut map =
            MmapMut::map_anon(bytes + 2 * HUGE_PAGE).expect("there is memory for the floor");
        #[cfg(target_os = "linux")]
        map.advise(memmap2::Advice::HugePage).ok();
        let start = map.as_ptr().addr().wrapping_neg() % HUGE_PAGE;
        let share = bytes
            .div_ceil(rayon::current_num_threads())
            .next_multiple_of(HUGE_PAGE);
        map[start..start + bytes]
            .par_chunks_mut(share)
            .for_each(|part| part.fill(1));
        map
    })
}

/// Starts a Markdown table.
pub fn header(names: &str) {
    println!("| {names} |\n|{}", "---|".repeat(names.split('|').count()));
}

/// `13, 37, 38`, or `20 … 35` for a long run.
pub fn listed(generators: &[u64]) -> String {
    match generators {
        [first, .., last]
            if generators.len() > 9 && last - first + 1 == generators.len() as u64 =>
        {
            format!("{first} … {last}")
        }
        _ => generators
            .iter()
            .map(u64::to_string)
            .collect::<Vec<_>>()
            .join(", "),
    }
}
