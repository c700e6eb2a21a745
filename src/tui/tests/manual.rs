//! The key reference is the command table, written out.

use crate::tui::command::TABLE;
use crate::tui::keys::Keymap;

const PAGE: &str = "docs/keys.md";
const GENERATED_FROM: &str = "## Stepping";

#[test]
fn the_key_reference_is_the_command_table() {
    let (keymap, mut reference) = (Keymap::default(), String::new());
    let mut headings: Vec<_> = TABLE.iter().map(|(context, _)| context.heading()).collect();
    let mut seen = std::collections::BTreeSet::new();
    headings.retain(|heading| seen.insert(*heading));
    for heading in headings {
        reference += &format!("\n## {heading}\n\n| keys | command | does |\n|---|---|---|\n");
        for (_, command) in TABLE.iter().filter(|(context, _)| context.heading() == heading) {
            let keys: Vec<String> = keymap
                .keys(command)
                .iter()
                .map(|key| format!("`{key}`").replace('|', "\\|"))
                .collect();
            reference +=
                &format!("| {} | `{}` | {} |\n", keys.join(" "), command.name, command.help);
        }
    }
    let page = std::fs::read_to_string(PAGE).unwrap().replace("\r\n", "\n");
    let expected =
        format!("{}{}", page.split_once(GENERATED_FROM).unwrap().0, reference.trim_start());
    if std::env::var_os("NERODE_UPDATE_DOCS").is_some() {
        return std::fs::write(PAGE, expected).unwrap();
    }
    assert!(page == expected, "{PAGE} is out of date; NERODE_UPDATE_DOCS=1 cargo test rewrites it");
}
