//! The Game of Life on a torus, drawn in the terminal: `cargo run --example life [GENERATIONS]`.

use std::{io::IsTerminal, thread, time::Duration};

use ix_runtime::{idx, ndarray::Array2};

/// One generation. The outermost rows and columns are copies of the opposite edges.
fn step(cells: &mut Array2<u8>) {
    idx!(cells[[0, -1], :] = cells[[-2, 1], :]);
    idx!(cells[:, [0, -1]] = cells[:, [-2, 1]]);
    let neighbours = idx!(
        cells[:-2, :-2] + cells[:-2, 1:-1] + cells[:-2, 2:]
            + cells[1:-1, :-2] + cells[1:-1, 2:]
            + cells[2:, :-2] + cells[2:, 1:-1] + cells[2:, 2:]
    );
    let mut inner = idx!(mut cells[1:-1, 1:-1]);
    idx!(inner[...] = ((neighbours == 3) | (inner == 1) & (neighbours == 2)) as u8);
}

fn with_glider(rows: usize, columns: usize) -> Array2<u8> {
    let mut cells = Array2::zeros((rows + 2, columns + 2));
    idx!(cells[1:4, 1:4] = [[0, 1, 0], [0, 0, 1], [1, 1, 1]]);
    cells
}

/// Two rows of cells to a line of text.
fn draw(cells: &Array2<u8>) -> String {
    let pairs = idx!(cells[1:-1:2, 1:-1] + 2 * cells[2:-1:2, 1:-1]);
    let glyphs = [' ', '▀', '▄', '█'];
    idx!(glyphs[pairs]).rows().into_iter().map(|row| String::from_iter(row) + "\n").collect()
}

fn main() -> Result<(), String> {
    let generations = std::env::args().nth(1).map_or(Ok(200), |text| {
        text.parse().map_err(|_| format!("expected a number of generations, not `{text}`"))
    })?;
    let mut cells = with_glider(40, 72);
    idx!(cells[19:22, 35:38] = [[0, 1, 1], [1, 1, 0], [0, 1, 0]]);
    for generation in 1..=generations {
        step(&mut cells);
        if std::io::stdout().is_terminal() {
            println!("\x1b[H\x1b[J{}generation {generation}", draw(&cells));
            thread::sleep(Duration::from_millis(40));
        } else if generation == generations {
            println!("{}generation {generation}", draw(&cells));
        }
    }
    Ok(())
}

#[test]
fn a_glider_moves_one_cell_in_four_generations_and_wraps_around() {
    let (start, mut cells) = (with_glider(8, 8), with_glider(8, 8));
    (0..4).for_each(|_| step(&mut cells));
    assert_eq!(idx!(cells[2:5, 2:5]), idx!(start[1:4, 1:4]));
    (4..32).for_each(|_| step(&mut cells));
    assert_eq!(draw(&cells), draw(&start));
}
