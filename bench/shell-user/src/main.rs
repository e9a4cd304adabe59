//! Says whether standard input is a sound script.

fn main() -> std::io::Result<()> {
    let script = std::io::read_to_string(std::io::stdin())?;
    println!("{}", !chainl_shell::parse(script).has_errors());
    Ok(())
}
