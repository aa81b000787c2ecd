//! From Trunk's output to the released site.

use super::files::{read_all, write_all};
use super::offline::add_worker;
use super::pack::{add_plain_rest, pack, take_module};
use super::single_file::single_file;
use super::styles::join_styles;
use crate::places::root;
use crate::shell::say;
use anyhow::Result;
use flate2::Compression;
use flate2::write::GzEncoder;
use std::fs;
use std::path::Path;

/// Completes the site that Trunk has written to `dist`, and archives it in `target/`.
pub fn finish(dist: &Path) -> Result<()> {
    let mut files = read_all(dist)?;
    let page = fs::read_to_string(dist.join("index.html"))?;
    let page = join_styles(&page, &mut files)?;
    let (module, parts) = take_module(&mut files)?;
    let page = pack(&page, &module, &parts, &mut files)?;
    let single = single_file(&page, &files)?;
    let page = add_plain_rest(&page, parts, &mut files)?;
    let page = add_worker(&page, &mut files)?;

    write_all(dist, &files)?;
    fs::write(dist.join("index.html"), page)?;
    fs::write(dist.join("actio.html"), single)?;
    archive(dist)?;
    say("Wrote dist/, the single file dist/actio.html, and target/actio-site.tar.gz");
    Ok(())
}

fn archive(dist: &Path) -> Result<()> {
    let folder = root().join("target");
    fs::create_dir_all(&folder)?;
    let file = fs::File::create(folder.join("actio-site.tar.gz"))?;
    let mut archive = tar::Builder::new(GzEncoder::new(file, Compression::best()));
    archive.append_dir_all("actio", dist)?;
    archive.into_inner()?.finish()?;
    Ok(())
}
