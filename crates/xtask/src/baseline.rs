//! The release that the benchmarks compare with.

use crate::places::cache;
use crate::shell::{Shell, say};
use anyhow::{Context, Result};
use std::fs::{self, File};
use std::path::{Path, PathBuf};

const COMMIT: &str = "2a27c50";

/// The folder of that release's site. It is built once, by its own commands.
pub fn site() -> Result<PathBuf> {
    let site = cache()?.join(format!("site-{COMMIT}"));
    if site.exists() {
        return Ok(site);
    }
    say(&format!("Building {COMMIT}, to compare with (once)"));
    let checkout = cache()?.join(format!("checkout-{COMMIT}"));
    check_out(&checkout)?;

    let mut shell = Shell::new();
    shell.enter(checkout.clone());
    shell.set("ACTIO_CACHE", cache()?);
    shell.run("cargo xtask dist")?;
    fs::rename(checkout.join("dist"), &site)?;
    fs::remove_dir_all(checkout)?;
    Ok(site)
}

fn check_out(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder)?;
    let archive = folder.join("source.tar");
    let line = format!("git archive {COMMIT} --output");
    Shell::new()
        .run_with(&line, &[&archive.to_string_lossy()])
        .with_context(|| format!("the benchmarks need a clone whose history has {COMMIT}"))?;
    Ok(tar::Archive::new(File::open(archive)?).unpack(folder)?)
}
