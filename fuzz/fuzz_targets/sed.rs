#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| chainl_tests::fuzz::sed::check(data));
