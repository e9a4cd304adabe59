//! sed scripts and awk programs.

use chainl_call::{Call, Effects};

use super::{Frame, Walk};
use crate::unresolved::Reason;

impl Walk<'_, '_> {
    pub(super) fn follow_code(
        &mut self,
        call: &Call<'_>,
        effects: &Effects<'_>,
        frame: Frame,
        _: &super::visitor::Site<'_>,
    ) {
        if !effects.code.is_empty() {
            self.doubt(frame, Reason::UnreadCode, call.program().span());
        }
    }
}
