//! Every kind of query, so that a worker can tell which one it has been sent.

use crate::bytes;
use crate::erased::AnyQuery;
use crate::query::Query;
use crate::{action, derive, explore, instant, legendre, motion, plane, statics};
use serde::{Deserialize, Serialize};
use std::any::TypeId;

const KINDS: &[Listed] = &[
    listed::<action::Action>(),
    listed::<action::Bending>(),
    listed::<action::Comparison>(),
    listed::<action::Extremals>(),
    listed::<action::Fan>(),
    listed::<action::Relax>(),
    listed::<action::Variation>(),
    listed::<derive::Derive>(),
    listed::<explore::Area>(),
    listed::<explore::Bifurcation>(),
    listed::<explore::Cloud>(),
    listed::<explore::Crowd>(),
    listed::<explore::Cutting>(),
    listed::<explore::FixedPoints>(),
    listed::<explore::Launched>(),
    listed::<explore::NormalModes>(),
    listed::<explore::Rests>(),
    listed::<explore::Spectrum>(),
    listed::<explore::Sweep>(),
    listed::<explore::Twins>(),
    listed::<instant::HamiltonianGradient>(),
    listed::<instant::Opening>(),
    listed::<instant::Profiles>(),
    listed::<instant::TwoSides>(),
    listed::<legendre::Classification>(),
    listed::<legendre::MomentumGrid>(),
    listed::<legendre::Tangents>(),
    listed::<legendre::UsualRegularity>(),
    listed::<motion::FirstWindow>(),
    listed::<motion::Playing>(),
    listed::<motion::Race>(),
    listed::<motion::Triple>(),
    listed::<plane::Lattice>(),
    listed::<plane::PhaseField>(),
    listed::<statics::AffineExample>(),
    listed::<statics::ConfigurationPlane>(),
    listed::<statics::ForcePlane>(),
    listed::<statics::ForceScale>(),
    listed::<statics::Judging>(),
    listed::<statics::Loading>(),
    listed::<statics::Pinpoint>(),
    listed::<statics::PotentialSlope>(),
    listed::<statics::Resting>(),
    listed::<statics::Room>(),
    listed::<statics::Trace>(),
];

struct Listed {
    id: TypeId,
    decode: fn(&[u8]) -> Option<Box<dyn AnyQuery>>,
}

const fn listed<Q: Query>() -> Listed {
    Listed {
        id: TypeId::of::<Q>(),
        decode: |encoded| Some(Box::new(bytes::decode::<Q>(encoded)?.0)),
    }
}

/// A place in the list.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Kind(usize);

impl Kind {
    /// `None` for a query from outside this crate, which only the page can answer.
    pub fn of(query: &dyn AnyQuery) -> Option<Self> {
        let place = KINDS.iter().position(|listed| listed.id == query.kind());
        place.map(Self)
    }

    /// The query of this kind that has these bytes.
    pub fn decode(self, encoded: &[u8]) -> Option<Box<dyn AnyQuery>> {
        (KINDS.get(self.0)?.decode)(encoded)
    }
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    /// The source of the files at or below a path.
    fn source(path: &Path) -> String {
        match fs::read_dir(path) {
            Ok(entries) => entries
                .map(|entry| source(&entry.unwrap().path()))
                .collect(),
            Err(_) => fs::read_to_string(path).unwrap(),
        }
    }

    #[test]
    fn every_query_is_listed() {
        let source = source(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
        let implemented = source
            .lines()
            .filter_map(|line| line.strip_prefix("impl Query for "));
        let names: Vec<&str> = implemented
            .filter_map(|rest| rest.split(' ').next())
            .collect();
        for name in &names {
            let is_listed = include_str!("kinds.rs").contains(&format!("::{name}>(),"));
            assert!(is_listed, "add {name} to KINDS");
        }
        assert_eq!(names.len(), super::KINDS.len());
    }
}
