//! The balance of momentum over a stretch of time, which is the principle for a uniform shift.

use crate::canvas::Ink;
use crate::report::{NEGLIGIBLE, Report, amount};
use crate::stage::Stage;
use crate::tr;
use actio_query::motion::Kicks;

/// What changes the chosen coordinate's momentum over a stretch.
pub(crate) struct Impulses {
    /// That of ∂L/∂q, with the kicks.
    pub own: f64,
    /// That of the applied force, if there is one.
    pub applied: Option<f64>,
    /// That of the constraints, with their impacts.
    pub reaction: f64,
    /// The jumps of the momentum.
    pub kicks: Kicks,
    /// The size beside which any of them may be error.
    pub scale: f64,
}

impl Impulses {
    /// A report with no terms yet, which says whether they add up to the momentum `gained`.
    pub fn against(&self, gained: f64) -> Report {
        let total = self.own + self.applied.unwrap_or(0.0) + self.reaction;
        let mut report = Report::comparing(gained, total, self.scale);
        let own = tr!(
            "The system's own force is that in its Lagrangian, such as a spring's pull or gravity."
        );
        report.conclusion = format!("{own} {}", report.conclusion);
        if self.kicks.own.abs() > NEGLIGIBLE * self.scale {
            let source = tr!("The impulse at a jump in the Lagrangian is taken from the motion.");
            report.conclusion = format!("{} {source}", report.conclusion);
        }
        if self.kicks.impacts.abs() > NEGLIGIBLE * self.scale {
            let source =
                tr!("The constraint's impulse includes its impacts, taken from the motion.");
            report.conclusion = format!("{} {source}", report.conclusion);
        }
        report
    }

    /// Adds them to an equation after `sign`. Each integral begins with the markup of `weight`.
    pub fn add_to(&self, report: &mut Report, stage: &Stage, sign: &'static str, weight: &str) {
        let integral = |force: String| format!("∫ {weight} {force} d$t$");
        report
            .term(sign, Ink::Rate, integral(stage.own_force()))
            .saying(tr!("impulse of own force"), amount(self.own, self.scale));
        if let Some(applied) = self.applied {
            report
                .term("+", Ink::Force, integral(stage.names().f))
                .saying(tr!("applied impulse"), amount(applied, self.scale));
        }
        if stage.system().is_constrained() {
            report
                .term("+", Ink::Reaction, integral(stage.names().reaction))
                .saying(
                    tr!("constraint's impulse"),
                    amount(self.reaction, self.scale),
                );
        }
    }
}
