//! `ls` and `cat` on real files, against what other readers found in them.

mod common;

use common::{itlkit, shared, unescaped};
use serde_json::Value;
use sha2::{Digest, Sha256};

#[test]
#[ignore = "needs ../shared"]
fn real_files_give_every_resource_that_other_readers_found() {
    let real = shared("real");
    for (folder, table) in [("containers", "expected.tsv"), ("iigs", "expected-forks.tsv")] {
        let table = std::fs::read_to_string(real.join(folder).join(table)).unwrap();
        let mut expected: Vec<Vec<String>> =
            table.lines().skip(1).map(|row| row.split('\t').map(unescaped).collect()).collect();
        // The table of IIgs forks has no column for a path.
        for row in expected.iter_mut().filter(|row| row.len() == 6) {
            row.insert(1, String::new());
        }
        assert!(expected.len() > 7);
        for expected in expected.chunk_by(|a, b| a[0] == b[0]) {
            let path = real.join(folder).join(&expected[0][0]);
            let path = path.to_str().unwrap();
            let listing = itlkit(&["ls", "--json", path], "");
            assert_eq!(listing.status, 0, "{}", listing.stderr);
            let rows = listing.rows();
            assert_eq!(rows.len(), expected.len(), "{path}");
            let text = |value: &Value| {
                value.as_str().map_or(value.to_string().replace("null", ""), String::from)
            };
            let listed: Vec<_> = rows
                .iter()
                .map(|row| {
                    ["path", "type", "id", "name", "size"].map(|key| text(&row[key])).to_vec()
                })
                .collect();
            for row in expected {
                assert!(listed.contains(&row[1..6].to_vec()), "{row:?}");
                let inner = if row[1].is_empty() { &[][..] } else { &["--in", &row[1]] };
                let resource =
                    if row[2].is_empty() { &[][..] } else { &[row[2].as_str(), &row[3]] };
                let bytes = itlkit(&[&["cat", path], inner, resource].concat(), "").stdout;
                let hash: String =
                    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect();
                assert_eq!(hash, row[6], "{row:?}");
            }
        }
    }
}
