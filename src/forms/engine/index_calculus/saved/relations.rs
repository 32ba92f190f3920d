//! Files of relations. Nothing in them is trusted: each relation is multiplied out as it is read.

use std::fmt::Write as _;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};

use rug::{Complete, Integer};

use super::{Folder, refusal, unread, unwritten};
use crate::arith::machine::is_prime;
use crate::control::{Control, Undecided};
use crate::files::{display_name, printable};
use crate::forms::engine::index_calculus::base::factor_base::FactorBase;
use crate::forms::engine::index_calculus::relations::relation::{Harvest, Relation};
use crate::work::Shard;

const VERSION: u32 = 1;
const TITLE: &str = "pellucid relations";
const PREFIX: &str = "relations-";
/// No true line comes near this.
const LINE_BYTES: u64 = 1 << 15;

pub fn is_named_as_one(path: &Path) -> bool {
    name(path).starts_with(PREFIX)
}

fn name(path: &Path) -> &str {
    path.file_name().and_then(|name| name.to_str()).unwrap_or_default()
}

/// The part of a file's name that tells whose it is.
fn share(shard: Option<Shard>) -> String {
    shard.map_or("-all-".to_owned(), |Shard { index, count }| format!("-{index}of{count}-"))
}

/// The next line. `None` at the end, or where the file was torn.
fn line(source: &mut BufReader<File>) -> io::Result<Option<String>> {
    let mut bytes = Vec::new();
    let length = source.take(LINE_BYTES).read_until(b'\n', &mut bytes)? as u64;
    Ok((bytes.ends_with(b"\n") || length == LINE_BYTES).then(|| String::from_utf8_lossy(&bytes).trim().to_owned()))
}

/// Opens a file at its first relation. `None` if it was torn before that.
pub fn past_the_header(path: &Path, folder: &Folder, control: &Control) -> Result<Option<BufReader<File>>, Undecided> {
    let mut source = BufReader::new(File::open(path).map_err(|cause| unread(path, cause, control))?);
    let mut next = || line(&mut source).map_err(|cause| unread(path, cause, control));
    let Some((title, subject)) = next()?.zip(next()?) else { return Ok(None) };
    let version = title.trim_start_matches('\u{feff}').strip_prefix(TITLE).and_then(|rest| rest.trim().parse().ok());
    let reason = match (version, subject.strip_prefix("discriminant ")) {
        (Some(VERSION), Some(theirs)) if theirs == folder.discriminant => return Ok(Some(source)),
        (Some(VERSION), Some(theirs)) => format!(
            "holds relations of the discriminant {}, and this question's is {}\nhint: name another folder, or move this file out if it is a stray",
            printable(theirs),
            folder.discriminant
        ),
        (Some(newer), _) if newer > VERSION => format!("has format {newer}, and needs a later release"),
        _ => "does not begin as a file of relations does\nhint: move it out of the folder".to_owned(),
    };
    Err(refusal(format!("{} {reason}", display_name(path)), control))
}

/// The saved families in the order of their files. A shard reads only its own.
pub struct Reader<'a> {
    folder: &'a Folder,
    files: std::slice::Iter<'a, PathBuf>,
    open: Option<(&'a Path, BufReader<File>)>,
}

impl<'a> Reader<'a> {
    pub fn new(folder: &'a Folder) -> Self {
        Reader { folder, files: folder.files.iter(), open: None }
    }

    pub fn next(&mut self, base: &FactorBase, control: &Control) -> Result<Option<Harvest>, Undecided> {
        let (mut harvest, shard) = (Harvest::default(), self.folder.work.shard);
        loop {
            control.poll()?;
            let Some((path, source)) = &mut self.open else {
                let Some(path) = self.files.find(|file| shard.is_none() || name(file).contains(&share(shard))) else {
                    return Ok(Some(harvest).filter(|harvest| !harvest.relations.is_empty()));
                };
                self.open = past_the_header(path, self.folder, control)?.map(|source| (path.as_path(), source));
                continue;
            };
            let Some(line) = line(source).map_err(|cause| unread(path, cause, control))? else {
                self.open = None;
                continue;
            };
            if let Some(leading) = line.strip_prefix("family").and_then(primes) {
                return Ok(Some(Harvest { leading, ..harvest }));
            }
            match verified(&line, base) {
                // One that was found over a larger factor base is of no use with this.
                Some(relation) if relation.large_primes(base).count() > 2 => {}
                Some(relation) => harvest.relations.push(relation),
                None => self.folder.work.events().damaged_lines += usize::from(!line.is_empty()),
            }
        }
    }
}

fn primes(text: &str) -> Option<Vec<u32>> {
    text.split_ascii_whitespace().map(|word| word.parse().ok()).collect()
}

/// The relation of a line `u p₁ p₂ …`, if those are the primes of (u² − Δ)/4 and their ideals are invertible.
fn verified(line: &str, base: &FactorBase) -> Option<Relation> {
    let (u, rest) = line.split_once(' ')?;
    let (u, mut primes): (Integer, _) = (u.parse().ok()?, primes(rest)?);
    let is_usable = |&p: &u32| match p <= base.last() {
        true => base.primes.binary_search(&p).is_ok(),
        false => is_prime(p.into()) && !u.is_divisible_u(p),
    };
    let product = primes.iter().fold(Integer::from(4), |product, &p| product * p);
    let is_true =
        (u.square_ref() - base.order.discriminant()).complete().abs() == product && primes.iter().all(is_usable);
    is_true.then(|| Relation::of(u, &mut primes))
}

/// Adds families to a new file, which is made for the first of them.
pub struct Writer<'a> {
    folder: &'a Folder,
    open: Option<(File, PathBuf)>,
}

impl<'a> Writer<'a> {
    pub fn new(folder: &'a Folder) -> Self {
        Writer { folder, open: None }
    }

    pub fn add(&mut self, Harvest { leading, relations }: &Harvest, control: &Control) -> Result<(), Undecided> {
        let (Folder { path, work, discriminant, files }, mut text) = (self.folder, String::new());
        let (file, path) = match &mut self.open {
            Some(open) => open,
            None => {
                text = format!("{TITLE} {VERSION}\ndiscriminant {discriminant}\n");
                // A later file sorts after those that were read, so that the next run meets the relations in this order.
                let number = |file: &PathBuf| name(file)[PREFIX.len()..].split('-').next()?.parse::<u32>().ok();
                let next = files.iter().filter_map(number).max().unwrap_or(0).saturating_add(1);
                let prefix = format!("{PREFIX}{next:06}{}", share(work.shard));
                fs::create_dir_all(path).map_err(|cause| unwritten(path, cause, control))?;
                let made = tempfile::Builder::new()
                    .prefix(&prefix)
                    .suffix(".txt")
                    .make_in(path, |path| File::create_new(path));
                self.open
                    .insert(made.and_then(|file| Ok(file.keep()?)).map_err(|cause| unwritten(path, cause, control))?)
            }
        };
        let mut add = |head: &dyn std::fmt::Display, primes: &mut dyn Iterator<Item = u32>| {
            // Writing to a string cannot fail.
            let _ = write!(text, "{head}");
            for p in primes {
                let _ = write!(text, " {p}");
            }
            text.push('\n');
        };
        for Relation { u, factors } in relations {
            add(
                u,
                &mut factors
                    .iter()
                    .flat_map(|power| std::iter::repeat_n(power.prime, power.exponent.unsigned_abs() as usize)),
            );
        }
        add(&"family", &mut leading.iter().copied());
        file.write_all(text.as_bytes()).map_err(|cause| unwritten(path, cause, control))
    }
}
