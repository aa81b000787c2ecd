//! The motion as a table of values.

use crate::stage::Stage;
use crate::tr;
use actio_formula::name::unicode;
use actio_formula::number::{exact, round};
use actio_mechanics::text::Key;
use actio_mechanics::{Sample, System};

/// The time, then q, q̇, p and f of each coordinate, then the energy, the multipliers and the
/// quantities of `plot` lines.
pub struct Table {
    /// One for each column, as plain text.
    pub headings: Vec<String>,
    /// The same for a file. Programs find columns by these, so they stay as they were released.
    file_headings: Vec<String>,
    /// One for each time.
    pub rows: Vec<Vec<f64>>,
}

/// Names the momentum (`p`) or the force (`f`) of a coordinate.
type Naming = fn(&System, &str, usize) -> String;

fn coordinate_headings(system: &System, coordinate: usize, naming: Naming) -> [String; 4] {
    let name = &system.coordinates()[coordinate];
    let label = |primes| {
        let line = system.statement(&Key::Initial(name.clone(), primes))?;
        line.label.clone()
    };
    let position = label(0).unwrap_or_else(|| tr!("position"));
    let velocity = label(1).unwrap_or_else(|| tr!("velocity"));
    let covector = |letter| unicode(&naming(system, letter, coordinate), 0);
    [
        format!("{position} {}", unicode(name, 0)),
        format!("{velocity} {}'", unicode(name, 0)),
        tr!("momentum {0}", covector("p")),
        tr!("force {0}", covector("f")),
    ]
}

fn headings(system: &System, naming: Naming, energy: String) -> Vec<String> {
    let mut headings = vec![tr!("time t")];
    headings.extend((0..system.dimension()).flat_map(|i| coordinate_headings(system, i, naming)));
    headings.push(energy);
    for (constraint, name) in system.constraints().iter().zip(&system.multiplier_names()) {
        let name = unicode(name, 0);
        headings.push(match &constraint.label {
            Some(label) => tr!("multiplier {0} ({1})", name, label),
            None => tr!("multiplier {0}", name),
        });
    }
    for plotted in system.plots() {
        let label = plotted.label.clone().unwrap_or_else(|| tr!("plotted"));
        headings.push(format!("{label} {}", unicode(&plotted.name, 0)));
    }
    headings
}

fn row(system: &System, sample: Sample) -> Vec<f64> {
    let mut row = vec![sample.t];
    for i in 0..sample.q.len() {
        row.extend([sample.q[i], sample.v[i], sample.p[i], sample.f[i]]);
    }
    row.push(sample.energy);
    row.extend(&sample.multipliers);
    row.extend(system.plotted(sample.t, &sample.q, &sample.v));
    row
}

/// Quoted, and kept from starting like a formula, which a spreadsheet would run.
fn text_cell(text: &str) -> String {
    let guard = if text.starts_with(char::is_alphabetic) {
        ""
    } else {
        "'"
    };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

fn line(cells: impl Iterator<Item = String>) -> String {
    cells.collect::<Vec<_>>().join(",") + "\r\n"
}

impl Table {
    /// At `intervals` + 1 even times over the window, as far as the motion goes.
    pub fn of(stage: &Stage, intervals: usize) -> Self {
        let system = stage.system();
        let energy = if system.has_plain_energy() {
            tr!("energy E")
        } else {
            tr!("energy function E")
        };

        let run = &stage.run;
        let rows = (0..=intervals)
            .map(|k| round(run.start + run.duration * k as f64 / intervals as f64, 14))
            .take_while(|&t| t <= run.reach())
            .filter_map(|t| stage.sample(t))
            .map(|sample| row(system, sample))
            .collect();
        Self {
            headings: headings(system, System::covector_name, energy),
            file_headings: headings(system, System::column_name, tr!("energy E")),
            rows,
        }
    }

    /// With every digit. The byte-order mark tells a spreadsheet that it is UTF-8.
    pub fn csv(&self) -> String {
        let mut out = "\u{feff}".to_owned();
        out += &line(self.file_headings.iter().map(|heading| text_cell(heading)));
        for row in &self.rows {
            out += &line(row.iter().copied().map(exact));
        }
        out
    }
}
