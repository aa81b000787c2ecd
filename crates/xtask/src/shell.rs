//! Running programs with an environment that the set-up steps build up.

use crate::places::root;
use anyhow::{Context, Result, bail, ensure};
use std::collections::BTreeMap;
use std::env;
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;

/// The name of Python 3 on this platform.
pub const PYTHON: &str = if cfg!(windows) { "python" } else { "python3" };

/// Tells the user which step begins.
pub fn say(step: &str) {
    eprintln!("==> {step}");
}

/// Where programs are looked for, and the folder and variables that they run with.
///
/// A `line` is a program and its arguments, parted at spaces with no quoting. Whatever may hold a
/// space, such as a path, goes in `more`, each item of which is one further argument.
#[derive(Clone)]
pub struct Shell {
    folder: PathBuf,
    path: Vec<PathBuf>,
    variables: BTreeMap<String, OsString>,
}

impl Shell {
    /// In the checkout, with the user's own environment.
    pub fn new() -> Self {
        let path = env::var_os("PATH").unwrap_or_default();
        Self {
            folder: root(),
            path: env::split_paths(&path).collect(),
            variables: BTreeMap::new(),
        }
    }

    /// Runs programs in `folder` from now on.
    pub fn enter(&mut self, folder: PathBuf) {
        self.folder = folder;
    }

    /// Looks for programs in `folder` first.
    pub fn prefer(&mut self, folder: PathBuf) {
        self.path.insert(0, folder);
    }

    /// Sets an environment variable.
    pub fn set(&mut self, name: &str, value: impl Into<OsString>) {
        self.variables.insert(name.to_owned(), value.into());
    }

    /// Adds a folder to the ones that this shell has set in a variable.
    pub fn add_to_list(&mut self, name: &str, folder: PathBuf) -> Result<()> {
        let earlier = self.variables.get(name).into_iter();
        let folders = earlier.flat_map(env::split_paths).chain([folder]);
        self.set(name, env::join_paths(folders)?);
        Ok(())
    }

    /// The file of a program, given by its name or its path.
    pub fn find(&self, program: &str) -> Option<PathBuf> {
        which::which_in(program, env::join_paths(&self.path).ok(), root()).ok()
    }

    /// A command that is ready to start. Fails if its program is not installed.
    pub fn command(&self, line: &str) -> Result<Command> {
        let mut words = line.split_whitespace();
        let program = words.next().unwrap_or_default();
        let file = self
            .find(program)
            .with_context(|| format!("`{program}` is not installed"))?;
        let mut command = Command::new(file);
        command
            .args(words)
            .current_dir(&self.folder)
            .env("PATH", env::join_paths(&self.path)?)
            .envs(&self.variables);
        Ok(command)
    }

    /// Runs a program to its end, and fails if it does.
    pub fn run(&self, line: &str) -> Result<()> {
        self.run_with(line, &[])
    }

    /// As [`Shell::run`], with `more` arguments.
    pub fn run_with(&self, line: &str, more: &[&str]) -> Result<()> {
        let status = self.command(line)?.args(more).status()?;
        let whole = [&[line], more].concat().join(" ");
        ensure!(status.success(), "`{whole}` failed");
        Ok(())
    }

    /// What the program prints, trimmed, if it exists and succeeds.
    pub fn read(&self, line: &str) -> Option<String> {
        self.read_with(line, &[])
    }

    /// As [`Shell::read`], with `more` arguments.
    pub fn read_with(&self, line: &str, more: &[&str]) -> Option<String> {
        let output = self.command(line).ok()?.args(more).output().ok()?;
        if !output.status.success() {
            return None;
        }
        Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
    }

    /// Installs Debian packages when root. Anyone else is told of the `need`, and what to run.
    pub fn install_system(&self, need: &str, packages: &[&str]) -> Result<()> {
        if self.find("apt-get").is_none() {
            bail!("Actio needs {need}. Install it, then run this command again.");
        }
        let names = packages.join(" ");
        let install = format!("apt-get install --yes --no-install-recommends {names}");
        let is_root = self.read("id -u").is_some_and(|user| user == "0");
        if !is_root {
            bail!("Actio needs {need}. Run this, then try again:\n\n    sudo {install}\n");
        }
        say(&format!("Installing {}", packages.join(", ")));
        let mut shell = self.clone();
        shell.set("DEBIAN_FRONTEND", "noninteractive");
        shell.run("apt-get update")?;
        shell.run(&install)
    }
}
