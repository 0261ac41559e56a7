use ix_runtime::{field, idx, ndarray::ArrayView1};

fn read_only(records: ArrayView1<(u8, u8)>) {
    field![mut records; 0];
}

fn selection(records: &[(u8, u8)]) {
    field![idx![ref records; [0]]; 0];
}

fn unknown(records: &[(u8, u8)]) {
    field![records; x];
}

fn syntax(records: &[(u8, u8)]) {
    field![records, 0];
    field![records;];
    field![records; x[0]];
}

fn main() {}
