//! One write, and what its target holds afterwards.

use crate::{
    entropy::{Entropy, Seeded},
    operand::{Drawn, LEN, Scope, Vector},
    syntax::Dialect,
};

/// How to declare a target around its `array`, and how to name it.
const TARGETS: [(&str, &str); 6] = [
    ("let mut a = array;", "a"),
    ("let mut a = array;", "a"),
    ("let a = &mut { array };", "a"),
    ("let mut pair = (array, 0);", "pair.0"),
    ("let mut layers = Box::new((0, array.into_shared()));", "layers.1"),
    ("let cell = std::cell::RefCell::new((array,)); let mut guard = cell.borrow_mut();", "guard.0"),
];

/// The body of a test.
pub fn test(mut entropy: Seeded, dialect: Dialect) -> String {
    let [before, table] = [(); 2].map(|()| shuffled(&mut entropy, dialect.origin()));
    let keep = std::array::from_fn(|_| entropy.one_in(2));
    let (declaration, name) = entropy.pick(&TARGETS);
    let mut scope = Scope { entropy, dialect, target: (name.into(), before), table, keep };
    let (write, after) = std::iter::repeat_with(|| scope.write()).flatten().next().unwrap();
    format!(
        "let (array, table): (Array1<i64>, Array1<i64>) = (array!{before:?}, array!{table:?}); \
         let keep = array!{keep:?}; {declaration} {}::idx!({write}); \
         assert_eq!({name}.to_vec(), {after:?}, \"{{}}\", {write:?});",
        dialect.module(),
    )
}

fn shuffled(entropy: &mut Seeded, origin: i64) -> Vector {
    let mut positions = std::array::from_fn(|k| k as i64 + origin);
    (1..LEN).for_each(|k| positions.swap(k, entropy.below(k + 1)));
    positions
}

impl Scope {
    /// A write that changes its target and names it at least twice, or else nothing.
    fn write(&mut self) -> Option<Drawn<Vector>> {
        let (dialect, dot, (a, before)) = (self.dialect, self.dialect.dot(), self.target.clone());
        let (mut after, is_fortran) = (before, dialect == Dialect::Fortran);
        let depths = [(); 4].map(|()| self.entropy.below(3));
        let ((x, xs), (y, ys)) = (self.vector(depths[0] + 1), self.vector(depths[1]));
        let ((k, position), (mask, flags)) = (self.scalar(depths[2]), self.mask(depths[3]));
        let (held, first) = ((0..LEN).filter(|&at| flags[at]), self.offset(position));
        let text = match self.entropy.below(8) {
            0 => {
                after = xs;
                format!("{} = {x}", dialect.subscript(&a, ":"))
            }
            1 => {
                (0..LEN).for_each(|at| after[at] += xs[at] * ys[at]);
                let update = dialect.choose("+=".into(), ".+=".into(), format!("= {a} +"));
                format!("{a} {update} {x} {dot}* {y}")
            }
            2 if is_fortran && (1..LEN).any(|at| ys[..at].contains(&ys[at])) => return None,
            2 => {
                (0..LEN).for_each(|at| after[self.offset(ys[at])] = xs[at] + position);
                format!("{} = {x} {dot}+ {k}", dialect.subscript(&a, &y))
            }
            3 => {
                held.for_each(|at| after[at] = position);
                match is_fortran {
                    true => format!("where ({mask}) {a} = {k}"),
                    false => format!("{a}[{mask}] = {k}"),
                }
            }
            4 => {
                held.for_each(|at| after[at] = xs[at] + ys[at]);
                match is_fortran {
                    true => format!("where ({mask}) {a} = {x} + {y}"),
                    false => format!("{a}[{mask}] = {x}[{mask}] + {y}[{mask}]"),
                }
            }
            5 => {
                after[first..].copy_from_slice(&xs[first..]);
                format!("{} = {}", dialect.tail(&a, &k), dialect.tail(&x, &k))
            }
            6 => {
                after[first] = held.map(|at| xs[at]).sum();
                format!("{} = {}.sum()", dialect.subscript(&a, &k), dialect.masked(&x, &mask))
            }
            _ => {
                after[first] = xs[first];
                format!("{} = {}", dialect.subscript(&a, &k), dialect.subscript(&x, &k))
            }
        };
        let words = text.split(|it: char| !it.is_alphanumeric());
        let mentions = words.filter(|word| Some(*word) == a.split('.').next()).count();
        (after != before && mentions > 1).then_some((text, after))
    }
}
