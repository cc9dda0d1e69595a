"""Zips as other programs make them."""

import io
import zipfile


def zipped(files, names="utf-8", method=zipfile.ZIP_DEFLATED):
    """A zip of `files`, whose names are in the encoding `names` and not flagged as such."""

    class Entry(zipfile.ZipInfo):
        def _encodeFilenameFlags(self):  # noqa: N802
            return self.filename.encode(names), self.flag_bits

    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in files.items():
            archive.writestr(Entry(name), data, method, compresslevel=1)
    return content.getvalue()
