//! What each panel and each report is for, in a sentence or two.

use super::explanation::Explanation;
use super::glossary::explain_symbol;
use crate::names::{Letters, Names};
use crate::report::APPLIED_WORK;
use crate::stage::Stage;
use crate::tr;
use crate::words::pieces;

/// What the title of the panel or report with this `name` says. The quantities that it names light up.
pub fn explain_title(stage: &Stage, name: &str) -> Option<Explanation> {
    // Under constraints, the overview's panel is that of Statics.
    let is_thickened = name == "CONSTITUTIVE" && stage.system().is_constrained();
    let name = if is_thickened { "HOLDING_FORCES" } else { name };
    let sentence = sentence(name, &stage.names(), &stage.letters())?;
    let named = pieces(&sentence).filter(|&(_, is_math)| is_math);
    let explained = named.filter_map(|(symbol, _)| explain_symbol(&stage.scene, symbol));
    Some(Explanation {
        symbols: explained.flat_map(|own| own.symbols).collect(),
        ..Explanation::saying(sentence)
    })
}

fn sentence(name: &str, names: &Names, letters: &Letters) -> Option<String> {
    let Names { q, v, p, f, .. } = names;
    Some(match name {
        // Motion
        "SYSTEM" => tr!("The system as it moves. Drag it to start it from elsewhere."),
        "THUMBNAIL" => tr!("A small picture of the system."),
        "PHASE_PORTRAIT" => tr!(
            "Each point is a state: the position {0} across, the momentum {1} up. The motion is one curve through them.",
            q,
            p
        ),
        "CONSTITUTIVE" => tr!(
            "For each position {0}, the force {1} that would hold the system still there. For a spring it is Hooke's straight line.",
            q,
            f
        ),
        "HISTORY" => tr!(
            "How the position {0} and the momentum {1} change as time goes on, with any external force {2}.",
            q,
            p,
            f
        ),
        "REACTIONS" => tr!(
            "The force that each constraint exerts to keep itself, as time goes on. Below zero it acts the other way. A ring marks a release, where a contact lets go, and a spike an impact, as high as its impulse."
        ),
        "PLOTTED" => tr!("The quantities that the “plot” lines of the text name, as time goes on."),
        "ENERGY" => tr!(
            "The energy {0} and its parts as time goes on. It changes only if a force, an impact or a moving constraint works on the system, or {1} depends on time.",
            letters.energy,
            letters.lagrangian
        ),
        "LAGRANGIAN_PICTURE" => tr!(
            "The motion as Lagrange sees it: position {0} across and velocity {1} up, over the contours of {2}.",
            q,
            v,
            letters.lagrangian
        ),
        "HAMILTONIAN_PICTURE" => tr!(
            "The motion as Hamilton sees it: position {0} across and momentum {1} up, over the contours of {2}.",
            q,
            p,
            letters.hamiltonian
        ),
        "COMPARED_MOTIONS" => tr!(
            "The same motion, computed by simple methods with a fixed step. The further one strays from the grey curve, the worse it is."
        ),
        "ENERGY_ERRORS" => {
            tr!("How far each method's energy is from the true one. Lower is better.")
        }
        "AREA_ERRORS" => tr!(
            "How far each method swells or shrinks a small patch of states, beside the true motion. Lower is better."
        ),
        "TRAJECTORY" => tr!(
            "The motion as one curve, whose points hold the position {0}, a force on it and the momentum {1}.",
            q,
            p
        ),
        "BRUSH" => tr!(
            "The three numbers that place a point in the box, against time. The laws of motion hold on each stretch of time by itself."
        ),
        "TRIPLE" => tr!(
            "An impulse is a force added up over time. The system's own force, such as a spring's pull, and any other change the momentum by their impulses."
        ),
        // Statics
        "LOADED_PICTURE" => tr!("The system at rest, held by a steady force {0}.", f),
        "POTENTIAL" => tr!(
            "The potential energy {1} at each position {0}. Its slope is the force that holds the system there.",
            q,
            letters.potential
        ),
        "CONSTITUTIVE_SET" => tr!(
            "Every pair of a position {0} and a force {1} that holds the system still there. Solid parts are stable, and dashed ones are not.",
            q,
            f
        ),
        "CONFIGURATION_PLANE" => tr!(
            "The potential less the work of the load, as a map over two coordinates. The system can rest in each hollow."
        ),
        "FORCE_PLANE" => tr!(
            "The forces that hold the system still. When the load crosses a fold, the system may snap to another shape."
        ),
        "PROBE_SET" => tr!(
            "Try any position {0} with any force {1}. Only on the curve does that force hold the system still.",
            q,
            f
        ),
        "PROBE_POTENTIAL" => tr!(
            "For a small step, the rise of the potential beside the work of the force {0}. In equilibrium they are equal.",
            f
        ),
        "HOLDING_FORCE" => {
            tr!("To hold the system still, a force must match the slope of the potential.")
        }
        "VIRTUAL_WORK" => tr!(
            "The work of the force and the rise of the potential, for the same small displacement. In equilibrium they are equal."
        ),
        "ALLOWED_STEPS" => tr!(
            "Where the constraints let the system be. The arrows are the small steps that they allow from there."
        ),
        "HOLDING_FORCES" => tr!(
            "Each point is a force that you could apply. The green ones hold the system still, since the constraint takes up the difference."
        ),
        "SHARED_LOAD" => tr!(
            "To hold the system still, your force and the constraint force must together match the slope of the potential."
        ),
        "ALLOWED_WORK" => tr!(
            "The work of the force and the rise of the potential, for one small step that the constraints allow. Forbidden steps do not count."
        ),
        "AFFINE_SPACE" => tr!(
            "An affine space has no origin or axes of its own, so the grid is only our choice. The spring, the step (a vector) and the force (a covector) do not depend on it."
        ),
        "AFFINE_FRAME" => tr!(
            "The same step and force, drawn from their numbers on square paper. The step still crosses as many lines."
        ),
        "COMPONENTS" => tr!("The numbers depend on the grid, and the work does not."),
        "THROWN_IN_SPACE" => tr!(
            "The mass is thrown, and its spring pulls it round the anchor. The orbit does not depend on the grid."
        ),
        "THROWN_IN_FRAME" => tr!("The same orbit, drawn from the numbers that the grid gives it."),
        "INVARIANTS" => tr!("Components need a grid. Work, energy and action do not."),
        // Action
        "PATH" => tr!(
            "Any way for {0} to go from one time to another. It need not be the one that nature takes.",
            q
        ),
        "BODY_ON_PATH" => tr!(
            "The system as it follows the path, again and again. The grey one follows the true motion."
        ),
        "NEEDED_FORCE" => tr!(
            "The external force that would make the system follow this path, beside the force that is applied. On a true motion they agree."
        ),
        "PATH_COVECTOR" => {
            tr!("The action of this path, against that of the true motion.")
        }
        APPLIED_WORK => tr!(
            "Applied work is the external force {0} times the shift of {1} from one path to the other, added up over time. The Lagrangian leaves that force out, so this is added to the action.",
            f,
            q
        ),
        "VARIED_PATH" => tr!(
            "The path, and a neighbour that is nudged from it. Such a nudge is called a variation."
        ),
        "ACTION_CURVE" => tr!(
            "The action {0} for every size of the nudge, from the opposite one at −1 to the whole of it at 1.",
            letters.action
        ),
        "DISPLACEMENT" => tr!("How far the path is nudged, at each time."),
        "VARIATION" => tr!(
            "The slope of the action comes from the extra force that it would take to follow the path, and from the momentum at any end that is nudged."
        ),
        "BOUNDARY_FAN" => tr!(
            "Motions that leave the start at different speeds. The bold ones reach the end on time. At a conjugate point, neighbouring motions meet again."
        ),
        "BOUNDARY_MISS" => tr!(
            "How far each starting velocity misses the end. Where the miss is zero, a motion joins the ends."
        ),
        "BOUNDARY_VALUES" => {
            tr!("The motions that join the two ends. There may be one, several or none.")
        }
        // Instant
        "MOMENTUM_GAINED" => tr!(
            "The momentum {0} as time goes on. What it gains over the shaded interval is what the forces give it.",
            p
        ),
        "DISTRIBUTION" => tr!(
            "Each moment's gain and impulse are multiplied by this weight before they are added up. The two sides agree for any weights."
        ),
        "INTEGRANDS" => tr!(
            "The system's own force comes from its Lagrangian, as a spring's pull does. The applied force {0} comes from outside. The area under each is its impulse.",
            f
        ),
        "TWO_SIDES" => tr!("The momentum gained is the impulse of all the forces."),
        "SHRINKING" => tr!(
            "The momentum {0} over a stretch of time. As that shrinks, its mean rate of change becomes the rate at one instant.",
            p
        ),
        "CONVERGENCE" => tr!(
            "The momentum gained per unit of time, for intervals of every length. The shorter the interval, the nearer it is to the force."
        ),
        "LIMIT" => tr!("What is left when the interval has shrunk to one instant: Newton's law."),
        "LAGRANGIAN_COVECTOR" => tr!(
            "What the Lagrangian would be at other positions {0}, with the present velocity. Its slope is the system's own force.",
            q
        ),
        "HAMILTONIAN_COVECTOR" => tr!(
            "What the energy would be at other positions {0}, with the present momentum. Its slope is minus the system's own force.",
            q
        ),
        "LAGRANGIAN_STACK" => tr!(
            "The Lagrangian rises across the stack: by the system's own force along the position, and by the momentum along the velocity."
        ),
        "HAMILTONIAN_STACK" => tr!(
            "The energy rises across the stack: by minus the system's own force along the position, and by the velocity along the momentum."
        ),
        "PAIRINGS" => tr!("Lagrange's way and Hamilton's give the same force."),
        // Legendre
        "TANGENT" => tr!(
            "The Lagrangian against one velocity, at the initial position and with any other velocities zero. A tangent's slope is the momentum, and it meets the upright axis at minus the energy."
        ),
        "FAMILY" => tr!(
            "Momentum times velocity, less the Lagrangian, for one momentum. It is level at the velocity that has this momentum, and its height there is the energy."
        ),
        "CRITICAL_SET" => tr!(
            "The momentum that goes with each velocity. There is one Hamiltonian only if this can be read backwards."
        ),
        "HAMILTONIAN" => tr!(
            "The energy for each momentum, which is the Hamiltonian. It has a branch for each velocity with that momentum."
        ),
        "IMAGE" => tr!(
            "The momenta that a grid of velocities reaches. If the grid is flattened, some momenta cannot occur."
        ),
        "VERDICT" => {
            tr!(
                "There is one Hamiltonian if each momentum has just one velocity. Such a Lagrangian is called hyperregular."
            )
        }
        // Flow, Sections, Response and Modes
        "BLOB" => tr!(
            "Many starts close together, each with its own {0} and {1}, carried along by the motion.",
            q,
            p
        ),
        "AREA" => tr!(
            "The area that the blob covers. Without friction it stays the same, however the blob is stretched."
        ),
        "TWIN" => tr!(
            "How far apart two motions get that start almost alike. In chaos the gap grows exponentially."
        ),
        "SECTION" => tr!(
            "A dot each time that an orbit passes the cut. Regular orbits draw curves, and chaotic ones scatter dust."
        ),
        "CUT" => tr!("When a dot is made, and how to read the dots."),
        "BIFURCATION" => tr!(
            "Where the motion ends up, for each value of a parameter. One branch is a simple repeat, two a doubled period, and a smear is chaos."
        ),
        "AMPLITUDE" => tr!(
            "How widely {0} swings once the start has worn off, for each frequency of the drive. A peak is a resonance.",
            q
        ),
        "LAG" => tr!(
            "How far the steady swing of {0} runs behind the drive. At 180° they move opposite ways.",
            q
        ),
        "SPECTRUM" => tr!(
            "The frequencies that the present motion is made of. Sharp peaks are order, and a broad floor suggests chaos."
        ),
        "SHAPES" => tr!(
            "The ways of swinging gently in which every part keeps one frequency. Any small motion is a mixture of them."
        ),
        "FREQUENCIES" => tr!("How fast each mode swings."),
        _ => return None,
    })
}
