//! Linear time, by counting the scanner's steps on long runs of each kind of character.

use std::io::Read;

use lexgen::__private::counted;
use lexgen::dynamic::Engine;

#[allow(dead_code)]
#[path = "../../tests/generated/generate.rs"]
mod generate;
#[allow(dead_code)]
#[path = "../../tests/generated/oracle.rs"]
mod oracle;
#[allow(dead_code)]
#[path = "../../tests/generated/spec.rs"]
mod spec;

#[test]
fn four_times_the_run_takes_four_times_the_steps_in_memory_and_in_a_stream() {
    const RUNS: [&str; 12] = [
        " ", "\n", "\t", "\u{A0}", "a", "b", "é", "0", "\"", "-", "<", "€",
    ];
    for dice in &mut (0..120).map(generate::Dice::seeded).collect::<Vec<_>>() {
        let (mut spec, text) = dice.any_case();
        spec.bytes = false;
        let engine = dice.pick(&[
            Engine::Tables,
            Engine::Tables,
            Engine::Portable,
            Engine::Derivatives,
        ]);
        let lexer = spec.builder(engine).build().unwrap();
        let (before, after): (String, _) =
            (text.chars().take(dice.below(4)).collect(), dice.text(2));
        for piece in RUNS
            .map(String::from)
            .into_iter()
            .chain([dice.text(3) + "a"])
        {
            let [short, long] = [600, 2400].map(|count| {
                let input = format!("{before}{}{after}", piece.repeat(count));
                // Steps that miss the cache are counted in characters, and the others in bytes.
                lexer.lexer(&input).for_each(drop);
                let (front, back) = input.as_bytes().split_at(input.len() * 2 / 3);
                [
                    counted(|| _ = lexer.lexer(&input).count()),
                    counted(|| _ = lexer.stream(front.chain(back)).count()),
                ]
            });
            for (short, long) in short.iter().zip(long) {
                let is_linear = long.steps >= 2400 && long.steps < 6 * short.steps;
                assert!(
                    is_linear,
                    "{short:?}, then {long:?} on {before:?} and {piece:?} for {spec:?}, {engine:?}"
                );
            }
        }
    }
}
