//! What the page says about the whole answer.

use serde::Serialize;

use crate::Answer;
use crate::problems::Figure;
use crate::write::{narrative, summary};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Words {
    pub title: String,
    /// `None` where nothing was optimised.
    is_proved: Option<bool>,
    verdict: &'static str,
    /// What the verdict is about, lest it be taken for one on each solution.
    scope: &'static str,
    /// The introduction's first sentence, on what one solution is.
    definition: Option<String>,
    introduction: String,
    draw: Option<String>,
    draw_check: Option<String>,
    advice: Vec<String>,
    assumed: Option<String>,
    figures: Vec<[String; 2]>,
    measure: Option<String>,
    maker: &'static str,
}

impl Words {
    pub fn of(answer: &Answer) -> Self {
        let is_proved = narrative::is_proved(answer);
        let is_about_variety = !answer.goal().is_cost() && answer.problem.best_is_proved();
        let figures = narrative::key_figures(answer).into_iter();
        let (draw, draw_check) = summary::draw_and_check(answer).unzip();
        Self {
            title: narrative::title(answer),
            is_proved,
            verdict: if answer.is_optimal() { "Proved optimal" } else { "Not proved optimal" },
            scope: if is_about_variety { "for how much they differ" } else { "" },
            definition: answer.subject().definition(answer.figures, answer.reach()),
            introduction: narrative::introduction(answer),
            draw,
            draw_check: draw_check.flatten(),
            advice: narrative::advice(answer),
            assumed: summary::assumed(answer),
            figures: figures.map(|Figure { name, value }| [name, value]).collect(),
            measure: narrative::measure(answer),
            maker: concat!(
                "Made by kdiverse ",
                env!("CARGO_PKG_VERSION"),
                ", which checked each solution against the input."
            ),
        }
    }

    pub fn sentences(&self) -> impl Iterator<Item = &String> {
        [&self.title, &self.introduction]
            .into_iter()
            .chain(&self.draw)
            .chain(&self.draw_check)
            .chain(&self.advice)
            .chain(&self.assumed)
    }
}
