"""The parts of ICU4C 78.3 that the tools in this folder call, through ctypes.

ICU_PREFIX names the folder that holds ICU's `lib`. To make one:
`micromamba create --prefix FOLDER --channel conda-forge icu=78.3`.
"""

# ctypes has no static types for what a C function takes and returns.
# ruff: noqa: ANN401

import ctypes
import os
import sys
from collections.abc import Callable, Iterator
from ctypes import byref, c_char_p, c_int, c_void_p
from pathlib import Path
from typing import Any, NamedTuple

PROJECT: Path = Path(__file__).resolve().parents[2]
VERSION: tuple[int, int] = (78, 3)
UNICODE_VERSION: str = "17.0"
SURROGATES: range = range(0xD800, 0xE000)

NORMALIZATION_MODE, ON = 4, 17
UNIFIED_IDEOGRAPH = 29


def load_libraries() -> list[ctypes.CDLL]:
    prefix = os.environ.get("ICU_PREFIX")
    if prefix is None:
        sys.exit(f"ICU_PREFIX is not set.\n\n{__doc__}")
    paths = [Path(prefix, f"lib/libicu{part}.so.{VERSION[0]}.{VERSION[1]}") for part in ("data", "uc", "i18n")]
    return [ctypes.CDLL(str(path), mode=ctypes.RTLD_GLOBAL) for path in paths]


LIBRARIES: list[ctypes.CDLL] = load_libraries()


def symbol(name: str, result: Any = c_int) -> Callable[..., Any]:
    function = next(getattr(library, name) for library in LIBRARIES if hasattr(library, name))
    function.restype = result
    return function


FUNCTIONS: dict[str, Callable[..., Any]] = {}


def call(name: str, *arguments: Any, result: Any = c_int) -> Any:
    """Calls a C function. ICU's symbols end in its major version."""
    if name not in FUNCTIONS:
        FUNCTIONS[name] = symbol(f"{name}_{VERSION[0]}", result)
    return FUNCTIONS[name](*arguments)


def checked(name: str, *arguments: Any, result: Any = c_int) -> Any:
    """Calls a C function whose last argument is an error code."""
    status = c_int(0)
    value = call(name, *arguments, byref(status), result=result)
    if status.value > 0:
        raise RuntimeError(f"{name}: {call('u_errorName', status, result=c_char_p).decode()}")
    return value


def handle(name: str, *arguments: Any) -> c_void_p:
    return c_void_p(checked(name, *arguments, result=c_void_p))


def utf16(text: str) -> tuple[bytes, int]:
    data = text.encode("utf-16-le")
    return data, len(data) // 2


def from_utf16(address: Any, length: int) -> str:
    return ctypes.string_at(address, 2 * length).decode("utf-16-le")


def code_points() -> Iterator[int]:
    return (code for code in range(sys.maxunicode + 1) if code not in SURROGATES)


def category(code: int) -> str:
    """The general category, such as `Mn`."""
    names = "Cn Lu Ll Lt Lm Lo Mn Me Mc Nd Nl No Zs Zl Zp Cc Cf Co Cs Pd Ps Pe Pc Po Sm Sc Sk So Pi Pf"
    return names.split()[call("u_charType", code, result=ctypes.c_int8)]


def combining_class(code: int) -> int:
    return call("u_getCombiningClass", code, result=ctypes.c_uint8)


def digit_value(code: int) -> int:
    return call("u_charDigitValue", code)


def is_ideograph(code: int) -> bool:
    return bool(call("u_hasBinaryProperty", code, UNIFIED_IDEOGRAPH, result=ctypes.c_int8))


def is_right_to_left_letter(code: int) -> bool:
    return call("u_charDirection", code) == 13


def name(code: int) -> str:
    buffer = ctypes.create_string_buffer(256)
    checked("u_charName", code, 0, buffer, len(buffer))
    return buffer.value.decode()


def scripts_sorted_with(code: int) -> list[str]:
    """The four-letter codes of a character's script and of those that ICU reorders with it."""
    scripts = (c_int * 16)()
    count = checked("ucol_getEquivalentReorderCodes", checked("uscript_getScript", code), scripts, len(scripts))
    return [call("uscript_getShortName", script, result=c_char_p).decode() for script in scripts[:count]]


NFD: c_void_p = handle("unorm2_getNFDInstance")
NFC: c_void_p = handle("unorm2_getNFCInstance")


def normalize(form: c_void_p, text: str) -> str:
    buffer = (ctypes.c_uint16 * (8 * len(text) + 1))()
    return from_utf16(buffer, checked("unorm2_normalize", form, *utf16(text), buffer, len(buffer)))


def raw_decomposition(code: int) -> str:
    """One step of canonical decomposition, or nothing."""
    buffer = (ctypes.c_uint16 * 8)()
    return from_utf16(buffer, max(0, checked("unorm2_getRawDecomposition", NFC, code, buffer, len(buffer))))


def items_of(unicode_set: c_void_p) -> list[str]:
    items: list[str] = []
    buffer = (ctypes.c_uint16 * 64)()
    first, last = c_int(), c_int()
    for index in range(call("uset_getItemCount", unicode_set)):
        length = checked("uset_getItem", unicode_set, index, byref(first), byref(last), buffer, len(buffer))
        items += [from_utf16(buffer, length)] if length else map(chr, range(first.value, last.value + 1))
    return items


def exemplars(locale: str) -> list[str]:
    """The letters of a language, with those of its loan words."""
    data = handle("ulocdata_open", locale.encode())
    return [item for kind in (0, 1) for item in items_of(handle("ulocdata_getExemplarSet", data, None, 0, kind))]


def named_rules(language: str, order: str) -> str:
    """The rules that `[import LANGUAGE-u-co-ORDER]` stands for."""
    bundle = handle("ures_open", b"ICUDATA-coll", language.encode())
    for key in ("collations", order):
        bundle = handle("ures_getByKeyWithFallback", bundle, key.encode(), None)
    length = c_int()
    return from_utf16(handle("ures_getStringByKey", bundle, b"Sequence", byref(length)), length.value)


class Element(NamedTuple):
    """A collation element with ICU's own weights. The top two bits of the tertiary are its case."""

    primary: int
    secondary: int
    tertiary: int


class Collator:
    """ICU's collator for a BCP 47 name, with normalization on."""

    def __init__(self, locale: str) -> None:
        self.handle = handle("ucol_open", locale.replace("_", "-").encode())
        checked("ucol_setAttribute", self.handle, NORMALIZATION_MODE, ON)
        self.iterator = handle("ucol_openElements", self.handle, *utf16(""))
        self.buffer = ctypes.create_string_buffer(1 << 16)

    def key(self, text: str) -> bytes:
        length = call("ucol_getSortKey", self.handle, *utf16(text), self.buffer, len(self.buffer))
        return ctypes.string_at(self.buffer, length)

    def rules(self) -> str:
        length = c_int()
        return from_utf16(call("ucol_getRules", self.handle, byref(length), result=c_void_p), length.value)

    def elements(self, text: str) -> list[Element]:
        """ICU gives each element as one or two halves, of which the second is marked by 0xC0."""
        data, length = utf16(text)
        checked("ucol_setText", self.iterator, data, length)
        elements: list[Element] = []
        while (half := checked("ucol_next", self.iterator, result=ctypes.c_uint32)) != 0xFFFF_FFFF:
            primary, secondary, tertiary = half >> 16, half >> 8 & 0xFF, half & 0xFF
            if tertiary & 0xC0 == 0xC0:
                first = elements.pop()
                elements.append(
                    Element(first.primary | primary, first.secondary | secondary, first.tertiary | tertiary & 0x3F)
                )
            else:
                elements.append(Element(primary << 16, secondary << 8, tertiary << 8))
        return elements

    def contractions(self, with_prefixes: bool) -> set[str]:
        found = c_void_p(call("uset_openEmpty", result=c_void_p))
        checked("ucol_getContractionsAndExpansions", self.handle, found, None, with_prefixes)
        return set(items_of(found))


class AlphabeticIndex:
    """ICU's section headers. The class has no C interface, so this calls its C++ symbols."""

    # Larger than any of the objects that are built in it.
    ROOM = 1024

    def __init__(self, locale: str) -> None:
        name = ctypes.create_string_buffer(self.ROOM)
        converted = ctypes.create_string_buffer(256)
        checked("uloc_forLanguageTag", locale.replace("_", "-").encode(), converted, len(converted), None)
        self.method("6LocaleC1EPKcS2_S2_S2_")(name, converted, None, None, None)
        self.index = ctypes.create_string_buffer(self.ROOM)
        self.method("15AlphabeticIndexC1ERKNS_6LocaleER10UErrorCode")(self.index, name, byref(c_int(0)))
        next_bucket = self.method("15AlphabeticIndex10nextBucketER10UErrorCode", ctypes.c_int8)
        self.labels: list[str] = []
        while next_bucket(self.index, byref(c_int(0))):
            label = self.method("15AlphabeticIndex14getBucketLabelEv", c_void_p, "K")(self.index)
            buffer = (ctypes.c_uint16 * 16)()
            extract = self.method("13UnicodeString7extractENS_9Char16PtrEiR10UErrorCode", c_int, "K")
            length = extract(c_void_p(label), byref(c_void_p(ctypes.addressof(buffer))), 16, byref(c_int(0)))
            self.labels.append(from_utf16(buffer, length))

    @staticmethod
    def method(mangled: str, result: Any = c_int, qualifier: str = "") -> Callable[..., Any]:
        return symbol(f"_ZN{qualifier}6icu_{VERSION[0]}{mangled}", result)

    def label_of(self, text: str) -> str:
        """The header that a text goes under; `…` if it has none."""
        string = ctypes.create_string_buffer(self.ROOM)
        self.method("13UnicodeStringC1EPKDsi")(string, *utf16(text))
        bucket = self.method("15AlphabeticIndex14getBucketIndexERKNS_13UnicodeStringER10UErrorCode")
        return self.labels[bucket(self.index, string, byref(c_int(0)))]
