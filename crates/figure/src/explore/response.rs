//! Amplitude and phase against the drive's frequency, swept up and then down.

use super::{SLICE, mark_parameter};
use crate::canvas::{Extent, Ink, Plot, Sketch, spread};
use crate::{Figure, Frame, Job, Stage, tr};
use actio_formula::number::brief;
use actio_mechanics::analysis::{Harmonic, Settling};
use actio_mechanics::text::Key;
use actio_mechanics::{State, System};
use glam::{DVec2, dvec2};
use std::cell::RefCell;
use std::rc::Rc;

/// Frequencies in each direction.
const STOPS: usize = 90;
const MOST_PERIODS: usize = 1500;
/// For one frequency, in convolutions.
const ALLOWANCE: usize = 60_000;

struct Sweep {
    system: System,
    parameter: usize,
    i: usize,
    range: Extent,
    rest: Vec<f64>,
    /// Each frequency starts from where the last ended, which is what keeps a branch.
    state: State,
    settling: Option<Settling>,
    /// The response at each stop, and whether it was steady.
    stops: Vec<(f64, Option<Harmonic>, bool)>,
    linear: Vec<(f64, Option<Harmonic>)>,
}

impl Job for Sweep {
    fn work(&mut self) {
        let at = self.stops.len();
        let value = self.range.at(if at < STOPS { at } else { 2 * STOPS - 1 - at } as f64 / (STOPS - 1) as f64);
        let mut settling =
            self.settling.take().or_else(|| Settling::new(&self.system.varied(self.parameter, value), &self.state));
        let limit = settling.as_ref().map_or(0, Settling::work) + SLICE;
        let is_over = |run: &Settling| run.is_steady || run.periods >= MOST_PERIODS || run.work() > ALLOWANCE;
        for _ in 0..100 {
            let Some(run) = settling.as_mut().filter(|run| !is_over(run) && run.work() < limit) else { break };
            if run.advance().is_none() {
                settling = None;
            }
        }
        match settling {
            Some(run) if !is_over(&run) => self.settling = Some(run),
            Some(mut run) => {
                self.stops.push((value, run.harmonic(self.i, &self.rest), run.is_steady));
                self.state = run.state;
            }
            None => {
                self.stops.push((value, None, false));
                self.state = self.system.initial().clone();
            }
        }
    }

    fn progress(&self) -> f64 {
        self.stops.len() as f64 / (2 * STOPS) as f64
    }
}

fn sweep(stage: &Stage) -> Result<Rc<RefCell<Sweep>>, String> {
    let (system, i, n) = (stage.system(), stage.scene.slice(), stage.system().dimension());
    let undriven = || {
        tr!(
            "This needs a periodic drive with a slider for its frequency. Choose a sine force, or try the system suggested above."
        )
    };
    let parameter = system.frequency_parameter().filter(|_| !stage.run.samples.is_empty()).ok_or_else(undriven)?;
    let whole = stage.slider_range(parameter);
    let range = Extent { low: whole.low.max(whole.high / 40.0), high: whole.high };
    let own = Key::Name(system.parameters()[parameter].name.clone());
    Ok(stage.job_apart_from(&|key| *key == own, (i, range), || {
        let lengths: Vec<(usize, f64)> = (0..n).map(|k| (k, stage.configurations(k).span())).collect();
        let rest = system.creep(&system.initial().q, &vec![0.0; n], &lengths).unwrap_or(system.initial().q.to_vec());
        let linear = spread(range.low, range.high, 200 / (n * n).min(8))
            .map(|value| (value, system.varied(parameter, value).linear_response(&rest, i, lengths[i].1)))
            .collect();
        Sweep {
            system: system.clone(),
            parameter,
            i,
            range,
            rest,
            state: system.initial().clone(),
            settling: None,
            stops: Vec::new(),
            linear,
        }
    }))
}

impl Sweep {
    fn draw(&self, stage: &Stage, sketch: &mut Sketch, plot: Plot, of: fn(Harmonic) -> f64) {
        let point = |value: f64, harmonic: Option<Harmonic>| dvec2(value, harmonic.map_or(f64::NAN, of));
        plot.curve(
            sketch,
            self.linear.iter().map(|&(value, harmonic)| point(value, harmonic)),
            Ink::Muted.pen(1.3).dashed(),
        );
        for (stops, pen) in self.stops.chunks(STOPS).zip([Ink::Position.pen(5.5).faded(0.4), Ink::Momentum.pen(1.6)]) {
            plot.curve(
                sketch,
                stops.iter().map(|&(value, harmonic, is_steady)| point(value, harmonic.filter(|_| is_steady))),
                pen,
            );
        }
        let cross = |at: DVec2| {
            [dvec2(-3.0, -3.0), dvec2(3.0, 3.0), DVec2::NAN, dvec2(-3.0, 3.0), dvec2(3.0, -3.0), DVec2::NAN]
                .map(|offset| at + offset)
        };
        let restless = self
            .stops
            .iter()
            .filter(|stop| !stop.2)
            .map(|&(value, _, _)| dvec2(plot.at(value, 0.0).x, plot.rect.max.y - 6.0));
        sketch.path(restless.filter(|&at| plot.rect.contains(at)).flat_map(cross), Ink::Alert.pen(1.2));
        mark_parameter(sketch, plot, stage.system().parameters()[self.parameter].clone(), tr!("The frequency"));
    }

    fn name(&self) -> String {
        format!("${}$", self.system.parameters()[self.parameter].name)
    }
}

pub fn amplitude(stage: &Stage, frame: &Frame) -> Figure {
    let job = match sweep(stage) {
        Ok(job) => job,
        Err(cause) => return Figure::message(frame, cause),
    };
    let sweep = job.borrow();
    let steady = sweep.stops.iter().filter(|stop| stop.2).filter_map(|stop| Some((stop.0, stop.1?.amplitude)));
    let linear = Extent::of(sweep.linear.iter().filter_map(|stop| Some(stop.1?.amplitude)));
    let typical = Extent::bulk(sweep.linear.iter().filter_map(|stop| Some(stop.1?.amplitude))).high;
    let top = Extent::of(steady.clone().map(|stop| stop.1)).with(linear.high.min(4.0 * typical)).magnitude();
    let (plot, mut sketch) = frame
        .graph(sweep.range.with(0.0), Extent { low: 0.0, high: if top > 0.0 { 1.12 * top } else { 1.0 } }.padded(0.0));
    sweep.draw(stage, &mut sketch, plot, |harmonic| harmonic.amplitude);
    plot.names(&mut sketch, (&sweep.name(), Ink::Force), (&tr!("amplitude of {0}", stage.names().q), Ink::Position));
    let restless =
        sweep.stops.iter().any(|stop| !stop.2).then(|| (tr!("× no steady state of the drive's period"), Ink::Alert));
    let keys = [
        (tr!("thick: going up"), Ink::Position),
        (tr!("thin: coming down"), Ink::Momentum),
        (tr!("dashed: linearised"), Ink::Muted),
    ];
    let is_hopeless = sweep.stops.len() > 8 && 4 * steady.clone().count() < sweep.stops.len();
    let advice = is_hopeless.then(|| (tr!("raise the damping, so that the start wears off"), Ink::Alert));
    keys.into_iter()
        .chain(restless)
        .chain(advice)
        .enumerate()
        .for_each(|(line, (text, ink))| plot.remark(&mut sketch, line, text, ink));
    sketch.status = steady
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .map_or(String::new(), |peak| tr!("peak {0} at {1}", brief(peak.1, 3), brief(peak.0, 3)));
    Figure::new(sketch, tr!("The amplitude of the steady motion against the frequency of the drive.")).zoomable(plot)
}

pub fn lag(stage: &Stage, frame: &Frame) -> Figure {
    let Ok(job) = sweep(stage) else { return Figure::message(frame, tr!("There is no drive to lag behind.")) };
    let sweep = job.borrow();
    let (plot, mut sketch) = frame.graph(sweep.range.with(0.0), Extent::of([-20.0, 215.0]));
    sweep.draw(
        stage,
        &mut sketch,
        plot,
        |harmonic| if harmonic.amplitude > 0.0 { harmonic.lag.to_degrees() } else { f64::NAN },
    );
    plot.names(&mut sketch, (&sweep.name(), Ink::Force), (&tr!("degrees"), Ink::Position));
    Figure::new(sketch, tr!("How far the steady motion lags behind the drive, against its frequency.")).zoomable(plot)
}
