//! JSON with objects in it: a document, or one on each line. An array of numbers is just a list.
//!
//! A value's key is the nearest name above it, and keys are chosen as a table's columns are. Values
//! are held until the first document ends, or until there are enough of them to choose by.

mod token;

use super::entry::{Cause, excerpt};
use super::findings::Findings;
use super::line::prose::is_summary_name;
use super::lines::{Line, MAX_LINE_BYTES};
use super::table::{describe, find_name};
use super::value::{Notation, is_numeric};
use super::{Columns, ReadError, ReadOptions};
use token::Token;

const MAX_HELD_VALUES: usize = 4096;
/// With the bound on a key's length, these bound memory.
const MAX_DEPTH: usize = 128;
const MAX_OTHER_KEYS: usize = 256;
const MAX_KEY_BYTES: usize = 256;

#[derive(Default)]
pub(super) struct Json {
    columns: Columns,
    notation: Notation,
    /// The brackets that are open, and the line of the outermost.
    open: Vec<Bracket>,
    opened_on: u64,
    /// Keys, each with its value as a line.
    held: Vec<(String, Line)>,
    held_bytes: usize,
    choice: Option<Choice>,
}

struct Bracket {
    is_object: bool,
    /// The key of the next value.
    key: String,
}

enum Choice {
    All,
    /// The user or our own format names the key, so the others are known to be no data.
    Known(String),
    /// The only key that seemed to be data, and the others that the user has been told of.
    Only(String, Vec<String>),
}

/// Whether `text`, the start of a file, opens an object. `None` if it is too short to tell.
pub(super) fn opens_object(text: &str) -> Option<bool> {
    let rest = text.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '[' | '{'));
    let is_in_braces = text[..text.len() - rest.len()].trim_end().ends_with('{');
    let has_key =
        token::string(rest).is_some_and(|(_, len)| rest[len..].trim_start().starts_with(':'));
    (!rest.is_empty()).then_some(is_in_braces && has_key)
}

impl Json {
    pub(super) fn new(options: &ReadOptions) -> Self {
        let notation = Notation::new(options.thousands);
        Self { columns: options.columns.clone(), notation, ..Self::default() }
    }

    pub(super) fn is_in_brackets(&self) -> bool {
        !self.open.is_empty()
    }

    /// Reads `line` from byte `start`. If the batch fills first, returns where to go on.
    pub(super) fn read(
        &mut self,
        line: &Line,
        start: usize,
        findings: &mut Findings,
    ) -> Result<Option<usize>, ReadError> {
        let mut rest = &line.text[start..];
        while let Some(token) = token::next(&mut rest) {
            match token {
                Token::Open { is_object } => self.open(line, is_object)?,
                Token::Close if self.open.is_empty() => {
                    findings.problem(line, &line.text, Cause::Unopened);
                }
                Token::Close => {
                    self.open.pop();
                    self.end_value();
                }
                Token::Key(key) => match self.open.last_mut() {
                    Some(bracket) => {
                        key[..key.floor_char_boundary(MAX_KEY_BYTES)].clone_into(&mut bracket.key);
                    }
                    None => findings.problem(line, key, Cause::Words),
                },
                Token::Value(text) => {
                    let key = self.open.last().map_or(String::new(), |bracket| bracket.key.clone());
                    self.value(line, &key, text, findings);
                    self.end_value();
                }
            }
            let is_full = self.held.len() == MAX_HELD_VALUES || self.held_bytes > MAX_LINE_BYTES;
            // A document with no number in it says nothing of those after it.
            let holds_number = || self.held.iter().any(|(_, value)| is_numeric(&value.text));
            if self.choice.is_none() && (is_full || (self.open.is_empty() && holds_number())) {
                self.release(findings)?;
            }
            if findings.room() == 0 {
                return Ok(Some(line.text.len() - rest.len()));
            }
        }
        Ok(None)
    }

    pub(super) fn finish(&mut self, findings: &mut Findings) -> Result<(), ReadError> {
        if self.choice.is_none() && !self.held.is_empty() {
            self.release(findings)?;
        }
        if self.is_in_brackets() {
            findings.problem(&Line::empty(self.opened_on), "{", Cause::Unclosed);
        }
        Ok(())
    }

    fn open(&mut self, line: &Line, is_object: bool) -> Result<(), ReadError> {
        let key = match self.open.last() {
            Some(_) if self.open.len() == MAX_DEPTH => {
                return Err(ReadError::TooDeep(line.number, MAX_DEPTH));
            }
            Some(outer) => outer.key.clone(),
            None => {
                self.opened_on = line.number;
                String::new()
            }
        };
        self.open.push(Bracket { is_object, key });
        Ok(())
    }

    /// In an object a key names one value, so the `003` of `{"n": 1,003}` has none.
    fn end_value(&mut self) {
        if let Some(bracket) = self.open.last_mut().filter(|bracket| bracket.is_object) {
            bracket.key.clear();
        }
    }

    /// Reads a value if its key is chosen, or holds it if no choice has been made.
    fn value(&mut self, line: &Line, key: &str, text: &str, findings: &mut Findings) {
        let Some(choice) = &mut self.choice else {
            self.held_bytes += text.len();
            let line = Line { text: text.to_owned(), ..Line::empty(line.number) };
            return self.held.push((key.to_owned(), line));
        };
        match choice {
            Choice::Known(chosen) | Choice::Only(chosen, _) if key.eq_ignore_ascii_case(chosen) => {
                findings.read(line, text, self.notation);
            }
            Choice::Known(_) if !key.is_empty() => {}
            _ if !is_numeric(text) => {}
            Choice::All => _ = findings.read(line, text, self.notation),
            Choice::Only(_, told) if told.iter().any(|other| other == key) => {}
            Choice::Only(_, told) if !key.is_empty() => {
                if is_summary_name(key) {
                    findings.note_at(line, &format!("skipping the key {}", excerpt(key)));
                } else {
                    findings.problem(line, key, Cause::OtherKey);
                }
                if told.len() < MAX_OTHER_KEYS {
                    told.push(key.to_owned());
                }
            }
            Choice::Known(_) | Choice::Only(..) => findings.problem(line, text, Cause::NoKey),
        }
    }

    /// Chooses by the values that were held, and reads them.
    fn release(&mut self, findings: &mut Findings) -> Result<(), ReadError> {
        self.choice = Some(self.choose(findings)?);
        for (key, line) in std::mem::take(&mut self.held) {
            self.value(&line, &key, &line.text, findings);
        }
        Ok(())
    }

    fn choose(&self, findings: &mut Findings) -> Result<Choice, ReadError> {
        let mut keys: Vec<&str> = Vec::new();
        for (key, value) in &self.held {
            if !keys.contains(&key.as_str()) && is_numeric(&value.text) {
                keys.push(key);
            }
        }
        let found = describe(0..keys.len(), &keys);
        let chosen = match &self.columns {
            Columns::All => return Ok(Choice::All),
            // The key may be still to come, in a long document.
            Columns::Named(name) if self.is_in_brackets() && find_name(&keys, name).is_empty() => {
                findings.note(format!("no key {} so far, among {found}", excerpt(name)));
                Ok(name.as_str())
            }
            Columns::Named(name) => match find_name(&keys, name)[..] {
                [at] => Ok(keys[at]),
                _ => Err(excerpt(name)),
            },
            Columns::Numbered(at) => keys.get(at.wrapping_sub(1)).copied().ok_or(at.to_string()),
            _ => return self.detect(&keys, findings),
        };
        let missing = |wanted| ReadError::NoSuchColumn { wanted, found };
        chosen.map(|key| Choice::Known(key.to_owned())).map_err(missing)
    }

    fn detect(&self, keys: &[&str], findings: &mut Findings) -> Result<Choice, ReadError> {
        if let Some(key) = self.own_key(keys) {
            findings.note(format!("reading the key {}", excerpt(key)));
            return Ok(Choice::Known(key.to_owned()));
        }
        let data: Vec<_> =
            keys.iter().filter(|key| keys.len() == 1 || !is_summary_name(key)).collect();
        match data[..] {
            [key] => {
                findings.note(format!("reading the key {}", excerpt(key)));
                Ok(Choice::Only((*key).to_owned(), Vec::new()))
            }
            _ if keys.is_empty() => Err(ReadError::NoKeys),
            _ => Err(ReadError::SeveralColumns(describe(0..keys.len(), keys))),
        }
    }

    /// The key of the numbers that were tested, in a record or a document of `pascal-tiling`.
    fn own_key(&self, keys: &[&str]) -> Option<&'static str> {
        let value = |key| self.held.iter().find(|held| held.0 == key).map(|(_, value)| &value.text);
        match value("schema").and_then(|schema| schema.strip_prefix("pascal-tiling/")) {
            Some(command) if command.starts_with("compare/") => Some("examples"),
            Some(_) => Some("n"),
            None => (value("verdict").is_some() && keys.contains(&"n")).then_some("n"),
        }
    }
}
