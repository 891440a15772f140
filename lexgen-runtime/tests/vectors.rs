//! The walk on this processor's vectors against brute force. It is small enough to run under emulation.

#[allow(dead_code)]
#[path = "../../tests/generated/compare.rs"]
mod compare;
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
fn languages_agree_with_brute_force() {
    for seed in 0..40 {
        let dice = &mut generate::Dice::seeded(seed);
        let (spec, words) = dice.language();
        compare::check_tokens(&spec, &[dice.prose(&words, 60), dice.prose(&words, 90)]);
    }
}
