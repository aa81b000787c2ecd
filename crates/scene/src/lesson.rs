//! The lesson file: a list of links, each with a few sentences and perhaps a prediction to make.
//! `docs/teaching.md` describes it.

const HEADER: &str = "actio lesson";
/// The most steps of a lesson.
pub const MAX_STEPS: usize = 100;

/// A file of `lessons/`.
#[derive(Clone, Copy, Debug)]
pub struct BuiltIn {
    /// Its name in links.
    pub name: &'static str,
    /// The file.
    pub text: &'static str,
}

macro_rules! built_in {
    ($($name:literal),*) => {
        [$(BuiltIn {
            name: $name,
            text: include_str!(concat!("../lessons/", $name, ".txt")),
        }),*]
    };
}

/// The built-in lessons, in the order in which they are offered. The first is the tour.
pub const LESSONS: [BuiltIn; 8] = built_in![
    "tour",
    "constitutive",
    "covectors",
    "paths",
    "instant",
    "legendre",
    "constraints",
    "chaos"
];

/// The lesson for a first visit.
pub const TOUR: BuiltIn = LESSONS[0];

/// Why a text is no lesson.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LessonError {
    /// It does not start as a lesson does.
    #[error(
        "A lesson is one of {}, or a text that starts with “{HEADER} 1”.",
        built_in_names()
    )]
    NoHeader,
    /// Its header names another format.
    #[error("The lesson is in a newer format than this copy of Actio reads.")]
    Newer,
    /// This line, counted from 1, starts with no key that may stand there.
    #[error(
        "Line {0} of the lesson must start with title: or step:, \
         or within a step with scene:, say:, predict:, reveal: or then:."
    )]
    UnknownKey(usize),
    /// It has no steps.
    #[error("The lesson has no steps.")]
    NoSteps,
    /// It is past [`MAX_STEPS`].
    #[error("The lesson has more steps than the limit of {MAX_STEPS}.")]
    TooManySteps,
}

fn built_in_names() -> String {
    LESSONS.map(|lesson| lesson.name).join(", ")
}

/// One page of a lesson. Any part may be empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Step {
    /// Its heading.
    pub title: String,
    /// A link, or its fragment.
    pub scene: String,
    /// What is said about the scene.
    pub say: String,
    /// A question to answer before the reveal.
    pub predict: String,
    /// Its answer.
    pub reveal: String,
    /// The scene that the reveal changes to.
    pub then: String,
}

impl Step {
    /// Whether something is held back until the presenter asks for it.
    pub fn has_reveal(&self) -> bool {
        let parts = [&self.predict, &self.reveal, &self.then];
        parts.iter().any(|part| !part.is_empty())
    }

    /// Its lines in a lesson file, after a blank one.
    pub fn write(mut self) -> String {
        let mut text = String::from("\n");
        for (key, value) in self.fields() {
            let words: Vec<&str> = value.split_whitespace().collect();
            if key == "step" || !words.is_empty() {
                text += &format!("{key}: {}\n", words.join(" "));
            }
        }
        text
    }

    /// Each part under its key in the file.
    fn fields(&mut self) -> [(&'static str, &mut String); 6] {
        [
            ("step", &mut self.title),
            ("scene", &mut self.scene),
            ("say", &mut self.say),
            ("predict", &mut self.predict),
            ("reveal", &mut self.reveal),
            ("then", &mut self.then),
        ]
    }
}

/// A lesson as it was read.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lesson {
    /// Its heading.
    pub title: String,
    /// At least one, if the lesson was read from a text.
    pub steps: Vec<Step>,
}

/// A line of a lesson file.
struct Line<'a> {
    /// In lower case.
    key: String,
    value: &'a str,
}

impl<'a> Line<'a> {
    fn read(line: &'a str) -> Option<Self> {
        let (key, value) = line.split_once(':')?;
        Some(Self {
            key: key.trim().to_ascii_lowercase(),
            value: value.trim(),
        })
    }
}

fn has_key(line: &str, key: &str) -> bool {
    Line::read(line).is_some_and(|line| line.key == key)
}

impl Lesson {
    /// Whether a text claims to be a lesson, in any format.
    pub fn is_lesson(text: &str) -> bool {
        let opening: Vec<&str> = text.split_whitespace().take(2).collect();
        opening.join(" ").eq_ignore_ascii_case(HEADER)
    }

    /// The text of a lesson without steps.
    pub fn blank(title: &str) -> String {
        format!("{HEADER} 1\ntitle: {title}\n")
    }

    /// The lesson's text, with `scene` as what its last step changes to at the reveal.
    pub fn revealing(text: &str, scene: &str) -> String {
        let lines: Vec<&str> = text.trim_end().lines().collect();
        let last_step = lines.iter().rposition(|line| has_key(line, "step"));
        let mut edited = String::new();
        for (at, line) in lines.into_iter().enumerate() {
            let is_replaced = at >= last_step.unwrap_or(0) && has_key(line, "then");
            if !is_replaced {
                edited += &format!("{line}\n");
            }
        }
        edited + &format!("then: {scene}\n")
    }

    /// Reads a built-in lesson by its name, or any other from its whole text.
    pub fn named(name: &str) -> Result<Self, LessonError> {
        match LESSONS.iter().find(|lesson| lesson.name == name) {
            Some(lesson) => Self::read(lesson.text),
            None => Self::read(name),
        }
    }

    /// Reads a lesson file. A key that is repeated continues its text.
    pub fn read(text: &str) -> Result<Self, LessonError> {
        let numbered = text.lines().map(str::trim).zip(1..);
        let mut lines = numbered.filter(|(line, _)| !line.is_empty());
        match lines.next() {
            Some((header, _)) if Self::is_lesson(text) => check_format(header)?,
            _ => return Err(LessonError::NoHeader),
        }
        let mut lesson = Self::default();
        for (line, number) in lines {
            let unknown = LessonError::UnknownKey(number);
            let Line { key, value } = Line::read(line).ok_or(unknown)?;
            if key == "step" {
                lesson.steps.push(Step::default());
            }
            let field = lesson.field(&key).ok_or(unknown)?;
            *field = format!("{field} {value}").trim().to_owned();
        }
        match lesson.steps.len() {
            0 => Err(LessonError::NoSteps),
            1..=MAX_STEPS => Ok(lesson),
            _ => Err(LessonError::TooManySteps),
        }
    }

    /// What a line with this key adds to, after the lines so far.
    fn field(&mut self, key: &str) -> Option<&mut String> {
        if key == "title" {
            return Some(&mut self.title);
        }
        let mut fields = self.steps.last_mut()?.fields().into_iter();
        let (_, field) = fields.find(|(own, _)| *own == key)?;
        Some(field)
    }
}

fn check_format(header: &str) -> Result<(), LessonError> {
    match header.split_whitespace().nth(2) {
        Some("1") => Ok(()),
        Some(_) => Err(LessonError::Newer),
        None => Err(LessonError::NoHeader),
    }
}
