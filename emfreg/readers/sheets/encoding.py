"""Bytes to text, in the encodings that Slovak offices use."""

import codecs
import re

from emfreg.rules.errors import InputError, gettext_noop

_SAMPLE_BYTES = 4096
# UTF-32 comes first, because its mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
# A tie goes to the first.
_CODE_PAGES = ("cp1250", "iso8859_2", "cp852", "mac_latin2")
_EXPECTED_SIGNS = re.compile("[áäčďéěíĺľňóôöőŕřšťúůüűýž°\xa0]|µ(?=[WT])", re.IGNORECASE)
_ACCENTED_STRETCH = re.compile(rb"[\x80-\xff]+[WT]?")
_CONTROL_SIGN = re.compile("[\x01-\x08\x0e-\x19\x1c-\x1f]")


def decode(data: bytes) -> str:
    encoding = _unicode_encoding(data)
    # First, or a picture would pass for text in a broken encoding.
    _check_is_plain_text(data[:_SAMPLE_BYTES].decode(encoding or "latin-1", errors="replace"))
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding or _EXPECTED_SIGNS.search(data.decode(errors="replace")):
            raise InputError(
                gettext_noop(
                    "The text is cut short or mixes encodings near row %(line)s. "
                    "Save the file again as UTF-8."
                ),
                line=data.count(b"\n", 0, error.start) + 1,
            ) from error
        text = data.decode(_likeliest_code_page(data), errors="replace")
    return text


def _unicode_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Latin text in UTF-16 has a zero in every other byte.
    sample = data[:_SAMPLE_BYTES]
    for encoding, high_bytes in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if high_bytes.count(0) > 0.6 * len(high_bytes):
            return encoding
    return None


def _likeliest_code_page(data: bytes) -> str:
    """Knowing the alphabet beats statistics on a file with only a few accented letters."""
    sample = b" ".join(set(_ACCENTED_STRETCH.findall(data, 0, 256 * _SAMPLE_BYTES)))
    return max(
        _CODE_PAGES, key=lambda page: len(_EXPECTED_SIGNS.findall(sample.decode(page, "replace")))
    )


def _check_is_plain_text(start: str) -> None:
    is_picture = start.startswith(("\x89PNG", "\xff\xd8\xff", "GIF8"))
    is_document = start.lstrip().lower().startswith(("%pdf", "<?xml", "<html", "<!doc", "<table"))
    if is_picture or is_document or len(_CONTROL_SIGN.findall(start)) > len(start) / 50:
        raise InputError(
            gettext_noop("This kind of file cannot be read. Save it as XLSX, XLS, ODS or CSV.")
        )
