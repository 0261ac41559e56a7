//! Binary and assignment operators, and the slips that people make with them.

use proc_macro2::{Delimiter, TokenTree};
use syn::Result;

use super::Parser;
use crate::{
    dialect::Dialect,
    tree::{Assignment, Op, Operator},
};

/// An operator as it is written, whether or not the dialect has it.
struct Lexeme {
    op: Option<Op>,
    dotted: bool,
    assigns: bool,
    len: usize,
}

impl Parser {
    /// The binary operator that comes next, and its length in tokens.
    pub(super) fn operator(&self) -> Result<Option<(Operator, usize)>> {
        let span = self.cursor.span();
        if let Some(op) = self.word_operator()? {
            return Ok(Some((Operator { op, dotted: false, span }, 3)));
        }
        self.refuse_foreign_operator()?;
        Ok(match self.lexeme()? {
            Some(Lexeme { op: Some(op), dotted, assigns: false, len }) => {
                Some((Operator { op, dotted: dotted || self.is_dotted, span }, len))
            }
            _ => None,
        })
    }

    /// The assignment operator that comes next, and its length in tokens.
    pub(super) fn assignment(&self) -> Result<Option<(Assignment, usize)>> {
        let Some(lexeme) = self.spelled().filter(|lexeme| lexeme.assigns) else { return Ok(None) };
        let Lexeme { op, dotted, len, .. } = lexeme;
        if let (Dialect::Fortran, Some(op)) = (self.dialect, op) {
            let op = op.spelling();
            let message =
                format!("Fortran has no `{op}=`; write it out, as in `a(i) = a(i) {op} x`");
            return Err(self.cursor.ahead(len).error(message));
        }
        self.lexeme()?;
        Ok(Some((
            Assignment { op, dotted: dotted || self.is_dotted, span: self.cursor.span() },
            len,
        )))
    }

    fn spelled(&self) -> Option<Lexeme> {
        let cursor = &self.cursor;
        let dotted = cursor.sees(".") && !cursor.sees("..");
        let at = usize::from(dotted);
        if self.dialect == Dialect::Fortran && cursor.sees_at(at, "/=") {
            return Some(Lexeme { op: Some(Op::Ne), dotted, assigns: false, len: at + 2 });
        }
        match Op::SPELLINGS.iter().find(|(text, _)| cursor.sees_at(at, text)) {
            Some(&(text, op)) => {
                let assigns = !op.is_test()
                    && cursor.sees_at(at + text.len() - 1, &format!("{}=", &text[..1]));
                Some(Lexeme {
                    op: Some(op),
                    dotted,
                    assigns,
                    len: at + text.len() + usize::from(assigns),
                })
            }
            None => cursor.sees_at(at, "=").then_some(Lexeme {
                op: None,
                dotted,
                assigns: true,
                len: at + 1,
            }),
        }
    }

    /// What is [`spelled`](Self::spelled) next, if the dialect has it.
    fn lexeme(&self) -> Result<Option<Lexeme>> {
        let Some(lexeme) = self.spelled() else { return Ok(None) };
        let refuse = |len, message: &str| Err(self.cursor.ahead(len).error(message));
        // A power in its right place is parsed with its base, and does not come here.
        let julia = self.dialect == Dialect::Julia;
        if lexeme.op == Some(Op::Mul) && !lexeme.assigns && self.cursor.sees_at(lexeme.len, "*") {
            let message = match self.cursor.sees_at(lexeme.len + 1, "=") {
                _ if julia => JULIA_POWER,
                true => "there is no `**=`; write it out, as in `a[i] = a[i] ** 2`",
                false => CAST_POWER,
            };
            return refuse(lexeme.len + 1, message);
        }
        if lexeme.op == Some(Op::BitXor) && (julia || lexeme.dotted) {
            let message = match lexeme.assigns {
                _ if !julia => "`.^` is Julia's; write `**` here, or use `julia::idx!`",
                true => "there is no `^=`; write it out, as in `a .= a .^ 2`",
                false => CAST_POWER,
            };
            return refuse(lexeme.len, message);
        }
        // Fortran has no compound assignment, dotted or not, and `assignment` says so.
        let is_lacking = self.dialect == Dialect::Fortran && lexeme.assigns && lexeme.op.is_some();
        if lexeme.dotted && !julia && !is_lacking {
            let assigns = if lexeme.assigns { "=" } else { "" };
            let plain = format!("{}{assigns}", lexeme.op.map_or("", Op::spelling));
            let message =
                format!("`.{plain}` is Julia's; write `{plain}` here, or use `julia::idx!`");
            return refuse(lexeme.len, &message);
        }
        Ok(Some(lexeme))
    }

    /// Fortran's `.and.` and its kin. Elsewhere they are refused where no field could be meant.
    pub(super) fn word_operator(&self) -> Result<Option<Op>> {
        let Some(word) = self.dotted_word() else { return Ok(None) };
        let Some(op) = operator_named(&word) else { return Ok(None) };
        if self.dialect == Dialect::Fortran {
            return Ok(Some(op));
        }
        let after_value = !matches!(self.cursor.before(), Some(TokenTree::Ident(_)));
        let before_value =
            matches!(self.cursor.peek(3), Some(TokenTree::Literal(_) | TokenTree::Group(_)));
        if before_value
            || (after_value && self.cursor.group_at(4, Delimiter::Parenthesis).is_none())
        {
            let dot = if self.dialect == Dialect::Julia { "." } else { "" };
            let message = format!(
                "`.{word}.` is Fortran's; write `{dot}{}` here, or use `fortran::idx!`",
                op.spelling()
            );
            return Err(self.cursor.ahead(3).error(message));
        }
        Ok(None)
    }

    pub(super) fn dotted_word(&self) -> Option<String> {
        self.dotted_word_at(0)
    }

    /// The word in `.word.`, in lower case. Its last dot touches another in `x.and..not.y`, and in
    /// Fortran's `x.gt..5`.
    pub(super) fn dotted_word_at(&self, ahead: usize) -> Option<String> {
        const WORDS: [&str; 7] = ["not", "true", "false", "and", "or", "eqv", "neqv"];
        let word_at = |at| {
            let dotted = self.cursor.sees_at(at, ".") && self.cursor.sees_at(at + 2, ".");
            self.cursor.word_at(at + 1).filter(|_| dotted).map(|word| word.to_lowercase())
        };
        let is_fraction = self.reads_points()
            && matches!(self.cursor.peek(ahead + 4), Some(TokenTree::Literal(_)));
        let is_range = self.cursor.sees_at(ahead + 2, "..")
            && !is_fraction
            && !word_at(ahead + 3).is_some_and(|next| WORDS.contains(&next.as_str()));
        word_at(ahead).filter(|_| !is_range)
    }
}

/// Fortran's `.word.`
pub(super) fn operator_named(word: &str) -> Option<Op> {
    Some(match word {
        "eq" => Op::Eq,
        "ne" => Op::Ne,
        "lt" => Op::Lt,
        "le" => Op::Le,
        "gt" => Op::Gt,
        "ge" => Op::Ge,
        "and" => Op::And,
        "or" => Op::Or,
        "eqv" => Op::Eqv,
        "neqv" => Op::Neqv,
        _ => return None,
    })
}

const JULIA_POWER: &str = "there is no `**` in Julia; for a power, write `^` or `.^`, \
    and to multiply by `*p`, write `x * (*p)`";
const CAST_POWER: &str = "put the cast before a power in parentheses, as in `(x as f64)`";
