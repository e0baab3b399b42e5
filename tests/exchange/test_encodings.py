import pytest

from crossdock_gui.exchange.read.encodings import ENCODINGS
from crossdock_gui.exchange.read.files import read_sheets
from crossdock_gui.study.findings import InputError


@pytest.fixture
def read(tmp_path):
    def from_file(names, encoding, chosen=""):
        path = tmp_path / "Stores.csv"
        path.write_text("\n".join(["Name;X", *(f"{name};1" for name in names)]), encoding=encoding)
        [sheet] = read_sheets(path, encoding=chosen)
        return [row[0] for row in sheet.rows[1:]], sheet

    return from_file


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1250", "Gdańsk Elbląg"),
        ("cp1250", "Köln München Łapy"),
        ("cp1250", "Přerov Němec"),
        ("cp1250", "Győr Pécs"),
        ("cp1250", "Bacău Piteşti"),
        ("iso8859_2", "Dąbrowa Oświęcim"),
        ("cp1254", "Eskişehir Muğla"),
        ("cp1257", "Klaipėda Panevėžys"),
        ("cp1257", "Liepāja Cēsis"),
        ("cp1251", "Уфа Пермь"),
        ("cp1253", "Αθήνα Πάτρα"),
        ("cp850", "Müller Köln Gießen"),
        ("cp852", "Łódź Poznań"),
        ("mac_roman", "Zürich Genève"),
        ("gbk", "北京仓库"),
        ("cp932", "東京 トヨタ"),
        ("cp949", "서울 부산"),
    ],
)
def test_a_code_page_is_recognised_and_the_note_shows_a_word(read, encoding, names):
    found, sheet = read(names.split(), encoding)
    assert (found, sheet.encoding) == (names.split(), encoding)
    [note] = sheet.notes
    assert f"read as {ENCODINGS[encoding]}" in note and "UTF-8" in note
    assert any(f"“{name}”" in note for name in found)


@pytest.mark.parametrize(
    "name",
    [
        "Köln",
        "Besançon",
        "Crèmerie Dupont",
        "Logroño",
        "São João",
        "Tromsø",
        "Forlì",
        "MÜLLER",
        "Citroën",
        "Volume (m³)",
        "£120",
        "5 €",
        "52°45'N",
        "N° 4",
        "L’Oréal",
        "1\xa0200",
        "Acme®",
    ],
)
def test_a_western_file_is_read_without_a_note(read, name):
    found, sheet = read([name], "cp1252")
    assert (found, sheet.encoding, sheet.other_encodings, sheet.notes) == ([name], "cp1252", (), ())


def test_a_doubt_is_named_and_the_user_can_choose(read):
    _, sheet = read(["Kovač"], "cp1250")
    assert {sheet.encoding, *sheet.other_encodings} >= {"cp1250", "cp1252"}
    assert all(words in sheet.notes[0] for words in ("a guess", "“Kovač”", "“Kovaè”"))
    found, sheet = read(["Kovač"], "cp1250", "cp1250")
    assert (found, sheet.other_encodings, sheet.notes) == (["Kovač"], (), ())


def test_one_telling_name_after_many_others_counts(read):
    names = [*(f"Müller {n}" for n in range(3000)), "Wrocław"]
    assert read(names, "cp1250")[0] == names


@pytest.mark.parametrize(("chosen", "said"), [("utf-8", "line 2"), ("klingon", "Use one of")])
def test_a_choice_that_cannot_be_right_is_refused(read, chosen, said):
    with pytest.raises(InputError, match=said):
        read(["Köln"], "cp1252", chosen)


@pytest.mark.parametrize(("encoding", "named"), [("utf-8-sig", "utf-8"), ("utf-16", "utf-16")])
def test_a_byte_order_mark_goes_before_a_choice(read, encoding, named):
    found, sheet = read(["Łódź"], encoding, "cp1252")
    assert (found, sheet.encoding) == (["Łódź"], named)
