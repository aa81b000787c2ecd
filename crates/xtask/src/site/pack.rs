//! Packing the module with xz. Static hosts only gzip, which leaves a third more.

use super::files::{File, replaced};
use super::operands::set_apart;
use super::split::{Parts, split};
use crate::places::root;
use anyhow::{Context, Result};
use lzma_rust2::{CheckType, XzOptions, XzWriter};
use std::fs;
use std::io::Write;

/// The scripts that make the unpacker, in their order.
const UNPACKER: [&str; 2] = [
    "node_modules/xz-decompress/dist/package/xz-decompress.min.js",
    "web/static/unpack.js",
];
/// How the name of that script ends on the site.
pub const UNPACKER_KIND: &str = "unpack.js";

/// Takes the module out of `files`, and gives its name and its two parts.
pub fn take_module(files: &mut Vec<File>) -> Result<(String, Parts)> {
    let place = files.iter().position(|file| file.is("wasm"));
    let module = files.remove(place.context("the site has no module")?);
    Ok((module.name, split(&module.bytes)?))
}

/// Adds the packed parts to `files`, with the script that unpacks them.
///
/// Gives the page that loads those in place of the `module` of this name.
pub fn pack(page: &str, module: &str, parts: &Parts, files: &mut Vec<File>) -> Result<String> {
    let first = File::versioned("first.xz", compressed(&parts.first)?);
    let rest = File::versioned("rest.xz", compressed(&parts.rest)?);
    let scripts = UNPACKER.map(|path| fs::read(root().join(path)));
    let scripts = scripts.into_iter().collect::<Result<Vec<_>, _>>()?;
    let unpacker = File::versioned(UNPACKER_KIND, scripts.join(&b'\n'));

    let page = replaced(page, module, &first.name)?;
    let page = tell_boot(&page, "rest", &rest)?;
    let page = tell_boot(&page, "unpacker", &unpacker)?;
    files.extend([first, rest, unpacker]);
    Ok(page)
}

/// Adds the second part as it is, for a page that needs it too soon to wait for the unpacker.
///
/// Gives the page that knows of it, and so may start on the first part.
pub fn add_plain_rest(page: &str, parts: Parts, files: &mut Vec<File>) -> Result<String> {
    let plain = File::versioned("rest.wasm", parts.rest);
    let page = tell_boot(page, "plain-rest", &plain)?;
    files.push(plain);
    Ok(page)
}

/// The page in which `boot.js` has a file's address under this key.
fn tell_boot(page: &str, key: &str, file: &File) -> Result<String> {
    let attributes = format!("data-{key}=\"{}\" data-wasm=", file.name);
    replaced(page, "data-wasm=", &attributes)
}

fn compressed(module: &[u8]) -> Result<Vec<u8>> {
    let mut options = XzOptions::with_preset(6);
    options.set_check_sum_type(CheckType::Crc32);
    let lzma = &mut options.lzma_options;
    // WebAssembly has no alignment for the bits of position to use.
    lzma.pb = 0;
    // With the operands set apart, more bits of context only dilute the statistics.
    lzma.lc = 2;
    // The longest matches that the format allows.
    lzma.nice_len = 273;
    lzma.dict_size = 1 << 21;
    let mut writer = XzWriter::new(Vec::new(), options)?;
    writer.write_all(&set_apart(module)?)?;
    Ok(writer.finish()?)
}
