//! The documents of `matrix` and `simplex`, read back. Each is mostly one long list.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::matrix::Integer;
use crate::{Json, ReadError, Run};

/// A document of `matrix` or `simplex`. Its fields have been checked, and it is kept as its
/// text, which is far smaller than its numbers would be. It serialises to JSON as that text.
#[derive(Debug, Clone, Serialize)]
#[serde(transparent)]
pub struct Listing(Box<RawValue>);

impl Listing {
    /// The JSON.
    pub fn text(&self) -> &str {
        self.0.get()
    }

    /// `None` for a document of another kind.
    pub(crate) fn read(json: &Json) -> Result<Option<Self>, ReadError> {
        match json.command() {
            "matrix" => Self::checked::<shape::Matrix>(json, "matrix"),
            "simplex" => Self::checked::<shape::Simplex>(json, "simplex"),
            _ => Ok(None),
        }
    }

    fn checked<R: DeserializeOwned>(
        json: &Json,
        command: &'static str,
    ) -> Result<Option<Self>, ReadError> {
        let text = json.text_of(command)?;
        crate::json::parse::<shape::Document<R>>(text)?;
        Ok(Some(Self(serde_json::from_str(text)?)))
    }
}

impl PartialEq for Listing {
    fn eq(&self, other: &Self) -> bool {
        self.text() == other.text()
    }
}

/// The fields that every release has written. A list's items have no size, so checking it takes no memory.
#[expect(dead_code, reason = "they are parsed, to see that they are there")]
mod shape {
    use super::{Deserialize, Integer, Run};

    #[derive(Deserialize)]
    pub(super) struct Document<R> {
        n: u64,
        results: R,
        run: Run,
    }

    #[derive(Deserialize)]
    pub(super) struct Matrix {
        rows: Vec<Vec<Whole>>,
    }

    #[derive(Deserialize)]
    pub(super) struct Simplex {
        cells: Vec<Cell>,
    }

    #[derive(Deserialize)]
    struct Cell {
        k: Dropped<Vec<u32>>,
        value: Whole,
    }

    type Whole = Dropped<Integer>;

    /// A `T` that is parsed and forgotten.
    struct Dropped<T>(std::marker::PhantomData<T>);

    impl<'de, T: Deserialize<'de>> Deserialize<'de> for Dropped<T> {
        fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            T::deserialize(deserializer).map(|_| Self(std::marker::PhantomData))
        }
    }
}
