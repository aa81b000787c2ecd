//! A part of a view.

use crate::app::App;
use crate::panel::selection::Billing;
use actio_figure::panels::Reporter;
use actio_figure::tr;
use actio_mechanics::System;
use actio_scene::controls::Needs;
use leptos::prelude::*;

/// Why a tab has little to show for some systems.
#[derive(Clone)]
pub struct Shortfall {
    /// Whether a system is one of them. No slider may change that.
    pub applies: fn(&System) -> bool,
    /// The reason, in a sentence.
    pub reason: String,
}

/// What the stage and the rail show for one tab.
pub struct Tab {
    /// Its name in links and style sheets.
    pub word: &'static str,
    /// The label of its button. The only tab of a view needs none.
    pub title: String,
    /// A sentence on what is shown.
    pub shown: String,
    /// A thing to try. Without one, the system's own advice is given.
    pub advice: Option<String>,
    /// What an external force changes, where the tab is plainest without one.
    pub caveat: Option<String>,
    /// When it has little to show, and so urges its example.
    pub shortfall: Option<Shortfall>,
    /// Why it does not apply to a system with constraints. `None` if it does.
    pub objection: Option<String>,
    /// Makes the tab that takes its place for a system with constraints.
    pub stand_in: Option<fn() -> Tab>,
    /// Writes the equation that stands over its panels.
    pub law: Option<Reporter>,
    /// Makes its panels.
    pub panels: fn(App) -> Vec<AnyView>,
    /// Those of them that are in sight at first.
    pub billing: Billing,
    /// Makes what stands under them.
    pub footer: Option<fn(App) -> AnyView>,
    /// Makes what it adds to the rail.
    pub controls: fn(App) -> Vec<AnyView>,
    /// The sliders that it depends on. The rail hides the others.
    pub needs: Needs,
    /// Whether it follows the time, so that play means something.
    pub is_timed: bool,
    /// Whether it has a button only while it is open. Links and other tabs lead to it.
    pub is_tucked: bool,
    /// The name of a gallery system that shows it well.
    pub example: Option<&'static str>,
}

impl Tab {
    /// A tab that has only a sentence and panels.
    pub fn new(word: &'static str, shown: String, panels: fn(App) -> Vec<AnyView>) -> Self {
        Self {
            word,
            title: String::new(),
            shown,
            advice: None,
            caveat: None,
            shortfall: None,
            objection: Some(tr!("This view cannot take constraints into account.")),
            stand_in: None,
            law: None,
            panels,
            billing: Billing::default(),
            footer: None,
            controls: |_| Vec::new(),
            needs: Needs::Motion,
            is_timed: false,
            is_tucked: false,
            example: None,
        }
    }

    /// With a label for its button.
    pub fn titled(self, title: String) -> Self {
        Self { title, ..self }
    }

    /// With a thing to try.
    pub fn advising(self, advice: String) -> Self {
        let advice = Some(advice);
        Self { advice, ..self }
    }

    /// With the equation and the conclusion of this report over its panels.
    pub fn stating(self, law: Reporter) -> Self {
        let law = Some(law);
        Self { law, ..self }
    }

    /// With a sentence for when an external force acts, beside a button that turns it off.
    pub fn minding_force(self, caveat: String) -> Self {
        let caveat = Some(caveat);
        Self { caveat, ..self }
    }

    /// With a reason to turn to its example, for the systems that it `applies` to.
    pub fn falling_short(self, applies: fn(&System) -> bool, reason: String) -> Self {
        let shortfall = Some(Shortfall { applies, reason });
        Self { shortfall, ..self }
    }

    /// Open to systems with constraints. Each of its panels still decides for itself.
    pub fn heeding_constraints(self) -> Self {
        let objection = None;
        Self { objection, ..self }
    }

    /// With its own sentence on why it does not apply to a system with constraints.
    pub fn objecting(self, objection: String) -> Self {
        let objection = Some(objection);
        Self { objection, ..self }
    }

    /// With another tab in its place, under its word and its title, for a system with constraints.
    pub fn giving_way_to(self, stand_in: fn() -> Tab) -> Self {
        let stand_in = Some(stand_in);
        Self { stand_in, ..self }.heeding_constraints()
    }

    /// Its stand-in if it has one, and else itself.
    pub fn under_constraints(self) -> Self {
        match self.stand_in {
            Some(stand_in) => stand_in().titled(self.title),
            None => self,
        }
    }

    /// With controls in the rail.
    pub fn with(self, controls: fn(App) -> Vec<AnyView>) -> Self {
        Self { controls, ..self }
    }

    /// With these panels for Present, in place of the first two.
    pub fn featuring(mut self, featured: &'static [&'static str]) -> Self {
        self.billing.featured = featured;
        self
    }

    /// With these panels first for Present, as far as the system has them.
    pub fn preferring(mut self, preferred: &'static [&'static str]) -> Self {
        self.billing.preferred = preferred;
        self
    }

    /// With panels that are shown only when a link or the user names them.
    pub fn sparing(mut self, spare: &'static [&'static str]) -> Self {
        self.billing.spare = spare;
        self
    }

    /// With something under the panels.
    pub fn over(self, footer: fn(App) -> AnyView) -> Self {
        let footer = Some(footer);
        Self { footer, ..self }
    }

    /// With only some of the sliders.
    pub fn needing(self, needs: Needs) -> Self {
        Self { needs, ..self }
    }

    /// Following the time.
    pub fn timed(self) -> Self {
        Self {
            is_timed: true,
            ..self
        }
    }

    /// Without a button of its own until it is open.
    pub fn tucked(self) -> Self {
        Self {
            is_tucked: true,
            ..self
        }
    }

    /// Offering a gallery system.
    pub fn suggesting(self, example: &'static str) -> Self {
        let example = Some(example);
        Self { example, ..self }
    }
}
