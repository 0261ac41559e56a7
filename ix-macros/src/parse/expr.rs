//! Operators, by precedence climbing.

use proc_macro2::Ident;
use syn::Result;

use super::{too_deep, Parser, MAX_CHAIN, MAX_NESTING};
use crate::{
    dialect::{Dialect, Precedence},
    function::Spelling,
    tree::{Access, BuiltIn, Expr, Kind, Range},
};

impl Parser {
    /// A whole expression, which may be a Rust range.
    pub(super) fn expr(&mut self) -> Result<Expr> {
        let start = self.cursor.at;
        let first = if self.sees_range() { None } else { Some(self.binary(Precedence::Loosest)?) };
        let first = match first {
            Some(expr) if !self.sees_range() => return Ok(expr),
            first => first,
        };
        let inclusive = self.cursor.eat("..=") || !self.cursor.eat("..");
        let end = if inclusive || self.sees_operand()? {
            Some(self.binary(Precedence::Loosest)?)
        } else {
            None
        };
        self.node(start, Kind::Range(Box::new(Range { start: first, end, inclusive })))
    }

    fn sees_range(&self) -> bool {
        self.cursor.sees("..") && !self.cursor.sees("...")
    }

    /// Whether an expression starts here, in a place where it may be left out.
    pub(super) fn sees_operand(&self) -> Result<bool> {
        let ends =
            self.cursor.is_empty() || [",", ":", ";"].iter().any(|end| self.cursor.sees(end));
        Ok(!ends && self.assignment()?.is_none())
    }

    /// Operands joined by operators that bind tighter than `floor`.
    pub(super) fn binary(&mut self, floor: Precedence) -> Result<Expr> {
        let start = self.cursor.at;
        let mut left = self.cast()?;
        // The precedence of the last operators, and how many have had it.
        let mut chain = (Precedence::Loosest, 0);
        loop {
            if Precedence::Product > floor && self.sees_matrix_product() {
                left = self.matrix_product(start, left)?;
                continue;
            }
            let Some((operator, len)) = self.operator()? else { break };
            let precedence = self.dialect.precedence(operator.op);
            if precedence <= floor {
                break;
            }
            chain = (precedence, if chain.0 == precedence { chain.1 + 1 } else { 1 });
            if chain.1 > 1 && operator.op.is_comparison() {
                return Err(self.cursor.ahead(len).error(self.chained_comparison()));
            } else if chain.1 > MAX_CHAIN {
                return Err(self.cursor.ahead(len).error(format!(
                    "a chain has at most {MAX_CHAIN} operators; compute a part of it in a variable first"
                )));
            }
            self.cursor.skip(len);
            let right = self.binary(precedence)?;
            left = self.node(start, Kind::Binary(operator, Box::new(left), Box::new(right)))?;
        }
        Ok(left)
    }

    pub(super) fn sees_matrix_product(&self) -> bool {
        self.dialect.is_python() && self.cursor.sees("@") && !self.cursor.sees("@=")
    }

    /// `left @ right`, from the `@` on.
    fn matrix_product(&mut self, start: usize, left: Expr) -> Result<Expr> {
        let name = Ident::new("dot", self.cursor.span());
        self.cursor.skip(1);
        let right = self.binary(Precedence::Product)?;
        let function = Spelling::Np.find("dot", 2).expect("the table has it");
        self.node(start, BuiltIn::new(function, Spelling::Np, name).of(vec![left, right]))
    }

    /// Passes Julia's `@.`, if that comes next.
    pub(super) fn eat_dot_macro(&mut self) -> bool {
        let is_seen =
            self.dialect == Dialect::Julia && self.cursor.sees("@") && self.cursor.sees_at(1, ".");
        self.cursor.skip(if is_seen { 2 } else { 0 });
        is_seen
    }

    /// Runs `parse`, with each operator and call dotted or not.
    pub(super) fn dotting<T>(&mut self, is_dotted: bool, parse: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.is_dotted, is_dotted);
        let parsed = parse(self);
        self.is_dotted = outer;
        parsed
    }

    fn cast(&mut self) -> Result<Expr> {
        let start = self.cursor.at;
        let mut expr = self.unary()?;
        while self.cursor.eat_word("as") {
            let target = self.rust_type()?;
            expr = self.node(start, Kind::Cast(Box::new(expr), target))?;
        }
        Ok(expr)
    }

    /// Every recursion of the parser passes through here.
    pub(super) fn unary(&mut self) -> Result<Expr> {
        if self.nesting > MAX_NESTING {
            return Err(too_deep(self.cursor.span()));
        }
        self.nesting += 1;
        let expr = self.prefixed();
        self.nesting -= 1;
        expr
    }

    fn prefixed(&mut self) -> Result<Expr> {
        let start = self.cursor.at;
        if self.eat_dot_macro() {
            return self.dotting(true, Self::expr);
        }
        self.refuse_foreign_prefix()?;
        if self.dialect == Dialect::Fortran && self.dotted_word().as_deref() == Some("not") {
            self.cursor.skip(3);
            let inner = self.binary(Precedence::Not)?;
            return self.node(start, Kind::Not(Box::new(inner)));
        }
        let dotted = ["-", "+", "!", "~"].iter().any(|sign| self.cursor.sees_at(1, sign));
        if self.dialect == Dialect::Julia && dotted {
            self.cursor.eat(".");
        }
        let kind = if self.cursor.eat("+") {
            return self.unary();
        } else if self.cursor.eat("-") {
            Kind::Negate(Box::new(self.unary()?))
        } else if self.cursor.eat("!") {
            Kind::Not(Box::new(self.unary()?))
        } else if self.cursor.eat("~") {
            Kind::Complement(Box::new(self.unary()?))
        } else if self.cursor.eat("*") {
            self.pointer(start, Kind::Deref)?
        } else if self.cursor.eat("&") {
            let access = if self.cursor.eat_word("mut") { Access::Unique } else { Access::Shared };
            self.pointer(start, |inner| Kind::Borrow(access, inner))?
        } else {
            return self.power();
        };
        self.node(start, kind)
    }
}
