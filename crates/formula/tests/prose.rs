//! The LaTeX of sentences.

use actio_formula::prose::{is_latex, typeset};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// The markup without its attributes and rows, and with brackets for each other element.
fn outline(source: &str) -> String {
    let markup = typeset(source).unwrap_or_else(|| panic!("{source} was refused"));
    let mut outline = String::new();
    for piece in markup.split('<').skip(1) {
        let (tag, content) = piece.split_once('>').unwrap();
        let name = tag.split(' ').next().unwrap();
        let plain = ["mi", "mo", "mn", "mrow", "mspace", "mtext"];
        if !plain.contains(&name.trim_start_matches('/')) {
            outline += &if name.starts_with('/') {
                "]".into()
            } else {
                format!("{name}[")
            };
        }
        outline += content;
    }
    outline
}

#[test]
fn ordinary_latex_is_set_as_it_was_written() {
    for (source, expected) in [
        (r"T \propto \sqrt m", "T∝msqrt[m]"),
        (r"x \le 1.5 \to \infty", "x≤1.5→∞"),
        (
            r"\frac12 \frac{\partial L}{\partial \dot q}",
            "mfrac[12]mfrac[∂L∂mover[q˙]]",
        ),
        (r"\sum_{i=1}^n p_i", "msubsup[∑i=1n]msub[pi]"),
        (r"\int\limits^1_0 L\,dt", "msubsup[∫01]Ldt"),
        (r"\langle \vec f, \delta q\rangle", "⟨mover[f→],δq⟩"),
        ("theta(0) = pi", "θ(0)=π"),
        (r"\frac12 mu^2", "mfrac[12]mmsup[u2]"),
        (r"x^23", "msup[x2]3"),
        (r"\sqrt[3]{x}", "mroot[x3]"),
        (r"\left\{ x \right.", "{x"),
        (r"\text{if } a<b", "if\u{a0}a&lt;b"),
        (r"\mathbb R \mathcal{L} \mathcal O", "ℝℒ𝒪"),
        (r"\lim_{h \to 0} \sin^2 h", "msub[limh→0]msup[sin2]h"),
        (
            r"\begin{pmatrix} a & b \\ c & d \end{pmatrix}",
            "(mtable[mtr[mtd[a]mtd[b]]mtr[mtd[c]mtd[d]]])",
        ),
    ] {
        assert_eq!(outline(source), expected);
    }
}

#[test]
fn bad_latex_is_refused() {
    let deep = "{".repeat(10_000) + &"}".repeat(10_000);
    let bad = [
        r"\frac{1}",
        "{x",
        "x}",
        "x^",
        "x^1^2",
        r"\left( x",
        r"\nosuch",
        r"\text{a",
        "\\",
    ];
    for source in bad.into_iter().chain([deep.as_str()]) {
        assert_eq!(typeset(source), None, "{source}");
    }
}

#[test]
fn the_system_language_keeps_what_is_its_own() {
    for own in [
        "2 pi sqrt(m/k)",
        "D U(q, delta q)",
        "k(x - x0)",
        r"\theta'",
        r"\frac{1}{2} m x'^2",
    ] {
        assert!(!is_latex(own), "{own}");
    }
    for latex in [
        r"a \approx b",
        r"\vec F",
        "x_{n+1}",
        "x'(0)",
        r"\omega(t)",
        "[a, b]",
        r"f' \sim 1",
    ] {
        assert!(is_latex(latex), "{latex}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(5000) })]

    #[test]
    fn no_source_panics_or_makes_an_element_of_its_own(
        source in r#"(\\(text|frac|sqrt|left|right|operatorname|mathbb|vec|begin\{cases\})?|<b>|[{}\[\]^_'&" é1.x-]){0,10}"#
    ) {
        let markup = typeset(&source).unwrap_or_default();
        for tag in markup.split('<').skip(1) {
            prop_assert!(tag.trim_start_matches('/').starts_with('m'), "{markup}");
        }
    }
}
