"""The public face of the database. Views hold no data, so every migration ends by remaking them."""

from importlib.resources import files

from pensiondb.store.writer import Writer


def install_views(writer: Writer) -> None:
    for script in sorted((files("pensiondb.sql") / "views").iterdir(), key=str):
        if script.name.endswith(".sql"):
            writer.duck.execute(script.read_text(encoding="utf-8"))
