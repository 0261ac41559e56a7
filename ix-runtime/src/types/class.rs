//! The kinds of result, from the cheapest to the most general.

/// One element.
pub struct Element;
/// A strided view.
pub struct View;
/// A copy when read, and a selection when borrowed.
pub struct Gather;
/// A view or a copy, as a `Spec` turns out at run time.
pub struct Either;

/// One of the above.
pub trait Class {
    const IS_ELEMENT: bool = false;
    const IS_VIEW: bool = false;
    /// The class of two items side by side: the later one in the list above.
    type Or<C: Class>: Class;
    /// This class, or `C` for an element. The others need not wait for `C` to be inferred.
    type IfElement<C: Class>: Class;
    /// This class, or `C` for a view.
    type IfView<C: Class>: Class;
    type OrGather: Class;
    /// What is left of this class where strides cannot describe the base.
    type Unstrided: Class;
}

pub type Or<A, B> = <A as Class>::Or<B>;

impl Class for Element {
    const IS_ELEMENT: bool = true;
    type Or<C: Class> = C;
    type IfElement<C: Class> = C;
    type IfView<C: Class> = Element;
    type OrGather = Gather;
    type Unstrided = Element;
}

impl Class for View {
    const IS_VIEW: bool = true;
    type Or<C: Class> = C::IfElement<View>;
    type IfElement<C: Class> = View;
    type IfView<C: Class> = C;
    type OrGather = Gather;
    type Unstrided = Gather;
}

impl Class for Gather {
    type Or<C: Class> = C::OrGather;
    type IfElement<C: Class> = Gather;
    type IfView<C: Class> = Gather;
    type OrGather = Gather;
    type Unstrided = Gather;
}

impl Class for Either {
    type Or<C: Class> = Either;
    type IfElement<C: Class> = Either;
    type IfView<C: Class> = C;
    type OrGather = Either;
    type Unstrided = Gather;
}
