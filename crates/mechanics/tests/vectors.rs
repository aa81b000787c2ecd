//! Vectors in the text, against closed forms.

use actio_formula::print::{latex, text};
use actio_mechanics::derivation::Topic;
use actio_mechanics::{Error, Point, State, System, Vector};

const Q: [f64; 4] = [0.9, -0.4, 0.65, 0.2];
const V: [f64; 4] = [0.45, 0.7, -0.3, 1.1];
const X: f64 = Q[0];
const Y: f64 = Q[1];
const Z: f64 = Q[2];
const U: f64 = V[0];
const W: f64 = V[1];
const SPEED_SQUARED: f64 = U * U + W * W;

/// Room for the rounding of a few dozen operations, done in another order.
const ROUNDING: f64 = 1e-13;

fn read(text: &str) -> System {
    System::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn state(system: &System) -> State {
    let n = system.dimension();
    State {
        t: 0.0,
        q: Point::from_slice(&Q[..n]),
        v: Vector::from_slice(&V[..n]),
    }
}

fn assert_near(got: f64, want: f64, text: &str) {
    let is_near = (got - want).abs() <= ROUNDING * (1.0 + want.abs());
    assert!(is_near, "{text}: {got}, not {want}");
}

/// Each of `texts` has these coordinates, and this value of L.
fn check(texts: &[&str], coordinates: &[&str], want: f64) {
    for text in texts {
        let system = read(text);
        assert_eq!(system.coordinates(), coordinates, "{text}");
        assert_near(system.at(&state(&system)).unwrap().lagrangian, want, text);
    }
}

/// `text` is refused where `place` last occurs in its last line, with these `words`.
fn refused(text: &str, place: &str, words: &str) {
    let Err(Error::Text(error)) = System::parse(text) else {
        panic!("{text} is not refused");
    };
    assert!(error.to_string().contains(words), "{text}: {error}");
    let last = text.lines().last().unwrap();
    let column = 1 + last[..last.rfind(place).unwrap()].chars().count();
    let want = (text.lines().count(), column);
    assert_eq!((error.line, error.column), want, "{text}");
}

#[test]
fn kepler_reads_in_plain_bold_and_arrowed_letters() {
    let texts = [
        "r = (x, y); L = r'^2/2 + 3/|r|",
        "r = (x, y); L = 1/2 r'·r' + 3/sqrt(r^2)",
        "r = (x, y); L = dot(r', r')/2 + 3/‖r‖",
        "r = (x, y); v = r'; T = |v|^2/2; U = -3/abs(r)",
        "r = (x, y); V(r) = -3/|r|; L = r'^2/2 - V(r)",
        "r = (x, y); L = (r_x'^2 + r_y'^2)/2 + 3/|r| + 0 r'^2",
        "𝐫 = (x, y); L = ½𝐫̇² + 3/r",
        "r⃗ = (x, y); L = r⃗'²/2 + 3/r",
        r"r = (x, y); L = \frac12 \dot{\mathbf r}^2 + 3/|\mathbf r|",
        r"\vec r = (x, y); L = \frac12 \dot{\vec r} \cdot \dot{\vec r} + \frac{3}{r}",
        r"\vec{r}_1 = (x, y); L = \frac12 \left(\frac{d\vec r_1}{dt}\right)^2 + 3/r_1",
        r"\bm\rho = (x, y); \mathbf v = \dot{\bm\rho}; L = v^2/2 + 3/\rho",
        r"\mathbf r = (x, y); r = 3; L = \dot{\mathbf r}^2/2 + r/\|\mathbf r\|",
        "L = (x, y)'^2/2 + 3/|(x, y)|",
    ];
    check(&texts, &["x", "y"], SPEED_SQUARED / 2.0 + 3.0 / X.hypot(Y));
}

#[test]
fn a_triple_product_is_a_determinant_in_each_spelling() {
    let lines = "r = (x, y, z); B = (1,2,3); L = r'^2 + ";
    let texts = [
        "B·r × r'",
        "B × r·r'",
        "-r·(B × r')",
        "dot(B, cross(r, r'))",
        r"2 \times B \cdot (r \times r')/2",
        "(r × (B × r'))·r + 1/2 B·2 r × r'",
    ]
    .map(|term| format!("{lines}{term}"));
    let volume = (Y * V[2] - Z * W) + 2.0 * (Z * U - X * V[2]) + 3.0 * (X * W - Y * U);
    let want = SPEED_SQUARED + V[2] * V[2] + volume;
    check(
        &texts.each_ref().map(String::as_str),
        &["x", "y", "z"],
        want,
    );
}

#[test]
fn a_cross_product_in_the_plane_is_a_number() {
    let want = SPEED_SQUARED + X * W - Y * U;
    check(&["r = (x, y); L = r'^2 + r × r'"], &["x", "y"], want);
}

#[test]
fn only_whole_components_that_move_are_coordinates() {
    let system = read("r = (x, y, h); a = (b, c, 0); h = 2; L = r'^2 - a·r");
    assert_eq!(system.coordinates(), ["x", "y"]);
    assert!(system.notes().is_empty(), "{:?}", system.notes());
    let hung = "p = (x, 0); r = p + 2 (sin a, -cos a); a(0) = 1; L = r'^2";
    let want = U * U + 4.0 * W * W + 4.0 * U * W * Y.cos();
    check(&[hung], &["x", "a"], want);
    check(&["coordinates x; r = (x, h); L = r'^2"], &["x"], U * U);
}

#[test]
fn a_plain_letter_that_a_vector_is_made_from_is_no_length() {
    let polar = r"\vec r = r(\cos\phi, \sin\phi); L = \dot{\vec r}^2 + 1/r";
    check(&[polar], &["r", "phi"], U * U + X * X * W * W + 1.0 / X);
    let fall = "𝐫 = (x, y); 𝐠 = (0, -g); L = 𝐫̇² + 𝐠·𝐫";
    check(&[fall], &["x", "y"], SPEED_SQUARED - 9.81 * Y);
}

#[test]
fn the_square_of_a_length_is_smooth_at_rest_and_at_the_origin() {
    let system = read("𝐫 = (x, y); 𝐯 = 𝐫'; L = v^2/2 - |𝐫|^2/2 - r^4 + x");
    let sample = &system.trajectory(&[1e-3]).unwrap()[0];
    assert!((sample.v[0] - 1e-3_f64.sin()).abs() < 1e-12);
}

#[test]
fn a_function_may_give_a_vector() {
    let text = "coordinates a, b; u(s) = (sin s, -cos s); r = u(a) + u(b); L = r'^2 + a'^2";
    let want = SPEED_SQUARED + 2.0 * U * W * (X - Y).cos() + U * U;
    check(&[text], &["a", "b"], want);
}

#[test]
fn a_force_on_a_vector_does_the_same_work_on_the_coordinates() {
    let text = "coordinates a; r = 2 (sin a, -cos a); L = r'^2/2; f_r = (5, 0) - 3 r'; f_a = 1";
    let system = read(text);
    let force = system.at(&state(&system)).unwrap().f[0];
    assert_near(force, 10.0 * X.cos() - 12.0 * U + 1.0, text);
}

#[test]
fn initial_values_may_be_vectors_and_a_slider_comes_first() {
    let system = read("𝐫 = (x, y); L = 𝐫̇² + 1/r; 𝐫(0) = (1, 2); 𝐫'(0) = a (3, 4); a = 2");
    assert_eq!(*system.initial().q, [1.0, 2.0]);
    assert_eq!(*system.initial().v, [6.0, 8.0]);
    let moved = system.with("y(0)", 5.0).unwrap();
    assert_eq!(*moved.initial().q, [1.0, 5.0]);
    assert_eq!(*read(moved.text()).initial().q, [1.0, 5.0]);
}

#[test]
fn a_vector_stands_wherever_a_point_does() {
    let system = read("r = (x, y); L = r'^2; draw arrow r (r + 2 r')");
    let want = [X, Y, 0.0, X + 2.0 * U, Y + 2.0 * W, 0.0];
    assert_eq!(system.drawn(0.0, &Q[..2], &V[..2]), want);
    assert!(
        read("𝐫 = (x, y, z); L = 𝐫̇²; draw mass 𝐫")
            .picture()
            .is_solid
    );
}

#[test]
fn a_tight_pair_of_numbers_is_a_decimal_with_a_note() {
    let text = "L = (0,5) x'^2";
    check(&[text], &["x"], U * U / 2.0);
    assert!(read(text).notes().join(" ").contains("vector (0, 5)"));
    assert!(read("L = (0,5 x'^2 - 0,5 x^2)").notes().is_empty());
}

#[test]
fn a_product_of_numbers_stays_a_slider_beside_vectors() {
    let system = read("r = (x, y); k = 2 × 3; L = k·r'^2");
    assert_eq!(system.parameters()[0].value, 6.0);
}

#[test]
fn mixing_vectors_and_numbers_is_refused_at_its_place() {
    for (line, place, words) in [
        ("L = r'^2 - r", "r", "added to a number"),
        ("a = r + 1", "1", "added to a vector"),
        ("a = r + (1, 2, 3)", "r +", "three"),
        ("L = r' r'", "r' r'", "· or ×"),
        ("L = r'^2 + 1/r", "r", "divided"),
        ("L = r'^3", "r'", "even powers"),
        ("L = r'^2 + sin(r)", "r", "number is needed"),
        ("L = (r' + w × r)^2", "w", "each side"),
        ("a = r × r × r", "r × r × r", "brackets"),
        ("a = (r, 1)", "r", "component"),
        ("a = (1, 2, 3, 4)", "(", "has 4"),
        ("L = m r'", "m", "must be a number"),
        ("L = r'^2 + 𝐀·r'", "𝐀", "components"),
        ("L = r'^2 - V(x, y)", "V", "not defined"),
        ("𝐠 = (0,5)", "(", "space"),
        ("r(0) = 1", "1", "is a vector"),
        ("constraint r = (0, 1)", "r =", "compares numbers"),
        ("plot p = 2 r'", "2", "must be a number"),
        ("x(0) = r", "r", "must be a number"),
        ("f_x = -r'", "r", "acts on a vector"),
    ] {
        refused(&format!("r = (x, y)\n{line}"), place, words);
    }
}

#[test]
fn doubling_definitions_grow_by_their_length_alone() {
    let step = |i: usize| format!("a{i} = (a{0} + a{0})/2 + a{0} × a{0}\n", i - 1);
    let chain: String = (1..=200).map(step).collect();
    let text = format!("a0 = (x, y, z)\n{chain}L = a0'^2 + a200^2");
    let want = SPEED_SQUARED + V[2] * V[2] + X * X + Y * Y + Z * Z;
    check(&[&text], &["x", "y", "z"], want);
}

#[test]
fn products_nested_without_names_meet_a_limit() {
    let nested = format!("{}r{}", "r × (".repeat(60), ")".repeat(60));
    let error = System::parse(&format!("r = (x, y, z); L = r'·({nested})")).err();
    assert!(error.unwrap().to_string().contains("limit"));
}

#[test]
fn l_is_shown_as_typed_and_then_written_out() {
    let system = read("r = (x, y); T = r'^2/2; U = (0, 1)·r");
    let shown: Vec<String> = system
        .formulas()
        .iter()
        .map(|(left, _)| text(left))
        .collect();
    assert_eq!(shown, ["L", "r⃗", "T", "U"]);
    let derivation = system.derive().unwrap();
    let first = &derivation.equations[0];
    assert_eq!(first.topic, Topic::Lagrangian);
    let typed = r"\frac{\dot{\boldsymbol{r}}^{2}}{2} - \left(0, 1\right) \cdot \boldsymbol{r}";
    assert_eq!(latex(&first.before[1]), typed);
    assert!(text(&first.formula).contains("y'^2"));
}

#[test]
fn a_length_holds_a_body_on_a_circle_whose_angular_momentum_is_plotted() {
    let system = read(
        "𝐫 = (x, y); L = 𝐫̇²/2; 𝐫(0) = (2, 0); 𝐫'(0) = (0, 3)
        constraint |𝐫| = 2
        plot h = |𝐫 × 𝐫'|",
    );
    let end = &system.trajectory(&[1.0]).unwrap()[0];
    let want = [2.0 * 1.5_f64.cos(), 2.0 * 1.5_f64.sin(), -4.5, 6.0];
    let plotted = system.plotted(1.0, &end.q, &end.v);
    let got = [end.q[0], end.q[1], end.multipliers[0], plotted[0]];
    for (got, want) in got.into_iter().zip(want) {
        assert!((got - want).abs() < 1e-9, "{got}, not {want}");
    }
    assert_eq!(text(&system.constraints()[0].sides[0]), "abs(r⃗)");
}

#[test]
fn a_dot_product_keeps_a_skate_from_slipping() {
    let skate = "L = (x'^2 + y'^2 + a'^2)/2; x'(0) = 2; a'(0) = 1";
    for lines in [
        "r = (x, y); n = (-sin a, cos a); constraint n·r' = 0",
        "constraint (-sin a, cos a)·(x', y') = 0",
    ] {
        let system = read(&format!("{skate}; {lines}"));
        let end = &system.trajectory(&[1.0]).unwrap()[0];
        assert!((end.q[0] - 2.0 * 1_f64.sin()).abs() < 1e-9, "{lines}");
        assert!(
            (end.q[1] - 2.0 * (1.0 - 1_f64.cos())).abs() < 1e-9,
            "{lines}"
        );
    }
}
