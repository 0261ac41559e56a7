//! What people type by habit from another language, and what to write instead.

use proc_macro2::{Delimiter, TokenTree};
use syn::Result;

use super::{Context, Parser};
use crate::{dialect::Dialect, tree::is_punct};

const CONDITIONAL: &str = "write a conditional as Rust does: `if c { x } else { y }`";

impl Parser {
    /// Explains the token at which parsing has stopped.
    pub(super) fn unexpected<T>(&self) -> Result<T> {
        let (cursor, fortran) = (&self.cursor, self.dialect == Dialect::Fortran);
        let after_question_mark = cursor.before().is_some_and(|it| is_punct(it, '?'));
        cursor.error(match cursor.peek(0) {
            _ if cursor.sees(":") && self.context == Context::Items => {
                "a slice has at most three parts"
            }
            _ if cursor.sees(":") && fortran => {
                "a `:` belongs directly inside a subscript, as in `a(1:n)`"
            }
            _ if cursor.sees(":") => {
                "a `:` belongs directly inside square brackets, as in `a[1:n]`; \
                 `fortran::idx!` takes `a(1:n)`"
            }
            _ if cursor.sees(";") => "unexpected `;`; separate items with commas",
            _ if cursor.sees(",") => "unexpected `,`; a list of values goes in `[…]`",
            _ if cursor.sees("...") => "`...` spreads a whole item of an index, as in `a[t...]`",
            _ if cursor.sees("=") && fortran => {
                "there are no implied loops or named arguments here; to compare, write `==`"
            }
            _ if cursor.sees("=") => "an assignment cannot stand here; to compare, write `==`",
            _ if cursor.sees("/=") => {
                "`/=` divides and assigns in this dialect; for Fortran's \"not equal\", write `!=`"
            }
            _ if cursor.sees("!") && fortran => {
                "`!` starts a comment in Fortran, but not in Rust; write `//`, after the macro"
            }
            Some(TokenTree::Punct(_)) => "this operator cannot stand here",
            _ if after_question_mark => CONDITIONAL,
            _ => "expected an operator or a comma before this",
        })
    }

    /// Refuses what starts an operand elsewhere.
    pub(super) fn refuse_foreign_prefix(&self) -> Result<()> {
        let (cursor, dialect) = (&self.cursor, self.dialect);
        let not = match dialect {
            Dialect::NumPy | Dialect::Outer => "~(x)",
            Dialect::Julia => ".!(x)",
            Dialect::Fortran => ".not. x",
        };
        // Anything else may follow a variable that is called `not`.
        let operand_follows = match cursor.peek(1) {
            Some(TokenTree::Ident(word)) => word != "as",
            Some(TokenTree::Group(group)) => group.delimiter() == Delimiter::Parenthesis,
            Some(TokenTree::Punct(punct)) => punct.as_char() == '~',
            next => next.is_some(),
        };
        let (len, message) = if cursor.sees("*") && cursor.sees_at(1, "*") {
            (2, "`**` needs a base before it; to dereference twice, write `*(*p)`".into())
        } else if cursor.sees_word("not") && operand_follows {
            (1, format!("there is no `not` here; write `{not}`"))
        } else if dialect != Dialect::Fortran && self.dotted_word().as_deref() == Some("not") {
            (3, format!("`.not.` is Fortran's; write `{not}` here, or use `fortran::idx!`"))
        } else if dialect != Dialect::Fortran && cursor.sees("/") && cursor.at == 0 {
            (1, "`(/ 1, 3 /)` is Fortran's; write `[1, 3]` here, or use `fortran::idx!`".into())
        } else if dialect != Dialect::Julia && cursor.sees(".") && cursor.sees_at(1, "!") {
            (2, format!("`.!` is Julia's; write `{not}` here, or use `julia::idx!`"))
        } else if cursor.sees("@") && cursor.sees_at(1, ".") {
            (2, "`@.` is Julia's; drop it here, or use `julia::idx!`".into())
        } else if cursor.sees("@") {
            (2, format!("of Julia's macros, only `@.` is here; {}", self.instead_of_macro()))
        } else {
            return Ok(());
        };
        Err(cursor.ahead(len).error(message))
    }

    /// What takes the place of the Julia macro that comes next.
    fn instead_of_macro(&self) -> &'static str {
        let is_whole = self.cursor.at == 0 && self.nesting == 1 && !self.in_subscript;
        let mut rest = self.cursor.rest().iter().skip(2);
        let is_one_subscript =
            rest.all(|it| !matches!(it, TokenTree::Punct(it) if it.as_char() != '.'));
        match self.cursor.word_at(1).as_deref() {
            Some("view" | "views") if is_whole && is_one_subscript => {
                "for a view, write `ref` or `mut`"
            }
            Some("view" | "views") => "drop this one, because ranges give views anyway",
            _ => "drop this one",
        }
    }

    /// Refuses what follows an operand elsewhere.
    pub(super) fn refuse_foreign_operator(&self) -> Result<()> {
        let cursor = &self.cursor;
        let (and, or) = match self.dialect {
            Dialect::NumPy | Dialect::Outer => ("(x) & (y)", "(x) | (y)"),
            Dialect::Julia => ("(x) .& (y)", "(x) .| (y)"),
            Dialect::Fortran => ("x .and. y", "x .or. y"),
        };
        match cursor.word_at(0).as_deref() {
            Some("and") => cursor.error(format!("there is no `and` here; write `{and}`")),
            Some("or") => cursor.error(format!("there is no `or` here; write `{or}`")),
            Some("if") => cursor.error(CONDITIONAL),
            Some("for") => cursor.error("there are no comprehensions; collect a `Vec` instead"),
            Some("in") => cursor.error("there is no `in` here; write `a.iter().any(|v| *v == x)`"),
            _ if self.sees_matrix_product() => Ok(()),
            _ if cursor.sees("@") && self.dialect.is_python() => {
                Err(cursor.ahead(2).error("there is no `@=`; write it out, as in `a[:] = a @ b`"))
            }
            _ if cursor.sees("@") => cursor.error("`@` is Python's; write `np.dot(a, b)` here"),
            _ if self.sees_continuation() => {
                cursor.error("`&` continues a line in Fortran, but is AND in Rust; remove it")
            }
            _ => Ok(()),
        }
    }

    /// Whether a line ends here in Fortran: `x & + y` would otherwise pass for `x & (+y)`.
    fn sees_continuation(&self) -> bool {
        let cursor = &self.cursor;
        self.dialect == Dialect::Fortran
            && cursor.sees("&")
            && !cursor.sees("&&")
            && ["+", "-", "*", "/", "&", "."].iter().any(|next| cursor.sees_at(1, next))
    }

    pub(super) fn chained_comparison(&self) -> String {
        let fix = match self.dialect {
            Dialect::NumPy | Dialect::Outer => "(0 < a) & (a < 5)",
            Dialect::Julia => "(0 .< a) .& (a .< 5)",
            Dialect::Fortran => "(0 < a) .and. (a < 5)",
        };
        format!("comparisons cannot be chained; put each in parentheses, as in `{fix}`")
    }
}
