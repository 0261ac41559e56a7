use ix_runtime::field;

#[repr(C, packed)]
struct Packed {
    tag: u16,
    value: u32,
    end: u16,
}

union Either {
    flag: bool,
    byte: u8,
}

fn packed(records: &[Packed]) {
    field![records; value];
}

fn union(records: &[Either]) {
    field![records; flag];
}

fn nested_union(records: &mut [(Either,)]) {
    field![mut records; 0.byte];
}

fn main() {}
