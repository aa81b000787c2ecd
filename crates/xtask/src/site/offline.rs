//! The service worker, which keeps one release for use without a network.

use super::files::{File, replaced, version};
use super::pack::UNPACKER_KIND;
use crate::places::root;
use anyhow::{Context, Result};
use std::fs;

/// Adds the worker that keeps `files` to them, and gives the page that starts it.
pub fn add_worker(page: &str, files: &mut Vec<File>) -> Result<String> {
    let template = fs::read_to_string(root().join("web/static/worker.js"))?;
    let version = version((&files, &template));
    // Trunk puts no version into the names of these.
    let boot = format!("boot.js?{version}");
    let helper = format!("helper.js?{version}");
    let unpacker = files.iter().find(|file| file.is(UNPACKER_KIND));
    let unpacker = unpacker.context("the site has no unpacker")?;
    let worker = template
        .replace("{version}", &version)
        .replace("{files}", &addresses(files, &boot, &helper).join(" "))
        .replace("{unpacker}", &unpacker.name);
    files.push(File::new("worker.js", worker));

    let attributes = format!("src=\"{boot}\" data-worker=\"worker.js\"");
    let page = replaced(page, "\"helper.js\"", &format!("\"{helper}\""))?;
    replaced(&page, "src=\"boot.js\"", &attributes)
}

/// The address by which the page asks for each file that it needs.
fn addresses<'a>(files: &'a [File], boot: &'a str, helper: &'a str) -> Vec<&'a str> {
    let address = |file: &'a File| match file.name.as_str() {
        "index.html" => Some("./"),
        "boot.js" => Some(boot),
        "helper.js" => Some(helper),
        "OFL.txt" | "icon.png" => None,
        name if name.starts_with("LICENSE") => None,
        // The worker keeps the packed parts, and unpacks them itself.
        _ if file.is(UNPACKER_KIND) || file.is("wasm") => None,
        name => Some(name),
    };
    files.iter().filter_map(address).collect()
}
