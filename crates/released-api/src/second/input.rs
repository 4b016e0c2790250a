use num_bigint::BigUint;
use pascal_input::Entry;
use pascal_input::NumberError;
use pascal_input::ReadError;

use crate::is;

fn match_entry(it: Entry) {
    match it {
        Entry::Large(a) => is::<Box<BigUint>>(a),
        _ => {}
    }
}

fn match_read_error(it: ReadError) {
    match it {
        ReadError::NoKeys => {}
        ReadError::TooDeep(a, b) => is::<(u64, usize)>((a, b)),
        ReadError::Summary(a, b) => is::<(&'static str, &'static str)>((a, b)),
        _ => {}
    }
}

fn read_read_options(it: pascal_input::ReadOptions) {
    let _: bool = it.large;
}

fn match_number_error(it: NumberError) {
    match it {
        NumberError::TooManyBits => {}
        NumberError::NotNatural => {}
        _ => {}
    }
}

const _: fn(&str) -> Result<BigUint, NumberError> = pascal_input::parse_large;
