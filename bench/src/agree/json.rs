//! The values of the `tokens` example's JSON grammar, against serde_json's.

use lexgen::Lex;

use crate::corpus::files_of;
use crate::languages::json::Json;

pub fn run() {
    let mut count = 0;
    for file in files_of("json") {
        for (item, span) in Json::lexer(file.text()).spanned() {
            let text = &file.text()[span];
            match item.expect("the corpus is JSON") {
                Json::Number(value) => {
                    assert_eq!(Some(value), serde_json::from_str(text).ok(), "{text}")
                }
                Json::Str(value) => assert_eq!(
                    Some(value.into_owned()),
                    serde_json::from_str(text).ok(),
                    "{text}"
                ),
                _ => continue,
            }
            count += 1;
        }
    }
    println!(
        "- Its JSON grammar gives serde_json's value for each of {count} numbers and strings."
    );
}
