//! The editor's short account of the system language.

use super::help::manual_link;
use crate::widgets::definitions::definitions;
use actio_figure::tr;
use actio_formula::print::escape;
use leptos::prelude::*;

/// Folded until it is asked for.
pub fn syntax_help() -> AnyView {
    let markup = format!(
        "<summary>{}</summary>{}<p>{}</p>{}<p>{}</p>",
        escape(&tr!("How to write a system")),
        definitions("code", &lines()),
        escape(&tr!(
            "Each draw line adds a shape. A point is (x, y) or (x, y, z), with any formulas in it."
        )),
        definitions("code", &shapes()),
        manual_link("language", &tr!("The whole language, in the manual")),
    );
    view! { <details class="help" inner_html=markup /> }.into_any()
}

#[rustfmt::skip]
fn lines() -> Vec<(&'static str, String)> {
    vec![
        ("L = 1/2 m x'^2 - m g x", tr!("A prime makes a velocity. Other new names become sliders.")),
        ("T = ½mẋ²; U = \\frac{k}{2} x^2", tr!("Paste from LaTeX, a PDF or Python. L is then T − U.")),
        ("X = l sin(theta)", tr!("A definition. X' is its rate of change.")),
        ("r = (x, y); L = r'^2/2 + k/|r|", tr!("A vector. Its products are a·b and a × b, or dot(a, b) and cross(a, b).")),
        ("f_x = F cos(omega t) - b x'", tr!("The external force on x. Also step, sign, abs, min, max.")),
        ("constraint x^2 + y^2 = l^2", tr!("A constraint, whose force is found for you. It may be linear in the velocities.")),
        ("constraint y >= 0 bounce 0.8", tr!("A wall, with its coefficient of restitution.")),
        ("plot K = m x'^2/2", tr!("A quantity to draw against time.")),
        ("m = 2 in 0.1..5  # mass", tr!("A parameter, its range and its label.")),
        ("x(0) = 1; x'(0) = 0", tr!("Initial values.")),
        ("coordinates r, theta", tr!("Needed when only definitions carry primes.")),
    ]
}

/// `tests/browser/welcome.test.js` fails if the language has a shape that is not here.
#[rustfmt::skip]
fn shapes() -> Vec<(&'static str, String)> {
    vec![
        ("draw mass (x, y)", tr!("A ball that can be dragged. A size may follow.")),
        ("draw box (x, 0) 1 0.5", tr!("A block that can be dragged, its width and its height.")),
        ("draw pivot (0, 0)", tr!("A small ring.")),
        ("draw rod (0, 0) (x, y)", tr!("A rod from one point to another.")),
        ("draw spring (0, 0) (x, y)", tr!("A spring between them.")),
        ("draw line (0, 0) (x, y)", tr!("A thin line.")),
        ("draw arrow (0, 0) (x, y)", tr!("An arrow.")),
        ("draw wall (0, 1) (0, -1)", tr!("A wall, hatched on the right of the way from the first point.")),
        ("draw circle (0, 0) r", tr!("A circle, by its centre and radius. An axis may follow.")),
        ("draw disc (0, 0) r", tr!("The same, filled.")),
        ("draw track (x, x^2)", tr!("Where the point can go, as the first coordinate varies.")),
        ("draw trail (x, y)", tr!("Where the point goes during the motion.")),
    ]
}
