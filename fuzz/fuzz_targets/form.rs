#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| _ = nerode::fuzzing::exponent_form(text));
