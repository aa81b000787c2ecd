//! One colour for each quantity, the same in pictures, plots, sliders and equations.
//!
//! The hues are those of Okabe and Ito's palette for colour-blind readers, darkened or lightened
//! to read as text.

/// A colour by its meaning. A [`Theme`] says what it looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    /// The ground.
    Paper,
    /// The lines of a grid.
    Grid,
    /// Axes, guides and scenery.
    Muted,
    /// Words, and whatever is no quantity of its own.
    Text,
    /// q.
    Position,
    /// q̇.
    Velocity,
    /// p = ∂L/∂q̇.
    Momentum,
    /// The external force f.
    Force,
    /// The force of a constraint.
    Reaction,
    /// r = ∂L/∂q.
    Rate,
    /// Energies.
    Energy,
    /// What has gone wrong or is singular.
    Alert,
}

/// How inks look. The default is dark on white, as in files.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Theme {
    /// Light inks on a dark ground.
    pub is_dark: bool,
    /// For a projector, on which pale lines vanish.
    pub is_bold: bool,
}

impl Ink {
    /// Every ink, with the name that style sheets know it by.
    pub const NAMED: [(&str, Ink); 12] = [
        ("paper", Ink::Paper),
        ("grid", Ink::Grid),
        ("muted", Ink::Muted),
        ("text", Ink::Text),
        ("q", Ink::Position),
        ("v", Ink::Velocity),
        ("p", Ink::Momentum),
        ("f", Ink::Force),
        ("reaction", Ink::Reaction),
        ("r", Ink::Rate),
        ("energy", Ink::Energy),
        ("alert", Ink::Alert),
    ];

    /// Red, green and blue.
    pub fn rgb(self, theme: Theme) -> [u8; 3] {
        let [on_light, on_dark]: [u32; 2] = match self {
            Ink::Paper => [0xffffff, 0x181b21],
            Ink::Grid if theme.is_bold => [0xd2d0ca, 0x424955],
            Ink::Grid => [0xeceae5, 0x282d36],
            Ink::Muted if theme.is_bold => [0x383b42, 0xd5d9e0],
            Ink::Muted => [0x62666e, 0x9fa6b2],
            Ink::Text => [0x1c1e23, 0xe9ebef],
            Ink::Position => [0x0063b1, 0x62b3f5],
            Ink::Velocity => [0xa63d7d, 0xe897c6],
            Ink::Momentum => [0xbf4300, 0xff9559],
            Ink::Force => [0x007657, 0x3fcda0],
            // Set apart by lightness too, since no hue is left that all readers tell from the others.
            Ink::Reaction => [0x680f80, 0xc468ff],
            Ink::Rate => [0x6446c8, 0xb2a0ff],
            Ink::Energy => [0x8a6100, 0xe6bf4c],
            Ink::Alert => [0xba1a2b, 0xff8a8f],
        };
        let packed = if theme.is_dark { on_dark } else { on_light };
        let [_, red, green, blue] = packed.to_be_bytes();
        [red, green, blue]
    }

    /// As `#rrggbb`.
    pub fn css(self, theme: Theme) -> String {
        let [red, green, blue] = self.rgb(theme);
        format!("#{red:02x}{green:02x}{blue:02x}")
    }

    /// A solid, opaque pen, `width` pixels wide.
    pub fn pen(self, width: f64) -> Pen {
        Pen {
            ink: self,
            width,
            opacity: 1.0,
            is_dashed: false,
            is_pinnable: false,
            subject: Subject::Guide,
        }
    }
}

/// What a line or a dot is drawn with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    /// Its colour.
    pub ink: Ink,
    /// The width of a line or the diameter of a dot, in pixels.
    pub width: f64,
    /// From 0 to 1.
    pub opacity: f64,
    /// Whether its lines are dashed.
    pub is_dashed: bool,
    /// Whether the curve is a result, which stays behind as a ghost when its system is pinned.
    pub is_pinnable: bool,
    /// What its marks stand for.
    pub subject: Subject,
}

/// What a line or a cloud of dots stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// Nothing that has values to read.
    Guide,
    /// Values on the axes of a plot.
    Data,
    /// Those of the pinned system.
    Pinned,
}

impl Pen {
    /// With this opacity in place of its own.
    pub fn faded(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    /// For a curve that pinning keeps, unlike guides and scenery.
    pub fn pinnable(self) -> Self {
        Self {
            is_pinnable: true,
            ..self
        }
    }

    /// For marks that stand for this.
    pub fn showing(self, subject: Subject) -> Self {
        Self { subject, ..self }
    }

    /// For a dashed line.
    pub fn dashed(self) -> Self {
        Self {
            is_dashed: true,
            ..self
        }
    }
}
