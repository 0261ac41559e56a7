//! Operands that may name the target, each with the value that it has before the write.

use crate::{
    entropy::{Entropy, Seeded},
    syntax::Dialect,
};

/// The length of every array. Each of their elements is a position, and so can be an index.
pub const LEN: usize = 5;

/// Source, and its value.
pub type Drawn<T> = (String, T);
pub type Vector = [i64; LEN];
pub type Mask = [bool; LEN];

pub struct Scope {
    pub entropy: Seeded,
    pub dialect: Dialect,
    pub target: Drawn<Vector>,
    pub table: Vector,
    pub keep: Mask,
}

impl Scope {
    /// Where a position lies in a Rust array.
    pub fn offset(&self, position: i64) -> usize {
        (position - self.dialect.origin()) as usize
    }

    fn array(&mut self) -> Drawn<Vector> {
        if self.entropy.one_in(2) { ("table".into(), self.table) } else { self.target.clone() }
    }

    /// Which of `count` forms to take, and how deep its parts may go. Form 0 has no parts.
    fn form(&mut self, count: usize, depth: usize) -> (usize, usize) {
        depth.checked_sub(1).map_or((0, 0), |depth| (self.entropy.below(count), depth))
    }

    pub fn vector(&mut self, depth: usize) -> Drawn<Vector> {
        let (dialect, (form, depth)) = (self.dialect, self.form(12, depth));
        let (target, own) = self.target.clone();
        match form {
            0 => return self.array(),
            // In Fortran, parentheses after a block would call it.
            1 if dialect == Dialect::Fortran => return (format!("{target}.view()"), own),
            1 => return (format!("{{ {target}.view() }}"), own),
            _ => {}
        }
        let (x, xs) = self.vector(depth);
        match form {
            2 => (dialect.reversed(&x, LEN), std::array::from_fn(|k| xs[LEN - 1 - k])),
            3 => {
                let ends = 2 * dialect.origin() + LEN as i64 - 1;
                (format!("({ends} {}- {x})", dialect.dot()), xs.map(|x| ends - x))
            }
            4 => {
                let (y, ys) = self.vector(depth);
                let min = dialect.choose("np.minimum", "min.", "min");
                (format!("{min}({x}, {y})"), std::array::from_fn(|k| xs[k].min(ys[k])))
            }
            5 => {
                let ((mask, flags), (k, position)) = (self.mask(depth), self.scalar(depth));
                let text = dialect.choose(
                    format!("np.where({mask}, {x}, {k})"),
                    format!("ifelse.({mask}, {x}, {k})"),
                    format!("merge({x}, {k}, {mask})"),
                );
                (text, std::array::from_fn(|k| if flags[k] { xs[k] } else { position }))
            }
            6 => {
                let closure = format!("|k: i64| {target}[(k - {}) as usize]", dialect.origin());
                (format!("({closure}).({x})"), xs.map(|x| own[self.offset(x)]))
            }
            7 => {
                let (base, values) = self.vector(depth);
                (dialect.subscript(&base, &x), xs.map(|x| values[self.offset(x)]))
            }
            _ => {
                let (base, values) = self.array();
                (dialect.subscript(&base, &x), xs.map(|x| values[self.offset(x)]))
            }
        }
    }

    pub fn scalar(&mut self, depth: usize) -> Drawn<i64> {
        let (dialect, (form, depth)) = (self.dialect, self.form(7, depth));
        match form {
            0 => {
                let (k, (base, values)) = (self.entropy.below(LEN), self.array());
                (dialect.subscript(&base, &(k as i64 + dialect.origin()).to_string()), values[k])
            }
            1 => (format!("({}.len() as i64 - 1)", self.target.0), LEN as i64 - 1),
            2 => {
                let (x, xs) = self.vector(depth);
                (format!("np.max({x})"), xs.into_iter().max().unwrap())
            }
            _ => {
                let ((base, values), (k, position)) = (self.vector(depth), self.scalar(depth));
                (dialect.subscript(&base, &k), values[self.offset(position)])
            }
        }
    }

    pub fn mask(&mut self, depth: usize) -> Drawn<Mask> {
        let (dialect, dot, (form, below)) = (self.dialect, self.dialect.dot(), self.form(7, depth));
        match form {
            0 | 1 => {
                let ((x, xs), (k, bound)) = (self.vector(depth), self.scalar(below));
                (format!("({x} {dot}>= {k})"), xs.map(|x| x >= bound))
            }
            2 => {
                let (mask, flags) = self.mask(below);
                (format!("({}{mask})", dialect.choose("~", ".!", ".not. ")), flags.map(|it| !it))
            }
            3 | 4 => {
                let ((left, xs), (right, ys)) = (self.mask(below), self.mask(below));
                let and = self.entropy.pick(&["&", "&&"]);
                (format!("({left} {dot}{and} {right})"), std::array::from_fn(|k| xs[k] && ys[k]))
            }
            _ => {
                let (x, xs) = self.vector(below);
                (dialect.subscript("keep", &x), xs.map(|x| self.keep[self.offset(x)]))
            }
        }
    }
}
