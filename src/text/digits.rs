//! Writes a number in decimal. One under ten million takes at most two look-ups in a table.

/// `put_number` needs this much room: ten digits, the separator, and a byte of padding.
pub(super) const ROOM: usize = 12;

/// The text of a number under 10,000.
#[derive(Clone, Copy)]
struct Short {
    /// The digits come first, and then padding.
    digits: [u8; 4],
    len: u8,
}

/// Each entry is that of a tenth of its number, with one digit more.
static SHORT: [Short; 10_000] = {
    let mut table = [Short { digits: *b"0000", len: 1 }; 10_000];
    let mut number = 1;
    while number < table.len() {
        let mut short =
            if number < 10 { Short { digits: *b"0000", len: 0 } } else { table[number / 10] };
        short.digits[short.len as usize] = b'0' + (number % 10) as u8;
        short.len += 1;
        table[number] = short;
        number += 1;
    }
    table
};

/// Writes `number` and then `separator`, and returns how many bytes they take. Padding may follow.
#[inline(always)]
pub(super) fn put_number(room: &mut [u8], number: u32, separator: u8) -> usize {
    debug_assert!(room.len() >= ROOM);
    let thousands = number / 1000;
    let rest = number % 1000;
    let len = match thousands {
        0 => {
            let len = put_short(room, rest);
            room[len] = separator;
            return len + 1;
        }
        1..10_000 => put_short(room, thousands),
        _ => put_long(room, thousands),
    };
    room[len..len + 4].copy_from_slice(&three_digits_and(rest, separator));
    len + 4
}

#[inline(always)]
fn put_short(room: &mut [u8], number: u32) -> usize {
    let Short { digits, len } = SHORT[number as usize];
    room[..4].copy_from_slice(&digits);
    // The remainder changes nothing, but shows the compiler that later writes are within the room.
    usize::from(len % 8)
}

#[inline(never)]
fn put_long(room: &mut [u8], number: u32) -> usize {
    let with_separator = put_number(room, number, b' ');
    with_separator - 1
}

/// Adding 1000 keeps the leading zeros. Its 1 then becomes the separator, and moves to the end:
/// 42 gives `"1042"`, then `" 042"`, and then `"042 "`.
#[inline(always)]
fn three_digits_and(number: u32, separator: u8) -> [u8; 4] {
    let with_one = u32::from_le_bytes(SHORT[1000 + number as usize].digits);
    let with_separator = with_one ^ u32::from(b'1' ^ separator);
    with_separator.rotate_right(8).to_le_bytes()
}
