//! Joining the style sheets, since each request delays the start.

use super::files::{File, replaced, version};
use anyhow::{Context, Result};

/// Replaces the page's style sheets in `files` by one, and gives the page that loads it.
pub fn join_styles(page: &str, files: &mut Vec<File>) -> Result<String> {
    let is_sheet = |file: &mut File| page.contains(&link(&file.name));
    let mut sheets: Vec<File> = files.extract_if(.., is_sheet).collect();
    // Of two equal rules the later wins, so the page's order must hold.
    sheets.sort_by_key(|sheet| page.find(&sheet.name));
    let joined = File {
        name: format!("styles-{}.css", version(&sheets)),
        bytes: sheets
            .iter()
            .flat_map(|sheet| &sheet.bytes)
            .copied()
            .collect(),
    };

    let (first, others) = sheets.split_first().context("the site has no styles")?;
    let mut page = replaced(page, &link(&first.name), &link(&joined.name))?;
    for sheet in others {
        page = replaced(&page, &link(&sheet.name), "")?;
    }
    files.push(joined);
    Ok(page)
}

/// The tag as Trunk writes it.
fn link(name: &str) -> String {
    format!("<link rel=\"stylesheet\" href=\"./{name}\"/>")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sheets_are_joined_in_the_order_of_the_page() {
        let mut files = vec![File::new("a.css", "A"), File::new("b.css", "B")];
        let page = join_styles(&(link("b.css") + &link("a.css")), &mut files).unwrap();
        assert_eq!(files.len(), 1);
        assert_eq!(files[0].bytes, b"BA");
        assert_eq!(page, link(&files[0].name));
    }
}
