//! Plans, tables of amounts, gaps and margins.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| kdiverse_fuzz::members(data));
