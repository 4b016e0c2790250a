//! The user's options for sbatch: which are refused, and which job gets the others.
//!
//! sbatch reads `--exclu` as `--exclusive` and `-vQ` as `-v -Q`, so this module does too.

use anyhow::{Result, bail, ensure};

/// The options that would undo the plan, or submit nothing.
const RESERVED: &str = "array wrap wait test-only help usage version";

/// The options that say what a shard needs or where it writes. The merge is one small process.
const FOR_SHARDS: &str = "bb bbf begin contiguous core-spec cores-per-socket cpu-freq cpus-per-gpu \
    cpus-per-task distribution error exclusive extra-node-info gpu-bind gpu-freq gpus gpus-per-node \
    gpus-per-socket gpus-per-task gres gres-flags hint hold licenses mem mem-bind mem-per-cpu \
    mem-per-gpu mincpus network nodefile nodelist nodes ntasks ntasks-per-core ntasks-per-gpu \
    ntasks-per-node ntasks-per-socket output reboot signal sockets-per-node spread-job switches \
    thread-spec threads-per-core tmp tres-bind tres-per-task";

/// The other options that we look for.
const WATCHED: &str = "quiet dependency clusters";

/// The short forms of all these.
const LETTERS: &str = "a:array B:extra-node-info b:begin c:cpus-per-task d:dependency e:error \
    F:nodefile G:gpus H:hold h:help L:licenses M:clusters m:distribution N:nodes n:ntasks o:output \
    Q:quiet S:core-spec V:version W:wait w:nodelist";

/// The short options that others may follow in one word.
const LETTERS_WITHOUT_VALUE: &str = "HhOQsVvW";

/// One option, with its value.
#[derive(Clone)]
struct Setting {
    word: String,
    /// Its long name, if it is in one of the lists above; otherwise empty.
    name: &'static str,
    value: String,
}

/// What one `--sbatch` holds: one option, or a bundle of short ones.
#[derive(Clone)]
pub(super) struct Word(Vec<Setting>);

impl Word {
    pub(super) fn parse(text: &str) -> Result<Self> {
        let (name, value) = text.split_once('=').unwrap_or((text, ""));
        // sbatch would take a bare value for the name of the script.
        let is_whole = name.starts_with('-') && !name.contains(' ') && !["-", "--"].contains(&name);
        ensure!(is_whole, "give an option and its value as one word: --sbatch=--time=12:00:00");
        let mut settings = match name.strip_prefix("--") {
            Some(name) => {
                vec![Setting { word: text.into(), name: long_name(name), value: value.into() }]
            }
            None => unbundle(&text[1..]),
        };
        if let Some(Setting { name, .. }) = settings.iter().find(|each| each.is_in(RESERVED)) {
            let hint = if *name == "array" { "; --throttle sets its %N" } else { "" };
            bail!("pascal-tiling decides sbatch's --{name} itself{hint}");
        }
        // It would hide the job's id. What sbatch prints is never shown anyway.
        settings.retain(|setting| setting.name != "quiet");
        Ok(Self(settings))
    }
}

/// The option that `typed` names or abbreviates. The shortest fit is the exact one, if any is.
fn long_name(typed: &str) -> &'static str {
    let known = [RESERVED, FOR_SHARDS, WATCHED].into_iter().flat_map(str::split_whitespace);
    known.filter(|name| name.starts_with(typed)).min_by_key(|name| name.len()).unwrap_or_default()
}

fn unbundle(letters: &str) -> Vec<Setting> {
    let mut settings = Vec::new();
    for (place, letter) in letters.char_indices() {
        let long = |pair: &'static str| pair.strip_prefix(letter)?.strip_prefix(':');
        let name = LETTERS.split_whitespace().find_map(long).unwrap_or_default();
        let takes_the_rest = !LETTERS_WITHOUT_VALUE.contains(letter);
        let value = if takes_the_rest { &letters[place + letter.len_utf8()..] } else { "" };
        settings.push(Setting { word: format!("-{letter}{value}"), name, value: value.into() });
        if takes_the_rest {
            break;
        }
    }
    settings
}

impl Setting {
    fn is_in(&self, names: &str) -> bool {
        names.split_whitespace().any(|name| name == self.name)
    }
}

/// The user's options for one job, in order.
pub(super) struct Options {
    settings: Vec<Setting>,
    /// Whether the environment's settings for the shards are to be kept from the job as well.
    is_lean: bool,
}

impl Options {
    pub(super) fn new(words: &[Word]) -> Self {
        Self { settings: words.iter().flat_map(|word| word.0.clone()).collect(), is_lean: false }
    }

    /// Without what only a shard needs. The rest stays, even if we do not know it, since a site may
    /// insist on an account, a partition or an option of its own.
    pub(super) fn lean(mut self) -> Self {
        self.settings.retain(|setting| !setting.is_in(FOR_SHARDS));
        Self { is_lean: true, ..self }
    }

    pub(super) fn words(&self) -> impl Iterator<Item = String> {
        self.settings.iter().map(|setting| setting.word.clone())
    }

    /// The value of a watched option. Of two, sbatch takes the later.
    pub(super) fn value(&self, name: &str) -> Option<&str> {
        self.settings.iter().rfind(|setting| setting.name == name).map(|setting| &*setting.value)
    }

    /// Whether sbatch must not see the environment variable of this name.
    pub(super) fn hides(&self, variable: &str) -> bool {
        let option = match variable {
            "SBATCH_ARRAY_INX" => "array".into(),
            "SBATCH_MEM_PER_NODE" => "mem".into(),
            "SBATCH_REQ_SWITCH" | "SBATCH_WAIT4SWITCH" => "switches".into(),
            "SLURM_HINT" => "hint".into(),
            _ => variable
                .strip_prefix("SBATCH_")
                .unwrap_or_default()
                .to_lowercase()
                .replace('_', "-"),
        };
        let is_in = |names: &str| names.split_whitespace().any(|name| name == option);
        is_in(RESERVED) || option == "quiet" || self.is_lean && is_in(FOR_SHARDS)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn options(line: &str) -> Options {
        Options::new(&line.split(' ').map(|word| Word::parse(word).unwrap()).collect::<Vec<_>>())
    }

    #[test]
    fn an_option_is_known_in_every_spelling() {
        let quiet = options("--quiet --qui -Q -vQ -QpQ --qos=Q");
        assert_eq!(quiet.words().collect::<Vec<_>>(), ["-v", "-pQ", "--qos=Q"]);
        let merge =
            options("--exclus --exclude=a --mem=9G -HG2 -Aa --time=5 --gres=gpu --site=1").lean();
        assert_eq!(
            merge.words().collect::<Vec<_>>(),
            ["--exclude=a", "-Aa", "--time=5", "--site=1"]
        );
        assert_eq!(options("-dafter:1 --dep=after:2").value("dependency"), Some("after:2"));
        for word in
            ["-a1-9", "--arr=1", "-vW", "--wait", "--wra=x", "--test", "-h", "-V", "--", "-"]
        {
            assert!(Word::parse(word).is_err(), "{word}");
        }
        assert!(Word::parse("--wait-all-nodes=1").is_ok() && Word::parse("-é").is_ok());
    }

    #[test]
    fn the_environment_is_sorted_as_the_options_are() {
        for (variable, from_shards, from_merge) in [
            ("SBATCH_WAIT", true, true),
            ("SBATCH_ARRAY_INX", true, true),
            ("SBATCH_GPUS_PER_NODE", false, true),
            ("SBATCH_MEM_PER_NODE", false, true),
            ("SBATCH_ACCOUNT", false, false),
            ("SBATCH_WAIT_ALL_NODES", false, false),
            ("PATH", false, false),
        ] {
            let hidden =
                (Options::new(&[]).hides(variable), Options::new(&[]).lean().hides(variable));
            assert_eq!(hidden, (from_shards, from_merge), "{variable}");
        }
    }
}
