//! Any text is a number or a refusal, and arithmetic on a number agrees with `u64`'s.
#![no_main]

use pascal_input::{NumberError, parse_number};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(value) = parse_number(text) else { return };
    match parse_number(&format!("({text})*3/3+1")) {
        // The longer text may pass a limit that the original kept.
        Err(NumberError::TooLong | NumberError::TooDeep) => {}
        next => assert_eq!(next, value.checked_add(1).ok_or(NumberError::TooLarge)),
    }
});
