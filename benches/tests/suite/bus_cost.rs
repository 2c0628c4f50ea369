use oledkit_benches::bus::{Clip, Rig, Table};

fn targets_hold(rig: Rig) {
    let table = Table::measure(rig, &Clip::scenes(rig)).unwrap();
    assert_eq!(table.misses(), [""; 0], "\n{table}");
}

#[test]
fn targets_hold_on_the_ssd1306() {
    targets_hold(Rig::Ssd1306);
}

#[test]
fn targets_hold_on_the_sh1106() {
    targets_hold(Rig::Sh1106);
}

#[test]
fn targets_hold_on_the_ssd1322() {
    targets_hold(Rig::Ssd1322);
}
