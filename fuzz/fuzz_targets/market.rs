//! JSON, YAML and tables as a market.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| kdiverse_fuzz::market(data, None));
