import bz2
import gzip
import io
import lzma
import random
import tracemalloc

import pytest

import qpt
from qpt.formats import archives, stream

FIRST, SECOND = b"0 2 0 0;\n", b"1 3 1 0,1;\n"
GAME = qpt.Game([(0, 2, 0, [0]), (1, 3, 1, [0, 1])])

pytestmark = pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])


def read(data):
    return qpt.read(io.BytesIO(data))


@pytest.mark.parametrize("block_bytes", [1, 5, 64 << 10])
@pytest.mark.parametrize("zeros", [0, 1, 4, 512])
def test_every_stream_is_read_past_any_padding(pack, zeros, block_bytes, monkeypatch):
    monkeypatch.setattr(archives, "_BLOCK_BYTES", block_bytes)
    data = b"".join(pack(part) + bytes(zeros) for part in (FIRST, b"", SECOND))
    assert read(data) == read(pack(data)) == GAME


@pytest.mark.parametrize("zeros", [0, 4])
@pytest.mark.parametrize("rest", [b"\n", SECOND, b"PK\x03\x04"])
def test_other_bytes_after_a_stream_are_refused(pack, zeros, rest):
    with pytest.raises(qpt.InputError, match="archive is damaged or cut off"):
        read(pack(FIRST) + bytes(zeros) + rest)


def test_a_later_stream_that_is_cut_is_refused(pack):
    for length in range(1, len(pack(SECOND))):
        with pytest.raises(qpt.InputError, match="archive is damaged or cut off"):
            read(pack(FIRST) + pack(SECOND)[:length])


def test_a_later_stream_that_is_damaged_is_never_dropped(pack):
    for place in range(len(pack(SECOND))):
        damaged = bytearray(pack(SECOND))
        damaged[place] ^= 0x10
        try:
            assert read(pack(FIRST) + damaged) == GAME
        except qpt.InputError as error:
            assert "archive is damaged" in str(error)


def test_streams_of_many_blocks_come_whole(pack):
    text = random.Random(1).randbytes(150_000).hex().encode()
    assert b"".join(stream.text_chunks(io.BytesIO(pack(text) * 2), "", 10**6)) == text * 2


def test_little_is_unpacked_at_a_time(pack, monkeypatch):
    monkeypatch.setattr(stream, "CHUNK_BYTES", 1 << 16)
    chunks = stream.text_chunks(io.BytesIO(pack(b" " * 4_000_000) * 10), "", 30 * 10**6)
    tracemalloc.start()
    try:
        with pytest.raises(qpt.LimitError, match="30 MB after decompression"):
            sum(map(len, chunks))
        assert tracemalloc.get_traced_memory()[1] < 20e6  # xz's dictionary takes 8 MB a stream.
    finally:
        tracemalloc.stop()
