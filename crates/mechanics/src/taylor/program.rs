//! The kernel that does a whole order of an expansion: the tape, the linear system and the
//! integration. It mirrors `Interpreter::raise`, for a system with no stuck switch.

use super::equations::{Entry, Equations};
use actio_formula::tape::kernel::{Area, Program, Row, Shape, Value, Variable};
use actio_formula::tape::{MAX_ORDER, Orders, Reach};

/// The kernel for coefficients of this `shape`, or `None` if it would be too long.
pub(super) fn write(equations: &Equations, shape: Shape) -> Option<Program> {
    Orders::program(shape, equations.tape.slots, |orders| {
        let series = |_| orders.code.claim(Area::Unknowns, shape, MAX_ORDER + 1);
        let unknowns: Vec<Row> = (0..equations.inputs.n).map(series).collect();
        equations.tape.write_advance(orders);
        let residuals = residuals(orders, equations, &unknowns);
        solve(orders, equations, &residuals, &unknowns);
        integrate(orders, equations, &unknowns);
    })
}

/// driveₖ − Σ Mⱼ aₖ₋ⱼ.
fn residuals(orders: &mut Orders, equations: &Equations, unknowns: &[Row]) -> Vec<Variable> {
    let mut residuals = Vec::new();
    for &drive in &equations.drive {
        let drive = orders.now(orders.series(drive));
        residuals.push(orders.code.hold(orders.shape, drive));
    }
    let take_off = |orders: &mut Orders, row: usize, known: Value| {
        orders
            .code
            .set(residuals[row], residuals[row].get() - known);
    };
    // A block reads a series once for both of its places. Each row keeps the order of its terms.
    let is_mirrored = orders.shape == Shape::Block && is_symmetric(&equations.mass);
    for entry in equations.mass.iter().filter(|entry| entry.varies) {
        let Entry { row, column, .. } = *entry;
        let scope = orders.code.scope();
        let mass = orders.series(entry.series);
        if !is_mirrored || row == column {
            let known = orders.convolve(mass, unknowns[column], Reach::FromOne);
            take_off(orders, row, known);
        } else if row < column {
            let both = [unknowns[column], unknowns[row]];
            let [above, below] = orders.convolve_both(mass, both, Reach::FromOne);
            take_off(orders, row, above);
            take_off(orders, column, below);
        }
        orders.code.leave(scope);
    }
    residuals
}

/// Whether each entry has the very series of its mirror image. They come row by row.
fn is_symmetric(mass: &[Entry]) -> bool {
    mass.iter().all(|entry| {
        let mirror = mass.binary_search_by_key(&(entry.column, entry.row), |other| {
            (other.row, other.column)
        });
        mirror.is_ok_and(|at| mass[at].series == entry.series)
    })
}

/// Multiplies the residuals by M₀⁻¹. A single motion passes over its zeros.
fn solve(orders: &mut Orders, equations: &Equations, residuals: &[Variable], unknowns: &[Row]) {
    let groups = coupled_groups(equations);
    for (row, &unknown) in unknowns.iter().enumerate() {
        let inverse = orders
            .code
            .claim(Area::Inverse, orders.shape, residuals.len());
        let mut sum = Value::number(0.0);
        for (column, residual) in residuals.iter().enumerate() {
            let entry = inverse.skip(column).first();
            if orders.shape == Shape::Block {
                sum = sum + entry * residual.get();
            } else if groups[row] == groups[column] {
                sum = sum + entry.gating(residual.get());
            }
        }
        orders.put(unknown, sum);
    }
}

/// A label for each coordinate. Between those with different labels, M and its inverse are zero.
fn coupled_groups(equations: &Equations) -> Vec<usize> {
    let mut groups: Vec<usize> = (0..equations.inputs.n).collect();
    for entry in &equations.mass {
        let (kept, merged) = (groups[entry.row], groups[entry.column]);
        for group in groups.iter_mut().filter(|group| **group == merged) {
            *group = kept;
        }
    }
    groups
}

/// Coefficient k + 1 of the state, as `Coefficients::integrate` rounds it.
fn integrate(orders: &mut Orders, equations: &Equations, accelerations: &[Row]) {
    let factor = integrating_factor(orders);
    let inputs = equations.inputs;
    for ((q, v), &acceleration) in inputs.q().zip(inputs.v()).zip(accelerations) {
        let (position, velocity) = (orders.input(q), orders.input(v));
        for (series, rate) in [(velocity, acceleration), (position, velocity)] {
            let next = factor.get() * orders.now(rate);
            orders.code.store(series.skip(1), Some(&orders.here), next);
        }
    }
}

fn integrating_factor(orders: &mut Orders) -> Variable {
    let unit = orders.code.unit();
    let next = orders.order.clone().value() + Value::number(1.0);
    let factor = match orders.shape {
        Shape::Block => unit / next,
        _ => unit * (Value::number(1.0) / next),
    };
    orders.code.hold(Shape::Single, factor)
}
