#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| chainl_tests::fuzz::embedded::check(data));
