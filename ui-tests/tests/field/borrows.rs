use ix_runtime::{field, ndarray::ArrayView1};

fn twice(records: &mut [(u8, u8)]) {
    let mut first = field![mut records; 0];
    field![mut records; 0].fill(1);
    first.fill(2);
}

fn outlives() -> ArrayView1<'static, u8> {
    let records = vec![(0u8, 0u8)];
    field![records; 0]
}

fn shortens(records: &mut [(&'static str,)], short: &str) {
    field![mut records; 0].fill(short);
}

fn main() {}
