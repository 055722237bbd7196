//! Sentences whose options are data, so that each front end can spell them in its own way.

use std::fmt::{Display, Write};
use std::ops::Range;

/// Builds a [`Sentence`] as `format!` builds a string, with `{}` as the only placeholder.
///
/// | In the template | Meaning |
/// |---|---|
/// | `` `--keep-last` ``, `` `--priority FIELD` ``, `` `kdiverse assign` `` | An option that is only mentioned |
/// | `[--layout wide]`, `[--column {}=name --keep-last]` | A change to the request that a button could make |
/// | `[!--scores]` | The same, where the change is to leave the option out |
///
/// Only the template is parsed, so a user's text can never turn into an option.
macro_rules! say {
    ($template:literal $(, $argument:expr)* $(,)?) => {
        $crate::sentence::Sentence::filled($template, &[$(&$argument),*])
    };
}
pub(crate) use say;

/// One option of a request, to be set or left out.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Change {
    pub(crate) option: &'static str,
    pub(crate) values: Vec<String>,
    pub(crate) is_removal: bool,
    /// Whether a word such as `FILE` or `TITLE` stands where the user has to fill something in.
    pub(crate) is_template: bool,
}

impl Change {
    pub(crate) fn new(option: &'static str, values: Vec<String>, is_removal: bool) -> Self {
        Self { option, values, is_removal, is_template: false }
    }

    /// The option, as its flag without the dashes: `keep-last` or `k`. `problem` stands for the command.
    pub fn option(&self) -> &str {
        self.option
    }

    /// What follows the flag, which is nothing for a switch.
    pub fn values(&self) -> &[String] {
        &self.values
    }

    /// Whether the option is to be left out.
    pub fn is_removal(&self) -> bool {
        self.is_removal
    }

    /// As it is typed in a shell.
    pub fn flag(&self) -> String {
        let name = match self.option {
            "problem" => "kdiverse".into(),
            short if short.len() == 1 => format!("-{short}"),
            long => format!("--{long}"),
        };
        self.values.iter().fold(name, |flag, value| format!("{flag} {}", shell_word(value)))
    }
}

pub(crate) fn shell_word(text: &str) -> String {
    if !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "-_=.,:/%+@".contains(c)) {
        text.into()
    } else if text.contains(['"', '$', '`', '\\', '!']) {
        format!("'{}'", text.replace('\'', r"'\''"))
    } else {
        format!("\"{text}\"")
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
struct Span {
    place: Range<usize>,
    changes: Vec<Change>,
    is_offer: bool,
}

/// Words for a person, with the options that they name kept as data. It may hold users' text unescaped.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Sentence {
    /// With the options as flags.
    text: String,
    spans: Vec<Span>,
}

impl<T: Into<String>> From<T> for Sentence {
    fn from(words: T) -> Self {
        Self { text: words.into(), spans: Vec::new() }
    }
}

impl Sentence {
    /// With the options as flags.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// With each run of options as `spell` gives it.
    pub fn worded(&self, spell: &dyn Fn(&[Change]) -> String) -> String {
        let (mut text, mut done) = (String::new(), 0);
        for span in &self.spans {
            text += &self.text[done..span.place.start];
            text += &spell(&span.changes);
            done = span.place.end;
        }
        text + &self.text[done..]
    }

    /// Each way in which it offers to change the request. The changes of one way go together.
    pub fn offers(&self) -> impl Iterator<Item = &[Change]> {
        self.spans.iter().filter(|span| span.is_offer).map(|span| &span.changes[..])
    }

    /// Each command that it names.
    pub(crate) fn commands(&self) -> impl Iterator<Item = &[Change]> {
        let changes = self.spans.iter().map(|span| &span.changes[..]);
        changes.filter(|changes| matches!(changes, [only] if only.option == "problem"))
    }

    /// Whether it offers to set an option, or asks for a column's role. Splitting lines settles no guess: it
    /// makes another network.
    pub(crate) fn asks_to_state(&self) -> bool {
        let asks = |span: &Span| {
            let sets = |own: &Change| span.is_offer && !own.is_removal && own.option != "split-lines";
            span.changes.iter().any(|own| sets(own) || own.option == "column")
        };
        self.spans.iter().any(asks)
    }

    /// Several sentences, or parts of one, with something between them.
    pub(crate) fn joined(parts: impl IntoIterator<Item = Self>, between: &str) -> Self {
        parts.into_iter().reduce(|whole, part| say!("{}{}{}", whole, between, part)).unwrap_or_default()
    }

    /// One offer of all that the parts name.
    pub(crate) fn offer_of(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut offer = Self::default();
        let spans = parts.into_iter().flat_map(|part| part.spans);
        offer.push_options(spans.flat_map(|span| span.changes).collect(), true);
        offer
    }

    pub(crate) fn filled(template: &'static str, arguments: &[&dyn Say]) -> Self {
        let (mut sentence, mut rest, mut arguments) = (Self::default(), template, arguments.iter().copied());
        loop {
            let opening = ["`", "[-", "[!"].iter().filter_map(|mark| rest.find(mark)).min();
            let (words, marked) = rest.split_at(opening.unwrap_or(rest.len()));
            sentence.push_words(words, &mut arguments);
            let is_offer = marked.starts_with('[');
            let closing = if is_offer { ']' } else { '`' };
            let Some((options, after)) = marked.get(1..).and_then(|inner| inner.split_once(closing)) else {
                debug_assert!(marked.is_empty() && arguments.next().is_none(), "{template}");
                return sentence;
            };
            sentence.push_options(changes(options, &mut arguments), is_offer);
            rest = after;
        }
    }

    fn push_words<'a>(&mut self, template: &str, arguments: &mut impl Iterator<Item = &'a dyn Say>) {
        for (place, words) in template.split("{}").enumerate() {
            if place > 0 {
                arguments.next().expect("a template has an argument for each placeholder").say(self);
            }
            self.text += words;
        }
    }

    fn push_options(&mut self, changes: Vec<Change>, is_offer: bool) {
        let start = self.text.len();
        self.text += &changes.iter().map(Change::flag).collect::<Vec<_>>().join(" ");
        self.spans.push(Span { place: start..self.text.len(), changes, is_offer });
    }
}

/// The options in a template such as `--column {}=name --keep-last`.
fn changes<'a>(template: &'static str, arguments: &mut impl Iterator<Item = &'a dyn Say>) -> Vec<Change> {
    let mut changes: Vec<Change> = Vec::new();
    for word in template.split(' ') {
        let flag = word.trim_start_matches('!');
        match changes.last_mut().filter(|_| !flag.starts_with('-')) {
            Some(change) => {
                let mut value = Sentence::default();
                value.push_words(word, arguments);
                change.values.push(value.text);
                let is_blank =
                    |part: &str| !part.is_empty() && part.bytes().all(|own| own.is_ascii_uppercase());
                change.is_template |= word.split(['=', ',']).any(|part| part.split(':').all(is_blank));
            }
            None => {
                let option = if flag == "kdiverse" { "problem" } else { flag.trim_start_matches('-') };
                changes.push(Change::new(option, Vec::new(), flag.len() < word.len()));
            }
        }
    }
    changes
}

/// What can stand for a placeholder.
pub(crate) trait Say {
    fn say(&self, sentence: &mut Sentence);
}

impl<T: Display> Say for T {
    fn say(&self, sentence: &mut Sentence) {
        let _ = write!(sentence.text, "{self}");
    }
}

impl Say for Sentence {
    fn say(&self, sentence: &mut Sentence) {
        let shift = sentence.text.len();
        let moved =
            |span: &Span| Span { place: span.place.start + shift..span.place.end + shift, ..span.clone() };
        sentence.spans.extend(self.spans.iter().map(moved));
        sentence.text += &self.text;
    }
}
