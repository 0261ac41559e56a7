//! Which operands of a write borrow its target, and copies of those; see the runtime's
//! `statement::detach`.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote_spanned;

use super::{site, Expander, Writing};
use crate::tree::{is_punct, unraw, Expr, Item, ItemKind, Kind, Path};

/// The places that the target of a write is reached through.
pub struct TargetPaths(Vec<Path>);

impl TargetPaths {
    pub fn of(target: &Expr) -> Self {
        let root = target.chain().find(|link| link.path().is_some()).or(target.chain().last());
        let mut paths = Vec::new();
        root.into_iter().for_each(|root| mentions(root, &mut paths));
        // After a leading variable, the others are only its indices and arguments.
        if root.is_some_and(starts_with_variable) {
            paths.truncate(1);
        }
        Self(paths)
    }

    /// Whether the value of `expr` may hold a borrow of the target.
    pub fn is_borrowed_by(&self, expr: &Expr) -> bool {
        let mut paths = Vec::new();
        mentions(expr, &mut paths);
        let overlap = |a: &Path, b: &Path| a.iter().zip(b).all(|(a, b)| a == b);
        paths.iter().any(|path| self.0.iter().any(|target| overlap(path, target)))
    }

    /// The same, if `expr` is left for the statement's loop to compute. A subscript in it then
    /// keeps its index too, as `t[a]` keeps `a`.
    pub fn is_held_by(&self, expr: &Expr) -> bool {
        let is_in_index = |leaf: &Expr| match &leaf.kind {
            Kind::Subscript(_, index) => {
                index.items.iter().filter_map(borrowed_value).any(|it| self.is_held_by(it))
            }
            _ => false,
        };
        self.is_borrowed_by(expr) || expr.leaves().into_iter().any(is_in_index)
    }
}

impl Expander {
    /// A holder that does not borrow the target of a write.
    pub(super) fn free_holder(&mut self, expr: &Expr, writing: Writing<'_>) -> TokenStream {
        let (holder, span) = (self.holder(expr), expr.extent.first);
        if !writing.is_some_and(|target| target.is_borrowed_by(expr)) || expr.is_operator() {
            return holder;
        }
        self.detached(span, &holder)
    }

    /// A holder of the same value that borrows nothing.
    pub(super) fn detached(&mut self, span: Span, holder: &TokenStream) -> TokenStream {
        let held = self.fresh("held", span);
        let detached = self.chosen(span, ["attached", "detach"], &held, &[]);
        quote_spanned!(site(span)=> (match #holder { #held => #detached }))
    }
}

/// What an item goes on borrowing. Bounds and arithmetic are turned into numbers at once.
fn borrowed_value(item: &Item) -> Option<&Expr> {
    match &item.kind {
        ItemKind::Value(value) if !value.is_arithmetic() => Some(value),
        ItemKind::Spread(value) => Some(value),
        ItemKind::Not(inner) => borrowed_value(inner),
        _ => None,
    }
}

fn starts_with_variable(expr: &Expr) -> bool {
    let (Kind::Place(tokens) | Kind::Temporary(tokens)) = &expr.kind else { return false };
    let tokens: Vec<_> = tokens.clone().into_iter().collect();
    !tokens.is_empty() && variable(&tokens, 0).is_some()
}

/// Collects the paths that the value of `expr` may borrow.
fn mentions(expr: &Expr, paths: &mut Vec<Path>) {
    match (&expr.kind, expr.path()) {
        (_, Some(path)) => paths.push(path),
        (Kind::Place(tokens) | Kind::Temporary(tokens), _) => scan(tokens, paths),
        // A result never borrows its index, and these others are numbers or fresh arrays.
        (Kind::Subscript(base, _), _) => mentions(base, paths),
        (Kind::Cast(..), _) if !expr.is_operator() => {}
        (Kind::List(_) | Kind::Join(_) | Kind::Colon(_) | Kind::Point(..), _) => {}
        // A variable called `np` may hand a reference on.
        (Kind::Whole(_, all), _) => {
            let is_lent = |it: &&Expr| matches!(it.kind, Kind::Borrow(..));
            all.iter().filter(is_lent).for_each(|it| mentions(it, paths));
        }
        (kind, _) => {
            if let Kind::Branch(pieces) = kind {
                pieces.iter().for_each(|(tokens, _)| scan(tokens, paths));
            }
            kind.children().into_iter().for_each(|child| mentions(child, paths));
        }
    }
}

fn scan(tokens: &TokenStream, paths: &mut Vec<Path>) {
    let tokens: Vec<_> = tokens.clone().into_iter().collect();
    for (at, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Group(group) => scan(&group.stream(), paths),
            _ => paths.extend(variable(&tokens, at)),
        }
    }
}

/// The path that starts at `at`, if that token can be a variable.
fn variable(tokens: &[TokenTree], at: usize) -> Option<Path> {
    let is = |at: usize, char| tokens.get(at).is_some_and(|it| is_punct(it, char));
    let is_called = |at: usize| match tokens.get(at + 1) {
        Some(TokenTree::Group(group)) => group.delimiter() == Delimiter::Parenthesis,
        Some(_) if is(at + 1, '!') => matches!(tokens.get(at + 2), Some(TokenTree::Group(_))),
        _ => is(at + 1, ':') && is(at + 2, ':') && is(at + 3, '<'),
    };
    let is_member = at > 0 && is(at - 1, '.') && !(at > 1 && is(at - 2, '.'));
    let is_module = at == 0 && is(1, ':');
    let TokenTree::Ident(name) = &tokens[at] else { return None };
    if is_member || is_module || is_called(at) || name == "mut" {
        return None;
    }
    let fields = (at + 2..tokens.len()).step_by(2).take_while(|&field| {
        let is_name = matches!(tokens[field], TokenTree::Ident(_) | TokenTree::Literal(_));
        is(field - 1, '.') && is_name && !is_called(field)
    });
    Some([at].into_iter().chain(fields).map(|at| unraw(&tokens[at].to_string())).collect())
}
