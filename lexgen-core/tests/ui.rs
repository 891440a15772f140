//! What the derive says about each thing that needs a heap. `TRYBUILD=overwrite` renews the messages.

#[test]
fn what_needs_a_heap_is_an_error_that_names_the_fix() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
