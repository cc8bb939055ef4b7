//! An instance that owns its numbers, so that the command can make and change it.

use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result};
use camas::{Instance, text};

use crate::files;

/// The five arrays of an instance, with the statement's names.
#[derive(Clone, Hash)]
pub struct Arrays {
    pub p: Vec<i32>,
    pub c: Vec<i32>,
    pub a: Vec<i32>,
    pub b: Vec<i32>,
    pub l: Vec<i32>,
}

/// A road as an input gives it, with towns counted from 1.
#[derive(Clone, Copy)]
pub struct Road {
    pub a: i32,
    pub b: i32,
    pub length: i32,
}

/// A town of a rooted tree. Towns and roads are indices, from 0.
#[derive(Clone, Copy)]
pub struct Visit {
    pub town: usize,
    /// Only the root has nothing above it.
    pub above: Option<Above>,
}

/// The way from a town up to its parent.
#[derive(Clone, Copy)]
pub struct Above {
    pub parent: usize,
    pub road: usize,
}

impl Arrays {
    pub fn new(p: Vec<i32>, c: Vec<i32>, roads: &[Road]) -> Self {
        Self {
            p,
            c,
            a: roads.iter().map(|road| road.a).collect(),
            b: roads.iter().map(|road| road.b).collect(),
            l: roads.iter().map(|road| road.length).collect(),
        }
    }

    pub fn copied_from(instance: &Instance) -> Self {
        let [p, c, a, b, l] = instance.slices();
        Self { p: p.into(), c: c.into(), a: a.into(), b: b.into(), l: l.into() }
    }

    pub fn towns(&self) -> usize {
        self.p.len()
    }

    pub fn patients(&self) -> usize {
        self.p.iter().map(|&count| count as usize).sum()
    }

    pub fn roads(&self) -> impl DoubleEndedIterator<Item = Road> + ExactSizeIterator {
        (0..self.l.len()).map(|road| Road {
            a: self.a[road],
            b: self.b[road],
            length: self.l[road],
        })
    }

    pub fn instance(&self) -> camas::Result<Instance<'_>> {
        Instance::new(&self.p, &self.c, &self.a, &self.b, &self.l)
    }

    pub fn write_input(&self, sink: impl Write) -> camas::Result<()> {
        text::write_input(&self.instance()?, sink)
    }

    pub fn write_answer(&self, sink: impl Write) -> camas::Result<()> {
        let solution = camas::solve(&self.instance()?)?;
        text::write_answer(&solution, sink)
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        self.write_input(files::create(path)?).with_context(files::name(path))
    }

    pub fn input_text(&self) -> Result<String> {
        let mut text = Vec::new();
        self.write_input(&mut text)?;
        Ok(String::from_utf8(text)?)
    }

    /// Visits the tree from town 1, depth first, taking each town's roads in the input's order.
    pub fn preorder(&self) -> Vec<Visit> {
        // The roads go in backwards, because the stack below turns them round.
        let mut neighbours = vec![Vec::new(); self.towns()];
        for (road, Road { a, b, .. }) in self.roads().enumerate().rev() {
            let a = a as usize - 1;
            let b = b as usize - 1;
            neighbours[a].push(Visit { town: b, above: Some(Above { parent: a, road }) });
            neighbours[b].push(Visit { town: a, above: Some(Above { parent: b, road }) });
        }

        let mut order = Vec::new();
        let mut pending = vec![Visit { town: 0, above: None }];
        while let Some(visit) = pending.pop() {
            let parent = visit.above.map(|above| above.parent);
            pending.extend(neighbours[visit.town].iter().filter(|next| Some(next.town) != parent));
            order.push(visit);
        }
        order
    }
}
