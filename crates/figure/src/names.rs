//! What figures call a coordinate, the things that go with it, and all else that has a letter.
//!
//! The user's letters come first: each of ours gives way to a name in the text.

use crate::stage::Stage;
use crate::tr;
use actio_mechanics::System;
use actio_query::motion::Quantity;

/// The names of one coordinate's quantities, as `$…$` markup.
#[derive(Clone)]
pub(crate) struct Names {
    /// The coordinate.
    pub q: String,
    /// Its velocity.
    pub v: String,
    /// Its momentum.
    pub p: String,
    /// The force on it.
    pub f: String,
    /// The force of the constraints on it.
    pub reaction: String,
}

impl Names {
    /// That of one quantity.
    pub fn of(&self, quantity: Quantity) -> &str {
        match quantity {
            Quantity::Position => &self.q,
            Quantity::Velocity => &self.v,
            Quantity::Momentum => &self.p,
            Quantity::Force => &self.f,
            Quantity::Reaction => &self.reaction,
        }
    }
}

/// The letters that belong to no coordinate, as `$…$` markup.
pub(crate) struct Letters {
    /// L.
    pub lagrangian: String,
    /// H.
    pub hamiltonian: String,
    /// E = ⟨p, v⟩ − L.
    pub energy: String,
    /// E₀, what E would be at rest.
    pub rest_energy: String,
    /// U = −L at rest.
    pub potential: String,
    /// ∫ L. The paper's W would be taken for the work that stands beside it.
    pub action: String,
    /// The force that a path needs besides the applied one.
    pub extra_force: String,
    /// s, the multiple of a variation.
    pub multiple: String,
    /// w, how much a moment counts.
    pub weight: String,
    /// δ, before what is varied.
    pub variation: String,
    /// Δ, before what changes over a stretch of time.
    pub change: String,
    /// t₀ and t₁.
    pub times: [String; 2],
}

/// The axes of the affine example's grid, and what stands in if the text has one as a constant.
const GRID_AXES: [[&str; 3]; 3] = [["x", "y", "z"], ["X", "Y", "Z"], ["q1", "q2", "q3"]];

/// The first of the space-separated `choices` that the text leaves free, or else the first of them
/// with a free index.
pub(crate) fn letter(system: &System, choices: &str) -> String {
    let usual = choices.split(' ').next().unwrap_or_default();
    let indexed = (2_u32..).map(|index| format!("{usual}_{index}"));
    let mut names = choices.split(' ').map(str::to_owned).chain(indexed);
    let free = names.find(|name| !system.uses_name(name));
    format!("${}$", free.unwrap_or_default())
}

/// The bare names of the affine example's axes. They may be those of the text's coordinates.
pub(crate) fn grid_axes(system: &System) -> [&'static str; 3] {
    let is_coordinate = |name: &str| system.coordinates().iter().any(|own| own == name);
    let is_free = |name: &&str| is_coordinate(name) || !system.uses_name(name);
    let free = GRID_AXES.into_iter().find(|axes| axes.iter().all(is_free));
    free.unwrap_or(GRID_AXES[0])
}

impl Letters {
    /// Ours, beside the text of `system`. L, H and E give way as they do in Equations.
    pub fn of(system: &System) -> Self {
        let letter = |choices| letter(system, choices);
        let times = if system.uses_name("t0") || system.uses_name("t1") {
            ["t_start", "t_end"]
        } else {
            ["t0", "t1"]
        };
        Self {
            lagrangian: letter("L L_total"),
            hamiltonian: letter("H H_total"),
            energy: letter("E E_total"),
            rest_energy: letter("E0 E_rest"),
            potential: letter("U U_total"),
            action: letter("S W W_action"),
            extra_force: letter("f_extra F_extra"),
            multiple: letter("s epsilon eta"),
            weight: letter("w c chi"),
            variation: letter("delta Delta D"),
            change: letter("Delta delta D"),
            times: times.map(letter),
        }
    }
}

impl Stage {
    /// Ours, beside the scene's text.
    pub(crate) fn letters(&self) -> Letters {
        Letters::of(self.system())
    }

    /// ∂L/∂q for the chosen coordinate: the force that the system exerts on itself.
    pub(crate) fn own_force(&self) -> String {
        format!("∂{}/∂{}", self.letters().lagrangian, self.names().q)
    }

    /// δq, for the coordinate of these names.
    pub(crate) fn shift_of(&self, names: &Names) -> String {
        self.letters().variation + &names.q
    }

    /// Those of an axis of the affine example.
    pub(crate) fn grid_names(&self, axis: usize) -> Names {
        let name = grid_axes(self.system())[axis];
        Names {
            q: format!("${name}$"),
            v: format!("${name}'$"),
            p: letter(self.system(), &format!("p_{name} P_{name}")),
            f: letter(self.system(), &format!("f_{name} F_{name}")),
            reaction: String::new(),
        }
    }

    /// Those of the chosen coordinate.
    pub(crate) fn names(&self) -> Names {
        self.names_of(self.coordinate())
    }

    /// Those of any coordinate.
    pub(crate) fn names_of(&self, coordinate: usize) -> Names {
        let system = self.system();
        let name = &system.coordinates()[coordinate];
        let covector = |letter| format!("${}$", system.covector_name(letter, coordinate));
        Names {
            q: format!("${name}$"),
            v: format!("${name}'$"),
            p: covector("p"),
            f: covector("f"),
            reaction: covector("R"),
        }
    }

    /// Says so where a picture of one coordinate depends on the others.
    pub(crate) fn slice_remark(&self) -> Option<String> {
        match self.system().dimension() {
            1 => None,
            2 => Some(tr!(
                "{0} held at its start",
                self.names_of(1 - self.coordinate()).q
            )),
            _ => Some(tr!("the rest held at their start")),
        }
    }
}
