"""The example that ends each command's help: a sentence, and then the lines to type."""

_CODE = "--code power-sum --pore r10.4 -t 2 -k 12"
_FLANKS = "--left CTGGTGCTG --right TTAACCTTT"

EXAMPLES = {
    "certify": (
        "Certify a code that corrects one wrong, lost or extra base, and keep its code file.",
        "porecert certify --code screened --pore r10.4 --channel edit -t 9 -n 150 --out code",
    ),
    "codebook": (
        "Check that 96 barcodes, between their flanks, correct 9 ℓ-mer edits.",
        "porecert example barcodes > barcodes.fasta",
        f"porecert codebook barcodes.fasta --pore r10.4 {_FLANKS} --channel edit -t 9",
    ),
    "lemmas": (
        "Prove Lemma 10 of Xie and Chen for ℓ=9 and 3 deletions.",
        "porecert lemmas --ell 9 -t 3 --only lemma-10",
    ),
    "bounds": (
        "Compare the bounds with the largest binary codes of up to 7 symbols.",
        "porecert bounds -q 2 --ell 3 -t 1 -n 7",
    ),
    "hunt pair": (
        "Find two codewords that one error too many confuses.",
        "porecert hunt pair --code power-sum --pore r10.4 -t 1 --errors 2 -k 30 --out pair",
    ),
    "hunt collision": (
        "Find two sums of at most two weights that are equal mod 13.",
        "porecert hunt collision --weights 1,2,5,11 -t 2 --modulus 13",
    ),
    "hunt frontier": (
        "Show at which ℓ and t a code is proved, up to ℓ=4.",
        "porecert hunt frontier --code power-sum --max-ell 4",
    ),
    "replay": (
        "Check the report that a colleague wrote with --out code.",
        "porecert replay code/report.json",
    ),
    "diff": (
        "Fail if the report in the folder code is worse than the one that you accepted.",
        "porecert diff baseline.json code",
    ),
    "plan": (
        "Find the best code for 3 ℓ-mer edits in 150 bases.",
        "porecert plan --pore r10.4 --channel edit -t 3 -n 150",
    ),
    "encode": (
        "Encode a message of 12 bases.",
        f"echo ACTTTTTTTTGA | porecert encode {_CODE} > words.txt",
    ),
    "corrupt": (
        "Delete two ℓ-mers from the read of each word that encode wrote.",
        "porecert corrupt words.txt --pore r10.4 -t 2 > reads.txt",
    ),
    "decode": (
        "Decode the reads that corrupt wrote. For a sequencer's FASTQ, add --cluster.",
        f"porecert decode reads.txt {_CODE}",
    ),
    "simulate": (
        "Estimate the yield of a code from certify --out code, if 3% of the bases are misread.",
        "porecert simulate --code code/code.toml --error-rate 0.03 --coverage 5,10",
    ),
    "store": (
        "Write oligos for a file, with the code from certify --out code.",
        "porecert store archive.zip --code code/code.toml --out order",
    ),
    "recover": (
        "Get the file back from the reads of the order that store wrote.",
        "porecert recover reads.fastq --code order/code.toml --out recovered.zip",
    ),
    "example": (
        "Write a small codec, as a start for your own.",
        "porecert example plugin > my_codec.py",
    ),
}


def example(command: str) -> str:
    """The example as a paragraph of the help."""
    sentence, *lines = EXAMPLES[command]
    return "\n".join(["example:", f"  {sentence}", *(f"    {line}" for line in lines)])
