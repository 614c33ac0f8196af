"""Every message of reading and recognising has its Japanese, and a structure's notes are fit for a client."""

import errno
import os
import re

import pytest
from shapely import box

from analysis.errors import InputError
from analysis.text import Text, keys_of, localise
from cadplug.files.errors import system_reason
from cadplug.outputs.inspection import inspection_of
from cadplug.readers.ground import read_log
from cadplug.recognise import omissions
from cadplug.recognise.reading import read_model
from cadplug.recognise.survey import survey
from cadplug.recognise.temporary_bridge.frame import name_sections
from samples.build import IfcModel
from tests.cadplug.readers.shapes import L_WALL
from tests.reports import keys_in

JAPANESE = re.compile("[ぁ-ん]")


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """A wall under a nameless coping, and a block."""
    model = IfcModel("test")
    for name, section in (("wall", L_WALL), ("", box(0, 2.75, 0.2, 3.0)), ("block", box(20, 0, 22, 1))):
        model.add(name, model.extrusion(section, 5))
    return read_model(model.save(tmp_path_factory.mktemp("site") / "model.ifc"))


def test_a_nameless_element_is_named_by_its_id_only_beside_the_note(site):
    [coping] = [body for body in site.bodies if not body.name]
    findings = survey(site)
    [note] = findings.structures[0].notes
    assert (keys_in(note.ja), coping.id in note.en, keys_of(note)) == ([], False, (f"GlobalId {coping.id}",))
    assert inspection_of(findings).structures[0].notes == (f"{note.en} [GlobalId {coping.id}]",)


def test_an_inspection_reads_as_one_language_and_still_has_the_other(site):
    english, japanese = (inspection_of(survey(site), language).skipped[-1].reason for language in ("en", "ja"))
    assert english == "its section, a rectangle of 2.00 x 1.00 m, is that of no known kind" == localise(japanese, "en")
    assert japanese == localise(english, "ja") and japanese.startswith("断面は幅 2.00 m、高さ 1.00 m の矩形")


def test_omissions_and_notes_on_members_keep_their_keys_out_of_their_words():
    _, notes = name_sections({"cross_beam": [None]})
    texts = [*notes, omissions.WINGS.text, omissions.DECK.text]
    assert [keys_of(text)[0] for text in texts] == ["cross_beam.section", "geometry.wings", "deck"]
    assert not any(keys_in(text.ja) or re.search(r"\w[._]\w", text.en) for text in texts)


@pytest.mark.parametrize(
    ("read", "content", "ja", "en"),
    [
        (read_model, " ", ": ファイルが空である", ": the file is empty"),
        (read_model, "ISO-10303-21;", "途中で切れている", "cut short"),
        (read_log, "層厚,土質\nx1,砂", ", 2 行目: 層厚「x1」は数値ではない", ', row 2: 層厚 "x1" is no number'),
        (read_log, "層厚,土質,φ\n1,砂,95", "φ「95」は", 'φ "95" must be less than'),
        (read_log, "層厚,土質\n1,砂\n地下水位,TP+3", "孔口標高がない", "the file has no ground level"),
    ],
)
def test_a_refused_file_is_named_and_explained_in_both_languages(read, content, ja, en, tmp_path):
    (path := tmp_path / "file").write_text(content, encoding="utf-8")
    with pytest.raises(InputError) as refusal:
        read(path)
    text = refusal.value.text
    assert all(said.startswith(str(path)) for said in text) and ja in text.ja and en in text.en
    assert not re.search("[a-z]{4,}", text.ja.removeprefix(str(path)))


def test_the_systems_reason_is_translated_where_it_is_a_common_one():
    full = system_reason(OSError(errno.ENOSPC, os.strerror(errno.ENOSPC)))
    assert JAPANESE.search(full.ja) and full.en == os.strerror(errno.ENOSPC)
    assert system_reason(OSError("odd")) == Text("odd", "odd")
