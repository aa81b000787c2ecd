//! What each symbol means. A name in the system's text wins over one of ours.

use super::explanation::Explanation;
use crate::multipliers;
use crate::names::{Letters, grid_axes};
use crate::statics::AffineTab;
use crate::tr;
use crate::words::primed;
use actio_formula::name::ARROW;
use actio_formula::number::brief;
use actio_formula::{Expr, Kind};
use actio_mechanics::System;
use actio_scene::controls::{Group, controls};
use actio_scene::{Scene, View};

/// A definition with more parts than this would not fit in a tip.
const MOST_PARTS: usize = 40;
const VALUE_DIGITS: usize = 5;

/// What goes with one coordinate.
#[derive(Clone, Copy, PartialEq)]
enum Quantity {
    Position,
    Velocity,
    Acceleration,
    Momentum,
    MomentumRate,
    Force,
    Reaction,
}

/// What `symbol` means in a scene, if that is known. It is a name with its primes, such as
/// `theta1'`, or an initial value, such as `x'(0)`.
pub fn explain_symbol(scene: &Scene, symbol: &str) -> Option<Explanation> {
    let system = &scene.system;
    let alone = |explanation| Explanation {
        symbols: vec![symbol.to_owned()],
        ..explanation
    };
    if let Some(sentence) = of_affine_example(scene, symbol).or_else(|| of_slider(scene, symbol)) {
        return Some(alone(Explanation::saying(sentence)));
    }
    if let Some(explanation) = of_coordinate(system, symbol) {
        return Some(explanation);
    }
    if let Some(explanation) = of_definition(system, symbol) {
        return Some(alone(explanation));
    }
    let sentence = of_argument(system, symbol)
        .or_else(|| multipliers::explain(system, symbol))
        .or_else(|| of_view(scene.view, symbol))
        .or_else(|| of_letters(scene, symbol))
        .or_else(|| of_theory(symbol))?;
    Some(alone(Explanation::saying(sentence)))
}

/// A parameter or an initial value, with the label that its slider has.
fn of_slider(scene: &Scene, symbol: &str) -> Option<String> {
    let mut all = controls(scene).into_iter();
    let control = all.find(|control| control.key.to_string() == symbol)?;
    let value = brief(control.value, VALUE_DIGITS);
    // The label is the user's, in which a dollar sign is no markup.
    let label = match control.label.replace('$', "") {
        label if label.is_empty() => label,
        label => format!(": {label}"),
    };
    Some(match (symbol.strip_suffix("(0)"), control.group) {
        (Some(name), _) => tr!("${0}$ starts at {1}, at time 0.", name, value),
        (_, Group::Force) => tr!(
            "${0}$ = {1} is a parameter of the external force{2}.",
            symbol,
            value,
            label
        ),
        _ => tr!(
            "${0}$ = {1} is a parameter of the system{2}.",
            symbol,
            value,
            label
        ),
    })
}

/// The definition of `name` in the text, as its two sides.
fn definition<'a>(system: &'a System, name: &str) -> Option<&'a (Expr, Expr)> {
    let defines = |(left, _): &&(Expr, Expr)| matches!(&left.kind, Kind::Name(own, 0) | Kind::Apply(own, _) if own == name);
    system.formulas().iter().find(defines)
}

/// Every way in which the page writes the quantities of one coordinate.
fn spellings(system: &System, coordinate: usize) -> Vec<(String, Quantity)> {
    let name = &system.coordinates()[coordinate];
    let momentum = system.covector_name("p", coordinate);
    let mut all = vec![
        (name.clone(), Quantity::Position),
        (format!("{name}'"), Quantity::Velocity),
        (format!("{name}''"), Quantity::Acceleration),
    ];
    let mut ours = vec![
        (format!("{momentum}'"), Quantity::MomentumRate),
        (momentum, Quantity::Momentum),
        (system.covector_name("f", coordinate), Quantity::Force),
        (format!("f_{name}"), Quantity::Force),
    ];
    if system.is_constrained() {
        ours.push((system.covector_name("R", coordinate), Quantity::Reaction));
    }
    if system.dimension() == 1 {
        ours.push(("q".to_owned(), Quantity::Position));
        ours.push(("q'".to_owned(), Quantity::Velocity));
        ours.push(("v".to_owned(), Quantity::Velocity));
    }
    ours.retain(|(symbol, _)| !system.uses_name(primed(symbol).0));
    all.append(&mut ours);
    all
}

fn of_coordinate(system: &System, symbol: &str) -> Option<Explanation> {
    (0..system.dimension()).find_map(|coordinate| {
        let all = spellings(system, coordinate);
        let quantity = all.iter().find(|(own, _)| own == symbol)?.1;
        let same = all.into_iter().filter(|&(_, own)| own == quantity);
        Some(Explanation {
            sentence: sentence_on(system, coordinate, quantity, symbol),
            formula: None,
            symbols: same.map(|(own, _)| own).collect(),
        })
    })
}

fn sentence_on(system: &System, coordinate: usize, quantity: Quantity, symbol: &str) -> String {
    let name = &system.coordinates()[coordinate];
    match quantity {
        Quantity::Position if name != symbol => tr!(
            "${0}$ stands for the coordinate, which here is ${1}$.",
            symbol,
            name
        ),
        Quantity::Position if system.dimension() == 1 => tr!(
            "${0}$ is the coordinate: the number that says where the system is.",
            name
        ),
        Quantity::Position => tr!(
            "${0}$ is one of the {1} coordinates: the numbers that say where the system is.",
            name,
            system.dimension()
        ),
        Quantity::Velocity => tr!(
            "${0}$ is the velocity of ${1}$: how fast ${1}$ changes.",
            symbol,
            name
        ),
        Quantity::Acceleration => tr!(
            "${0}$ is the acceleration of ${1}$: how fast ${1}'$ changes.",
            symbol,
            name
        ),
        Quantity::Momentum => tr!(
            "${0}$ is the momentum of ${1}$: ∂$L$/∂${1}'$.",
            symbol,
            name
        ),
        Quantity::MomentumRate => tr!(
            "${0}$ is how fast the momentum of ${1}$ changes.",
            symbol,
            name
        ),
        Quantity::Reaction => tr!(
            "${0}$ is the constraint force on ${1}$: whatever it takes to keep the constraints.",
            symbol,
            name
        ),
        Quantity::Force => tr!(
            "${0}$ is the external force on ${1}$: whatever acts from outside $L$, such as a drive, friction or a load.",
            symbol,
            name
        ),
    }
}

/// A name that the text defines, other than L itself.
fn of_definition(system: &System, symbol: &str) -> Option<Explanation> {
    let (name, primes) = primed(symbol);
    if !system.uses_name(name) && !name.contains(ARROW) {
        return None;
    }
    let formula = match definition(system, name) {
        Some((left, right)) if matches!(left.kind, Kind::Name(..)) => Some(right),
        _ => None,
    };
    Some(
        match formula.filter(|formula| formula.size() <= MOST_PARTS) {
            _ if primes > 0 => Explanation::saying(tr!(
                "${0}$ is how fast ${1}$ changes.",
                symbol,
                &symbol[..symbol.len() - 1]
            )),
            Some(formula) => Explanation {
                formula: Some(formula.clone()),
                ..Explanation::saying(tr!("${0}$ is short for", name))
            },
            None => Explanation::saying(tr!("${0}$ is defined in the system's text.", name)),
        },
    )
}

/// A letter that stands for what is put into a function of the text.
fn of_argument(system: &System, symbol: &str) -> Option<String> {
    let is_it = |argument: &Expr| matches!(&argument.kind, Kind::Name(own, 0) if own == symbol);
    system
        .formulas()
        .iter()
        .find_map(|(left, _)| match &left.kind {
            Kind::Apply(name, arguments) if arguments.iter().any(is_it) => Some(tr!(
                "${0}$ stands for whatever is put into ${1}$.",
                symbol,
                name
            )),
            _ => None,
        })
}

/// The affine tabs show a spring of their own, whatever the system is.
fn of_affine_example(scene: &Scene, symbol: &str) -> Option<String> {
    if scene.view != View::Statics || AffineTab::of(scene).is_none() {
        return None;
    }
    let axes = grid_axes(&scene.system);
    if axes.contains(&symbol) {
        return Some(tr!(
            "${0}$ counts squares along one direction of the grid.",
            symbol
        ));
    }
    let axis = symbol
        .strip_prefix("f_")
        .filter(|axis| axes.contains(axis))?;
    Some(tr!(
        "${0}$ is the work of the force over one square along ${1}$.",
        symbol,
        axis
    ))
}

/// Our letters that give way to the text's, as this system has them.
fn of_letters(scene: &Scene, symbol: &str) -> Option<String> {
    if !matches!(
        scene.view,
        View::Motion | View::Statics | View::Action | View::Instant
    ) {
        return None;
    }
    let letters = Letters::of(&scene.system);
    let [first, last] = &letters.times;
    let own = &format!("${symbol}$");
    Some(match own {
        _ if *own == letters.potential => {
            tr!(
                "{0} is the potential energy: minus the Lagrangian, with the system at rest.",
                own
            )
        }
        _ if *own == letters.rest_energy => tr!(
            "{0} is what the energy would be at the same place, at rest.",
            own
        ),
        _ if *own == letters.action => {
            tr!(
                "{0} is the action: the Lagrangian added up over the time of a path.",
                own
            )
        }
        _ if *own == letters.extra_force => tr!(
            "{0} is the force that it would take to make the system follow the path, besides any that is applied.",
            own
        ),
        _ if *own == letters.multiple => tr!(
            "{0} is how much of the variation is added to the path.",
            own
        ),
        _ if *own == letters.weight => tr!("{0} is the weight: how much each moment counts.", own),
        _ if *own == letters.change && scene.view == View::Instant => {
            tr!(
                "{0} marks how much the next quantity changes over the stretch of time.",
                own
            )
        }
        _ if *own == letters.variation => {
            tr!("{0} marks a small trial change of what follows it.", own)
        }
        _ if own == first => tr!("{0} is the time at which the interval begins.", own),
        _ if own == last => tr!("{0} is the time at which the interval ends.", own),
        _ => return None,
    })
}

/// Our letters that have a meaning in one view only.
fn of_view(view: View, symbol: &str) -> Option<String> {
    use View::*;
    Some(match (view, symbol) {
        (Equations, "M") => {
            tr!("$M$ is the mass matrix: how the momenta grow with the velocities.")
        }
        (Equations, "A") => tr!("$A$ is the momentum that is left when all velocities are zero."),
        (Equations, "L_f") => tr!("$L_f$ is a Lagrangian that has the external force built in."),
        _ => return None,
    })
}

/// Our letters that mean the same everywhere.
fn of_theory(symbol: &str) -> Option<String> {
    Some(match symbol {
        "t" => tr!("$t$ is the time."),
        "L" | "L_total" => tr!(
            "${0}$ is the Lagrangian, from which the motion follows. Usually it is kinetic less potential energy.",
            symbol
        ),
        "E" | "E_total" => tr!(
            "${0}$ is the energy: momentum times velocity, less the Lagrangian. Usually it is kinetic plus potential energy.",
            symbol
        ),
        "H" | "H_total" => tr!(
            "${0}$ is the Hamiltonian: the energy, written in positions and momenta.",
            symbol
        ),
        "q" => tr!("$q$ stands for the coordinates, which say where the system is."),
        "q'" | "v" => tr!(
            "${0}$ stands for velocity: how fast the coordinates change.",
            symbol
        ),
        "p" => tr!("$p$ stands for momentum: the slope of $L$ along a velocity."),
        "p'" => tr!("$p'$ is how fast the momentum changes."),
        "f" => tr!("$f$ stands for the external force: whatever acts from outside $L$."),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn explained(text: &str, symbol: &str) -> Explanation {
        let scene = Scene::default().with_system(System::parse(text).unwrap());
        explain_symbol(&scene, symbol).unwrap()
    }

    #[test]
    fn the_names_of_the_text_win_over_ours() {
        let text = "L = q x'^2 - E x + H\nq = 2 # charge$\nE = 3\nH = x^2";
        let sentences = ["q", "E", "H"].map(|symbol| explained(text, symbol).sentence);
        let expected = [
            "$q$ = 2 is a parameter of the system: charge.",
            "$E$ = 3 is a parameter of the system.",
            "$H$ is short for",
        ];
        assert_eq!(sentences, expected);
        assert_eq!(explained(text, "x").symbols, ["x"]);
    }

    #[test]
    fn only_spellings_of_one_quantity_light_together() {
        assert_eq!(
            explained("L = x'^2; f_x = -x'", "f_x").symbols,
            ["f", "f_x"]
        );
        assert_eq!(explained("L = x'^2", "v").symbols, ["x'", "q'", "v"]);
        assert_eq!(explained("L = x'^2 + y'^2", "p_y").symbols, ["p_y"]);
        assert_eq!(explained("L = x'^2 + y'^2", "q").symbols, ["q"]);
        assert_eq!(explained("L = v'^2", "v'").symbols, ["v'", "q'"]);
    }
}
