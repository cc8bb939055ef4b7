//! Cases: made at random, listed in the built-in suite, or stored by the user.

pub mod random;
pub mod source;
pub mod stored;
pub mod suite;
mod unzip;

use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result};
use camas::{ErrorKind, Instance, text};

use crate::files;

/// The five arrays of an instance, owned.
#[derive(Clone, Hash)]
pub struct Arrays {
    pub p: Vec<i32>,
    pub c: Vec<i32>,
    pub a: Vec<i32>,
    pub b: Vec<i32>,
    pub l: Vec<i32>,
}

impl Arrays {
    /// Each road is `[a, b, l]`.
    pub fn new(p: Vec<i32>, c: Vec<i32>, roads: &[[i32; 3]]) -> Self {
        let [a, b, l] = [0, 1, 2].map(|column| roads.iter().map(|road| road[column]).collect());
        Self { p, c, a, b, l }
    }

    /// The statement's example.
    pub fn example() -> Self {
        Self::new(vec![2, 1, 1, 0], vec![0, 0, 3, 1], &[[1, 2, 1], [2, 3, 5], [2, 4, 10]])
    }

    pub fn towns(&self) -> usize {
        self.p.len()
    }

    pub fn patients(&self) -> usize {
        self.p.iter().map(|&count| count as usize).sum()
    }

    pub fn instance(&self) -> camas::Result<Instance<'_>> {
        Instance::new(&self.p, &self.c, &self.a, &self.b, &self.l)
    }

    pub fn write_input(&self, sink: impl Write) -> camas::Result<()> {
        text::write_input(&self.instance()?, sink)
    }

    pub fn write_answer(&self, sink: impl Write) -> camas::Result<()> {
        text::write_answer(&camas::solve(&self.instance()?)?, sink)
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        self.write_input(files::create(path)?).with_context(files::name(path))
    }

    pub fn input_text(&self) -> Result<String> {
        let mut text = Vec::new();
        self.write_input(&mut text)?;
        Ok(String::from_utf8(text)?)
    }

    /// The tree from town 1, depth first.
    pub fn preorder(&self) -> Vec<Visit> {
        let mut exits = vec![Vec::new(); self.towns()];
        for (road, (&a, &b)) in self.a.iter().zip(&self.b).enumerate().rev() {
            exits[a as usize - 1].push((b as usize - 1, road));
            exits[b as usize - 1].push((a as usize - 1, road));
        }
        let (mut order, mut pending) = (Vec::new(), vec![Visit { town: 0, above: None }]);
        while let Some(visit) = pending.pop() {
            let came_by = visit.above.map(|above| above.road);
            for &(town, road) in exits[visit.town].iter().filter(|exit| Some(exit.1) != came_by) {
                pending.push(Visit { town, above: Some(Above { parent: visit.town, road }) });
            }
            order.push(visit);
        }
        order
    }
}

/// A town of a rooted tree. Towns and roads are indices, from 0.
#[derive(Clone, Copy)]
pub struct Visit {
    pub town: usize,
    pub above: Option<Above>,
}

#[derive(Clone, Copy)]
pub struct Above {
    pub parent: usize,
    pub road: usize,
}

pub struct Case {
    pub name: String,
    pub subtasks: Vec<u32>,
    pub arrays: Arrays,
}

impl Case {
    /// Names it `S`, its subtasks (none outside the contest's bounds), `E` and `number`.
    pub fn numbered(arrays: Arrays, number: usize) -> Result<Self> {
        let subtasks = match camas::subtasks(&arrays.instance()?) {
            Ok(subtasks) => subtasks.map(|subtask| subtask.number).collect(),
            Err(error) if error.kind() == ErrorKind::ContestBounds => Vec::new(),
            Err(error) => return Err(error.into()),
        };
        let digits: String = subtasks.iter().map(u32::to_string).collect();
        Ok(Self { name: format!("S{digits}E{number:02}"), subtasks, arrays })
    }
}
