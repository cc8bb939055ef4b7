//! Measures how hard a case is, as a solution that starts from town 1 meets it.

use std::path::Path;

pub struct Input {
    pub p: Vec<i32>,
    pub c: Vec<i32>,
    pub a: Vec<i32>,
    pub b: Vec<i32>,
    pub l: Vec<i32>,
}

impl Input {
    /// Takes the plain layout. The library's vector code is slow in a build for tests.
    pub fn read(path: &Path) -> Self {
        let mut numbers = Vec::new();
        let mut number = 0;
        for byte in std::fs::read(path).unwrap() {
            if byte.is_ascii_digit() {
                number = 10 * number + i32::from(byte - b'0');
            } else {
                numbers.push(number);
                number = 0;
            }
        }
        let (towns, roads) = numbers[1..].split_at(2 * numbers[0] as usize);
        Self {
            p: towns.chunks(2).map(|town| town[0]).collect(),
            c: towns.chunks(2).map(|town| town[1]).collect(),
            a: roads.chunks(3).map(|road| road[0]).collect(),
            b: roads.chunks(3).map(|road| road[1]).collect(),
            l: roads.chunks(3).map(|road| road[2]).collect(),
        }
    }
}

/// A town's road towards town 1. Towns are counted from 0 here.
#[derive(Clone, Copy)]
struct Road {
    town: usize,
    parent: usize,
    length: i64,
}

pub struct Tree {
    /// Each road comes after those between it and town 1.
    roads: Vec<Road>,
}

impl Tree {
    pub fn new(Input { a, b, l, .. }: &Input) -> Self {
        let mut exits = vec![Vec::new(); l.len() + 1];
        for (road, &length) in l.iter().enumerate() {
            let one = a[road] as usize - 1;
            let other = b[road] as usize - 1;
            exits[one].push(Road { town: other, parent: one, length: length.into() });
            exits[other].push(Road { town: one, parent: other, length: length.into() });
        }
        let mut roads = Vec::new();
        let mut pending = exits[0].clone();
        while let Some(road) = pending.pop() {
            pending.extend(exits[road.town].iter().filter(|next| next.town != road.parent));
            roads.push(road);
        }
        Self { roads }
    }

    pub fn depth(&self) -> i64 {
        let mut depths = vec![0; self.roads.len() + 1];
        for road in &self.roads {
            depths[road.town] = depths[road.parent] + 1;
        }
        depths.into_iter().max().unwrap()
    }

    pub fn widest_hub(&self) -> i64 {
        let mut degrees = vec![0; self.roads.len() + 1];
        for road in &self.roads {
            degrees[road.town] += 1;
            degrees[road.parent] += 1;
        }
        degrees.into_iter().max().unwrap()
    }
}

pub struct Case<'a> {
    pub p: &'a [i32],
    pub c: &'a [i32],
    pub tree: &'a Tree,
    /// How many patients leave each town towards town 1. Those who go the other way are negative.
    traffic: Vec<i64>,
}

impl<'a> Case<'a> {
    pub fn new(p: &'a [i32], c: &'a [i32], tree: &'a Tree) -> Self {
        let mut traffic = Vec::from_iter(p.iter().zip(c).map(|(p, c)| i64::from(p - c)));
        for road in tree.roads.iter().rev() {
            traffic[road.parent] += traffic[road.town];
        }
        Self { p, c, tree, traffic }
    }

    /// Counts on each road no more patients than one town has. Towards town 1, `direction` is 1.
    pub fn km_of_one_crowd(&self, direction: i64) -> i64 {
        let crowd = i64::from(*self.p.iter().max().unwrap());
        let travellers = |road: &Road| (direction * self.traffic[road.town]).clamp(0, crowd);
        self.tree.roads.iter().map(|road| travellers(road) * road.length).sum()
    }

    pub fn towns_in_use(&self) -> i64 {
        self.p.iter().zip(self.c).filter(|&(p, c)| p + c > 0).count() as i64
    }

    /// Whether a bed is next door to a patient, and yet the mean trip takes a quarter of all roads.
    pub fn goes_past_near_beds(&self) -> bool {
        let roads = &self.tree.roads;
        let serves = |home: usize, bed: usize| self.p[home] > 0 && self.c[bed] > 0;
        let is_near =
            |road: &Road| serves(road.town, road.parent) || serves(road.parent, road.town);
        let crossings: i64 = roads.iter().map(|road| self.traffic[road.town].abs()).sum();
        let patients = i64::from(self.p.iter().sum::<i32>());
        roads.iter().any(is_near) && crossings >= patients * roads.len() as i64 / 4
    }

    pub fn passes_through_town_1(&self) -> bool {
        let has_arrivals = self.traffic_at_town_1().any(|traffic| traffic > 0);
        let has_departures = self.traffic_at_town_1().any(|traffic| traffic < 0);
        has_arrivals && has_departures
    }

    pub fn travels_without_town_1(&self) -> bool {
        let someone_travels = self.traffic.iter().any(|&traffic| traffic != 0);
        someone_travels && self.traffic_at_town_1().all(|traffic| traffic == 0)
    }

    fn traffic_at_town_1(&self) -> impl Iterator<Item = i64> {
        let roads = self.tree.roads.iter().filter(|road| road.parent == 0);
        roads.map(|road| self.traffic[road.town])
    }
}
