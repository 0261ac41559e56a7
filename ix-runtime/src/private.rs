//! What expansions call. None of this is public API.

pub use core::{
    marker::Sized,
    option::Option::{None, Some},
    primitive,
    result::Result::{Err, Ok},
};

pub use ix_runtime_macros::{build, field, index, index_full, spec};

pub use crate::error::{or_panic, unbox};
pub use crate::function::{
    along,
    arange::julia_range,
    arithmetic, complex, elementwise, inquiry,
    join::{
        adapt::{has_array, neighbours},
        chained, entries, joined, single, unjoined,
    },
    math,
    namespace::{Absent, IsNp, MODULES, Taking, namespace, negated},
    np, order, power, product,
    reduce::{self, mask_sum::MaskSum, method, reducers},
    scan, select,
    summands::summands,
    transpose,
    whole::{Certain, TakingThree, TakingTwo},
};
pub use crate::kernel::{Fit, Stretched, called, postpones, saturate as coordinate};
pub use crate::operand::number::{condition, imaginary};
pub use crate::operand::{
    Both, Complement, Computed, Ellipsis, Exact, Full, Gate, Holder, NewAxis, Node, Not, Nothing,
    Position, Stepless, Temporary, admit, alone, alternative, argument, bare_name, beside_edge,
    beside_list, bound, cast_to, check_difference, computed, constant, copied, costly, entry,
    exponent, formula, gate, hold_place, hold_value, integer, into_inner, into_owned, item, like,
    logic, made, map, map_calling, maybe_pointer, maybe_wrapped, nested, no_operands, operand,
    pair, passed, plain_operand, prefix, role, shifted, shown, sides, signing, spread, staged,
    standing, starred, stepped, syntax, tabulated, tag, test, undotted, undotted_pair,
};
pub use crate::resolve::{Join, Range, Slice};
pub use crate::spec::spec_from;
pub use crate::statement::{
    InLoop, InReduction, Landing, SoleOperand, against_target, attached, below_one, borrow,
    chosen_index, cloning, covers, ends, entire, evaluate, exact_index, in_place, is_plain_field,
    julia_product, lazy_index, lazy_value, many, own_array, pending, read, read_operand,
    read_reduced, right_side, subscript, suiting, target_place, undotted_value, values, write,
};
pub use crate::types::{
    AmongItems, BeforeComma, Dyn, EveryAxis, Fortran, Julia, LeadingAxes, Linear, No, NumPy, Outer,
    Rank, SoleItem, Yes,
};

/// What `par_idx!` adds.
#[cfg(feature = "rayon")]
pub mod threads {
    pub use crate::{
        kernel::{Pace, share_everything},
        operand::map_shared,
        types::Threaded,
    };
}

/// What `r_!`, `c_!`, `ogrid!` and `mgrid!` call.
pub mod notation {
    pub use crate::function::notation::{
        build::{columns, line, mesh, open_mesh, rows},
        element_type::{part, signs, type_of},
        piece::given,
        real::Real,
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
    pub use crate::operand::SubCount;
}

/// The traits whose methods an expansion needs in scope.
pub mod methods {
    pub use crate::function::{
        arithmetic::Methods as _, complex::Methods as _, math::Methods as _, order::Methods as _,
        power::Methods as _, select::Methods as _, whole::Methods as _,
    };
    pub use crate::operand::{
        AsBare as _, AsBase as _, AsSharedBase as _, BareScalar as _, Borrowing as _,
        Consumed as _, IntoBaseMut as _, Lazily as _, Moved as _, NotABase as _, Placed as _,
        Untied as _,
    };
    pub use crate::{field::NoIndirection as _, types::GenericRank as _};
}

pub use crate::__cast as cast;
