//! Applies an index typed on the command line to a `.npy` file, and prints or saves the result.
//!
//! ```sh
//! cargo run --example npy -- data.npy '1:, ::-1, [0, 2]'
//! cargo run --example npy -- data.npy '..., 0' first.npy
//! ```

use std::{
    error::Error,
    ffi::OsStr,
    fmt::Display,
    fs,
    io::{self, Write},
    path::Path,
    process::ExitCode,
};

use ix_runtime::{ndarray::ArrayD, prelude::*};
use ndarray_npy::{ReadNpyExt, ReadableElement, WritableElement, npy::header::Header, write_npy};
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
    let header = Header::from_reader(&mut &file[..])
        .map_err(|error| unreadable(input, format!("not a `.npy` file ({error})")))?;
    let dtype = header.type_descriptor.as_string().map_or("", String::as_str);
    let select = match dtype.trim_start_matches(['<', '>', '|']) {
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
    select(&Npy { path: input, file: &file, shape: &header.shape }, &spec, output)
}

/// A `.npy` file in memory.
struct Npy<'f> {
    path: &'f Path,
    file: &'f [u8],
    shape: &'f [usize],
}

impl Npy<'_> {
    fn array<A: ReadableElement>(&self) -> Outcome<ArrayD<A>> {
        // The reader allocates whatever the header claims, before it looks at the data.
        let bytes = self.shape.iter().try_fold(size_of::<A>(), |size, &len| size.checked_mul(len));
        if bytes.is_none_or(|bytes| bytes > self.file.len()) {
            return Err(unreadable(self.path, format!("too short for its shape {:?}", self.shape)));
        }
        ArrayD::read_npy(self.file).map_err(|error| unreadable(self.path, error))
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
