//! What the derive says about each mistake. `TRYBUILD=overwrite` renews the expected messages.

#[test]
fn mistakes_are_reported_and_near_misses_are_not() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/ui/fail/*.rs");
    cases.pass("tests/ui/pass/*.rs");
}
