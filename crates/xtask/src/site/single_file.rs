//! The copy of the site that is one HTML file.

use super::files::{File, replaced};
use super::manual;
use anyhow::{Context, Result};
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::write::GzEncoder;
use std::io::Write;

/// A tag with one of these only makes sense beside other files.
const NEEDS_FILES: [&str; 4] = [
    "modulepreload",
    "\"preload\"",
    "\"manifest\"",
    "apple-touch-icon",
];

/// What the manual needs within the single file.
const ANCHORS: &[u8] = include_bytes!("../../../../web/static/anchors.js");

/// The page with each file that it names written into it.
pub fn single_file(page: &str, files: &[File]) -> Result<String> {
    let needs_files = |tag: &str| NEEDS_FILES.iter().any(|word| tag.contains(word));
    let tags = page.split_inclusive('>');
    let page: String = tags.filter(|tag| !needs_files(tag)).collect();
    // The Content-Security-Policy must now allow data addresses in place of the site.
    let mut page = replaced(&page, "'self'", "data:")?;

    let font = files.iter().find(|file| file.is("woff2"));
    let font = font.context("the site has no font")?;
    for file in files {
        let address = match file.name.as_str() {
            manual::NAME => manual_address(file, files)?,
            _ => address_with_font(file, font),
        };
        let address = format!("\"{address}\"");
        for spelling in [format!("\"./{}\"", file.name), format!("\"{}\"", file.name)] {
            page = page.replace(&spelling, &address);
        }
    }
    Ok(page + &licence_comment(files)?)
}

/// The data address of a file. A style sheet has the font written into it first.
fn address_with_font(file: &File, font: &File) -> String {
    if !file.is("css") {
        return data_address(&file.name, &file.bytes);
    }
    let font_address = data_address(&font.name, &font.bytes);
    let styles = String::from_utf8_lossy(&file.bytes).replace(&font.name, &font_address);
    data_address(&file.name, styles.as_bytes())
}

/// The data address of the manual with its styles, packed. `boot.js` unpacks it.
fn manual_address(manual: &File, files: &[File]) -> Result<String> {
    let styles = files.iter().find(|file| file.name == "manual.css");
    let styles = styles.context("the manual has no styles")?;
    let address = data_address(&styles.name, &styles.bytes);
    let page = String::from_utf8_lossy(&manual.bytes).replacen(&styles.name, &address, 1);
    let script = data_address("anchors.js", ANCHORS);
    let page = format!("{page}<script src=\"{script}\"></script>");
    let mut packer = GzEncoder::new(Vec::new(), Compression::best());
    packer.write_all(page.as_bytes())?;
    Ok(data_address("manual.gz", &packer.finish()?))
}

fn data_address(name: &str, bytes: &[u8]) -> String {
    let kind = match name.rsplit('.').next() {
        Some("js") => "text/javascript",
        Some("css") => "text/css",
        Some("xz") => "application/x-xz",
        Some("gz") => "application/gzip",
        Some("svg") => "image/svg+xml",
        _ => "font/woff2",
    };
    format!("data:{kind};base64,{}", BASE64_STANDARD.encode(bytes))
}

fn licence_comment(files: &[File]) -> Result<String> {
    let licence = files.iter().find(|file| file.name == "OFL.txt");
    let licence = licence.context("the font has no licence")?;
    // Two hyphens could end the comment.
    let text = String::from_utf8_lossy(&licence.bytes).replace("--", "");
    Ok(format!("<!-- The licence of the font within:\n{text}-->\n"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_page_holds_its_files_and_the_licence() {
        let files = [
            File::new("a.js", "abc"),
            File::new("f.woff2", ""),
            File::new("OFL.txt", "a--b"),
        ];
        let page = r#"<meta 'self'><link rel="manifest"><script src="./a.js">"#;
        let expected = "<meta data:><script src=\"data:text/javascript;base64,YWJj\">\
                        <!-- The licence of the font within:\nab-->\n";
        assert_eq!(single_file(page, &files).unwrap(), expected);
        assert!(single_file("<no policy>", &files).is_err());
    }
}
