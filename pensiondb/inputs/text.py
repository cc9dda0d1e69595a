"""Bytes to text, in the encodings that Japanese offices save."""

import codecs
import re
from collections import Counter

from pensiondb.errors import InputError

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Strictest first: nearly any EUC-JP text is also valid, meaningless, CP932.
_UNMARKED = ("utf-8", "euc_jis_2004", "cp932")
_SAMPLE_BYTES = 4096
_SEPARATORS = "\t;,"  # in order of preference: a comma may also stand inside a number
_SAMPLE_LINES = 200
_WEB_PAGE = re.compile(
    rb"\s*(<\?xml|<!--|<!doctype\s+html|<(html|head|body|title|meta|script|h1|div|p)[\s>])", re.I
)


def decode(data: bytes, name: str) -> str:
    r"""The text of a UTF-8, UTF-16, CP932 or EUC-JP file, with every line ending in `\n`.

    Bytes that fit no encoding are an error that names their line.
    """
    failures = []
    for encoding in _likely_encodings(data):
        try:
            return _with_plain_line_ends(data.decode(encoding))
        except UnicodeDecodeError as failure:
            failures.append(failure)
    furthest = max(failures, key=lambda failure: failure.start)
    readable = furthest.object[: furthest.start].decode(furthest.encoding, errors="replace")
    line = _with_plain_line_ends(readable).count("\n") + 1
    raise InputError.at(
        name,
        "the encoding is not UTF-8, UTF-16, CP932 or EUC-JP, or the file is damaged here. "
        "Save it as UTF-8.",
        line,
    )


def decode_numbers(data: bytes) -> str:
    """The text of a file in which only numbers matter, so that garbled titles do no harm."""
    encoding = _likely_encodings(data)[0]
    return _with_plain_line_ends(data.decode(encoding, errors="replace"))


def separator_of(text: str) -> str:
    """The separator that splits the most lines into the same number of cells."""
    if declared := re.match(r'"?sep=(.)', text):
        return declared[1]
    unquoted = re.sub(r'"[^"]*"', "", text[:200_000])
    lines = unquoted.split("\n")[:_SAMPLE_LINES]

    def agreement(separator: str) -> int:
        counts = Counter(line.count(separator) for line in lines if separator in line)
        return max(counts.values(), default=0)

    best = max(_SEPARATORS, key=agreement)
    return best if agreement(best) else ","


def is_web_page(data: bytes) -> bool:
    """Whether `data` is HTML or XML, which servers send in place of a file that has gone."""
    return _WEB_PAGE.match(data[:_SAMPLE_BYTES].removeprefix(codecs.BOM_UTF8)) is not None


def _likely_encodings(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return (encoding,)
    # In UTF-16, every other byte of digits and separators is zero.
    sample = data[:_SAMPLE_BYTES]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4:
        return ("utf-16-be",) if even > odd else ("utf-16-le",)
    return _UNMARKED


def _with_plain_line_ends(text: str) -> str:
    if "\r" in text:
        text = re.sub(r"\r+\n", "\n", text).replace("\r", "\n")
    return text.removesuffix("\x1a")  # the end-of-file mark of DOS tools
