//! Taking the comments and long names out of the scripts and styles that Trunk has written.

use super::files::read_all;
use crate::shell::Shell;
use anyhow::Result;
use std::path::Path;

/// Rewrites them in `dist`, under the same names.
pub fn minify(shell: &Shell, dist: &Path) -> Result<()> {
    for file in read_all(dist)? {
        let options = match file.name.as_str() {
            // Only in a module may the outermost names be shortened.
            name if name.starts_with("actio-web-") && file.is("js") => "--format=esm",
            "boot.js" => "",
            _ if file.is("css") => "",
            _ => continue,
        };
        let path = dist.join(&file.name);
        let path = path.to_string_lossy();
        let line = format!("esbuild --minify --allow-overwrite --log-level=warning {options}");
        shell.run_with(&line, &[&path, &format!("--outfile={path}")])?;
    }
    Ok(())
}
