//! Tells when two URIs name one file. Clients differ in what they escape, and in the case of a drive letter.

/// What all spellings of a URI have in common.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct FileKey(Vec<u8>);

impl FileKey {
    pub fn of(uri: &str) -> Self {
        let mut key = unescape(uri.as_bytes());
        let scheme_len = key.iter().position(|&byte| byte == b':').unwrap_or(0);
        key[..scheme_len].make_ascii_lowercase();
        if let [b':', b'/', b'/', b'/', drive, b':', ..] = &mut key[scheme_len..] {
            drive.make_ascii_lowercase();
        }
        Self(key)
    }
}

fn unescape(mut uri: &[u8]) -> Vec<u8> {
    let digit = |byte: &u8| char::from(*byte).to_digit(16);
    let mut bytes = Vec::new();
    while let [first, rest @ ..] = uri {
        if let [b'%', high, low, after @ ..] = uri
            && let (Some(high), Some(low)) = (digit(high), digit(low))
        {
            bytes.push((high * 16 + low) as u8);
            uri = after;
        } else {
            bytes.push(*first);
            uri = rest;
        }
    }
    bytes
}
