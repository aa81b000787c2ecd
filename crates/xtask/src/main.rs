//! `cargo xtask`: each command does its own set-up and reuses what is already there.

mod baseline;
mod commands;
mod imports;
mod places;
mod shell;
mod site;
mod target;
mod tools;

use anyhow::{Result, bail};

const USAGE: &str = "\
cargo xtask serve [--port N]   build the optimised site, serve it on loopback and open it
cargo xtask test               formatting, lints, Rust tests and browser tests
cargo xtask imports            check that no files of a crate import each other in a circle
cargo xtask dist               write the static site to dist/, and pack it as target/actio-site.tar.gz
cargo xtask bench              run the benchmarks on the optimised site";

const DEFAULT_PORT: &str = "8080";

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let words: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match words[..] {
        ["serve"] => commands::serve(DEFAULT_PORT),
        ["serve", "--port", port] => commands::serve(port),
        ["test"] => commands::test(),
        ["imports"] => imports::check(),
        ["dist"] => commands::dist(),
        ["bench"] => commands::bench(),
        [] | ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => bail!("unknown command\n\n{USAGE}"),
    }
}
