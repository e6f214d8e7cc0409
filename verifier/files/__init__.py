"""Reading files as people save them. Every form gives the clean file's result, or one message."""

from verifier.files.codebook import Codebook, read_codebook
from verifier.files.documents import load_report, read_json, read_toml
from verifier.files.folders import File, files_of_reads
from verifier.files.omissions import SkippedLineWarning
from verifier.files.reads import read_reads
from verifier.files.records import Record
from verifier.files.source import Empty, Source, exists, load
from verifier.files.weights import read_weights, typed_weights
from verifier.files.words import Messages, read_messages, read_words

__all__ = [
    "Codebook",
    "Empty",
    "File",
    "Messages",
    "Record",
    "SkippedLineWarning",
    "Source",
    "exists",
    "files_of_reads",
    "load",
    "load_report",
    "read_codebook",
    "read_json",
    "read_messages",
    "read_reads",
    "read_toml",
    "read_weights",
    "read_words",
    "typed_weights",
]
