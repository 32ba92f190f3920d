//! All that is asked about one order.

use std::sync::Arc;

use num_bigint::BigInt;

use super::AskedFlags;
use crate::api::class::{ClassGroup, FormClass, QuadraticOrder, class_group};
use crate::api::{Options, Value};
use crate::arith::convert::to_gmp;
use crate::certificate::Certificate;
use crate::control::Undecided;
use crate::handle::Handle;
use crate::report::Detailed;

pub struct Asked {
    pub flags: AskedFlags,
    /// Whether the unit is to be proved fundamental.
    pub proves: bool,
}

#[derive(Clone)]
pub struct Answer {
    pub group: ClassGroup,
    pub unit: Option<Unit>,
    pub modulus: Option<BigInt>,
    pub forms: Option<Arc<Vec<FormClass>>>,
    pub wants_a_proof: bool,
    pub certificate: Option<Certificate>,
    pub has_probable_primes: bool,
    /// Why some of what was asked for is missing.
    pub stopped: Option<Undecided>,
}

#[derive(Clone)]
pub struct Unit {
    pub regulator: String,
    pub norm: i8,
    pub coordinates: [Detailed; 2],
}

impl Answer {
    /// It fails only if the group is not found. `tell` hears what is known before each step that may be long.
    pub fn new(
        order: &QuadraticOrder,
        asked: &Asked,
        options: &Options,
        tell: &dyn Fn(&Answer),
    ) -> Result<Self, Undecided> {
        let group = class_group(order, options)?;
        let (unit, forms, certificate, stopped) = Default::default();
        let (modulus, has_probable_primes) = (asked.flags.modulus.clone(), group.assumes_probable_primes());
        let mut answer = Answer {
            group,
            unit,
            modulus,
            forms,
            wants_a_proof: asked.proves,
            certificate,
            has_probable_primes,
            stopped,
        };
        answer.stopped = answer.complete(asked, options, tell).err();
        Ok(answer)
    }

    pub fn lacks_its_proof(&self) -> bool {
        self.wants_a_proof && self.unit.is_some() && self.certificate.is_none() && self.stopped.is_none()
    }

    /// A part that is out of reach does not hold back the others.
    fn complete(
        &mut self,
        Asked { flags, proves }: &Asked,
        options: &Options,
        tell: &dyn Fn(&Answer),
    ) -> Result<(), Undecided> {
        let (handle, mut result) = (&Handle(options.control.clone()), Ok(()));
        tell(self);
        if let Some(unit) = self.group.unit(handle)? {
            let detailed = |value: &Value| {
                let residue = flags.modulus.as_ref().map(|modulus| value.modulo(modulus, handle)).transpose()?;
                Ok::<_, Undecided>(Detailed { number: value.number().clone(), digits: None, residue })
            };
            let coordinates = [detailed(unit.x())?, detailed(unit.y())?];
            self.unit = Some(Unit { regulator: unit.regulator(flags.digits), norm: unit.norm(), coordinates });
            tell(self);
            if *proves {
                result = unit.certificate(options).map(|certificate| self.certificate = certificate);
                tell(self);
            }
            let coordinates = self.unit.iter_mut().filter(|_| flags.expand).flat_map(|unit| &mut unit.coordinates);
            let expand = |(own, value): (&mut Detailed, &Value)| {
                value.expand(handle).map(|whole| own.digits = Some(to_gmp(&whole).to_string()))
            };
            result = result.and(coordinates.zip([unit.x(), unit.y()]).try_for_each(expand));
        }
        if flags.forms {
            self.forms = Some(Arc::new(self.group.forms(handle)?));
        }
        result
    }
}
