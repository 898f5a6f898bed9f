"""Reads a file of any format as a `Book` of raw cells (`grid`).

`open_file` tells the format from the content and holds the limits on size. The formats are `xlsx` (with
`xlsx_package` and `xlsx_values`), `xls_ods` (with `xls_ods_metadata`), `xml_2003`, `web_page`,
`gauge_report` and `csv_text`. They share `number_formats` and `code_pages`.
"""

from core.excel.readers.csv_text import parse_pasted, read_text
from core.excel.readers.grid import Book, Line, Sheet, Watch, letters
from core.excel.readers.open_file import open_book, read_book

__all__ = ["Book", "Line", "Sheet", "Watch", "letters", "open_book", "parse_pasted", "read_book", "read_text"]
