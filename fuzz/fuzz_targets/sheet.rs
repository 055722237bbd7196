//! The XML of a workbook's sheet.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| kdiverse_fuzz::sheet(data));
