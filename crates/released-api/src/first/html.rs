use std::fmt::Debug;
use std::fmt::Display;

use pascal_html::{Error, page};

use crate::is;

fn match_error(it: Error) {
    match it {
        Error::Read(a) => is::<pascal_report::ReadError>(a),
        Error::NoPage(a) => is::<String>(a),
        _ => {}
    }
}
implements!(Error: From<pascal_report::ReadError>, Send, Sync, std::error::Error, Debug, Display);

const _: fn(&pascal_report::Json, &str) -> Result<String, Error> = page;
