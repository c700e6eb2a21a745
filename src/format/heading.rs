//! What the name of a field, a line or a column means, in the main European languages.
//!
//! A heading is known only if each of its words is, so prose is never taken for one. Case, accents,
//! markup and the way of joining words (`start_state`, `startState`) make no difference.

use super::markup;

/// The stronger machines, as they are named when they are refused.
pub(super) const PUSHDOWN: &str = "a pushdown automaton";
pub(super) const TURING: &str = "a Turing machine";
pub(super) const PUSHDOWN_OR_TURING: &str = "a pushdown automaton or a Turing machine";
pub(super) const WITH_OUTPUT: &str = "a machine with output (a Mealy or Moore machine)";

/// A part of an automaton's definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Field {
    States,
    Alphabet,
    Start,
    Accepting,
    Transitions,
    /// A part that only a stronger machine has, with that machine's name.
    Foreign(&'static str),
}

/// A part of one move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Column {
    From,
    Symbol,
    To,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Word {
    Start,
    Accepting,
    /// `end`: the accepting states of an automaton, but the target of a move.
    End,
    State,
    Alphabet,
    Symbol,
    Transition,
    From,
    To,
    Stack,
    Tape,
    Output,
    Filler,
}

/// The words of each kind, without accents. One that ends in `*` may go on with any letters.
const WORDS: [(Word, &str); 13] = [
    (Word::Stack, "stack pila pilha pile keller* stos* zasobnik* стек*"),
    (Word::Tape, "tape blank cinta fita ruban nastro band bandalphabet лент*"),
    (Word::Output, "output outputs out ausgabe* salida* saida* sortie* uscit* wyjsci* выход*"),
    (
        Word::Start,
        "start starts starting startstate* startzust* starttoestand* starttillstand* initial* init \
         initiaux initiala begin beginning begintoestand* entry anfang* inicia* inicio inizial* \
         depart poczatk* startowy pocatecn* начальн* стартов* початков* αρχικ* kezdo* alku*",
    ),
    (
        Word::Accepting,
        "accept* final* finais finaux akzept* acept* aceit* accett* endzust* eindtoestand* \
         terminal* terminat* terminaux koncow* akcept* koncov* prijim* sluttillstand* favorable goal \
         конечн* заключительн* допуска* принима* финальн* терминальн* кінцев* τελικ* lopputil*",
    ),
    (Word::End, "end ends ending fin"),
    (
        Word::Alphabet,
        "alphabet* alpha alfabet* abeceda sigma σ ∑ eingabealphabet invoeralfabet vocabulary \
         алфавит* алфавіт* αλφαβητο aakkosto",
    ),
    (
        Word::Symbol,
        "symbol* symbole* simbol* input* read reads label labels on char chars character* \
         caracter* letter* lettre* letra* event events eingabe* zeichen entrada* entree* ingresso \
         invoer wejsci* vstup* символ* вход* with via consume trigger condition action sym",
    ),
    (
        Word::Transition,
        "transition* trans transfer transicion* transica* transico* transizion* tranziti* delta δ ∆ move \
         moves edge edges arcs rules ubergang* uebergang* zustandsubergang* uberfuhrung* \
         overgang* przejsc* prechod* переход* μεταβασ*",
    ),
    (
        Word::From,
        "from source src origin origen origem origine current present old von aktuell* actual \
         atual actuel courant attuale текущ* ps",
    ),
    (
        Word::To,
        "to target* dest dst destination* destino* destinazione next new nach ziel* folgezust* \
         siguiente* proximo* suivant* arrivee successivo prossimo следующ* ns goto",
    ),
    (
        Word::State,
        "state states node nodes zustand* zustaende estado* etat* stato stati stan stany stanow \
         stav stavy stavu stare starea stari starilor toestand* tillstand состояни* стан стани \
         καταστασ* allapot* tila tilat",
    ),
    (
        Word::Filler,
        "the a an only of is are s set list all finite function functions table relation matrix dict map \
         id ids name names de del des der die das di degli dei du l la le les el los il o os d \
         conjunto ensemble insieme menge funcion funcao fonction funzione funktion functia tabla \
         tabela tabella tabelle zbior funkcja mnozina funkce multimea множество функция таблица",
    ),
];

/// Accented letters, and below them the plain ones.
const ACCENTS: [&str; 2] = [
    "áàâãäåăąçćčďéèêëęěíìîïłñńňóòôõöőřśšșşțţúùûüůűýźżžάέήίόύώё",
    "aaaaaaaacccdeeeeeeiiiilnnnoooooorssssttuuuuuuyzzzαεηιουωе",
];

fn unaccented(c: char) -> char {
    let mut pairs = ACCENTS[0].chars().zip(ACCENTS[1].chars());
    pairs.find(|pair| !c.is_ascii() && pair.0 == c).map_or(c, |pair| pair.1)
}

/// The kind of each word, if all are known.
fn words(heading: &str) -> Option<Vec<Word>> {
    if heading.len() > 120 {
        return None;
    }
    let (mut spaced, mut previous) = (String::new(), ' ');
    for c in markup::plain(heading).chars() {
        spaced.extend((c.is_uppercase() && previous.is_lowercase()).then_some(' '));
        spaced.extend(c.to_lowercase().map(unaccented));
        previous = c;
    }
    let kind = |word: &str| {
        let is =
            |known: &str| known.strip_suffix('*').map_or(known == word, |s| word.starts_with(s));
        WORDS.iter().find(|(_, known)| known.split_ascii_whitespace().any(is)).map(|found| found.0)
    };
    let words = spaced.split(|c: char| c.is_whitespace() || "_-/()?'’.".contains(c));
    let mut kinds: Vec<Word> = words.filter(|w| !w.is_empty()).map(kind).collect::<Option<_>>()?;
    kinds.retain(|&kind| kind != Word::Filler);
    Some(kinds)
}

impl Field {
    pub(super) const OUTPUT: Self = Self::Foreign(WITH_OUTPUT);

    /// The field with this name: `Start state`, `final_states`, `Endzustände`, `Σ`, `F`.
    pub(super) fn named(heading: &str) -> Option<Self> {
        match &*markup::name(heading) {
            "Q" => Some(Self::States),
            "F" => Some(Self::Accepting),
            "q0" | "Q0" | "s0" | "S0" => Some(Self::Start),
            "Γ" => Some(Self::Foreign(PUSHDOWN_OR_TURING)),
            _ => Self::in_words(heading),
        }
    }

    /// As [`Self::named`], but for the letters that may as well name a state or a symbol.
    pub(super) fn in_words(heading: &str) -> Option<Self> {
        let words = words(heading)?;
        if words.iter().any(|word| matches!(word, Word::From | Word::To)) {
            return None;
        }
        let meanings = [
            (Word::Stack, Self::Foreign(PUSHDOWN)),
            (Word::Tape, Self::Foreign(TURING)),
            (Word::Output, Self::OUTPUT),
            (Word::Transition, Self::Transitions),
            (Word::Start, Self::Start),
            (Word::Accepting, Self::Accepting),
            (Word::End, Self::Accepting),
            (Word::Alphabet, Self::Alphabet),
            (Word::Symbol, Self::Alphabet),
            (Word::State, Self::States),
        ];
        let field = meanings.iter().find(|(word, _)| words.contains(word))?.1;
        // `start symbol` is a grammar's, and `accepted input` is a test word.
        let is_mixed = matches!(field, Self::Start | Self::Accepting)
            && (words.contains(&Word::Symbol) || words.contains(&Word::Alphabet));
        (!is_mixed).then_some(field)
    }
}

impl Column {
    /// The part of a move with this name: `from`, `Current state`, `input`, `nextState`.
    pub(super) fn named(heading: &str) -> Option<Self> {
        let words = words(heading)?;
        let meanings = [
            (Word::Stack, None),
            (Word::Tape, None),
            (Word::Output, None),
            (Word::To, Some(Self::To)),
            (Word::End, Some(Self::To)),
            (Word::Accepting, Some(Self::To)),
            (Word::From, Some(Self::From)),
            (Word::Start, Some(Self::From)),
            (Word::Symbol, Some(Self::Symbol)),
            (Word::Alphabet, Some(Self::Symbol)),
            (Word::State, Some(Self::From)),
        ];
        meanings.iter().find(|(word, _)| words.contains(word))?.1
    }
}

/// The words that tables have in their top left corner.
const CORNER_WORDS: [&str; 19] = [
    "δ", "𝛿", "delta", "σ", "∑", "q", "state", "states", "input", "inputs", "symbol", "symbols",
    "alphabet", "current", "present", "next", "from", "ps", "name",
];

/// Whether a cell is a label for the column of states: `δ`, `State / Input`, `Q\Σ`.
pub(super) fn is_corner(text: &str) -> bool {
    let is_phrase = || text.contains(' ') && Column::named(text) == Some(Column::From);
    if Field::in_words(text) == Some(Field::States) || is_phrase() {
        return true;
    }
    let text = text.to_lowercase();
    let mut words =
        text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).peekable();
    match words.peek() {
        Some(_) => !text.contains('"') && words.all(|word| CORNER_WORDS.contains(&word)),
        None => matches!(&*text, "/" | "\\"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_are_known_in_any_language_and_style() {
        assert_eq!(ACCENTS[0].chars().count(), ACCENTS[1].chars().count());
        for (field, names) in [
            (Field::States, "Q;states;Set of states;Zustände;États;Estados;Состояния"),
            (Field::Alphabet, "∑;$\\Sigma$;input_symbols;Eingabealphabet;alfabeto de entrada"),
            (Field::Start, "q₀;startState;**Initial state**;État initial;Stan początkowy"),
            (Field::Accepting, "F;Accept state(s);Endzustände;estados finais;stati finali"),
            (Field::Transitions, "δ;Transition function;Übergänge;función de transición"),
            (Field::Foreign("a pushdown automaton"), "stack_symbols;Kelleralphabet"),
        ] {
            for name in names.split(';') {
                assert_eq!(Field::named(name), Some(field), "{name}");
            }
        }
        for prose in ["Number of states", "start symbol", "name", "", "next state", "a"] {
            assert_eq!(Field::named(prose), None, "{prose}");
        }
    }

    #[test]
    fn the_parts_of_a_move_are_known() {
        let columns = ["Current state", "input", "nextState", "end", "start", "weight"];
        let (from, to) = (Some(Column::From), Some(Column::To));
        assert_eq!(columns.map(Column::named), [from, Some(Column::Symbol), to, to, from, None]);
    }
}
