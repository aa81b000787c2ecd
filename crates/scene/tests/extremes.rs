//! The integrator on the gallery's systems, with one number at a time made extreme.

use actio_mechanics::integrate::{Accuracy, Integrator};
use actio_mechanics::{Ending, Error, System};
use actio_scene::gallery::GALLERY;

const KINKED: &str = "L = exp(x') - k x; k = 1; f = -sign(x')";
const STEPS: usize = 10;

/// The names of the parameters and initial values.
fn keys(system: &System) -> Vec<String> {
    let parameters = system.parameters().iter();
    let mut keys: Vec<String> = parameters.map(|each| each.name.clone()).collect();
    for name in system.coordinates() {
        keys.extend([format!("{name}(0)"), format!("{name}'(0)")]);
    }
    keys
}

/// The system with the statement of `key` replaced.
fn changed(text: &str, key: &str, value: &str) -> Result<System, Error> {
    let head = format!("{key} =");
    let statements = text.lines().flat_map(|line| line.split(';'));
    let others: Vec<&str> = statements
        .filter(|each| !each.trim().starts_with(&head))
        .collect();
    System::parse(&format!("{}\n{head} {value}", others.join("\n")))
}

/// Takes the first steps, which must be finite and go forward, and says why they end if they do.
fn ending(system: &System) -> Option<Ending> {
    let mut integrator = Integrator::new(system, system.initial(), true, Accuracy::FULL).unwrap();
    let mut reached = 0.0;
    for _ in 0..STEPS {
        match integrator.advance() {
            Ok(step) => {
                assert_eq!(step.start, reached, "{system:?}");
                assert!(step.end > step.start && step.end.is_finite(), "{system:?}");
                reached = step.end;
            }
            Err(Error::Ended { time, reason }) => {
                assert_eq!(time, reached, "{system:?}");
                return Some(reason);
            }
            Err(other) => panic!("{system:?}: {other}"),
        }
    }
    None
}

/// Whether the equations give a finite acceleration at the start, which needs no integrator.
fn can_start(system: &System) -> bool {
    let instant = system.at(system.initial()).ok();
    let acceleration = instant.and_then(|instant| instant.acceleration);
    acceleration.is_some_and(|each| each.iter().all(|x| x.is_finite()))
}

#[test]
fn extreme_values_give_finite_steps_or_a_reason() {
    let small = GALLERY.iter().filter(|exhibit| exhibit.name != "chain");
    let mut obliged = 0;
    let mut faults = Vec::new();
    for text in small.map(|exhibit| exhibit.text).chain([KINKED]) {
        let usual = System::parse(text).unwrap();
        for key in keys(&usual) {
            for value in ["0", "-1", "1e308", "1e-320", "1e9"] {
                let is_at_an_end = ["1e308", "1e-320"].contains(&value);
                let Ok(system) = changed(text, &key, value) else {
                    // No start on the constraints is found, or a restitution is negative.
                    let is_excused = is_at_an_end || (key == "e" && value == "-1");
                    assert!(
                        usual.is_constrained() && is_excused,
                        "{key} = {value}: {text}"
                    );
                    continue;
                };
                let ending = ending(&system);
                // An impact needs positive masses to have an outcome.
                let lacks_mass = key.starts_with(['m', 'M']) && ["0", "-1"].contains(&value);
                if lacks_mass && ending == Some(Ending::Conflict) {
                    continue;
                }
                // Otherwise only numbers at the ends of the range excuse a motion that could start.
                if can_start(&system) && !is_at_an_end {
                    let title = usual.title().unwrap_or_default();
                    faults.extend(ending.map(|why| format!("{title}, {key} = {value}: {why}")));
                    obliged += 1;
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:?}");
    assert!(obliged > 500, "only {obliged} motions could start");
}

#[test]
fn an_oscillator_that_cannot_start_says_why() {
    let text = "L = m x'^2/2 - k x^2/2; m = 1; k = 1; x(0) = 1";
    let reason = |key: &str, value: &str| ending(&changed(text, key, value).unwrap());
    assert_eq!(reason("m", "0"), Some(Ending::Singular));
    assert_eq!(reason("k", "1e308"), Some(Ending::Overflow));
    assert_eq!(reason("x(0)", "1e308"), Some(Ending::Undefined));
    assert_eq!(reason("x(0)", "1e-320"), None);
}
