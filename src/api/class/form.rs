//! Reducing, composing and raising forms.

use num_bigint::BigInt;

use crate::arith::convert::{from_gmp, to_gmp};
use crate::forms::{self, Order};
use crate::problem::Form;
use crate::report::text::ECHOED_DIGITS;
use crate::report::typeset::shorten_numbers;
use crate::report::worked::Steps;

/// A number that belongs to no quadratic order, or forms that have no composite.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}{}", suggestion.as_ref().map(|advice| format!("\nhint: {advice}")).unwrap_or_default())]
pub struct FormError {
    message: String,
    suggestion: Option<String>,
}

impl FormError {
    pub(super) fn new(message: impl AsRef<str>) -> Self {
        FormError { message: shorten_numbers(message.as_ref(), ECHOED_DIGITS), suggestion: None }
    }

    pub(super) fn suggest(self, suggestion: impl AsRef<str>) -> Self {
        FormError { suggestion: Some(shorten_numbers(suggestion.as_ref(), ECHOED_DIGITS)), ..self }
    }

    pub fn message(&self) -> &str {
        &self.message
    }

    pub fn suggestion(&self) -> Option<&str> {
        self.suggestion.as_deref()
    }
}

/// A reduced form, and the way to it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reduction {
    pub form: Form,
    /// The rows [p, q] and [r, s], with ps − qr = 1. Putting px + qy for x and rx + sy for y gives the reduced form.
    pub matrix: [[BigInt; 2]; 2],
}

impl Form {
    /// b² − 4ac.
    pub fn discriminant(&self) -> BigInt {
        self.0.discriminant()
    }

    /// A definite form comes to the one with |b| ≤ |a| ≤ |c| in its class, and an indefinite one to the first of its cycle
    /// that it meets. With the discriminant n² it comes to [0, n, c], where 0 ≤ c < n unless n = 0.
    ///
    /// ```
    /// use pellucid::Form;
    ///
    /// let form = Form::new([10, 34, 29])?;
    /// assert_eq!(form.reduce().form, Form::new([1, 0, 1])?);
    ///
    /// let form = Form::new([2, 1, 3])?;
    /// assert_eq!(form.compose(&form)?, form.pow(-1)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn reduce(&self) -> Reduction {
        let (form, forms::Matrix { p, q, r, s }) = forms::Form::of(&self.0).reduce();
        Reduction { form: Form(form.stated()), matrix: [[p, q], [r, s]].map(|row| row.each_ref().map(from_gmp)) }
    }

    /// A reduced form in the product of two classes. The forms must be primitive and not negative, with one discriminant
    /// that is no square.
    pub fn compose(&self, other: &Form) -> Result<Form, FormError> {
        let (order, [first, second]) = self.with(other)?;
        Ok(Form(order.product(&first, &second).stated()))
    }

    /// A reduced form in any power of its class, on the terms of [`Form::compose`].
    pub fn pow(&self, exponent: impl Into<BigInt>) -> Result<Form, FormError> {
        let (order, [form, _]) = self.with(self)?;
        Ok(Form(order.power(&form, &to_gmp(&exponent.into())).stated()))
    }

    /// The working of [`Form::reduce`].
    pub fn reduction_steps(&self) -> Steps {
        Steps::of_reduction(&forms::Form::of(&self.0))
    }

    /// The working of [`Form::compose`].
    pub fn composition_steps(&self, other: &Form) -> Result<Steps, FormError> {
        self.with(other).map(|(order, forms)| Steps::of_composition(&forms, &order))
    }

    fn with(&self, other: &Form) -> Result<(Order, [forms::Form; 2]), FormError> {
        let pair @ [first, second] = &[self, other].map(|form| forms::Form::of(&form.0));
        let (discriminant, others) = (first.discriminant(), second.discriminant());
        if discriminant != others {
            return Err(FormError::new(format!(
                "the discriminants {discriminant} and {others} differ, so the forms have no composite"
            )));
        } else if discriminant.is_perfect_square() {
            return Err(FormError::new(format!(
                "the discriminant {discriminant} is a square, and such forms are not composed"
            )));
        }
        for form in pair {
            let content = form.content();
            let (fault, meant) = match content == 1 {
                false => (format!("is not primitive, as {content} divides it"), form.divided(&content)),
                true if discriminant.is_negative() && form.a.is_negative() => {
                    ("is negative".to_owned(), form.divided(&(-1).into()))
                }
                true => continue,
            };
            let refusal = FormError::new(format!("{} {fault}, so it is in no class group", form.stated()));
            return Err(refusal.suggest(format!(
                "{} is, with the discriminant {}",
                meant.stated(),
                meant.discriminant()
            )));
        }
        Ok((Order::new(discriminant), pair.clone()))
    }
}
