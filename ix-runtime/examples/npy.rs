//! Applies an index typed on the command line to a `.npy` file, and prints or saves the result.
//!
//! ```sh
//! cargo run --example npy -- data.npy '1:, ::-1, [0, 2]'
//! cargo run --example npy -- data.npy '..., 0' first.npy
//! ```

use std::{
    error::Error,
    ffi::{OsStr, c_long},
    fmt::Display,
    fs,
    io::{self, Write},
    path::Path,
    process::ExitCode,
};

use ix_runtime::{
    ndarray::{ArrayD, ShapeBuilder},
    prelude::*,
};
use ndarray_npy::{ReadableElement, WritableElement, npy::header::Header, write_npy};
use num_complex::Complex;

const USAGE: &str = "usage: npy INPUT.npy INDEX [OUTPUT.npy]
Quote the index, as in: npy data.npy '1:, ::-1, [0, 2]'";

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let outcome = match &arguments[..] {
        [flag] if flag == "-h" || flag == "--help" => print(USAGE),
        [input, index] => run(input.as_ref(), index, None),
        [input, index, output] => run(input.as_ref(), index, Some(output.as_ref())),
        _ => Err(format!("expected two or three arguments\n{USAGE}").into()),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(input: &Path, index: &OsStr, output: Option<&Path>) -> Outcome {
    let index = index.to_str().ok_or("the index is not valid UTF-8")?;
    let spec: Spec = index.parse().map_err(|error| format!("in the index, at {error}"))?;

    let file = fs::read(input).map_err(|error| unreadable(input, error))?;
    if file.starts_with(b"PK") {
        let advice =
            "it is a zip archive, as an `.npz` file is: unzip it, and name one `.npy` file";
        return Err(unreadable(input, advice));
    }
    let mut data = &file[..];
    let mut header = Header::from_reader(&mut data)
        .map_err(|error| unreadable(input, format!("not a `.npy` file ({error})")))?;
    let (order, code) = canonical(header.type_descriptor.as_string().map_or("", String::as_str));
    let select = match code.as_str() {
        "b1" => select::<bool>,
        "i1" => select::<i8>,
        "i2" => select::<i16>,
        "i4" => select::<i32>,
        "i8" => select::<i64>,
        "u1" => select::<u8>,
        "u2" => select::<u16>,
        "u4" => select::<u32>,
        "u8" => select::<u64>,
        "f4" => select::<f32>,
        "f8" => select::<f64>,
        "c8" => select::<Complex<f32>>,
        "c16" => select::<Complex<f64>>,
        _ => {
            let (dtype, known) =
                (header.type_descriptor, "bool, integers, float32/64, complex64/128");
            return Err(unreadable(input, format!("its dtype {dtype} is not one of {known}")));
        }
    };
    header.type_descriptor = format!("'{order}{code}'").parse()?;
    select(&Npy { path: input, header, data }, &spec, output)
}

/// A dtype's byte order and code as `np.save` spells them, which is all that `ndarray-npy` reads.
/// Other programs write `<u1`, `=i8`, `d` or `float64`, and NumPy reads those too.
fn canonical(dtype: &str) -> (char, String) {
    let name = dtype.strip_prefix(['<', '>', '=', '|']).unwrap_or(dtype);
    let code = match name {
        "?" | "bool" | "bool_" => "b1",
        "b" | "int8" | "byte" => "i1",
        "B" | "uint8" | "ubyte" => "u1",
        "h" | "int16" | "short" => "i2",
        "H" | "uint16" | "ushort" => "u2",
        "i" | "int32" | "intc" => "i4",
        "I" | "uint32" | "uintc" => "u4",
        "q" | "int64" | "longlong" => "i8",
        "Q" | "uint64" | "ulonglong" => "u8",
        "l" | "long" => &format!("i{}", size_of::<c_long>()),
        "L" | "ulong" => &format!("u{}", size_of::<c_long>()),
        "n" | "p" | "int" | "int_" | "intp" => &format!("i{}", size_of::<isize>()),
        "N" | "P" | "uint" | "uintp" => &format!("u{}", size_of::<usize>()),
        "f" | "float32" | "single" => "f4",
        "d" | "float64" | "double" | "float" => "f8",
        "F" | "complex64" | "csingle" => "c8",
        "D" | "complex128" | "cdouble" | "complex" => "c16",
        code => code,
    };
    let order = match dtype.chars().next() {
        _ if matches!(code, "b1" | "i1" | "u1") => '|',
        Some(order @ ('<' | '>')) => order,
        _ if cfg!(target_endian = "big") => '>',
        _ => '<',
    };
    (order, code.into())
}

/// A `.npy` file in memory.
struct Npy<'f> {
    path: &'f Path,
    header: Header,
    data: &'f [u8],
}

impl Npy<'_> {
    fn array<A: ReadableElement>(&self) -> Outcome<ArrayD<A>> {
        let Header { type_descriptor, layout, shape } = &self.header;
        // The reader allocates whatever it is asked for, before it looks at the data.
        let len = shape.iter().try_fold(1usize, |len, &axis| len.checked_mul(axis));
        let Some(len) = len.filter(|&len| len <= self.data.len() / size_of::<A>()) else {
            return Err(unreadable(self.path, format!("too short for its shape {shape:?}")));
        };
        // Like `np.load`, this ignores what follows the array.
        let data = &self.data[..len * size_of::<A>()];
        let elements = A::read_to_end_exact_vec(data, type_descriptor, len)
            .map_err(|error| unreadable(self.path, error))?;
        ArrayD::from_shape_vec(shape.clone().set_f(layout.is_fortran()), elements)
            .map_err(|error| unreadable(self.path, error))
    }
}

fn select<A>(input: &Npy<'_>, spec: &Spec, output: Option<&Path>) -> Outcome
where
    A: ReadableElement + WritableElement + Clone + Display,
{
    let array = input.array::<A>()?;
    let result = try_idx![array; spec]?;
    match output {
        Some(path) => write_npy(path, &result)
            .map_err(|error| format!("cannot write {}: {error}", path.display()).into()),
        None => print(format_args!("shape {:?}\n{result}", result.shape())),
    }
}

/// Unlike `println!`, this ends quietly when the reader has had enough, as `head` does.
fn print(text: impl Display) -> Outcome {
    match writeln!(io::stdout(), "{text}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

fn unreadable(path: &Path, reason: impl Display) -> Box<dyn Error> {
    format!("cannot read {}: {reason}", path.display()).into()
}

#[test]
fn saves_the_selection_and_keeps_it_when_a_later_index_is_wrong() -> Outcome {
    use ix_runtime::ndarray::{Array2, array};

    let folder = std::env::temp_dir().join(format!("ix-npy-{}", std::process::id()));
    fs::create_dir_all(&folder)?;
    let (input, output) = (folder.join("input.npy"), folder.join("output.npy"));
    write_npy(&input, &array![[0i16, 3], [1, 4], [2, 5]].t())?;

    run(&input, "::-1, [2, 0]".as_ref(), Some(&output))?;
    let error = run(&input, "2".as_ref(), Some(&output)).unwrap_err();
    assert!(error.to_string().starts_with("index 2 is out of bounds"));
    assert_eq!(ndarray_npy::read_npy::<_, Array2<i16>>(&output)?, array![[5, 3], [2, 0]]);
    Ok(fs::remove_dir_all(folder)?)
}

/// What the program saves for the index `1:` on a file with this content.
#[cfg(test)]
fn tail_of<A: ReadableElement>(test: &str, content: &[u8]) -> Outcome<Vec<A>> {
    let path = std::env::temp_dir().join(format!("ix-npy-{}-{test}", std::process::id()));
    fs::write(&path, content)?;
    let saved = run(&path, "1:".as_ref(), Some(&path)).and_then(|()| {
        Ok(ndarray_npy::read_npy::<_, ArrayD<A>>(&path)?.into_raw_vec_and_offset().0)
    });
    fs::remove_file(path)?;
    saved
}

#[test]
fn reads_every_spelling_of_a_dtype() -> Outcome {
    fn second<A: ReadableElement>(dtype: &str, element: &[u8]) -> Outcome<A> {
        let header = format!("{{'descr': '{dtype}', 'fortran_order': False, 'shape': (2,)}}\n");
        let (len, first) = ([header.len() as u8, 0], vec![0; element.len()]);
        let file = [b"\x93NUMPY\x01\x00", &len[..], header.as_bytes(), &first, element, b"more"];
        Ok(tail_of("dtype", &file.concat())?.remove(0))
    }
    for order in ["<", ">", "=", "|", ""] {
        assert_eq!(second::<u8>(&format!("{order}u1"), &[200])?, 200);
        assert_eq!(second::<i8>(&format!("{order}i1"), &[255])?, -1);
        assert!(second::<bool>(&format!("{order}b1"), &[1])?);
    }
    for dtype in ["=i8", "|i8", "i8", "q", "int64"] {
        assert_eq!(second::<i64>(dtype, &(-7i64).to_ne_bytes())?, -7);
    }
    assert_eq!(second::<f64>(">d", &1.5f64.to_be_bytes())?, 1.5);
    assert!(second::<u16>("<f2", &[0, 0]).unwrap_err().to_string().contains("is not one of"));
    assert!(second::<i64>("<i8", &[0]).unwrap_err().to_string().contains("too short"));
    Ok(())
}

#[test]
fn says_that_an_npz_file_is_an_archive() {
    let error = tail_of::<u8>("npz", b"PK\x03\x04\x2d\x00").unwrap_err();
    assert!(error.to_string().contains("archive"), "{error}");
}
