//! What cannot take constraints into account refuses them.

use actio_mechanics::*;

const FLOOR: &str = "L = y'^2/2 - y; constraint y >= 0; y(0) = 1";

#[test]
fn questions_about_free_paths_and_velocities_are_refused() -> Result<(), Error> {
    let system = System::parse(FLOOR)?;
    let (q, p, bounds) = (Point::new([1.0]), Covector::new([1.0]), [[-3.0, 3.0]]);
    let path = system.path(&["1 + t"])?;
    let over = Distribution::default().interval(0.0, 1.0, 1.0);
    let problem = BoundaryProblem {
        t0: 0.0,
        t1: 1.0,
        q0: q.clone(),
        q1: q.clone(),
        speed: 3.0,
    };
    for refusal in [
        system.pairing(&path, &path, &over).err(),
        system.boundary_values(&problem).err(),
        system.critical_points(&q, &p, &bounds).err(),
        system.energy_family(&q, &p, &Vector::new([1.0])).err(),
        system.regularity(&q, &bounds).err(),
    ] {
        assert!(refusal.unwrap().to_string().contains("constraints"));
    }
    Ok(())
}

#[test]
fn no_force_makes_a_motion_of_a_path_that_breaks_a_constraint() -> Result<(), Error> {
    let system = System::parse(FLOOR)?;
    let path = system.path(&["1 - t^2"])?;
    assert_eq!(system.response(&path, 0.5).0[0], -1.0);
    assert!(system.response(&path, 2.0).0[0].is_nan());
    Ok(())
}
