"""Wrong files, and the child process."""

import multiprocessing
import threading

import pytest

from core.model import CancelledError, InputError
from core.model.distances import leg_km
from core.roads import add_roads, pbf
from tests.roads.maps import day, road, short_cut, write_map


def flipped(data):
    return data[:-20] + bytes(byte ^ 0xFF for byte in data[-20:])


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda data: b"", "not an OpenStreetMap file"),
        (lambda data: b"<?xml version='1.0'?><osm/>", "not an OpenStreetMap file"),
        (lambda data: b"PK\x03\x04" + bytes(99), "not an OpenStreetMap file"),
        (lambda data: data[:-1], "incomplete or damaged"),
        (lambda data: data[: len(data) // 2], "incomplete or damaged"),
        (lambda data: data + bytes(64), "incomplete or damaged"),
        (flipped, "incomplete or damaged"),
    ],
    ids=["empty", "xml", "zip", "a byte short", "half", "unfinished download", "garbled"],
)
def test_a_wrong_file_is_refused_and_nothing_is_stored(map_file, store_folder, in_process, spoil, words):
    map_file.write_bytes(spoil(write_map(map_file, *short_cut()).read_bytes()))
    with pytest.raises(InputError, match=words):
        add_roads(day(), map_file)
    assert not store_folder.exists()


def test_a_file_cut_anywhere_is_refused(map_file, in_process):
    data = write_map(map_file, *short_cut()).read_bytes()
    for length in range(0, len(data), 3):
        map_file.write_bytes(data[:length])
        with pytest.raises(InputError):
            add_roads(day(), map_file)


def test_a_folder_or_a_missing_file_is_refused(tmp_path):
    with pytest.raises(InputError, match="cannot be read"):
        add_roads(day(), tmp_path)
    with pytest.raises(InputError, match="was not found"):
        add_roads(day(), tmp_path / "none.osm.pbf")


@pytest.mark.parametrize(
    "roads", [[road((900, 0), (901, 0))], [road((20, 0), (21, 0))], [road((0, 0), (4, 0), hgv="no")]], ids=str
)
def test_a_map_with_no_road_for_any_place_is_refused(map_file, in_process, roads):
    with pytest.raises(InputError, match="no road for this tanker"):
        add_roads(day(), write_map(map_file, *roads))


def test_a_full_disk_is_not_blamed_on_the_file(map_file, in_process):
    resource = pytest.importorskip("resource", reason="Windows has no limit on the size of files")
    write_map(map_file, *short_cut())
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (8 << 20, before[1]))
    try:
        with pytest.raises(InputError, match="disk is too full"):
            add_roads(day(), map_file)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


def test_a_file_is_read_in_pieces(map_file, in_process, monkeypatch):
    monkeypatch.setattr(pbf, "_PIECE_BYTES", 1)
    write_map(map_file, *short_cut(), node_tags={(2, 0): {"barrier": "block"}})
    assert len(list(pbf.pieces(map_file))) == 2
    assert leg_km(add_roads(day(), map_file).problem, "D", "A") == pytest.approx(10, abs=0.01)


def test_the_child_process_reports_progress_and_ends(map_file):
    shares = []
    result = add_roads(day(), write_map(map_file, *short_cut()), on_progress=lambda _, s: shares.append(s))
    assert leg_km(result.problem, "D", "A") == pytest.approx(4, abs=0.01)
    assert shares == sorted(shares)
    assert 0 == shares[0] < shares[-1] <= 1
    assert not multiprocessing.active_children()


def test_a_chinese_temporary_folder_works_and_is_left_empty(map_file, tmp_path, monkeypatch):
    (folder := tmp_path / "张 伟").mkdir()
    monkeypatch.setenv("TMP", str(folder))
    monkeypatch.setattr("tempfile.tempdir", str(folder))
    result = add_roads(day(), write_map(map_file, *short_cut()))
    assert leg_km(result.problem, "D", "A") == pytest.approx(4, abs=0.01)
    assert not list(folder.iterdir())


def test_the_child_process_passes_on_a_refusal(map_file):
    map_file.write_bytes(flipped(write_map(map_file, *short_cut()).read_bytes()))
    with pytest.raises(InputError, match="damaged"):
        add_roads(day(), map_file)


def test_cancelling_ends_the_child_process(map_file):
    stop = threading.Event()
    with pytest.raises(CancelledError):
        add_roads(day(), write_map(map_file, *short_cut()), on_progress=lambda *_: stop.set(), stop=stop)
    assert not multiprocessing.active_children()
