//! The files of a site, in memory.

use anyhow::{Result, ensure};
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

/// One file. A site has no folders.
#[derive(Hash, PartialEq, Eq, PartialOrd, Ord)]
pub struct File {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl File {
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self {
            name: name.into(),
            bytes: bytes.into(),
        }
    }

    /// One of the program's, with this ending and a name that changes whenever its bytes do.
    pub fn versioned(kind: &str, bytes: Vec<u8>) -> Self {
        Self::new(format!("actio-web-{}.{kind}", version(&bytes)), bytes)
    }

    /// Whether its name has this ending, such as `css`.
    pub fn is(&self, kind: &str) -> bool {
        self.name.ends_with(&format!(".{kind}"))
    }
}

/// A name that changes whenever any of `contents` does.
pub fn version(contents: impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    contents.hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}

/// The files in `folder`, in the order of their names.
pub fn read_all(folder: &Path) -> Result<Vec<File>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        files.push(File {
            name: entry.file_name().to_string_lossy().into_owned(),
            bytes: fs::read(entry.path())?,
        });
    }
    files.sort();
    Ok(files)
}

/// Makes `files` all that `folder` holds.
pub fn write_all(folder: &Path, files: &[File]) -> Result<()> {
    for entry in fs::read_dir(folder)? {
        fs::remove_file(entry?.path())?;
    }
    for file in files {
        fs::write(folder.join(&file.name), &file.bytes)?;
    }
    Ok(())
}

/// `page` with each `from` replaced by `to`.
///
/// There must be one, so that a change in Trunk's output fails here rather than in a browser.
pub fn replaced(page: &str, from: &str, to: &str) -> Result<String> {
    ensure!(page.contains(from), "index.html does not hold `{from}`");
    Ok(page.replace(from, to))
}
