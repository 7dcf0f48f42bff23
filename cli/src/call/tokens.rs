//! IntlTokenize and GetIntlResourceTable.

use anyhow::{Context, Result};
use itlkit::code::TokenCode;
use itlkit::resource::{Itl4, ResourceType};
use itlkit::token::{Syntax, TokenBlock, TokenRecord, TokenStatus};
use itlkit::toolbox::{self, IntlTable};
use serde_json::{Value, json};

use super::Operation;
use super::request::{Request, text_value};

pub const OPERATIONS: &[(&str, Operation)] =
    &[("IntlTokenize", intl_tokenize), ("GetIntlResourceTable", get_intl_resource_table)];

fn intl_tokenize(request: &Request<'_>) -> Result<Value> {
    let itl4 = request.resource(ResourceType::ITL4)?;
    let mut texts = vec![request.text("text")?];
    texts.extend(request.optional("append", more_texts)?.unwrap_or_default());
    // An empty Literal may come with each byte, and a string has up to three bytes besides its text.
    let most_tokens = 2 * texts.iter().map(Vec::len).sum::<usize>() + 1;
    // Apple's routines waste more with each appended text.
    let most_string_bytes = 4 * most_tokens + (64 << 10);
    // A capacity above what can be needed changes no answer, and is not allocated.
    let capacity = |key, ample: usize| -> Result<usize> {
        let stated: Option<usize> = request.optional(key, Request::integer)?;
        Ok(stated.unwrap_or(ample).min(ample))
    };
    let mut tokens = vec![TokenRecord::default(); capacity("token_capacity", most_tokens)?];
    let mut strings = vec![0; capacity("string_capacity", most_string_bytes)?];

    let mut block = TokenBlock::new(syntax(request)?, &mut tokens);
    block.strings = flag(request, "do_string")?.then_some(&mut strings);
    let mut status = TokenStatus::OK;
    for text in &texts {
        status = toolbox::intl_tokenize(text, &mut block, Itl4::parse(&itl4)?)?;
        if status != TokenStatus::OK {
            break;
        }
        block.append = true;
        block.text_offset += text.len();
    }

    let row = |token: &TokenRecord| json!([token.code.0, token.offset, token.len]);
    let mut answer =
        json!({ "status": status.0, "tokens": Value::from_iter(block.filled().iter().map(row)) });
    if block.strings.is_some() {
        // Apple's Chinese routine points a token at its string before it finds that there is no room.
        // An empty string is a real one only if the token's length overflowed its length byte.
        let written = |token: &TokenRecord| {
            block.string(token).filter(|string| !string.is_empty() || token.len.is_multiple_of(256))
        };
        answer["strings"] = block.filled().iter().map_while(written).map(text_value).collect();
        answer["string_count"] = block.string_count.into();
    }
    Ok(answer)
}

/// The texts of further calls that append to the same block.
fn more_texts(request: &Request<'_>, key: &str) -> Result<Vec<Vec<u8>>> {
    let bytes = |text: &Value| text.as_str()?.chars().map(|c| u8::try_from(c).ok()).collect();
    let texts = request.value(key)?.as_array().and_then(|texts| texts.iter().map(bytes).collect());
    texts.with_context(|| format!("`{key}` must be a list of texts with characters up to U+00FF"))
}

fn syntax(request: &Request<'_>) -> Result<Syntax> {
    let left = codes::<2>(request, "left_delims")?;
    let right = codes::<2>(request, "right_delims")?;
    let openers = codes::<4>(request, "left_comment")?;
    let closers = codes::<4>(request, "right_comment")?;
    let code = |key| {
        anyhow::Ok(request.optional(key, Request::integer)?.map_or(TokenCode::NONE, TokenCode))
    };
    // In the order of the fields of a TokenBlock.
    let codes =
        [&left[..], &right, &openers, &closers, &[code("escape_code")?, code("decimal_code")?]]
            .concat();
    Ok(Syntax::from_block_codes(std::array::from_fn(|slot| codes[slot]))
        .with_alphanumerics(flag(request, "do_alphanumeric")?)
        .with_nesting(flag(request, "do_nest")?))
}

fn flag(request: &Request<'_>, key: &str) -> Result<bool> {
    Ok(request.optional(key, Request::boolean)?.unwrap_or(false))
}

fn codes<const N: usize>(request: &Request<'_>, key: &str) -> Result<[TokenCode; N]> {
    let Some(list) = request.get(key) else { return Ok([TokenCode::NONE; N]) };
    let numbers = serde_json::from_value::<Vec<i16>>(list.clone()).ok();
    let numbers = numbers.and_then(|numbers| <[i16; N]>::try_from(numbers).ok());
    let numbers = numbers.with_context(|| format!("`{key}` must be a list of {N} token codes"))?;
    Ok(numbers.map(TokenCode))
}

fn get_intl_resource_table(request: &Request<'_>) -> Result<Value> {
    let Some(table) = IntlTable::from_code(request.integer("table_code")?) else {
        return Ok(json!({ "found": false }));
    };
    let resource = request.resource(table.resource_type())?;
    let (offset, length) = toolbox::get_intl_resource_table(table, &resource)?;
    let mut answer = json!({ "found": true, "offset": offset, "length": length });
    match (table, request.optional("token", Request::integer)?) {
        (IntlTable::Untoken, Some(token)) => {
            let string = Itl4::parse(&resource)?.untoken_table()?.string(TokenCode(token))?;
            answer["string"] = string.map(text_value).into();
        }
        (IntlTable::Whitespace, _) => {
            if let Some(table) = Itl4::parse(&resource)?.whitespace_table()? {
                let characters = table.characters().map(|bytes| bytes.map(text_value));
                answer["characters"] = characters.collect::<Result<_, _>>()?;
            }
        }
        _ => {}
    }
    Ok(answer)
}
