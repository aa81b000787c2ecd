//! Packing the module with xz. Static hosts only gzip, which leaves a third more.

use super::files::{File, replaced};
use crate::places::root;
use anyhow::{Context, Result};
use lzma_rust2::{CheckType, XzOptions, XzWriter};
use std::fs;
use std::io::Write;

const UNPACKER: &str = "node_modules/xz-decompress/dist/package/xz-decompress.min.js";
/// How the name of that script ends on the site.
pub const UNPACKER_KIND: &str = "unpack.js";

/// Replaces the module in `files` by an xz file and the script that unpacks it.
///
/// Gives the page that loads those.
pub fn pack(page: &str, files: &mut Vec<File>) -> Result<String> {
    let place = files.iter().position(|file| file.is("wasm"));
    let module = files.remove(place.context("the site has no module")?);
    let packed = File::new(format!("{}.xz", module.name), compressed(&module.bytes)?);
    let unpacker = File::new(
        module
            .name
            .replace("_bg.wasm", &format!(".{UNPACKER_KIND}")),
        fs::read(root().join(UNPACKER))?,
    );

    let page = replaced(page, &module.name, &packed.name)?;
    let attributes = format!("data-unpacker=\"{}\" data-wasm=", unpacker.name);
    files.extend([packed, unpacker]);
    replaced(&page, "data-wasm=", &attributes)
}

fn compressed(module: &[u8]) -> Result<Vec<u8>> {
    let mut options = XzOptions::with_preset(6);
    options.set_check_sum_type(CheckType::Crc32);
    let lzma = &mut options.lzma_options;
    // WebAssembly has no alignment for the bits of position to use.
    lzma.pb = 0;
    // The most bits of context and the longest matches that the format allows.
    lzma.lc = 4;
    lzma.nice_len = 273;
    lzma.dict_size = 1 << 21;
    let mut writer = XzWriter::new(Vec::new(), options)?;
    writer.write_all(module)?;
    Ok(writer.finish()?)
}
