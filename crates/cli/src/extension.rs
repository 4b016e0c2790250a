//! What a file's extension promises, so that a file is not given another form without a word.

use std::path::Path;

/// The way to a command's text, which `--out` does not write.
pub(crate) const REDIRECT: &str = "for the text, redirect stdout";

/// A form of file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Text,
    Csv,
    Json,
    JsonLines,
    Latex,
    Html,
    Png,
    Svg,
    /// One that people know, and that no command writes.
    Foreign,
}

impl Form {
    fn of(extension: &str) -> Option<Self> {
        Some(match extension.to_ascii_lowercase().as_str() {
            "txt" | "text" => Self::Text,
            "csv" => Self::Csv,
            "json" => Self::Json,
            "jsonl" | "ndjson" => Self::JsonLines,
            "tex" | "latex" => Self::Latex,
            "html" | "htm" => Self::Html,
            "png" => Self::Png,
            "svg" => Self::Svg,
            "tsv" | "xls" | "xlsx" | "ods" | "parquet" | "npy" | "pdf" | "jpg" | "jpeg" | "gif"
            | "md" | "xml" | "yaml" | "yml" | "toml" | "gz" | "zst" | "xz" | "zip" => Self::Foreign,
            _ => return None,
        })
    }

    fn name(self) -> &'static str {
        match self {
            Self::Text => "plain text",
            Self::Csv => "CSV",
            Self::Json => "a JSON document",
            Self::JsonLines => "lines of JSON",
            Self::Latex => "LaTeX",
            Self::Html => "HTML",
            Self::Png => "a PNG",
            Self::Svg => "an SVG",
            Self::Foreign => "another form",
        }
    }
}

/// What to tell the user, if the extension of `path` names another form than the one `written`.
pub(crate) fn mismatch(path: &Path, written: Form, other_forms: &[(Form, &str)]) -> Option<String> {
    let extension = path.extension()?.to_str()?;
    let named = Form::of(extension)?;
    // Many people call a file of JSON lines .json.
    if named == written || (named, written) == (Form::Json, Form::JsonLines) {
        return None;
    }
    let way = other_forms.iter().find(|(form, _)| *form == named).map(|&(_, way)| way.to_owned());
    let way = way.unwrap_or_else(|| format!("this command writes no .{extension}"));
    Some(format!("{} gets {}, despite its name; {way}", path.display(), written.name()))
}
