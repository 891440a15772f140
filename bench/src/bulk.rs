//! Whole files into arrays, on one thread and on two.

use std::sync::Mutex;

use generate::{GRAMMARS, VARIANTS, grammar_of};
use harness::{Bulk, Way};
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::corpus::{File, files_of};
use crate::measure::{geometric_mean, heap, race};
use crate::speed::BULK;

const ROUNDS: usize = 41;

pub fn run() {
    println!(
        "| file | bytes per token | logos, MB/s | a loop | **`TokenBuffer`** | allocations | `par_lex` | `par_fold` |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    let pool = |threads| {
        ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .expect("threads can start")
    };
    let pools = [pool(1), pool(2)];
    for (group, specs) in [("all files", GRAMMARS.as_slice()), ("variants", &VARIANTS)] {
        let mut rows = Vec::new();
        for spec in specs {
            for file in files_of(grammar_of(spec)) {
                rows.push(measure(spec, &file, &pools));
            }
        }
        let [looped, buffer, par_lex, par_fold] =
            [0, 1, 2, 3].map(|column| geometric_mean(rows.iter().filter_map(|row| row[column])));
        println!(
            "| **mean of {group}** | | | {looped:.2} | {buffer:.2} | | {par_lex:.2} | {par_fold:.2} |"
        );
    }
}

/// Prints a row, and gives its ratios: two against logos, and two against one thread.
fn measure(spec: &str, file: &File, pools: &[ThreadPool; 2]) -> [Option<f64>; 4] {
    let text = file.text();
    let filler = |all: &[Bulk], way| {
        let found = all.iter().find(|bulk| bulk.spec == spec);
        (found.expect("the peers are built; use bench/run").filler)(text, way)
    };
    let token_count = filler(peers::BULK, Way::Loop)();
    let fillers = [
        filler(peers::BULK, Way::Loop),
        filler(BULK, Way::Loop),
        filler(BULK, Way::Buffer),
        filler(BULK, Way::ParallelBuffer),
        filler(BULK, Way::ParallelFold),
    ]
    .map(Mutex::new);
    let fill = |index: usize| {
        assert_eq!(
            fillers[index].lock().expect("none has panicked")(),
            token_count
        )
    };
    let fill_on = |pool: usize, index: usize| pools[pool].install(|| fill(index));

    let times = race(ROUNDS, &[&|| fill(0), &|| fill(1), &|| fill(2)]);
    let mut ratios = [
        Some(times[0] / times[1]),
        Some(times[0] / times[2]),
        None,
        None,
    ];
    // An enum with extras has no threaded forms.
    if !spec.ends_with("+callbacks") {
        let times = race(
            ROUNDS,
            &[
                &|| fill_on(0, 2),
                &|| fill_on(1, 3),
                &|| fill_on(0, 4),
                &|| fill_on(1, 4),
            ],
        );
        ratios[2] = Some(times[0] / times[1]);
        ratios[3] = Some(times[2] / times[3]);
    }
    let [looped, buffer, par_lex, par_fold] =
        ratios.map(|ratio| ratio.map_or(String::new(), |ratio| format!("{ratio:.2}")));
    println!(
        "| {}{} | {:.1} | {:.0} | {looped} | {buffer} | {} | {par_lex} | {par_fold} |",
        file.name,
        &spec[file.grammar().len()..],
        text.len() as f64 / token_count as f64,
        text.len() as f64 / 1e6 / times[0],
        heap(|| fill(2)).0,
    );
    ratios
}
