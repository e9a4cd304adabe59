//! Numbers with a dimension.

use std::fmt::{self, Display, Formatter};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Quantity {
    pub(crate) value: f64,
    /// The powers of the metre, the kilogram and the second.
    powers: [f64; 3],
}

pub(crate) const UNITS: &[(&str, Quantity)] = &[
    ("µm", Quantity::new(1e-6, [1.0, 0.0, 0.0])),
    ("mm", Quantity::new(1e-3, [1.0, 0.0, 0.0])),
    ("m", Quantity::new(1.0, [1.0, 0.0, 0.0])),
    ("km", Quantity::new(1e3, [1.0, 0.0, 0.0])),
    ("mile", Quantity::new(1609.344, [1.0, 0.0, 0.0])),
    ("litre", Quantity::new(1e-3, [3.0, 0.0, 0.0])),
    ("g", Quantity::new(1e-3, [0.0, 1.0, 0.0])),
    ("kg", Quantity::new(1.0, [0.0, 1.0, 0.0])),
    ("s", Quantity::new(1.0, [0.0, 0.0, 1.0])),
    ("min", Quantity::new(60.0, [0.0, 0.0, 1.0])),
    ("h", Quantity::new(3600.0, [0.0, 0.0, 1.0])),
    ("N", Quantity::new(1.0, [1.0, 1.0, -2.0])),
    ("J", Quantity::new(1.0, [2.0, 1.0, -2.0])),
    ("W", Quantity::new(1.0, [2.0, 1.0, -3.0])),
];

impl Quantity {
    /// What a fault leaves. It fits any other quantity, so that it causes no second error.
    pub(crate) const UNKNOWN: Self = Self::new(f64::NAN, [f64::NAN; 3]);

    const fn new(value: f64, powers: [f64; 3]) -> Self {
        Self { value, powers }
    }

    pub(crate) fn number(value: f64) -> Self {
        Self::new(value, [0.0; 3])
    }

    pub(crate) fn is_unknown(self) -> bool {
        self.powers[0].is_nan()
    }

    /// Whether both have the same dimension.
    pub(crate) fn fits(self, other: Self) -> bool {
        self.powers == other.powers
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        Self { value: self.value + other.value, ..self }
    }

    pub(crate) fn times(self, other: Self) -> Self {
        Self::new(self.value * other.value, [0, 1, 2].map(|i| self.powers[i] + other.powers[i]))
    }

    pub(crate) fn over(self, other: Self) -> Self {
        Self::new(self.value / other.value, [0, 1, 2].map(|i| self.powers[i] - other.powers[i]))
    }

    pub(crate) fn negated(self) -> Self {
        Self { value: -self.value, ..self }
    }

    pub(crate) fn to_the(self, exponent: f64) -> Self {
        Self::new(self.value.powf(exponent), self.powers.map(|power| power * exponent))
    }
}

impl Display for Quantity {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.is_unknown() {
            return f.write_str("?");
        }
        write!(f, "{}", self.value as f32)?;
        self.powers.into_iter().zip(["m", "kg", "s"]).try_for_each(|(power, unit)| match power {
            0.0 => Ok(()),
            1.0 => write!(f, " {unit}"),
            _ => write!(f, " {unit}^{power}"),
        })
    }
}
