//! What expansions call. None of this is public API.

pub use core::{
    option::Option::{None, Some},
    primitive,
    ptr::read as bits,
    result::Result::{Err, Ok},
};

pub use ix_runtime_macros::*;

pub use crate::{
    error::{or_panic, unbox},
    function::{
        fortran::{abs, lbound, max, min, modulo, pack, size, total_size, ubound, value_lbound},
        join::{chained, entries, joined, single, unjoined},
        julia as built_in,
        namespace::namespace,
        operator::*,
        reduce::{summed, summed_subscript},
    },
    kernel::{engine::fit::Fit, integers::saturate as coordinate},
    np::{name::np, power},
    operand::{
        base::{bare_name, computed},
        exact::Exact,
        expr::{
            leaf::{no_operands, operand},
            literal::beside,
            logic::{condition, gate},
            mixed::operands,
            node::{beside_list, map, map_calling, pair, undotted, undotted_pair},
        },
        held::{Holder, copied, hold_place, hold_value, into_inner, into_owned},
        index::{admit, literal::*, spread::spread, value::item},
        integer::starred,
        temporary::{Written, tag},
    },
    resolve::{
        extent::Join,
        items::{Range, Slice},
    },
    spec::spec_from,
    statement::{
        alias::{against_target, pending},
        below_one,
        borrow::borrow,
        detach::attached,
        ends::{Landing, covers, ends},
        entire,
        evaluate::{evaluate, exact_index, lazy_index, lazy_value},
        operand::read_operand,
        read::read,
        reduce::Single,
        subscript,
        value::{candidate, undotted_value},
        within::dotted,
        write::{compound, write},
    },
    types::{
        admission::{AmongItems, BeforeComma, SoleItem},
        language::{EveryAxis, Fortran, Julia, LeadingAxes, Linear, NumPy, Outer},
        rank::{Dyn, Rank},
    },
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
    pub use crate::kernel::engine::update::{
        AddAssign, Assign, AssignWhere, BitAndAssign, BitOrAssign, BitXorAssign, DivAssign,
        MulAssign, RemAssign, ShlAssign, ShrAssign, SubAssign,
    };
}

/// The traits whose methods an expansion needs in scope.
pub mod methods {
    pub use crate::{
        field::NoIndirection as _,
        function::reduce::Reductions as _,
        np::{methods::Functions as _, name::Absent as _},
        operand::temporary::{Borrowing as _, Untied as _},
        operand::{
            base::{
                AsBare as _, AsBase as _, AsSharedBase as _, BareScalar as _, IntoBaseMut as _,
                NotABase as _,
            },
            expr::leaf::Lazily as _,
        },
        types::rank::GenericRank as _,
    };
}

pub use crate::__cast as cast;
