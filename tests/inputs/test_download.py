"""Downloads, against a real server on the loopback interface."""

import hashlib

import pytest

from pensiondb.errors import InputError
from pensiondb.inputs import limits
from pensiondb.inputs.download import Patience, download
from pensiondb.inputs.sources import fetch
from tests.inputs.server import MODIFIED, answer, cut_off, serving, silence

BODY = b"fiscal_year,factor\n2023,0.994\n2024,0.996\n"


@pytest.fixture
def site(monkeypatch):
    with serving(monkeypatch) as site:
        yield site


@pytest.fixture
def url(site):
    return site.publish("/data/slide.csv", BODY)


def test_a_download_keeps_the_raw_bytes_and_the_files_name(url):
    got = download(url)
    assert (got.content, got.filename, got.last_modified) == (BODY, "slide.csv", MODIFIED)


def test_an_unchanged_file_is_not_sent_again(site, url):
    first = download(url)
    assert download(url, previous=first) is first
    assert site.statuses == [200, 304]
    assert site.requests[1]["If-Modified-Since"] == MODIFIED


def test_a_file_replaced_in_place_is_fetched_again(site, url):
    first = download(url)
    site.publish("/data/slide.csv", BODY + b"2025,0.996\n")
    assert download(url, previous=first).content.endswith(b"2025,0.996\n")


def test_a_busy_server_is_asked_again_after_growing_pauses(site, url):
    site.mishaps = [answer(503), cut_off(BODY)]
    assert download(url).content == BODY
    assert site.pauses == [1, 2]


def test_retry_after_is_honoured_up_to_a_bound(site, url):
    site.mishaps = [answer(429, Retry_After=7), answer(503, Retry_After=86400)]
    download(url)
    assert site.pauses == [7, 30]


@pytest.mark.parametrize(
    ("mishap", "message"),
    [
        (answer(500), "answered 500"),
        (cut_off(BODY), "cut off"),
        (answer(200, BODY[:-3], Content_Length=None), "cut off"),
    ],
)
def test_retries_are_bounded(site, url, mishap, message):
    site.mishaps = [mishap] * 10
    with pytest.raises(InputError, match=f"{message}.*3 attempts"):
        download(url)
    assert len(site.requests) == 3


def test_a_silent_server_times_out(site, url):
    site.mishaps = [silence]
    with pytest.raises(InputError, match="timed out"):
        download(url, patience=Patience(silence=0.05, attempts=1))


def test_a_missing_file_is_not_asked_for_again(site):
    with pytest.raises(InputError, match="404"):
        download(site.url("/gone.zip"))
    assert len(site.requests) == 1


@pytest.mark.parametrize("page", [b"<!DOCTYPE html><html>", b"\xef\xbb\xbf\n <HTML lang=ja>"])
def test_an_error_page_served_as_200_is_no_data(site, url, page):
    site.mishaps = [answer(200, page, Content_Type="text/csv")]
    with pytest.raises(InputError, match="web page"):
        download(url)


def test_a_redirect_is_followed(site, url):
    site.mishaps = [answer(302, Location=url)]
    assert download(site.url("/old.csv")).content == BODY


def test_a_declared_size_past_the_limit_is_refused_unread(site, url):
    site.mishaps = [answer(200, Content_Length=limits.FILE_BYTES + 1)]
    with pytest.raises(InputError, match="500 MB"):
        download(url)


def test_an_undeclared_size_is_held_to_the_limit_too(site, url, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 10)
    site.mishaps = [answer(200, BODY, Content_Length=None)]
    with pytest.raises(InputError, match="size limit"):
        download(url)


def test_a_servers_file_name_cannot_point_elsewhere(site, url):
    site.mishaps = [answer(200, BODY, Content_Disposition='attachment; filename="../../a.csv"')]
    assert download(url).filename == "a.csv"


def test_a_password_in_the_address_is_neither_kept_nor_shown(site, url):
    assert download(url.replace("//", "//ann:secret@")).url == url
    with pytest.raises(InputError) as refusal:
        download(site.url("/gone").replace("//", "//ann:secret@"))
    assert "secret" not in str(refusal.value)


def test_only_the_file_with_the_given_checksum_is_accepted(url):
    checksum = hashlib.sha256(BODY).hexdigest()
    assert fetch(url, sha256=checksum.upper()).content == BODY
    with pytest.raises(InputError, match=f"checksum does not match.*{checksum}"):
        fetch(url, sha256="0" * 64)
