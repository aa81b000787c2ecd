//! Equations: the derivation, step by step.

use super::live::{Derived, Live, Reach, deriving};
use super::tab::Tab;
use crate::app::App;
use crate::widgets::button::CopyButton;
use crate::widgets::icons;
use crate::widgets::math::{prose, term};
use actio_figure::equations::{
    about_conservation, about_hamiltonian, about_hamiltons_equations, euler_lagrange,
};
use actio_figure::multipliers::{
    about_constraint_forces, about_constraints, about_multipliers, about_python,
};
use actio_figure::{remedy, tr};
use actio_mechanics::derivation::Topic::{self, *};
use actio_mechanics::derivation::{Derivation, HamiltonianForm};
use actio_mechanics::{Regularity, System};
use leptos::prelude::*;
use std::sync::Arc;

/// Parts of formulas for one topic. Copying gives the rest.
const ROOM: usize = 1600;

/// A step with more parts is laid out only while it is in sight.
const LONG: usize = 300;

/// The one tab of Equations.
pub fn tabs() -> Vec<Tab> {
    let shown =
        tr!("From the Lagrangian to the equations of motion, with each value at the present time.");
    let advice = tr!("Edit $L$ and watch every line follow.");
    let tab = Tab::new("derivation", shown, panels).advising(advice);
    vec![tab.timed().heeding_constraints()]
}

fn panels(app: App) -> Vec<AnyView> {
    let live = Live::new(app, Reach::Any);
    let content = move || {
        let derived = live.derived();
        match (&derived.derivation, live.regularity()) {
            (Some(derivation), Ok(regularity)) => {
                steps(app, live, &derived, derivation, regularity)
            }
            (None, _) if !derived.is_pending => too_large(),
            _ => view! { <p class="hint">{deriving()}</p> }.into_any(),
        }
    };
    let article = view! {
        <article class="derivation" data-panel="derivation">
            {content}
        </article>
    };
    vec![article.into_any()]
}

fn too_large() -> AnyView {
    let reason = tr!(
        "Written out, these equations pass the limit of 200,000 operations. The other views still work."
    );
    view! { <p class="hint">{reason}</p> }.into_any()
}

/// A step of the derivation.
struct Step {
    title: String,
    /// `None` if the system has no such step.
    about: Option<String>,
    /// The law that its equations come from, as the formula of a term.
    rule: Option<String>,
    topics: &'static [Topic],
}

impl Step {
    fn new(title: String, about: String, topics: &'static [Topic]) -> Self {
        let about = Some(about);
        Self {
            title,
            about,
            rule: None,
            topics,
        }
    }

    /// The step, but only for a system that has equations on its topic.
    fn if_in(mut self, derived: &Derived) -> Self {
        if !derived.has(self.topics[0]) {
            self.about = None;
        }
        self
    }
}

fn lagrange_steps(derived: &Derived) -> [Step; 5] {
    let lagrangian = tr!("Written out in the coordinates and their velocities.");
    let momenta = tr!("The slope of $L$ along each velocity.");
    let euler = tr!(
        "The rate of change of each momentum, less the slope of $L$ along its coordinate, is the external force."
    );
    let solved = tr!("The same equations, solved for the second derivatives.");
    let first_order = tr!("With the momenta, these say the same without second derivatives.");
    let euler_topics: &[Topic] = if derived.system.is_forced() {
        &[EulerLagrange, Force]
    } else {
        &[EulerLagrange]
    };
    [
        Step::new(tr!("Lagrangian"), lagrangian, &[Lagrangian]),
        Step::new(tr!("Momenta"), momenta, &[Momenta]),
        Step {
            rule: Some(euler_lagrange(&derived.system)),
            ..Step::new(tr!("Euler-Lagrange equations"), euler, euler_topics)
        },
        Step::new(tr!("Accelerations"), solved, &[Acceleration]).if_in(derived),
        Step::new(
            tr!("First-order Lagrange equations"),
            first_order,
            &[FirstOrder],
        ),
    ]
}

fn hamilton_steps(form: HamiltonianForm, regularity: Option<Regularity>) -> [Step; 3] {
    let energy = tr!(
        "Each momentum times its velocity, summed, less $L$. Where a constraint moves, it can differ from $T + U$."
    );
    let equations = Step {
        title: tr!("Hamilton's equations"),
        about: about_hamiltons_equations(form),
        rule: None,
        topics: &[HamiltonVelocity, HamiltonMomentum],
    };
    let hamiltonian = about_hamiltonian(form, regularity);
    [
        Step::new(tr!("Energy function"), energy, &[Energy]),
        Step::new(tr!("Hamiltonian"), hamiltonian, &[Hamiltonian, MassMatrix]),
        equations,
    ]
}

/// The steps of a free system, with the constraints and their multipliers worked in.
fn constrained_steps(derived: &Derived, derivation: &Derivation) -> Vec<Step> {
    let system = &derived.system;
    let [lagrangian, momenta, mut euler, accelerations, _] = lagrange_steps(derived);
    let [mut energy, mut hamiltonian, _] = hamilton_steps(derivation.hamiltonian, None);
    euler.about = Some(about_constraint_forces());
    energy.about = Some(tr!("Each momentum times its velocity, summed, less $L$."));
    hamiltonian.about = hamiltonian
        .about
        .map(|why| format!("{why} {}", remedy(system)));
    let solving = about_multipliers(system, derivation);
    vec![
        lagrangian,
        Step::new(
            tr!("Constraints"),
            about_constraints(system),
            &[Constraint, Gap],
        ),
        momenta,
        euler,
        Step::new(tr!("Multipliers"), solving, &[Differentiated, Multiplier]),
        accelerations,
        energy,
        hamiltonian,
    ]
}

/// Every step in order, with those that this system lacks.
fn outline(
    derived: &Derived,
    derivation: &Derivation,
    regularity: Option<Regularity>,
) -> Vec<Step> {
    let inside = tr!(
        "A force that depends only on time may go into $L$ instead. Derived afresh, the equations agree with those above. Damping has to stay outside."
    );
    let inside = Step::new(
        tr!("The force inside the Lagrangian"),
        inside,
        &[ForceInside],
    );
    let parts = tr!("Long pieces of the formulas above.");
    let parts = Step::new(tr!("Named parts"), parts, &[Part]);
    let mut steps = Vec::new();
    if derived.system.is_constrained() {
        steps.extend(constrained_steps(derived, derivation));
    } else {
        steps.extend(lagrange_steps(derived));
        steps.extend(hamilton_steps(derivation.hamiltonian, regularity));
    }
    steps.extend([inside.if_in(derived), parts.if_in(derived)]);
    steps
}

fn steps(
    app: App,
    live: Live,
    derived: &Derived,
    derivation: &Arc<Derivation>,
    regularity: Option<Regularity>,
) -> AnyView {
    let outline = outline(derived, derivation, regularity);
    let topics: Vec<Topic> = outline
        .iter()
        .flat_map(|step| step.topics)
        .copied()
        .collect();
    let section = |step| section(app, live, derivation.clone(), step);
    let mut sections: Vec<AnyView> = outline.into_iter().filter_map(section).collect();
    // The named parts stay last, as an appendix.
    let place = sections.len() - usize::from(derived.has(Part));
    sections.insert(place, conservation(&derived.system, derivation));
    view! {
        {copy_buttons(app, derivation, topics)}
        {about_python(&derived.system).map(|hint| view! { <p class="hint omission">{hint}</p> })}
        {sections}
    }
    .into_any()
}

fn copy_buttons(app: App, derivation: &Arc<Derivation>, topics: Vec<Topic>) -> AnyView {
    let notices = app.notices;
    let own = derivation.clone();
    let latex = move || own.latex(&topics);
    let own = derivation.clone();
    let python = move || own.python(&app.document.peek().system);
    view! {
        <div class="buttons">
            <CopyButton notices outline=icons::COPY label=tr!("Copy all as LaTeX") text=latex />
            <CopyButton notices outline=icons::COPY label=tr!("Copy as Python") text=python />
        </div>
    }
    .into_any()
}

fn section(app: App, live: Live, derivation: Arc<Derivation>, step: Step) -> Option<AnyView> {
    let Step {
        title,
        about,
        rule,
        topics,
    } = step;
    let about = prose(&about?);
    let lines = live.lines(topics, None, ROOM);
    let is_long = lines.weight > LONG;
    let can_copy = !lines.shown.is_empty() && topics != [Part];
    let copy = can_copy.then(|| {
        view! {
            <CopyButton
                notices=app.notices
                outline=icons::COPY
                label="LaTeX".to_owned()
                name=tr!("Copy {0} as LaTeX", title)
                text=move || derivation.latex(topics)
            />
        }
    });
    let section = view! {
        <section class="step" class:long=is_long>
            <div class="step-head">
                <h2>{title.clone()}</h2>
                <p inner_html=about />
                {copy}
            </div>
            <div class="lines" tabindex="0" role="group" aria-label=title>
                {rule.map(|rule| view! { <div class="rule" inner_html=term(&rule) /> })}
                {lines.shown}
                {(lines.left_out > 0).then(|| omission(lines.left_out))}
            </div>
        </section>
    };
    Some(section.into_any())
}

fn omission(count: usize) -> impl IntoView {
    let hint = tr!(
        "{0} more lines are left out here. A copy has them all.",
        count
    );
    view! { <p class="hint">{hint}</p> }
}

fn conservation(system: &System, derivation: &Derivation) -> AnyView {
    let facts = about_conservation(system, derivation);
    let item = |fact: String| view! { <li inner_html=prose(&fact) /> };
    view! {
        <section class="step">
            <div class="step-head">
                <h2>{tr!("What is conserved")}</h2>
            </div>
            <ul>{facts.into_iter().map(item).collect_view()}</ul>
        </section>
    }
    .into_any()
}
