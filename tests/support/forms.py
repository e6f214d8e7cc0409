"""One list of named entries, saved in the forms that people bring."""

import bz2
import gzip
import lzma
import textwrap

NAMES = ["BC01", "BC02", "BC03", "BC04"]
WORDS = ["AAGAAAGTTGTC", "TCGATTCCGTTT", "GAGTCTTGTGTC", "TTCGGATTCTAT"]


def table(separator, *above, cell="{}"):
    """A form with a name and an entry in each row, below the lines `above`."""

    def save(entries):
        rows = [separator.join(map(cell.format, row)) for row in zip(NAMES, entries, strict=True)]
        return "\n".join([*(line.replace(",", separator) for line in above), *rows]) + "\n"

    return save


def records(template, body=str):
    """A form with one block of text for each entry."""
    return lambda entries: "".join(
        template.format(name=name, text=body(entry), quality="I" * len(entry))
        for name, entry in zip(NAMES, entries, strict=True)
    )


NAMED_LAYOUTS = {
    "fasta": records(">{name}\n{text}\n"),
    "fasta-wrapped": records(">{name}\n{text}\n", lambda entry: textwrap.fill(entry, 5)),
    "fasta-described": records(">{name} Lot 7, café\n;a comment\n{text}\n"),
    "fastq": records("@{name} run=1\n{text}\n+\n{quality}\n"),
    "csv": table(","),
    "csv-header": table(",", "name,sequence"),
    "csv-quoted": table(",", '"Name","Sequence"', cell='"{}"'),
    "csv-padded": table(" , ", "name,sequence"),
    "csv-title": table(",", "Order of 3 May", "name,sequence"),
    "csv-filled-title": table(",", "Barcode set,", ",", "Barcode,Sequence (5'-3')"),
    "csv-excel-hint": lambda entries: "sep=;\n" + table(";", "id,sequence")(entries),
    "csv-commented-header": table(",", "# made by hand", "#name,sequence"),
    "csv-more-columns": lambda entries: (
        "Well,Name,Sequence,Tm,Notes\n"
        + "".join(f'A{i},{NAMES[i]},{e},52.5,"new, dry"\n' for i, e in enumerate(entries))
    ),
    "semicolons": table(";", "Our kit", "name,sequence"),
    "semicolons-decimal-commas": records("{name};{text};52,5\n"),
    "tsv": table("\t"),
    "tsv-header": table("\t", "name,sequence"),
    "pipes": table("|", "name,sequence"),
    "spaces": table("   ", "name,sequence"),
    "spaces-no-header": table(" "),
}
PLAIN_LAYOUTS = {
    "list": records("{text}\n"),
    "list-header": lambda entries: "\n".join(["sequence", *entries]),
    "list-title-and-header": lambda entries: "\n".join(["Our kit, May", "Sequence", *entries]),
    "list-comment": lambda entries: "\n".join(["# a, b", *entries]),
    "list-quoted": records('"{text}"\n'),
    "list-trailing-separator": records("{text},\n"),
}
LAYOUTS = NAMED_LAYOUTS | PLAIN_LAYOUTS

SAVINGS = {
    "utf-8": str.encode,
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no-last-line-end": lambda text: text.rstrip("\n").encode(),
    "blank-lines": lambda text: ("\n" + text.replace("\n", "\n \n\n")).encode(),
    "stray-spaces": lambda text: text.replace("\n", "  \n ").encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16-be": lambda text: f"\ufeff{text}".encode("utf-16-be"),
    "utf-16-no-bom": lambda text: text.encode("utf-16-le"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows-1252": lambda text: text.replace("\n", "\xa0\r\n").encode("cp1252"),
    "gzip": lambda text: gzip.compress(text.encode()),
    "gzip-in-parts": lambda text: b"".join(gzip.compress(p.encode()) for p in (text[:9], text[9:])),
    "gzip-utf-16": lambda text: gzip.compress(text.encode("utf-16")),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
}

SPELLINGS = {
    "lower-case": str.lower,
    "rna": lambda word: word.replace("T", "U"),
    "lower-case-rna": lambda word: word.lower().replace("t", "u"),
    "triplets": lambda word: " ".join(textwrap.wrap(word, 3)),
}
