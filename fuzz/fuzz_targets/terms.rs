//! A command for a round with loads, periods, pins or a plan, with its files.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| kdiverse_fuzz::terms(data));
