//! `r_!`, `c_!`, `ogrid!` and `mgrid!`.
//!
//! The operands are evaluated first, because the element type that every item needs follows from
//! their types.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Result;

use super::{exact::method_of, items::wide, misuse, reference, site, Expander};
use crate::{
    dialect::Dialect,
    notation::{self, Builder, Untyped},
    parse,
    tree::{is_punct, Expr, Item, ItemKind, Kind, Slice},
};

/// Expands `$crate r_|c_|ogrid|mgrid items`.
pub fn build(input: TokenStream) -> Result<TokenStream> {
    let mut input = input.into_iter();
    let expander = Expander::new(input.next().ok_or_else(misuse)?, Dialect::NumPy, false);
    let name = input.next().ok_or_else(misuse)?.to_string();
    let builder = Builder::ALL.into_iter().find(|it| it.name() == name).ok_or_else(misuse)?;
    let comma = input.clone().last().is_some_and(|it| is_punct(&it, ','));
    let index = parse::items(input.collect())?;
    notation::check(&index, builder)?;

    let mut build = Build { expander, operands: Vec::new(), clues: Clues::default() };
    let result = match builder {
        Builder::Rows => build.joined("notation::rows", &index.items),
        Builder::Columns => build.joined("notation::columns", &index.items),
        // As in Python, a comma makes a tuple of one slice.
        _ => build.grid(builder, &index.items, index.items.len() == 1 && !comma),
    };
    let element_type = build.element_type(index.items.iter().any(notation::is_negative));
    let (names, operands): (Vec<_>, Vec<_>) = build.operands.into_iter().unzip();
    let (span, known) = (site(Span::call_site()), known(Span::call_site()));
    // The statement ends the operands' borrows, so that `v = r_![v, 1]` compiles.
    Ok(build.expander.finish(&quote_spanned! {span=>
        let ix_result = match (#(#operands,)*) {
            (#(#names,)*) => {
                let #known = #element_type;
                #result
            }
        };
        ix_result
    }))
}

struct Build {
    expander: Expander,
    operands: Vec<(Ident, TokenStream)>,
    clues: Clues,
}

/// What the element type follows from, the strongest first.
#[derive(Default)]
struct Clues {
    /// The first scalar or array.
    value: Option<Ident>,
    /// The operands in slices, any of which may be a float.
    parts: Vec<Ident>,
    /// Whether a slice has a float literal or a count.
    fractional: bool,
    /// The first operand in a start or stop.
    bound: Option<Ident>,
    /// Whether a literal is too large for Rust's default integer.
    wide: bool,
}

/// The place of an operand in its slice.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Bound,
    Step,
    Count,
}

/// The variable that holds the runtime's `ElementType`.
fn known(span: Span) -> Ident {
    Ident::new("ix_element_type", site(span))
}

/// `receiver.name(arguments)`
fn method(
    span: Span,
    receiver: impl quote::ToTokens,
    name: &str,
    arguments: &[TokenStream],
) -> TokenStream {
    let name = Ident::new(name, site(span));
    quote_spanned!(site(span)=> #receiver.#name(#(#arguments),*))
}

/// `element_type`, unless one of the `parts` is a float.
fn widened(element_type: TokenStream, parts: &[Ident]) -> TokenStream {
    parts.iter().fold(element_type, |so_far, part| method(part.span(), part, "widen", &[so_far]))
}

impl Build {
    fn bind(&mut self, span: Span, operand: TokenStream) -> Ident {
        let name = self.expander.fresh("operand", span);
        self.operands.push((name.clone(), operand));
        name
    }

    /// A literal's type, as the element type.
    fn like(&self, span: Span, literal: TokenStream) -> TokenStream {
        self.expander.call(span, "notation::type_of", &[literal])
    }

    fn element_type(&self, negative: bool) -> TokenStream {
        let (span, Clues { value, parts, fractional, bound, wide }) =
            (Span::call_site(), &self.clues);
        let element_type = match (value, bound) {
            (Some(value), _) => method(span, value, "element_type", &[]),
            _ if *fractional => widened(self.like(span, quote!(0.0)), parts),
            (_, Some(bound)) => widened(method(span, bound, "element_type", &[]), parts),
            _ => widened(self.like(span, if *wide { quote!(0i64) } else { quote!(0) }), parts),
        };
        if !negative {
            return element_type;
        }
        method(span, self.expander.call(span, "notation::signs", &[element_type]), "signed", &[])
    }

    fn joined(&mut self, function: &str, items: &[Item]) -> TokenStream {
        let span = Span::call_site();
        let mut pieces = items.iter().map(|item| self.piece(item));
        let first = method(span, pieces.next(), "first", &[]);
        let all = pieces.fold(first, |so_far, piece| method(span, so_far, "and", &[piece]));
        self.expander.call(span, function, &[all])
    }

    fn piece(&mut self, item: &Item) -> TokenStream {
        let span = item.extent.first;
        let ItemKind::Value(value) = &item.kind else {
            let earlier = self.clues.parts.len();
            let steps = self.steps(item);
            let seed = if notation::is_fractional(item) { quote!(0f64) } else { quote!(0i128) };
            let own = widened(self.like(span, seed), &self.clues.parts[earlier..]);
            return method(span, known(span), "slice", &[own, steps]);
        };
        let literals = notation::integers(value);
        let operand = match &literals {
            Some(all) => reference(span, &self.literals(value, all)),
            None => self.expander.borrowed(value, None),
        };
        let piece =
            method(span, self.expander.call(span, "notation::given", &[operand]), "piece", &[]);
        let name = self.bind(span, piece);
        if literals.is_some() {
            return method(span, known(span), "literals", &[quote!(#name)]);
        }
        self.clues.value.get_or_insert_with(|| name.clone());
        method(span, known(span), "operand", &[quote!(#name)])
    }

    /// An integer literal or a list of them, as `i128`.
    fn literals(&mut self, value: &Expr, integers: &[i128]) -> TokenStream {
        let span = value.extent.first;
        let all: Vec<_> = integers.iter().map(|&it| self.integer(span, it)).collect();
        match value.as_list() {
            None => quote!(#(#all)*),
            Some(_) if all.is_empty() => self.expander.shaped(value, quote!([0i128; 0])),
            Some(_) => self.expander.shaped(value, quote!([#(#all),*])),
        }
    }

    fn integer(&mut self, span: Span, value: i128) -> TokenStream {
        self.clues.wide |= i32::try_from(value).is_err();
        wide(span, value)
    }

    fn grid(&mut self, builder: Builder, items: &[Item], alone: bool) -> TokenStream {
        let span = Span::call_site();
        let slices: Vec<_> = items.iter().map(|item| self.steps(item)).collect();
        let (element_type, slices) = (known(span), quote!(#(#slices),*));
        let call = |name, slices| self.expander.call(span, name, &[quote!(#element_type), slices]);
        if alone {
            return call("notation::line", slices);
        }
        if builder == Builder::Grid {
            return call("notation::mesh", quote!([#slices]));
        }
        let arrays = call("notation::open_mesh", quote!([#slices]));
        let names: Vec<_> = items.iter().map(|_| self.expander.fresh("axis", span)).collect();
        quote_spanned!(site(span)=> { let [#(#names),*] = #arrays; (#(#names,)*) })
    }

    fn steps(&mut self, item: &Item) -> TokenStream {
        let ItemKind::Slice(slice) = &item.kind else { unreachable!("other items were refused") };
        let (span, Slice { start, stop, step }) = (item.extent.first, &**slice);
        self.clues.fractional |= notation::is_fractional(item);
        // `arange(3, None)` is `arange(3)`.
        let (start, stop) = if stop.is_some() { (start, stop) } else { (stop, start) };
        let counted = step.as_ref().and_then(notation::count_mark).is_some();
        let (role, spacing) = match counted {
            true => (Role::Count, "notation::Spacing::Count"),
            false => (Role::Step, "notation::Spacing::Step"),
        };
        let parts = [(start, Role::Bound, 0), (stop, Role::Bound, 0), (step, role, 1)];
        let [start, stop, step] = parts.map(|(part, role, default)| match part {
            Some(part) => self.real(part, role),
            None => self.expander.call(span, "notation::Real::Integer", &[wide(span, default)]),
        });
        let spacing = self.expander.call(span, spacing, &[step]);
        let path = self.expander.path(span, "notation::Steps");
        quote_spanned!(site(span)=> #path { start: #start, stop: #stop, spacing: #spacing })
    }

    /// A part of a slice, as the runtime's `Real`.
    fn real(&mut self, part: &Expr, role: Role) -> TokenStream {
        let span = part.extent.first;
        match (&part.kind, Untyped::of(part)) {
            (_, Some(Untyped::Integer(integer))) => {
                let integer = self.integer(span, integer);
                self.expander.call(span, "notation::Real::Integer", &[integer])
            }
            (_, Some(Untyped::Float(float) | Untyped::Imaginary(float))) => {
                self.expander.call(span, "notation::Real::Float", &[quote!(#float)])
            }
            (Kind::Negate(inner), _) => method(span, self.real(inner, role), "negated", &[]),
            (Kind::Binary(operator, left, right), _) if part.is_arithmetic() => {
                let name = method_of(operator.op);
                method(operator.span, self.real(left, role), name, &[self.real(right, role)])
            }
            _ => {
                let operand = self.expander.borrowed(part, None);
                let name = self.bind(span, self.expander.call(span, "notation::part", &[operand]));
                if role == Role::Bound {
                    self.clues.bound.get_or_insert_with(|| name.clone());
                }
                if role != Role::Count {
                    self.clues.parts.push(name.clone());
                }
                method(span, name, "real", &[])
            }
        }
    }
}
