//! Prints the licences of the syntax definitions that are compiled into totem.

fn main() {
    for licence in two_face::acknowledgement::listing().for_syntaxes() {
        println!("--- {}\n\n{}\n", licence.rel_path.display(), licence.text.trim());
    }
}
