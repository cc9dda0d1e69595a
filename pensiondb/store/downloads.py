"""The raw bytes of downloads. Agencies replace files in place, so ours may be the only copy."""

from pensiondb.errors import NotFoundError
from pensiondb.inputs.download import Download
from pensiondb.store.connection import Reader
from pensiondb.store.datasets import DatasetVersion
from pensiondb.store.writer import Writer, now


def save_download(writer: Writer, download: Download, dataset: DatasetVersion) -> None:
    """Records that `download` gave `dataset`, unless that is the last thing known of its URL."""
    record = {
        "dataset_id": dataset._id,
        "url": download.url,
        "filename": download.filename,
        "sha256": download.sha256,
        "size": len(download.content),
        "etag": download.etag,
        "last_modified": download.last_modified,
    }
    query = f"SELECT {', '.join(record)} FROM stored_download WHERE url = ?"
    if writer.rows(f"{query} ORDER BY download_id DESC LIMIT 1", download.url) == [record]:
        return
    if not writer.rows("FROM stored_download WHERE sha256 = ?", download.sha256):
        writer.insert("download_content", sha256=download.sha256, content=download.content)
    number = writer.next_number("download")
    writer.insert("download", download_id=number, fetched_at=now(), **record)


def last_download(reader: Reader, url: str) -> Download | None:
    """The last file from `url` that gave a dataset."""
    return _latest(reader, "url", url)


def download_of(reader: Reader, dataset: DatasetVersion) -> Download:
    if download := _latest(reader, "dataset_id", dataset._id):
        return download
    raise NotFoundError(f"{dataset} was not downloaded. It was loaded from {dataset.source}.")


def _latest(reader: Reader, column: str, value: object) -> Download | None:
    query = f"FROM stored_download WHERE {column} = ? ORDER BY download_id DESC LIMIT 1"
    for row in reader.rows(query, value):
        query = "SELECT content FROM stored_download_content WHERE sha256 = ?"
        content = reader.value(query, row["sha256"])
        return Download(row["url"], row["filename"], content, row["etag"], row["last_modified"])
    return None
