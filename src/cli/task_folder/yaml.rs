//! Takes a YAML file apart without deciding what its values mean.
//!
//! CMS reads YAML 1.1, where a bare `no` is false, and the crate would load 1.2, where it is a text.
//! So a value that was bare stays bare, and any other is quoted.

use std::collections::HashMap;
use std::iter::from_fn;
use std::str::Chars;

use anyhow::{Result, ensure};
use serde_json::json;
use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::scanner::TScalarStyle::Plain;

/// A real task nests three or four levels deep. Each level takes some of our stack.
const MOST_LEVELS: usize = 64;
/// Each alias is written out, so a few that each double the last could use up the memory.
const MOST_MIB_OF_ALIASES: usize = 1;

/// Gives each key, and a text for its value that may follow the key's colon.
pub fn entries(text: &str) -> Result<Vec<(String, String)>> {
    let (mut reader, first) = Reader::start(text)?;
    ensure!(matches!(first, Event::MappingStart(..)), "it has no keys");
    let nodes = reader.nodes()?;
    let merges = |key: &String| key == "<<" || key.starts_with("!<tag:yaml.org,2002:merge>");
    ensure!(
        !nodes.iter().step_by(2).any(merges),
        "the key << takes other keys from elsewhere: write those out in its place"
    );
    Ok(nodes.chunks_exact(2).map(|pair| (pair[0].clone(), pair[1].clone())).collect())
}

/// Gives the text of each item, if the value is a list. A list in JSON is one in YAML too.
pub fn items(value: &str) -> Option<Vec<String>> {
    let (mut reader, Event::SequenceStart(..)) = Reader::start(value).ok()? else { return None };
    reader.nodes().ok()
}

/// Gives each word, number or text within a value, as it reads without its quotes and its tag.
pub fn scalars(value: &str) -> Vec<String> {
    let mut parser = Parser::new_from_str(value);
    let mut scalars = Vec::new();
    loop {
        match parser.next_token() {
            Ok((Event::Scalar(text, ..), _)) => scalars.push(text),
            Ok((Event::StreamEnd, _)) | Err(_) => return scalars,
            Ok(_) => {}
        }
    }
}

struct Reader<'a> {
    parser: Parser<Chars<'a>>,
    anchored: HashMap<usize, String>,
    /// How many lists and mappings are open.
    levels: usize,
    /// The length of all that the aliases have stood for.
    aliased_bytes: usize,
}

impl<'a> Reader<'a> {
    /// Reads up to the first event of the outermost value, and gives that too.
    fn start(text: &'a str) -> Result<(Self, Event)> {
        let mut parser = Parser::new_from_str(text);
        let mut first = parser.next_token()?.0;
        while matches!(first, Event::StreamStart | Event::DocumentStart) {
            first = parser.next_token()?.0;
        }
        Ok((Self { parser, anchored: HashMap::new(), levels: 0, aliased_bytes: 0 }, first))
    }

    /// Reads to the end of a list or a mapping. In a mapping, keys and values take turns.
    fn nodes(&mut self) -> Result<Vec<String>> {
        self.levels += 1;
        let nodes = from_fn(|| self.node().transpose()).collect();
        self.levels -= 1;
        nodes
    }

    fn node(&mut self) -> Result<Option<String>> {
        let (event, place) = self.parser.next_token()?;
        let line = place.line();
        ensure!(
            self.levels <= MOST_LEVELS,
            "line {line}: expected at most {MOST_LEVELS} levels of nesting, found more"
        );
        let (text, anchor, tag) = match event {
            Event::Alias(anchor) => {
                let text = self.anchored.get(&anchor).cloned().unwrap_or_default();
                self.aliased_bytes += text.len();
                ensure!(
                    self.aliased_bytes <= MOST_MIB_OF_ALIASES << 20,
                    "line {line}: expected aliases for at most {MOST_MIB_OF_ALIASES} MiB of text, \
                     found more"
                );
                (text, 0, None)
            }
            Event::Scalar(text, Plain, anchor, tag) if !text.contains('\n') => (text, anchor, tag),
            Event::Scalar(text, _, anchor, tag) => (json!(text).to_string(), anchor, tag),
            Event::SequenceStart(anchor, tag) => {
                (block(self.nodes()?.iter().map(|item| format!("- {item}")), "[]"), anchor, tag)
            }
            Event::MappingStart(anchor, tag) => {
                (block(self.nodes()?.chunks(2).map(|pair| pair.join(": ")), "{}"), anchor, tag)
            }
            _ => return Ok(None),
        };
        let tag = tag.map(|tag| format!("!<{}{}> ", tag.handle, tag.suffix));
        let text = tag.unwrap_or_default() + &text;
        self.anchored.insert(anchor, text.clone());
        Ok(Some(text))
    }
}

/// Starts each item on a line of its own, one level further in.
fn block(items: impl Iterator<Item = String>, empty: &str) -> String {
    let lines = String::from_iter(items.map(|item| format!("\n{item}").replace('\n', "\n  ")));
    if lines.is_empty() { empty.into() } else { lines }
}
