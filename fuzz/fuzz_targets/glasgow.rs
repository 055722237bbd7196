//! Glasgow text.
#![no_main]

use kdiverse_io::MarketFormat;

libfuzzer_sys::fuzz_target!(|data: &[u8]| kdiverse_fuzz::market(data, Some(MarketFormat::Glasgow)));
