//! Holds the portable kernels, and each set of vector ones that this processor has, to one result.

use proptest::prelude::*;

use super::blocks::{BATCH, Batch, MARGIN, WORD};
use super::kernels::Portable;
use super::lines::Lines;
#[cfg(target_arch = "x86_64")]
use super::{avx2::Avx2, avx512::Avx512};

type Read<'a> = &'a dyn Fn(&mut Batch, &[u8], &mut [i32], &mut Lines) -> (usize, usize);

/// The numbers with their lines, the bytes taken, and the line reached.
fn outcome(read: Read, text: &str, wanted: usize) -> (Vec<(i32, u64)>, usize, u64) {
    let (mut values, mut lines) = (vec![0; wanted], Lines::default());
    lines.make_room(text.len()).unwrap();
    let padded = [&[b'7'; WORD][..], text.as_bytes(), &[0; MARGIN]].concat();
    let (count, taken) = read(&mut Batch::new().unwrap(), &padded, &mut values, &mut lines);
    let numbers = (0..count).map(|index| (values[index], lines.of_number(index)));
    (numbers.collect(), taken, lines.current())
}

/// The same, a byte at a time.
fn expected(text: &str, wanted: usize) -> (Vec<(i32, u64)>, usize, u64) {
    let (mut numbers, mut taken, mut line) = (Vec::new(), 0, 1);
    for (at, byte) in text.bytes().enumerate() {
        if byte.is_ascii_digit() && at - taken < 8 {
            continue;
        }
        if !b" \t\n\x0b\x0c\r".contains(&byte) || (at > taken && numbers.len() == wanted.min(BATCH))
        {
            break;
        }
        numbers.extend(text[taken..at].parse().ok().map(|number: i32| (number, line)));
        line += u64::from(byte == b'\r' || (byte == b'\n' && !text[..at].ends_with('\r')));
        taken = at + 1;
    }
    (numbers, taken, line)
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, ..ProptestConfig::with_cases(600) })]

    #[test]
    fn plain_numbers_are_read_alike(
        text in " (([0-9] ){0,70}|\n{0,70}|([0-9]{1,8}[ \t-\r]{1,3}){0,20}){0,8}([0-9]{7,10}|[0-9]?.) 1 2 ",
        wanted in prop_oneof![0..100_usize, Just(2 * BATCH)],
    ) {
        let check = |read: Read| assert_eq!(outcome(read, &text, wanted), expected(&text, wanted));
        check(&|batch, text, values, lines| batch.read_with(Portable, text, values, lines));
        #[cfg(target_arch = "x86_64")]
        {
            Avx2::detect().inspect(|it| check(&|batch, text, values, lines| it.read_plain(batch, text, values, lines)));
            Avx512::detect().inspect(|it| check(&|batch, text, values, lines| it.read_plain(batch, text, values, lines)));
        }
    }
}
