//! Following `extends`: from one file to the list of files whose keys make up a source.

use alloc::{format, rc::Rc, string::ToString, vec::Vec};

use super::Node;
use crate::source::SourceError;
use crate::source::SourceFile;

const FORMAT_VERSION: i64 = 1;
/// Counts every mention in an `extends`, so it bounds the depth and the work alike.
const MAX_PARENTS: usize = 64;

/// The parsed files of one compilation.
#[derive(Debug)]
pub struct Layers {
    /// A file comes before those that extend it.
    pub ancestors: Vec<Node>,
    pub own: Node,
}

type FindParent<'f> = dyn FnMut(&SourceFile, &str) -> Result<SourceFile, SourceError> + 'f;

/// Parses `file` and all that it extends. A file that is reached twice counts at its first place.
pub fn load(file: SourceFile, find_parent: &mut FindParent<'_>) -> Result<Layers, SourceError> {
    let mut loader = Loader { find_parent, open: Vec::new(), done: Vec::new(), parents: 0 };
    let own = loader.visit(&Rc::new(file))?;
    Ok(Layers { ancestors: loader.done.into_iter().map(|(_, root)| root).collect(), own })
}

struct Loader<'a, 'f> {
    find_parent: &'a mut FindParent<'f>,
    /// The files on the way from the first to the one being read. Meeting one again is a cycle.
    open: Vec<Rc<SourceFile>>,
    done: Vec<(Rc<SourceFile>, Node)>,
    parents: usize,
}

impl Loader<'_, '_> {
    fn visit(&mut self, file: &Rc<SourceFile>) -> Result<Node, SourceError> {
        let root = Node::parse(file)?;
        let top = root.table()?;
        let version =
            top.get("format").ok_or_else(|| top.error("a source starts with `format = 1`"))?;
        let Ok(number) = version.integer(1..=i64::MAX) else {
            return Err(version.error("write `format = 1`, with no quotes around the number"));
        };
        if number > FORMAT_VERSION {
            return Err(version
                .error("this source is for a later version of itlkit, which reads its format"));
        }
        self.open.push(Rc::clone(file));
        for name in top.all("extends").flat_map(Node::items) {
            self.visit_parent(file, name)?;
        }
        self.open.pop();
        Ok(root)
    }

    fn visit_parent(&mut self, child: &SourceFile, name: &Node) -> Result<(), SourceError> {
        self.parents += 1;
        if self.parents > MAX_PARENTS {
            return Err(
                name.error(format!("a source may extend at most {MAX_PARENTS} others in all"))
            );
        }
        // A fault inside the parent has its own place. Any other is reported at the name.
        let parent =
            (self.find_parent)(child, name.text()?).map_err(|error| match error.position() {
                Some(_) => error,
                None => name.error(error.to_string()),
            })?;
        // One file has many paths, so its text is what tells it from others.
        let is_parent = |file: &Rc<SourceFile>| file.text() == parent.text();
        if self.open.iter().any(is_parent) {
            return Err(name.error(format!("`{}` would extend itself", parent.name())));
        }
        if !self.done.iter().any(|(file, _)| is_parent(file)) {
            let parent = Rc::new(parent);
            let root = self.visit(&parent)?;
            self.done.push((parent, root));
        }
        Ok(())
    }
}
