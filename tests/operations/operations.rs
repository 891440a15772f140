//! What a lexer and its model have in common, and the operations on either.

use lexgen::{ErrorKind, Span};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Word,
    Pattern,
    Slash,
    Open,
    Close,
    Switch,
    Dot,
    Dots,
    Begin,
    Number,
    /// What the operations of its callback have seen.
    Script(u64),
}

pub type Item = Result<Kind, ErrorKind>;

/// The callbacks that are counted.
#[derive(Clone, Copy)]
pub enum Callback {
    Newline,
    Word,
    Begin,
    Script,
}

#[derive(Clone, Debug, Default)]
pub struct Extras {
    pub flag: bool,
    pub calls: [u32; 4],
}

impl Extras {
    pub fn count(&mut self, callback: Callback) {
        self.calls[callback as usize] += 1;
    }
}

/// No item depends on the counts, so an edit can stop where the flags agree.
impl PartialEq for Extras {
    fn eq(&self, other: &Self) -> bool {
        self.flag == other.flag
    }
}

/// A mode is `true` for the inner one.
pub trait Machine: Clone {
    type Checkpoint;

    fn take_item(&mut self) -> Option<Item>;
    fn look(&mut self) -> Option<(Item, usize)>;
    fn span(&self) -> Span;
    fn token_len(&self) -> usize;
    fn is_at_end(&self) -> bool;
    fn extras(&mut self) -> &mut Extras;
    fn bump(&mut self, len: usize);
    fn give_back(&mut self, len: usize);
    fn seek(&mut self, offset: usize);
    fn checkpoint(&self) -> Self::Checkpoint;
    fn restore(&mut self, checkpoint: &Self::Checkpoint);
    /// Goes on with a new lexer from this one's state.
    fn restart(&mut self);
    /// The first item of a new lexer on the rest of the text, from this one's state.
    fn first_of_rest(&self) -> Option<Item>;
    fn mode(&self) -> bool;
    fn push(&mut self, mode: bool);
    fn pop(&mut self) -> Option<bool>;
    fn switch(&mut self, mode: bool);
}

pub fn random(rng: &mut fastrand::Rng) -> char {
    let letters = b"PPPPNNCTBGSRIOWFMK";
    letters[rng.usize(..letters.len())].into()
}

/// Does one operation, and describes what it has seen. None goes back to the start of the last item, so
/// a callback may do any of them.
pub fn perform(machine: &mut impl Machine, operation: char) -> String {
    match operation {
        'P' => return format!("{:?}", machine.look()),
        'N' => return format!("{:?}", machine.take_item()),
        'C' => return format!("{:?}", machine.clone().take_item()),
        'T' => return format!("{:?}", machine.first_of_rest()),
        'B' if !machine.is_at_end() => machine.bump(1),
        'G' if machine.token_len() > 1 => machine.give_back(1),
        'S' if !machine.is_at_end() => machine.seek(machine.span().end + 1),
        'R' => {
            let checkpoint = machine.checkpoint();
            let item = machine.take_item();
            machine.restore(&checkpoint);
            return format!("{item:?}");
        }
        'I' => machine.push(!machine.mode()),
        'O' => return format!("{:?}", machine.pop()),
        'W' => machine.switch(!machine.mode()),
        'F' => machine.extras().flag ^= true,
        'M' => return format!("{} {}", machine.mode(), machine.extras().flag),
        _ => {}
    }
    String::new()
}

/// The callback of a run of capitals. It gives a digest of what they see, or skips if the last is `K`.
pub fn run_script(machine: &mut impl Machine, script: &str) -> Option<u64> {
    machine.extras().count(Callback::Script);
    let seen: String = script
        .chars()
        .map(|operation| perform(machine, operation))
        .collect();
    let digest = seen.bytes().fold(0_u64, |digest, byte| {
        digest.wrapping_mul(31).wrapping_add(byte.into())
    });
    (!script.ends_with('K')).then_some(digest)
}

/// What a parser does for `steps` steps, with all that it sees after each.
pub fn parse<M: Machine>(
    mut machine: M,
    len: usize,
    steps: usize,
    mut rng: fastrand::Rng,
) -> Vec<String> {
    let mut checkpoints = vec![machine.checkpoint()];
    let step = |_| {
        let seen = match rng.usize(..24) {
            0 => {
                checkpoints.push(machine.checkpoint());
                "checkpoint".into()
            }
            1 => {
                machine.restore(&checkpoints[rng.usize(..checkpoints.len())]);
                "restore".into()
            }
            2 => {
                machine.seek(rng.usize(..=len));
                "seek".into()
            }
            3 => {
                machine.restart();
                "restart".into()
            }
            4 | 5 => {
                machine = machine.clone();
                "clone".into()
            }
            6..14 => format!("N {}", perform(&mut machine, 'N')),
            _ => {
                let operation = random(&mut rng);
                format!("{operation} {}", perform(&mut machine, operation))
            }
        };
        format!(
            "{seen} at {:?} in {} with {:?}",
            machine.span(),
            machine.mode(),
            machine.extras()
        )
    };
    (0..steps).map(step).collect()
}
