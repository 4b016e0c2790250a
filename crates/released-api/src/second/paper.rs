use pascal_paper::Error;

use crate::is;

fn match_error(it: Error) {
    match it {
        Error::TooManyBits(a) => is::<u64>(a),
        Error::OutsideWideMatrix { n, i, j } => is::<(u128, u128, u128)>((n, i, j)),
        Error::TooMuchWideWork { prime, exponent, factors } => {
            is::<(u128, u32, u128)>((prime, exponent, factors))
        }
        Error::OutOfMemory(a) => is::<u64>(a),
        _ => {}
    }
}
