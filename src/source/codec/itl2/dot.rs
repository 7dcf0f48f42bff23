//! The state machines of an `'itl2'`, for Graphviz.

use alloc::{collections::BTreeMap, format, string::String, vec::Vec};

use super::states::NamedStates;
use super::{classes, runs};
use crate::Error;
use crate::encoding::Encoding;
use crate::resource::{Action, BreakTable, Itl2, Next, RunTable};

/// A cluster for each machine that is sound. `title` makes the nodes' names unique.
pub fn clusters(data: &[u8], title: &str, encoding: Encoding) -> String {
    let Ok(itl2) = Itl2::parse(data) else { return String::new() };
    let breaks = |name: &str, table: Result<BreakTable<'_>, Error>| {
        let BreakTable::New(table) = table? else { return Ok(String::new()) };
        let names = classes::names(table.classes(), 0, encoding)?;
        let draw = |(way, states)| {
            Ok(cluster(
                &format!("{title}: {name}, {way}"),
                &NamedStates::of(states, &names)?,
                &names,
                &[],
            ))
        };
        [("forward", table.forward()), ("backward", table.backward())]
            .into_iter()
            .map(draw)
            .collect()
    };
    let runs = || {
        let Some(RunTable::New(table)) = RunTable::of(itl2)? else { return Ok(String::new()) };
        let names = classes::names(table.classes(), 0, encoding)?;
        let machine = NamedStates::of(table.states(), &names)?;
        let results = runs::result_names(&table, &machine)?;
        Ok(cluster(&format!("{title}: script runs"), &machine, &names, &results))
    };
    let all: [Result<String, Error>; 3] = [
        breaks("words", BreakTable::for_words(itl2)),
        breaks("lines", BreakTable::for_lines(itl2)),
        runs(),
    ];
    all.into_iter().flatten().collect()
}

/// A whole file in the DOT language, around the clusters of one or more resources.
pub fn graph(clusters: &str) -> String {
    format!(
        "digraph machines {{\n  rankdir=LR; fontname=Helvetica; labeljust=l; nodesep=0.2; ranksep=0.3\n  \
         label=\"A solid arrow marks the offset of its character; a dashed one does not.\"\n  \
         node [shape=box, style=\"rounded,filled\", fillcolor=white, fontname=Helvetica, fontsize=11]\n  \
         edge [fontname=Helvetica, fontsize=9, color=gray35, arrowsize=0.7]\n{clusters}}}\n"
    )
}

/// A state's usual action, if that is an exit, is written in its box: arrows for those would hide
/// the rest.
fn cluster(title: &str, machine: &NamedStates, classes: &[String], results: &[String]) -> String {
    let mut text =
        format!("  subgraph \"cluster {title}\" {{\n    label=\"{title}\"; color=gray70\n");
    for (index, state) in machine.0.values().enumerate() {
        // The classes that have the same action share one arrow.
        let mut arrows = BTreeMap::<Action, Vec<&str>>::new();
        for (class, action) in classes.iter().zip(&state.actions) {
            arrows.entry(*action).or_default().push(class);
        }
        let name = &state.name;
        let mut label = state.name.clone();
        let exits = arrows.iter().filter(|(action, _)| matches!(action.next, Next::Exit(_)));
        if let Some(usual) = exits.max_by_key(|(_, classes)| classes.len()).map(|exit| *exit.0) {
            let mark = if usual.marks { "mark, " } else { "" };
            label += &format!("\\nelse: {mark}{}", machine.target(usual, results));
            arrows.remove(&usual);
        }
        let fill = if index == 0 { ", fillcolor=lightyellow" } else { "" };
        text += &format!("    \"{title} {name}\" [label=\"{label}\"{fill}]\n");
        for (action, classes) in arrows {
            let target = machine.target(action, results);
            if matches!(action.next, Next::Exit(_)) {
                text +=
                    &format!("    \"{title} {target}\" [label=\"{target}\", fillcolor=gray90]\n");
            }
            let label =
                classes.chunks(3).map(|line| line.join(", ")).collect::<Vec<_>>().join(",\\n");
            let style = if action.marks { "" } else { ", style=dashed" };
            text += &format!(
                "    \"{title} {name}\" -> \"{title} {target}\" [label=\"{label}\"{style}]\n"
            );
        }
    }
    text + "  }\n"
}
