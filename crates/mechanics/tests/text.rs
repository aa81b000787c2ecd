//! Each kind of spelling that the system text accepts, and each kind that it refuses.

use actio_formula::print;
use actio_mechanics::{Error, Point, State, System, TextError, Vector};

/// The state at which Lagrangians are compared.
const X: f64 = 0.7;
const V: f64 = -1.3;
const T: f64 = 0.4;

/// Room for the rounding of a few dozen operations, done in another order.
const ROUNDING: f64 = 1e-13;

fn accepted(text: &str) -> System {
    System::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn refused(text: &str) -> TextError {
    match System::parse(text) {
        Err(Error::Text(error)) => error,
        other => panic!("{text}: {other:?}"),
    }
}

/// Checks L of a text in one coordinate, with m = 2 and k = 3.
fn check(text: &str, want: f64) {
    let system = accepted(&format!("{text}\nm = 2; k = 3"));
    assert_eq!(system.dimension(), 1, "{text}");
    let state = State {
        t: T,
        q: Point::new([X]),
        v: Vector::new([V]),
    };
    let got = system.at(&state).unwrap().lagrangian;
    let tolerance = ROUNDING * (1.0 + want.abs());
    assert!(
        (got - want).abs() < tolerance,
        "{text}: {got} is not {want}"
    );
}

#[test]
fn spellings_of_one_oscillator() {
    let spellings = [
        "L = 𝑚𝑥̇²/2 − 𝑘𝑥²/2",
        "L\u{a0}=\u{2009}½\u{202f}m ẋ² ‒ ½ k x²",
        "Ｌ＝（ｍ＊ｘ＇＾２－ｋ＊ｘ＾２）／２",
        "L = 1⁄2 m x′² − 1⁄2 k x²",
        r"\[ L = \frac{m}{2}\left(\frac{\mathrm{d}x}{\mathrm{d}t}\right)^{2} - \frac{k}{2} x^2 . \]",
        "\\begin{align*}\nT &= \\tfrac12 m \\dot{x}^2 \\\\\nV &= 0{,}5\\, k x^2\n\\end{align*}",
        r"L = \frac{m}{2} {x^\prime}^2 - \frac k2 x^2",
        r"L = m/2 \dot{q}_1^2 - k/2 q_{1}^2",
        r"L = m/2 \dot{q_1}^2 - k/2 q_1^2",
        "L = m/2 θ̇₁² - k/2 theta1^2",
        "L = m*theta_1_dot**2/2 - k*theta1**2/2",
        "L = m qdot1^2/2 - k q1^2/2",
        "L = sp.Rational(1, 2)*m*x.diff(t)**2 - k*pow(x, 2)/2",
        "L = m*diff(x(t), t)**2/2 - k*x(t)**2/2",
        "L := 1/2 m D[x[t], t]^2 - 1/2 k x[t]^2",
        r"L = 1/2 m \[Theta]'[t]^2 - 5*^-1 k \[Theta][t]^2",
        "U(s) = k s^2/2\nL = m x'^2/2 - U(x)",
        "V(x) = k x^2/2\nT = m x'^2/2",
        "L = m x'^2/2  # kinetic\n\n  - k x^2/2  # potential",
        "L = {m x'^2\r- k x^2}/2",
        "coordinates pos\nL = m pos'^2/2 - k pos^2/2",
        "coordinates x\nL = m/2 (d/dt (2x))^2/4 - k/2 x^2",
        "a = 0,5, b = 5×10⁻¹\nL = a m x'^2 - b k x^2",
        "T = m L^2 x'^2/2; V = k x^2/2; L = 1",
    ];
    for text in spellings {
        check(text, V * V - 1.5 * X * X);
    }
}

#[test]
fn functions_and_precedence() {
    let cases = [
        ("SIN(x) Cos[x] tanH{x}", X.sin() * X.cos() * X.tanh()),
        (
            "sec x + csc x + cot x",
            (1.0 + X.cos()) / X.sin() + 1.0 / X.cos(),
        ),
        (
            "arcsinh(x) + acosh(2) + artanh(x) + sech x",
            X.asinh() + 2_f64.acosh() + X.atanh() + 1.0 / X.cosh(),
        ),
        ("sin^-1(x) + sin²x", X.asin() + X.sin().powi(2)),
        ("atan2(x, -1) + ArcTan[2, x]", X.atan2(-1.0) + X.atan2(2.0)),
        (
            "min(1,2) + max(x, 3, k m) + mod(-x, 2) + floor(-x)",
            1.0 + 6.0 + (2.0 - X) - 1.0,
        ),
        (
            "np.exp(-x) math.pi + log(x)",
            (-X).exp() * std::f64::consts::PI + X.ln(),
        ),
        (
            r"\sqrt[3]{x} + \sqrt x + \left|x - 1\right|",
            X.cbrt() + X.sqrt() + 0.3,
        ),
        ("mksinx + cos2x", 6.0 * X.sin() + (2.0 * X).cos()),
        ("sin x x' + cos k t", X.sin() * V + (3.0 * T).cos()),
        ("cos(1,5 t) + sin 30°", (1.5 * T).cos() + 0.5),
        ("k/m x + x/km + 1/2x + x/m/k", 1.5 * X + X / 3.0 + 0.5 * X),
        ("| |x| - 2| + 2|x|", 1.3 + 1.4),
        ("curve(t, 0, 1, 1, 3) + curve(t, 1, 1, 2, 1)", 1.8),
    ];
    for (term, want) in cases {
        check(&format!("L = x'^2 + {term}"), V * V + want);
    }
}

#[test]
fn no_ambiguous_reading_is_silent() {
    let ambiguous = [
        "x^2/2m", "1/2m", "m/k x", "sin x/2", "cos k t", "x^1/2", "e^-kx", "mass x", "1,000 x",
        "x2", "F(t) x", "sin^-1 x",
    ];
    for term in ambiguous {
        let system = accepted(&format!("L = x'^2 + {term}; m = 1; k = 1"));
        assert!(!system.notes().is_empty(), "{term}");
    }
    let clear = accepted("L = 1/2 m x'^2 - k/2 (x - a)^2 + m g l cos x");
    assert!(clear.notes().is_empty());
}

#[test]
fn likely_slips_get_a_hint() {
    let cases = [
        ("F = -b x'", "f_x"),
        ("x0 = 1", "x(0)"),
        ("v_0 = 2", "x'(0)"),
        ("v(0) = 2", "x'(0)"),
        ("m = 2 kg", "units"),
        ("theta(0) = 30", "radians"),
        ("f = cos(thetha)", "theta?"),
    ];
    for (line, hint) in cases {
        let system = accepted(&format!("L = m x'^2 - x^2\n{line}"));
        let notes = system.notes().concat();
        assert!(notes.contains(hint), "{line}: {notes}");
    }
}

#[test]
fn new_names_become_sliders_in_order() {
    let system = accepted("L = m y'^2 + ω₀ x'^2 - g x e^pi; m = 2");
    assert_eq!(system.coordinates(), ["y", "x"]);
    let parameters: Vec<_> = system
        .parameters()
        .iter()
        .map(|parameter| (parameter.name.as_str(), parameter.value))
        .collect();
    assert_eq!(parameters, [("m", 2.0), ("omega0", 1.0), ("g", 9.81)]);
}

#[test]
fn a_slider_rewrites_only_its_number() {
    let system = accepted("L = m x'^2 - k x^2\nm = 1 in 0..5  # mass\nx(0) = m/2");
    let moved = system.with("m", 0.1 + 0.2).unwrap();
    assert!(moved.shares_formulas(&system));
    assert_eq!(moved.initial().q[0], (0.1 + 0.2) / 2.0);

    let mut edited = moved;
    for (name, value) in [("m", 3.0), ("x(0)", -1e-9), ("k", 4.0)] {
        edited = edited.with(name, value).unwrap();
    }
    let want = "L = m x'^2 - k x^2\nm = 3 in 0..5  # mass\nx(0) = -1e-9\nk = 4\n";
    assert_eq!(edited.text(), want);
}

#[test]
fn mistakes_have_a_place_and_a_cause() {
    let cases = [
        ("L = x'^2 + (x]", (1, 14), "closed by"),
        ("L = x'^2)\n", (1, 9), "closes nothing"),
        ("L = (x'^2\nm = 1", (1, 5), "never closed"),
        ("L = x'^2 +\nm = 1", (1, 10), "stops short"),
        ("# θ\r\nL = θ'^2 + sine(θ)", (2, 12), "Did you mean sin"),
        ("L = x'^2 + erf(x)", (1, 12), "not available"),
        ("L = x'^2 + atan2(x)", (1, 12), "two arguments"),
        ("L = x'^2 ? x", (1, 10), "character"),
        (r"L = \dot x^2 + \foo", (1, 16), "LaTeX"),
        ("L = ẍ x", (1, 5), "acceleration"),
        ("P = x'\nL = P'^2", (2, 5), "acceleration"),
        ("L = x'^2\nx = 1", (1, 5), "x(0)"),
        ("L = x'^2\nf_y = 1", (2, 1), "not a coordinate"),
        ("L = x'^2 + y'^2\nf = 1", (2, 1), "which"),
        ("L = x'^2\nt = 1", (2, 1), "time"),
        ("L = x'^2\nx(1) = 1", (2, 3), "time 0"),
        ("L = x'^2\nx(0) = x", (2, 8), "coordinates"),
        ("L = x'^2\nm = 1e999", (2, 5), "too large"),
        ("L = x'^2\nm = 1 in 5..1", (2, 10), "smaller first"),
        ("L = x'^2/0", (1, 10), "zero"),
        ("L = x'^2\ndraw blob (0, 0)", (2, 1), "no shape"),
        ("L = x'^2\ndraw rod (0, 0)", (2, 1), "rod (0, 0) (x, y)"),
        ("L = m g", (1, 5), "no coordinate"),
    ];
    for (text, place, cause) in cases {
        let error = refused(text);
        assert_eq!((error.line, error.column), place, "{text}: {error}");
        assert!(error.message.contains(cause), "{text}: {error}");
    }
}

fn nested(depth: usize) -> String {
    format!("L = x'^2 + {}x{}", "sin(".repeat(depth), ")".repeat(depth))
}

fn long(characters: usize) -> String {
    let start = "L = x'^2 #";
    start.to_owned() + &"é".repeat(characters - start.len())
}

fn free_particles(count: usize) -> String {
    let terms: Vec<String> = (0..count).map(|i| format!("q{i}'^2")).collect();
    format!("L = {}", terms.join(" + "))
}

#[test]
fn limits_hold_exactly() {
    let cases = [
        (nested(200), nested(201), "200"),
        (long(20_000), long(20_001), "20,000"),
        (free_particles(32), free_particles(33), "32"),
    ];
    for (at_limit, past_limit, limit) in cases {
        assert!(accepted(&at_limit).derive().is_some());
        let error = refused(&past_limit);
        assert!(error.is_limit(), "{error}");
        assert!(error.message.contains(limit), "{error}");
    }
}

#[test]
fn nesting_without_brackets_is_limited_too() {
    let tower = |storey: &str| refused(&format!("L = x'^2 + {}x", storey.repeat(3000)));
    for storey in ["x^", "sin ", "√", r"\frac ", "|"] {
        assert!(tower(storey).is_limit(), "{storey}");
    }
    // Without a space, the last command is the unknown \fracx.
    assert!(!tower(r"\frac").is_limit());
}

#[test]
fn definitions_that_double_line_by_line_stay_small() {
    let line = |i| format!("a{} = sin(a{i}) + a{i} cos(a{i})/9\n", i + 1);
    let lines: String = (0..300).map(line).collect();
    let system = accepted(&format!("a0 = x\n{lines}L = x'^2/2 - a300\nx(0) = 1"));
    let mut printed = 0;
    for equation in system.derive().unwrap().equations {
        printed += print::text(&equation.formula).len();
    }
    assert!(printed < 1_000_000, "{printed}");
}

#[test]
fn functions_that_double_line_by_line_reach_the_limit() {
    let line = |i| format!("F{}(u) = F{i}(F{i}(u) + 1)\n", i + 1);
    let lines: String = (0..60).map(line).collect();
    let error = refused(&format!("F0(u) = sin(u)\n{lines}L = x'^2 - F60(x)"));
    assert!(error.is_limit(), "{error}");
    assert!(error.message.contains("limit"), "{error}");
}

#[test]
fn a_bare_function_is_refused_if_its_argument_has_no_value_of_its_own() {
    for argument in ["e", "pi"] {
        let text = format!("W({argument}) = k {argument}^2; L = x'^2 - W");
        let mistake = refused(&text);
        assert_eq!(mistake.span, text.len() - 1..text.len());
        assert!(mistake.to_string().contains("as in W(x)"), "{mistake}");
    }
    check("W(e) = k e^2; L = x'^2 - W(x)", V * V - 3.0 * X * X);
    check("W(e) = k e^2; e = 2 x; L = x'^2 - W", V * V - 12.0 * X * X);
    check("W(x, e) = k x^2; L = x'^2 - W", V * V - 3.0 * X * X);
}
