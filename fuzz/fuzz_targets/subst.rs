#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| chainl_fuzz::subst::check(data));
