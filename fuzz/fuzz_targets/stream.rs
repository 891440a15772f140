//! A stream with arbitrary cuts against the iterator.
#![no_main]
#![allow(dead_code)]

#[path = "../../tests/generated/compare.rs"]
mod compare;
#[path = "../../tests/generated/generate.rs"]
mod generate;
#[path = "../../tests/generated/oracle.rs"]
mod oracle;
#[path = "../../tests/generated/spec.rs"]
mod spec;

libfuzzer_sys::fuzz_target!(|script: &[u8]| {
    let dice = &mut generate::Dice::scripted(script);
    let (spec, input) = dice.any_case();
    compare::check_stream(&spec, &input, dice);
});
