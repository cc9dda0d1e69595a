"""Tables, charts, pages and workbooks."""
