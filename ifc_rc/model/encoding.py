"""Text from bytes, as editors, spreadsheets and exporters save it."""


def decoded(data: bytes) -> str:
    """UTF-16 by its byte-order mark, else UTF-8, else the Windows code page of western Europe."""
    try:
        return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")
