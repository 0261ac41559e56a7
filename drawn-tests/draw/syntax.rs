//! How each dialect spells the same things.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    NumPy,
    Outer,
    Julia,
    Fortran,
}

impl Dialect {
    pub const ALL: [Self; 4] = [Self::NumPy, Self::Outer, Self::Julia, Self::Fortran];

    pub fn module(self) -> &'static str {
        ["ix_runtime", "ix_runtime::outer", "ix_runtime::julia", "ix_runtime::fortran"]
            [self as usize]
    }

    /// The first position of an axis.
    pub fn origin(self) -> i64 {
        matches!(self, Self::Julia | Self::Fortran).into()
    }

    /// What makes an operator element-wise.
    pub fn dot(self) -> &'static str {
        if self == Self::Julia { "." } else { "" }
    }

    pub fn choose<T>(self, python: T, julia: T, fortran: T) -> T {
        match self {
            Self::NumPy | Self::Outer => python,
            Self::Julia => julia,
            Self::Fortran => fortran,
        }
    }

    pub fn subscript(self, base: &str, index: &str) -> String {
        match self {
            Self::Fortran => format!("({base})({index})"),
            _ => format!("{base}[{index}]"),
        }
    }

    pub fn reversed(self, base: &str, len: usize) -> String {
        self.subscript(base, self.choose("::-1", "end:-1:1", &format!("{len}:1:-1")))
    }

    pub fn tail(self, base: &str, first: &str) -> String {
        self.subscript(base, &format!("{first}:{}", self.choose("", "end", "")))
    }

    pub fn masked(self, base: &str, mask: &str) -> String {
        match self {
            Self::Fortran => format!("pack({base}, {mask})"),
            _ => self.subscript(base, mask),
        }
    }
}
