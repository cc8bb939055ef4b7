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

/// Gives each key, and a text for its value that may follow the key's colon.
pub fn entries(text: &str) -> Result<Vec<(String, String)>> {
    let mut reader = Reader { parser: Parser::new_from_str(text), anchored: HashMap::new() };
    let mut first = reader.parser.next_token()?.0;
    while matches!(first, Event::StreamStart | Event::DocumentStart) {
        first = reader.parser.next_token()?.0;
    }
    ensure!(matches!(first, Event::MappingStart(..)), "it has no keys");
    let nodes = reader.nodes()?;
    Ok(nodes.chunks_exact(2).map(|pair| (pair[0].clone(), pair[1].clone())).collect())
}

struct Reader<'a> {
    parser: Parser<Chars<'a>>,
    anchored: HashMap<usize, String>,
}

impl Reader<'_> {
    /// Reads to the end of a list or a mapping. In a mapping, keys and values take turns.
    fn nodes(&mut self) -> Result<Vec<String>> {
        from_fn(|| self.node().transpose()).collect()
    }

    fn node(&mut self) -> Result<Option<String>> {
        let (text, anchor, tag) = match self.parser.next_token()?.0 {
            Event::Alias(anchor) => {
                (self.anchored.get(&anchor).cloned().unwrap_or_default(), 0, None)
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
