//! The users' pages of `docs/` as one page of the site, which Help links to.

use crate::places::root;
use anyhow::Result;
use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd, html};
use std::fs;

/// The name of the page on the site.
pub const NAME: &str = "manual.html";

/// Each part's file without `.md`, which is also its anchor, and its label.
const PARTS: [(&str, &str); 4] = [
    ("language", "Language"),
    ("teaching", "Teaching"),
    ("theory", "Theory"),
    ("links", "Links"),
];

const HEAD: &str = r#"<!doctype html><html lang="en"><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'self' data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Actio manual</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="manual.css">
"#;

/// End tags that HTML implies. The page is smaller without them.
const IMPLIED: [&str; 7] = [
    "</td>", "</th>", "</tr>\n", "</tr>", "</thead>", "</tbody>", "</li>\n",
];

/// Writes the page into the folder that Trunk copies to the site.
pub fn write_manual() -> Result<()> {
    let (path, page) = (root().join("web/manual").join(NAME), manual()?);
    // A running server rebuilds whenever the file is written.
    if fs::read_to_string(&path).ok().as_ref() != Some(&page) {
        fs::write(path, page)?;
    }
    Ok(())
}

fn manual() -> Result<String> {
    let contents = PARTS.map(|(part, label)| format!(r##"<a href="#{part}">{label}</a>"##));
    let mut page = format!(
        "{HEAD}<header><h1>Actio <span>manual</span></h1><nav>{}</nav></header><main>",
        contents.concat()
    );
    for (part, _) in PARTS {
        let markdown = fs::read_to_string(root().join(format!("docs/{part}.md")))?;
        page += &rendered(part, &markdown);
    }
    Ok(page + "</main>\n")
}

fn rendered(part: &str, markdown: &str) -> String {
    let events: Vec<Event> = Parser::new_ext(markdown, Options::ENABLE_TABLES).collect();
    let raw = |markup: String| Event::InlineHtml(markup.into());
    let mut is_linked = false;
    let adapted = events.iter().enumerate().map(|(at, event)| match event {
        // The manual's own title is the only heading of the first level.
        Event::Start(Tag::Heading { level, .. }) => {
            let id = heading_id(part, *level, &events[at..]);
            raw(format!(r#"<h{} id="{id}">"#, *level as u8 + 1))
        }
        Event::End(TagEnd::Heading(level)) => raw(format!("</h{}>", *level as u8 + 1)),
        Event::Start(Tag::Link { dest_url, .. }) => {
            let address = address(part, dest_url);
            is_linked = address.is_some();
            raw(address.map_or(String::new(), |address| format!(r#"<a href="{address}">"#)))
        }
        Event::End(TagEnd::Link) if !is_linked => raw(String::new()),
        Event::SoftBreak => Event::Text(" ".into()),
        other => other.clone(),
    });
    let mut markup = String::new();
    html::push_html(&mut markup, adapted);
    IMPLIED
        .iter()
        .fold(markup, |markup, tag| markup.replace(tag, ""))
}

/// The anchor that GitHub gives the heading that `events` start with, after the part's name.
fn heading_id(part: &str, level: HeadingLevel, events: &[Event]) -> String {
    if level == HeadingLevel::H1 {
        return part.to_owned();
    }
    let mut title = String::new();
    for event in events {
        match event {
            Event::Text(text) | Event::Code(text) => title += &text.to_lowercase(),
            Event::End(TagEnd::Heading(_)) => break,
            _ => {}
        }
    }
    title.retain(|c| c.is_alphanumeric() || " -_".contains(c));
    format!("{part}-{}", title.replace(' ', "-"))
}

/// Where a link in `part` leads. One to another file of the repository leads nowhere.
fn address(part: &str, target: &str) -> Option<String> {
    if target.starts_with("https://") {
        return Some(target.to_owned());
    }
    let (file, heading) = target.split_once('#').unwrap_or((target, ""));
    let wanted = if file.is_empty() {
        part
    } else {
        file.strip_suffix(".md")?
    };
    let (part, _) = PARTS.iter().find(|(known, _)| *known == wanted)?;
    Some(match heading {
        "" => format!("#{part}"),
        _ => format!("#{part}-{heading}"),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn links_lead_within_the_manual_or_become_text() {
        let markdown = "## 2. The `a.b`\n[x](#y) [z](theory.md#limits) [w](hosting.md)";
        let expected = "<h3 id=\"links-2-the-ab\">2. The <code>a.b</code></h3>\n\
                        <p><a href=\"#links-y\">x</a> <a href=\"#theory-limits\">z</a> w</p>\n";
        assert_eq!(rendered("links", markdown), expected);
    }

    #[test]
    fn every_link_has_its_heading() {
        let page = manual().unwrap();
        let links: Vec<&str> = page.split("href=\"#").skip(1).collect();
        assert!(links.len() > PARTS.len());
        for link in links {
            let (id, _) = link.split_once('"').unwrap();
            assert!(
                page.contains(&format!(" id=\"{id}\"")),
                "no heading for #{id}"
            );
        }
    }
}
