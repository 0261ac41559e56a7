//! What expansions call. None of this is public API.

pub use core::{
    option::Option::{None, Some},
    primitive,
    ptr::read as bits,
    result::Result::{Err, Ok},
};

pub use ix_runtime_macros::*;

pub use crate::{
    access::{
        base::computed,
        below_one,
        borrow::{borrow, borrow_mut},
        detach::attached,
        ends::{Landing, covers, ends},
        own_mask::own_mask,
        read::read,
        subscript,
        value::{candidate, undotted_value},
        write::write,
    },
    error::{or_panic, unbox},
    expr::{
        finish::{evaluate, exact_index, lazy_index, lazy_value},
        leaf::operand,
        literal::beside,
        logic::{condition, gate},
        node::{beside_list, map, pair, undotted, undotted_pair},
    },
    function::{
        join::{chained, entries, joined, single, unjoined},
        julia as built_in, map_calling,
        namespace::{namespace, np},
        operator::*,
        reduce::summed,
        temporary::{Written, tag},
    },
    index::{Range, Slice, literal::*, spread::spread, value::item},
    intrinsics::{abs, lbound, max, min, modulo, pack, size, total_size, ubound, value_lbound},
    np::power,
    operand::{
        exact::Exact,
        integer::starred,
        slot::{Holder, bare, copied, give, lend, take},
    },
    resolve::extent::{Fit, Join},
    spec::spec_from,
    types::{
        admission::{Alone, BeforeComma, Beside, admit},
        language::{Closed, Fortran, Julia, Linear, NumPy, Open, Outer},
        rank::{Dyn, Rank},
    },
};

/// What `r_!`, `c_!`, `ogrid!` and `mgrid!` call.
pub mod notation {
    pub use crate::companions::notation::{
        build::{columns, line, mesh, open_mesh, rows},
        elements::{elements, signs},
        number::{Real, part},
        piece::item,
        steps::{Spacing, Steps},
    };
}

/// The parts of `field!`.
pub mod field {
    pub use crate::field::{inline, parent, shared, unique};
}

/// The assignment operators.
pub mod update {
    pub use crate::access::update::{
        AddAssign, Assign, AssignWhere, BitAndAssign, BitOrAssign, BitXorAssign, DivAssign,
        MulAssign, RemAssign, ShlAssign, ShrAssign, SubAssign,
    };
}

/// The traits whose methods an expansion needs in scope.
pub mod methods {
    pub use crate::{
        access::{
            base::{
                AsBase as _, AsBaseMut as _, AsSharedBase as _, IntoBaseMut as _, NotABase as _,
            },
            whole::{AsPlace as _, ScalarPlace as _},
        },
        field::NoIndirection as _,
        function::{
            reduce::Reductions as _,
            temporary::{Borrowing as _, Untied as _},
        },
        np::methods::Functions as _,
        types::rank::GenericRank as _,
    };
}
