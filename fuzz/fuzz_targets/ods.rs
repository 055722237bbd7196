//! The XML of an OpenDocument spreadsheet.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| kdiverse_fuzz::ods(data));
