#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    nerode::fuzzing::stored_file(text);
});
