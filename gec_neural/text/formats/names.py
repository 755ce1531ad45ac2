"""Tells a file's format from its name and its first bytes."""

from pathlib import PurePath

from gec_neural.errors import GecError

TEXT, MARKDOWN, HTML, WORD = "text", "markdown", "html", "word"
CSV, TSV, JSON_LINES, PARQUET = "csv", "tsv", "jsonl", "parquet"
TABLES = (CSV, TSV, JSON_LINES, PARQUET)

FORMATS = {
    **dict.fromkeys((".txt", ".text"), TEXT),
    **dict.fromkeys((".md", ".markdown", ".mdown", ".mkd", ".qmd", ".rmd"), MARKDOWN),
    **dict.fromkeys((".html", ".htm", ".xhtml"), HTML),
    **dict.fromkeys((".jsonl", ".ndjson"), JSON_LINES),
    **{".docx": WORD, ".csv": CSV, ".tsv": TSV, ".parquet": PARQUET},
}

_SAVE_AS_DOCUMENT = "save it as .docx or .txt"
# Read as plain text, these would raise false alarms, and fixing them would break them.
_UNSUPPORTED = {
    ".pdf": ("PDF", _SAVE_AS_DOCUMENT),
    ".doc .dot": ("old Word (.doc)", "save it as .docx"),
    ".docm .dotx .dotm": ("Word template and macro", "save it as .docx"),
    ".rtf": ("RTF", _SAVE_AS_DOCUMENT),
    ".odt .fodt": ("OpenDocument", _SAVE_AS_DOCUMENT),
    ".pages": ("Pages", "export it as .docx"),
    ".gdoc": ("Google Docs shortcut", "download the document as .docx"),
    ".epub": ("EPUB", _SAVE_AS_DOCUMENT),
    ".ppt .pptx .odp .key": ("presentation", _SAVE_AS_DOCUMENT),
    ".xls .xlsx .xlsm .ods .numbers": ("spreadsheet", "save it as .csv and use --column"),
    ".json": ("JSON", "save one record on each line as .jsonl and use --column"),
    ".tex .rst .adoc .org .typ .mdx .xml .ipynb": ("{suffix}", "convert it to Markdown or plain text"),
    ".py .js .ts .c .h .cpp .java .go .rs .sh .css .sql .toml .yaml .yml .ini": (
        "source code",
        "put the prose in a .txt or .md file",
    ),
    ".zip .gz .bz2 .xz .7z .tar": ("compressed", "unpack it first"),
}
_SIGNATURES = {b"%PDF-": ".pdf", b"{\\rtf": ".rtf"}
_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"


def format_of(name: str) -> str:
    """A name that says nothing, such as `essay` or `essay.v2`, is plain text."""
    suffix = PurePath(name).suffix.lower()
    _refuse_suffix(suffix)
    return FORMATS.get(suffix, TEXT)


def refuse_disguised(head: bytes) -> None:
    """Refuse a file whose name hides a format that is not read."""
    for signature, suffix in _SIGNATURES.items():
        if head.startswith(signature):
            _refuse_suffix(suffix)
    if head.startswith(_OLE_SIGNATURE):
        raise GecError("it is an old Word (.doc) file or has a password; save it as .docx with no password")


def _refuse_suffix(suffix: str) -> None:
    for suffixes, (label, advice) in _UNSUPPORTED.items():
        if suffix in suffixes.split():
            raise GecError(f"{label.format(suffix=suffix)} files are not supported; {advice}")
