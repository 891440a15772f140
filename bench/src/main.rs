mod corpus;
mod measure;
mod speed;
fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["quick"] => drop(speed::run(&["logos", "tables"])),
        ["profile", tool, spec, mode] => {
            let c = speed::contender(tool, spec).unwrap();
            for f in corpus::files_of(generate::grammar_of(spec)) {
                let lines: Vec<_> = f.text().lines().collect();
                for _ in 0..100 { if mode == "lines" { for l in &lines { std::hint::black_box((c.sum)(l)); } } else if mode == "branch" { std::hint::black_box((c.branch)(f.text())); } else { std::hint::black_box((c.sum)(f.text())); } }
            }
        }
        _ => drop(speed::run(speed::all_tools())),
    }
}
