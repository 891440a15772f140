//! A generated spec and input through every scanner, against brute force and the plain lexer.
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
    if dice.one_in(8) {
        compare::check_split(&dice.splitting_spec(), dice);
    } else {
        let (spec, input) = dice.any_case();
        compare::check_tokens(&spec, &[input]);
    }
});
