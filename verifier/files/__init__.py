"""Reading files as people save them. Every form gives the clean file's result, or one message."""

from verifier.files.codebook import Codebook, read_codebook
from verifier.files.documents import (
    code_file_at,
    is_an_order,
    load_report,
    read_code_file,
    read_json,
    read_toml,
)
from verifier.files.folders import File, files_of_reads
from verifier.files.inputs import (
    Input,
    describe_input,
    paths_of,
    recording,
    stated_inputs,
    stated_name,
    without_folders,
)
from verifier.files.omissions import SkippedLineWarning
from verifier.files.pieces import read_bytes
from verifier.files.profiles import read_profile
from verifier.files.reads import read_reads
from verifier.files.records import Record
from verifier.files.source import Empty, Source, exists, load
from verifier.files.weights import read_weights, typed_weights
from verifier.files.words import Messages, read_messages, read_words

__all__ = [
    "Codebook",
    "Empty",
    "File",
    "Input",
    "Messages",
    "Record",
    "SkippedLineWarning",
    "Source",
    "code_file_at",
    "describe_input",
    "exists",
    "files_of_reads",
    "is_an_order",
    "load",
    "load_report",
    "paths_of",
    "read_bytes",
    "read_code_file",
    "read_codebook",
    "read_json",
    "read_messages",
    "read_profile",
    "read_reads",
    "read_toml",
    "read_weights",
    "read_words",
    "recording",
    "stated_inputs",
    "stated_name",
    "typed_weights",
    "without_folders",
]
