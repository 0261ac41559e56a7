//! What expansions call. None of this is public API.

pub use core::{
    option::Option::{None, Some},
    primitive,
    result::Result::{Err, Ok},
};

pub use ix_runtime_macros::*;

pub use crate::error::{or_panic, unbox};
pub use crate::function::{
    argument::{argument, beside_edge, passed},
    fortran::{
        abs, array_argument, lbound, max, min, modulo, pack, size, total_size, ubound, value_lbound,
    },
    join::{chained, entries, joined, single, unjoined},
    julia as built_in,
    namespace::namespace,
    operator::*,
    reduce::{summed, summed_subscript},
};
pub use crate::kernel::{Fit, Stretched, saturate as coordinate};
pub use crate::np::{
    name::{Absent, IsNp, np},
    power,
};
pub use crate::operand::{
    Both, Ellipsis, Exact, Full, Gate, Holder, NewAxis, Not, Nothing, Position, Stepless, Written,
    admit, alone, bare_name, beside, beside_list, bound, cast_to, computed, condition, copied,
    entry, gate, hold_place, hold_value, integer, into_inner, into_owned, item, listed, logic, map,
    map_calling, maybe_wrapped, nested, no_operands, operand, operands, pair, role, shifted, shown,
    spread, standing, starred, stepped, subscript_operand, tag, test, undotted, undotted_pair,
};
pub use crate::resolve::{Join, Range, Slice};
pub use crate::spec::spec_from;
pub use crate::statement::{
    Landing, Single, against_target, attached, below_one, borrow, candidate, cloning, covers,
    dotted, ends, entire, evaluate, exact_index, in_place, is_plain_field, lazy_index, lazy_value,
    own_array, pending, read, read_operand, subscript, suiting, target_place, undotted_value,
    write,
};
pub use crate::types::{
    AmongItems, BeforeComma, Dyn, EveryAxis, Fortran, Julia, LeadingAxes, Linear, NumPy, Outer,
    Rank, SoleItem,
};

/// What `r_!`, `c_!`, `ogrid!` and `mgrid!` call.
pub mod notation {
    pub use crate::companions::notation::{
        build::{columns, line, mesh, open_mesh, rows},
        elements::{elements, item, signs},
        number::{Real, part},
        steps::{Spacing, Steps},
    };
}

/// The parts of `field!`.
pub mod field {
    pub use crate::field::{inline, parent, shared, unique};
}

/// The assignment operators.
pub mod update {
    pub use crate::kernel::{
        AddAssign, Assign, AssignWhere, BitAndAssign, BitOrAssign, BitXorAssign, DivAssign,
        MulAssign, RemAssign, ShlAssign, ShrAssign, SubAssign,
    };
}

/// The traits whose methods an expansion needs in scope.
pub mod methods {
    pub use crate::np::methods::Functions as _;
    pub use crate::operand::{
        AsBare as _, AsBase as _, AsSharedBase as _, BareScalar as _, Borrowing as _,
        IntoBaseMut as _, Lazily as _, NotABase as _, Untied as _,
    };
    pub use crate::{
        field::NoIndirection as _, function::reduce::Reductions as _, types::GenericRank as _,
    };
}

pub use crate::__cast as cast;
