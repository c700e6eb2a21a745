//! LaTeX, Markdown and HTML as the plain text that they show.
//!
//! Only what is surely markup is taken away: a lone `$` or `*` may be a symbol or a mark, and a
//! command that is not known stays as it is, so that the caller can point at it. One pass, with no
//! recursion.

use std::borrow::Cow;

use pulldown_cmark::{Event, Parser};

/// Each sign, followed by the commands that give it.
const SIGNS: [(&str, &str); 37] = [
    ("ε", "epsilon varepsilon eps textepsilon upepsilon upvarepsilon Epsilon emptystring"),
    ("λ", "lambda textlambda uplambda"),
    ("Λ", "Lambda"),
    ("∅", "emptyset varnothing empty O"),
    ("φ", "phi varphi"),
    ("Φ", "Phi"),
    ("δ", "delta"),
    ("Δ", "Delta"),
    ("Σ", "Sigma sum varSigma"),
    ("σ", "sigma"),
    ("Γ", "Gamma"),
    ("α", "alpha"),
    ("β", "beta"),
    ("γ", "gamma"),
    ("→", "to rightarrow longrightarrow rarr textrightarrow Rightarrow Longrightarrow"),
    ("↦", "mapsto longmapsto"),
    ("←", "leftarrow gets longleftarrow larr textleftarrow"),
    ("↔", "leftrightarrow rightleftarrows leftrightarrows"),
    ("*", "ast star bigstar textasteriskcentered"),
    ("∪", "cup"),
    ("∈", "in"),
    ("×", "times"),
    ("≠", "neq ne"),
    ("¬", "neg lnot"),
    ("∖", "setminus smallsetminus"),
    ("|", "mid vert textbar"),
    ("…", "dots ldots cdots"),
    ("{", "lbrace"),
    ("}", "rbrace"),
    ("⟨", "langle"),
    ("⟩", "rangle"),
    ("'", "prime"),
    ("⊥", "bot perp"),
    ("⊤", "top"),
    ("␣", "textvisiblespace sqcup"),
    ("\n", "newline linebreak"),
    (" ", "quad qquad enspace thinspace"),
];

/// Commands that change only how their argument, or what follows them, looks.
const STYLES: &str = "text textrm texttt textbf textit textsf textsc textnormal emph mathrm mathtt \
    mathbf mathit mathsf mathcal mathnormal mbox hbox ensuremath boldsymbol bm operatorname tt bf it \
    rm sf ttfamily bfseries itshape tiny scriptsize footnotesize small normalsize large Large LARGE \
    huge displaystyle textstyle scriptstyle left right big Big bigl bigr centering noindent \
    nonumber notag shortstack substack makecell thead";

/// Commands whose first argument is no text.
const SETTINGS: &str = "color textcolor cellcolor rowcolor colorbox hspace vspace phantom label";

/// HTML elements that change only how their content looks.
const ELEMENTS: &str = "b i u em strong code tt kbd var span font center p div small big table td";

/// The markup that makes a text stand out.
const EMPHASIS: [&str; 7] = ["**", "__", "<b>", "<strong>", "<u>", "\\textbf", "\\mathbf"];

fn is_among(names: &str, name: &str) -> bool {
    names.split_ascii_whitespace().any(|known| known == name)
}

/// The text without its markup. A subscript keeps its sign, as in `q_0`, and a line break is `\n`.
pub(super) fn plain(text: &str) -> Cow<'_, str> {
    let text = text.trim();
    if !text.contains(['$', '\\', '`', '*', '<', '&', '_', '^']) {
        return text.into();
    }
    let mut stripper = Stripper { rest: text, shown: String::new(), groups: Vec::new() };
    stripper.run();
    match stripper.shown.trim() {
        shown if shown == text => text.into(),
        shown => shown.to_owned().into(),
    }
}

/// As [`plain`], for text in which a star is always the operator and never Markdown's.
pub(super) fn formula(text: &str) -> Cow<'_, str> {
    let is_marked_up = text.contains(['$', '\\', '`', '<', '&', '_']);
    if is_marked_up { plain(text) } else { text.trim().into() }
}

/// The name of a state, with its subscript on the line: `$q_{0}$`, `q_0` and `q₀` all give `q0`.
pub(super) fn name(text: &str) -> String {
    let (text, mut name) = (plain(text), String::new());
    for (at, c) in text.char_indices() {
        let is_subscript = || {
            let (stem, after) = (&text[..at], &text[at + 1..]);
            let stem = stem.chars().rev().take_while(|c| c.is_alphanumeric()).take(2).count();
            stem == 1 && after.starts_with(char::is_alphanumeric)
        };
        match c {
            '₀'..='₉' => name.extend(char::from_digit(u32::from(c) - u32::from('₀'), 10)),
            '_' if is_subscript() => {}
            '\n' => name.push(' '),
            _ => name.push(c),
        }
    }
    name
}

/// Whether markup sets a text in bold or underlines it. `shown` is what is left of `source`.
pub(super) fn stands_out(source: &str, shown: &str) -> bool {
    EMPHASIS.iter().any(|sign| source.contains(sign) && !shown.contains(sign))
}

/// The first LaTeX command that [`plain`] has left in a text.
pub(super) fn unknown_command(text: &str) -> Option<&str> {
    text.match_indices('\\').find_map(|(at, _)| {
        let letters = text[at + 1..].bytes().take_while(u8::is_ascii_alphabetic).count();
        (letters > 1).then(|| &text[at..=at + letters])
    })
}

/// What follows the `\begin` or `\end` of an environment that stacks the lines of a label.
fn stack_boundary<'a>(command: &str, rest: &'a str) -> Option<&'a str> {
    let names = ["{tabular}", "{array}", "{matrix}"];
    names.iter().find_map(|name| rest.strip_prefix(name)).filter(|_| is_among("begin end", command))
}

/// The text of `\verb|…|`, and what follows it.
fn verbatim<'a>(command: &str, rest: &'a str) -> Option<(&'a str, &'a str)> {
    let fence = rest.chars().next().filter(|_| command == "verb")?;
    rest[fence.len_utf8()..].split_once(fence)
}

/// What closes a stretch of markup.
#[derive(Clone, Copy, PartialEq)]
enum Group {
    /// A brace that is shown, as in `{p, q}`.
    Set,
    /// The brace round an argument.
    Argument,
    /// `$`, `**` and the like.
    Pair(&'static str),
}

struct Stripper<'a> {
    rest: &'a str,
    shown: String,
    groups: Vec<Group>,
}

impl Stripper<'_> {
    /// No piece of markup is looked for further ahead than this, which keeps the pass linear.
    const REACH: usize = 2000;

    fn run(&mut self) {
        while let Some(c) = self.rest.chars().next() {
            let is_markup = match c {
                '\\' => self.command(),
                '<' => self.tag(),
                '&' => self.entity(),
                '$' | '`' | '*' => self.pair(),
                '_' | '^' if self.rest[1..].starts_with('{') => {
                    self.shown.push(c);
                    self.rest = &self.rest[1..];
                    self.argument();
                    true
                }
                '_' => self.pair(),
                '}' if self.groups.pop_if(|group| *group == Group::Argument).is_some() => {
                    self.skip("}")
                }
                _ => false,
            };
            if !is_markup {
                self.groups.extend((c == '{').then_some(Group::Set));
                self.groups.pop_if(|group| c == '}' && *group == Group::Set);
                self.shown.push(c);
                self.rest = &self.rest[c.len_utf8()..];
            }
        }
    }

    fn ahead(&self) -> &str {
        &self.rest[..self.rest.floor_char_boundary(Self::REACH)]
    }

    fn skip(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn argument(&mut self) {
        if self.skip("{") {
            self.groups.push(Group::Argument);
        }
    }

    /// Passes over one bracketed piece, if it is next.
    fn skip_between(&mut self, open: char, close: char) {
        if let Some(end) = self.ahead().find(close).filter(|_| self.rest.starts_with(open)) {
            self.rest = &self.rest[end + 1..];
        }
    }

    fn pair(&mut self) -> bool {
        if let Some(&Group::Pair(sign)) = self.groups.last()
            && self.skip(sign)
        {
            return self.groups.pop().is_some();
        }
        // A single star is the mark of an accepting state, unless it slants a remark in brackets.
        let slants = self.rest.starts_with("*(") && self.ahead().contains(")*");
        let opens = |sign: &&str| {
            let inside = self.ahead().strip_prefix(*sign).and_then(|rest| rest.split_once(*sign));
            inside.is_some_and(|(inside, _)| !inside.trim_matches([' ', ',']).is_empty())
                && (*sign != "*" || slants)
                && (*sign != "__" || !self.shown.ends_with(char::is_alphanumeric))
        };
        let Some(sign) = ["$$", "$", "**", "__", "`", "*"].into_iter().find(opens) else {
            return false;
        };
        self.groups.push(Group::Pair(sign));
        self.skip(sign)
    }

    fn command(&mut self) -> bool {
        let after = &self.rest[1..];
        let (name, rest) =
            after.split_at(after.bytes().take_while(u8::is_ascii_alphabetic).count());
        if name.is_empty() {
            return self.escape();
        }
        if let Some((sign, _)) = SIGNS.iter().find(|(_, names)| is_among(names, name)) {
            self.shown.push_str(sign);
            self.rest = rest.strip_prefix("{}").unwrap_or(rest);
        } else if is_among(STYLES, name) || name == "textsubscript" {
            self.shown.extend((name == "textsubscript").then_some('_'));
            self.rest = rest.trim_start();
            // In `{\tt a}` the braces only end the style.
            if self.shown.ends_with('{') && self.groups.last() == Some(&Group::Set) {
                self.shown.pop();
                self.groups.pop();
                self.groups.push(Group::Argument);
            }
            self.argument();
        } else if let Some(after) = stack_boundary(name, rest) {
            self.rest = after;
            if name == "begin" && !rest.starts_with("{matrix}") {
                self.skip_between('{', '}');
            }
        } else if let Some((code, after)) = verbatim(name, rest) {
            self.shown.push_str(code);
            self.rest = after;
        } else if is_among(SETTINGS, name) {
            self.rest = rest;
            self.skip_between('[', ']');
            self.skip_between('{', '}');
            self.argument();
        } else {
            return false;
        }
        true
    }

    /// A backslash before something that is no letter.
    fn escape(&mut self) -> bool {
        let shown = match self.rest.as_bytes().get(1) {
            Some(b'\\') if self.rest.len() > 2 || !self.shown.is_empty() => "\n",
            Some(b',' | b';' | b':' | b' ') if !self.shown.is_empty() => " ",
            Some(b'(' | b')' | b'[' | b']' | b'!') => "",
            Some(b'{' | b'}' | b'*' | b'_' | b'|' | b'$' | b'#' | b'&' | b'%' | b'>' | b'-') => {
                &self.rest[1..2]
            }
            _ => return false,
        };
        self.shown.push_str(shown);
        self.rest = &self.rest[2..];
        true
    }

    fn tag(&mut self) -> bool {
        let Some((tag, _)) = self.ahead()[1..].split_once('>') else { return false };
        let (is_end, length) = (tag.starts_with('/'), tag.len() + 2);
        let name = tag.trim_start_matches('/').split([' ', '/']).next().unwrap_or_default();
        let name = name.to_ascii_lowercase();
        let is_closed = || self.ahead().to_ascii_lowercase().contains(&format!("</{name}>"));
        let shown = match &*name {
            "br" => "\n",
            "tr" if is_end || is_closed() => "\n",
            "sub" if !is_end => "_",
            "sup" if !is_end => "^",
            "sub" | "sup" => "",
            // `<b>` alone may be a symbol.
            _ if is_among(ELEMENTS, &name) && (is_end || is_closed()) => "",
            _ => return false,
        };
        self.shown.push_str(shown);
        self.rest = &self.rest[length..];
        true
    }

    fn entity(&mut self) -> bool {
        let is_inside = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'#';
        let end = 1 + self.rest.bytes().skip(1).take(32).take_while(is_inside).count();
        let Some(entity) = self.rest.get(..=end).filter(|entity| entity.ends_with(';')) else {
            return false;
        };
        // Markdown has all of HTML's entities.
        for event in Parser::new(entity) {
            if let Event::Text(text) = event {
                self.shown.push_str(if &*text == "\u{a0}" { " " } else { &text });
            }
        }
        self.skip(entity)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_gives_what_it_shows() {
        for (written, shown) in [
            (r"$\to q_{10}$", "→ q_10"),
            (r"**$p_1$** *(final)*", "p_1 (final)"),
            (r"\(\{q_0,\, q_1\}\)", "{q_0,  q_1}"),
            (r"\textcolor{red}{\texttt{a}}\\$\varepsilon$", "a\nε"),
            (r"{\tt 0}, {p}", "0, {p}"),
            ("<b>q<SUB>1</SUB></b><br/>&epsilon;&#955;&nosuch;", "q_1\nελ&nosuch;"),
            ("***q**", "*q"),
            ("on `x`", "on x"),
            (r"\begin{tabular}{c}a\\\verb|$|\end{tabular}", "a\n$"),
            (r"$\substack{\bot\newline b}$", "⊥\n b"),
            ("<table><tr><td>a</td></tr><tr><td>b</td></tr></table>", "a\n\nb"),
        ] {
            assert_eq!(plain(written), shown);
        }
    }

    #[test]
    fn what_may_be_a_symbol_or_a_mark_stays() {
        for text in ["$", "$, $", "*q*", "**", "<b>", "&", "\\", r"\foo{x}", "a__b__c", "{p,q}"] {
            assert_eq!(plain(text), text);
        }
        assert_eq!(unknown_command(r"a,\foo{x}"), Some(r"\foo"));
    }

    #[test]
    fn a_subscript_is_part_of_the_name() {
        assert_eq!(["$q_{0}$", "q_0", "q₀", "not_yet"].map(name), ["q0", "q0", "q0", "not_yet"]);
    }
}
