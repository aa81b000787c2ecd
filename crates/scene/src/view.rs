//! The views, by the names that links use.

/// What the stage is about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum View {
    /// The thing itself and its trajectory.
    #[default]
    Motion,
    /// Equilibria under a force.
    Statics,
    /// Paths, their variations and boundary values.
    Action,
    /// The principle over any distribution in time.
    Instant,
    /// From velocities to momenta.
    Legendre,
    /// The derivation.
    Equations,
    /// Many motions at once.
    Flow,
    /// Poincaré sections and bifurcations.
    Sections,
    /// The steady answer to a drive.
    Response,
    /// Small oscillations.
    Modes,
}

impl View {
    /// In the order of the page's header.
    pub const ALL: [Self; 10] = [
        Self::Motion,
        Self::Statics,
        Self::Action,
        Self::Instant,
        Self::Legendre,
        Self::Equations,
        Self::Flow,
        Self::Sections,
        Self::Response,
        Self::Modes,
    ];

    /// The views before this one follow the paper. It and the rest are tools beyond that.
    pub const FIRST_TOOL: Self = Self::Flow;

    /// Its place in [`ALL`](Self::ALL), which has the views in the order of their declaration.
    pub fn place(self) -> usize {
        self as usize
    }

    /// Its name in links and style sheets, which never changes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Motion => "motion",
            Self::Statics => "statics",
            Self::Action => "action",
            Self::Instant => "instant",
            Self::Legendre => "legendre",
            Self::Equations => "equations",
            Self::Flow => "flow",
            Self::Sections => "sections",
            Self::Response => "response",
            Self::Modes => "modes",
        }
    }

    /// The view with this name, in any case.
    pub fn named(name: &str) -> Option<Self> {
        let is_named = |view: &Self| view.name().eq_ignore_ascii_case(name);
        Self::ALL.into_iter().find(is_named)
    }
}
