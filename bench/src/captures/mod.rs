//! Groups into typed fields, beside logos with the regex crate.

mod calls;
mod log;

use std::hint::black_box;

use crate::measure::{heap, race};

/// Gets the fields of each token.
type Take<'a, Fields> = &'a mut dyn FnMut(Fields);

pub fn run() {
    log::run();
    println!();
    calls::run();
}

/// Checks that all `ways` find the same `count` tokens, and prints their speeds on `len` bytes.
fn compare<Fields: PartialEq>(
    title: &str,
    (len, count): (usize, usize),
    ways: &[(&str, impl Fn(Take<'_, Fields>))],
) {
    let mut found: Vec<Vec<Fields>> = ways.iter().map(|_| Vec::new()).collect();
    ways.iter()
        .zip(&mut found)
        .for_each(|((_, way), all)| way(&mut |fields| all.push(fields)));
    assert!(
        found
            .iter()
            .all(|fields| *fields == found[0] && fields.len() == count),
        "the fields differ"
    );
    let runs: Vec<_> = ways
        .iter()
        .map(|(_, way)| move || way(&mut |fields| _ = black_box(fields)))
        .collect();
    let times = race(
        31,
        &runs.iter().map(|run| run as &dyn Fn()).collect::<Vec<_>>(),
    );
    println!("| {title} | MB/s | ratio | allocations |\n|---|--:|--:|--:|");
    for (((name, _), time), run) in ways.iter().zip(&times).zip(&runs) {
        println!(
            "| {name} | {:.0} | {:.2} | {} |",
            len as f64 / 1e6 / time,
            times[0] / time,
            heap(run).0
        );
    }
}
