//! Notes about numbers on the command line that may have been meant otherwise, such as `2,325`.
//!
//! They are found in the parsed line as a whole, so a new flag gets them without asking.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Command};
use pascal_tiling::input::{Columns, argument_note};

use crate::output::note;

/// Prints the notes for `matches`, which `definition` has parsed.
pub(crate) fn tell(definition: &Command, matches: &ArgMatches) {
    let Some((name, matches)) = matches.subcommand() else { return };
    let arguments = definition.find_subcommand(name).into_iter().flat_map(Command::get_arguments);
    let mut last_positional = None;
    for argument in arguments.filter(|argument| !is_text(argument, matches)) {
        let flag = argument.get_long().map_or(String::new(), |long| format!("--{long} "));
        let is_repeatable = !flag.is_empty() && matches!(argument.get_action(), ArgAction::Append);
        for text in numbers(argument, matches) {
            let before = if flag.is_empty() { last_positional.replace(text) } else { None };
            let Some(doubt) = argument_note(before, text) else { continue };
            if is_repeatable && text.contains(',') {
                note(format_args!("note: reading {flag}{doubt}, so give {flag}once for each"));
            } else {
                note(format_args!("note: reading {flag}{doubt}"));
            }
        }
    }
}

/// Whether the argument is a name, or words that are read later, however much it looks like a number.
fn is_text(argument: &Arg, matches: &ArgMatches) -> bool {
    let id = argument.get_id().as_str();
    // Each of these succeeds for an argument of that type, and for one that was not given.
    matches.try_get_one::<String>(id).is_ok()
        || matches.try_get_one::<OsString>(id).is_ok()
        || matches.try_get_one::<PathBuf>(id).is_ok()
        || matches.try_get_one::<Columns>(id).is_ok()
}

/// The values as they were typed. One that is named like `K/COUNT` is two numbers, not a fraction.
fn numbers<'a>(argument: &Arg, matches: &'a ArgMatches) -> impl Iterator<Item = &'a str> {
    let is_pair = argument.get_value_names().is_some_and(|names| names[0].contains('/'));
    let values = matches.get_raw(argument.get_id().as_str()).into_iter().flatten();
    let texts = values.filter_map(|value| value.to_str());
    texts.flat_map(move |text| text.splitn(if is_pair { 2 } else { 1 }, '/'))
}
