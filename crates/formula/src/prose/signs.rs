//! The commands that stand for one sign. `web/fonts/subset.js` takes its signs from this file.

use crate::function::Function;
use crate::name::greek_letter;

// Each entry is a command's name, and then its sign.
const LETTERS: &str = "partial∂ nabla∇ infty∞ emptyset∅ Reℜ Imℑ UpsilonΥ \
    epsilonϵ varepsilonε phiϕ varphiφ prime′ degree° dagger† \
    ldots… dots… cdots⋯ vdots⋮ ddots⋱ angle∠ forall∀ exists∃ neg¬ top⊤";
const OPERATORS: &str = "cdot⋅ times× div÷ pm± mp∓ ast∗ star⋆ circ∘ bullet∙ wedge∧ land∧ vee∨ \
    lor∨ oplus⊕ otimes⊗ odot⊙ cup∪ cap∩ setminus∖ colon: \
    le≤ leq≤ leqslant≤ ge≥ geq≥ geqslant≥ ne≠ neq≠ ll≪ gg≫ lt< gt> lesssim≲ gtrsim≳ \
    approx≈ sim∼ simeq≃ cong≅ equiv≡ propto∝ coloneqq≔ perp⊥ parallel∥ mid∣ \
    in∈ notin∉ ni∋ subset⊂ subseteq⊆ supset⊃ supseteq⊇ therefore∴ \
    to→ rightarrow→ gets← leftarrow← leftrightarrow↔ mapsto↦ uparrow↑ downarrow↓ \
    longrightarrow⟶ longleftarrow⟵ longmapsto⟼ Rightarrow⇒ Leftarrow⇐ Leftrightarrow⇔ \
    Longrightarrow⟹ implies⟹ Longleftrightarrow⟺ iff⟺ \
    sum∑ prod∏ int∫ iint∬ iiint∭ oint∮";
const BRACKETS: &str = "langle⟨ rangle⟩ lfloor⌊ rfloor⌋ lceil⌈ rceil⌉ lbrace{ rbrace} \
    lbrack[ rbrack] vert| lvert| rvert| Vert‖ lVert‖ rVert‖";
const ACCENTS: &str = "dot˙ ddot¨ hatˆ widehatˆ tilde˜ widetilde˜ bar¯ vec→ overrightarrow→";
const BLACKBOARD: &str = "Cℂ Nℕ Qℚ Rℝ Zℤ";
const SCRIPT: &str = "Bℬ Eℰ Fℱ Hℋ Iℐ Lℒ Mℳ Rℛ";
/// Names that are set upright, beside those of [`Function`].
const WORDS: &str = "lim sup inf det dim ker arg deg tr";

/// What a command stands for.
pub(super) enum Sign {
    /// It has no room round it.
    Letter(char),
    /// The browser knows how much room it wants.
    Operator(char),
    /// It keeps its size, except after `\left` and `\right`.
    Bracket(char),
    /// The name of a function.
    Word,
}

fn look_up(table: &str, name: &str) -> Option<char> {
    table.split(' ').find_map(|entry| {
        let mut rest = entry.strip_prefix(name)?.chars();
        rest.next().filter(|_| rest.as_str().is_empty())
    })
}

/// The sign of the command with this name.
pub(super) fn sign(name: &str) -> Option<Sign> {
    let is_word = Function::named(name).is_some() || WORDS.split(' ').any(|word| word == name);
    let letter = look_up(LETTERS, name).or_else(|| greek_letter(name));
    letter
        .map(Sign::Letter)
        .or_else(|| look_up(OPERATORS, name).map(Sign::Operator))
        .or_else(|| look_up(BRACKETS, name).map(Sign::Bracket))
        .or(is_word.then_some(Sign::Word))
}

/// The mark that this command sets over its argument.
pub(super) fn accent(name: &str) -> Option<char> {
    look_up(ACCENTS, name)
}

/// A capital as in `\mathbb`.
pub(super) fn blackboard(capital: &str) -> Option<char> {
    look_up(BLACKBOARD, capital).or_else(|| in_alphabet('\u{1d538}', capital))
}

/// A capital as in `\mathcal`.
pub(super) fn script(capital: &str) -> Option<char> {
    look_up(SCRIPT, capital).or_else(|| in_alphabet('\u{1d49c}', capital))
}

fn in_alphabet(first: char, capital: &str) -> Option<char> {
    let &[letter @ b'A'..=b'Z'] = capital.as_bytes() else {
        return None;
    };
    char::from_u32(u32::from(first) + u32::from(letter - b'A'))
}
