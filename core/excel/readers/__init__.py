"""Reads a file of any format as a `Book` of raw cells (`grid`).

`open_file` tells the format from the content and holds the limits on size. The formats are `xlsx` (with
`xlsx_package` and `xlsx_values`), `xls_ods` (with `xls_ods_metadata`), `xml_2003`, `web_page`,
`gauge_report` and `csv_text`. They share `number_formats` and `code_pages`.
"""
