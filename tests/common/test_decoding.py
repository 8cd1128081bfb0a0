import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from yoyu.common.decoding import decode, decode_noting, decode_opening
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
    "text",
    [
        "München 25°C",
        "Größe",
        "café",
        "Öl; élément",
        "São Paulo",
        "l’air",
        "“Pump” – ‘A’",
        "Košice",
        "W/m²·°C",
    ],
)
def test_windows_1252_is_not_taken_for_shift_jis(text):
    assert decode_noting(text.encode("cp1252")) == (text, ())


FOREIGN = {
    "gbk": ("GBK", ["设备,日期", "冷却水泵", "一号风机,故障", "空调机组,压缩机,阀门", "时间,状态"]),
    "big5": ("Big5", ["設備,日期", "冷卻水泵", "一號風機,故障", "空調機組,壓縮機,閥門", "時間,狀態"]),
    "cp949": ("CP949", ["설비,날짜", "냉각수 펌프", "송풍기,고장", "공조기,압축기,밸브", "시간,상태"]),
    "cp1251": ("1251", ["Агрегат,Дата", "Насос №1", "вентилятор,отказ", "Время,Состояние"]),
    "euc_jp": ("EUC-JP", ["冷却水ポンプ,故障"]),
}


@pytest.mark.parametrize("encoding", FOREIGN)
def test_other_code_pages_are_read_and_named_however_late_they_show(encoding):
    name, lines = FOREIGN[encoding]
    for text in (f"{before}{line},1\n" for line in lines for before in ("", "a,1\n" * 20_000)):
        decoded, (note,) = decode_noting(text.encode(encoding))
        assert decoded == text
        assert name in note


@given(st.sampled_from(list(FOREIGN)), st.data())
def test_other_code_pages_are_never_garbled_without_a_note(encoding, data):
    letters = sorted({each for line in FOREIGN[encoding][1] for each in line.lower() if not each.isascii()})
    text = f"A,{data.draw(st.text(letters, min_size=4, max_size=12))},1\n"
    assume(len(set(text)) > 7)  # Fewer letters can be valid UTF-8 by chance.
    decoded, notes = decode_noting(text.encode(encoding))
    assert decoded == text or notes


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


LATIN = {
    "cp1250": [
        "Čerpadlo",
        "řídicí",
        "zajišťovací",
        "Łożysko",
        "Sprężarka",
        "część",
        "Hűtő",
        "Pompă",
        "Grijač",
    ],
    "cp1254": ["Soğutma", "Arıza", "İklimlendirme", "Şalter"],
    "cp1257": ["Sūknis", "Šildymo įrenginys", "Dzesēšana"],
}


@pytest.mark.parametrize("encoding", LATIN)
def test_other_latin_code_pages_are_never_garbled_without_a_note(encoding):
    for word in LATIN[encoding]:
        decoded, notes = decode_noting(f"{word},25 °C\n".encode(encoding))
        assert decoded == f"{word},25 °C\n" or notes, word


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp1250", "Čerpadlo chladicí vody,řídicí jednotka,těsnění"),
        ("cp1250", "Łożysko,Sprężarka,część"),
        ("cp1254", "Soğutma kulesi,Arıza"),
        ("cp1252", "Pompe à chaleur,Système"),
        ("cp1252", "Kølepumpe,Blæser,på"),
    ],
)
def test_the_accents_of_one_language_show_its_code_page(encoding, text):
    assert decode(text.encode(encoding)) == text
