//! Draws a stream's input from a `Read`.

use alloc::vec;
use alloc::vec::Vec;
use std::io::{self, ErrorKind, Read};

use super::error::StreamError;
use super::feed::Feed;
use crate::text::Source;

const READ_SIZE: usize = 64 << 10;

/// Moves bytes from a reader into a feed.
pub(crate) struct Pump<R> {
    pub(crate) reader: R,
    scratch: Vec<u8>,
    /// An error has ended the stream.
    stopped: bool,
}

impl<R: Read> Pump<R> {
    pub(crate) fn new(reader: R) -> Self {
        Self {
            reader,
            scratch: vec![0; READ_SIZE],
            stopped: false,
        }
    }

    /// Reads once for a feed that has run dry, or reports its failure. `None` is the end.
    #[inline(never)]
    pub(crate) fn refill<S: Source + ?Sized>(
        &mut self,
        feed: &mut Feed<S>,
    ) -> Option<io::Result<()>> {
        let failure = feed.reader.failure.clone();
        if self.stopped || failure.is_none() && feed.store.finished {
            return None;
        }
        let read = match failure {
            Some(error @ StreamError::CallbackStrayed { .. }) => {
                Err(io::Error::new(ErrorKind::Unsupported, error))
            }
            Some(error) => Err(io::Error::new(ErrorKind::InvalidData, error)),
            None => self.reader.read(&mut self.scratch),
        };
        match read {
            Ok(0) => feed.finish(),
            Ok(len) => feed.push(&self.scratch[..len]),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => {
                self.stopped = !matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut);
                return Some(Err(error));
            }
        }
        Some(Ok(()))
    }
}
