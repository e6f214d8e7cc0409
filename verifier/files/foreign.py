"""Files of another kind, known by how they start, and what to do with each."""

import re

_TO_FASTQ = "turn it into FASTQ, as with samtools fastq"
_BASECALL = "basecall it first"
_TO_FASTA = "export its sequences as FASTA"
_TO_SHEET = "save the sheet as .xlsx or CSV"
_TO_TEXT = "copy the sequences into a text file or a sheet"
_UNPACK = "unpack it, and give the file that holds the sequences"

_BINARY = {
    rb"BAM\x01": f"a BAM file of reads: {_TO_FASTQ}",
    rb"CRAM[\x01-\x04]": f"a CRAM file of reads: {_TO_FASTQ}",
    rb"\x8bPOD\r\n": f"a POD5 file of raw signal: {_BASECALL}",
    rb"\x89HDF\r\n": f"an HDF5 file, such as FAST5 of raw signal: {_BASECALL}",
    rb"BLOW5\x01|#slow5_version": f"a SLOW5 file of raw signal: {_BASECALL}",
    rb"ABIF\0": f"a Sanger trace: {_TO_FASTA}",
    rb"\t\0\0\0\x0eSnapGene": f"a SnapGene file: {_TO_FASTA}",
    rb"\xd0\xcf\x11\xe0": f"an old Office file (.xls), or one with a password: {_TO_SHEET}",
    rb"PAR1\x15": "a Parquet table: save it as CSV",
    rb"SQLite format 3\0": "an SQLite database: save its table as CSV",
    rb"%PDF-": f"a PDF document: {_TO_TEXT}",
    rb"\{\\rtf": "a rich text (RTF) document: save it as plain text",
    rb"\x89PNG\r\n|\xff\xd8\xff|GIF8[79]a": f"a picture: {_TO_TEXT}",
    rb"\x28\xb5\x2f\xfd": "packed with zstd: unpack it, or use gzip, bzip2 or xz",
    rb"7z\xbc\xaf|Rar!\x1a|(?s:.{257})ustar[\0 ]": f"an archive: {_UNPACK}",
    rb"version https://git-lfs": "a pointer of Git LFS, and not the file itself: run git lfs pull",
}
_IN_A_ZIP = {
    "xl/workbook.bin": f"a binary workbook (.xlsb): {_TO_SHEET}",
    "word/document.xml": f"a Word document: {_TO_TEXT}",
    "ppt/presentation.xml": f"a presentation: {_TO_TEXT}",
    "content.xml": f"an OpenDocument file, such as .ods: {_TO_SHEET}",
    "Index/Document.iwa": f"a file of Numbers or Pages: {_TO_SHEET}",
}
_TEXT = {
    r"(?mi)^\s*(\[arrangement\]\s*\n\s*\w+\s*=|mask[12]_(front|rear)\s*=)": (
        "it describes a kit, and does not hold its barcodes: give the kit's FASTA, with the flanks "
        "(mask1_front, mask1_rear) as --left and --right"
    ),
    r"(?m)^\s*\[\[task\]\]": "it is a suite: run it with porecert certify",
    r'\A\s*\{\s*"schema"\s*:': "it is a report: check it with porecert replay",
    r'\A\s*(\{\s*"[^"\n]*"\s*:|\[\s*[\[{"])': "it is JSON: give FASTA, a table or a list",
    r"(?i)\A\s*<(!doctype html|html|table)": "it is a web page (HTML): download the file itself",
    r"\A\s*<\?xml": f"it is XML: {_TO_SHEET}",
    r"\A\s*(LOCUS {2,}\S|ID {3}\S.*;.* BP\.)": f"it is a GenBank or EMBL record: {_TO_FASTA}",
    r"\A\s*##fileformat=VCF": "it is a VCF file of variants: give FASTA, a table or a list",
    r"\A\s*##gff-version": "it is a GFF file of annotations: give FASTA, a table or a list",
    r"\A\s*(CLUSTAL|# STOCKHOLM)": f"it is an alignment: {_TO_FASTA}, without gaps",
}
_LOOKED_AT = 20_000


def of_bytes(data: bytes) -> str | None:
    """What is wrong with a file that no reader takes, if its kind is known."""
    return next((f"it is {kind}" for start, kind in _BINARY.items() if re.match(start, data)), None)


def of_a_zip(members: list[str]) -> str:
    """What is wrong with a zip archive that is no workbook."""
    known = (kind for member, kind in _IN_A_ZIP.items() if member in members)
    return f"it is {next(known, f'a zip archive: {_UNPACK}')}"


def of_text(text: str) -> str | None:
    """What is wrong with text that is given for its sequences, if it is of another known kind."""
    start = re.sub(r"\n\s*\n", "\n", text[:_LOOKED_AT])
    return next((fault for pattern, fault in _TEXT.items() if re.search(pattern, start)), None)


def is_protein(word: str) -> bool:
    """Whether the letters are those of amino acids, with many that no code for bases has."""
    amino = re.fullmatch(r"[ACDEFGHIKLMNPQRSTVWXY]{15,}\*?", word.upper())
    return bool(amino) and 10 * len(re.findall("[EFILPQ]", word.upper())) > len(word)
