use ix_runtime::{field, ndarray::ArrayView1};

fn boxed(records: &[Box<(f64, f64)>]) {
    field![records; 0];
}

fn borrowed(records: &[(&(f64, f64),)]) {
    field![records; 0.1];
}

fn borrowed_mutably(records: &mut [&mut (f64, f64)]) {
    field![mut records; 0];
}

fn coerced(records: &[(Box<f64>,)]) -> ArrayView1<'_, f64> {
    field![records; 0]
}

fn main() {}
