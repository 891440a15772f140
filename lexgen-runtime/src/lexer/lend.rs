//! How a stream hands its extras to the lexer that a callback gets.
//!
//! That lexer borrows the stream's buffer, and so lives for less long than the stream. Extras that do not
//! borrow are moved in and out. Extras that are a reference are borrowed anew, for the shorter time. The
//! derive picks the way from the type's spelling.

/// A way to lend extras of type `Own` as `Lent`.
pub trait Lend<'b, Own, Lent> {
    /// Runs `borrower` with the loan. The extras in `slot` are `None` only after a callback has panicked.
    fn lend<R>(slot: &'b mut Option<Own>, borrower: impl FnOnce(Loan<'_, Lent>) -> R) -> R;
}

/// The extras, for as long as a stream is asked for one item.
pub enum Loan<'b, Lent> {
    Moved(&'b mut Option<Lent>),
    /// A reference, and a function that tells where one points.
    Borrowed(Option<Lent>, fn(&Lent) -> (usize, usize)),
}

const LOST: &str = "the extras were lost when a callback panicked";

pub(super) fn expect<X>(extras: Option<X>) -> X {
    extras.expect(LOST)
}

impl<X> Loan<'_, X> {
    /// Runs `work` on the extras. Gives `None` if it has made a reference point elsewhere, since that
    /// cannot be handed back.
    #[inline]
    pub(super) fn with<R>(&mut self, work: impl FnOnce(X) -> (X, R)) -> Option<R> {
        let (slot, target) = match self {
            Self::Moved(slot) => (&mut **slot, None),
            Self::Borrowed(slot, target) => (slot, Some(*target)),
        };
        let extras = expect(slot.take());
        let before = target.map(|target| target(&extras));
        let (extras, result) = work(extras);
        let extras = slot.insert(extras);
        (target.map(|target| target(extras)) == before).then_some(result)
    }
}

fn target<T: ?Sized>(reference: &T) -> (usize, usize) {
    (
        core::ptr::from_ref(reference).addr(),
        size_of_val(reference),
    )
}

/// The extras do not borrow from the source.
pub enum ByValue {}
/// They are a `&'s T`.
pub enum ByRef {}
/// They are a `&'s mut T`.
pub enum ByMut {}

impl<'b, X> Lend<'b, X, X> for ByValue {
    #[inline(always)]
    fn lend<R>(slot: &'b mut Option<X>, borrower: impl FnOnce(Loan<'_, X>) -> R) -> R {
        borrower(Loan::Moved(slot))
    }
}

impl<'s, 'b, T: ?Sized + 'static> Lend<'b, &'s T, &'b T> for ByRef {
    #[inline(always)]
    fn lend<R>(slot: &'b mut Option<&'s T>, borrower: impl FnOnce(Loan<'_, &'b T>) -> R) -> R {
        borrower(Loan::Borrowed(*slot, |extras| target(*extras)))
    }
}

impl<'s, 'b, T: ?Sized + 'static> Lend<'b, &'s mut T, &'b mut T> for ByMut {
    #[inline(always)]
    fn lend<R>(
        slot: &'b mut Option<&'s mut T>,
        borrower: impl FnOnce(Loan<'_, &'b mut T>) -> R,
    ) -> R {
        borrower(Loan::Borrowed(slot.as_deref_mut(), |extras| {
            target(&**extras)
        }))
    }
}
