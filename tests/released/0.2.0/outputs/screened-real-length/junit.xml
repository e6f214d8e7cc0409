<?xml version='1.0' encoding='utf-8'?>
<testsuites name="porecert.certify" tests="5" failures="0" errors="0" time="5.120">
  <testsuite name="porecert.certify" tests="5" failures="0" errors="0" time="5.120" skipped="0">
    <testcase name="code at k=139, n=150 [solver]" classname="porecert.certify" time="0.163">
      <system-out>After at most 4 edits, no read can come from two of the 4^139 codewords. This is proved from 3 finite obligations. That every message has a salt, and so a word, is an estimate.</system-out>
    </testcase>
    <testcase name="decoder at ell=3, left=TGC, right=AGC, t=2, k=1, n=7, checks=0, errors=2 [exhaustive]" classname="porecert.certify" time="1.438">
      <system-out>The decoder returns each of the 4 messages at k=1 after every pattern of at most 2 edits.</system-out>
    </testcase>
    <testcase name="decoder at k=139, n=150 [sampled]" classname="porecert.certify" time="1.489">
      <system-out>A sample of 3,000 adversarial reads at k=139 (seed 0) was decoded without a failure.</system-out>
    </testcase>
    <testcase name="decoder at k=139, n=150 [covered]" classname="porecert.certify" time="1.983">
      <system-out>A cover of 11,018 reads of 39 messages at k=139 went through encode and decode. A cover is not a proof. The decoder's kernel was also right on 72 reads of strands planted at the edge of the ban.</system-out>
    </testcase>
    <testcase name="no-wrong-message at k=139, n=150 [solver]" classname="porecert.certify" time="0.046">
      <system-out>After at most 4 edits, no read decodes to another message. decode gives a message only if its word lies within t=4 of the read, and the code claim is proved at 4 edits.</system-out>
    </testcase>
  </testsuite>
</testsuites>
