import pytest
from hypothesis import given
from hypothesis import strategies as st

from yoyu.common.decoding import decode, decode_opening
from yoyu.common.errors import InputError

UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]


@pytest.mark.parametrize("encoding", UNICODE)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_every_unicode_form_and_line_end_gives_the_same_text(encoding, line_end):
    text = "name,温度 (°C)\nMünchen,12.5\n"
    data = text.replace("\n", line_end).encode(encoding)
    assert decode(data) == decode_opening(data) == text


@pytest.mark.parametrize(
    "text", ["温度,湿度", "間隔", "A棟,B棟", "T℃", "Temp(℃)", "ﾎﾟﾝﾌﾟ,1", "ﾃｽﾄ,1", "冷却塔No.1"]
)
def test_shift_jis(text):
    assert decode(text.encode("cp932")) == text


@pytest.mark.parametrize(
    "text", ["München 25°C", "Größe", "café", "Öl; élément", "São Paulo", "l’air", "“Pump” – ‘A’", "Košice"]
)
def test_windows_1252_is_not_taken_for_shift_jis(text):
    assert decode(text.encode("cp1252")) == text


def test_a_stray_byte_does_not_garble_the_rest_of_utf_8():
    assert decode("München, Köln, caf".encode() + b"\xe9\n") == "München, Köln, café\n"


def test_any_stray_byte_costs_japanese_utf_8_one_character_at_most():
    text = "温度,湿度\n1,2\n"
    data = text.encode()
    for place in range(len(data)):
        for stray in range(128, 256):
            decoded = decode(data[:place] + bytes([stray]) + data[place:])
            assert sum(decoded.count(kanji) for kanji in "温湿度") >= 3


@pytest.mark.parametrize("encoding", ["utf-8", "cp932"])
def test_text_cut_inside_a_character_keeps_its_encoding(encoding):
    assert decode("温度,湿度".encode(encoding)[:-1]) == "温度,湿"


def test_damage_in_a_marked_file_names_its_line():
    with pytest.raises(InputError, match="line 3: the text is damaged"):
        decode("a\nb\nc".encode("utf-16")[:-1])


def test_the_dos_end_mark_is_dropped():
    assert decode(b"1,2\r\n\x1a") == "1,2\n"


@given(st.text(st.characters(exclude_categories=["Cc", "Cs", "Cf"])), st.sampled_from(UNICODE[:3]))
def test_unicode_text_comes_back_unchanged(text, encoding):
    assert decode(text.encode(encoding)) == text


@given(st.binary())
def test_any_bytes_give_text_that_can_be_saved_or_a_refusal(data):
    assert "\r" not in decode_opening(data)
    try:
        text = decode(data)
    except InputError as error:
        assert error.place.startswith("line ")
    else:
        assert text.encode().decode() == text
