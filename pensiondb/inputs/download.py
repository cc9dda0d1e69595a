"""Fetching a source over HTTP: whole, or not at all."""

import hashlib
import re
from dataclasses import dataclass, field
from email.message import Message
from http import HTTPStatus
from pathlib import PurePosixPath
from time import monotonic, sleep
from urllib.parse import unquote, urlsplit

import httpx

from pensiondb.errors import InputError
from pensiondb.inputs import limits
from pensiondb.inputs.text import is_web_page


@dataclass(frozen=True)
class Download:
    """A file exactly as a server sent it, with what the server said of its version."""

    url: str
    filename: str
    content: bytes = field(repr=False)
    etag: str | None = None
    last_modified: str | None = None

    @property
    def sha256(self) -> str:
        """The checksum of the raw bytes."""
        return hashlib.sha256(self.content).hexdigest()


@dataclass(frozen=True)
class Patience:
    """How long to wait for a server, in seconds, and how often to ask."""

    silence: float = 30
    whole_download: float = 900
    attempts: int = 3
    first_pause: float = 1
    longest_pause: float = 30


class _TransientError(Exception):
    """A failure that the next attempt may not meet."""

    def __init__(self, reason: str, retry_after: float = 0) -> None:
        super().__init__(reason)
        self.retry_after = retry_after


def download(
    url: str,
    *,
    previous: Download | None = None,
    sha256: str | None = None,
    patience: Patience | None = None,
) -> Download:
    """Fetch `url`. Given `previous`, ask only for a newer file, and return it if there is none.

    `sha256` vouches for a body whose end the server does not mark; the caller checks it.
    """
    patience = patience or Patience()
    pause, attempt = patience.first_pause, 1
    while True:
        try:
            return _attempt(url, previous, sha256, patience)
        except _TransientError as failure:
            if attempt == patience.attempts:
                raise InputError.at(
                    without_secrets(url), f"{failure}. Gave up after {attempt} attempts."
                ) from failure
            sleep(min(max(pause, failure.retry_after), patience.longest_pause))
            pause, attempt = pause * 2, attempt + 1


def without_secrets(url: str) -> str:
    """`url` without a user name and password, fit to print and to store."""
    parts = urlsplit(url)
    return parts._replace(netloc=parts.netloc.rpartition("@")[2]).geturl()


def _attempt(
    url: str, previous: Download | None, sha256: str | None, patience: Patience
) -> Download:
    shown = without_secrets(url)
    try:
        with httpx.stream(
            "GET",
            url,
            headers=_request_headers(previous),
            timeout=patience.silence,
            follow_redirects=True,
        ) as response:
            if previous and response.status_code == HTTPStatus.NOT_MODIFIED:
                return previous
            _check_status(shown, response)
            content = _read_body(shown, response, patience)
    except httpx.TimeoutException as error:
        raise _TransientError(f"timed out after {patience.silence:g} s of silence") from error
    except (httpx.RemoteProtocolError, httpx.ReadError, httpx.DecodingError) as error:
        raise _TransientError(f"the download was cut off ({error})") from error
    except httpx.NetworkError as error:
        raise _TransientError(f"no connection ({error})") from error
    except (httpx.HTTPError, httpx.InvalidURL, UnicodeError) as error:
        raise InputError.at(shown, f"cannot be downloaded: {error}") from error
    if is_web_page(content):
        raise InputError.at(
            shown,
            "the server sent a web page (HTML), not a data file. It may be an error or "
            "maintenance page, or the file may have moved.",
        )
    if sha256 is None and _may_be_cut_off(response, content):
        raise _TransientError(
            "the download seems cut off: it stops in mid-line and the server gave no length"
        )
    return Download(
        url=shown,
        filename=_filename(url, response),
        content=content,
        etag=response.headers.get("ETag"),
        last_modified=response.headers.get("Last-Modified"),
    )


def _request_headers(previous: Download | None) -> dict[str, str]:
    # Uncompressed, the declared length is the file's and a cut shows.
    headers = {"User-Agent": "pensiondb", "Accept-Encoding": "identity"}
    if previous and previous.etag and previous.etag.isascii():
        headers["If-None-Match"] = previous.etag
    if previous and previous.last_modified and previous.last_modified.isascii():
        headers["If-Modified-Since"] = previous.last_modified
    return headers


def _check_status(url: str, response: httpx.Response) -> None:
    status = response.status_code
    if status == HTTPStatus.OK:
        return
    answer = f"the server answered {status} {response.reason_phrase}".strip()
    busy = status in {HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.TOO_MANY_REQUESTS}
    if busy or response.is_server_error:
        retry_after = response.headers.get("Retry-After", "")
        raise _TransientError(answer, float(retry_after) if retry_after.isdecimal() else 0)
    raise InputError.at(url, f"{answer}.")


def _read_body(url: str, response: httpx.Response, patience: Patience) -> bytes:
    declared = int(response.headers.get("Content-Length", 0))
    limits.check_bytes(url, declared, limits.FILE_BYTES, "a download")
    deadline = monotonic() + patience.whole_download
    body = bytearray()
    for chunk in response.iter_bytes():
        body += chunk
        limits.check_bytes(url, len(body), limits.FILE_BYTES, "a download")
        if monotonic() > deadline:
            raise InputError.at(url, f"the download took over {patience.whole_download:g} s.")
    return bytes(body)


def _may_be_cut_off(response: httpx.Response, content: bytes) -> bool:
    """Whether this is text that ends in mid-line, from a server that only closes to mark the end.

    Zips, workbooks and Parquet files end in an index, so their readers notice a cut.
    """
    if "Content-Length" in response.headers or "Transfer-Encoding" in response.headers:
        return False
    return not content.startswith((b"PK", b"PAR1")) and not content.rstrip(b"\0").endswith(
        (b"\n", b"\r")
    )


def _filename(url: str, response: httpx.Response) -> str:
    header = Message()
    header["Content-Disposition"] = response.headers.get("Content-Disposition", "")
    path = header.get_filename() or unquote(urlsplit(url).path)
    return re.sub(r"[\\:\x00-\x1f]", "_", PurePosixPath(path).name).lstrip(".") or "download"
