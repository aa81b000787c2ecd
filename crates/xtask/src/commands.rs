//! The steps of each command.

use crate::places::root;
use crate::shell::{PYTHON, Shell, say};
use crate::{baseline, imports, site, target, tools};
use anyhow::Result;

/// Builds the site into `dist/`.
pub fn dist() -> Result<()> {
    let shell = web_shell()?;
    say("Building the site into dist/");
    site::write_manual()?;
    shell.run("trunk build --release --locked --offline")?;
    let dist = root().join("dist");
    site::minify(&shell, &dist)?;
    site::finish(&dist)
}

/// Builds the site and serves it, until it is interrupted.
pub fn serve(port: &str) -> Result<()> {
    let shell = web_shell()?;
    say(&format!(
        "Building the site, then serving it at http://127.0.0.1:{port}/"
    ));
    site::write_manual()?;
    // Its own folder, so that a running server and `dist` do not overwrite each other.
    let serve = "trunk serve --release --locked --offline --open --dist target/serve";
    shell.run_with(serve, &["--port", port])
}

/// Runs every check, the quickest first, and stops at the first that fails.
pub fn test() -> Result<()> {
    let mut shell = Shell::new();
    tools::node_packages(&mut shell)?;
    tools::lint_components(&shell)?;
    tools::python_packages(&mut shell, "lint")?;
    tools::browser(&mut shell, &tools::CHROMIUM)?;
    tools::browser(&mut shell, &tools::FIREFOX)?;

    say("Checking formatting and lints");
    shell.run("cargo fmt --all --check")?;
    imports::check()?;
    shell.run("cargo clippy --workspace --all-targets --locked -- -D warnings")?;
    shell.run("npm run --silent lint")?;
    shell.run(&format!("{PYTHON} -m ruff format --check tests"))?;
    shell.run(&format!("{PYTHON} -m ruff check tests"))?;

    say("Running the Rust tests");
    shell.run("cargo test --workspace --exclude actio-fuzz --locked")?;

    dist()?;
    say("Running the browser tests");
    shell.run("npm run --silent test")
}

/// Builds the site and runs the benchmarks on it.
pub fn bench() -> Result<()> {
    dist()?;
    let mut shell = Shell::new();
    shell.set("RELEASE", baseline::site()?);
    tools::python_packages(&mut shell, "reference")?;
    if tools::python_packages(&mut shell, "heyoka").is_err() {
        say("heyoka has no package for this platform, and is left out");
    }
    tools::browser(&mut shell, &tools::CHROMIUM)?;
    say("Running the benchmarks");
    shell.run("node tests/bench/run.js")
}

/// A shell in which Trunk finds its helpers and a compiler for WebAssembly.
fn web_shell() -> Result<Shell> {
    let mut shell = Shell::new();
    target::provide(&mut shell)?;
    tools::node_packages(&mut shell)?;
    tools::trunk(&mut shell)?;
    // Trunk runs offline, so that it downloads no helpers of its own, and passes that on to Cargo.
    shell.run("cargo fetch --locked")?;
    Ok(shell)
}
