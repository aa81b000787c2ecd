//! The programs that commands need: found where they exist, installed where they do not.

use crate::places::{cache, root};
use crate::shell::{PYTHON, Shell, say};
use anyhow::{Context, Result};
use std::path::{Path, PathBuf};
use std::{env, fs};

const TRUNK: &str = "0.21.14";

/// Puts Trunk and wasm-bindgen on the shell's path.
pub fn trunk(shell: &mut Shell) -> Result<()> {
    cargo_tool(shell, "trunk", TRUNK, "trunk --locked")?;
    // Trunk accepts wasm-bindgen only at exactly the version that the page links.
    let lock = fs::read_to_string(root().join("Cargo.lock"))?;
    let version = locked_version(&lock, "wasm-bindgen").context("Cargo.lock lacks wasm-bindgen")?;
    let package = "wasm-bindgen-cli --bin wasm-bindgen";
    cargo_tool(shell, "wasm-bindgen", version, package)
}

/// The version of a package in the text of a Cargo.lock, where it follows the name.
fn locked_version<'a>(lock: &'a str, package: &str) -> Option<&'a str> {
    let heading = format!("name = \"{package}\"");
    let line = lock.lines().skip_while(|line| *line != heading).nth(1)?;
    line.split('"').nth(1)
}

/// Puts this version of `program` on the path. `package` is what `cargo install` needs to get it.
fn cargo_tool(shell: &mut Shell, program: &str, version: &str, package: &str) -> Result<()> {
    let home = cache()?.join(format!("{program}-{version}"));
    shell.prefer(home.join("bin"));
    let banner = shell
        .read(&format!("{program} --version"))
        .unwrap_or_default();
    if banner.split(' ').any(|word| word == version) {
        return Ok(());
    }
    say(&format!(
        "Installing {program} {version} (once; a few minutes)"
    ));
    // Unoptimised, they build several times sooner and still run fast enough.
    let mut quick = Shell::new();
    quick.set("CARGO_PROFILE_RELEASE_OPT_LEVEL", "0");
    quick.set("CARGO_PROFILE_RELEASE_LTO", "off");
    let install = format!("cargo install {package} --version {version}");
    quick.run_with(&install, &["--root", &home.to_string_lossy()])
}

/// Runs `install` unless it has already succeeded in `home` for this very `list` of packages.
fn once_for(list: &Path, home: &Path, install: impl FnOnce() -> Result<()>) -> Result<()> {
    let wanted = fs::read(list)?;
    let stamp = home.join(".installed");
    if fs::read(&stamp).is_ok_and(|installed| installed == wanted) {
        return Ok(());
    }
    install()?;
    Ok(fs::write(stamp, wanted)?)
}

/// Installs wasm-opt, the browser drivers and the JavaScript linters, and puts them on the path.
pub fn node_packages(shell: &mut Shell) -> Result<()> {
    if shell.find("npm").is_none() {
        shell.install_system("Node.js 20 or later with npm", &["nodejs", "npm"])?;
    }
    let home = root().join("node_modules");
    once_for(&root().join("package-lock.json"), &home, || {
        say("Installing the npm packages");
        shell.run("npm ci --no-audit --no-fund")
    })?;
    shell.prefer(home.join(".bin"));
    Ok(())
}

/// Installs `tests/requirements-<purpose>.txt` into the cache and puts it on Python's path.
pub fn python_packages(shell: &mut Shell, purpose: &str) -> Result<()> {
    let pip = format!("{PYTHON} -m pip");
    if shell.read_with(&pip, &["--version"]).is_none() {
        shell.install_system("Python 3 with pip", &["python3-pip"])?;
    }
    let list = root().join(format!("tests/requirements-{purpose}.txt"));
    let home = cache()?.join(format!("python-{purpose}"));
    once_for(&list, &home, || {
        say(&format!("Installing the Python packages for {purpose}"));
        let install = format!("{pip} install --quiet --upgrade");
        let list = list.to_string_lossy();
        let home = home.to_string_lossy();
        shell.run_with(&install, &["--target", &home, "--requirement", &list])
    })?;
    shell.add_to_list("PYTHONPATH", home)
}

/// Makes sure that `cargo fmt` and `cargo clippy` run.
pub fn lint_components(shell: &Shell) -> Result<()> {
    for (command, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
        if shell.read(&format!("cargo {command} --version")).is_none() {
            say(&format!("Installing {component}"));
            shell.run(&format!("rustup component add {component}"))?;
        }
    }
    Ok(())
}

/// How to get a browser for the tests.
pub struct Browser {
    /// The environment variable that gives the tests its path.
    variable: &'static str,
    /// Its usual name on the path.
    name: &'static str,
    /// Other names and paths, in the order in which they are tried.
    elsewhere: &'static [&'static str],
    debian_packages: &'static [&'static str],
}

/// The browser of the tests and benchmarks.
pub const CHROMIUM: Browser = Browser {
    variable: "CHROMIUM",
    name: "chromium",
    elsewhere: &[
        "chromium-browser",
        "google-chrome",
        "/Applications/Chromium.app/Contents/MacOS/Chromium",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    ],
    debian_packages: &["chromium", "fonts-dejavu-core"],
};

/// The browser of the smoke test.
pub const FIREFOX: Browser = Browser {
    variable: "FIREFOX",
    name: "firefox",
    elsewhere: &[
        "firefox-esr",
        "/Applications/Firefox.app/Contents/MacOS/firefox",
        r"C:\Program Files\Mozilla Firefox\firefox.exe",
    ],
    debian_packages: &["firefox-esr"],
};

impl Browser {
    fn find(&self, shell: &Shell) -> Option<PathBuf> {
        if let Some(chosen) = env::var_os(self.variable) {
            return Some(chosen.into());
        }
        let mut places = std::iter::once(&self.name).chain(self.elsewhere);
        places.find_map(|place| shell.find(place))
    }
}

/// Points the browser's variable at its program, unless the user has.
pub fn browser(shell: &mut Shell, browser: &Browser) -> Result<()> {
    let Browser { variable, name, .. } = browser;
    if browser.find(shell).is_none() {
        let need = format!("{name} (or its path in {variable})");
        shell.install_system(&need, browser.debian_packages)?;
    }
    let lost = || format!("{name} is installed but not on PATH; set {variable}");
    let program = browser.find(shell).with_context(lost)?;
    shell.set(variable, program);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::locked_version;

    #[test]
    fn a_locked_version_is_found_by_the_whole_name() {
        let lock = "name = \"a-b\"\nversion = \"1.0.0\"\n\nname = \"a\"\nversion = \"2.1.0\"\n";
        assert_eq!(locked_version(lock, "a"), Some("2.1.0"));
        assert_eq!(locked_version(lock, "b"), None);
    }
}
