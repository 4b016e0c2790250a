//! The number syntax, its refusals and its limits.

use pascal_input::{NumberError, parse_number};

#[test]
fn every_spelling_is_exact() {
    for (text, value) in [
        ("1000000", 1_000_000),
        ("1e6", 1_000_000),
        ("2.5E9", 2_500_000_000),
        ("1.8446744073709551615e+19", u64::MAX),
        ("9700e-2", 97),
        ("97.0", 97),
        (".5e1", 5),
        ("007", 7),
        ("10^12+39", 1_000_000_000_039),
        ("2**61-1", (1 << 61) - 1),
        ("2^64-1", u64::MAX),
        (" 2 ^ 64 − 59 ", u64::MAX - 58),
        ("2^4000/2^3990", 1024),
        ("(2^61+1)/3", 768_614_336_404_564_651),
        ("2^3^2", 512),
        ("-2^2+5", 1),
        ("10-3-2", 5),
        ("7×13", 91),
        ("1/3*6", 2),
        ("2^-1*4", 2),
        ("(-1)^(10^30+1)+1", 0),
        ("(-1)^10^30+0^10^30+0^0", 2),
        ("0xFF", 255),
        ("0x1e+1", 31),
        ("0b101", 5),
        ("1_000_000", 1_000_000),
        ("1,000,000", 1_000_000),
        ("+12", 12),
        ("-0", 0),
    ] {
        assert_eq!(parse_number(text), Ok(value), "{text}");
    }
}

#[test]
fn refusals_give_their_reason() {
    use NumberError::*;
    for (text, error) in [
        ("", Incomplete),
        ("2^", Incomplete),
        ("(2", Incomplete),
        ("1e", Incomplete),
        ("0x", Incomplete),
        ("2)", Unexpected(')')),
        ("1 000", Unexpected('0')),
        ("1.000.000", Unexpected('.')),
        ("NaN", Unexpected('N')),
        ("2,5", Grouping),
        ("2,3,5", Grouping),
        ("1000,000", Grouping),
        ("0,125", Grouping),
        ("1__0", Grouping),
        ("_1", Grouping),
        ("0-1e9", Negative),
        ("2.5", Fractional),
        ("1e-1", Fractional),
        ("7/2", Fractional),
        ("2^64", TooLarge),
        ("18446744073709551616", TooLarge),
        ("1/0", DivisionByZero),
        ("0^-1", DivisionByZero),
        ("4^0.5", FractionalExponent),
        ("9^9^9^9", StepTooLarge),
        ("1e99999999999999999999", StepTooLarge),
        ("1e-99999", StepTooLarge),
    ] {
        assert_eq!(parse_number(text), Err(error), "{text}");
    }
}

#[test]
fn limits_are_where_the_messages_say() {
    let brackets = |depth| format!("{}7{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(parse_number(&brackets(64)), Ok(7));
    assert_eq!(parse_number(&brackets(65)), Err(NumberError::TooDeep));
    assert_eq!(parse_number(&"-".repeat(900)), Err(NumberError::TooDeep));
    assert_eq!(parse_number(&"1^".repeat(400)), Err(NumberError::TooDeep));
    assert_eq!(parse_number(&"(".repeat(100_000)), Err(NumberError::TooLong));
    assert_eq!(parse_number(&"0".repeat(1000)), Ok(0));
    assert_eq!(parse_number(&"0".repeat(2001)), Err(NumberError::TooLong));
    assert_eq!(parse_number("2^4095*0"), Ok(0));
    assert_eq!(parse_number("2^5000*0"), Err(NumberError::StepTooLarge));
}

#[test]
fn factorials_and_primorials() {
    for (text, value) in [
        ("0!", 1),
        ("20!", 2_432_902_008_176_640_000),
        ("1#", 1),
        ("12#+1", 2311),
        ("2^3!", 64),
        ("3!^2", 36),
        ("(3!)!-(2+3)#", 690),
        ("500!/498!", 249_500),
    ] {
        assert_eq!(parse_number(text), Ok(value), "{text}");
    }
    for (text, error) in [
        ("21!", NumberError::TooLarge),
        ("7!!", NumberError::Unexpected('!')),
        ("7 # note", NumberError::Unexpected('#')),
        ("-3!", NumberError::Negative),
        ("(-3)!", NumberError::NotNatural),
        ("2.5#", NumberError::NotNatural),
        ("1e30!", NumberError::StepTooLarge),
        ("1e30#", NumberError::StepTooLarge),
    ] {
        assert_eq!(parse_number(text), Err(error), "{text}");
    }
}

#[test]
fn large_results_have_up_to_4096_bits() {
    let most = pascal_input::parse_large("2^4096-1").unwrap();
    assert_eq!((most.bits(), most.count_ones()), (4096, 4096));
    assert_eq!(pascal_input::parse_large(&most.to_string()), Ok(most));
    assert_eq!(pascal_input::parse_large("2^4096"), Err(NumberError::TooManyBits));
}
