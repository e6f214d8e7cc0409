<?xml version='1.0' encoding='utf-8'?>
<testsuites name="porecert.lemmas" tests="1" failures="1" errors="0" time="0.272">
  <testsuite name="porecert.lemmas" tests="1" failures="1" errors="0" time="0.272" skipped="0">
    <testcase name="theorem-15 at k=11, n=43 [sampled]" classname="porecert.lemmas" time="0.272">
      <properties>
        <property name="channel" value="deletion" />
        <property name="q" value="4" />
        <property name="ell" value="7" />
        <property name="left" value="GTATTGC" />
        <property name="right" value="AGCAATA" />
        <property name="t" value="3" />
        <property name="k" value="11" />
        <property name="n" value="43" />
        <property name="p" value="17" />
        <property name="weights" value="3698, 3582, 3355, 1, 3079, 3197, 2604, 67, 3042, 305, 2109, 4682, 2631, 3103, 1926" />
        <property name="modulus" value="4912" />
      </properties>
      <failure message="The Sidon construction corrects t deletions. False: at k=11 the codewords of CCCCCCCAACA and CCCCCAACACC give one read." type="refuted">REFUTED  theorem-15 is false
         channel=deletion, q=4, ell=7, left=GTATTGC, right=AGCAATA, t=3, k=11, n=43, p=17,
         weights=3698, 3582, 3355, 1, 3 … 4682, 2631, 3103, 1926, modulus=4912

  refuted    The Sidon construction corrects t deletions. False: at k=11 the codewords of
             CCCCCCCAACA and CCCCCAACACC give one read.

Parameters    channel=deletion, q=4, ell=7, left=GTATTGC, right=AGCAATA, t=3, k=11, n=43, p=17,
              weights=3698, 3582, 3355, 1, 3 … 4682, 2631, 3103, 1926, modulus=4912
Refuted       theorem-15 at k=11, n=43: The Sidon construction corrects t deletions. False: at k=11
              the codewords of CCCCCCCAACA and CCCCCAACACC give one read. [1 case, 0.3 s]

theorem-15 at k=11, n=43
  message 1  CCCCCCCAACA
  message 2  CCCCCAACACC
  word 1     CCCCCCCAACACCCCCCCCCCCCGGGGTTTTTTTTAAAACCCC
  word 2     CCCCCAACACCCCCCCCCCCCCCGGGGTTTTTTTTAAAACCCC
  read       GTATTGC … ATTGCCC TTGCCCC TGCCCCC GCCCCCC CCCCCCA CCCCCAA CCCCAAC CCCAACA … CCCCCCC
             CCCCCCC CCCCCCC CCCCCCC CCCCCCG CCCCCGG CCCCGGG CCCGGGG … AGCAATA (49 ℓ-mers)

  symbols 1 to 57 of 57
  word 1      GTATTGCCCCCCCCAACACCCCCCCCCCCC--GGGGTTTTTTTTAAAACCCCAGCAATA
    period     3333 11111111 2222             1111        1111   33333
    period                 33333                  11111111    1111   3333
    period                    3333
    period                      111111111111
    deleted         CCCCCCC  ℓ-mer 7
    deleted          CCCCCCC  ℓ-mer 8
  word 2      GTATTGCCCCCC--AACACCCCCCCCCCCCCCGGGGTTTTTTTTAAAACCCCAGCAATA
    period     3333 111111   2222             1111        1111   33333
    period               3333333                  11111111    1111   3333
    period                    3333
    period                      11111111111111
    deleted                           CCCCCCC  ℓ-mer 23
    deleted                            CCCCCCC  ℓ-mer 24
  read        GTATTGCCCCCC--AACACCCCCCCCCCCC--GGGGTTTTTTTTAAAACCCCAGCAATA

  Strands include their adapters. A column is one ℓ-mer, shown by its last symbol. Digits mark each
  check pattern, and give its period: 1 for AAAA, 2 for ACAC.
</failure>
    </testcase>
  </testsuite>
</testsuites>
