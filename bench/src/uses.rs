//! The ways in which parsers use a lexer, each beside logos. Their code is in `uses/`.

use std::hint::black_box;

use crate::corpus::file_named;
use crate::measure::{geometric_mean, heap, race};

const ROUNDS: usize = if cfg!(debug_assertions) { 2 } else { 25 };

pub fn run() {
    println!(
        "| way of use | file | logos, MB/s | **lexgen** | allocations |\n|---|---|--:|--:|--:|"
    );
    let on_logos = uses_logos::PORTED
        .iter()
        .map(|way| &way.2)
        .chain(uses_logos::DECLARED);
    let mut ratios = Vec::new();
    for (&(name, file, ours), &logos) in uses_lexgen::PORTED
        .iter()
        .chain(uses_lexgen::DECLARED)
        .zip(on_logos)
    {
        let file = file_named(file);
        let text = file.text();
        assert_eq!(ours(text), logos(text), "the checksums differ for {name}");
        let [logos, ours] = [logos, ours].map(|way| move || _ = black_box(way(black_box(text))));
        let times = race(ROUNDS, &[&logos, &ours]);
        let speed = text.len() as f64 / 1e6 / times[0];
        let ratio = times[0] / times[1];
        println!(
            "| {name} | {} | {speed:.0} | {ratio:.2} | {} |",
            file.name,
            heap(ours).0
        );
        ratios.push(ratio);
    }
    println!("| **mean** | | | {:.2} | |", geometric_mean(ratios));
    println!(
        "\nA `Lexer` takes {} bytes.",
        size_of::<lexgen::Lexer<crate::languages::c::C>>()
    );
}
