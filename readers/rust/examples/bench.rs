//! bench FILE.trp: for each file of queries that a line of standard input names, prints the time of a lookup in the
//! best of five passes.

use std::{env, error::Error, fs, io, time::Instant};

fn main() -> Result<(), Box<dyn Error>> {
    let bytes = fs::read(env::args().nth(1).ok_or("usage: bench FILE.trp")?)?;
    let file = trpkit::File::open(&bytes)?;
    let words = file.dictionary()?;
    println!("{{\"bytes\":{}}}", bytes.len());
    for path in io::stdin().lines() {
        let text = fs::read_to_string(path?)?;
        let queries: Vec<_> = text.split_terminator('\n').collect();
        let (mut best, mut hits) = (f64::MAX, 0);
        for _ in 0..5 {
            let start = Instant::now();
            hits =
                queries.iter().try_fold(0, |hits, query| words.contains(query).map(|has| hits + usize::from(has)))?;
            best = best.min(start.elapsed().as_secs_f64());
        }
        println!("{{\"ns\":{:.1},\"hits\":{hits}}}", best * 1e9 / queries.len() as f64);
    }
    Ok(())
}
