//! Any bytes as a graph: gzip, encodings and the choice of format.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| kdiverse_fuzz::graph(data, None));
